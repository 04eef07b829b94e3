// Applies and writes the lists of accepted reports: our own, and our entries in ESLint's, which version 0.1 wrote.
import fs from "node:fs";
import type { ESLint, Linter } from "eslint";
import {
  ACCEPTED_FILE,
  acceptedCountIn,
  type AcceptedReports,
  asSuppressions,
  type Counts,
  readAcceptedReports,
  type Suppressions,
} from "../disk/accepted-reports.js";
import { readText } from "../disk/read.js";
import { isDeclarationFileName } from "../disk/specifiers.js";
import { reasonOf } from "../disk/unreadable.js";
import { replaceFile } from "../disk/write.js";
import { NAMESPACE } from "../settings.js";
import { CommandError } from "./command-error.js";
import { withMessages } from "./file-result.js";
import { shortName } from "./phrases.js";

const ESLINT_FILE = "eslint-suppressions.json";

type Part = keyof AcceptedReports;

export interface StoredSuppressions {
  readonly own: AcceptedReports;
  readonly eslint: Suppressions;
}

function orFail<Result>(action: "read" | "write", file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new CommandError(`Cannot ${action} ${file}: ${reasonOf(error)}.`);
  }
}

export function readSuppressions(): StoredSuppressions {
  const readESLints = (): Suppressions =>
    fs.existsSync(ESLINT_FILE) ? asSuppressions(JSON.parse(readText(ESLINT_FILE))) : {};
  return {
    own: orFail("read", ACCEPTED_FILE, () => readAcceptedReports(ACCEPTED_FILE)),
    eslint: orFail("read", ESLINT_FILE, readESLints),
  };
}

function withHigherCounts(left: Counts = {}, right: Counts = {}): Counts {
  const rules = [...new Set([...Object.keys(left), ...Object.keys(right)])].filter(isOurs).sort();
  const countOf = (rule: string): number =>
    Math.max(...[left, right].map((counts) => Number(counts[rule]?.count ?? 0)));
  return Object.fromEntries(rules.map((rule) => [rule, { count: countOf(rule) }]));
}

/** What both files accept for one kind of run. */
export function suppressionsFor({ own, eslint }: StoredSuppressions, part: Part): Suppressions {
  const files = new Set([...Object.keys(own[part]), ...Object.keys(eslint)]);
  return Object.fromEntries([...files].map((file) => [file, withHigherCounts(own[part][file], eslint[file])]));
}

function isOurs(rule: string): boolean {
  return rule.startsWith(`${NAMESPACE}/`);
}

function countsOf({ messages }: ESLint.LintResult): Record<string, { count: number }> {
  const counts: Record<string, { count: number }> = {};
  for (const { ruleId, severity } of messages) if (ruleId && severity === 2) (counts[ruleId] ??= { count: 0 }).count++;
  return counts;
}

/** As in ESLint, one report more than was accepted brings back all of that rule's reports in the file. */
export function suppressedRulesIn(result: ESLint.LintResult, suppressions: Suppressions): string[] {
  const file = shortName(result.filePath);
  return Object.entries(countsOf(result))
    .filter(([rule, { count }]) => count <= acceptedCountIn(suppressions, file, rule))
    .map(([rule]) => rule);
}

export function applySuppressions(result: ESLint.LintResult, suppressions: Suppressions): ESLint.LintResult {
  const rules = suppressedRulesIn(result, suppressions);
  if (rules.length === 0) return result;
  const isAccepted = ({ ruleId }: Linter.LintMessage): boolean => ruleId !== null && rules.includes(ruleId);
  const hidden = result.messages
    .filter(isAccepted)
    .map((message) => ({ ...message, suppressions: [{ kind: "file", justification: "" }] }));
  const shown = result.messages.filter((message) => !isAccepted(message));
  return { ...withMessages(result, shown), suppressedMessages: [...result.suppressedMessages, ...hidden] };
}

/** A file inside a tarball was never on disk. */
function isDeleted(file: string): boolean {
  return !fs.existsSync(file) && !/\.t(?:ar\.)?gz\//.test(file);
}

function tidied(suppressions: Suppressions): Suppressions {
  const entries = Object.entries(suppressions).filter(([, counts]) => Object.keys(counts ?? {}).length > 0);
  return Object.fromEntries(entries.sort(([left], [right]) => (left < right ? -1 : 1)));
}

function write(file: string, value: object): void {
  orFail("write", file, () => replaceFile(file, `${JSON.stringify(value, undefined, 2)}\n`));
}

/** The config `strict` finds more with these than the command does, so a higher count in ESLint's file is ESLint's. */
const STRICTER_IN_ESLINT = ["ambient-member-order", "no-enum-drift"].map((name) => `${NAMESPACE}/${name}`);

/**
 * Accepts today's errors in our own file, and moves there what ESLint's file has for the same files. Entries stay for
 * a file that was not checked, and in an incomplete run none is lowered.
 */
export function writeSuppressions(
  stored: StoredSuppressions,
  part: Part,
  { results, isIncomplete }: { readonly results: readonly ESLint.LintResult[]; readonly isIncomplete: boolean },
): StoredSuppressions {
  const before = suppressionsFor(stored, part);
  const otherPart = part === "project" ? "package" : "project";
  const own = { ...stored.own, [part]: { ...stored.own[part] }, [otherPart]: { ...stored.own[otherPart] } };
  const eslint = { ...stored.eslint };
  const keepInESLints = (file: string, stays: (rule: string) => boolean): void => {
    const entries = Object.entries(eslint[file] ?? {});
    eslint[file] = Object.fromEntries(entries.filter(([rule]) => !isOurs(rule) || stays(rule)));
  };
  for (const file of Object.keys(before).filter(isDeleted)) {
    own[part][file] = {};
    if (!isDeclarationFileName(file)) keepInESLints(file, () => false);
  }
  for (const result of results.filter(({ fatalErrorCount }) => fatalErrorCount === 0)) {
    const file = shortName(result.filePath);
    const counts = countsOf(result);
    own[part][file] = withHigherCounts(counts, isIncomplete ? before[file] : {});
    // An old entry for typings does not say which kind of run wrote it.
    if (isDeclarationFileName(file)) own[otherPart][file] = withHigherCounts(own[otherPart][file], eslint[file]);
    keepInESLints(
      file,
      (rule) => STRICTER_IN_ESLINT.includes(rule) && acceptedCountIn(eslint, file, rule) > (counts[rule]?.count ?? 0),
    );
  }
  const written = {
    own: { ...own, package: tidied(own.package), project: tidied(own.project) },
    eslint: tidied(eslint),
  };
  // Ours first: if the second write fails, nothing is lost.
  write(ACCEPTED_FILE, written.own);
  if (JSON.stringify(written.eslint) !== JSON.stringify(tidied(stored.eslint))) write(ESLINT_FILE, written.eslint);
  return written;
}
