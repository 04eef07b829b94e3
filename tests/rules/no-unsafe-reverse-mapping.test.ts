import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const ENUMS = 'export enum N { A, B } enum S { A = "a" } enum Mixed { A, B = "b" }\n';
const files = library(
  "exports.Plain = { A: 0 }; exports.Full = { A: 0, 0: 'A' }; exports.Both = { A: 'a', a: 'A' }; exports.Hidden = globalThis.make();",
  'export enum Plain { A } export enum Full { A } export enum Both { A = "a" } export enum Hidden { A } export function take(value: unknown): any;',
);
const IMPORT = 'import { Both, Full, Hidden, Plain, take } from "lib";\n';

const quiet = (code: string) => ({ files, code: IMPORT + ENUMS + code });
const reported = (code: string, id = "listsBoth") => ({
  ...quiet(code),
  file: "main.tsx",
  errors: [id],
  ignoresSuggestions: true,
});
const filtered = (code: string, names: string, numbers: string) => ({
  code: ENUMS + code,
  errors: [
    { id: "listsBoth", data: { name: "N" }, suggest: { addFilter: ENUMS + names, keepNumbers: ENUMS + numbers } },
  ],
});

const copied = (start: string, code: string) => ({
  files: { "package.json": JSON.stringify({ scripts: { start } }), "keys.ts": 'export enum Key { A = "a" }' },
  code: `import { Key } from "./keys"; enum Own { A = Key.A } ${code}`,
});

