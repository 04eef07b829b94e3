import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const ENUMS = "export enum E { A, B, C } declare const e: E; declare const take: (value: unknown) => void;\n";
const LIBRARY = { files: library("", "export enum Kind { Old = 1, New = 2 }") };
/** "This condition will always return…" */
const ALWAYS_THE_SAME = 2845;

const quiet = (code: string) => ENUMS + code;
const reported = (id: string, code: string) => ({ code: ENUMS + code, errors: [id], ignoresSuggestions: true });
const suggested = (id: string, code: string, output: string, suggestion = "compareWithEach") => ({
  code: ENUMS + code,
  errors: [{ id, suggest: { [suggestion]: ENUMS + output } }],
});

testRule(
  "no-misleading-enum-condition",
  {
    "either of two": suggested("uncompared", "if (e === E.A || «E.B») f();", "if (e === E.A || e === E.B) f();"),
    "a member that `&&` picks, and that is only tested": quiet("const next = e === E.A && E.B; if (next) f();"),
    "neither of two": suggested("uncompared", "() => e !== E.A && «E.B»;", "() => e !== E.A && e !== E.B;"),
    "a chain is one mistake": suggested(
      "uncompared",
      "if (E.A === e || «E.B» || E.C) f();",
      "if (E.A === e || e === E.B || e === E.C) f();",
    ),
    "no suggestion that would repeat a call": {
      code: `${ENUMS}(next: () => E) => next() === E.A || «E.B»;`,
      errors: ["uncompared"],
    },
    "strict off": { ...reported("uncompared", "if (e === E.A || «E.B») f();"), compilerOptions: { strict: false } },
    "a const enum": reported("uncompared", "const enum K { A = 0, B = 1 } (k: K) => k === K.A || «K.B»;"),
    "a dependency's enum": {
      ...reported("uncompared", 'import { Kind } from "lib"; (k: Kind) => k === Kind.Old || «Kind.New»;'),
      ...LIBRARY,
    },
    "alternatives in a comparison": suggested(
      "alternatives",
      "() => e === («E.B» || E.C);",
      "() => e === E.B || e === E.C;",
    ),
    "alternatives in a comparison within a condition": suggested(
      "alternatives",
      "(ok: boolean) => ok || e !== («E.B» || E.C);",
      "(ok: boolean) => ok || (e !== E.B && e !== E.C);",
    ),
    "alternatives in a case": suggested(
      "alternatives",
      "switch (e) { case «E.B» || E.C: f(); }",
      "switch (e) { case E.B: case E.C: f(); }",
    ),
    "alternatives in a list": suggested("alternatives", "take([«E.B» || E.C]);", "take([E.B, E.C]);"),
    "alternatives among flags": suggested(
      "alternatives",
      "enum F { A = 1 << 0, B = 1 << 1 } take(«F.A» || F.B);",
      "enum F { A = 1 << 0, B = 1 << 1 } take(F.A | F.B);",
      "combineFlags",
    ),
    "a default that comes first": reported("alternatives", "take(«E.B» || e); take(«E.A» || e);"),
    "a member as the whole test": reported(
      "constant",
      "take(«E.B» ? 1 : 2); if («E.A») f(); take(!«E.B»); take(«E.B» && e); if (e || «E.B») f();",
    ),
    "members as values": quiet(`
      take(e || E.B);
      take(e || E.B || E.B);
      take(e === E.A && E.B);
      take((e === E.A && E.B) || E.C);
      take(e !== E.B && E.B);
      const next: E | false = e !== E.C && E.B;
      const maybe = e !== E.C && E.B;
      if (maybe) take(E[maybe]);`),
    "a guard on a dependency's member": {
      code: 'import { Kind } from "lib"; (k: Kind) => [k === (Kind.New || Kind.Old), Kind.New && k === Kind.New, Kind.New ? 1 : 2];',
      ...LIBRARY,
    },
    "a compile-time switch": quiet("const enum Debug { Trace = 0 } if (Debug.Trace) f();"),

    "`in` on a list": suggested("inList", "() => «e in [E.B, E.C]»;", "() => [E.B, E.C].includes(e);", "searchList"),
    "`in` on a list whose members are its positions": quiet("() => e in [E.B, E.A];"),
    "a bit test with 0": reported("zeroBit", "if («e & E.A») f(); take((«E.A & e») === E.A); take((«e & E.A») > 0);"),
    "other bit operations": quiet("if (e & E.B) f(); if (e & ~E.A) f(); take(e | E.A);"),
    "strings out of the alphabet's order": {
      code: 'enum S { Low = "low", High = "high" } export const rings = (s: S) => «s >= S.High»;',
      errors: [{ id: "stringOrder", data: { member: "S.High", value: '"high"', other: "S.Low", otherValue: '"low"' } }],
    },
    "numbers in strings": reported("stringOrder", 'enum V { Nine = "9", Ten = "10" } (v: V) => «v < V.Ten»;'),
    "strings in an order that works": quiet(`
      enum Abc { A = "a", B = "b" } enum Newest { B = "2024", A = "2023" } enum Chars { Z = "z", A = "a" }
      enum Last { B = "b", A = "a", Z = "z" }
      (abc: Abc, newest: Newest, char: string, last: Last) => [abc < Abc.B, newest > Newest.A, char >= Chars.A, last < Last.Z];`),
    "a member as an argument or an item": quiet("take(e !== E.A && E.B); take([e !== E.A && E.B].filter(Boolean));"),
    "neither of two, in a predicate": reported(
      "uncompared",
      "(all: E[]) => all.filter((one) => one !== E.A && «E.B»);",
    ),
    "`in` on a constant list": reported(
      "inList",
      'enum S { A = "a", B = "b" } const DONE = [S.B]; (s: S) => «s in DONE»;',
    ),
    "`in` on a table that members index": quiet("const NEXT = [E.B, E.C]; () => e in NEXT;"),
    "a range that the alphabet gets right": quiet(
      `enum Ch { A = "a", Z = "z", Zero = "0", Nine = "9" } (c: Ch) => c >= Ch.Zero && c <= Ch.Nine;`,
    ),
    "a range that it gets wrong": reported(
      "stringOrder",
      `enum S { L = "l", M = "m", H = "h" } (s: S) => s >= S.L && «s <= S.H»;`,
    ),
  },
  [ALWAYS_THE_SAME],
);
