import path from "node:path";
import type { Judgement, Outcome } from "./outcome.js";

const NAMES_SHOWN = 3;

function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

function shortName(name: string): string {
  return path.isAbsolute(name) ? path.relative(process.cwd(), name).replaceAll(path.sep, "/") : name;
}

export function leftOutLines({ leftOut }: Outcome): string[] {
  return [...leftOut].map(([why, all]) => {
    const names = [...all].sort();
    const shown = names.slice(0, NAMES_SHOWN).map(shortName).join(", ") + (names.length > NAMES_SHOWN ? ", …" : "");
    return `Left out ${count(names.length, path.isAbsolute(names[0] ?? "") ? "file" : "package")} (${why}): ${shown}`;
  });
}

/** The members of an unknown object are unknown for the same reason, which need not be said again. */
function withoutMembers(unknowns: readonly Judgement[]): Judgement[] {
  const listed = new Set(unknowns.map(({ name, reason }) => `${name} ${reason}`));
  return unknowns.filter(({ name, reason }) => {
    const [owner, member] = name.split(".");
    return member === undefined || !listed.has(`${owner} ${reason}`);
  });
}

/** What was checked and what was not, so that silence is never taken for a pass. */
export function summaryOf(outcome: Outcome, explains: boolean): string {
  const verdicts = [...outcome.verdicts.values()];
  const judged = verdicts.filter(({ reason }) => reason === undefined);
  const unknowns = withoutMembers(verdicts.filter(({ reason }) => reason !== undefined));
  const isClean = outcome.results.every(({ messages }) => messages.length === 0);
  const checked = `${count(outcome.results.length, "file")} and ${count(judged.length, "declaration")}`;
  const hint = explains ? ":" : "; --explain says why.";
  const withShortPaths = (reason = ""): string => reason.replaceAll(process.cwd() + path.sep, "");
  return [
    `Checked ${checked}${isClean ? ": no problems" : ""}.`,
    ...leftOutLines(outcome),
    ...(unknowns.length > 0 ? [`Could not judge ${count(unknowns.length, "more declaration")}${hint}`] : []),
    ...(explains
      ? unknowns.map(
          ({ file, name, reason }) => `  ${shortName(file)}: ${name} is unknown, because ${withShortPaths(reason)}`,
        )
      : []),
  ].join("\n");
}
