import { listAll, listNames, printable } from "../lint/wording.js";
import { describeUsages, explanationOf } from "./explanation.js";
import { count, shortName } from "./phrases.js";
import type { OpenQuestion, RunResults } from "./run-results.js";

export function leftOutLines({ leftOut }: RunResults): string[] {
  return [...leftOut].map(([why, byName]) => {
    const names = [...byName.keys()].sort();
    const [{ noun } = { noun: "file" }] = byName.values();
    return `Skipped ${count(names.length, noun)} (${why}): ${listNames(names.map(shortName))}`;
  });
}

function buildLines({ builds }: RunResults): string[] {
  const tools = describeUsages(builds.flatMap(({ usages }) => usages).map((usage) => ({ ...usage, owner: undefined })));
  return tools === "" ? [] : [`Builds found in the scripts: ${tools}.`];
}

/** The members of an unknown object are unknown for the same reason, which need not be said again. */
function withoutMembers(unknowns: readonly OpenQuestion[]): OpenQuestion[] {
  const keyOf = (name: string, { unknown }: OpenQuestion): string =>
    [name, unknown.packageName, unknown.reason].join("\0");
  const listed = new Set(unknowns.map((question) => keyOf(question.name, question)));
  return unknowns.filter((question) => {
    const [owner = "", member] = question.name.split(".");
    return member === undefined || !listed.has(keyOf(owner, question));
  });
}

function findingsOf({ errorCount, warningCount, suppressedCount }: RunResults): string {
  if (errorCount + warningCount === 0) return suppressedCount > 0 ? "no new problems" : "no problems";
  const errors = errorCount > 0 ? [count(errorCount, "error")] : [];
  const warnings = warningCount > 0 ? [count(warningCount, "warning")] : [];
  return listAll([...errors, ...warnings]);
}

/** What was checked and what was not, so that silence is never taken for a pass. */
export function summaryOf(outcome: RunResults, explains: boolean): string {
  const { suppressedCount } = outcome;
  const unknowns = withoutMembers([...outcome.openQuestions.values()]);
  const { entryPointCount, results } = outcome;
  const inputs = entryPointCount === undefined ? count(results.length, "file") : count(entryPointCount, "entry point");
  const checked = `${inputs} and ${count(outcome.checkedDeclarations.size, "declaration")}`;
  const unjudged = [
    ...(unknowns.length > 0 ? [count(unknowns.length, "more declaration")] : []),
    ...(outcome.cycles.size > 0 ? [`the order of ${count(outcome.cycles.size, "import cycle")}`] : []),
  ];
  const hint = explains ? ":" : ". Run with `--explain` to see why.";
  return [
    `Checked ${checked}: ${findingsOf(outcome)}.`,
    ...(suppressedCount > 0 ? [`The list of suppressions hides ${count(suppressedCount, "report")}.`] : []),
    ...buildLines(outcome),
    ...leftOutLines(outcome),
    ...(unjudged.length > 0 ? [`Could not check ${unjudged.join(", or ")}${hint}`] : []),
    ...(explains ? explanationOf(unknowns, outcome) : []),
  ]
    .map(printable)
    .join("\n");
}
