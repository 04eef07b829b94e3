import path from "node:path";
import { Worker } from "node:worker_threads";
import type { ESLint } from "eslint";
import { memo } from "../memo.js";
import { PACKAGE_VERSION } from "../package-info.js";
import { ProjectError } from "../projects/configs.js";
import { type Arguments, USAGE, readArguments } from "./arguments.js";
import { compilerFor } from "./compilers.js";
import { createESLint } from "./linter.js";
import { type Message, type Order, Outcome } from "./outcome.js";
import { type Job, planFor } from "./plan.js";
import { showProgress } from "./progress.js";
import { leftOutLines, summaryOf } from "./summary.js";

function runWorker(order: Order, outcome: Outcome): Promise<void> {
  // ESLint warns of the project's own `.eslintignore`, which plays no part here.
  const worker = new Worker(new URL("worker.js", import.meta.url), {
    workerData: order,
    env: { ...process.env, NODE_NO_WARNINGS: "1" },
  });
  return new Promise((resolve, reject) => {
    worker.on("message", (message: Message) => {
      if (message.kind !== "failure") outcome.add(message);
      else {
        reject(new ProjectError(message.text));
        void worker.terminate();
      }
    });
    worker.on("error", reject).on("exit", () => resolve());
  });
}

async function lint(jobs: readonly Job[], fix: boolean): Promise<Outcome> {
  const outcome = new Outcome();
  const byCompiler = new Map<string, Job[]>();
  for (const job of jobs) {
    const { file, refusedVersion } = compilerFor(job.directory);
    if (refusedVersion)
      outcome.warnings.add(`The rules cannot load the project's TypeScript ${refusedVersion}, and use their own.`);
    memo(byCompiler, file, () => []).push(job);
  }
  const lintedFiles = (): string[] => outcome.results.map(({ filePath }) => filePath);
  const endProgress = showProgress(() => `Checked ${outcome.results.length} files…`);
  try {
    for (const [compiler, own] of byCompiler)
      await runWorker({ compiler, jobs: own, fix, done: lintedFiles() }, outcome);
  } finally {
    endProgress();
  }
  const accounted = new Set([...lintedFiles(), ...[...outcome.leftOut.values()].flatMap((names) => [...names])]);
  for (const file of new Set(jobs.flatMap(({ wanted }) => wanted))) {
    if (accounted.has(file)) continue;
    const why = /\.[cm]?jsx?$/.test(file) ? "JavaScript that no config checks" : "in no tsconfig";
    outcome.add({ kind: "leftOut", why, what: file });
  }
  outcome.results.sort((left, right) => left.filePath.localeCompare(right.filePath));
  return outcome;
}

/** Loaded before the lint, so that a wrong name costs no wait. */
async function loadFormatter(name: string): Promise<(results: ESLint.LintResult[]) => Promise<string>> {
  const eslint = await createESLint(path.parse(process.cwd()).root, false);
  const isPath = /^\.{1,2}[\\/]/.test(name);
  const formatter = await eslint.loadFormatter(isPath ? path.resolve(name) : name).catch(() => {
    throw new ProjectError(
      `There is no formatter named ${name}. ESLint has stylish, json, json-with-metadata and html.`,
    );
  });
  return async (results) => {
    // A formatter may ask for the rules' descriptions, which ESLint gives only for files whose config it has seen.
    for (const { filePath, messages } of results)
      if (messages.length > 0) await eslint.calculateConfigForFile(filePath);
    return formatter.format(results);
  };
}

async function run({ paths, fix = false, format = "stylish", explain = false }: Arguments): Promise<number> {
  const jobs = planFor(paths);
  const formatResults = await loadFormatter(format);
  const outcome = await lint(jobs, fix);
  for (const warning of outcome.warnings) console.error(`Warning: ${warning}`);
  if (outcome.results.length === 0) {
    const reasons =
      leftOutLines(outcome).join(". ") || "It has no TypeScript, and no JavaScript that a tsconfig or jsconfig checks";
    throw new ProjectError(`No file was checked in ${paths.join(", ")}. ${reasons}.`);
  }
  const report = await formatResults(outcome.results);
  if (report) console.log(report);
  // Another format is for a program, which wants nothing else on its input.
  (format === "stylish" ? console.log : console.error)(summaryOf(outcome, explain));
  return outcome.results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}

/** Runs the command, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const given = readArguments(args);
    if (!given.help && !given.version) return await run(given);
    console.log(given.help ? USAGE : PACKAGE_VERSION);
    return 0;
  } catch (error) {
    console.error(error instanceof ProjectError ? error.message : error);
    return 2;
  }
}
