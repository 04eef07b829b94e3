import { library } from "../support/project.js";
import { type RuleCase, testRule } from "../support/rule-cases.js";

const MARK = 'Object.defineProperty(exports, "__esModule", { value: true });\n';
const RUN = "export default function run(): void;";
const ITSELF = library("module.exports = function () {};", RUN);
const WRAPPED = library(`${MARK}exports.default = class {};`, "declare class Api {} export = Api;");
const NO_HELPERS = {
  module: "commonjs",
  moduleResolution: "node10",
  ignoreDeprecations: "6.0",
  esModuleInterop: false,
};
const RUN_BY_NODE = { "package.json": '{ "scripts": { "start": "tsc && node main.js" } }' };
const WITH_BUNDLER_FILE = {
  ...library("exports.real = 1;", "export function ghost(): void;", { module: "index.mjs" }),
  "node_modules/lib/index.mjs": "export function ghost() {}",
};
const WITH_BROWSER_BRANCH = {
  ...WITH_BUNDLER_FILE,
  "node_modules/lib/package.json": JSON.stringify({
    exports: { types: "./index.d.ts", browser: "./index.mjs", default: "./index.js" },
  }),
};

function saying(name: string, evidence: string, advice: string, id = "missingValue"): NonNullable<RuleCase["errors"]> {
  return [{ id, data: { name, evidence: evidence.replace("LIB", "@/node_modules/lib"), advice } }];
}

function withTypings(version: string): RuleCase["files"] {
  return {
    "node_modules/ui/package.json": '{ "name": "ui", "version": "17.0.2" }',
    "node_modules/ui/index.js": "exports.render = () => {};",
    "node_modules/@types/ui/package.json": JSON.stringify({ name: "@types/ui", version }),
    "node_modules/@types/ui/index.d.ts": "export function useId(): string;",
  };
}

function exporting(subpath: object): RuleCase["files"] {
  return library("export function run() {}", "export function run(): void;", {
    type: "module",
    exports: { "./part": { types: "./index.d.ts", ...subpath } },
  });
}

