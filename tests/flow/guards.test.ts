import { files, using } from "../support/enum-library.js";
import { testRule } from "../support/rule-cases.js";

testRule("no-phantom-enum", {
  "a test with typeof": using('if (typeof Gone !== "undefined") Gone.A;'),
  "a test with &&": using("lib.Gone && lib.Gone.A;"),
  "an optional chain": using("Gone?.A ?? 0;"),
  "a test of a member with in": using('if ("B" in Real) Real.B;'),
  "a fallback for a member": using("Real.B ?? 0;"),
  "a conversion to a boolean": using("f(Boolean(Real.B));"),
  "the message of an assertion": using(
    "declare function ok(value: unknown, message: number): asserts value; ok(f(), Real.«B»);",
    "missingMember",
  ),
  "a fallback after null": using('const found: unknown = Gone ?? null; if ((found ?? "none") !== "none") Gone.A;'),
  "the start of a loop, before its guard": using('for (let a = «Gone».A; typeof Gone === "object"; ) f(a);'),
  "a flag": using(`
    const has = typeof Gone === "object";
    has ? Gone.A : 0;`),
  "a switch on its type": using('switch (typeof Gone) { case "object": Gone.A; }'),
  "an empty catch": using("try { f(Gone.A); } catch {}"),
  "an earlier throw in an else branch": using(`
    function g() {
      if (f()) return;
      else if (!Gone) throw f();
      return Gone.A;
    }`),
  "a flag in a field": using(`
    class C {
      has = typeof Gone === "object";
      m() { return this.has && Gone.A; }
    }`),
  "the wrong side of a guard": { ...using('if (typeof Gone === "undefined") «Gone».A;'), typeErrors: [2339] },
  "a guard on the enum does not cover a member": using('if (typeof Real !== "undefined") Real.«B»;', "missingMember"),
  "a guard from another file": {
    ...using(`
      import { host, isThere } from "./probe.js";
      if (host.hasIt) Gone.A;
      if (isThere()) Gone.A;`),
    files: {
      ...files,
      "probe.ts":
        'import { Gone } from "lib"; export const host = { hasIt: !!Gone }; export function isThere() { if (Gone === undefined) return false; return true; }',
    },
  },
  "a guard at every call": using(`
    function read() { return Gone.A; }
    if (typeof Gone === "object") read();`),
  "a default that every call overrides": using(`
    function g(a: number, b = Gone.A) {}
    g(1, 2);
    class C { constructor(b = Gone.A) {} }
    new C(0);`),
  "a default that a call takes": using(`
    function g(b = «Gone».A) {}
    g(1);
    g();
    const h = (b = «Gone».A) => b;
    h(undefined);
    export function i(b = «Gone».A) {}`),
  "a flag that tests something else": using(`
    const has = typeof Real === 'object';
    const o = { has };
    if (o.has) «Gone».A;`),
  "a try block excuses what throws": using("try { f(); f(Gone.A); } catch { f(); }"),
  "a catch that logs the error": using("try { f(«Gone».A); } catch (error) { f(error); }"),
  "a catch that returns or logs the error": using(`
    function g() {
      try { return «Gone».A; }
      catch (error) { if (f()) return error; f(error); }
    }`),
  "a catch that turns the error into a failure": using(`
    function handle() {
      try { return { code: 200, body: «Gone».A }; }
      catch (error) { const text = error instanceof Error ? error.message : ""; return { code: 500, text }; }
    }`),
  "a catch that lets only other errors through": using(`
    try { f(Gone.A); }
    catch (error) { const isExpected = error instanceof TypeError; if (!isExpected) throw error; }`),
  "a catch that logs only other errors": using(`
    function read() {
      try { return Gone.A; }
      catch (error) { if (error instanceof TypeError) return 0; f(error); }
    }`),
  "a promise whose error is logged": using("Promise.resolve().then(() => «Gone».A).catch(console.error);"),
  "but no undefined member": using("try { f(Real.«B»); } catch {}", "missingMember"),
  "nor an error that is thrown on, or comes later": using(`
    try { f(() => «Gone».A); } catch {}
    try { «Gone».A; } catch (error) { throw error; }`),
  "a call that never returns": using(`
    declare const stop: () => never;
    function g() { if (!Gone) stop(); Gone.A; }`),
  "a function that only throws": using(`
    function stop() { throw f(); }
    function g() { if (!Gone) stop(); Gone.A; }`),
  "a call that returns, whatever its name": using("function failHard() {} if (!Gone) failHard(); «Gone».A;"),
  "an assertion": using(`
    declare function need(text: string, ok: unknown): asserts ok;
    need('', Gone);
    Gone.A;`),
  "a helper that throws on a test": using(`
    function need(ok: boolean) { if (!ok) throw f(); }
    need(!!Gone);
    Gone.A;`),
  "a helper that only returns on a test": using("function ensure() { if (!Gone) return; } ensure(); «Gone».A;"),
  "a branch whose every path leaves": using("function g() { if (!Gone) { if (f()) throw f(); else return; } Gone.A; }"),
  "a switch that leaves": using('function g() { switch (typeof Gone) { case "undefined": return; } Gone.A; }'),
  "the first label of a switch on the module": using(
    "switch (lib.version as unknown) { default: Gone.A; case «Gone».A: Gone.A; }",
  ),
  "a later label": {
    ...using(`
      switch (true) { case !Gone: break; case f(Gone.A): }
      switch (lib.version as unknown) { case "1": break; case Gone.A: }`),
    typeErrors: [2678],
  },
  "an attempt that leaves": using("function g() { try { f(Gone.A); } catch { return; } Gone.A; }"),
  "an exit that is never taken": { ...using("function g() { if (Gone) return; «Gone».A; }"), typeErrors: [2339] },
  "a call on the wrong branch": using("function g() { «Gone».A; } if (!Gone) g();"),
  "one call of two that is not guarded": using("function g() { «Gone».A; } if (Gone) g(); g();"),
  "a function that calls itself": using("function g() { Gone.A; g(); } if (Gone) g();"),
  "a class that is only made under a guard": using("class C { a = Gone.A; m() { Gone.A; } } f(Gone && new C());"),
  "a test of the version": using(`
    const major = parseInt(lib.version);
    if (major >= 2) f(Gone.A, Real.B);`),
  "a comparison with another member": using("if (f() === Real.A) Real.«B»;", "missingMember"),
  "a flag that comes through a parameter": using(`
    function g({ has }: { has: boolean }) { if (has) Gone.A; }
    g({ has: !!Gone });`),
  "a flag that is set later": using(`
    const state = { has: false };
    if (Gone) state.has = true;
    if (state.has) Gone.A;`),
  "a flag that a callback works out": using("const has = computed(() => !!Gone); if (has.value) Gone.A;"),
  "a callback that is handed over with a test": using(`
    test.runIf(Gone)('a', () => Gone.A);
    f({ off: !Gone, run: () => Gone.A });`),
  "a handler of a disabled element": {
    ...using("<button disabled={!Gone} onClick={() => Gone.A} />;"),
    file: "main.tsx",
  },
  "a file that is only loaded under a guard": {
    ...using("export const a = Gone.A;"),
    files: { ...files, "start.ts": 'import * as lib from "lib"; if ("Gone" in lib) void import("./main.js");' },
  },
  "a callback that a helper runs under a guard": using(`
    function since(major: number, run: () => void) { if (parseInt(lib.version) >= major) run(); }
    since(2, () => Gone.A);`),
  "a callback that a helper always runs": using(`
    function now(run: () => void) { if (f()) run(); }
    now(() => «Gone».A);`),
  "a callback that a helper tries": using(`
    function attempt(run: () => void) { try { run(); } catch {} }
    attempt(() => Gone.A);
    try { [1].map(() => Gone.A); } catch {}`),
  "a fallback some calls up": using("const a = () => Gone.A; const b = () => a(); try { b(); } catch {}"),
  "a failure that is only logged some calls up": using(`
    const a = () => «Gone».A;
    const b = () => a();
    try { b(); } catch (error) { f(error); }`),
  "a promise's second handler": using("Promise.resolve().then(() => Gone.A).then(f, () => 0);"),
  "a member that a helper falls back from": using(`
    const or = (value: unknown, other: unknown) => (value === undefined ? other : value);
    f(or(Real.B, 0));`),
  "a member that is kept, and used under a guard": using('const b = Real.B; if (lib.version > "2") f(b);'),
  "the rest of an optional chain": using("const maybe: any = Gone && f(); maybe?.use(Gone.A);"),
  "a spread over defaults": using("f({ A: 0, ...(Gone as object) }, { id: 0, ...«Gone» });"),
  "a logical assignment": using("let has: unknown = !!Gone; has &&= Gone.A;"),
  "a value that is made on first use": using(`
    let made: unknown;
    function get() { if (!made) made = «Gone».A; return made; }`),
  "a list of features": using(`
    const has: string[] = [];
    if (Gone) has.push("new");
    if (has.includes("new")) Gone.A;`),
  "a table by version": using(`
    const ways: any = { 1: () => 0, 2: () => Gone.A };
    ways[lib.version]();`),
  "a loop over what may be missing": using("for (const key in Gone ?? {}) f(Gone.A);"),
  "a check in a constructor": using("class C { constructor() { if (!Gone) throw f(); } read() { return Gone.A; } }"),
  "a check in a call that gives a value": using(`
    function need(value: unknown) { if (!value) throw f(); return 1; }
    const one = need(Gone);
    Gone.A;`),
  "a method beside a predicate": using(`
    interface Way { fits(): boolean; run(): void }
    const a: Way = { fits: () => !!Gone, run() { Gone.A; } };
    class B implements Way { fits() { return !!Gone; } run() { Gone.A; } }`),
  "a catch that ends the program": using("declare function exit(): never; try { «Gone».A; } catch { exit(); }"),
  "a decorator of a declared field": {
    ...using("class C { @f(«Gone».A) declare a: 1; }"),
    compilerOptions: { experimentalDecorators: true },
  },
});

