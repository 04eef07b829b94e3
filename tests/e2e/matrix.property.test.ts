import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  compileAndRun,
  type Toolchain,
  withEsbuild,
  withMetro,
  withStripping,
  withSwc,
  withTsc,
} from "../support/execute.js";
import { lintFolder } from "../support/lint.js";
import { type Files, projectFiles, RUN_SCALE, useScratch } from "../support/project.js";

const scratch = useScratch();

interface Build {
  toolchain: Toolchain;
  options: object;
  type?: "module";
  settings?: object;
}

const BUNDLED = { module: "esnext", moduleResolution: "bundler", noEmit: true };
const STRIPPED = { noEmit: true, allowImportingTsExtensions: true };

const BUILDS: Record<string, Build> = {
  "tsc to CommonJS": { toolchain: withTsc, options: {} },
  "tsc to ES modules": { toolchain: withTsc, options: {}, type: "module" },
  "tsc with preserveConstEnums": { toolchain: withTsc, options: { preserveConstEnums: true }, type: "module" },
  "tsc with verbatimModuleSyntax": { toolchain: withTsc, options: { verbatimModuleSyntax: true }, type: "module" },
  "esbuild for Node": { toolchain: withEsbuild({ platform: "node" }), options: { noEmit: true } },
  "esbuild for browsers": {
    toolchain: withEsbuild({ define: { global: "undefined" } }),
    options: { ...BUNDLED, isolatedModules: true },
  },
  "esbuild for a worker": {
    toolchain: withEsbuild({ platform: "neutral", mainFields: ["module", "main"], conditions: ["workerd"] }),
    options: BUNDLED,
  },
  "swc to CommonJS": { toolchain: withSwc("commonjs"), options: { noEmit: true } },
  "swc to ES modules, as a setting says": {
    toolchain: withSwc("es6"),
    options: { noEmit: true },
    type: "module",
    settings: { compiler: "transpile" },
  },
  "Node's type stripping": { toolchain: withStripping, options: STRIPPED, type: "module" },
  "Node's type stripping, as a setting says": {
    toolchain: withStripping,
    options: STRIPPED,
    type: "module",
    settings: { compiler: "strip" },
  },
  "Metro for iOS": { toolchain: withMetro("ios"), options: { ...BUNDLED, isolatedModules: true } },
};

const object = fc.constantFrom('{ A: "a", B: "b" }', '{ A: "a" }', '{ A: "a", B: "other" }', undefined, undefined);
const asCommonJs = (value?: string) => (value ? `exports.E = ${value};` : "exports.other = 1;");
const asModule = (value?: string) => (value ? `export const E = ${value};` : "export const other = 1;");

/** Ways to ship two builds of an object: a package's package.json, and its files. */
const PACKAGINGS: ((first?: string, second?: string) => [object, Files])[] = [
  (first) => [{}, { "index.js": asCommonJs(first) }],
  (first) => [{}, { "index.js": `const all = ${first ? `{ E: ${first} }` : "{}"}; module.exports = all;` }],
  (first) => [{ type: "module" }, { "index.js": asModule(first) }],
  (first, second) => [
    { exports: { types: "./index.d.ts", import: "./a.mjs", require: "./b.js" } },
    { "a.mjs": asModule(first), "b.js": asCommonJs(second) },
  ],
  (first, second) => [
    { exports: { types: "./index.d.ts", workerd: "./b.js", "react-native": "./b.js", default: "./a.js" } },
    { "a.js": asCommonJs(first), "b.js": asCommonJs(second) },
  ],
  (first, second) => [
    { main: "a.js", browser: "b.js" },
    { "a.js": asCommonJs(first), "b.js": asCommonJs(second) },
  ],
  (first, second) => [
    { main: "a.js", "react-native": "b.js" },
    { "a.js": asCommonJs(first), "b.js": asCommonJs(second) },
  ],
  (first, second) => [
    {},
    { "index.js": 'module.exports = require("./a");', "a.js": asCommonJs(first), "a.ios.js": asCommonJs(second) },
  ],
  (first, second) => [
    {},
    { "index.js": `if (typeof global === "object") { ${asCommonJs(first)} } else { ${asCommonJs(second)} }` },
  ],
];

