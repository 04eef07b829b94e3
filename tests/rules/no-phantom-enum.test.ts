import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const files = library(
  "exports.Real = { A: 1 }; exports.ns = {}; exports.Client = class { static Kinds = exports.Real; };",
  `export enum Gone { A } export enum Valued { S = "s", N = -1 } export enum Real { A = 1, B } export const enum Inlined { A }
   export namespace ns { enum Inner { A } } export class Client { static Kinds: typeof Real }`,
);
const IMPORT = 'import { Client, Gone, Inlined, Real, Valued, ns } from "lib"; import * as lib from "lib";\n';
const EVIDENCE = "@/node_modules/lib/index.js does not have it";
const using = (code: string, id = "missingEnum") => ({ files, code: IMPORT + code, errors: [id] });
const suggesting = (code: string, output: string, id = "writeLiteral") => ({
  files,
  code: `import { Valued } from "lib"; ${code}`,
  errors: [{ id: "missingEnum", suggest: { [id]: output } }],
});
const UNSEEN = library("const all = { E: { A: 1 } }; module.exports = all;", "export enum E { A = 1 }");
const verbatim = { file: "main.mts", compilerOptions: { verbatimModuleSyntax: true }, errors: ["keptImport"] };
const GLOBAL = { "env.d.ts": "declare namespace Host { enum E { A } }" };

