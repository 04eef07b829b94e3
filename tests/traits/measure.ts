// Runs every probe under one tool, and sums up the outcomes as a row of the table.
import type { Format } from "../../src/resolve/loader.js";
import type { Measurement, Observed, Output } from "../../src/toolchains/traits/measurement.js";
import { agreementOf, type Certainty, TRAITS } from "../../src/toolchains/traits/traits.js";
import { FORMAT, OPTIONS, type Probe, PROBES, type Program } from "./probes.js";
import type { ToolProject } from "./projects.js";
import { type Layout, NODE_MAJOR, outcomeIn, runPrograms, type Trial } from "./run.js";
import { type Generation, versionOf } from "./tool-versions.js";

export const LAYOUTS: Layout[] = [
  { type: "module", module: "esnext" },
  { type: "commonjs", module: "commonjs" },
  { type: "commonjs", module: "esnext" },
];

/** The format that each rule gives in each layout. */
const FORMAT_RULES: [Output, Format[]][] = [
  ["import", ["import", "import", "import"]],
  ["require", ["require", "require", "require"]],
  ["package", ["import", "require", "require"]],
  ["tsconfig", ["import", "require", "import"]],
];

/** Each program's outcome. Where one stops the whole build, the list is split until it stands alone. */
export async function outcomesOf(trial: Trial, programs: [string, Program][]): Promise<Map<string, string>> {
  if (programs.length === 0) return new Map();
  const isTogether = programs.length === 1 || !trial.project.isOneAtATime;
  const output = isTogether ? await runPrograms(trial, Object.fromEntries(programs)) : "";
  const outcomes = new Map(programs.map(([name]) => [name, outcomeIn(output, name) ?? "throws"]));
  if (programs.length === 1 || programs.every(([name]) => outcomeIn(output, name))) return outcomes;
  const middle = programs.length >> 1;
  const halves = [programs.slice(0, middle), programs.slice(middle)];
  for (const half of halves) for (const [name, outcome] of await outcomesOf(trial, half)) outcomes.set(name, outcome);
  return outcomes;
}

/** Whether each probe shows its trait. Nothing if the tool cannot run such a project at all. */
async function runProbes(trial: Trial, probes: Probe[]) {
  const programs = probes.map((probe): [string, Program] => [`p${PROBES.indexOf(probe)}`, probe]);
  const together = await runPrograms(trial, {
    format: FORMAT,
    ...(trial.project.isOneAtATime ? {} : Object.fromEntries(programs)),
  });
  const ranAtOnce = outcomeIn(together, "format") !== undefined;
  const format = outcomeIn(ranAtOnce ? together : await runPrograms(trial, { format: FORMAT }), "format");
  if (format !== "import" && format !== "require") return undefined;
  const others = await outcomesOf(
    trial,
    programs.filter(([name]) => outcomeIn(together, name) === undefined),
  );
  const answers = probes.map((probe, index): [Probe, Certainty] => {
    const name = programs[index]?.[0] ?? "";
    const outcome = outcomeIn(together, name) ?? others.get(name);
    return [probe, outcome === (probe.holdsIf ?? "true") ? "always" : "never"];
  });
  return { format, answers } as const;
}

function observedIn(answers: [Probe, Certainty][]): Observed {
  const withCertainty = (certainty: Certainty) =>
    TRAITS.filter(
      (trait) => agreementOf(answers.filter(([probe]) => probe.trait === trait).map(([, one]) => one)) === certainty,
    );
  return { always: withCertainty("always"), maybe: withCertainty("maybe") };
}

function outputsFor(formats: (Format | undefined)[]): Output[] {
  const fits = ([, expected]: [Output, Format[]]) =>
    formats.every((format, index) => format === undefined || format === expected[index]);
  const [output] = FORMAT_RULES.find(fits) ?? [];
  return output ? [output] : ["import", "require"];
}

export function identityOf({ tool, setup = {}, package: name }: ToolProject, generation: Generation) {
  return { tool, setup, package: name, version: name === "node" ? `${NODE_MAJOR}.0.0` : versionOf(name, generation) };
}

export async function measure(project: ToolProject, generation: Generation): Promise<Measurement> {
  const answers = new Map<Format, [Probe, Certainty][]>();
  const formats: (Format | undefined)[] = [];
  for (const layout of LAYOUTS) {
    const run = (name: keyof typeof OPTIONS) =>
      runProbes(
        { project, generation, layout, options: OPTIONS[name] },
        PROBES.filter(({ options = "plain", type = layout.type }) => options === name && type === layout.type),
      );
    const plain = (project.type ?? layout.type) === layout.type ? await run("plain") : undefined;
    formats.push(plain?.format);
    if (!plain) continue;
    const known = answers.get(plain.format);
    const all = [...(known ?? []), ...plain.answers];
    // The other options are tried once for each format.
    for (const name of known ? [] : (["isolated", "verbatim", "linking"] as const))
      all.push(...((await run(name))?.answers ?? []));
    answers.set(plain.format, all);
  }
  if (answers.size === 0) {
    const layout = LAYOUTS.find(({ type }) => type === project.type) ?? { type: "module", module: "esnext" };
    const output = await runPrograms({ project, generation, layout, options: {} }, { format: FORMAT });
    throw new Error(`${project.tool} ran in no layout:\n${output}`);
  }
  const traits = Object.fromEntries([...answers].map(([format, all]) => [format, observedIn(all)]));
  return { ...identityOf(project, generation), outputs: outputsFor(formats), traits };
}