const MEMBERS = 'E { A = "a", B = "b" }';

/** Where `E` comes from: the specifier that imports it, and the files behind that. */
const origin = fc.oneof(
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.constantFrom(...PACKAGINGS), object, object, fc.constantFrom("enum", "enum", "const enum"))
      .map(([pack, first, second, kind]) => {
        const [packageJson, files] = pack(first, second);
        const all = {
          ...files,
          "package.json": JSON.stringify({ name: "lib", types: "index.d.ts", ...packageJson }),
          "index.d.ts": `export declare ${kind} ${MEMBERS}`,
        };
        return {
          specifier: "lib",
          files: Object.fromEntries(Object.entries(all).map(([name, text]) => [`node_modules/lib/${name}`, text])),
        };
      }),
  },
  {
    weight: 1,
    arbitrary: fc
      .constantFrom("declare enum", "const enum", "declare const enum")
      .map((kind) => ({ specifier: "./e.EXT", files: { "e.ts": `export ${kind} ${MEMBERS}` } })),
  },
);

const use = fc.constantFrom(
  'import { E } from "FROM"; same(E.A, "a");',
  'import { E } from "FROM"; const b: E.B = E.B; same(b, "b");',
  'import { E } from "FROM"; const both: E[] = [E.A, E.B]; same(both, ["a", "b"]);',
  'import * as all from "FROM"; same(all.E.B, "b");',
  'import { E } from "FROM"; const same2 = (e: E) => e; same(typeof same2, "function");',
  'import { E } from "FROM"; const key = "A"; same((E as any)[key], "a");',
);

/** The reports that say that the program fails, and not that a declaration is wrong or that the compiler objects. */
const claimsFailure = ({ ruleId, messageId }: Linter.LintMessage) =>
  ruleId === "honest-enums/no-phantom-enum" || messageId === "erased";

it.each(Object.entries(BUILDS).map(([name, build], seed) => ({ name, build, seed })))(
  "tells the truth under $name",
  async ({ build, seed }) => {
    const { toolchain, options, type, settings = {} } = build;
    let reported = 0;
    for (const [{ specifier, files }, code] of fc.sample(fc.tuple(origin, use), { seed, numRuns: 8 * RUN_SCALE })) {
      const main = code.replace("FROM", specifier.replace("EXT", toolchain === withStripping ? "ts" : "js"));
      const globals = "declare function same(actual: unknown, expected: unknown): void;";
      const directory = scratch(
        projectFiles(
          { "package.json": JSON.stringify({ private: true, type }), "same.d.ts": globals, "main.ts": main, ...files },
          options,
        ),
      );
      const title = JSON.stringify({ main, ...files }, undefined, 1);
      const results = await lintFolder(directory, { config: { settings: { "honest-enums": settings } } });
      if (results.every(({ messages }) => messages.length === 0)) continue;
      reported++;
      const before = await compileAndRun(directory, toolchain);
      for (const { filePath, messages } of results) {
        const text = fs.readFileSync(filePath, "utf8");
        if (messages.some(claimsFailure)) expect(before.works, `a false alarm in ${title}`).toBe(false);
        for (const { fix, suggestions = [] } of messages) {
          for (const edit of [...(fix ? [fix] : []), ...suggestions.map((suggestion) => suggestion.fix)]) {
            const edited = text.slice(0, edit.range[0]) + edit.text + text.slice(edit.range[1]);
            const after = await compileAndRun(directory, toolchain, { [path.relative(directory, filePath)]: edited });
            expect(before.typeErrors, `${edited} does not compile in ${title}`).toEqual(
              expect.arrayContaining(after.typeErrors),
            );
            if (before.works) expect(after.works, `${edited} breaks ${title}`).toBe(true);
          }
        }
      }
    }
    expect(reported).toBeGreaterThan(0);
  },
);
