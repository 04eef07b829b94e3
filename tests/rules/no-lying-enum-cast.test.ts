import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const ENUMS = `export enum S { Draft = "draft", Live = "live" } enum N { A, B }
declare const text: string; declare const take: (value: unknown) => void;\n`;

const quiet = (code: string) => ENUMS + code;
const reported = (id: string, code: string) => ({ code: ENUMS + code, errors: [id], ignoresSuggestions: true });
const suggested = (id: string, code: string, suggestion: string, output: string) => ({
  code: ENUMS + code,
  errors: [{ id, suggest: { [suggestion]: ENUMS + output } }],
});

testRule("no-lying-enum-cast", {
  "an enum with no members, which serves as a brand": quiet("enum Id {} take(5 as Id);"),
  "a lookup by a string member, which gives no name": quiet("(s: S) => N[s as never] as unknown as N;"),
  "the keys": suggested("name", "take(«Object.keys(S) as S[]»);", "listValues", "take(Object.values(S) as S[]);"),
  "a name": suggested("name", "(k: keyof typeof S) => «k as S»;", "lookUp", "(k: keyof typeof S) => S[k];"),
  "each key in a callback": suggested(
    "name",
    "Object.keys(S).forEach((k) => take(«k as S»));",
    "lookUp",
    "Object.keys(S).forEach((k) => take(S[k as keyof typeof S]));",
  ),
  "other ways to the names": reported(
    "name",
    `
    const names = Object.keys(S).sort();
    take(«names as ReadonlyArray<S>»);
    for (const k in S) take(«<S>k»);
    for (const [k] of Object.entries(S)) take(«k as S | undefined»);
    (n: N) => «N[n] as unknown as N»;
    (labels: Record<S, string>) => Object.keys(S).map((k) => labels[«k as S»]);`,
  ),
  "one name that is not its value": {
    code: 'enum E { A = "A", B = "b" } export const all = «Object.keys(E) as E[]»;',
    errors: [{ id: "name", data: { name: "E", text: '"B"' } }],
    ignoresSuggestions: true,
  },
  "names that are values, or may be": quiet(`
    enum Same { A = "A", B = "B" } enum Most { A = "A", B = "b" }
    take(Object.keys(Same) as Same[]);
    (n: N) => N[n] as Same;
    take(Object.keys(Most).filter(take) as Most[]);
    for (const k in Most) if (k !== "B") take(k as Most);
    for (let k in S) { k = k.toLowerCase(); take(k as S); }
    take(Object.keys(S).map((k) => k.toLowerCase()) as S[]);
    take(Object.keys(S).map((k) => (S as any)[k as S]));`),

  text: suggested("text", "take(«text as unknown as N»);", "convert", "take(Number(text) as N);"),
  "the keys of a table": suggested(
    "text",
    "(table: Record<N, 1>) => («Object.keys(table) as unknown as N[]»).includes(N.A);",
    "convert",
    "(table: Record<N, 1>) => (Object.keys(table).map(Number) as N[]).includes(N.A);",
  ),
  "text that is used as a member": reported(
    "text",
    `
    const n = «text as any as N»;
    take(n === N.A);
    switch («text as unknown as N») { case N.A: }`,
  ),
  "text that is only a key, or converted": quiet(`
    (table: Record<N, 1>) => (Object.keys(table) as unknown as N[]).map((n) => table[n]);
    const n = text as unknown as N;
    take([N[n], \`\${n}\`, Number(n), n == N.A]);`),
  "a lookup by name, which the compiler takes for text": quiet(`
    take(N[text as any] as unknown as N);
    const found = N[text as any];
    take(found as unknown as N);
    take(Object.keys(N).map((k) => N[k as any]) as unknown as N[]);`),

  "a literal in another case": suggested("literal", 'take(«"LIVE" as S»);', "writeMember", "take(S.Live);"),
  "a misspelt literal": suggested("literal", 'take(«"darft" as S»);', "writeMember", "take(S.Draft);"),
  "a literal like no member": { code: `${ENUMS}take(«"gone" as S»); take(«7 as unknown as N»);`, errors: ["literal"] },
  "no suggestion where only the type is imported": {
    code: 'import type { S } from "./s.js"; export const s = «"LIVE" as S»;',
    files: { "s.ts": 'export enum S { Live = "live" }' },
    errors: ["literal"],
  },
  "literals that are meant": quiet(`
    enum F { A = 1 << 0, B = 1 << 1 }
    take(["live" as S, "" as S, -1 as unknown as N, 3 as F]);
    (s: "live" | "gone") => s as S;`),
  "a value that is newer than a dependency's typings": {
    code: 'import { Plan } from "lib"; export const plans = ["team" as Plan, «"FREE" as Plan»];',
    files: library("", 'export enum Plan { Free = "free" }'),
    errors: ["literal"],
    ignoresSuggestions: true,
  },

  "another enum with other values": {
    code: `${ENUMS}const enum Swapped { B, A } (n: N) => «n as unknown as Swapped»;`,
    errors: [{ id: "otherEnum", data: { member: "N.A", value: "0", namesake: "Swapped.A", otherValue: "1" } }],
  },
  "another enum that agrees, or a cast that narrows": quiet(`
    enum Wider { A, B, C } enum Swapped { B, A }
    (n: N, either: N | Swapped, any: any, number: number) => [n as unknown as Wider, either as N, any as N, number as N, text as S];`),

  "a test file": { code: `${ENUMS}take("gone" as S);`, file: "main.spec.ts" },
  "a helper in a folder of tests": { code: `${ENUMS}take("gone" as S);`, file: "test/helper.ts" },
  "keys that are converted or counted": quiet(`
    (table: Record<N, 1>) => (Object.keys(table) as unknown as N[]).map(Number);
    (table: Record<N, 1>) => table.hasOwnProperty(text as unknown as N);
    take((Object.keys(S) as S[]).length);`),
  "one key": reported("name", "take(«Object.keys(S)[0] as S»); take(«Object.keys(S).find(take) as S»);"),
  "no suggestion for text that may be missing, or a name": {
    code: `${ENUMS}(q: string | null) => («q as unknown as N») ?? N.B; take(«Object.keys(N).filter(take) as unknown as N[]»);`,
    errors: ["text"],
  },
  "a listing that has its own report": quiet("export const all = Object.keys(N) as unknown as N[];"),
});
