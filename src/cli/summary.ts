import path from "node:path";
import { listNames } from "../lint/wording.js";
import { type OpenQuestion, explanationOf } from "./explanation.js";
import type { Judgement, Outcome } from "./outcome.js";
import { count, shortName } from "./phrases.js";

export function leftOutLines({ leftOut }: Outcome): string[] {
  return [...leftOut].map(([why, all]) => {
    const names = [...all].sort();
    const shown = listNames(names.map(shortName));
    return `Left out ${count(names.length, path.isAbsolute(names[0] ?? "") ? "file" : "package")} (${why}): ${shown}`;
  });
}

function buildLines({ builds }: Outcome): string[] {
  const tools = [...builds].map(([tool, scripts]) => `${tool} (${listNames([...scripts])})`);
  return tools.length > 0 ? [`Builds found in the scripts: ${tools.join(", ")}.`] : [];
}

function isOpen(judgement: Judgement): judgement is OpenQuestion {
  return judgement.unknown !== undefined;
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

/** What was checked and what was not, so that silence is never taken for a pass. */
export function summaryOf(outcome: Outcome, explains: boolean): string {
  const verdicts = [...outcome.verdicts.values()];
  const judged = verdicts.filter((verdict) => !isOpen(verdict));
  const unknowns = withoutMembers(verdicts.filter(isOpen));
  const isClean = outcome.results.every(({ messages }) => messages.length === 0);
  const checked = `${count(outcome.results.length, "file")} and ${count(judged.length, "declaration")}`;
  const hint = explains ? ":" : "; --explain says why.";
  return [
    `Checked ${checked}${isClean ? ": no problems" : ""}.`,
    ...buildLines(outcome),
    ...leftOutLines(outcome),
    ...(unknowns.length > 0 ? [`Could not judge ${count(unknowns.length, "more declaration")}${hint}`] : []),
    ...(explains ? explanationOf(unknowns) : []),
  ].join("\n");
}
