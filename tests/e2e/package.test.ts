import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import type { ESLint } from "eslint";
import { create, Header } from "tar";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/limits.js";
import { COMMAND, run } from "../support/consumer.js";
import { type Files, useScratch } from "../support/project.js";

const scratch = useScratch();
const CHECK = `${COMMAND} --package`;

function packageJson(fields: object = {}) {
  return { "package.json": JSON.stringify({ name: "shop", version: "1.0.0", ...fields }) };
}

const SHOP = {
  ...packageJson({ main: "dist/index.js", files: ["dist"] }),
  ".gitignore": "dist",
  "dist/index.js": "exports.Client = class {};\nexports.Size = { Small: 5 };",
  "dist/index.d.ts": `export declare class Client { static connect(): void; private static hidden(): void }
    export declare class Gone { static inside(): void }
    export declare enum Size { Small = 1, Large = 2 }
    export declare const enum Mode { On }
    declare class OnlyType {}
    export type { OnlyType };`,
};

function messagesIn(directory: string, target = "") {
  const { stdout, output } = run(directory, `${CHECK} ${target} --format json`);
  expect(stdout, output).not.toBe("");
  return (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => ({
      message,
      summary: `${path.relative(directory, filePath)}:${line} ${ruleId?.split("/")[1]} ${/^`(.+?)`/.exec(message)?.[1]}`,
    })),
  );
}

const summariesIn = (directory: string, target?: string) => messagesIn(directory, target).map(({ summary }) => summary);
const below = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

describe("each lie is one report, at its declaration", () => {
  const liesBelow = (folder: string) =>
    [
      "1 no-lying-declare Client.connect",
      "2 no-lying-declare Gone",
      "3 no-enum-drift Size.Small",
      "3 no-lying-declare Size.Large",
      "4 no-published-const-enum Mode",
    ].map((lie) => `${folder}dist/index.d.ts:${lie}`);

  it("in a source folder", () => expect(summariesIn(scratch(SHOP))).toEqual(liesBelow("")));

  it.each(["node_modules/shop", "shop"])("in an installed package, named as %s", (target) => {
    expect(summariesIn(scratch(below("node_modules/shop", SHOP)), target)).toEqual(liesBelow("node_modules/shop/"));
  });

  it("in a tarball", () => {
    const directory = scratch(below("package", SHOP));
    create({ file: path.join(directory, "shop.tgz"), cwd: directory, gzip: true, sync: true }, ["package"]);
    expect(summariesIn(directory, "shop.tgz")).toEqual(liesBelow("shop.tgz/"));
  });
});

it("names each way of loading that fails, and counts what it checked", () => {
  const { status, stdout } = run(scratch(SHOP), CHECK);
  expect(status).toBe(1);
  expect(stdout).toContain('`require("shop")` and `import("shop")`');
  expect(stdout).toContain("Checked 1 entry point and 8 declarations: 5 errors.");
});

it("checks a constant whose type comes from the platform", () => {
  const directory = scratch({ ...SHOP, "dist/index.d.ts": "export declare const get: typeof fetch;" });
  expect(summariesIn(directory)).toEqual(["dist/index.d.ts:1 no-lying-declare get"]);
});

it("finds typings that are left out, though a pattern declares their import", () => {
  const directory = scratch({
    ...packageJson({ main: "index.js", files: ["index.*", "any.d.ts"] }),
    "index.js": "exports.n = 1;",
    "index.d.ts": '/// <reference path="./any.d.ts" />\nexport type { Part } from "./part.js";\nexport const n: 1;',
    "any.d.ts": 'declare module "*.js";',
    "part.d.ts": "export type Part = 1;",
  });
  expect(summariesIn(directory)).toEqual([expect.stringContaining("index.d.ts:2")]);
});

