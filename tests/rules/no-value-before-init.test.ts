import os from "node:os";
import { errorsFor, type RuleCase, testRule } from "../support/rule-cases.js";

const VALUES = "export class A {} export const O = { n: 1 }; export function hoisted() {} export default class D {}";
const HOME = `import "./read.js"; ${VALUES}`;
const ENTRY = 'import "./home.js";';
const SAFE_ENTRY = 'import "./read.js";';

const packageJson = (fields: object) => ({ "package.json": JSON.stringify(fields) });
const webpack = (mode: string) =>
  packageJson({ type: "module", scripts: { build: `webpack --entry ./main.ts --mode ${mode}` } });
const ES_MODULES = packageJson({ type: "module" });
const BUNDLED = { module: "esnext", moduleResolution: "bundler", noEmit: true };
const decorators = (code: string) => ({
  "node_modules/container/package.json": '{ "name": "container" }',
  "node_modules/container/index.js": code,
  "node_modules/container/index.d.ts": "export function Service(): any; export function Inject(type: unknown): any;",
});
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** `read.ts` is loaded by `home.ts` before that has made its values. */
const inCycle = (code: string, files: object = {}, compilerOptions: object = {}): RuleCase => ({
  file: "read.ts",
  files: { "home.ts": HOME, "main.ts": ENTRY, ...files },
  compilerOptions,
  code: `import D, { A, O, hoisted } from "./home.js"; ${code}`,
  ...errorsFor(code, "inCycle"),
});

const EARLY = "class B extends «A» {}";
const SAFE = "class B extends A {}";

const EARLY_IN_TEST = {
  "main.ts": SAFE_ENTRY,
  "a.test.ts": ENTRY,
  ...packageJson({ main: "main.js", scripts: { test: "vitest" } }),
};

const COMMANDS = [...Array.from({ length: 20 }, (_, index) => `safe${index}`), "main"];

const BARREL = {
  "index.ts": 'export * from "./read.js"; export * from "./home.js";',
  "home.ts": VALUES,
  "main.ts": 'import "./index.js";',
};

const throughNamespaces = (first: string, second: string, code: string, files: object = ES_MODULES): RuleCase => {
  const exportOf = (name: string) => `export * as ${name === "home" ? "Home" : "Read"} from "./${name}.js";`;
  return {
    file: "read.ts",
    files: { ...BARREL, "index.ts": exportOf(first) + exportOf(second), ...files },
    code: `import { Home } from "./index.js"; ${code}`,
    ...errorsFor(code, "inCycle"),
  };
};

