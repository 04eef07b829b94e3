import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { lintFolder, summarise } from "../support/lint.js";
import { type Files, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();
const TYPES = "export declare enum E { A = 1 }";
const WITH = "exports.E = { A: 1 };";
const WITHOUT = "exports.other = 1;";
const use = (specifier: string) => `import { E } from "${specifier}"; E.A;`;

function lib(packageJson: object, files: Files): Files {
  const all = {
    "package.json": JSON.stringify({ name: "lib", types: "index.d.ts", ...packageJson }),
    "index.d.ts": TYPES,
    ...files,
  };
  return Object.fromEntries(Object.entries(all).map(([name, text]) => [`node_modules/lib/${name}`, text]));
}

interface Case {
  files: Files;
  /** The files in which the use is reported. */
  reported: string[];
  options?: object;
  settings?: object;
  links?: Record<string, string>;
}

const CONDITIONAL = lib(
  { exports: { types: "./index.d.ts", custom: "./with.js", default: "./without.js" } },
  { "with.js": WITH, "without.js": WITHOUT },
);
const REFERENCED = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", types: [] },
    files: ["main.ts"],
    references: [{ path: "./core" }],
  }),
  "core/tsconfig.json": JSON.stringify({
    compilerOptions: {
      composite: true,
      module: "nodenext",
      rootDir: "src",
      outDir: "dist",
      types: [],
      disableSourceOfProjectReferenceRedirect: true,
    },
  }),
  "core/package.json": '{ "name": "core", "private": true, "main": "dist/index.js" }',
  "core/dist/index.d.ts": TYPES,
  "main.ts": use("core"),
};
const WITHOUT_REDIRECT = {
  "tsconfig.json": REFERENCED["tsconfig.json"].replace(
    '"types"',
    '"disableSourceOfProjectReferenceRedirect":true,"types"',
  ),
};

