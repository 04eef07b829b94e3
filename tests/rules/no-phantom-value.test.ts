import { library } from "../support/project.js";
import { errorsFor, type RuleCase, testRule } from "../support/rule-cases.js";

const TYPES = `export class Real { static make(): Real; static gone(): Real; static later: number }
export class Child extends Real {}
export class Ghost {}
export function ghost(): void;
export const GHOST: number;
export const maybe: number | undefined;
export let mutable: number;
export const brand: unique symbol;
export namespace tools { function real(): void; function gone(): void }
export namespace ghosts { function one(): void }
export enum Gone { A }`;
const LIB = library(
  "class Real { static make() {} } exports.Real = Real; exports.Child = class extends Real {}; exports.tools = { real() {} };",
  TYPES,
);
const ES_LIB = library("export class Real {}", "export class Real {} export class Ghost {} export default Real;", {
  type: "module",
});
const HIDDEN = library(
  "const api = { sign() {} }; module.exports = Object.assign({}, api);",
  "export function sign(): void;",
);

function using(code: string, more: Partial<RuleCase> = {}): RuleCase {
  return { code: `import * as m from "lib"; ${code}`, files: LIB, ...errorsFor(code, "missingValue"), ...more };
}

testRule("no-phantom-value", {
  "a call": {
    code: 'import { ghost } from "lib"; «ghost»();',
    files: LIB,
    errors: [
      {
        id: "missingValue",
        data: {
          name: "ghost",
          evidence: "@/node_modules/lib/index.js does not export it",
          advice: "Install a version of the package that has it, or use one of its real exports",
        },
      },
    ],
  },
  "new, extends and instanceof": using(`
    new m.«Ghost»();
    class A extends m.«Ghost» {}
    f({} instanceof m.«Ghost»);`),
  "a JSX tag": {
    code: 'import { Ghost } from "lib"; f(<«Ghost» />);',
    file: "main.tsx",
    files: LIB,
    errors: ["missingValue"],
  },
  "a constant": using("f(m.«GHOST» + 1);"),
  "a destructuring": using("const { GHOST: count } = m; f(«count» + 1);"),
  "a static and a namespace's member": using("m.Real.«gone»(); m.tools.«gone»();"),
  "a missing namespace, once": using("m.«ghosts».one();"),
  "a require in checked JavaScript": {
    code: 'const { ghost } = require("lib"); «ghost»();',
    file: "main.js",
    files: { ...LIB, "tsconfig.json": '{ "compilerOptions": { "checkJs": true, "module": "nodenext", "types": [] } }' },
    errors: ["missingValue"],
  },
  "an exported declare of the project's own": {
    code: 'import { run } from "./other"; «run»();',
    files: { "other.ts": "export declare function run(): void; export const real = 1;" },
    errors: ["missingValue"],
  },
  "a missing default export": {
    code: 'import Main from "lib"; new «Main»();',
    file: "main.mts",
    files: ES_LIB,
    errors: [
      {
        id: "missingValue",
        data: {
          name: "Main",
          evidence: "@/node_modules/lib/index.js has no default export",
          advice: "Use the export named `Real` instead",
        },
        suggest: { otherForm: 'import { Real as Main } from "lib"; new Main();' },
      },
    ],
  },
  "a name that only the other format has, beside the typings": {
    code: 'import { ghost } from "lib"; «ghost»();',
    file: "main.mts",
    files: {
      ...library("exports.ghost = () => {};", "export function ghost(): void;", {
        exports: { types: "./index.d.ts", import: "./index.mjs", require: "./index.js" },
      }),
      "node_modules/lib/index.mjs": "export const real = 1;",
    },
    errors: ["missingValue"],
  },
  "a value with the name of a type": {
    files: library(
      "exports.real = 1;",
      "declare namespace api { interface Fault {} } declare const api: { readonly Fault: new () => api.Fault }; export = api;",
    ),
    code: 'import m = require("lib"); f(m.«Fault»);',
    errors: ["missingValue"],
  },
  "a default that only an import would be given": {
    code: `
      import lib from "lib";
      import m = require("lib");
      lib();
      m.«default»();`,
    files: library("module.exports = function () {}; module.exports.more = 1;", "export default function run(): void;"),
    errors: ["missingValue"],
    ignoresSuggestions: true,
  },
  "an export that is assigned and then replaced": using("m.«ghost»();", {
    files: library("exports.ghost = () => {};\nmodule.exports = { real: 1 };", "export function ghost(): void;"),
  }),
  "a re-export": {
    code: 'export { «Ghost» } from "lib";',
    file: "main.mts",
    files: ES_LIB,
    errors: [{ id: "reExport", suggest: { exportType: 'export { type Ghost } from "lib";' } }],
  },
  "a kept import": {
    code: 'import { «Ghost», Real } from "lib"; export const one: Ghost = new Real();',
    file: "main.mts",
    files: ES_LIB,
    compilerOptions: { verbatimModuleSyntax: true },
    errors: ["keptImport"],
    output: 'import { type Ghost, Real } from "lib"; export const one: Ghost = new Real();',
  },
  "a name that Node cannot import": {
    code: 'import { «sign» } from "lib"; sign();',
    file: "main.mts",
    files: HIDDEN,
    errors: [{ id: "unseenByNode", suggest: { defaultImport: 'import lib from "lib"; lib.sign();' } }],
  },
  "a constant that Node cannot import, behind an export *": {
    code: 'import * as m from "lib"; f(m.«limit»);',
    file: "main.mts",
    files: {
      ...library("module.exports = { limit: 1 };", 'export * from "./more";'),
      "node_modules/lib/more.d.ts": "export const limit: number;",
    },
    errors: ["unseenByNode"],
    ignoresSuggestions: true,
  },
  "that name, where a bundler may load it": {
    code: 'import { sign } from "lib"; sign();',
    file: "main.mts",
    files: HIDDEN,
    compilerOptions: { noEmit: true },
  },
  "that name, required": { code: 'import { sign } from "lib"; sign();', files: HIDDEN },

  "what exists": using("m.Real.make(); m.tools.real();"),
  "an enum, which another rule reports": using("f(m.Gone.A);"),
  "types and implements": using(`
    let a: m.Ghost;
    type B = typeof m.ghost;
    class C implements m.Ghost {}`),
  "guarded uses": using(`
    if (m.ghost) m.ghost();
    m.Real.gone?.();
    f(typeof m.Ghost === 'function' && new m.Ghost());`),
  "a value that is handed to a test": using(`
    if (isFn(m.ghost)) m.ghost();
    expect(m.GHOST).toBeUndefined();
    [m.ghost, f].find(Boolean);
    let g = m.ghost;
    g ??= f;`),
  "a use behind a test of a sibling": using("if (typeof m.ghost === 'function') new m.Ghost();"),
  "a function that a test elsewhere may choose": using(`
    const fresh = () => m.ghost();
    test('a', { skip: !m.ghost }, fresh);
    class A { a = () => new m.Ghost() }
    f('Ghost' in m && new A());`),
  "a function that runs whatever a test says": using("f(!m.ghost); function run() { m.«ghost»(); } run();"),
  "a call that is only tried": using(`
    function a() { return m.ghost(); }
    try { a(); } catch {}
    Promise.resolve().then(() => m.ghost()).catch(() => f());`),
  "a flag that a try sets": using(`
    let has = false;
    try { m.ghost(); has = true; } catch {}
    if (has) m.ghost();`),
  "what throws in a try, but not what only gives undefined": {
    ...using("try { new m.Ghost(); f(1 instanceof m.Ghost); class A extends m.Ghost {} f(m.«GHOST»); } catch {}"),
    typeErrors: [2358],
  },
  "an argument that has a default": using("function run(limit = 1) {} run(m.GHOST);"),
  "one of several objects, chosen by a test": using(`
    const ways = [{ fits: 'ghost' in m, run: () => m.ghost() }, { fits: true, run: () => {} }];
    ways.find((way) => way.fits)!.run();`),
  "a module that the file mocks": using('vi.mock("lib", () => ({ ghost() {} })); m.ghost();'),
  "a name that JavaScript binds for JSDoc": {
    code: 'const { Ghost } = require("lib"); /** @type {Ghost} */ let one;',
    file: "main.js",
    files: { ...LIB, "tsconfig.json": '{ "compilerOptions": { "checkJs": true, "module": "nodenext", "types": [] } }' },
  },
  "what may be undefined or set later": using("f(m.maybe, m.mutable, m.Real.later);"),
  "an export that is there and holds nothing": using("f(m.tools);", {
    files: library("exports.real = 1; exports.tools = void 0;", "export const tools: object;"),
  }),
  "what is inherited": using("m.Child.make(); f(m.Real.name, m.Real.toString());"),
  "a brand": using("f(m.brand);"),
  "a global": `
    export {};
    declare const __VERSION__: string;
    declare function host(): void;
    f(__VERSION__, host());`,
  "a type test of a part of the package's typings": {
    code: 'import { Real } from "./types/part"; new Real();',
    files: {
      "package.json": '{ "main": "index.js", "types": "index.d.ts" }',
      "index.js": "exports.Real = class {};",
      "index.d.ts": 'export * from "./types/part";',
      "types/part.d.ts": "export class Real {}",
    },
  },
  "an asset": {
    code: 'import logo from "./logo.svg"; f(logo);',
    files: { "assets.d.ts": 'declare module "*.svg" { const url: string; export default url; }' },
  },
  "a plug-in's augmentation": using("m.added();", {
    files: { ...LIB, "more.d.ts": 'export {}; declare module "lib" { function added(): void }' },
  }),
  "a module that is built into Node": {
    code: 'import { future } from "node:fs"; future();',
    files: { "node.d.ts": 'declare module "node:fs" { export function future(): void }' },
  },
  "what another build has": using("m.ghost();", {
    files: {
      ...library("exports.real = 1;", "export function ghost(): void;", { browser: "browser.js" }),
      "node_modules/lib/browser.js": "exports.ghost = () => {};",
    },
    compilerOptions: { noEmit: true },
  }),
  "exports that anyone may extend": using("m.ghost();", {
    files: library("exports.mixin = (name, value) => { exports[name] = value; };", "export function ghost(): void;"),
  }),
});

const SITE = { "package.json": JSON.stringify({ private: true, scripts: { build: "vitepress build" } }) };

testRule("no-phantom-value", {
  "the module of a tool that is not understood": {
    code: `
      import { useData } from "site-tool";
      useData();`,
    files: {
      "package.json": JSON.stringify({ private: true, scripts: { build: "site build" } }),
      "node_modules/site-tool/package.json": JSON.stringify({ name: "site-tool", bin: { site: "cli.js" } }),
      "node_modules/site-tool/index.js": "exports.build = () => {};",
      "node_modules/site-tool/index.d.ts": "export function useData(): void;",
    },
  },
  "a module that a tool generates from its source": {
    code: `
      import { data } from "./posts.data.js";
      data.length;`,
    files: { ...SITE, "posts.data.ts": "export declare const data: string[];" },
  },
  "any other module under that tool": {
    code: `
      import { data } from "./posts.js";
      «data».length;`,
    files: { ...SITE, "posts.ts": "export declare const data: string[];" },
    errors: ["missingValue"],
  },
});
