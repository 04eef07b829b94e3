import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const EXPORTED = "export declare enum «E» { A = 1 }";
const UNION = "export declare type E = 1;";
const OBJECT = "export const E = { A: 1 } as const;\nexport type E = (typeof E)[keyof typeof E];";
const notFixed = (files: Record<string, string>, more = {}) => ({
  code: EXPORTED,
  files,
  errors: [{ id: "notEmitted", suggest: { dropDeclare: "export enum E { A = 1 }", ...more } }],
});

testRule("no-lying-declare", {
  "real and const enums": "export enum A { X } export declare const enum B { X }",
  "local, and only a type": "export {}; declare enum E { A } let e: E.A;",
  "local, and guarded": "export {}; declare enum E { A } if (typeof E !== 'undefined') f(E.A);",
  "local, and named in globals": { code: "export {}; declare enum E { A } f(E.A);", globals: { E: "readonly" } },
  "local, and named in a comment": "/* global E */ export {}; declare enum E { A } f(E.A);",
  "exported from a compiled module": {
    code: "export declare /* why */ enum «E» {\n  // first\n  A = 'a', // one\n  B = -2,\n}",
    errors: [
      {
        id: "notEmitted",
        data: { name: "E", replacement: "a regular enum" },
        suggest: { toUnion: "export declare /* why */ type E =\n  // first\n  | 'a' // one\n  | -2;" },
      },
    ],
    output: "export /* why */ enum E {\n  // first\n  A = 'a', // one\n  B = -2,\n}",
  },
  ...Object.fromEntries(
    ['import("./main.js").then(Object.values)', "import(`./${name}.js`)", 'import.meta.glob("./*.ts")'].map((load) => [
      `in a module that ${load} may list`,
      notFixed({ "other.ts": `export {}; ${load};` }, { toUnion: UNION }),
    ]),
  ),
  "exported from a real namespace": {
    code: "export namespace N { export declare enum «E» { A, B } } f(N.E.A);",
    errors: ["notEmitted"],
    output: "export namespace N { export enum E { A, B } } f(N.E.A);",
  },
  "read through an import alias": {
    code: "export namespace N { export declare enum «E» { A } } import G = N.E; f(G.A);",
    errors: ["notEmitted"],
    output: "export namespace N { export enum E { A } } import G = N.E; f(G.A);",
  },
  ...Object.fromEntries(
    ["import G = N.E; f(G ?? 0);", "const G = N.E; f(G ?? 0);", "const use = (given = {}) => given; use(N.E);"].map(
      (test) => [
        `no fix where it is tested under another name: ${test}`,
        {
          code: `export namespace N { export declare enum «E» { A } } ${test}`,
          errors: [
            { id: "notEmitted", suggest: { dropDeclare: `export namespace N { export enum E { A } } ${test}` } },
          ],
        },
      ],
    ),
  ),
  "no fix where its own file reads it, which a host may answer": {
    code: "export declare enum «E» { A, B } export const b = () => E.B;",
    errors: [{ id: "notEmitted", suggest: { dropDeclare: "export enum E { A, B } export const b = () => E.B;" } }],
  },
  "no fix in a script's namespace, which a host may fill": {
    code: "namespace N { export declare enum «E» { A } } f(N.E.A);",
    compilerOptions: { moduleDetection: "legacy" },
    errors: [{ id: "notEmitted", suggest: { dropDeclare: "namespace N { export enum E { A } } f(N.E.A);" } }],
  },
  "a host's namespace that also declares other values":
    "declare namespace Host { class Player {} enum E { A } } f(Host.E.A);",
  "in an exported ambient namespace": { code: "export declare namespace N { enum «E» { A } }", errors: ["notEmitted"] },
  "local and read": {
    code: "export {}; declare enum «E» { A } f(E.A);",
    errors: [
      {
        id: "noProvider",
        data: { name: "E", global: "E", replacement: "a regular enum" },
        suggest: { dropDeclare: "export {}; enum E { A } f(E.A);" },
      },
    ],
  },
  "the declared half": {
    code: "export enum E { A } export declare enum «E» { B = 1 }",
    errors: ["declaredHalf"],
    output: "export enum E { A } export enum E { B = 1 }",
  },
  "a half that would take over a reverse entry": {
    code: "enum E { A = 1 } declare enum «E» { B = 1 }",
    errors: [{ id: "declaredHalf", suggest: { dropDeclare: "enum E { A = 1 } enum E { B = 1 }" } }],
  },
  "an augmentation": {
    files: { "e.ts": "export enum E { A }" },
    code: 'import "./e.js"; declare module "./e.js" { enum «E» { B = 1 } }',
    errors: ["declaredHalf"],
  },
  "an augmentation that the code fills in": {
    files: { "e.ts": "export enum E { A }" },
    code: `
      import { E } from "./e.js";
      declare module "./e.js" { enum E { B = 1 } }
      (E as any).B = 1;`,
  },
  "backed by export *": {
    files: library("exports.E = { A: 1 };", "export {};"),
    code: 'export * from "lib"; export declare enum E { A = 1 }',
  },
  "no fix where code tests for it": notFixed({ "use.ts": 'import { E as Maybe } from "./main.js"; f(Maybe ? 1 : 0);' }),
  "no fix where code lists the module": notFixed(
    { "use.ts": 'import * as all from "./main.js"; Object.values(all);' },
    { toUnion: UNION },
  ),
  "no fix that would count members nobody reads": {
    code: "export declare enum «E» { A }",
    errors: [{ id: "notEmitted", suggest: { dropDeclare: "export enum E { A }" } }],
  },
  "no real enum under erasableSyntaxOnly": {
    code: EXPORTED,
    compilerOptions: { erasableSyntaxOnly: true },
    errors: [
      {
        id: "notEmitted",
        data: { name: "E", replacement: "a constant object" },
        suggest: { toObject: OBJECT, toUnion: UNION },
      },
    ],
  },
  "no real enum where Node may strip the types": {
    code: EXPORTED,
    compilerOptions: { noEmit: true, allowImportingTsExtensions: true },
    errors: [{ id: "notEmitted", suggest: { toObject: OBJECT, toUnion: UNION } }],
  },
  "no real enum in verbatim CommonJS": {
    code: EXPORTED,
    compilerOptions: { verbatimModuleSyntax: true },
    errors: [{ id: "notEmitted", suggest: { toUnion: UNION } }],
  },
  "no real enum that would not compile": { code: "export declare enum «E» { A = 'a', B }", errors: ["notEmitted"] },
  "a union comes with its members written out": {
    code: `${EXPORTED} const a: E.A = E.A;`,
    errors: [
      {
        id: "notEmitted",
        suggest: { dropDeclare: "export enum E { A = 1 } const a: E.A = E.A;", toUnion: `${UNION} const a: 1 = 1;` },
      },
    ],
  },
  "the sibling has it": { file: "e.d.ts", files: { "e.js": "exports.E = {};" }, code: "export enum E { A }" },
  "the sibling lacks it": {
    file: "e.d.mts",
    files: { "e.mjs": "const E = {}; export const other = 1;" },
    code: "export enum «E» { A }",
    errors: [{ id: "lacking", data: { name: "E", hint: "", orElse: ", or export it there", files: "@/e.mjs" } }],
  },
  "exported as a type": { file: "e.d.ts", files: { "e.js": "" }, code: "declare enum E { A } export type { E };" },
  "no JavaScript, and not imported": { file: "e.d.ts", code: "export enum E { A }" },
  "no JavaScript, and only a type": {
    file: "e.d.ts",
    files: { "use.ts": 'import { E } from "./e.js"; let e: E.A;' },
    code: "export enum E { A }",
  },
  "no JavaScript, and read": {
    file: "e.d.ts",
    files: { "use.ts": 'import { E as Renamed } from "./e.js"; f(Renamed.A);' },
    code: "export enum «E» { A }",
    errors: ["noJavaScript"],
  },
  "the package's entry point lacks it": {
    file: "types/e.d.ts",
    files: {
      "package.json":
        '{ "name": "own", "exports": { "./sub": { "types": "./types/index.d.ts", "default": "./lib/sub.js" } } }',
      "types/index.d.ts": 'export * as ns from "./e.js";',
      "lib/sub.js": "exports.ns = {};",
    },
    code: "export enum «E» { A }",
    errors: [{ id: "lacking", data: { name: "E", hint: "", orElse: ", or export it there", files: "@/lib/sub.js" } }],
  },
  "typings for one format": {
    file: "types/index.d.mts",
    files: {
      "package.json": JSON.stringify({
        name: "own",
        exports: {
          import: { types: "./types/index.d.mts", default: "./a.mjs" },
          require: { types: "./types/index.d.ts", default: "./b.cjs" },
        },
      }),
      "types/index.d.ts": "export enum E { A }",
      "a.mjs": "export {};",
      "b.cjs": "exports.E = {};",
    },
    code: "export enum «E» { A }",
    errors: [{ id: "lacking", data: { name: "E", hint: "", orElse: ", or export it there", files: "@/a.mjs" } }],
  },
  "the package is not built": {
    file: "index.d.ts",
    files: { "package.json": '{ "name": "own", "main": "dist/index.js", "types": "index.d.ts" }' },
    code: "export enum E { A }",
  },
  "own typings for an installed package": {
    file: "shims.d.ts",
    files: { "node_modules/bare/index.js": "exports.Real = {};" },
    code: `
      declare module "bare" { enum Real { A } enum «E» { A } }
      declare module "virtual:x" { enum E { A } }`,
    errors: ["lacking"],
  },
  "no union where another file has members as types": {
    files: { "use.ts": 'import type { E as Renamed } from "./main.js"; type A = Renamed.A;' },
    code: EXPORTED,
    errors: ["notEmitted"],
    output: "export enum E { A = 1 }",
  },
  "a block that declares the package itself": {
    file: "typings/index.d.ts",
    files: {
      "package.json": '{ "name": "own", "main": "src/main.js", "types": "typings/index.d.ts" }',
      "src/main.js": "exports.Real = {};",
    },
    code: 'declare module "own" { enum Real { A } enum «E» { A } }',
    errors: [{ id: "lacking", data: { name: "E", hint: "", orElse: ", or export it there", files: "@/src/main.js" } }],
  },
});

