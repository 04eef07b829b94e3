// Fails if the table of traits and the real tools disagree. `npm run traits` writes the table instead.
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import type { Measurement } from "../../src/toolchains/traits/measurement.js";
import { MEASUREMENTS } from "../../src/toolchains/traits/measurements.js";
import { TRAITS } from "../../src/toolchains/traits/traits.js";
import { CHECKOUT } from "../support/project.js";
import { FRAMEWORK_PROJECTS } from "./frameworks.js";
import { identityOf, measure } from "./measure.js";
import { PROBES } from "./probes.js";
import { TOOL_PROJECTS } from "./projects.js";

const isWriting = process.env.WRITE_TRAITS !== undefined;

const keyOf = ({ tool, setup, version }: Pick<Measurement, "setup" | "tool" | "version">) =>
  [tool, ...Object.values(setup).map(String), version].join(" ");

const runs = [...TOOL_PROJECTS, ...FRAMEWORK_PROJECTS].flatMap((project) =>
  (project.generations ?? ["current" as const]).map(
    (generation) => [keyOf(identityOf(project, generation)), project, generation] as const,
  ),
);
const table = new Map(MEASUREMENTS.map((measurement) => [keyOf(measurement), measurement]));

function lineOf({ traits, ...identity }: Measurement) {
  const code = (value: object) =>
    JSON.stringify(value, null, " ")
      .replace(/"(\w+)":/g, "$1:")
      .replace(/\s+/g, " ");
  const formats = Object.entries(traits).map(([format, observed]) => `    ${format}: ${code(observed)},\n`);
  return `  ${code(identity).slice(0, -2)}, traits: {\n${formats.join("")}  } },\n`;
}

function writeTable() {
  const lines = runs.flatMap(([key]) => table.get(key) ?? []).map(lineOf);
  const head = '// Written by `npm run traits`. Do not edit.\nimport type { Measurement } from "./measurement.js";';
  const text = `${head}\n\nexport const MEASUREMENTS: readonly Measurement[] = [\n${lines.join("")}];\n`;
  fs.writeFileSync(path.join(CHECKOUT, "src/toolchains/traits/measurements.ts"), text);
}

it("has a probe for each trait", () => {
  expect(new Set(PROBES.map(({ trait }) => trait))).toEqual(new Set(TRAITS));
});

it.skipIf(isWriting)("has no row that is not measured", () => {
  expect([...table.keys()]).toEqual(runs.map(([key]) => key));
});

// Of the frameworks, a test run checks only that the table has their rows.
it.concurrent.each(runs.filter(([, project]) => isWriting || !FRAMEWORK_PROJECTS.includes(project)))(
  "%s",
  async (key, project, generation) => {
    const measured = await measure(project, generation);
    if (isWriting) {
      table.set(key, measured);
      writeTable();
    }
    expect(measured).toEqual(table.get(key));
  },
);
