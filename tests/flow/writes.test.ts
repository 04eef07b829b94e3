import { files, using } from "../support/enum-library.js";
import type { Files } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

testRule("no-phantom-enum", {
  "patched by the project": using("Object.assign(Real, { B: 2 }); Real.B;"),
  "patched in a loop": using("for (const each of [Real] as any[]) each[key] = 2; Real.B;"),
  "patched in a loop over a list": {
    ...using("const all = [Real]; for (const each of all) each[key] = 2; Real.B;"),
    typeErrors: [2322, 2542],
  },
  "patched in a callback": using("[Real].forEach((each) => Object.assign(each, more)); Real.B;"),
  "patched by a function of the project": {
    ...using(`
      import { fill as complete } from "./fill.js";
      complete(more, Real);
      Real.B;`),
    files: {
      ...files,
      "fill.ts": "export function fill(this: void, from: any, to: any) { for (const k in from) to[k] = from[k]; }",
    },
  },
  "patched by a function that is handed it in turn": using(`
    const put = (to: any) => { to[key] = 2; };
    class C { fill(all: any[]) { for (const e of all) put(e); } }
    new C().fill([Real]);
    Real.B;`),
  "a loop and a function that write to something else": using(
    `
    for (const each of [Real]) out[key] = each.A;
    function copy(to: any, from: any) { to[key] = from.A; }
    copy(out, Real);
    Real.«B»;`,
    "missingMember",
  ),
  "patched through a field": using(`
    const gaps = [{ target: Real as any, key: f() }];
    for (const gap of gaps) gap.target[gap.key] = 2;
    Real.B;`),
  "patched through a Map": using("const all = new Map([[1, Real as any]]); all.get(1)[key] = 2; Real.B;"),
  "patched through a constructor": using(`
    class Mender { constructor(private to: any) {} mend() { this.to[key] = 2; } }
    new Mender(Real).mend();
    Real.B;`),
  "patched through the values of its module": using(`
    for (const each of Object.values(lib) as any[]) each[key] = 2;
    Real.B;`),
  "patched through an imported list": {
    ...using(`
      import { all } from "./all.js";
      for (const each of all) each[key] = 2;
      Real.B;`),
    files: { ...files, "all.ts": 'import { Real as Kinds } from "lib"; export const all: any[] = [Kinds];' },
  },
  "handed on in a project that writes no computed key": using("f(Real); Real.«B»;", "missingMember"),
  "patched after a hole in a pattern": using("const [, each] = [0, Real] as any[]; each[key] = 2; Real.B;"),
  "copied into something else": using("Object.assign(out, Real, more); Real.«B»;", "missingMember"),
  "patched by a set-up script": {
    ...using('import "./setup.js"; Real.B;'),
    files: { ...files, "setup.js": 'require("lib").Real.B = 2;' },
  },
  "patched by another entry point": {
    ...using('import { on } from "lib/more"; Real.B;'),
    files: { ...files, "node_modules/lib/more.js": 'require("./index.js").Real["b".toUpperCase()] = 2;' },
    typeErrors: [7016],
  },
  "patched by a pattern": using("[(Real as any).B] = [2]; Real.B;"),
  "patched through a require": using('require("lib").Real.B = 2; Real.B;'),
  "patched through a cast of the module": using("(lib as any).Gone = { A: 0 }; lib.Gone.A;"),
  "patched by code that is told the key": using('stub(Real, "B", 2); Real.B;'),
  "another key is written": using(
    '(Real as any).C = 3; Object.defineProperty(Real, "D", f()); Real.«B»;',
    "missingMember",
  ),
  "the same key of another object": using("let B = 0; B += 1; out.B = B; Real.«B»;", "missingMember"),
  "a helper that only reads, whatever its name": using(
    `
    const addTo = (to: object, at: number) => Object.keys(to)[at];
    addTo(Real, 0);
    Real.«B»;`,
    "missingMember",
  ),
  "a global that a test runner stubs": 'export {}; declare enum E { A } vi.stubGlobal("E", {}); f(E.A);',
});

const HOST = "globalThis.Side = { Left: 0 };";
const READ = "export const side = Side.Left;";
const REPORTED = { code: "export const side = «Side».Left;", errors: ["missingGlobal"], ignoresSuggestions: true };
const withScripts = (scripts: object, more: Files) => ({
  "package.json": JSON.stringify({ scripts }),
  "side.d.ts": "declare enum Side { Left }",
  ...more,
});
const started = (start: string, more: Files = { "host.js": HOST }) => ({
  code: READ,
  files: withScripts({ start }, more),
});
const JEST = withScripts(
  { test: "jest" },
  { "jest.config.js": 'exports.setupFiles = ["<rootDir>/host.js"];', "host.js": HOST },
);

testRule("no-phantom-enum", {
  "a global from a preloaded file": started("node -r ./host main.js"),
  "a global from NODE_OPTIONS": started('NODE_OPTIONS="--import ./host.js" tsx main.ts'),
  "a global from a file that an unknown tool preloads": started("runner --require host.js"),
  "a global from another runtime's flag": started("bun --preload ./host.js main.ts"),
  "a global from a preloaded package": started("node -r host main.js", { "node_modules/host/index.js": HOST }),
  "a global from what a preloaded file imports": started("node --import=./setup.mjs main.js", {
    "setup.mjs": 'import "./host.js";',
    "host.js": 'Object.defineProperty(globalThis, "Side", { value: { Left: 0 } });',
  }),
  "a global from a script that loads the output": started("node host.js", {
    "host.js": `${HOST} require("./main.js");`,
  }),
  "a preloaded file that makes another global": {
    ...started("node -r ./host.js main.js", { "host.js": "globalThis.Other = {}; // Side" }),
    ...REPORTED,
  },
  "a file that no script loads": { ...started("rm -r ./host.js"), ...REPORTED },
  "old output of the compiler": { ...started("node main.js", { "main.js": HOST }), ...REPORTED },
  "a test runner's set-up file, in a test": { code: READ, file: "main.test.ts", files: JEST },
  "a test runner's set-up file, in other code": { files: JEST, ...REPORTED },
  "patched by a preloaded file": {
    ...using("Real.B;"),
    files: {
      ...files,
      ...withScripts({ start: "tsx -r ./fill.js main.ts" }, { "fill.js": 'require("lib").Real.B = 2;' }),
    },
  },
});
