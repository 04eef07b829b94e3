import path from "node:path";
import { compilerFor, unsupportedCompilerIn } from "../compilers.js";
import type { Suppressions } from "../disk/accepted-reports.js";
import { pathWithin } from "../disk/paths.js";
import { isJavaScriptFileName } from "../disk/specifiers.js";
import { takeUnreadable } from "../disk/unreadable.js";
import { printable } from "../lint/wording.js";
import type { CommandOptions } from "./arguments.js";
import { CommandError } from "./command-error.js";
import { type Format, formatNamed } from "./formats.js";
import { RunResults } from "./outcome.js";
import { lintPackage, packageHintsFor } from "./package/lint-package.js";
import { withShortPaths } from "./phrases.js";
import { type Job, type Plan, planFor } from "./plan.js";
import { showProgress } from "./progress.js";
import { runWorker } from "./start-worker.js";
import { leftOutLines, summaryOf } from "./summary.js";
import { writeSummaryJson } from "./summary-json.js";
import { readSuppressions, suppressionsFor, writeSuppressions } from "./suppressions.js";

function mayShareFiles(left: Job, right: Job): boolean {
  return (pathWithin(left.directory, right.directory) ?? pathWithin(right.directory, left.directory)) !== undefined;
}

/** The jobs for each worker. Those of one compiler go together, unless one would overtake a job that shares its files. */
function batchesOf(jobs: readonly Job[], outcome: RunResults): { compiler: string; jobs: Job[] }[] {
  const batches: { compiler: string; jobs: Job[] }[] = [];
  for (const job of jobs) {
    const file = compilerFor(job.directory);
    const unsupported = unsupportedCompilerIn(job.directory);
    // Versions 6 and 7 emit the same enums, so only an old compiler is worth a word.
    if (unsupported && !unsupported.isNewer)
      outcome.warnings.add(
        `The rules need TypeScript 5.0 or later, so they use their own in place of ${unsupported.version}.`,
      );
    const earliest = batches.findLastIndex((batch) => batch.jobs.some((other) => mayShareFiles(other, job)));
    const batch = batches.find(({ compiler }, index) => compiler === file && index >= earliest);
    if (batch) batch.jobs.push(job);
    else batches.push({ compiler: file, jobs: [job] });
  }
  return batches;
}

async function lint(
  { jobs, linkedFolders, ignoredFiles, unreadComponents }: Plan,
  { fix = false, settings, explain = false }: CommandOptions,
  { printsEdits }: Format,
  suppressions: Suppressions,
): Promise<RunResults> {
  const outcome = new RunResults();
  const lintedFiles = (): string[] => outcome.results.map(({ filePath }) => filePath);
  const endProgress = showProgress(() => `Checked ${outcome.results.length} files…`);
  try {
    for (const batch of batchesOf(jobs, outcome)) {
      const done = lintedFiles();
      const isDone = new Set(done);
      if (batch.jobs.some(({ wanted }) => wanted.some((file) => !isDone.has(file))))
        await runWorker(
          {
            ...batch,
            fix,
            settings,
            done,
            suppressions,
            explains: explain,
            printsEdits,
          },
          outcome,
        );
    }
  } finally {
    endProgress();
  }
  const accounted = new Set([...lintedFiles(), ...outcome.skipped.map(({ what }) => what)]);
  for (const file of new Set(jobs.flatMap(({ wanted }) => wanted))) {
    if (accounted.has(file)) continue;
    const why = isJavaScriptFileName(file) ? "JavaScript that no config checks" : "in no tsconfig";
    outcome.add({ kind: "leftOut", noun: "file", why, what: file });
  }
  for (const file of ignoredFiles) outcome.add({ kind: "leftOut", noun: "file", why: "--ignore-pattern", what: file });
  for (const what of unreadComponents)
    outcome.add({
      kind: "leftOut",
      noun: "file",
      why: `${path.extname(what)} files are not read`,
      what,
      isComponent: true,
    });
  for (const link of linkedFolders)
    outcome.add({ kind: "leftOut", noun: "folder", why: "a link, which is checked only if you name it", what: link });
  outcome.results.sort((left, right) => left.filePath.localeCompare(right.filePath));
  return outcome;
}

/** Says why the run counts as failed though it has come to its end, and gives the exit code. */
function exitCodeOf(given: CommandOptions, outcome: RunResults): number {
  const failures = [
    ...outcome.refusals,
    ...(given.failsOnUnchecked && outcome.doubtfulReads.length > 0
      ? ["Some reads may fail, and `--fail-on-unchecked` is set."]
      : []),
    ...(given.failsOnIncomplete && outcome.isIncomplete
      ? ["The check is incomplete, and `--fail-on-incomplete` is set."]
      : []),
  ];
  for (const failure of failures) console.error(printable(failure));
  if (failures.length > 0) return 2;
  const hasTooManyWarnings = outcome.warningCount > given.maxWarnings;
  if (hasTooManyWarnings) console.error(`There are more warnings than \`--max-warnings ${given.maxWarnings}\` allows.`);
  return outcome.errorCount > 0 || hasTooManyWarnings ? 1 : 0;
}

/** Lints and prints, and gives the exit code. */
export async function run(given: CommandOptions): Promise<number> {
  const { paths, explain = false } = given;
  const plan = given.checksPackage ? undefined : planFor(paths, given.ignorePatterns);
  const stored = readSuppressions();
  const part = plan ? "project" : "package";
  // Load the formatter first, so that a wrong name fails at once.
  const format = await formatNamed(given.format);
  const outcome = plan ? await lint(plan, given, format, suppressionsFor(stored, part)) : await lintPackage(given);
  const hints = plan ? packageHintsFor(paths) : [];
  for (const text of takeUnreadable()) outcome.add({ kind: "warning", text, isIncomplete: true });
  for (const warning of outcome.warnings) console.error(`Warning: ${printable(withShortPaths(warning))}`);
  if (outcome.refusals.length > 0 && !outcome.entryPointCount) throw new CommandError(outcome.refusals.join("\n"));
  if (outcome.results.length === 0) {
    const reasons =
      leftOutLines(outcome).join(". ") || "It has no TypeScript, and no JavaScript that a tsconfig or jsconfig checks";
    throw new CommandError([`No file was checked in ${paths.join(", ")}. ${reasons}.`, ...hints].join("\n"));
  }
  outcome.suppress(suppressionsFor(given.suppressesAll ? writeSuppressions(stored, part, outcome) : stored, part));
  const report = await format.print(outcome);
  if (report) console.log(report);
  (format.sharesOutputWithSummary ? console.log : console.error)([summaryOf(outcome, explain), ...hints].join("\n"));
  if (given.summaryFile !== undefined) writeSummaryJson(given.summaryFile, outcome);
  return exitCodeOf(given, outcome);
}
