import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compilerFor } from "../../compilers.js";
import { isPublished, packageOf } from "../../disk/package-json.js";
import { withoutExtension } from "../../disk/paths.js";
import { isFile } from "../../disk/read.js";
import { isInNodeModules } from "../../disk/specifiers.js";
import { workspaceOf } from "../../disk/workspace.js";
import { packageEntryPointsOf } from "../../resolve/entry-points.js";
import type { CommandOptions } from "../arguments.js";
import { CommandError } from "../command-error.js";
import { RunResults } from "../outcome.js";
import { shortName } from "../phrases.js";
import { ignoreTest } from "../plan.js";
import { runWorker } from "../start-worker.js";
import { install, type InstalledPackage } from "./install.js";

/** Runs some work with temporary folders, which are removed even if the user interrupts. */
async function withScratchFolders(work: (newFolder: () => string) => Promise<void>): Promise<void> {
  const folders: string[] = [];
  const newFolder = (): string => {
    const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "honest-enums-package-"));
    folders.push(folder);
    return folder;
  };
  const remove = (): void => {
    for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
  };
  const stop = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    await work(newFolder);
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    remove();
  }
}

/** The root of a workspace stands for each of its packages that is published. */
function packagesAt(given: string): string[] {
  const directory = path.resolve(given);
  const owner = isInNodeModules(directory) ? undefined : packageOf(path.join(directory, "package.json"));
  const workspace = owner?.directory === directory ? workspaceOf(owner) : undefined;
  if (workspace?.root.directory !== directory || workspace.members.length === 0) return [given];
  const published = [workspace.root, ...workspace.members].filter(isPublished);
  if (published.length === 0) throw new CommandError(`Every package of the workspace in ${given} is private.`);
  return published.map((one) => shortName(one.directory) || ".");
}

export async function lintPackage({ paths, settings, ignorePatterns }: CommandOptions): Promise<RunResults> {
  const outcome = new RunResults();
  await withScratchFolders(async (newFolder) => {
    const packages: InstalledPackage[] = [];
    for (const given of new Set(paths.flatMap(packagesAt))) packages.push(await install(given, newFolder));
    await runWorker({ compiler: compilerFor(process.cwd()), packages, settings }, outcome);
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