it("warns once of an enum that users need and cannot import, whichever format they load", () => {
  const typings = 'declare enum Heat { Low = "low" }\nexport declare function boil(heat: Heat): void;\nexport {};';
  const directory = scratch({
    "package.json": JSON.stringify({
      name: "kettle",
      version: "1.0.0",
      exports: { import: "./a.mjs", require: "./a.cjs" },
    }),
    "a.mjs": "export function boil() {}",
    "a.cjs": "exports.boil = () => {};",
    "a.d.mts": typings,
    "a.d.cts": typings,
  });
  const { status, stdout } = run(directory, CHECK);
  expect(stdout).toMatch(/warning +`boil` takes the enum `Heat`.*no-hidden-enum/);
  expect(stdout).toContain(": 1 warning.");
  expect(status).toBe(0);
});

it("covers patterns and further conditions", () => {
  const exports = {
    ".": { types: "./index.d.ts", browser: "./browser.js", default: "./index.js" },
    "./parts/*": "./lib/*.js",
    "./parts/hidden": null,
    "./": "./",
  };
  const lying = { "a.js": "export const other = 1;", "a.d.ts": "export declare function part(): void;" };
  const directory = scratch({
    ...packageJson({ type: "module", exports }),
    "index.d.ts": "export declare function open(): void;",
    "index.js": "export function open() {}",
    "browser.js": "export function close() {}",
    ...below("lib", { ...lying, "hidden.js": lying["a.js"], "hidden.d.ts": lying["a.d.ts"] }),
  });
  expect(messagesIn(directory).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^`open`.* under the `browser` condition/),
    expect.stringMatching(/^`part`.*import\("shop\/parts\/a"\)/),
  ]);
});

it.each([
  [
    "a default export that is the whole module",
    "module.exports = function () {};",
    "export default function f(): void;",
    /^`default`.*`require\("shop"\)`:.*`export =`/,
  ],
  [
    "a module that only holds its function",
    "exports.default = function () {};",
    "declare function f(): void; export = f;",
    /^`module.exports` is not a function/,
  ],
  [
    "a name that Node cannot import",
    "const api = { get() {} }; module.exports = api;",
    "export function get(): void;",
    /^`get` cannot be imported by name with `import\("shop"\)`:/,
  ],
])("reports %s", (_, code, typings, message) => {
  const directory = scratch({ ...packageJson(), "index.js": code, "index.d.ts": typings });
  expect(messagesIn(directory).map((one) => one.message)).toEqual([expect.stringMatching(message)]);
});

describe("every build", () => {
  const TYPINGS = { "index.d.ts": "export declare function open(): void;" };
  const [WITH, WITHOUT] = ["export function open() {}", "export function close() {}"];
  const lyingWays = (fields: object, files: Files) =>
    messagesIn(scratch({ ...packageJson({ type: "module", ...fields }), ...TYPINGS, "index.js": WITH, ...files })).map(
      ({ message }) => message,
    );

  it.each(["module", "browser"])("is checked behind the field %s", (field) => {
    expect(lyingWays({ [field]: "other.js" }, { "other.js": WITHOUT })).toEqual([
      expect.stringContaining(`the \`${field}\` field`),
    ]);
  });

  it("is checked behind a condition of `imports`", () => {
    const imports = { "#door": { worker: "./shut.js", default: "./open.js" } };
    const files = { "index.js": 'export * from "#door";', "open.js": WITH, "shut.js": WITHOUT };
    expect(lyingWays({ imports }, files)).toEqual([expect.stringContaining("the `worker` condition")]);
  });

  it("is served by the most specific pattern, whose target may have two stars", () => {
    const exports = { "./*": null, "./parts/*": "./*/*.js" };
    expect(lyingWays({ exports }, { "a/a.js": WITHOUT, "a/a.d.ts": TYPINGS["index.d.ts"] })).toEqual([
      expect.stringContaining("shop/parts/a"),
    ]);
  });

  it("is honest if it is closed to Node alone, or is a Babel macro", () => {
    const exports = { ".": { types: "./index.d.ts", node: null, default: "./index.js" }, "./macro": "./macro.js" };
    expect(lyingWays({ exports }, { "macro.js": WITHOUT, "macro.d.ts": TYPINGS["index.d.ts"] })).toEqual([]);
  });

  it("is compared with typings that come from a package of types", () => {
    const files = {
      "index.d.ts": 'export * from "shop-types";',
      "node_modules/shop-types/package.json": '{ "name": "shop-types", "types": "api.d.ts" }',
      "node_modules/shop-types/api.d.ts": `${TYPINGS["index.d.ts"]} export declare class Gone {}`,
    };
    expect(lyingWays({ dependencies: { "shop-types": "1" } }, files)).toEqual([expect.stringMatching(/^`Gone`/)]);
  });
});