const SHOP = {
  "node_modules/shop/index.js": "exports.ready = true;",
  "node_modules/shop/index.d.ts": `
    export declare enum Reason { Funds = "funds" }
    export declare const version: string;
    export declare const LIMIT: number;
    export declare function charge(cents: number | { cents: number; most: number }): { failed: boolean };
    export declare function latestOrder(): Promise<{ failed: boolean }>;
    export declare function supports(feature: string): boolean;
    export declare function on(event: string, listener: (failed: boolean) => void): void;
    export declare class Client { constructor(key: string); ready: boolean; refund(): void }`,
};

function shopping(code: string) {
  return {
    code: `import * as shop from "shop";\nimport { Reason } from "shop";\n${code}`,
    files: SHOP,
    ...(code.includes("«") && { errors: ["missingEnum"], ignoresSuggestions: true }),
  };
}

testRule("no-phantom-enum", {
  "what the package computes from an argument": shopping(`
    function pay(cents: number) { return shop.charge(cents).failed && «Reason».Funds; }
    pay(0);`),
  "the same in a helper that throws": shopping(`
    function ensurePaid(cents: number) { if (shop.charge(cents).failed) throw new Error(); }
    export function pay(cents: number) { ensurePaid(cents); return «Reason».Funds; }`),
  "data among the options of a call": shopping(`
    export const pay = (cents: number) => shop.charge({ cents, most: shop.LIMIT }).failed && «Reason».Funds;`),
  "data that is compared with a constant of the package": shopping(`
    function pay(cents: number) { return cents > shop.LIMIT && «Reason».Funds; }
    pay(5);`),
  "data from the platform": shopping("if (shop.charge(Date.now()).failed) «Reason».Funds;"),
  "a record that the package fetches": shopping(`
    export async function show() { return (await shop.latestOrder()).failed && «Reason».Funds; }`),
  "what the package passes to a listener": shopping('shop.on("paid", (failed) => failed && «Reason».Funds);'),
  "the state of an instance": shopping(
    "export const open = (key: string) => new shop.Client(key).ready && «Reason».Funds;",
  ),
  "a test of the class of an error": shopping(`
    export const reasonOf = (error: unknown) => error instanceof shop.Client && «Reason».Funds;`),
  "a string that is spelled like the name": shopping(`
    export const parse = (text: string) => (text === "Reason" || text.startsWith("Reason")) && «Reason».Funds;`),
  "a question to the package about itself": shopping('if (shop.supports("reasons")) Reason.Funds;'),
  "a test of a method of an instance": shopping(`
    export const byType = (client: shop.Client) => typeof client.refund === "function" && Reason.Funds;
    export const byKey = (client: shop.Client) => "refund" in client && Reason.Funds;`),
  "a flag that joins the version with data": shopping(`
    export function show(verbose: boolean) {
      const isShown = verbose && parseInt(shop.version) >= 3;
      return isShown && Reason.Funds;
    }`),
  "a helper that compares versions, and is also called with data": shopping(`
    function isAtLeast(wanted: number[]) {
      const parts = shop.version.split(".").map(Number);
      for (let at = 0; at < wanted.length; at++) if (parts[at] !== wanted[at]) return parts[at]! > wanted[at]!;
      return true;
    }
    export const accepts = (wanted: number[]) => isAtLeast(wanted);
    if (isAtLeast([3, 0])) Reason.Funds;`),
  "a helper that throws below a version": shopping(`
    function requireMajor(major: number) { if (parseInt(shop.version) < major) throw new Error(); }
    export function show() { requireMajor(3); return Reason.Funds; }`),
  "a list of names that must all exist": shopping('if (["Reason"].every((name) => name in shop)) Reason.Funds;'),
});