testRule("no-value-before-init", {
  "a base class": {
    ...inCycle(EARLY, ES_MODULES),
    errors: [
      {
        id: "inCycle",
        data: {
          name: "A",
          problem: "is read before it is initialized (ReferenceError)",
          entry: "@/main.ts",
          chain: "@/home.ts → @/read.ts → @/home.ts",
          home: "@/home.ts",
          firstImport: 'the import of "./read.js" in @/home.ts',
          remedy: "Move the base class to a file that does not import this one.",
        },
      },
    ],
  },
  "constants, static fields and decorators": inCycle(`
    «O».n;
    new «D»();
    @mark({ imports: [«A»] }) class B { static n = «O».n; }`),
  "a namespace import": inCycle('import * as home from "./home.js"; «home.O».n; f(home);'),
  "calls that are sure to run": inCycle(`
    const get = () => «O».n;
    get();
    function now(run: () => void) { run(); }
    now(() => «O».n);
    class B { a = new «A»(); }
    new B();`),
  "calls that may run other code, or none": inCycle(
    `
    function a() { O.n; }
    (a as any) = f;
    a();
    class B { @debounce save() { O.n; } }
    new B().save();
    class C { run() { O.n; } }
    ((c?: C) => c?.run())();
    class Base { n = O.n; }
    class E extends Base { constructor() { if (f()) return f(); super(); } }
    new E();
    async function load() { O.n; }
    Promise.allSettled([load()]);`,
    ES_MODULES,
  ),
  "a function of another module that is called too early": {
    file: "home.ts",
    files: { "read.ts": 'import { get } from "./home.js"; get();', "main.ts": ENTRY },
    code: `
      import "./read.js";
      const limit = 1;
      export function get() { return «limit»; }`,
    errors: ["inCycle"],
  },
  "thunks, types and hoisted functions": inCycle(
    `
    f(() => A);
    let a: A;
    class B implements A { o = O; }
    hoisted();
    export { A };`,
    ES_MODULES,
  ),
  "a computed key among a function's parameters": {
    ...inCycle("f(({ [O.n]: item }) => item);", ES_MODULES),
    typeErrors: [2537],
  },
  "a function that is missing itself, and so reads nothing": {
    code: "«get»(); const get = () => O.n; const O = { n: 1 };",
    errors: ["aboveValue"],
    typeErrors: [2448, 2454],
  },
  "a name that merged namespaces share": `
    namespace N { export const n = 1; }
    namespace N { f(n); }
    const n = 2;`,
  "a name that is shadowed": inCycle("{ const O = { n: 1 }; O.n; } ((A) => new A())(Map); new «D»();"),
  "an enum, which the other rule reports": inCycle('import { E } from "./home.js"; E.A;', {
    "home.ts": `${HOME} export enum E { A }`,
  }),

  "an undefined that does no harm in CommonJS": inCycle("const unused = A; O?.n; f({ ...O }); if (A) f();"),
  "the same in an ES module": inCycle("const unused = «A»; «O»?.n; typeof «A»;", ES_MODULES),
  "an undefined that is kept and used later": inCycle(
    "const kept = { A: «A» }; export const make = () => new kept.A();",
  ),
  "one that is put right later": inCycle(`
    const kept = { A };
    export const fill = () => { kept.A = A; new kept.A(); };`),
  "a constant that a bundler may write in place": inCycle(
    'import { N } from "./home.js"; f(N + 1);',
    { "home.ts": `${HOME} export const N = 1;` },
    BUNDLED,
  ),
  "a class that a bundler leaves out": inCycle(
    `
    class B extends A {}
    const make = () => new B();
    class C extends «A» {}
    new C();`,
    packageJson({ scripts: { build: "esbuild main.ts --bundle" } }),
  ),
  "one that a bundled library exports": inCycle(`export ${EARLY}`, {
    "main.ts": `${ENTRY} export * from "./read.js";`,
    ...packageJson({ scripts: { build: "tsup main.ts" } }),
  }),
  "a cycle with no side effect, which webpack passes over": inCycle(SAFE, webpack("production"), BUNDLED),
  "the same in development": inCycle(EARLY, webpack("development"), BUNDLED),
  "one with a side effect": inCycle(`${EARLY} f(B);`, webpack("production"), BUNDLED),
  "decorators that Angular's compiler takes apart": inCycle(
    "export class B { @ViewChild(A) child: unknown; }",
    {
      "angular.json": JSON.stringify({
        projects: { app: { architect: { build: { options: { browser: "main.ts" } } } } },
      }),
      ...packageJson({ scripts: { start: "ng serve" } }),
    },
    { ...BUNDLED, experimentalDecorators: true },
  ),

  "metadata in an ES module": inCycle("class B { @mark a?: «A»; b?: A; @mark c?: A[]; }", ES_MODULES, METADATA),
  "metadata in CommonJS that nothing is seen to read": inCycle("class B { @mark a?: A; }", {}, METADATA),
  "metadata in swc's CommonJS, whose exports are getters": inCycle(
    "class B { @mark a?: «A»; @mark b?: A | D; }",
    packageJson({ scripts: { start: "ts-node --swc main.ts" } }),
    METADATA,
  ),
  "a constructor's parameter that is injected by its type": inCycle(
    `
    import { Service, Inject } from "container";
    @Service() class B { constructor(a: «A», @Inject(() => D) d: D) {} }`,
    decorators('exports.make = (type) => new type(...Reflect.getMetadata("design:paramtypes", type));'),
    METADATA,
  ),
  "the same with a default value": inCycle(
    `
    import { Service } from "container";
    @Service() class B { constructor(a: A = f()) {} }`,
    decorators('exports.make = (type) => new type(...Reflect.getMetadata("design:paramtypes", type));'),
    METADATA,
  ),
  "the same with decorators whose library reads no types": inCycle(
    `
    import { Service } from "container";
    @Service() class B { constructor(a: A) {} }`,
    decorators('__decorate([__metadata("design:paramtypes", [Object])], class Own {});'),
    METADATA,
  ),

  "an entry point that enters from the other side": inCycle(SAFE, { "main.ts": SAFE_ENTRY }),
  "a file that nothing loads": inCycle(SAFE, { "safe.ts": SAFE_ENTRY, ...packageJson({ main: "safe.js" }) }),
  "two files that nothing imports, of which either may be the entry point": inCycle(SAFE, { "safe.ts": SAFE_ENTRY }),
  "one entry point among many": inCycle(EARLY, {
    ...Object.fromEntries(COMMANDS.map((name) => [`${name}.ts`, name === "main" ? ENTRY : SAFE_ENTRY])),
    ...packageJson({ bin: Object.fromEntries(COMMANDS.map((name) => [name, `${name}.js`])) }),
  }),
  "a script's entry point": inCycle(EARLY, packageJson({ scripts: { start: "ts-node main.ts" } })),
  "one after a file that is preloaded": inCycle(
    SAFE,
    packageJson({ scripts: { start: "ts-node -r ./read.ts main.ts" } }),
  ),
  "one in a bundler's list, after another": inCycle(`${SAFE} f();`, {
    "webpack.config.js": 'module.exports = { entry: ["./read.ts", "./main.ts"] };',
    ...packageJson({ scripts: { build: "webpack" } }),
  }),
  "a test": inCycle(EARLY, EARLY_IN_TEST),
  "a member that a test reads": inCycle("export const n = «O».n;", EARLY_IN_TEST),
  "an undefined that a test may never come to": inCycle("console.log(O);", EARLY_IN_TEST),
  "a page that is loaded alone": inCycle(
    EARLY,
    {
      "app/page.ts": 'import "../read.js";',
      "app/a/page.ts": 'import "../../home.js";',
      ...packageJson({ scripts: { dev: "next dev --webpack" } }),
    },
    BUNDLED,
  ),
  "a page whose layout enters safely": inCycle(
    SAFE,
    {
      "app/layout.ts": 'import "../read.js";',
      "app/a/page.ts": 'import "../../home.js";',
      ...packageJson({ scripts: { dev: "next dev" } }),
    },
    BUNDLED,
  ),
  "the target of an import()": inCycle(EARLY, { "main.ts": 'export const page = () => import("./home.js");' }),
  "one whose importer has entered safely": inCycle(SAFE, { "main.ts": `import("./home.js"); ${SAFE_ENTRY}` }),
  "one whose sibling route enters safely": inCycle(EARLY, {
    "main.ts": 'f([{ async lazy() { await import("./read.js"); } }, { async lazy() { await import("./home.js"); } }]);',
    ...packageJson({ main: "main.js" }),
  }),
  "one whose own route may enter safely first": inCycle(SAFE, {
    "main.ts": 'f({ async lazy() { await import("./home.js"); }, loader: () => import("./read.js") });',
  }),
  "one whose parent route enters safely": inCycle(SAFE, {
    "main.ts": 'f({ page: () => import("./read.js"), children: [{ page: () => import("./home.js") }] });',
  }),

  "a JavaScript file on the way": inCycle(EARLY, {
    "main.ts": 'require("./old.js");',
    "old.js": 'require("./home.js");',
    ...packageJson({ main: "main.js" }),
  }),
  "a component on the way": inCycle(
    EARLY,
    {
      "main.ts": 'import App from "./App.vue"; f(App);',
      "App.vue": '<script setup lang="ts">import { O } from "./home"; f(O);</script>',
      "index.html": '<script type="module" src="/main.ts"></script>',
      ...packageJson({ scripts: { dev: "vite" } }),
    },
    BUNDLED,
  ),
  "an automatic import that may enter safely first": inCycle(
    `export ${SAFE}`,
    {
      "main.ts": `${ENTRY} new B();`,
      "auto.d.ts": 'export {}; declare global { const B: typeof import("./read").B }',
      "index.html": '<script type="module" src="/main.ts"></script>',
      ...packageJson({ scripts: { dev: "vite" } }),
    },
    BUNDLED,
  ),
  "a require that may enter safely first": inCycle(SAFE, { "main.ts": `if (f()) require("./read.js"); ${ENTRY}` }),
  "a require of anything, where all code enters the cycle alike": inCycle(EARLY, {
    "main.ts": `require(f()); ${ENTRY}`,
  }),
  "the same where some file enters it safely": inCycle(SAFE, {
    "main.ts": `require(f()); ${ENTRY}`,
    "safe.ts": SAFE_ENTRY,
    ...packageJson({ main: "main.js" }),
  }),
  "a cycle that no entry point loads, from the file that imports it": inCycle(EARLY, {
    "start.ts": "",
    ...packageJson({ main: "start.js" }),
  }),
  "a file that the entries setting names": {
    ...inCycle(EARLY, { "safe.ts": SAFE_ENTRY }),
    settings: { entries: [`${os.tmpdir()}/honest-enums-test-*/*/main.ts`] },
  },
  "a callback over a named list": inCycle("const names = [1]; names.forEach(() => new «A»());"),
  "one over a list that may be empty by then": inCycle("const names = [1]; names.pop(); names.forEach(() => new A());"),
  "a reader that awaits its dependency": {
    file: "read.ts",
    files: { ...BARREL, ...ES_MODULES, "slow.ts": "await 0; export {};" },
    code: `import "./slow.js"; import { A } from "./index.js"; ${SAFE}`,
  },
  "a read after an await, of a module that waits for the reader": inCycle(`await 0; ${EARLY}`, ES_MODULES),
  "one of a module that runs in the meantime": {
    file: "read.ts",
    files: { ...BARREL, ...ES_MODULES },
    code: `import { A } from "./index.js"; await 0; ${SAFE}`,
  },

  "a barrel": {
    file: "read.ts",
    files: BARREL,
    code: `import { A, type O } from "./index.js";\n${EARLY}`,
    errors: [
      {
        id: "throughBarrel",
        suggest: { importDirectly: `import { A } from "./home.js";\nimport { type O } from "./index.js";\n${SAFE}` },
      },
    ],
  },
  "a barrel whose file would still be loading": {
    file: "read.ts",
    files: { ...BARREL, "home.ts": HOME, "main.ts": ENTRY },
    code: `import { A } from "./index.js"; ${EARLY}`,
    errors: ["inCycle"],
  },

  "a function that is called above the constant": {
    code: "function get() { return «O».n; }\nget();\nconst O = { n: 1 };",
    errors: [
      {
        id: "aboveValue",
        data: {
          name: "O",
          problem: "is read before it is initialized (ReferenceError)",
          line: "2",
          remedy: "Move its declaration above that line.",
        },
      },
    ],
  },
  "metadata that names a class below": {
    code: "class B { @mark a?: «A»; @mark b?: B; } class A {}",
    compilerOptions: METADATA,
    errors: ["aboveValue"],
  },
  "a var, a function, and a class in its own body": {
    code: "f(v, g); var v = 1; function g() {} class A { static a = new A(); }",
    typeErrors: [2454],
  },
  "a sibling behind `export * as`": throughNamespaces("read", "home", "f(«Home.O».n);"),
  "a sibling behind `export * as`, in CommonJS": throughNamespaces("read", "home", "f(«Home.O».n);", {}),
  "a sibling that the barrel has loaded already": throughNamespaces("home", "read", "f(Home.O.n);"),
  "a hoisted function behind `export * as`": throughNamespaces("read", "home", "Home.hoisted();"),
  "with no target, a constant has its temporal dead zone": {
    code: "function limit() { return «LIMIT»; } limit(); const LIMIT = 3; export {};",
    files: packageJson({ type: "module", scripts: { start: "tsc && node main.js" } }),
    compilerOptions: { target: undefined },
    errors: ["aboveValue"],
  },
});
