import { files, using } from "../support/enum-library.js";
import { testRule } from "../support/rule-cases.js";

testRule("no-phantom-enum", {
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
  "patched by a set-up script": {
    ...using('import "./setup.js"; Real.B;'),
    files: { ...files, "setup.js": 'require("lib").Real.B = 2;' },
  },
  "patched by another entry point": {
    ...using('import { on } from "lib/more"; Real.B;'),
    files: { ...files, "node_modules/lib/more.js": 'require("./index.js").Real["b".toUpperCase()] = 2;' },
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
    "const addTo = (to: object, at: number) => Object.keys(to)[at]; addTo(Real, 0); Real.«B»;",
    "missingMember",
  ),
  "a global that a test runner stubs": 'export {}; declare enum E { A } vi.stubGlobal("E", {}); f(E.A);',
});
