import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const ENUMS = "export enum E { A, B, C } declare const e: E | undefined; declare const other: E;\n";

const quiet = (code: string) => ENUMS + code;
const reported = (code: string, id = "condition") => ({ code: ENUMS + code, errors: [id], ignoresSuggestions: true });
const suggested = (code: string, output: string, id = "condition", more: object = {}) => ({
  code: ENUMS + code,
  errors: [{ id, suggest: { [id === "fallback" ? "useNullish" : "compare"]: ENUMS + output } }],
  ...more,
});

testRule("no-falsy-enum-member", {
  "the message names the member": {
    ...reported("if («e») f();"),
    errors: [{ id: "condition", data: { member: "E.A", value: "0", missing: "undefined" } }],
  },
  "each kind of test": reported(`
    () => { while («e») f(); };
    () => { do f(); while («e»); };
    () => { for (; «e»; ) f(); };
    () => («e» ? 1 : 2);
    () => «e» && f();
    () => Boolean(«e»);
    (ready: boolean) => { if (ready && «e») f(); };
    (list: (E | undefined)[]) => list.filter((item) => «item»);
    (get: () => E | undefined, table: Record<string, E>, o?: { e: E }) => !«get()» || !«table.x» || !«o?.e»;
    <T extends E>(t?: T) => !«t»;`),
  "a string member that is empty": reported('enum S { Plain = "", Bold = "b" } (s?: S) => !«s»;'),
  "a const enum": reported("const enum K { A, B } (k?: K) => !«k»;"),
  "an enum of one member": reported("enum One { Only } (one?: One) => !«one»;"),
  "a dependency's enum": {
    ...reported('import { Level } from "lib"; (level?: Level) => !«level»;'),
    files: library("", "export enum Level { Low = 0, High = 1 }"),
  },
  "a dependency's enum whose values are not declared": {
    code: 'import { Level } from "lib"; (level?: Level) => !level;',
    files: library("", "export enum Level { Low, High }"),
  },
  "a fallback that comes before the member": reported("() => «e» || other || E.A;", "fallback"),

  "one report where a filter removes what `&&` has left": reported("[«e» && E[e]].filter(Boolean);"),
  "one report for a condition": reported("if («e» && other) f();"),

  "a test of presence": suggested("if («e») f();", "if (e !== undefined) f();"),
  "a test of absence": suggested("(n: E | null) => !«n»;", "(n: E | null) => n === null;"),
  "two negations": suggested("(n?: E | null) => !!«n»;", "(n?: E | null) => n != null;"),
  "a negation that is compared": suggested("(b: boolean) => b === !«e»;", "(b: boolean) => b === (e === undefined);"),
  "strict off": suggested("if («e») f();", "if (e != null) f();", "condition", { compilerOptions: { strict: false } }),
  "a default": suggested("() => «e» || E.B;", "() => e ?? E.B;", "fallback"),
  "an assigned default": suggested("(x?: E) => («x» ||= E.B);", "(x?: E) => (x ??= E.B);", "fallback"),
  "a filter": suggested(
    "(list: (E | undefined)[]) => list.filter(«Boolean»);",
    "(list: (E | undefined)[]) => list.filter((item) => item !== undefined);",
    "callback",
  ),
  "no suggestion where the test also rules out `false`": {
    code: `${ENUMS}(x: E | false) => «x» || E.B;`,
    errors: ["falsy"],
  },

  "no member is falsy": quiet('enum One { A = 1, B } enum S { A = "a" } (one?: One, s?: S) => one || s;'),
  "a member that stands for nothing or for success": quiet(`
    enum P { None, A } enum Q { KIND_UNSPECIFIED, A } enum R { NotSet, A } enum T { HTTPOk, A } enum U { A, Default = A, B }
    (p: P, q: Q, r: R, t: T, u: U) => [!p, !q, !r, !t, !u];`),
  "a word that only starts like one of those": reported("enum P { Normal, Offset } (p?: P) => !«p»;"),
  flags: quiet(`
    enum Shifted { Clean = 0, A = 1 << 0, B = 1 << 1 } enum Plain { Clean = 0, A = 1, B = 2, C = 4 }
    (shifted: Shifted, plain: Plain) => [!shifted, !plain];`),
  "a sequence that happens to hold 1, 2 and 4": reported(
    "enum P { A = 0, B = 1, C = 2, D = 3, F = 4 } (p?: P) => !«p»;",
  ),
  "the same outcome": quiet(`
    const FIRST = E.A;
    const DEFAULTS: { e: E } = { e: E.A };
    () => [e || E.A, e || 0, e || FIRST, e || DEFAULTS.e, e ? e : 0, e ? E[e] : E[E.A]];
    (x?: E) => { if (!x) x = E.A; };
    (x?: E) => { x ||= E.A; };
    (x?: E) => { if (x) return x; return E.A; };
    (x?: E) => { let chosen = E.A; if (x) chosen = x; return chosen; };
    class C { e = E.A; constructor(x?: E) { if (x) this.e = x; } }`),
  "a 0 that is not the member": reported("() => («e» ? 1 : 0);"),
  "a setter that cannot go back to the member": reported("class C { e = E.A; set(x?: E) { if («x») this.e = x; } }"),
  "a test that decides nothing for the member": quiet(`
    () => e && e === E.B;
    () => e && (e === E.B || e === E.C) && f();
    () => !e || e !== E.C;
    () => e && e >= E.B;
    () => e && [E.B, E.C].includes(e);`),
  "a further test that the member would pass": reported("() => «e» && e !== E.C; () => «e» && e === other;"),
  "another test has dealt with it": quiet(`
    () => (e || e === E.A ? 1 : 2);
    () => { if (e === E.A) return; if (e) f(); };
    (get: () => E) => { if (get() === E.A) return; if (get()) f(); };
    () => { if (e) f(); else if (e === E.A) f(); };`),
  "what is no truthiness test": quiet("() => [e ?? E.B, e === undefined, Math.random() > 0 && e, (e as any) || 1];"),
  "another Boolean": quiet("(list: E[], Boolean: (e: E) => boolean) => list.filter(Boolean);"),
  "no suggestion where the value is never missing, or may be NaN": {
    code: `${ENUMS}() => («other» ? 1 : -1); (text: string) => «(Number(text) as E | undefined)» || E.B;`,
    errors: ["falsy"],
  },
  "no suggestion for a default behind `&&`": {
    code: `${ENUMS}(o?: { e?: E }) => (o && «o.e») || E.B;`,
    errors: ["fallback"],
  },
  "branches that end alike for the member": quiet(`
    class Defaults { static readonly first = E.A; }
    const SEVERE = new Set([E.B, E.C]);
    () => [e || Defaults.first, e || e === 0, e && SEVERE.has(e)];
    () => { if (!e) return false; return e === E.C; };
    () => { if (e) { if (e > E.B) f(); } };
    () => { if (e) switch (e) { case E.B: f(); } };`),
  "a default case that the member is kept from": reported(
    "() => { if («e») switch (e) { case E.B: break; default: f(); } };",
  ),
});
