import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { meta, rules } from "../../index.js";
import { COMMAND, LYING_LIBRARY, reportsOf, run } from "../support/consumer.js";
import { CHECKOUT, library, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();
const USE = 'import { Gone, Real } from "lib";\nGone.A + Real.A;\n';

describe("the start script", () => {
  it("shows one fault of each kind in the examples", () => {
    const { status, stdout } = run(CHECKOUT, "node scripts/start.js");
    expect([status, stdout.match(/(?<=honest-enums\/)[\w-]+$/gm)?.sort()]).toEqual([0, Object.keys(rules)]);
  });

  it("is the command, in the folder where npm was run", () => {
    const directory = scratch(projectFiles({ ...LYING_LIBRARY, "main.ts": USE }));
    expect(run(CHECKOUT, "node scripts/start.js .", { INIT_CWD: directory })).toEqual(run(directory, COMMAND));
  });
});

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

it("says what a clean run checked, left out and could not judge", () => {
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
    "Left out 1 package (not installed): not-installed",
    "Left out 1 file (in no tsconfig): stray.ts",
    "Could not judge 1 more declaration:",
    "  main.ts: Far is unknown, because it is handed to, or made by, code that is not followed",
  ]);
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
  ["broken", /^Cannot read .*tsconfig\.json: /],
  ["empty", /^No file was checked in empty\./],
])("exits 2 with one line for %s", (args, line) => {
  const files = { "notes.txt": "", "broken/tsconfig.json": "{ a", "broken/a.ts": "", "empty/notes.txt": "" };
  const { status, output } = run(scratch(files), `${COMMAND} ${args}`);
  expect([status, ...output.trim().split("\n")]).toEqual([2, expect.stringMatching(line)]);
});
