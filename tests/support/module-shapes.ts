import fc from "fast-check";
import type { Files } from "./project.js";

const FUNCTION = "function () {}";
const OBJECT = `{ named: ${FUNCTION} }`;

const commonJs = fc
  .tuple(
    fc.constantFrom("", 'Object.defineProperty(exports, "__esModule", { value: true });'),
    fc.constantFrom(
      "",
      "",
      `module.exports = ${FUNCTION};`,
      `exports = module.exports = ${FUNCTION};`,
      "module.exports = {};",
    ),
    fc.constantFrom("", "", "module.exports.__esModule = true;"),
    fc.constantFrom(
      "",
      `exports.default = ${FUNCTION};`,
      `module.exports.default = ${FUNCTION};`,
      `module.exports.default = ${OBJECT};`,
      "module.exports.default = module.exports;",
    ),
    fc.constantFrom(
      "",
      `exports.named = ${FUNCTION};`,
      `module.exports.named = ${FUNCTION};`,
      `Object.assign(module.exports, ${OBJECT});`,
      ...["empty", "full"].map(
        (file) => `var inner = require("./${file}.cjs");
Object.defineProperty(exports, "named", { enumerable: true, get: function () { return inner.named; } });`,
      ),
    ),
  )
  .map((lines) => [...lines, "module.exports.other = 1;"].filter(Boolean).join("\n"));

const esModule = fc
  .tuple(
    fc.constantFrom("", `export default ${FUNCTION};`, `export default ${OBJECT};`),
    fc.constantFrom("", `export const named = ${FUNCTION};`, `export const run = ${FUNCTION};`),
    fc.constantFrom("", "", `const whole = ${FUNCTION};\nexport { whole as "module.exports" };`),
  )
  .map((lines) => [...lines, "export const other = 1;"].filter(Boolean).join("\n"));

const packaging = fc.constantFrom<Record<string, unknown>>(
  { main: "index.cjs" },
  { main: "index.cjs" },
  { main: "index.mjs" },
  { main: "index.cjs", module: "index.mjs" },
  { exports: { types: "./index.d.ts", import: "./index.mjs", require: "./index.cjs" } },
);

const TYPINGS = {
  default: "declare RUN; export default run;",
  assigned: "declare RUN; declare namespace run { NAMED } export = run;",
  named: "export NAMED",
};

/** Each way to get at a value, with the typings that promise it. `USE(…)` is where the value is needed. */
const FORMS: [keyof typeof TYPINGS, string][] = [
  ["default", 'import x from "LIB"; USE(x);'],
  ["default", 'import x from "LIB"; USE(x.default);'],
  ["default", 'import * as x from "LIB"; USE(x.default);'],
  ["default", 'import x = require("LIB"); USE(x.default);'],
  ["default", 'export const done = import("LIB").then((x) => { USE(x.default); });'],
  ["assigned", 'import x from "LIB"; USE(x);'],
  ["assigned", 'import x from "LIB"; USE(x.named);'],
  ["assigned", 'import x = require("LIB"); USE(x);'],
  ["assigned", 'import { named } from "LIB"; USE(named);'],
  ["named", 'import { named } from "LIB"; USE(named);'],
  ["named", 'import x from "LIB"; USE(x.named);'],
  ["named", 'import * as x from "LIB"; USE(x.named);'],
];

const USES = [
  { declaration: "function NAME(): void;", use: "$1()" },
  { declaration: "class NAME {}", use: "new $1()" },
  { declaration: "class NAME {}", use: "class Sub extends $1 {} new Sub()" },
];

/**
 * Where silence is allowed: an export that only Node's `require` heeds, and two shapes that the text scan lets pass,
 * which are a mark on exports that are then replaced, and an object that is its own default.
 */
const LEFT_OPEN = /as "module\.exports"|true }\);\nmodule\.exports = {}|default = module\.exports/;

interface Probe {
  /** The package's files. */
  files: Files;
  /** TypeScript that imports the package as `LIB`, and throws unless it gets a function. */
  code: string;
  mayBeMissed: boolean;
}

/** A package of any shape, with typings that may not fit it, and one use of it. */
export const probe: fc.Arbitrary<Probe> = fc
  .tuple(commonJs, esModule, packaging, fc.constantFrom(...FORMS), fc.constantFrom(...USES))
  .map(([cjs, mjs, packageJson, [typings, form], { declaration, use }]) => ({
    code: form.replace(/USE\((.*?)\)/, use),
    mayBeMissed: LEFT_OPEN.test(packageJson.main === "index.mjs" ? mjs : cjs),
    files: {
      "package.json": JSON.stringify({ types: "index.d.ts", ...packageJson }),
      "index.d.ts": TYPINGS[typings]
        .replace("RUN", declaration.replace("NAME", "run").replace(/;$/, ""))
        .replace("NAMED", declaration.replace("NAME", "named")),
      "index.cjs": cjs,
      "index.mjs": mjs,
      "empty.cjs": '"use strict";',
      "full.cjs": `exports.named = ${FUNCTION};`,
    },
  }));