testRule("no-phantom-enum", {
  "what exists, types and inlined members": using(
    "f(Real.A, Inlined.A); let a: Gone.A; type K = keyof typeof Gone; interface I { [Valued.S]: 1 } enum Own { A = Valued.N }",
  ),
  "a shadowing name": using("(Gone: any) => Gone.A;"),
  "a missing enum": {
    files,
    code: `${IMPORT}«Gone».A;`,
    errors: [{ id: "missingEnum", data: { name: "Gone", evidence: EVIDENCE } }],
  },
  "a missing member": {
    files,
    code: `${IMPORT}Real.«B»;`,
    errors: [{ id: "missingMember", data: { name: "Real", member: "B", evidence: EVIDENCE } }],
  },
  "a member, however it is read": using(
    'Real[«"B"»]; const { A, «B» } = Real; const key = "B"; Real[«key»]; Client.Kinds.«B»;',
    "missingMember",
  ),
  "an enum, however it is reached": using(
    "lib.«Gone».A; ns.«Inner»?.A; (lib as any).«Gone».A; f(«Gone»); const { A } = «Gone»; «Gone»![n];",
  ),
  "aliases are reported where they are used": using(
    "import I = ns.Inner; «I».A; const { Gone: G } = lib; «G».A; const H = Gone; «H».A;",
  ),
  JSX: { ...using("<Tag kind={«Gone».A} />;"), file: "main.tsx" },
  "dynamic loads": {
    files,
    file: "main.mts",
    code: `(await import("lib")).«Gone».A; import("lib").then(({ Gone }) => «Gone».A); const [m] = await Promise.all([import("lib")]); m.«Gone».A;
           const r = require("lib") as typeof import("lib"); r.«Gone».A; let late; late = await import("lib"); late.«Gone».A;`,
    errors: ["missingEnum"],
  },
  "barrels and renames": {
    files: {
      ...files,
      "a.ts": 'export * from "./b.js";',
      "b.ts": 'import { Gone } from "lib"; export { Gone as Renamed }; export * as all from "lib";',
    },
    code: 'import { Renamed as R, all } from "./a.js"; «R».A; all.«Gone».A; all.Real.A;',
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
  guards:
    using(`if (typeof Gone !== "undefined") Gone.A; lib.Gone && lib.Gone.A; Gone?.A ?? 0; if ("B" in Real) Real.B; Real.B ?? 0;
    const has = typeof Gone === "object"; has ? Gone.A : 0; switch (typeof Gone) { case "object": Gone.A; } try { f(Gone.A); } catch {}
    function g() { if (f()) return; else if (!Gone) throw f(); return Gone.A; } class C { has = typeof Gone === "object"; m() { return this.has && Gone.A; } }`),
  "the wrong side of a guard": using('if (typeof Gone === "undefined") «Gone».A;'),
  "a guard on the enum does not cover a member": using('if (typeof Real !== "undefined") Real.«B»;', "missingMember"),
  "patched by the project": using("Object.assign(Real, { B: 2 }); Real.B;"),
  "patched in a loop": using("for (const each of [Real] as any[]) each[key] = 2; Real.B;"),
  "patched in a loop over a list": using("const all = [Real]; for (const each of all) each[key] = 2; Real.B;"),
  "patched in a callback": using("[Real].forEach((each) => Object.assign(each, more)); Real.B;"),
  "patched by a function of the project": {
    ...using('import { fill as complete } from "./fill.js"; complete(more, Real); Real.B;'),
    files: {
      ...files,
      "fill.ts": "export function fill(this: void, from: any, to: any) { for (const k in from) to[k] = from[k]; }",
    },
  },
  "patched by a function that is handed it in turn": using(
    "const put = (to: any) => { to[key] = 2; }; class C { fill(all: any[]) { for (const e of all) put(e); } } new C().fill([Real]); Real.B;",
  ),
  "a loop and a function that write to something else": using(
    "for (const each of [Real]) out[key] = each.A; function copy(to: any, from: any) { to[key] = from.A; } copy(out, Real); Real.«B»;",
    "missingMember",
  ),
  "patched through a field": using(
    "const gaps = [{ target: Real as any, key: f() }]; for (const gap of gaps) gap.target[gap.key] = 2; Real.B;",
  ),
  "patched through a Map": using("const all = new Map([[1, Real as any]]); all.get(1)[key] = 2; Real.B;"),
  "patched through a constructor": using(
    "class Mender { constructor(private to: any) {} mend() { this.to[key] = 2; } } new Mender(Real).mend(); Real.B;",
  ),
  "patched through the values of its module": using(
    "for (const each of Object.values(lib) as any[]) each[key] = 2; Real.B;",
  ),
  "patched through an imported list": {
    ...using('import { all } from "./all.js"; for (const each of all) each[key] = 2; Real.B;'),
    files: { ...files, "all.ts": 'import { Real as Kinds } from "lib"; export const all: any[] = [Kinds];' },
  },
  "handed on in a project that writes no computed key": using("f(Real); Real.«B»;", "missingMember"),
  "a guard from another file": {
    ...using('import { host, isThere } from "./probe.js"; if (host.hasIt) Gone.A; if (isThere()) Gone.A;'),
    files: {
      ...files,
      "probe.ts":
        'import { Gone } from "lib"; export const host = { hasIt: !!Gone }; export function isThere() { if (Gone === undefined) return false; return true; }',
    },
  },
  "a guard at every call": using('function read() { return Gone.A; } if (typeof Gone === "object") read();'),
  "a flag that tests something else": using(
    "const has = typeof Real === 'object'; const o = { has }; if (o.has) «Gone».A;",
  ),
  "a try block excuses what throws": using("try { f(); f(Gone.A); } catch (error) { f(error); }"),
  "but no undefined member": using("try { f(Real.«B»); } catch {}", "missingMember"),
  "nor an error that is thrown on, or comes later": using(
    "try { f(() => «Gone».A); } catch {} try { «Gone».A; } catch (error) { throw error; }",
  ),
  "patched by a set-up script": {
    ...using('import "./setup.js"; Real.B;'),
    files: { ...files, "setup.js": 'require("lib").Real.B = 2;' },
  },
  "patched by another entry point": {
    ...using('import { on } from "lib/more"; Real.B;'),
    files: { ...files, "node_modules/lib/more.js": 'require("./index.js").Real["b".toUpperCase()] = 2;' },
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
          evidence: "@/env.d.ts only declares it, and nothing provides the global Host",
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
  "a namespace that is merged with it":
    "export declare enum E { A } export namespace E { export const parse = f; } E.parse();",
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
        data: { name: "E", replacement: "a real enum", evidence: "@/e.ts only declares it, which emits no code" },
      },
    ],
  },
  "a style sheet makes no global": {
    files: { "app.d.ts": "declare enum E { A }", "app.css": "" },
    code: "f(«E».A);",
    errors: ["missingGlobal"],
  },
});
