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
  const messages = messagesIn(scratch({ ...SHOP, "dist/index.d.ts.map": JSON.stringify(map) }));
  expect(messages[1]?.message).toContain("comes from src/index.ts:7");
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
