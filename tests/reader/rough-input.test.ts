import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../../src/limits.js";
import { lazy } from "../../src/memo.js";
import { lintFolder, summarise } from "../support/lint.js";
import { CHECKOUT, type Files, library, projectFiles, useScratch } from "../support/project.js";
import { read } from "../support/reader.js";

const scratch = useScratch();
const SCRIPT = "// café\nexports.E = {\n  A: 1,\n};\n";
const MANIFEST = '{\n  "author": "René",\n  "main": "lib/main.js"\n}\n';
const REPORT = ["main.ts:3 no-phantom-enum"];

function project(files: Files, name?: string) {
  const installed = {
    ...library("", "export enum E { A = 1, B = 2 }"),
    "node_modules/lib/package.json": MANIFEST,
    "node_modules/lib/lib/main.js": SCRIPT,
  };
  return scratch(
    projectFiles({
      ...installed,
      "node_modules/lib/index.js": "exports.E = { B: 2 };",
      "main.ts": 'import { E } from "lib";\nE.A;\nE.B;\n',
      ...files,
    }),
    name,
  );
}

const reportsIn = async (directory: string) => summarise(directory, await lintFolder(directory));

describe("gives the same verdict", () => {
  it.each<[string, (text: string) => Buffer | string]>([
    ["on clean files", (text) => text],
    ["with a byte-order mark", (text) => `\uFEFF${text}`],
    ["with CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["with Latin-1 bytes", (text) => Buffer.from(text, "latin1")],
    ["in UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["with a shebang", (text) => (text === SCRIPT ? `\uFEFF#!/usr/bin/env node\r\n${text}` : text)],
    ["with Windows separators in main", (text) => text.replace("lib/main", "lib\\\\main")],
  ])("%s", async (_, change) => {
    expect(
      await reportsIn(
        project({ "node_modules/lib/package.json": change(MANIFEST), "node_modules/lib/lib/main.js": change(SCRIPT) }),
      ),
    ).toEqual(REPORT);
  });

  it("with Windows separators in a require", async () => {
    const files = {
      "node_modules/lib/lib/main.js": 'module.exports = require(".\\\\inner\\\\e");',
      "node_modules/lib/lib/inner/e.js": SCRIPT,
    };
    expect(await reportsIn(project(files))).toEqual(REPORT);
  });

  it("in a folder with spaces, accents and a hash", async () => {
    expect(await reportsIn(project({}, "mes données #1"))).toEqual(REPORT);
  });
});

describe("stays silent", () => {
  it("on a broken package.json", async () => {
    expect(await reportsIn(project({ "node_modules/lib/package.json": "{ oops" }))).toEqual([]);
  });

  it("on a symlink loop", async () => {
    const directory = project({ "node_modules/lib/lib/main.js": 'module.exports = require("./loop");' });
    fs.symlinkSync("loop.js", path.join(directory, "node_modules/lib/lib/loop.js"));
    expect(await reportsIn(directory)).toEqual([]);
  });

  it("on a file that cannot be read", () => {
    const directory = scratch({ "folder.js/keep": "" });
    expect([
      read(path.join(directory, "folder.js"), "E").status,
      read(path.join(directory, "gone.js"), "E").status,
    ]).toEqual(["unknown", "unknown"]);
  });
});

const chain = (length: number) =>
  Object.fromEntries(
    Array.from({ length }, (_, index) => [`${index || "index"}.js`, `module.exports = require("./${index + 1}");`]),
  );

it.each<[string, Files | string, RegExp]>([
  ["an endless loop", "for (;;) exports.n = exports.n + 1;", /never finishes/],
  ["an endless loop that allocates", "const all = []; while (true) all.push({ all });", /never finishes/],
  ["endless recursion", "function f(x) { return f({ x }); } module.exports = f();", /cannot be analyzed/],
  ["recursion that doubles", "function f(n) { return n ? f(n - 1) + f(n - 1) : 1; } exports[f(99)] = 1;", /computed/],
  ["a string that doubles", 'let s = "x"; for (let i = 0; i < 99; i++) s += s; exports[s] = 1;', /computed/],
  ["a huge length", "const a = []; a[4e9] = 1; module.exports = Object.fromEntries([...a]);", /limit|computed/],
  [
    "getters without end",
    "const next = () => ({ get E() { return next(); }, get F() { return next(); } }); module.exports = Object.create(next(), { E: { get: () => globalThis.x } });",
    /host/,
  ],
  [
    "a prototype cycle",
    "const a = {}, b = Object.create(a); Object.setPrototypeOf(a, b); module.exports = a.missing;",
    /computed/,
  ],
  ["deep nesting", `exports.x = ${"[".repeat(100_000)}${"]".repeat(100_000)};`, /stack/],
  ["a long chain of re-exports", chain(LIMITS.moduleDepth + 5), /depth limit/],
  ["broken JSON", { "index.js": 'module.exports = require("./e.json");', "e.json": "{" }, /JSON/],
  ["a native addon", { "index.js": 'module.exports = require("./e.node");', "e.node": "" }, /not JavaScript/],
  ["a file over the size limit", " ".repeat(LIMITS.fileBytes + 1), /size limit/],
])("answers unknown for %s", (_, files, reason) => {
  const answer = read(path.join(scratch(typeof files === "string" ? { "index.js": files } : files), "index.js"), "E");
  expect(answer.reason).toMatch(reason);
});

const builtReader = lazy(() => {
  const outfile = path.join(CHECKOUT, "node_modules/.cache/reader.cjs");
  const entryPoints = [path.join(CHECKOUT, "src/reader/read-export.ts")];
  const define = { "import.meta.filename": "__filename" };
  buildSync({ entryPoints, outfile, define, bundle: true, platform: "node", packages: "external" });
  return outfile;
});

function readInProcess(file: string) {
  const reader = JSON.stringify(pathToFileURL(builtReader()));
  const script = `import { readExport } from ${reader};
    const live = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
    const before = live();
    const { doubt } = readExport({ file: process.argv[1], format: "import", loader: { conditions: [], suffixes: [] } }, ["E"], () => false).shape;
    console.log(JSON.stringify({ doubt, keptMegabytes: live() - before }));`;
  const flags = ["--max-old-space-size=2048", "--expose-gc", "--input-type=module"];
  const { stdout } = spawnSync(process.execPath, [...flags, "-e", script, file], { encoding: "utf8" });
  return JSON.parse(stdout) as { doubt?: string; keptMegabytes: number };
}

it.each([
  ["statements", "a;"],
  ["functions", "(a=>a);"],
  ["objects", "x={a:{}};"],
])("stays within a 2 GB heap on the densest file of %s", (_, unit) => {
  const file = path.join(scratch({ "index.js": unit.repeat(LIMITS.fileBytes / unit.length) }), "index.js");
  expect(readInProcess(file).doubt).toContain("limit");
});

it("keeps no syntax tree", () => {
  const functions = Array.from(
    { length: 30_000 },
    (_, index) => `() => list.includes(${index}) || list.hasOwnProperty("a long enough name")`,
  );
  const file = path.join(
    scratch({ "index.js": `const list = []; exports.all = () => [${functions.join()}];` }),
    "index.js",
  );
  // The tree alone takes over 15 MB.
  expect(readInProcess(file).keptMegabytes).toBeLessThan(6);
});
