import { files, IMPORT, using } from "../support/enum-library.js";
import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const EVIDENCE = "@/node_modules/lib/index.js does not export it";
const suggesting = (code: string, output: string, id = "writeLiteral") => ({
  files,
  code: `import { Valued } from "lib"; ${code}`,
  errors: [{ id: "missingEnum", suggest: { [id]: output } }],
});
const UNSEEN = library("const all = { E: { A: 1 } }; module.exports = all;", "export enum E { A = 1 }");
const verbatim = { file: "main.mts", compilerOptions: { verbatimModuleSyntax: true }, errors: ["keptImport"] };
const GLOBAL = { "env.d.ts": "declare namespace Host { enum E { A } }" };

const countedOn = (start: string, code: string) => ({
  files: { "package.json": JSON.stringify({ scripts: { start } }), "base.ts": "export enum Base { A = 7 }" },
  code: `import { Base } from "./base"; ${code}`,
});

testRule("no-phantom-enum", {
  "what exists, types and inlined members": using(`
    f(Real.A, Inlined.A);
    let a: Gone.A;
    type K = keyof typeof Gone;
    interface I { [Valued.S]: 1 }
    enum Own { A = Valued.N }`),
  "a shadowing name": using("(Gone: any) => Gone.A;"),
  "a missing enum": {
    files,
    code: `${IMPORT}«Gone».A;`,
    errors: [
      {
        id: "missingEnum",
        data: { name: "Gone", evidence: EVIDENCE, advice: "Use it only as a type, and write the literal value here" },
      },
    ],
  },
  "a package.json that does not parse": {
    files: { ...files, "package.json": "{,}" },
    code: `«»${IMPORT}Gone.A;`,
    errors: ["invalidPackageJson"],
  },
  "a missing member": {
    files,
    code: `${IMPORT}Real.«B»;`,
    errors: [
      {
        id: "missingMember",
        data: {
          name: "Real",
          member: "B",
          evidence: EVIDENCE.replace("export", "define"),
          advice: "Use another member, or write the literal value here",
        },
      },
    ],
  },
  "a member, however it is read": using(
    `
    Real[«"B"»];
    const { A, «B» } = Real;
    const key = "B";
    Real[«key»];
    Client.Kinds.«B»;`,
    "missingMember",
  ),
  "an enum, however it is reached": using(`
    lib.«Gone».A;
    ns.«Inner»?.A;
    (lib as any).«Gone».A;
    f(«Gone»);
    const { A } = «Gone»;
    «Gone»![n];`),
  "aliases are reported where they are used": using(`
    import I = ns.Inner;
    «I».A;
    const { Gone: G } = lib;
    «G».A;
    const H = Gone;
    «H».A;`),
  JSX: { ...using("<Tag kind={«Gone».A} />;"), file: "main.tsx" },
  "dynamic loads": {
    files,
    file: "main.mts",
    code: `
      (await import("lib")).«Gone».A;
      import("lib").then(({ Gone }) => «Gone».A);
      const [m] = await Promise.all([import("lib")]);
      m.«Gone».A;
      const r = require("lib") as typeof import("lib");
      r.«Gone».A;
      let late;
      late = await import("lib");
      late.«Gone».A;`,
    errors: ["missingEnum"],
  },
  "barrels and renames": {
    files: {
      ...files,
      "a.ts": 'export * from "./b.js";',
      "b.ts": 'import { Gone } from "lib"; export { Gone as Renamed }; export * as all from "lib";',
    },
    code: `
      import { Renamed as R, all } from "./a.js";
      «R».A;
      all.«Gone».A;
      all.Real.A;`,
    errors: ["missingEnum"],
  },
  "levels of export *, of which the nearer name counts": {
    files: {
      ...files,
      "a.ts": 'export * from "./b.js";',
      "b.ts": 'export * from "./a.js"; export * from "lib"; export enum Valued { S = "s" }',
    },
    code: 'import { Gone, Valued } from "./a.js"; «Gone».A; Valued.S;',
    errors: ["missingEnum"],
  },
  "two export * that offer one enum, of which the second has it": {
    files: {
      ...library("exports.other = 1;", 'export * from "./codes";'),
      "node_modules/lib/codes.js": "exports.Code = { A: 1 };",
      "node_modules/lib/codes.d.ts": "export enum Code { A = 1 }",
      "barrel.ts": 'export * from "lib"; export * from "lib/codes.js";',
    },
    code: 'import { Code } from "./barrel.js"; Code.A;',
  },
  "two export * that lead to the same import": {
    files: {
      ...files,
      "a.ts": 'export * from "lib";',
      "barrel.ts": 'export * from "./a.js"; export * from "lib";',
    },
    code: 'import { Gone } from "./barrel.js"; «Gone».A;',
    errors: ["missingEnum"],
  },
  "a namespace after export =": {
    files: library(
      "exports.Real = { A: 1 };",
      "declare namespace all { enum Real { A = 1 } enum Gone { A } } export = all;",
    ),
    code: `
      import all, { Gone, Real } from "lib";
      Real.A;
      all.Real.A;
      «Gone».A;
      all.«Gone».A;`,
    errors: ["missingEnum"],
  },
  "a package that two folders have in different versions": {
    files: {
      ...files,
      "old/node_modules/lib/package.json": "{}",
      "old/node_modules/lib/index.js": "exports.Other = { A: 1 };",
      "old/node_modules/lib/index.d.ts": "export enum Real { A = 1 }",
      "old/barrel.ts": 'export * from "lib";',
    },
    code: `
      import { Real } from "lib";
      import { Real as Old } from "./old/barrel.js";
      Real.A;
      «Old».A;`,
    errors: ["missingEnum"],
  },
  "default interop": {
    files,
    file: "main.mts",
    code: 'import lib from "lib"; lib.Real.A; lib.«Gone».A;',
    errors: ["missingEnum"],
  },
  "a re-export": {
    files,
    code: 'export { «Gone» as G, Real } from "lib"; export type { Valued } from "lib";',
    errors: [
      {
        id: "reExport",
        suggest: { exportType: 'export { type Gone as G, Real } from "lib"; export type { Valued } from "lib";' },
      },
    ],
  },
  "a const enum that is not inlined": {
    files,
    settings: { transpileOnly: true },
    code: `${IMPORT}f(«Inlined».A);`,
    errors: [{ id: "missingEnum", suggest: { writeLiteral: `${IMPORT.replace("Inlined, ", "")}f(0);` } }],
  },
  "a provided module": { ...using("Gone.A;"), settings: { provided: ["lib"] } },
  "a literal in a comparison": suggesting("x === «Valued».S;", 'import "lib"; x === "s";'),
  "a literal that must keep its type": suggesting(
    "const v: Valued.S = «Valued».S;",
    'import { type Valued } from "lib"; const v: Valued.S = "s" as Valued.S;',
  ),
  "a literal that needs parentheses": suggesting("f(1 -«Valued».N);", 'import "lib"; f(1 -(-1));'),
  "all reads of a missing enum go at once": suggesting(
    "f(«Valued».N, `${«Valued».S}`);",
    'import "lib"; f(-1, `${"s"}`);',
    "writeLiterals",
  ),
  "a name that Node cannot see": {
    files: UNSEEN,
    file: "main.mts",
    code: 'import { «E» } from "lib"; const e: E = E.A; f({ E });',
    errors: [
      {
        id: "unseenByNode",
        suggest: { defaultImport: 'import lib, { type E } from "lib"; const e: E = lib.E.A; f({ E: lib.E });' },
      },
    ],
  },
  "the same through a namespace": {
    files: UNSEEN,
    file: "main.mts",
    code: 'import * as all from "lib"; all.«E».A; all.default.E.A;',
    errors: ["unseenByNode"],
  },
  "a bundler sees it": {
    files: UNSEEN,
    file: "main.mts",
    compilerOptions: { noEmit: true },
    code: 'import { E } from "lib"; E.A;',
  },
  "so does require": { files: UNSEEN, code: 'import { E } from "lib"; E.A;' },
  "a const enum's re-export that is dropped": { files, file: "main.mts", code: 'export { Inlined } from "lib";' },
  "a const enum's re-export that is preserved": {
    files,
    file: "main.mts",
    compilerOptions: { preserveConstEnums: true },
    code: 'export { «Inlined» } from "lib";',
    errors: [{ id: "reExport", suggest: { exportType: 'export { type Inlined } from "lib";' } }],
  },
  "an import that type stripping keeps": {
    files,
    file: "main.mts",
    settings: { compiler: "strip" },
    code: 'import { «Gone» } from "lib"; let a: Gone;',
    errors: ["keptImport"],
    output: 'import { type Gone } from "lib"; let a: Gone;',
  },
  "a kept import of CommonJS, which a bundler lets pass": {
    files,
    compilerOptions: { verbatimModuleSyntax: true, module: "preserve", noEmit: true },
    code: 'import { Gone } from "lib"; let a: Gone;',
  },
  "a global of the project": {
    files: GLOBAL,
    code: "Host.«E».A;",
    errors: [
      {
        id: "missingGlobal",
        data: {
          name: "E",
          global: "Host",
          replacement: "an object in a source file",
          evidence: "@/env.d.ts only declares it, and nothing provides the global `Host`",
        },
      },
    ],
  },
  "a global that is switched off": {
    files: GLOBAL,
    globals: { Host: "off" },
    code: "Host.«E».A;",
    errors: ["missingGlobal"],
  },
  "a provided global": { files: GLOBAL, settings: { provided: ["Host"] }, code: "Host.E.A;" },
  "a global that the project assigns": {
    files: { ...GLOBAL, "setup.ts": "const g = globalThis as any; g.Host = f();" },
    code: "Host.E.A;",
  },
  "another object's property is no global": {
    files: GLOBAL,
    code: "const own: any = {}; own.Host = 1; Host.«E».A;",
    errors: ["missingGlobal"],
  },
  "a host's global": {
    files: { "node_modules/@types/host/index.d.ts": GLOBAL["env.d.ts"] },
    compilerOptions: { types: ["host"] },
    code: "Host.E.A;",
  },
  "a namespace that is merged with it": `
    export declare enum E { A }
    export namespace E { export const parse = f; }
    E.parse();`,
  "a kept import stays for its effects": {
    ...verbatim,
    files,
    code: 'import { «Gone» } from "lib"; let a: Gone;',
    output: 'import { type Gone } from "lib"; let a: Gone;',
  },
  "a kept import of a file that is not there goes": {
    ...verbatim,
    files: { "e.d.mts": "export enum E { A } export type T = 1;" },
    code: 'import { «E», type T } from "./e.mjs"; let a: E;',
    output: 'import type { E, T } from "./e.mjs"; let a: E;',
  },
  "an import that is dropped anyway": { files, code: 'import { Gone } from "lib"; let a: Gone;' },
  "an own declared enum": {
    files: { "e.ts": "export declare enum E { A }" },
    code: 'import { E } from "./e.js"; f(«E».A);',
    errors: [
      {
        id: "declaredOnly",
        data: {
          name: "E",
          replacement: "a regular enum",
          evidence: "@/e.ts only declares it, and `declare` emits no code",
        },
      },
    ],
  },
  "a style sheet makes no global": {
    files: { "app.d.ts": "declare enum E { A }", "app.css": "" },
    code: "f(«E».A);",
    errors: ["missingGlobal"],
  },
  "a member that counts on from an import, under a compiler that sees one file": {
    ...countedOn("tsx main.ts", "enum E { A = Base.A + 1, B, C, D = 9, F } f([E.A, E.«B», E.«C», E.F]);"),
    errors: [{ id: "lostMember", data: { member: "E.B", compiler: "tsx" } }, "lostMember"],
  },
  "a count from an import that goes through a constant and a member": {
    ...countedOn("tsx main.ts", "const start = Base.A; enum E { A = start, B = A + 1, C } f(E.«C»);"),
    errors: ["lostMember"],
  },
  "a count from a value in the same file": countedOn("tsx main.ts", "const start = 1; enum E { A = start, B } f(E.B);"),
  "a count from an import under tsc": countedOn("tsc && node main.js", "enum E { A = Base.A, B } f(E.B);"),
  "a count from an import where the build is unknown": countedOn("", "enum E { A = Base.A, B } f(E.B);"),
});
