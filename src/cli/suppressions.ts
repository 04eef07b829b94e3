// ESLint's bulk suppressions: for each file and rule, how many reports a team has accepted for now.
import fs from "node:fs";
import type { ESLint, Linter } from "eslint";
import { isRecord } from "../disk/package-json.js";
import { readText } from "../disk/read.js";
import { NAMESPACE } from "../settings.js";
import { CommandError } from "./command-error.js";
import { shortName } from "./phrases.js";
import { withMessages } from "./results.js";

export const SUPPRESSIONS_FILE = "eslint-suppressions.json";

type Counts = Record<string, { readonly count?: unknown } | undefined>;
export type Suppressions = Record<string, Counts | undefined>;

export function readSuppressions(): Suppressions {
  if (!fs.existsSync(SUPPRESSIONS_FILE)) return {};
  try {
    const parsed: unknown = JSON.parse(readText(SUPPRESSIONS_FILE));
    if (isRecord(parsed) && Object.values(parsed).every(isRecord)) return parsed as Suppressions;
    throw new Error("it is not an object with an entry for each file");
  } catch (error) {
    throw new CommandError(`Cannot read ${SUPPRESSIONS_FILE}: ${(error as Error).message}.`);
  }
}

function countsOf({ messages }: ESLint.LintResult): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { ruleId, severity } of messages)
    if (ruleId && severity === 2) counts.set(ruleId, (counts.get(ruleId) ?? 0) + 1);
  return counts;
}

/** As in ESLint, one report more than was accepted brings back all of that rule's reports in the file. */
export function applySuppressions(result: ESLint.LintResult, suppressions: Suppressions): ESLint.LintResult {
  const accepted = suppressions[shortName(result.filePath)];
  if (!accepted) return result;
  const counts = countsOf(result);
  const isAccepted = ({ ruleId, severity }: Linter.LintMessage): boolean =>
    ruleId !== null && severity === 2 && (counts.get(ruleId) ?? 0) <= Number(accepted[ruleId]?.count ?? 0);
  const hidden = result.messages
    .filter(isAccepted)
    .map((message) => ({ ...message, suppressions: [{ kind: "file", justification: "" }] }));
  const shown = result.messages.filter((message) => !isAccepted(message));
  return { ...withMessages(result, shown), suppressedMessages: [...result.suppressedMessages, ...hidden] };
}

/** Accepts today's reports. The entries of other plugins, and of files that were not checked, stay as they are. */
export function writeSuppressions(results: readonly ESLint.LintResult[], old: Suppressions): Suppressions {
  const byFile = new Map(Object.entries(old));
  for (const result of results) {
    const file = shortName(result.filePath);
    const others = Object.entries(byFile.get(file) ?? {}).filter(([rule]) => !rule.startsWith(`${NAMESPACE}/`));
    const ours = [...countsOf(result)].map(([rule, count]) => [rule, { count }] as const);
    if (others.length + ours.length > 0) byFile.set(file, Object.fromEntries([...others, ...ours]));
    else byFile.delete(file);
  }
  const suppressions = Object.fromEntries([...byFile].sort(([left], [right]) => (left < right ? -1 : 1)));
  fs.writeFileSync(SUPPRESSIONS_FILE, `${JSON.stringify(suppressions, undefined, 2)}\n`);
  return suppressions;
}