const ALL = { options: { allValues: true } };
const SCRIPT = { "index.js": "exports.real = () => {}; exports.Real = class {}; exports.tools = { real() {} };" };

testRule("no-lying-declare", {
  "other values, by default": "export declare function run(): void;",
  "other values in a compiled module": {
    ...ALL,
    code: `
      export declare function «run»(): void;
      export declare class «A» {}
      export declare const «b»: 1;`,
    errors: ["valueNotEmitted"],
  },
  "other values that serve only as types": {
    ...ALL,
    code: `
      export declare class A {}
      export declare const shape: { a: 1 };
      export type Shape = typeof shape;`,
    files: { "use.ts": 'import { A as B } from "./main.js"; let b: B;' },
  },
  "an export that its own file reads from a global": {
    ...ALL,
    code: `
      export declare const VERSION: string;
      export declare function track(): void;
      export const show = () => [VERSION, track()];`,
  },
  "globals, and what may be missing": {
    ...ALL,
    code: `
      declare const VERSION: string;
      export declare let a: 1;
      export declare const b: 1 | undefined;`,
  },
  "typings that their JavaScript bears out": {
    ...ALL,
    file: "index.d.ts",
    code: `
      export function real(): void;
      export class Real {}
      export namespace types { interface A {} }`,
    files: SCRIPT,
  },
  "typings that promise more": {
    ...ALL,
    file: "index.d.ts",
    code: `
      export function «gone»(): void;
      export class Real { static «make»(): void }
      export namespace tools { function «gone»(): void }`,
    files: SCRIPT,
    errors: ["valueLacking"],
  },
  "a file with no export list, once": {
    ...ALL,
    file: "index.d.ts",
    code: "declare class «Base» {}\ndeclare class Other {}\nexport class Real extends Base {}\n",
    files: SCRIPT,
    errors: [
      {
        id: "implicitExports",
        suggest: {
          exportNothing:
            "declare class Base {}\ndeclare class Other {}\nexport class Real extends Base {}\nexport {};\n",
          exportAsTypes:
            "declare class Base {}\ndeclare class Other {}\nexport class Real extends Base {}\nexport type { Base, Other };\n",
        },
      },
    ],
  },
  "a namespace that only passes on types": {
    ...ALL,
    file: "index.d.ts",
    code: `
      import type { Element } from "./elements";
      export namespace JSX { export { Element } }`,
    files: { ...SCRIPT, "elements.d.ts": "export interface Element {}" },
  },
  "a source that types the script beside it": {
    ...ALL,
    code: "export declare function run(): void;",
    files: { "main.js": "export function run() {}" },
    compilerOptions: { noEmit: true },
  },
  "a source that types the platform files beside it": {
    ...ALL,
    code: "export declare function run(): void; export declare enum E { A }",
    files: { "main.ios.ts": "export function run() {} export enum E { A }" },
    compilerOptions: { noEmit: true },
  },
  "export = for a default export, with a hint for promisify": {
    ...ALL,
    file: "index.d.mts",
    code: `
      declare function api(): void;
      declare namespace api { function real(): void; function __promisify__(): void }
      export = api;`,
    files: { "index.mjs": "function api() {} api.real = () => {}; export default api;" },
  },
  "a missing namespace": {
    ...ALL,
    file: "index.d.ts",
    code: `
      export namespace «gone» { function a(): void }
      export namespace tools.«inner» { function a(): void }`,
    files: SCRIPT,
    errors: ["valueLacking"],
  },
  "a namespace with no export list, once": {
    ...ALL,
    file: "index.d.ts",
    code: "export = api;\ndeclare namespace api {\n  class «Base» {}\n  class Other {}\n  export class Real {}\n}",
    files: SCRIPT,
    errors: [
      {
        id: "implicitExports",
        suggest: {
          exportNothing:
            "export = api;\ndeclare namespace api {\n  class Base {}\n  class Other {}\n  export class Real {}\n  export {};\n}",
          exportAsTypes:
            "export = api;\ndeclare namespace api {\n  class Base {}\n  class Other {}\n  export class Real {}\n  export type { Base, Other };\n}",
        },
      },
    ],
  },
  "typings that the package.json names, beside a source of the same name": {
    ...ALL,
    file: "index.d.ts",
    code: "export function «gone»(): void;",
    files: {
      "package.json": '{ "main": "main.js", "types": "index.d.ts" }',
      "main.js": "exports.a = 1;",
      "index.ts": "",
    },
    errors: ["valueLacking"],
  },
  "a file with an export list": {
    ...ALL,
    file: "index.d.ts",
    code: "declare class Base {} export class Real extends Base {} export {};",
    files: SCRIPT,
  },
});