it.each(
  Object.entries<Case>({
    "the importing file's format": {
      files: {
        ...lib(
          { exports: { types: "./index.d.ts", import: "./a.mjs", require: "./b.cjs" } },
          { "a.mjs": "export const E = { A: 1 };", "b.cjs": WITHOUT },
        ),
        "a.mts": use("lib"),
        "b.cts": use("lib"),
      },
      reported: ["b.cts"],
    },
    "an exports pattern": {
      files: {
        ...lib(
          { exports: { "./*": { types: "./index.d.ts", default: "./js/*.js" } } },
          { "js/a.js": WITH, "js/b.js": WITHOUT },
        ),
        "a.ts": use("lib/a"),
        "b.ts": use("lib/b"),
      },
      reported: ["b.ts"],
    },
    "a condition that nobody names": { files: { ...CONDITIONAL, "main.ts": use("lib") }, reported: [] },
    "nested conditions, and the default alone": {
      files: {
        ...lib(
          {
            exports: {
              "./nested": { types: "./index.d.ts", edge: { light: "./with.js" }, default: "./without.js" },
              "./last": { types: "./index.d.ts", node: "./without.js", browser: "./without.js", default: "./with.js" },
              "./none": { types: "./index.d.ts", edge: "./without.js", import: "./with.js", default: "./without.js" },
            },
          },
          { "with.js": WITH, "without.js": WITHOUT },
        ),
        "a.ts": use("lib/nested"),
        "b.ts": use("lib/last"),
        "c.ts": use("lib/none"),
      },
      reported: ["c.ts"],
    },
    "a condition further in": {
      files: {
        ...lib(
          { imports: { "#impl": { worker: "./with.js", default: "./without.js" } } },
          { "index.js": 'module.exports = require("#impl");', "with.js": WITH, "without.js": WITHOUT },
        ),
        "main.ts": use("lib"),
      },
      reported: [],
    },
    "a host that may have no global": {
      files: {
        ...lib({}, { "index.js": 'if (typeof global === "undefined") exports.E = { A: 1 };' }),
        "main.ts": use("lib"),
      },
      options: { noEmit: true },
      reported: [],
    },
    rootDirs: {
      files: {
        "made/e.js": WITH,
        "src/e.d.ts": TYPES,
        "made/f.js": WITHOUT,
        "made/f.d.ts": TYPES,
        "src/a.ts": use("./e"),
        "src/b.ts": use("./f"),
      },
      options: { rootDirs: ["src", "made"] },
      reported: ["src/b.ts"],
    },
    "exact aliases": {
      files: { "schema.d.ts": TYPES, "a.ts": use("@schema"), "b.ts": use("host") },
      options: { paths: { "@schema": ["./schema.d.ts"], host: ["./schema"] } },
      reported: ["a.ts"],
    },
    "a condition from the settings": {
      files: { ...CONDITIONAL, "main.ts": use("lib") },
      settings: { conditions: ["custom"] },
      reported: [],
    },
    "a condition from the tsconfig": {
      files: { ...CONDITIONAL, "main.ts": use("lib") },
      options: { customConditions: ["custom"] },
      reported: [],
    },
    "a bundler's build that has it": {
      files: { ...lib({ main: "a.js", browser: "b.js" }, { "a.js": WITHOUT, "b.js": WITH }), "main.ts": use("lib") },
      reported: [],
    },
    "a browser mapping further in": {
      files: {
        ...lib(
          { browser: { "./a.js": "./b.js" } },
          { "index.js": 'module.exports = require("./a");', "a.js": WITHOUT, "b.js": WITH },
        ),
        "main.ts": use("lib"),
      },
      reported: [],
    },
    "all builds lack it": {
      files: {
        ...lib({ main: "a.js", module: "b.mjs" }, { "a.js": WITHOUT, "b.mjs": "export {};" }),
        "main.ts": use("lib"),
      },
      reported: ["main.ts"],
    },
    "main, not the declaration's sibling": {
      files: { ...lib({ main: "real.js" }, { "index.js": WITH, "real.js": WITHOUT }), "main.ts": use("lib") },
      reported: ["main.ts"],
    },
    "an imports mapping": {
      files: {
        "package.json": '{ "private": true, "imports": { "#e": { "types": "./t.d.ts", "default": "./e.js" } } }',
        "t.d.ts": TYPES,
        "e.js": WITHOUT,
        "main.ts": use("#e"),
      },
      reported: ["main.ts"],
    },
    "a paths alias": {
      files: { "src/a.d.ts": TYPES, "src/a.js": WITH, "src/b.d.ts": TYPES, "a.ts": use("@/a"), "b.ts": use("@/b") },
      options: { paths: { "@/*": ["./src/*"] } },
      reported: ["b.ts"],
    },
    "paths that only find typings": {
      files: { "types/host.d.ts": TYPES, "main.ts": use("host") },
      options: { paths: { "*": ["./types/*"] } },
      reported: [],
    },
    "a platform's file": { files: { "e.d.ts": TYPES, "e.native.js": WITH, "main.ts": use("./e") }, reported: [] },
    moduleSuffixes: {
      files: { "e.js": WITHOUT, "e.ios.js": WITH, "e.ios.d.ts": TYPES, "main.ts": use("./e") },
      options: { moduleSuffixes: [".ios", ""] },
      reported: [],
    },
    "generated into the output folder": {
      files: { "e.d.ts": TYPES, "out/e.js": WITH, "main.ts": use("./e") },
      options: { outDir: "out" },
      reported: [],
    },
    "a package with only types": { files: { ...lib({}, {}), "main.ts": use("lib") }, reported: [] },
    "a built package's file with only types": {
      files: { ...lib({}, { "index.js": WITH, "enums.d.ts": TYPES }), "main.ts": use("lib/enums") },
      reported: ["main.ts"],
    },
    "@types beside the package": {
      files: {
        "node_modules/@types/lib/index.d.ts": TYPES,
        "node_modules/lib/index.js": WITHOUT,
        "main.ts": use("lib"),
      },
      reported: ["main.ts"],
    },
    "an own declare module": {
      files: {
        "shim.d.ts": 'declare module "lib" { enum E { A } }',
        "node_modules/lib/index.js": WITHOUT,
        "main.ts": use("lib"),
      },
      reported: ["main.ts"],
    },
    "a transpiled default export": {
      files: {
        ...lib(
          {},
          {
            "index.js": "exports.__esModule = true; exports.default = { A: 1 };",
            "index.d.ts": "declare enum E { A = 1, B = 2 } export default E;",
          },
        ),
        "a.ts": 'import E from "lib"; E.A;',
        "b.ts": 'import E from "lib"; E.B;',
      },
      reported: ["b.ts"],
    },
    "pnpm's symlinks": {
      files: {
        "node_modules/.pnpm/lib@1/node_modules/lib/index.d.ts": TYPES,
        "node_modules/.pnpm/lib@1/node_modules/lib/index.js": 'module.exports = require("dep");',
        "node_modules/.pnpm/lib@1/node_modules/dep/index.js": WITHOUT,
        "main.ts": use("lib"),
      },
      links: { "node_modules/lib": "node_modules/.pnpm/lib@1/node_modules/lib" },
      reported: ["main.ts"],
    },
    "a referenced project's real enum": {
      files: { ...REFERENCED, "core/src/index.ts": "export enum E { A = 1 }" },
      links: { "node_modules/core": "core" },
      reported: [],
    },
    "a referenced project's declared enum": {
      files: { ...REFERENCED, "core/src/index.ts": TYPES },
      links: { "node_modules/core": "core" },
      reported: ["main.ts"],
    },
    "a real enum behind built typings": {
      files: { ...REFERENCED, ...WITHOUT_REDIRECT, "core/src/index.ts": "export enum E { A = 1 }" },
      links: { "node_modules/core": "core" },
      reported: [],
    },
    "a declared enum behind built typings": {
      files: { ...REFERENCED, ...WITHOUT_REDIRECT, "core/src/index.ts": TYPES },
      links: { "node_modules/core": "core" },
      reported: ["main.ts"],
    },
  }),
)("follows %s", async (_, { files, options, settings = {}, links = {}, reported }) => {
  const directory = scratch(projectFiles(files, options));
  for (const [link, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(path.join(directory, link)), { recursive: true });
    fs.symlinkSync(path.join(directory, target), path.join(directory, link), "junction");
  }
  const reports = summarise(
    directory,
    await lintFolder(directory, { config: { settings: { "honest-enums": settings } } }),
  );
  const ofUses = reports.filter((report) => !report.endsWith("no-lying-declare") && !report.startsWith("core/"));
  expect(ofUses).toEqual(reported.map((file) => `${file}:1 no-phantom-enum`));
});
