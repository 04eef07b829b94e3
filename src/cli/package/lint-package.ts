import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compilerFor } from "../../compilers.js";
import { isPublished, packageOf } from "../../disk/package-json.js";
import { withoutExtension } from "../../disk/paths.js";
import { isFile } from "../../disk/read.js";
import { isInNodeModules } from "../../disk/specifiers.js";
import { packageEntryPointsOf } from "../../resolve/entry-points.js";
import type { CommandOptions } from "../arguments.js";
import { shortName } from "../phrases.js";
import { ignoreTest } from "../plan.js";
import { RunResults } from "../run-results.js";
import { runWorker } from "../run-worker.js";
import { install } from "./install.js";

/** Runs some work with a temporary folder that is made on demand, and is removed even if the user interrupts. */
async function withScratchFolder(work: (scratch: () => string) => Promise<void>): Promise<void> {
  let folder: string | undefined;
  const remove = (): void => {
    if (folder !== undefined) fs.rmSync(folder, { recursive: true, force: true });
  };
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    await work(() => (folder ??= fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "honest-enums-package-"))));
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    remove();
  }
}

export async function lintPackage({
  paths: [given = "."],
  settings,
  ignorePatterns,
}: CommandOptions): Promise<RunResults> {
  const outcome = new RunResults();
  await withScratchFolder(async (scratch) => {
    const installed = await install(given, scratch);
    await runWorker({ compiler: compilerFor(process.cwd()), installed, settings }, outcome);
  });
  const isIgnored = ignoreTest(ignorePatterns);
  for (const { filePath } of outcome.results)
    if (isIgnored(filePath)) outcome.add({ kind: "leftOut", noun: "file", why: "--ignore-pattern", what: filePath });
  outcome.results = outcome.results.filter(({ filePath }) => !isIgnored(filePath));
  outcome.entryPointCount ??= 0;
  return outcome;
}

/** A line for the author of a package with built typings, which a plain run does not look at. */
export function packageHintsFor([given = "."]: readonly string[]): string[] {
  const owner = packageOf(path.resolve(given, "package.json"));
  if (!owner || !isPublished(owner) || isInNodeModules(owner.directory + path.sep)) return [];
  const hasTypings = (target: string): boolean =>
    [".d.ts", ".d.mts", ".d.cts"].some((extension) => isFile(withoutExtension(target) + extension));
  if (!packageEntryPointsOf(owner).some(({ targets }) => targets.some(hasTypings))) return [];
  const command = `honest-enums --package ${shortName(owner.directory)}`.trim();
  return [`To check the typings that this package publishes, run \`${command}\`.`];
}
