import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { meta } from "../../index.js";
import { COMMAND, CONFIG, docsBlock, ESLINT, linkPlugin, LYING_LIBRARY, reportsOf, run } from "../support/consumer.js";
import { CHECKOUT, type Files, library, projectFiles, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();
const USE = 'import { Gone, Real } from "lib";\nGone.A + Real.A;\n';
const FIXABLE = "export declare enum Tone { Low = 1 }\n";

it("reads no config of the user's, honours .gitignore, and changes nothing", () => {
  const directory = scratch({
    ...LYING_LIBRARY,
    "tsconfig.json": '{ "compilerOptions": { "types": [] } }',
    "eslint.config.js": 'throw new Error("read");',
    ".gitignore": "generated\n",
    "generated/main.ts": USE,
    "main.ts": `${USE}// eslint-disable-next-line other/rule\nexport {};`,
  });
  const before = fs.readdirSync(directory, { recursive: true });
  expect(reportsOf(directory, COMMAND)).toEqual(["main.ts:2 no-phantom-enum"]);
  expect(reportsOf(directory, `${COMMAND} generated`)).toEqual(["generated/main.ts:2 no-phantom-enum"]);
  expect(fs.readdirSync(directory, { recursive: true })).toEqual(before);
});

describe("warnings", () => {
  const directory = scratch(projectFiles({ "main.ts": "enum E { A, B }\nexport const f = (e?: E) => e || E.B;" }));

  it.each([
    ["", 0],
    ["--max-warnings 1", 0],
    ["--max-warnings -1", 0],
    ["--max-warnings 0", 1],
  ])("with the options '%s', give the exit code %i", (options, expected) => {
    const { status, output } = run(directory, `${COMMAND} ${options}`);
    expect(output).toContain("Checked 1 file and 0 declarations: 1 warning.");
    expect(status).toBe(expected);
  });

  it("have their own level on GitHub", () => {
    expect(run(directory, `${COMMAND} --format github`).stdout).toMatch(/^::warning file=main.ts,line=2,/);
  });

  it("need a number as their limit", () => {
    const { status, output } = run(directory, `${COMMAND} --max-warnings few`);
    expect([status, output]).toEqual([2, expect.stringContaining('must be a whole number, but it is "few"')]);
  });
});

it("loads neither ESLint nor its parser where there is nothing to report", () => {
  const directory = scratch({
    ...projectFiles({
      ...LYING_LIBRARY,
      "main.ts": 'import { Real } from "lib";\nexport enum Own { A }\nconsole.log(Real.A, Own[Own.A]);',
    }),
    "loaded.cjs":
      'process.on("exit", () => require("fs").appendFileSync("loaded.txt", Object.keys(require.cache).join()));',
  });
  expect(run(directory, COMMAND, { NODE_OPTIONS: "--require ./loaded.cjs" }).status).toBe(0);
  const loaded = fs.readFileSync(path.join(directory, "loaded.txt"), "utf8");
  expect(loaded).toContain("typescript.js");
  expect(loaded).not.toMatch(/node_modules.(?:eslint.lib|@typescript-eslint.parser.dist)/);
});

it("leaves a rule's options in a comment, and a syntax error, to ESLint", () => {
  const options = '/* eslint honest-enums/no-unsafe-reverse-mapping: ["error", { "reportUnfiltered": true }] */';
  const main = `${options}\nimport { send } from "lib";\nenum Own { A }\nsend(Object.keys(Own));`;
  const lib = library("exports.send = () => {};", "export declare function send(list: unknown): void;");
  const { stdout } = run(scratch(projectFiles({ ...lib, "main.ts": main, "broken.ts": "const = 1;" })), COMMAND);
  expect(stdout).toMatch(/Parsing error[^]*no-unsafe-reverse-mapping/);
});

it("checks the files that a config reaches only through imports", () => {
  const files = {
    "tsconfig.json": '{ "files": ["main.ts"] }',
    "main.ts": 'import "./use";',
    "use.ts": USE,
    "stray.ts": USE,
  };
  expect(reportsOf(scratch({ ...LYING_LIBRARY, ...files }), COMMAND)).toEqual(["use.ts:2 no-phantom-enum"]);
});

it("fixes, and keeps a file's byte order mark, line ends and encoding", () => {
  const text = "const enum Size { Small }\r\nexport const name = Size[0]; // café\r\n";
  const latin1 = Buffer.from(text, "latin1");
  const directory = scratch(projectFiles({ "marked.ts": `\uFEFF${text}`, "latin1.ts": latin1 }));
  expect(reportsOf(directory, `${COMMAND} --fix`)).toEqual(["latin1.ts:2 no-const-enum-index-access"]);
  const read = (name: string) => fs.readFileSync(path.join(directory, name));
  expect(read("marked.ts").toString()).toBe(`\uFEFF${text.replace("Size[0]", '"Small"')}`);
  expect(read("latin1.ts")).toEqual(latin1);
});

it("says what a clean run checked, skipped and could not check", () => {
  const directory = scratch({
    ...projectFiles({
      ...library(
        "exports.Real = { A: 1 }; exports.Far = process.binding();",
        "export enum Real { A = 1 } export enum Far { A }",
      ),
      "main.ts": 'import { Far, Real } from "lib";\nimport "not-installed";\nFar.A + Real.A;\n',
    }),
    "stray.ts": "",
  });
  const { status, stdout } = run(directory, `${COMMAND} --explain`);
  expect([status, ...stdout.trim().split("\n")]).toEqual([
    0,
    "Checked 1 file and 2 declarations: no problems.",
    "Skipped 1 package (not installed): not-installed",
    "Skipped 1 file (in no tsconfig): stray.ts",
    "Could not check 1 more declaration:",
    "",
    "lib: it is passed to, or created by, code that cannot be analyzed (1 declaration)",
    "  main.ts: Far",
    "  No option helps here. Only running the code can show whether it exists.",
    "",
    "Packages that could not be resolved:",
    "  not-installed is not installed. main.ts imports it.",
    "",
    "Builds of each package:",
    "  .: none is proven",
  ]);
});

it("groups the unknowns, the largest group first, and its advice settles them", () => {
  const files = {
    ...library("exports.other = 1;", "export const enum Inlined { A }"),
    "node_modules/host/package.json": '{ "name": "host" }',
    "node_modules/host/index.d.ts": "export enum First { A } export enum Second { A }",
    "main.ts":
      'import { Inlined } from "lib";\nimport { First, Second } from "host";\nInlined.A + First.A + Second.A;\n',
  };
  const directory = scratch(projectFiles(files, { noEmit: true }));
  expect(run(directory, `${COMMAND} --explain`).stdout.trim().split("\n").slice(1)).toEqual([
    "Could not check 3 more declarations:",
    "",
    "host: no JavaScript was found for its import, so it is not built yet or the environment provides it (2 declarations)",
    "  main.ts: First, Second",
    "  To check it, build or install it, and run again. If it exists at runtime, say so with `--provided host`.",
    "",
    "lib: it is missing under some of the compilers that may build the code (1 declaration)",
    "  main.ts: Inlined",
    "  To check it, pass `--compiler` with `tsc`, `transpile` or `strip`, whichever builds your code.",
    "",
    "Builds of each package:",
    "  .: none is proven",
  ]);
  const { stdout } = run(directory, `${COMMAND} --provided host --compiler transpile`);
  expect(stdout).toMatch(/3:1 .*no-phantom-enum/);
  expect(stdout).not.toContain("Could not check");
});

it("keeps the unknowns of one reason together, whatever file each comes from", () => {
  const files = {
    ...library(
      'export * from "./one.coffee"; export * from "./two.coffee";',
      "export class One {} export class Two {}",
      { type: "module" },
    ),
    "node_modules/lib/one.coffee": "",
    "node_modules/lib/two.coffee": "",
    "main.mts": 'import { One, Two } from "lib";\nnew One();\nnew Two();\n',
  };
  expect(run(scratch(projectFiles(files)), `${COMMAND} --explain`).stdout).toContain(
    "lib: a .coffee file cannot be read: it is not JavaScript (2 declarations)",
  );
});

it("takes lists of what is provided and of conditions", () => {
  const directory = scratch(
    projectFiles({
      ...library("", "export enum Gone { A }", { exports: { import: "./module.js", require: "./index.js" } }),
      "node_modules/lib/module.js": "exports.Gone = { A: 0 };",
      "globals.d.ts": "declare enum One { A } declare enum Two { A } declare enum Three { A }",
      "main.ts": 'import { Gone } from "lib";\nGone.A;\nOne.A + Two.A + Three.A;\n',
    }),
  );
  const lines = (flags: string) => [...new Set(reportsOf(directory, `${COMMAND} main.ts ${flags}`))];
  expect(lines("")).toEqual(["main.ts:2 no-phantom-enum", "main.ts:3 no-phantom-enum"]);
  expect(lines("--provided One,Two --provided Three --conditions worker,import")).toEqual([]);
});

it("checks a hidden folder that a tsconfig lists", () => {
  const directory = scratch(projectFiles({ ...LYING_LIBRARY, ".stories/main.ts": USE }));
  expect(reportsOf(directory, COMMAND)).toEqual([".stories/main.ts:2 no-phantom-enum"]);
});

it("gives a file the same reports from every folder", () => {
  const inlined = 'import { Inlined } from "inlined";\nInlined.A;\n';
  const directory = scratch({
    ...projectFiles({ ...LYING_LIBRARY, "app/scripts/seed.ts": USE }),
    "node_modules/inlined/index.js": "",
    "node_modules/inlined/index.d.ts": "export const enum Inlined { A }",
    "app/tsconfig.json": '{ "compilerOptions": { "isolatedModules": true, "types": [] }, "include": ["src"] }',
    "app/src/main.ts": inlined,
    "neighbour/tsconfig.json": '{ "compilerOptions": { "types": [] }, "include": ["../app/src", "."] }',
    "neighbour/main.ts": inlined,
  });
  const expected = ["scripts/seed.ts:2 no-phantom-enum", "src/main.ts:2 no-phantom-enum"];
  expect(reportsOf(directory, COMMAND)).toEqual(expected.map((report) => `app/${report}`));
  expect(reportsOf(path.join(directory, "app"), COMMAND)).toEqual(expected);
  expect(reportsOf(path.join(directory, "neighbour"), `${COMMAND} ../app`)).toEqual(
    expected.map((report) => `../app/${report}`),
  );
});

describe("a formatter", () => {
  const formatter =
    "module.exports = (results, { cwd, rulesMeta }) => [results.length, cwd, ...Object.keys(rulesMeta)].join();";
  const directory = scratch({
    ...projectFiles({ ...LYING_LIBRARY, "main.ts": USE }),
    "tools/node_modules/eslint-formatter-short/index.js": formatter,
    "tools/node_modules/@scope/eslint-formatter-short/index.js": formatter,
    "tools/own/format.cjs": formatter,
    "tools/own/throws.cjs": 'throw new Error("no licence");',
    "tools/own/needy.mjs": 'import "./helper.mjs";',
  });
  const tools = path.join(directory, "tools");

  it.each(["short", "@scope/short", "own/format.cjs"])("is found from the working folder as %s", (name) => {
    expect(run(tools, `${COMMAND} .. --format ${name}`).stdout).toBe(`1,${tools},honest-enums/no-phantom-enum\n`);
  });

  it.each([
    ["own/throws.cjs", /^Cannot load the formatter .*no licence\n$/],
    ["own/needy.mjs", /^Cannot load the formatter .*Cannot find module .*helper\.mjs.*\n$/],
  ])("that fails to load gets its own error: %s", (name, output) => {
    expect(run(tools, `${COMMAND} .. --format ${name}`)).toMatchObject({
      status: 2,
      output: expect.stringMatching(output) as unknown,
    });
  });
});

describe("a project on TypeScript 7", () => {
  function project(files: Files, options?: object) {
    const directory = scratch(projectFiles({ ...LYING_LIBRARY, ...files }, options));
    const compiler = path.join(CHECKOUT, "node_modules/@typescript/native");
    fs.symlinkSync(compiler, path.join(directory, "node_modules/typescript"), "junction");
    return directory;
  }

  it("is checked with the plugin's own compiler, and gets no warning", () => {
    const { status, output } = run(project({ "main.ts": USE }), COMMAND);
    expect([status, output]).toEqual([1, expect.not.stringContaining("Warning")]);
  });

  it("may have options that ours does not know", () => {
    const main = "enum E { A, B }\n[E.A, E.B].filter(Boolean);";
    const directory = project({ "main.ts": main }, { target: "es2026", lib: ["es2026"], checkers: 2 });
    const { status, output } = run(directory, `${COMMAND} --fail-on-incomplete`);
    expect([status, output]).toEqual([0, expect.stringContaining("`E.A` is 0")]);
  });

  it("may have a file that ours cannot parse", () => {
    const { status, output } = run(project({ "main.ts": "", "new.ts": "const a = do { 1 } |> b;" }), COMMAND);
    expect([status, output]).toEqual([
      0,
      expect.stringMatching(/Skipped 1 file \(TypeScript 6\S* cannot parse it\): new.ts/),
    ]);
  });
});

describe("what cannot be read", () => {
  const workspace = (files: Files) =>
    scratch({
      "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
      "packages/app/package.json":
        '{ "name": "app", "dependencies": { "fees": "*" }, "scripts": { "start": "tsx main.ts" } }',
      "packages/app/main.ts": 'import "fees";',
      "packages/fees/package.json": '{ "name": "fees", "private": true, "main": "main.ts" }',
      "packages/fees/tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "types": [] } }',
      "packages/fees/main.ts": 'import { Fee } from "lib";\nexport const first = Fee.Flat;',
      ...library("exports.other = 1;", "export declare const enum Fee { Flat = 1 }"),
      ...files,
    });

  it("does not include a package.json with a byte order mark", () => {
    const directory = workspace({ "packages/docs/package.json": '\ufeff{ "name": "docs" }' });
    expect(reportsOf(directory, COMMAND)).toEqual(["packages/fees/main.ts:2 no-phantom-enum"]);
  });

  it.each([
    ["packages/docs/package.json", "{"],
    ["pnpm-workspace.yaml", "packages: ["],
  ])("is named, hides nothing else, and makes the check incomplete: %s", (name, text) => {
    const { status, output } = run(workspace({ [name]: text }), `${COMMAND} --fail-on-incomplete`);
    expect(output).toContain(`Warning: Cannot read ${name}: `);
    expect([status, output]).toEqual([2, expect.stringContaining("no-phantom-enum")]);
  });

  it("does not include a source in UTF-16BE", () => {
    const main = Buffer.from(`\ufeff${USE}`, "utf16le").swap16();
    expect(reportsOf(scratch(projectFiles({ ...LYING_LIBRARY, "main.ts": main })), COMMAND)).toEqual([
      "main.ts:2 no-phantom-enum",
    ]);
  });

  it("includes a component whose parser is too old", () => {
    const parser = {
      "node_modules/vue-eslint-parser/package.json": '{ "name": "vue-eslint-parser", "version": "8.3.0" }',
    };
    const directory = scratch({ ...parser, "package.json": "{}", "main.ts": "", "App.vue": "<script>1</script>" });
    // A copy of the plugin, since the checkout has a newer parser beside it.
    for (const part of ["dist", "package.json"])
      fs.cpSync(path.join(CHECKOUT, part), path.join(directory, "plugin", part), { recursive: true });
    const { status, output } = run(directory, "node plugin/dist/bin.js . --ignore-pattern plugin", {
      NODE_PATH: path.join(CHECKOUT, "node_modules"),
    });
    expect([status, output]).toEqual([
      0,
      expect.stringContaining("Skipped 1 file (vue-eslint-parser 9.1.0 or later is needed)"),
    ]);
  });
});

it("keeps the control characters of a path from the terminal", () => {
  const { output } = run(scratch(projectFiles({ ...LYING_LIBRARY, "a\u001b[2J.ts": USE })), COMMAND);
  expect([output.includes("\u001b"), output.includes("a\\u001b[2J.ts")]).toEqual([false, true]);
});

it("warns of a base config that is missing", () => {
  const { status, output } = run(scratch({ "tsconfig.json": '{ "extends": "./gone.json" }', "main.ts": "" }), COMMAND);
  expect(status).toBe(0);
  expect(output).toMatch(/Warning: .*gone\.json/);
});

it("prints its help and its version", () => {
  expect(run(CHECKOUT, `${COMMAND} --help`).stdout).toMatch(/^Usage: honest-enums/);
  expect(run(CHECKOUT, `${COMMAND} --version`).stdout).toBe(`${meta.version}\n`);
});

it.each([
  ["gone", /^There is no file or folder named gone\./],
  ["notes.txt", /^notes\.txt is not a folder, a tsconfig file or a source file\./],
  ["--wrong", /^Unknown option '--wrong'\./],
  ["--format wrong", /^There is no formatter named wrong\./],
  ["--format ./gone.js", /^There is no formatter named \.\/gone\.js\./],
  ["--compiler babel", /^--compiler must be one of tsc, transpile, strip, but it is "babel"\./],
  ["--compiler tsc --compiler strip", /^--compiler must be one of .*, but it is "tsc,strip"\./],
  ["--provided a,,b", /^--provided has an empty name\./],
  ["--conditions", /^Option '--conditions <value>' argument missing\./],
  ["broken", /^Cannot read .*tsconfig\.json: /],
  ["empty", /^No file was checked in empty\./],
])("exits 2 with one line for %s", (args, line) => {
  const files = { "notes.txt": "", "broken/tsconfig.json": "{ a", "broken/a.ts": "", "empty/notes.txt": "" };
  const { status, output } = run(scratch(files), `${COMMAND} ${args}`);
  expect([status, ...output.trim().split("\n")]).toEqual([2, expect.stringMatching(line)]);
});

describe("what was not checked", () => {
  const CYCLE = {
    "index.ts": 'export * from "./own.js"; export * from "./base.js";',
    "base.ts": "export class Base {}",
    "own.ts": 'import { Base } from "./index.js"; export class Own extends Base {}',
    "job.ts": 'import { Own } from "./index.js"; new Own();',
    "other.ts": 'import "./own.js";',
  };

  function workspace(built: Record<string, string>, types: string) {
    const config = JSON.stringify({
      compilerOptions: { module: "commonjs", outDir: "dist", rootDir: "src", types: [] },
    });
    const directory = scratch({
      "package.json": '{ "workspaces": ["app", "lib"] }',
      "lib/package.json": JSON.stringify({ name: "lib", main: "dist/index.js", types, scripts: { build: "tsc" } }),
      "lib/tsconfig.json": config,
      "lib/src/index.ts": "export const one = () => 1; export const two = () => 2;",
      "app/package.json": JSON.stringify({ scripts: { build: "tsc", start: "node dist/main.js" } }),
      "app/tsconfig.json": config,
      "app/src/main.ts": 'import { two } from "lib"; two();',
      ...built,
    });
    fs.mkdirSync(path.join(directory, "node_modules"));
    fs.symlinkSync(path.join(directory, "lib"), path.join(directory, "node_modules/lib"), "junction");
    return directory;
  }

  it("counts a cycle whose order is open, explains it, and judges it given an entry point", () => {
    const directory = scratch(projectFiles(CYCLE));
    expect(run(directory, COMMAND).stdout).toContain("Could not check the order of 1 import cycle");
    expect(run(directory, `${COMMAND} --explain`).stdout).toMatch(/index.ts → own.ts → index.ts[^]*--entry GLOB/);
    expect(reportsOf(directory, `${COMMAND} --entry "j*.ts"`)).toEqual(["own.ts:1 no-value-before-init"]);
  });

  it("fails on a read that only some builds break, names what would settle it, and offers the record as JSON", () => {
    const files = {
      "package.json": JSON.stringify({ main: "stage.js", scripts: { build: "unheard-of" } }),
      "stage.ts": 'import { first } from "./first";\nexport enum Stage { Paid }\nexport const get = () => first;',
      "first.ts": 'import { Stage } from "./stage";\nexport const first = Stage.Paid;',
    };
    const directory = scratch(projectFiles(files, { noEmit: true }));
    const { status, stdout } = run(directory, `${COMMAND} --explain --fail-on-unchecked --summary-json record.json`);
    expect(status).toBe(2);
    expect(stdout).toMatch(
      /^Checked 2 files .*some code could not be checked[^]*`--compiler`[^]*Not understood: "build"/,
    );
    expect(JSON.parse(fs.readFileSync(path.join(directory, "record.json"), "utf8"))).toMatchObject({
      checkedFiles: ["first.ts", "stage.ts"],
      uncheckedReads: [{ name: "Stage", file: "first.ts", line: 2, reason: "toolsDiffer" }],
    });
    expect(reportsOf(directory, `${COMMAND} --compiler tsc`)).toEqual(["first.ts:2 no-enum-before-init"]);
  });

  it("counts a name that only Node would fail to link, where no script shows the loader", () => {
    const files = {
      ...library("const all = { slug() {} }; module.exports = all;", "export function slug(): string;"),
      "main.mts": 'import { slug } from "lib";\nslug();',
    };
    expect(run(scratch(projectFiles(files, { noEmit: true })), `${COMMAND} --fail-on-unchecked`).status).toBe(2);
  });

  it("counts the components and templates that it cannot read", () => {
    const files = {
      "page.astro": "",
      "card.ts":
        'import { Component } from "@angular/core";\n@Component({ templateUrl: "./card.html" }) export class Card {}',
    };
    const { status, stdout } = run(scratch(projectFiles(files)), `${COMMAND} --fail-on-unchecked`);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^Checked 1 file .*some code could not be checked[^]*Skipped 1 template .*card.html[^]*page.astro/,
    );
  });

  it("names the import that puts a cycle in doubt, and no script that changed no answer", () => {
    const packageJson = JSON.stringify({ scripts: { start: "tsx job.ts", odd: "unheard-of" } });
    const job = `import "./generated.js"; ${CYCLE["job.ts"]}`;
    const { stdout } = run(
      scratch(projectFiles({ ...CYCLE, "job.ts": job, "package.json": packageJson })),
      `${COMMAND} --explain`,
    );
    expect(stdout).toContain('"./generated.js" in job.ts cannot be followed');
    expect(stdout).not.toContain("Not understood");
  });

  it("names a sibling that is not built, which --fail-on-incomplete counts", () => {
    const directory = workspace({}, "dist/index.d.ts");
    expect(run(directory, COMMAND)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("(not built): lib") as string,
    });
    expect(run(directory, `${COMMAND} --fail-on-incomplete`).status).toBe(2);
  });

  it("advises to rebuild a sibling whose types are its source", () => {
    const { stdout } = run(workspace({ "lib/dist/index.js": "exports.one = () => 1;" }, "src/index.ts"), COMMAND);
    expect(stdout).toMatch(/Rebuild `?lib/);
  });

  it("does not count what is merely unknown as incomplete, nor advise to build a host's module", () => {
    const files = {
      "host.d.ts": 'declare module "host:db" { export function open(): void }',
      "main.ts": 'import { open } from "host:db"; open();',
    };
    const { status, stdout } = run(scratch(projectFiles(files)), `${COMMAND} --explain --fail-on-incomplete`);
    expect(status).toBe(0);
    expect(stdout).toContain("--provided host:db");
    expect(stdout).not.toContain("build or install");
  });

  it("refuses a package.json that does not parse", () => {
    const { status, output } = run(scratch(projectFiles({ "package.json": "{,}", "main.ts": "" })), COMMAND);
    expect([status, output.includes("package.json")]).toEqual([2, true]);
  });

  it("names a linked folder", () => {
    const directory = scratch(projectFiles({ "main.ts": "" }));
    fs.symlinkSync(scratch({ "other.ts": "" }), path.join(directory, "linked"), "junction");
    expect(run(directory, COMMAND).stdout).toMatch(/Skipped 1 folder .*: linked/);
  });
});

describe("for a team", () => {
  const RULE = "honest-enums/no-phantom-enum";
  const project = (files: Record<string, string>) =>
    scratch(projectFiles({ ...LYING_LIBRARY, "main.ts": USE, ...files }));
  const suppressing = (count: number) =>
    JSON.stringify({ "main.ts": { [RULE]: { count }, "other/rule": { count: 1 } } });

  it("hides the reports that the suppressions file accepts, and says so", () => {
    const { status, stdout } = run(project({ "eslint-suppressions.json": suppressing(1) }), COMMAND);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/no new problems\.\n.* hides 1 report\./)]);
  });

  it("shows them all once there is one more", () => {
    const directory = project({ "main.ts": `${USE}Gone.A;`, "eslint-suppressions.json": suppressing(1) });
    expect(reportsOf(directory, COMMAND)).toHaveLength(2);
  });

  const jsonIn = (directory: string, name: string): unknown =>
    JSON.parse(fs.readFileSync(path.join(directory, name), "utf8"));
  const OWN_FILE = "honest-enums-suppressions.json";

  it("moves our entries out of ESLint's file, and keeps those of other rules there", () => {
    const directory = project({ "eslint-suppressions.json": suppressing(5) });
    expect(run(directory, `${COMMAND} --suppress-all`).status).toBe(0);
    expect(jsonIn(directory, "eslint-suppressions.json")).toEqual({ "main.ts": { "other/rule": { count: 1 } } });
    expect(jsonIn(directory, OWN_FILE)).toEqual({ package: {}, project: { "main.ts": { [RULE]: { count: 1 } } } });
    expect(run(directory, COMMAND).status).toBe(0);
  });

  it.each([
    ["lacks the plugin", "export default [{ ignores: ['*.ts'] }];"],
    ["uses another of our configs", CONFIG],
    ["has the README's config", docsBlock("README.md", "js")],
  ])("leaves an ESLint passing that %s", (_, config) => {
    const disabled = `// eslint-disable-next-line ${RULE}\nGone.A;\n`;
    const main = `${USE}${disabled}export declare function ghost(): void;`;
    const directory = linkPlugin(project({ "main.ts": main, "eslint.config.mjs": config }));
    expect(run(directory, `${COMMAND} --suppress-all`).status).toBe(0);
    expect(run(directory, `${ESLINT} --max-warnings 0 .`)).toMatchObject({ status: 0, output: "" });
  });

  it("has ESLint show them all once there is one more", () => {
    const directory = linkPlugin(project({ "eslint.config.mjs": CONFIG }));
    run(directory, `${COMMAND} --suppress-all`);
    writeFiles(directory, { "main.ts": `${USE}Gone.A;` });
    expect(reportsOf(directory, `${ESLINT} main.ts`)).toHaveLength(2);
  });

  it("keeps the entries of --package and of a file that does not parse, and drops those of a deleted file", () => {
    const entry = { [RULE]: { count: 1 } };
    const stored = { package: { "dist/index.d.ts": entry }, project: { "broken.ts": entry, "deleted.ts": entry } };
    const directory = project({ "broken.ts": "const = ;", [OWN_FILE]: JSON.stringify(stored) });
    run(directory, `${COMMAND} --suppress-all`);
    expect(jsonIn(directory, OWN_FILE)).toEqual({ ...stored, project: { "broken.ts": entry, "main.ts": entry } });
  });

  it("lowers no count while a dependency is missing", () => {
    const stored = { package: {}, project: { "main.ts": { [RULE]: { count: 1 } } } };
    const files = {
      "package.json": '{ "dependencies": { "lib": "1" } }',
      "main.ts": USE,
      [OWN_FILE]: JSON.stringify(stored),
    };
    const directory = scratch(projectFiles(files));
    run(directory, `${COMMAND} --suppress-all`);
    expect(jsonIn(directory, OWN_FILE)).toEqual(stored);
  });

  it("does not fix what has been accepted", () => {
    const directory = project({ "main.ts": FIXABLE });
    run(directory, `${COMMAND} --suppress-all && ${COMMAND} --fix`);
    expect(fs.readFileSync(path.join(directory, "main.ts"), "utf8")).toBe(FIXABLE);
  });

  it("says in one line that a file is read-only, and goes on", () => {
    const directory = project({ "main.ts": FIXABLE, "other.ts": FIXABLE });
    fs.chmodSync(path.join(directory, "main.ts"), 0o444);
    const { status, output } = run(directory, `${COMMAND} --fix`);
    expect([status, output.match(/^Warning.*/gm)]).toEqual([
      1,
      ["Warning: Cannot write the fixes to main.ts: it is read-only."],
    ]);
    expect(fs.readFileSync(path.join(directory, "other.ts"), "utf8")).not.toContain("declare");
  });

  it("names a file from the repository's root on GitHub", () => {
    const web = Object.entries(projectFiles({ ...LYING_LIBRARY, "main.ts": USE })).map(([name, text]) => [
      `web/${name}`,
      text,
    ]);
    const directory = scratch({ ...(Object.fromEntries(web) as Files), ".git/HEAD": "" });
    expect(run(path.join(directory, "web"), `${COMMAND} --format github`).stdout).toMatch(
      /^::error file=web\/main.ts,/,
    );
  });

  it("refuses a suppressions file that does not parse", () => {
    const { status, output } = run(project({ "eslint-suppressions.json": "[" }), COMMAND);
    expect([status, output]).toEqual([2, expect.stringContaining("Cannot read eslint-suppressions.json")]);
  });

  it.each([`// oxlint-disable-next-line ${RULE}`, "// oxlint-disable", `/* oxlint-disable ${RULE} -- known */`])(
    "obeys %s",
    (comment) => {
      const directory = project({ "main.ts": `import { Gone } from "lib";\n${comment}\nGone.A;` });
      expect(reportsOf(directory, COMMAND)).toEqual([]);
    },
  );

  it("leaves out what --ignore-pattern matches, and names it", () => {
    const directory = project({ "generated/a.ts": USE, "generated/kept.ts": USE });
    const line = `${COMMAND} --ignore-pattern generated --ignore-pattern "!**/kept.ts"`;
    expect(reportsOf(directory, line)).toEqual(["generated/kept.ts:2 no-phantom-enum", "main.ts:2 no-phantom-enum"]);
    expect(run(directory, line).stdout).toContain("(--ignore-pattern): generated/a.ts");
  });

  it("prints annotations for GitHub", () => {
    const { stdout } = run(project({ "main.ts": "", "a,b.ts": USE }), `${COMMAND} --format github`);
    expect(stdout).toMatch(
      /^::error file=a%2Cb\.ts,line=2,col=1,endLine=2,endColumn=5,title=honest-enums\/no-phantom-enum::.+\n$/,
    );
  });

  it("prints none of ESLint's own warnings", () => {
    expect(run(project({ ".eslintignore": "dist" }), COMMAND).output).not.toMatch(/warning:/i);
  });

  it("escapes control characters in a name", () => {
    const name = JSON.stringify("a\n::error::\u001B");
    const files = library("exports.E = { A: 1 };", `export enum E { A = 1, ${name} = 2 }`);
    const directory = scratch(projectFiles({ ...files, "main.ts": `import { E } from "lib";\nE[${name}];` }));
    expect(run(directory, COMMAND).stdout).toContain(String.raw`a\n::error::\u001b`);
  });
});
