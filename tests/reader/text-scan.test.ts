import path from "node:path";
import { expect, it } from "vitest";
import { formatOf } from "../../src/reader/interop.js";
import { scanText } from "../../src/reader/text-scan/scan-text.js";
import { BUILDERS, minifyBuild } from "../support/builders.js";
import { type Files, useScratch } from "../support/project.js";
import { loader, observe, scanned } from "../support/reader.js";

const scratch = useScratch();

const COMPILED = 'var E;\n(function (E) {\n    E[E["A"] = 1] = "A";\n})(E || (exports.E = E = {}));\n';
const OTHER = 'var F;\n(function (F) {\n    F[F["B"] = 2] = "B";\n})(F || (exports.F = F = {}));\n';
const BUNDLED = (name: string, member: string) =>
  `var ${name} = /* @__PURE__ */ ((X) => {\n  X[X["${member}"] = 1] = "${member}";\n  return X;\n})(${name} || {});\n`;

function layOut(given: Files | string) {
  const files = typeof given === "string" ? { "index.js": given } : given;
  return path.join(scratch(files), Object.keys(files)[0] ?? "");
}

it.each(
  Object.entries<Files | string>({
    "tsc's output": COMPILED + OTHER,
    "a star of stars": {
      "index.js":
        'const __exportStar = Object.assign;\n__exportStar(require("./a"), exports);\nmodule.exports = { ...require("./a") };\n',
      "a.js": 'module.exports = require("./e");\n',
      "e.js": COMPILED,
    },
    "an ES module's barrel": {
      "index.mjs": 'export * from "./a.mjs";\n',
      "a.mjs": `${BUNDLED("Inner", "A")}${BUNDLED("F", "B")}export { Inner as E };\n`,
    },
    "an object, with a member in a comment and one inside another":
      'const E = Object.freeze({\n  A: 1,\n  // B: 2,\n  inner: { B: 2 },\n  text: ", B: 2",\n});\nmodule.exports = { E };\n',
    "what a factory in another module returns": {
      "index.mjs": 'import { other, make as create } from "./a.mjs";\nexport const E = create();\n',
      "a.mjs": "export const other = { B: 2 };\nexport function make() {\n  return { A: 1 };\n}\n",
    },
    "a wrapper whose setter passes the exports on": `var api; ((module) => {
const E = { A: 1 };
module.exports = { E };
})({ get exports() { return api; }, set exports(v) { api = v; module.exports = v; } });
`,
    "an instance's prototype": "function Api() {}\nApi.prototype.E = { A: 1 };\nmodule.exports = new Api();\n",
    "a static": "class Api {\n  static E = { A: 1 };\n  m() { return /[}]/; }\n}\nmodule.exports = Api;\n",
    "the ends of a large bundle": `exports.E = { A: 1 };\n${"// filler\n".repeat(200_000)}`,
    "its middle": `${"// filler\n".repeat(100_000)}exports.E = { A: 1 };\n${"// filler\n".repeat(100_000)}`,
  }),
)("sees E.A and no E.B in %s", (_, given) => {
  const file = layOut(given);
  expect(observe([file], ["E.A", "E.B"])).toEqual([{ "E.A": [1] }]);
  expect([scanned(file, "E.A")?.value, scanned(file, "E.B")]).toEqual([1, undefined]);
});

it.each(
  Object.entries<Files | string>({
    "in the file, but not exported": `${COMPILED.replace("exports.E = ", "")}${OTHER}`,
    "announced, but never set": "exports.E = exports.F = void 0;\n",
    "exported by a module inside a bundle": `const modules = [function (module, exports) {\n${COMPILED}}];\nexports.F = 1;\n`,
    "in another table of getters": `const __export = () => {}, __toCommonJS = (x) => x;\nvar inner = {}, outer = {};\n__export(inner, {\n  E: () => E\n});\nmodule.exports = __toCommonJS(outer);\n${BUNDLED("E", "A")}`,
    "replaced afterwards": `${COMPILED}module.exports = {};\n`,
    "set on exports that were replaced": `module.exports = {};\n${COMPILED}`,
    "taken from a module that lacks it": {
      "index.js": 'const { E } = require("./a");\nmodule.exports = { E };\n',
      "a.js": OTHER,
    },
    "named in a comment": "/*\nexports.E = { A: 1 };\n*/\n",
  }),
)("does not see an enum that is %s", (_, given) => {
  const file = layOut(given);
  expect(observe([file], ["E"])).toEqual([{}]);
  expect(scanned(file, "E")).toBeUndefined();
});

it.each(Object.entries(BUILDERS))("settles a call of the default export that %s makes", async (_, build) => {
  const sources = { index: 'export { default } from "./api.EXT";', api: "export default class Api {}" };
  const file = await build(sources, scratch({}));
  const isSettled = () =>
    (["helpers", "bundler"] as const).map((interop) => {
      const entry = { file, format: formatOf(interop), loader, interops: [interop] };
      const scanHit = scanText(entry, { names: ["default"], isLenient: true, asksForPlainObject: true });
      return scanHit !== undefined && !scanHit.isPlainObject;
    });
  expect(isSettled()).toEqual([true, true]);
  await minifyBuild(file);
  expect(isSettled(), "minified").toEqual([true, true]);
});