testRule("no-phantom-value", {
  "a default export that is not there, read by its members": {
    code: 'import lib, { real } from "lib"; «lib».real(); real();',
    files: library(`${MARK}exports.real = () => {};`, "export function real(): void;"),
    errors: [
      {
        id: "missingValue",
        suggest: { otherForm: 'import { real } from "lib";\nimport * as lib from "lib"; lib.real(); real();' },
      },
    ],
  },
  "no other form where one of the uses would still fail": {
    code: 'import lib from "lib"; «lib».real(); «lib».ghost();',
    files: library(`${MARK}exports.real = () => {};`, "export function real(): void; export function ghost(): void;"),
    errors: ["missingValue"],
  },
  "a .default too many, in a file with no semicolons": {
    code: 'import run from "lib"\nString(1)\nrun.«default»()',
    file: "main.mts",
    files: ITSELF,
    errors: [
      {
        id: "missingValue",
        suggest: { otherFormWithCast: 'import run from "lib"\nString(1)\n;(run as unknown as typeof run.default)()' },
      },
    ],
  },
  "no cast in JavaScript": {
    code: 'import run from "lib"; run.«default»();',
    file: "main.mjs",
    files: {
      ...ITSELF,
      "tsconfig.json": '{ "compilerOptions": { "checkJs": true, "module": "nodenext", "types": [] } }',
    },
    errors: saying("run.default", "LIB/index.js does not define it", "Use `run` itself instead"),
  },
  "a default import with no helpers": {
    code: 'import run from "lib"; «run»();',
    files: ITSELF,
    compilerOptions: NO_HELPERS,
    errors: [
      {
        id: "missingValue",
        data: {
          name: "run",
          evidence: "@/node_modules/lib/index.js has no default export",
          advice: "Turn on `esModuleInterop`",
        },
        suggest: {
          otherFormWithCast:
            'import type run from "lib";\nimport * as lib from "lib"; (lib as unknown as typeof run)();',
        },
      },
    ],
  },
  "a wrapper that is constructed": {
    code: 'import Api = require("lib"); new «Api»();',
    files: WRAPPED,
    errors: [
      {
        id: "notCallable",
        data: {
          name: "Api",
          evidence: "it is an object in @/node_modules/lib/index.js",
          advice: "Use `Api.default` instead",
        },
        suggest: {
          otherFormWithCast: 'import Api = require("lib"); new (Api as unknown as { default: typeof Api }).default();',
        },
      },
    ],
  },
  "no other form where a second build would fail with it": {
    code: 'import Api from "lib"; new «Api»();',
    file: "main.mts",
    files: {
      ...WRAPPED,
      "package.json": '{ "scripts": { "start": "node main.mts", "dev": "vite" } }',
      "index.html": '<script type="module" src="/main.mts"></script>',
    },
    errors: ["notCallable"],
  },
  "a name that only the default export has": {
    code: 'import { Fault } from "lib"; f(1 instanceof «Fault»);',
    file: "main.mts",
    files: library(
      "export default function db() {}\ndb.Fault = class {};",
      "export class Fault {} declare const db: { Fault: typeof Fault }; export default db;",
      { type: "module" },
    ),
    errors: [{ id: "missingValue", suggest: { otherForm: 'import lib from "lib"; f(1 instanceof lib.Fault);' } }],
    typeErrors: [2358],
  },
  "typings for another release": {
    code: 'import { useId } from "ui"; «useId»();',
    files: withTypings("18.2.0"),
    errors: saying(
      "useId",
      "@/node_modules/ui/index.js does not export it. ui 17.0.2 is installed, but the typings are @types/ui 18.2.0",
      "Install matching versions of the two packages",
    ),
  },
  "typings that differ only in their patch": {
    code: 'import { useId } from "ui"; «useId»();',
    files: withTypings("17.0.80"),
    errors: saying(
      "useId",
      "@/node_modules/ui/index.js does not export it",
      "Install a version of the package that has it, or use one of its real exports",
    ),
  },
  "a name near one that the typings lack": {
    code: 'import { Transform } from "lib"; class Crop extends «Transform» {}',
    files: library(
      "exports.Transforms = {}; exports.Transformation = class {};",
      "export class Transform {} export const Transforms: object;",
    ),
    errors: saying(
      "Transform",
      "LIB/index.js does not export it (the JavaScript has `Transformation`)",
      "Check whether you meant `Transformation`",
    ),
  },
  "a path that is exported for its types": {
    code: 'import { run } from "lib/part"; «run»();',
    files: exporting({}),
    errors: saying(
      "run",
      "`exports` in LIB/package.json has no JavaScript for this path",
      "Import it from a path that the package exports",
    ),
  },
  "a path that only import may load": {
    code: 'import { run } from "lib/part"; «run»();',
    files: exporting({ import: "./index.js" }),
    errors: saying(
      "run",
      "`exports` in LIB/package.json does not allow `require` of this path",
      "Load it with `import()`, or make this file an ES module",
    ),
  },
  "a bundler's condition, where a script has Node resolve": {
    code: 'import { ghost } from "lib"; «ghost»();',
    files: { ...WITH_BROWSER_BRANCH, ...RUN_BY_NODE },
    errors: ["missingValue"],
  },
  "a bundler's file, where a script has Node resolve": {
    code: 'import { ghost } from "lib"; «ghost»();',
    files: { ...WITH_BUNDLER_FILE, ...RUN_BY_NODE },
    errors: ["missingValue"],
  },

  "a bundler's file, where no script tells": {
    code: 'import { ghost } from "lib"; ghost();',
    files: WITH_BUNDLER_FILE,
  },
  "a bundler's file, for a library that tsc only compiles": {
    code: 'import { ghost } from "lib"; ghost();',
    files: { ...WITH_BUNDLER_FILE, "package.json": '{ "main": "main.js", "scripts": { "build": "tsc" } }' },
  },
  "a bundler's condition that the script gives to Node": {
    code: 'import { ghost } from "lib"; ghost();',
    files: {
      ...WITH_BROWSER_BRANCH,
      "package.json": '{ "scripts": { "start": "tsc && node --conditions browser main.js" } }',
    },
  },
  "a wrapper that the helpers open": { code: 'import Api from "lib"; new Api();', files: WRAPPED },
  "a wrapper that the code allows for": {
    code: `import Api = require("lib");
      if (typeof Api === "function") new Api();
      "default" in Api ? f() : new Api();
      (Api as any).default ? f() : new Api();
      (Api as any).__esModule || new Api();
      new ((Api as any).default ?? Api)();
      try { new Api(); } catch {}`,
    files: WRAPPED,
  },
  "a .default that is only tried": {
    code: `import run from "lib";
      (run.default ?? run)();
      "default" in run ? run.default() : f();
      typeof run === "function" ? f() : run.default();
      const { default: real = run } = run;`,
    file: "main.mts",
    files: ITSELF,
  },
  "a default import that a helper of the project's own unwraps": {
    code: `import run from "lib";
      function unwrap(all: any) { return all.__esModule ? all.default : all; }
      unwrap(run)();
      (await import("lib").then((all) => all.default.default || all.default))();`,
    file: "main.mts",
    files: ITSELF,
  },
});
