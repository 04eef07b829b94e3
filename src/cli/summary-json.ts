// The summary for a program to read. docs/command.md describes its fields.
import { reasonOf } from "../disk/unreadable.js";
import { replaceFile } from "../disk/write.js";
import { CommandError } from "./command-error.js";
import type { RunResults } from "./outcome.js";
import { shortName, withShortPaths } from "./phrases.js";

function recordOf(outcome: RunResults): object {
  const { results, checkedDeclarations, errorCount, warningCount, isIncomplete } = outcome;
  return {
    errorCount,
    warningCount,
    isIncomplete,
    checkedFiles: results.map(({ filePath }) => shortName(filePath)),
    checkedDeclarationCount: checkedDeclarations.size,
    skipped: outcome.skipped.map(({ noun, what, why }) => ({ kind: noun, name: shortName(what), reason: why })),
    uncheckedDeclarations: [...outcome.openQuestions.values()].map(({ name, file, unknown }) => ({
      name,
      file: shortName(file),
      package: unknown.packageName,
      reason: withShortPaths(unknown.reason),
    })),
    uncheckedReads: [...outcome.earlyReads.values()].map(({ name, file, line, chain, doubt }) => ({
      name,
      file: shortName(file),
      line,
      cycle: chain.map(shortName),
      reason: doubt.kind,
    })),
  };
}

export function writeSummaryJson(file: string, outcome: RunResults): void {
  try {
    replaceFile(file, `${JSON.stringify(recordOf(outcome), undefined, 2)}\n`);
  } catch (error) {
    throw new CommandError(`Cannot write ${file}: ${reasonOf(error)}.`);
  }
}
