import { listAll, listNames, printable } from "../lint/wording.js";
import { describeUsages, explanationOf, namesToProvide } from "./explanation.js";
import type { OpenQuestion, RunResults } from "./outcome.js";
import { count, forShell, shortName } from "./phrases.js";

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

function findingsOf(outcome: RunResults): string {
  const { errorCount, warningCount, suppressedCount, doubtfulReads, skipped } = outcome;
  const { entryPointCount, checkedDeclarations, openQuestions } = outcome;
  if (errorCount + warningCount > 0) {
    const errors = errorCount > 0 ? [count(errorCount, "error")] : [];
    const warnings = warningCount > 0 ? [count(warningCount, "warning")] : [];
    return listAll([...errors, ...warnings]);
  }
  if (entryPointCount !== undefined && checkedDeclarations.size === 0 && openQuestions.size > 0)
    return "none of the declared values could be compared with the JavaScript";
  const hasGaps =
    doubtfulReads.length > 0 || outcome.refusals.length > 0 || skipped.some(({ isComponent }) => isComponent);
  if (hasGaps) return "nothing was proven wrong, but some code could not be checked";
  return suppressedCount > 0 ? "no new problems" : "no problems";
}

/** One line for the modules that are in no file. Their declarations are no gap that a user could close. */
function virtualModuleLines(questions: readonly OpenQuestion[], explains: boolean): string[] {
  const names = namesToProvide(questions.flatMap(({ unknown }) => unknown.remedies ?? []));
  if (names.length === 0) return [];
  const line = `Skipped ${count(names.length, "module")} (provided by a host or a framework): ${listNames(names)}`;
  return [explains ? `${line}. To hide this line, pass \`--provided ${forShell(names.join())}\`.` : line];
}

/** What was checked and what was not, so that silence is never taken for a pass. */
export function summaryOf(outcome: RunResults, explains: boolean): string {
  const { suppressedCount } = outcome;
  const questions = [...outcome.openQuestions.values()];
  const unknowns = withoutMembers(questions.filter(({ unknown }) => !unknown.isVirtual));
  const cycleCount = [...outcome.earlyReads.values()].filter(({ chain }) => chain.length > 0).length;
  const readCount = outcome.earlyReads.size - cycleCount;
  const { entryPointCount, results } = outcome;
  const inputs = entryPointCount === undefined ? count(results.length, "file") : count(entryPointCount, "entry point");
  const checked = `${inputs} and ${count(outcome.checkedDeclarations.size, "declaration")}`;
  const unjudged = [
    ...(unknowns.length > 0 ? [count(unknowns.length, "more declaration")] : []),
    ...(cycleCount > 0 ? [`the order of ${count(cycleCount, "import cycle")}`] : []),
    ...(readCount > 0 ? [`${count(readCount, "read")} above a declaration`] : []),
  ];
  const hint = explains ? ":" : ". Run with `--explain` to see why.";
  return [
    `Checked ${checked}: ${findingsOf(outcome)}.`,
    ...(suppressedCount > 0 ? [`The list of suppressions hides ${count(suppressedCount, "report")}.`] : []),
    ...buildLines(outcome),
    ...leftOutLines(outcome),
    ...virtualModuleLines(
      questions.filter(({ unknown }) => unknown.isVirtual),
      explains,
    ),
    ...(unjudged.length > 0 ? [`Could not check ${unjudged.join(", or ")}${hint}`] : []),
    ...(explains ? explanationOf(unknowns, outcome) : []),
  ]
    .map(printable)
    .join("\n");
}