describe("a file that is imported by a relative path", () => {
  const missingIn = (files: Files, fields: object = {}) =>
    messagesIn(
      scratch({
        ...packageJson({ files: ["index.*"], ...fields }),
        "index.js": "",
        "index.d.ts": "export {};",
        ...files,
      }),
    ).map(({ message }) => message);

  it.each<[string, Files, RegExp]>([
    [
      "a script that is not packed",
      { "index.js": 'exports.f = () => require("./part");', "part.js": "" },
      /part.js exists, but/,
    ],
    [
      "typings that are not packed",
      { "index.d.ts": 'export * from "./part";', "part.d.ts": "" },
      /TS2307.*part.d.ts exists/,
    ],
    [
      "a script that is nowhere",
      { "index.js": 'require("./index.more.js");', "index.more.js": 'require("./part");' },
      /not in the package's folder/,
    ],
  ])("is reported if it is %s", (_, files, message) =>
    expect(missingIn(files)).toEqual([expect.stringMatching(message)]),
  );

  it.each<[string, Files, object?]>([
    ["inside try", { "index.js": 'try { require("./part"); } catch {}', "part.js": "" }],
    [
      "behind a file inside try",
      { "index.js": 'try { require("./index.more.js"); } catch {}', "index.more.js": 'require("./part");' },
    ],
    ["only mentioned", { "index.js": '// require("./part")\nexports.f = function (require) { require("./inner"); };' }],
    ["written on install", { "index.js": 'require("./built.node");' }, { scripts: { install: "make" } }],
  ])("is no fault %s", (_, files, fields) => expect(missingIn(files, fields)).toEqual([]));
});

describe("the package manager", () => {
  const lying = { "lying.js": "exports.other = 1;", "lying.d.ts": "export declare class Gone {}" };
  const honest = { "index.js": "exports.one = 1;", "index.d.ts": "export declare const one: 1;" };

  it.each([
    ["pnpm-lock.yaml", ["lying.d.ts:1 no-lying-declare Gone"]],
    ["package-lock.json", []],
  ])("with %s decides whether publishConfig names the entry points", (lockFile, expected) => {
    const files = { ...packageJson({ publishConfig: { exports: "./lying.js" } }), ...honest, ...lying, [lockFile]: "" };
    expect(summariesIn(scratch(files))).toEqual(expected);
  });

  it("checks each public package of a workspace, and several paths", () => {
    const directory = scratch({
      "package.json": '{ "private": true, "workspaces": ["all/*"] }',
      ...below("all/one", { ...packageJson({ name: "one", main: "lying.js" }), ...lying }),
      ...below("all/two", { ...packageJson({ name: "two" }), ...honest }),
      ...below("all/plain", { ...packageJson({ name: "plain" }), "index.js": "" }),
      ...below("all/own", { ...packageJson({ name: "own", main: "lying.js", private: true }), ...lying }),
    });
    expect(summariesIn(directory)).toEqual(["all/one/lying.d.ts:1 no-lying-declare Gone"]);
    expect(run(directory, `${CHECK} all/two all/plain`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Checked 1 entry point[^]*\(no typings\): plain/) as string,
    });
  });
});

it("groups the reports with one cause for a person, and counts them all", () => {
  const typings = ["A", "B", "C", "D", "E"].map((name) => `export declare class ${name} {}`).join("\n");
  const { stdout } = run(scratch({ ...packageJson(), "index.js": "exports.other = 1;", "index.d.ts": typings }), CHECK);
  expect(stdout.match(/ error /g)).toHaveLength(1);
  expect(stdout).toMatch(/The same holds for 4 more in this file: `B`, `C`, `D` and 1 more[^]*5 errors\./);
});

