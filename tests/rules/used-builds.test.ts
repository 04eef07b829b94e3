import { type Files, library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const packageJson = (scripts: object, more: object = {}): Files => ({
  "package.json": JSON.stringify({ type: "module", scripts, ...more }),
});

const CONST_ENUM = library("exports.other = 1;", "export declare const enum Kind { Root }");
const READ = 'import { Kind } from "lib";\nexport const kind = Kind.Root;';
const PAGE = { "index.html": '<script type="module" src="/main.ts"></script>' };
const VITE = { ...CONST_ENUM, ...PAGE, ...packageJson({ dev: "vite" }) };
const withConfig = (config: string, files?: Files) => ({
  code: READ,
  files: { ...VITE, "vite.config.js": config, ...files },
});
const REPORTED = { code: READ.replace("= Kind", "= «Kind»"), errors: ["missingEnum"], ignoresSuggestions: true };

testRule("no-phantom-enum", {
  "a used build that inlines nothing": { ...REPORTED, files: VITE },
  "an alias of something else": {
    ...withConfig(
      'export default { resolve: { alias: { "@": here, library: "x" } }, optimizeDeps: { include: ["lib"] } }',
    ),
    ...REPORTED,
  },
  "an alias of a folder, which is no regular expression": {
    ...withConfig('export default { kit: { alias: { "$/*": "./src/*" } } }'),
    ...REPORTED,
  },
  "a file that it does not load": { code: READ, file: "tool.ts", files: { ...VITE, "main.ts": "" } },
  "a setting that overrides it": { code: READ, files: VITE, settings: { compiler: "tsc" } },
  "a dependency alone": { code: READ, files: { ...VITE, ...packageJson({}, { devDependencies: { vite: "*" } }) } },
  "an alias": withConfig('export default { resolve: { alias: { lib: "./shim.js" } } }'),
  "an alias by pattern": withConfig(
    'export default { resolve: { alias: [{ find: /^l.b$/, replacement: "./shim.js" }] } }',
  ),
  "an anchored pattern that ends as a folder does": withConfig('export default { alias: { "^lib/*": "./shim.js" } }'),
  "an alias that is assigned": withConfig('config.resolve.alias["lib"] = shim;'),
  "aliases that are computed": withConfig("export default { resolve: { alias: { ...fromDisk() } } }"),
  "a plug-in that resolves the names of a list": withConfig(
    'const names = ["lib"]; export default { plugins: [{ resolveId: (id) => names.includes(id) && shim }] }',
  ),
  "a list of aliases of something else": {
    ...withConfig('export default { resolve: { alias: [{ find: "a", replacement: "b" }] }, other: "lib" }'),
    ...REPORTED,
  },
  "a config that uses the compiler": withConfig('import ts from "typescript"'),
  "an alias in a config that it imports": withConfig('export { default } from "./base.js"', {
    "base.js": 'export default { resolve: { alias: { lib: "x" } } }',
  }),
  "an alias that an installed plug-in adds": withConfig('import preset from "preset"', {
    "node_modules/preset/index.js":
      'module.exports = () => ({ config: () => ({ resolve: { alias: { lib: "x" } } }) });',
  }),
  "a plug-in that resolves": withConfig(
    'export default { plugins: [{ resolveId(id) { if (id === "lib") return shim; } }] }',
  ),
  "a plug-in that transforms": withConfig("export default { plugins: [{ transform: (code) => inline(code) }] }"),
  "a plug-in that brings the compiler": withConfig('import plugin from "plugin"', {
    "node_modules/plugin/package.json": '{ "peerDependencies": { "typescript": "*" } }',
  }),
  "a global that a config defines": {
    code: "export const kind = Host.Root;",
    files: {
      ...VITE,
      "host.d.ts": "declare enum Host { Root }",
      "vite.config.js": 'export default { define: { "Host.Root": "0" } }',
    },
  },
  "a test": { ...REPORTED, file: "a.test.ts", files: { ...CONST_ENUM, ...packageJson({ test: "jest" }) } },
  "a test whose runner maps the module": {
    code: READ,
    file: "a.test.ts",
    files: { ...CONST_ENUM, ...packageJson({ test: "jest" }, { jest: { moduleNameMapper: { "^l(.*)$": "x" } } }) },
  },
  "a test with a folder of mocks": {
    code: READ,
    file: "a.test.ts",
    files: { ...CONST_ENUM, ...packageJson({ test: "jest" }), "__mocks__/lib.js": "" },
  },
  "a test whose setup mocks the module": {
    code: READ,
    file: "a.test.ts",
    files: {
      ...CONST_ENUM,
      ...packageJson({ test: "jest" }, { jest: { setupFiles: ["<rootDir>/setup.js"] } }),
      "setup.js": 'jest.mock("lib", make);',
    },
  },
  "a file that tests load, and tsc builds for the program": {
    code: READ,
    files: {
      ...CONST_ENUM,
      ...packageJson({ start: "tsc && node main.js", test: "vitest" }),
      "a.test.ts": 'import "./main.js";',
    },
  },
});

const TYPES = "export declare function run(): void;";
const HIDDEN = library("const all = {}; all.run = () => {}; module.exports = all;", TYPES);
const GETTER = library(
  'exports.run = void 0; Object.defineProperty(exports, "run", { get: function () { return make().run; } }); function make() { return { run() {} }; }',
  TYPES,
);
const CALL = 'import { run } from "lib";\nrun();';
const UNSEEN = { code: CALL.replace("run", "«run»"), errors: ["unseenByNode"], ignoresSuggestions: true };

testRule("no-phantom-value", {
  "a test that a workspace's runner may load": {
    code: CALL,
    file: "a.test.ts",
    files: { ...HIDDEN, ...packageJson({}, { devDependencies: { vitest: "*" } }) },
  },
  "a library that its tests load too": {
    ...UNSEEN,
    files: { ...HIDDEN, ...packageJson({ test: "vitest" }, { main: "main.js" }), "a.test.ts": 'import "./main.js";' },
  },
  "a bundler whose entry points cannot be read": {
    code: CALL,
    files: { ...HIDDEN, ...packageJson({ build: "webpack" }), "webpack.config.js": "export default make();" },
  },
  "a package that a framework replaces": {
    code: CALL.replace("lib", "react"),
    file: "app/page.ts",
    files: {
      ...packageJson({ dev: "next dev" }),
      "node_modules/react/index.js": "exports.other = 1;",
      "node_modules/react/index.d.ts": TYPES,
    },
    typeErrors: [2307],
  },
  "a getter, where an older Node must find it": {
    ...UNSEEN,
    files: { ...GETTER, ...packageJson({}, { engines: { node: "^22 || >=24" } }) },
  },
  "a getter, from Node 24 on": { code: CALL, files: { ...GETTER, ...packageJson({}, { engines: { node: ">=24" } }) } },
  "a getter, on any Node": { code: CALL, files: { ...GETTER, ...packageJson({}, { engines: { node: "no range" } }) } },
  "a name that no Node finds": { ...UNSEEN, files: { ...HIDDEN, ...packageJson({}, { engines: { node: ">=24" } }) } },
  ...Object.fromEntries(
    Object.entries({
      "only throws": 'throw new Error("not here");',
      "only throws, inside a wrapper": '(() => { throw new Error("not here"); module.exports = {}; })();',
      "exports a path":
        'function find() { return require("path").join(__dirname, process.env.NAME); } module.exports = find();',
    }).map(([title, code]) => [
      `a module that ${title}`,
      { code: CALL, files: { ...library(code, TYPES), ...packageJson({}) } },
    ]),
  ),
});