testRule("no-unsafe-reverse-mapping", {
  "a lookup that falls back on its key": 'enum S { A = "a" } const label = (s: S) => (S as any)[s] ?? s;',
  "a loop that counts, and is halved": "enum E { A } let count = 0; for (const _ in E) count++; f(count / 2);",
  "a string enum lists cleanly": quiet("f(Object.keys(S).length);"),
  "another Object": quiet("(Object: any) => Object.keys(N).length;"),
  filtered: quiet(`
    Object.keys(N).filter(take).join();
    Object.values(N).filter((v) => typeof v === "number").join();
    [...Object.keys(N)].map(Number).filter((n) => n >= 0).join();
    Object.keys(N).map(Number).filter(Boolean).join();
    Object.keys(N).filter((_, index) => index > 1).join();
    Object.values(N).flatMap((v) => (typeof v === "string" ? [v] : [])).join();
    const isName = (key: string) => isNaN(+key);
    f(Object.keys(N).filter(isName).length);`),
  "told apart in a loop": quiet(`
    for (const key in N) if (isNaN(+key)) alert(key);
    for (const [, v] of Object.entries(N)) { const isNumber = typeof v === "number"; if (isNumber) alert(v); }
    const keys = Object.keys(N);
    for (let i = 0; i < keys.length; i++) if (isNaN(+keys[i])) alert(keys[i]);
    for (const v of Object.values(N)) switch (v) { case N.A: alert(); }`),
  halved: quiet(`
    f(Object.keys(N).length / 2);
    const all = Object.values(N);
    const { floor } = Math;
    all.slice(all.length >> 1).join();
    f(all[floor((Math.random() * all.length) / 2)]);`),
  "a count that expects both": quiet(`
    f(Object.keys(N).length, 4);
    f(Object.keys(N).length === 2 * size);
    if (Object.keys(N).length > 0) f();
    const keys = Object.keys(N);
    f(keys[keys.length - 1], keys[2]);`),
  searched: quiet(`
    Object.values(N).includes(1);
    new Set(Object.values(N)).has(1);
    Object.keys(N)[Object.values(N).indexOf(1)];
    (wanted: any) => { for (const key in N) if ((N as any)[key] === wanted) return key; };
    (wanted: N) => Object.entries(N).filter(([, v]) => v === wanted).map(([key]) => key)[0];
    (n: number): n is N => Object.values(N).includes(n);
    (v: unknown): v is N => typeof v === "number" && Object.values(N).includes(v);
    (Object.values(N) as N[]).includes(1);`),
  copied: quiet(`
    Object.fromEntries(Object.entries(N).map(([k, v]) => [k.toLowerCase(), v]));
    const table: any = {};
    Object.keys(N).forEach((key) => { table[key.toLowerCase()] = (N as any)[key]; });
    Object.keys(N).reduce((all, key) => ({ ...all, [key]: 0 }), {});
    Object.values(N).reduce<number>((all, flag) => all | (flag as number), 0);`),
  "filtered further on": quiet(`
    const list = () => Object.keys(N);
    list().filter(take);
    const o = { allowed: Object.values(N) };
    o.allowed.includes(1);
    class C { get keys() { return Object.keys(N); } names = this.keys.filter((key) => isNaN(+key)); }
    let keys = Object.keys(N);
    keys = keys.filter(take);
    keys.join();
    const cut = Object.keys(N);
    cut.splice(0, 2);
    cut.join();
    const out = [];
    for (const key in N) out.push(key);
    out.filter(take).join();`),
  "out of sight": quiet(`
    take(Object.values(N));
    take(() => Object.keys(N));
    Object.keys(N).forEach(take);
    for (const key in N) take(key);
    export const all = Object.values(N);`),
  "a helper that chooses by the kind of enum": quiet(`
    function valuesOf(e: object) { const numbers = Object.values(e).filter((v) => typeof v === "number"); return numbers.length ? numbers : Object.values(e); }
    valuesOf(N).join();
    valuesOf(S).join();`),
  "a fixed position": quiet("const [first] = Object.values(N); f(first); f(Object.values(N)[0]);"),
  "a cast list that is handed to a library": reported("take(Object.values(«N») as N[]);"),
  "a cast list that is kept and handed over": reported(`
    const names = Object.keys(«N») as [keyof typeof N, ...(keyof typeof N)[]];
    f(take({ names }));`),
  "the first item of a cast list": reported(`
    export const names = Object.keys(«N») as (keyof typeof N)[];
    f(names[0]);`),
  "a cast list that is filtered before it is handed over": quiet(
    "take((Object.keys(N) as (keyof typeof N)[]).filter((key) => isNaN(Number(key))));",
  ),
  "a cast list that is only searched": quiet("export const all = Object.values(N) as N[]; f(all.includes(N.A));"),
  "a cast list that is cut in place": quiet("const all = Object.values(N) as N[]; all.splice(0, 2); take(all);"),
  "corrected by any spelling": {
    ...quiet(`
      const PER_MEMBER = 2;
      f(Object.keys(N).length / PER_MEMBER);
      f((Object.keys(N).length * 10) / 2);
      f(Object.keys(N).length - 2);
      const half = (n: number) => n * 0.5;
      f(half(Object.keys(N).length));
      let n = Object.keys(N).length;
      n /= 2;
      f(n);
      take(Object.keys(N).length, 2);`),
    typeErrors: [2554],
  },
  "a count that bounds its own list": quiet(`
    const keys = Object.keys(N);
    (i: number) => (i < keys.length ? keys[i] : "");
    const all = Object.values(N);
    f(new Set(all).size, all.length);
    for (let i = 0; i < Object.keys(N).length; i++) if (N[i] !== undefined) alert(N[i]);`),
  "a loop that keeps count, or ends early": quiet(`
    let seen = 0;
    for (const k in N) { if (seen++ < 2) continue; alert(k); }
    for (const k in N) { alert(k); if (take(0)) break; }
    for (const k in N) { try { alert(BigInt(k)); } catch {} }`),
  "items that add nothing": quiet(`
    const users: { n: N }[] = [];
    const out = [];
    for (const n of Object.values(N)) out.push(...users.filter((user) => user.n === n));
    out.join();
    Math.max(...Object.keys(N).map((key) => key.length));
    for (const [k, v] of Object.entries(N)) f((N as any)[v], k);`),
  "text that is data": quiet(
    'new RegExp(`^(${Object.keys(N).join("|")})$`); f(Object.keys(N).join() === Object.keys(Mixed).join());',
  ),
  "text that is parsed, or is a key": quiet(`
    JSON.parse(JSON.stringify(Object.entries(N)));
    const cache = new Map();
    cache.set(Object.keys(N).join(), 1);
    cache.get(Object.keys(N).join());`),
  "entries that may coincide": quiet(`
    alert(new Set(Object.values(N).map((v) => take(v))).size);
    const seen = new Set();
    for (const key in N) seen.add(take(key));
    alert(seen.size);`),
  "a replacer": quiet("JSON.stringify(Object.fromEntries(Object.entries(N)), take);"),
  "a list of exceptions that grows": quiet(`
    const hidden: unknown[] = ["x"];
    hidden.push("A", "B");
    Object.values(N).filter((v) => !hidden.includes(v)).join();`),
  "a helper that may change the list": quiet(`
    function prune(list: string[]) { if (take(0)) list.splice(0, 2); }
    const keys = Object.keys(N);
    prune(keys);
    keys.join();`),
  "an inner loop that may be empty": quiet("for (const v of Object.values(N)) for (const row of take(v)) alert(v);"),
  "an inner loop that is the same for each entry": reported(
    "for (const v of Object.values(«N»)) for (const row of take(0)) alert(v);",
  ),
  "items that a global gets": quiet(`
    for (const key in N) localStorage.removeItem(key);
    for (const key in N) f(key);
    for (const key in N) f(key in Full, take(key));
    for (const key in N) f(key in N, true);`),
  "lookups in a table that allow for the names": quiet(`
    const LABELS: any = { [N.A]: "a", [N.B]: "b" };
    Object.values(N).map((v) => LABELS[v]).join("");
    Object.values(N).map((v) => LABELS[v]).filter(Boolean).join();
    for (const v of Object.values(N)) LABELS[v]?.trim();
    const open: any = { [N.A]: "a" };
    take(open);
    for (const v of Object.values(N)) open[v].trim();`),
  "lookups in a table that fail for the names": reported(`
    const RUN: any = { [N.A]: () => 1, [N.B]: () => 2 };
    for (const v of Object.values(«N»)) RUN[v]();
    const LABELS: any = { [N.A]: "a", [N.B]: "b" };
    Object.values(«N»).map((v) => LABELS[v]).filter((label) => label !== "c").join();`),
  "a count as a size": reported(`
    const slots = new Array(Object.keys(«N»).length).fill(0);
    slots.join();
    Array.from({ length: Object.keys(«N»).length }, (_, i) => N[i]).join();
    const roomy = new Array(Object.keys(N).length).fill(0);
    roomy[N.A] = 1;`),
  "a count as a limit": reported(`
    (n: N) => alert(Math.min(n + 1, Object.keys(«N»).length - 1));
    (n: N) => alert(Math.min(n + 1, Object.keys(N).length / 2 - 1));`),
  "a count as a divisor": reported(
    "(done: number) => `${(done / Object.keys(«N»).length) * 100}%`; (done: number) => `${(done / Object.keys(N).length) * 2}`; `${2 / Object.keys(N).length}`;",
  ),
  "a Map or an accumulator that is filled": reported(`
    const tally = new Map();
    for (const v of Object.values(«N»)) tally.set(v, 0);
    alert(tally.size);
    const spare = new Map();
    for (const v of Object.values(N)) spare.set(v, 0);
    spare.get(N.A);
    alert(Object.keys(«N»).reduce((all, key) => ({ ...all, [key]: 0 }), {}));
    alert(Object.keys(«N»).reduce((all: any, key) => { all[key] = 0; return all; }, {}));`),
  "half of a string enum, to split it": quiet(`
    const all = Object.values(S);
    all.slice(Math.ceil(all.length / 2));
    (votes: number) => votes > all.length / 2;`),
  "a filter for numbers that expects none": quiet('take(Object.values(S).filter((v) => typeof v === "number"));'),
  "a helper is judged for each call": reported(`
    function list(e: object, numeric = false) { const all = Object.values(e); if (numeric) return all.filter((v) => typeof v === "number"); return all; }
    list(N, true).join();
    list(S).join();
    list(«N»).join();
    list(«N», false).join();`),
  "a helper whose choice is unknown": quiet(`
    function list(e: object) { switch (take(e)) { case 1: return []; } return Object.keys(e); }
    list(N).join();`),
  "filters and slices are worked out": reported(`
    Object.keys(«N»).slice(1).join();
    Object.keys(N).slice(2).join();
    const hidden = [N.A];
    Object.values(«N»).filter((v) => !hidden.includes(v as N)).join();
    (active: string) => Object.keys(«N»).map((key) => (key === active ? "on" : key)).join();`),
  "a count through a helper": reported(`
    const between = (low: number, high: number) => low + Math.floor(Math.random() * (high - low));
    f(between(0, Object.keys(«N»).length));`),
  "lists and tables that are filled": reported(`
    const rows: object[] = [];
    for (const key in «N») rows.push({ key });
    f(rows.length);
    const tally: any = {};
    for (const key in «N») tally[key] = 0;
    alert(tally);
    JSON.stringify(Object.fromEntries(Object.values(«N»).map((v) => [v, 0])));`),
  "a filter that drops 0": reported(
    `
    Object.values(«N»).filter(Number);
    enum Flag { None = 0, On = 1 }
    Object.values(Flag).filter(Number);`,
    "dropsZero",
  ),
  reportUnfiltered: {
    ...reported(
      `
      take(Object.values(«N»));
      take({ keys: Object.keys(«N») });
      for (const key in «N») take(key);
      take(Object.values(S));
      take(Object.keys(N).filter(take));
      take(Object.keys(N), (key: string) => isNaN(+key));
      take(Object.keys(Plain));`,
      "unfiltered",
    ),
    options: { reportUnfiltered: true },
    typeErrors: [2554],
  },
  "recursion ends": quiet(`
    const spin = (key: string): boolean => spin(key) || spin(key);
    Object.keys(N).filter(spin).join();
    const grow = (list: string[]): string[] => grow([...list]);
    grow(Object.keys(N));
    const up = (n: number): number => up(n + 1);
    up(Object.keys(N).length);`),
  "a helper's other callers": quiet(`
    const keysOf = (e: object) => Object.keys(e);
    keysOf(N).includes('A');
    keysOf(S).join();`),
  "exported, and filtered elsewhere": {
    files: { "use.ts": 'import { all as list } from "./main.js"; list.filter((v) => typeof v === "number").join();' },
    code: `${ENUMS}export const all = Object.values(N);`,
  },
  "exported, and shown elsewhere": {
    files: { "use.ts": 'import * as main from "./main.js"; main.all.join();' },
    code: `${ENUMS}export const all = Object.values(«N»);`,
    errors: ["listsBoth"],
    ignoresSuggestions: true,
  },
  counted: reported(`
    f(Object.keys(«N»).length);
    const count = Object.keys(«N»).length;
    for (let i = 0; i < Object.keys(«N»).length; i++) alert(N[i]);
    f(new Set(Object.values(«N»)).size);`),
  shown: reported(
    "`${Object.keys(«N»)}`; Object.values(«Mixed»).join(); Math.max(...(Object.values(«N») as any)); take(Object.keys(«N»).map((key) => <option>{key}</option>)); Object.keys(«Full»).join();",
  ),
  indexed: reported(`
    const all = Object.values(«N»);
    f(all[Math.floor(Math.random() * all.length)]);`),
  "tests that separate nothing": reported(`
    Object.keys(«N»).filter(Boolean).join();
    Object.values(«N»).filter((v) => v !== N.A && v).join();
    for (const key in «N») if (N.hasOwnProperty(key)) alert(key);
    for (const key in «N») { if (key === "A") continue; alert(key); }`),
  followed: reported(`
    class C { private a = Object.keys(«N»); b: string[]; constructor() { this.b = Object.keys(«N»); } get c() { return Object.keys(«N»); } show() { return this.a.join() + this.b.join() + this.c.join(); } }
    const show = (list: string[]) => list.join();
    show(Object.keys(«N»));
    const o = { list: Object.keys(«N») };
    const { list } = o;
    list.join();
    const made = () => Object.keys(«N»);
    made().join();
    const out: string[] = [];
    for (const key in «N») out.push(key);
    out.join();
    const Menu = ({ items }: { items: string[] }) => items.map((item) => <li>{item}</li>);
    <Menu items={Object.keys(«N»)} />;`),
  "a helper counts at the call": {
    ...quiet(`
      const sizeOf = (e: object) => Object.keys(e).length;
      f(sizeOf(«N»), sizeOf(S));`),
    errors: ["listsBoth"],
  },
  "claimed to hold one kind": reported(`
    export const a = Object.values(«N») as N[];
    export const b = Object.keys(«N») as Array<keyof typeof N>;
    export const c = Object.entries(«N») as [string, N][];
    (input: unknown): input is N => Object.values(«N»).includes(input as N);`),
  "a halved count of strings": reported("f(Object.keys(«S»).length / 2);", "halves"),
  "a filter for numbers among strings": reported(
    `
    Object.values(«S»).filter((v) => typeof v === "number");
    Object.keys(«S»).filter((key) => !isNaN(Number(key)));`,
    "keepsNumbers",
  ),
  "a filter for names among strings": quiet("Object.keys(S).filter((key) => isNaN(Number(key))).join();"),
  "in as a test of values": reported(
    `
    (text: string): text is S => text in «S»;
    (s: S) => s in «S»;
    (text: string) => (text in «S» ? (text as S) : S.A);`,
    "testsNames",
  ),
  "in as a test of names": quiet(`
    (text: string): text is keyof typeof S => text in S;
    (text: string) => text in S;
    (n: number): n is N => n in N;
    (text: string): text is Both => text in Both;`),
  "in, with the operand then used as a value": reported(
    `
    (args: any): S => (args.side in «S» ? args.side : S.A);
    (given: any) => { if (!(given in «S»)) throw given; const side: S = given; return side; };
    (text: string) => text in «S» && text === S.A;
    (text: string) => { if (text in «S») take(text as unknown as S); };`,
    "testsNames",
  ),
  "in, with the operand then used as a name": quiet(`
    (given: any): S => (given in S ? S[given as keyof typeof S] : S.A);
    (given: any): S => (given in S ? S.A : given);
    (given: any) => { if (given in S) take(given); };`),
  "an entry that is cast to the enum in a loop": reported(`
    for (const n of Object.values(«N»)) take(n as N);
    take(Object.values(«N»).map((n) => ({ value: n as N })));
    const LABELS: any = { [N.A]: "a" };
    Object.values(N).map((n) => LABELS[n as N]).filter(Boolean).join();
    take(Object.values(N).map((n) => n as N).filter((n) => typeof n === "number"));
    for (const n of Object.values(N)) if (typeof n === "number") take(n as N);`),
  "a position that is taken for the number": reported(
    `
    enum Floor { First = 1, Second }
    (name: string): Floor => Object.values(«Floor»).indexOf(name);
    (name: string) => Object.keys(«N»).indexOf(name) as N;
    (floor: Floor) => Object.values(«Floor»)[floor];
    (name: string): N => Object.values(N).indexOf(name);
    (n: N) => Object.values(N)[n];
    (name: string) => Object.values(Floor).indexOf(name) >= 0;`,
    "position",
  ),
  "a position in a sorted list": quiet(
    "enum Floor { First = 1, Second } (floor: Floor) => Object.values(Floor).sort()[floor];",
  ),
  "a list that is used after a call that gives a result": reported(
    "const keys = Object.keys(«N»); f(take(keys)); keys.join();",
  ),
  "what a namespace adds in another file": {
    files: { "s.ts": 'export enum S { A = "a" } export namespace S { export function parse() {} }' },
    code: 'import { S } from "./s"; Object.values(«S»).join();',
    errors: ["listsHelper"],
    ignoresSuggestions: true,
  },
  "what a merged namespace adds": reported(
    `
    namespace S { export const before: string = Object.values(S).join(); export function parse() {} }
    export namespace N { export const first = N.A; }
    Object.values(«S»).join();
    f(Object.keys(«S»).length);
    Object.keys(«N»).filter((key) => isNaN(Number(key))).join();`,
    "listsHelper",
  ),
  "a namespace's additions that are left out, or do no harm": quiet(`
    namespace S { export function parse() {} }
    Object.values(S).filter((v) => typeof v === "string").join();
    Object.keys(S).filter((key) => key !== "parse").join();
    (input: unknown): input is S => Object.values(S).includes(input as S);`),
  "the whole table is logged": {
    ...quiet(`
      console.log(Object.entries(N), Object.keys(N));
      console.log(JSON.stringify(Object.entries(N)));
      for (const [key, value] of Object.entries(N)) console.log(key, value);`),
  },
  "the members are logged one by one": reported(
    "for (const key in «N») console.log(key); console.log(Object.keys(«N»).length);",
  ),
  "a string that is copied from an import, under a compiler that sees one file": {
    ...copied("tsx main.ts", "Object.values(«Own»).join();"),
    errors: [{ id: "importedString", data: { name: "Own", extra: "A" } }],
  },
  "its reverse lookup works there": copied("tsx main.ts", "(own: Own) => (Own as any)[own];"),
  "the same string under tsc": copied("tsc && node main.js", "Object.values(Own).join();"),
  "filters for keys": filtered(
    "f(Object.keys(«N»).length);",
    "f(Object.keys(N).filter((key) => Number.isNaN(Number(key))).length);",
    "f(Object.keys(N).filter((key) => !Number.isNaN(Number(key))).length);",
  ),
  "filters for values": filtered(
    "Object.values(«N»).join();",
    'Object.values(N).filter((value) => typeof value === "string").join();',
    'Object.values(N).filter((value) => typeof value === "number").join();',
  ),
  "filters for entries": filtered(
    "Object.entries(«N»).map(String);",
    "Object.entries(N).filter(([key]) => Number.isNaN(Number(key))).map(String);",
    "Object.entries(N).filter(([key]) => !Number.isNaN(Number(key))).map(String);",
  ),
  "filters for a loop": filtered(
    "for (const k in «N») {\n  // each\n  alert(k);\n}",
    "for (const k in N) {\n  if (!Number.isNaN(Number(k))) continue;\n  // each\n  alert(k);\n}",
    "for (const k in N) {\n  if (Number.isNaN(Number(k))) continue;\n  // each\n  alert(k);\n}",
  ),
  "filters for a loop with no block": filtered(
    "for (const k in «N») alert(k);",
    "for (const k in N) { if (!Number.isNaN(Number(k))) continue; alert(k); }",
    "for (const k in N) { if (Number.isNaN(Number(k))) continue; alert(k); }",
  ),
  "mixed values have no simple filter": {
    code: `${ENUMS}Object.values(«Mixed»).join();`,
    errors: [{ id: "listsBoth", data: { name: "Mixed" } }],
  },
  "lookups that work": `${ENUMS}(n: N) => N[n]; (name: keyof typeof S) => S[name]; (text: string) => (S as any)[text]; (m: Mixed) => (Mixed as any)[m] ?? m;`,
  "a string member's value": {
    code: `${ENUMS}(s: S) => S[«s as unknown as "A"»]; (S as any)[«S.A»];`,
    errors: [{ id: "stringMember", data: { name: "S", member: "A" } }],
  },
  "the JavaScript decides": quiet(`
    Object.keys(Plain).length;
    Object.keys(Hidden).length;
    Full[Full.A];
    Hidden[Hidden.A];
    (Both as any)[Both.A];`),
  "a dependency's plain object": {
    ...quiet("(n: number) => Plain[«n»];"),
    errors: [{ id: "plainObject", data: { name: "Plain", files: "@/node_modules/lib/index.js" } }],
  },
  "names that a cast calls values": quiet("(Object.keys(S) as S[]).map((key) => (S as any)[key]);"),
  "in, with the operand then replaced": quiet(
    "(s: any): S => { if (s in S) { s = (S as any)[s]; return s; } return S.A; };",
  ),
  "a loop that logs the whole table": quiet("for (const key in N) console.log(key, N[key]);"),
});
