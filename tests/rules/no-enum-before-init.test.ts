import { errorsFor, testRule } from "../support/rule-cases.js";

const HOME = 'import { used } from "./read.js"; export enum E { A } export const later = () => used;';
const ENTRY = 'import "./home.js";';

/** `read.ts` is loaded by `home.ts` before that has made its enum. */
const inCycle = (code: string, more: object = {}, home = HOME) => ({
  file: "read.ts",
  files: { "home.ts": home, "main.ts": ENTRY },
  code: `import { E } from "./home.js"; export const used = 1; ${code}`,
  ...errorsFor(code, "inCycle"),
  ...more,
});

const BARREL = {
  "index.ts": 'export * from "./read.js"; export * from "./home.js";',
  "home.ts": "export enum E { A }",
};

testRule("no-enum-before-init", {
  "a method that is replaced, or that is another object's": `
    const a = { run: () => E.A }, b = { run: () => E.A };
    a.run = () => 0;
    a.run();
    [b, a][1].run();
    enum E { A }`,
  "top-level code": inCycle("f(«E».A);", {
    errors: [
      {
        id: "inCycle",
        data: {
          name: "E",
          entry: "@/main.ts",
          chain: "@/home.ts → @/read.ts → @/home.ts",
          home: "@/home.ts",
          firstImport: 'the import of "./read.js" in @/home.ts',
        },
      },
    ],
  }),
  classes: inCycle("@mark(«E») class C { static a = «E».A; static { f(«E»); } [«E».A]() {} @mark(«E».A) b = 1; }"),
  "functions that it calls": inCycle(`
    const inner = () => «E».A;
    function outer() { return inner(); }
    outer();
    (() => «E».A)();
    ["A"].map(() => «E».A);
    class Base { a = «E».A; }
    class C extends Base { constructor() { super(); f(«E».A); } static make() { return «E».A; } }
    new C();
    C.make();`),
  "later reads": inCycle(`
    export const get = () => E.A;
    class C { a = E.A; m(a = E.A) {} }
    setTimeout(() => E.A);
    (async () => { await 0; E.A; })();
    (function* () { E.A; })();
    export { E };`),
  "reads that may not run, or are ready for it": inCycle(`
    if (f()) E.A;
    f() && E.A;
    try { E.A; } catch {}
    E?.A;
    typeof E;
    function g() { if (f()) return; E.A; }
    g();`),
  "a member that tsc folds": inCycle("enum Own { A = E.A }"),
  "a member that a one-file compiler reads": inCycle("enum Own { A = «E».A }", { settings: { compiler: "transpile" } }),
  "an import that only types use": inCycle(
    "f(E.A);",
    {},
    'import { used } from "./read.js"; export enum E { A } type T = typeof used;',
  ),
  "the same import where it is kept": inCycle(
    "f(«E».A);",
    {
      compilerOptions: { verbatimModuleSyntax: true, module: "esnext", moduleResolution: "bundler" },
      settings: { compiler: "tsc" },
    },
    'import { used } from "./read.js"; export enum E { A } type T = typeof used;',
  ),
  "tsc does not hoist a require": inCycle("f(E.A);", {}, 'export enum E { A } import "./read.js";'),
  "an ES module's imports are hoisted": inCycle(
    "f(«E».A);",
    { compilerOptions: { module: "esnext", moduleResolution: "bundler" } },
    'export enum E { A } import "./read.js";',
  ),
  "an inlined const enum": inCycle("f(E.A);", {}, HOME.replace("enum", "const enum")),
  "a const enum that is not inlined": inCycle(
    "f(«E».A);",
    { compilerOptions: { isolatedModules: true } },
    HOME.replace("enum", "const enum"),
  ),
  "a bundler may inline a member, but not the object": inCycle("f(E.A, «E»);", { compilerOptions: { noEmit: true } }),
  "entered from the other side": inCycle("f(E.A);", { files: { "home.ts": HOME, "main.ts": 'import "./read.js";' } }),
  "an order that a require call hides": inCycle("f(E.A);", {
    files: { "home.ts": HOME, "main.ts": `require("./read"); ${ENTRY}` },
  }),
  "the package's entry point": inCycle("f(«E».A);", {
    files: { "home.ts": HOME, "package.json": '{ "main": "home.js" }' },
  }),
  "a barrel": {
    file: "read.ts",
    files: { ...BARREL, "main.ts": 'import "./index.js";' },
    code: 'import { E } from "./index.js"; f(«E»);',
    errors: [{ id: "throughBarrel", suggest: { importDirectly: 'import { E } from "./home.js"; f(E);' } }],
  },
  "a CommonJS barrel has not passed it on": {
    file: "read.ts",
    files: { ...BARREL, "main.ts": 'import "./home.js"; import "./index.js";' },
    code: 'import { E } from "./index.js"; f(«E»);',
    errors: [{ id: "throughBarrel", suggest: { importDirectly: 'import { E } from "./home.js"; f(E);' } }],
  },
  "an ES barrel has": {
    file: "read.ts",
    files: { ...BARREL, "package.json": '{ "type": "module" }', "main.ts": 'import "./home.js"; import "./index.js";' },
    code: 'import { E } from "./index.js"; f(E);',
  },
  "a function that is called above the enum": {
    code: "function get() { return «E».A; }\nget();\nenum E { A }",
    errors: [{ id: "aboveEnum", data: { name: "E", line: "2" } }],
  },
  "and one that is called below it": "function get() { return E.A; } enum E { A } get();",
});
