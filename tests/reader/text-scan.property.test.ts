import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { readExport } from "../../src/reader/read-export.js";
import { isEmpty } from "../../src/reader/shape.js";
import { scanText } from "../../src/reader/text-scan/scan-text.js";
import { RUN_SCALE, useScratch } from "../support/project.js";
import { loader } from "../support/reader.js";

const scratch = useScratch();

const NAMES = ["a", "b", "default"];
const TARGETS = ["exports", "module.exports", 'module["exports"]', "module['exports']"];
const STATEMENTS = [
  "TARGET.NAME = 1;",
  "TARGET.NAME = Api;",
  'TARGET["NAME"] = Api;',
  'Object.defineProperty(TARGET, "NAME", { enumerable: true, configurable: true, value: 1 });',
  "TARGET = Api;",
  "TARGET = {};",
  "TARGET = { NAME: Api };",
  "exports = module.exports = {};",
  'TARGET = require("./other.js");',
  "delete exports.NAME;",
  "Api.NAME = 1;",
];
const LAYOUTS = [
  (lines: string[]) => lines.join("\n"),
  (lines: string[]) => lines.join(""),
  (lines: string[]) => `(function () {\n  ${lines.join("\n  ")}\n})();`,
];

const statement = fc
  .tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom(...TARGETS), fc.constantFrom(...NAMES))
  .map(([text, target, name]) => text.replace("TARGET", target).replace("NAME", name));
const program = fc
  .tuple(fc.constantFrom(...LAYOUTS), fc.array(statement, { minLength: 1, maxLength: 4 }))
  .map(([layOut, lines]) => `function Api() {}\n${layOut(lines)}\n`);

it("never sees a name that the evaluator proves absent", () => {
  const programs = fc.sample(program, { seed: 24, numRuns: 1500 * RUN_SCALE });
  const directory = scratch({
    ...Object.fromEntries(programs.map((text, index) => [`${index}.js`, text])),
    "other.js": "exports.b = 2;",
  });
  const contradictions: string[] = [];
  let scanHits = 0;
  for (const [index, text] of programs.entries()) {
    const file = path.join(directory, `${index}.js`);
    const entry = { file, format: "require", loader, interops: ["plainRequire"] } as const;
    for (const name of NAMES) {
      if (![true, false].some((isLenient) => scanText(entry, { names: [name], isLenient }))) continue;
      scanHits++;
      if (isEmpty(readExport(entry, [name], () => false).shape)) contradictions.push(`${name} in ${text}`);
    }
  }
  expect(contradictions.sort((left, right) => left.length - right.length).slice(0, 12)).toEqual([]);
  expect(scanHits).toBeGreaterThan(programs.length / 10);
});