it("says in its first line that no value could be compared", () => {
  const files = {
    ...packageJson(),
    "index.js": 'exports.A = require("./addon.node").A;',
    "addon.node": "",
    "index.d.ts": "export class A {}",
  };
  expect(run(scratch(files), CHECK).stdout).toMatch(/^Checked .*: none of the declared values could be compared/);
});

it("takes the typings from @types", () => {
  const directory = scratch({
    ...below("node_modules/shop", { ...packageJson(), "index.js": "exports.real = 1;" }),
    "node_modules/@types/shop/package.json": '{ "name": "@types/shop" }',
    "node_modules/@types/shop/index.d.ts": "export const real: 1;\nexport function gone(): void;",
  });
  expect(summariesIn(directory, "shop")).toEqual(["node_modules/@types/shop/index.d.ts:2 no-lying-declare gone"]);
});

it("says where a declaration map leads", () => {
  const map = { version: 3, sources: ["../src/index.ts"], names: [], mappings: ";AAMA" };
  const directory = scratch({ ...SHOP, "dist/index.d.ts.map": JSON.stringify(map) });
  const messages = messagesIn(directory);
  expect(messages[1]?.message).toContain("comes from src/index.ts:7");
  expect(run(directory, `${CHECK} --format github`).stdout).toMatch(/file=src\/index.ts,line=7,.*`Gone`/);
});

it("runs no script of the package", () => {
  const scripts = { prepack: "node -e \"require('fs').writeFileSync('ran', '')\"" };
  const directory = scratch({ ...SHOP, ...packageJson({ main: "dist/index.js", files: ["dist"], scripts }) });
  expect([run(directory, CHECK).status, fs.existsSync(path.join(directory, "ran"))]).toEqual([1, false]);
});

it("counts an entry point that is not built as incomplete", () => {
  const exports = { ".": "./index.js", "./extra": "./extra.js" };
  const directory = scratch({
    ...packageJson({ exports }),
    "index.js": "exports.a = 1;",
    "index.d.ts": "export const a: 1;",
  });
  expect(run(directory, CHECK)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("(not built): shop/extra") as string,
  });
  expect(run(directory, `${CHECK} --fail-on-incomplete`).status).toBe(2);
});

function tarballWith(name: string, size: number) {
  const header = new Header({ path: name, size, type: "File", mode: 0o644, mtime: new Date(0) });
  header.encode();
  return gzipSync(Buffer.concat([header.block ?? Buffer.alloc(0), Buffer.alloc(2048)]));
}

it.each<[string, Files, string]>([
  ["is not a package", { "index.js": "" }, ""],
  ["is not built", packageJson({ main: "dist/index.js" }), ""],
  ["is not built", { ...SHOP, ...packageJson({ exports: "./dist/index.js", files: ["docs"] }) }, ""],
  ["has no typings", { ...packageJson(), "index.js": "" }, ""],
  ["has no entry point", { ...packageJson({ types: "index.d.ts" }), "index.d.ts": "export class A {}" }, ""],
  ["is a broken tarball", { "shop.tgz": "not a tarball" }, "shop.tgz"],
  ["is a broken tarball", { "shop.tgz": tarballWith("package/../../../escaped.js", 1) }, "shop.tgz"],
  ["is too large", { "shop.tgz": tarballWith("package/huge.js", LIMITS.tarballBytes + 1) }, "shop.tgz"],
])("refuses what %s, and leaves nothing behind", (reason, files, target) => {
  const temporary = scratch({}, "deep/tmp");
  const { status, output } = run(scratch(files), `${CHECK} ${target}`, { TMPDIR: temporary });
  expect([status, output]).toEqual([2, expect.stringContaining(reason)]);
  expect(fs.readdirSync(path.dirname(temporary), { recursive: true })).toEqual(["tmp"]);
});

it("is mentioned by a plain run in a package with built typings", () => {
  const directory = scratch({ ...SHOP, "src/index.ts": "export {};" });
  expect(run(directory, COMMAND).stdout).toContain("honest-enums --package");
});
