import fs from "node:fs";
import path from "node:path";
import { isInSamePackage, packageOf } from "../disk/manifest.js";
import { isComponentFileName } from "../disk/specifiers.js";
import { memo } from "../memo.js";
import { CONFIG_NAMES, ProjectError, nearestConfig } from "../projects/configs.js";
import { filesBelow } from "../projects/walk.js";

/** A config and the files that it may be asked about, or with no config the files of one package. */
export interface Job {
  readonly config?: string;
  readonly directory: string;
  readonly wanted: readonly string[];
  /** Whether a broken config ends the run. One that is only come upon, as among fixtures, does not. */
  readonly isNamed?: boolean;
}

function isLintable(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) || isComponentFileName(file);
}

/** The nearest come first, so that a file is linted with the options that its editor would use. */
function configJobs(directory: string, files: readonly string[]): Job[] {
  const wanted = files.filter(isLintable);
  const own = nearestConfig(directory);
  const below = files.filter((file) => CONFIG_NAMES.includes(path.basename(file)) && file !== own);
  const jobs = below.map((config) => ({ config, directory: path.dirname(config), wanted }));
  jobs.sort((left, right) => right.directory.length - left.directory.length || right.config.localeCompare(left.config));
  return own === undefined ? jobs : [...jobs, { config: own, directory: path.dirname(own), wanted, isNamed: true }];
}

/** One job for each package that has no config of its own. */
function looseJobs(root: string, files: readonly string[]): Job[] {
  const byPackage = new Map<string, string[]>();
  for (const file of files.filter(isLintable)) {
    const config = nearestConfig(path.dirname(file));
    if (config === undefined || !isInSamePackage(config, file))
      memo(byPackage, packageOf(file)?.directory ?? root, () => []).push(file);
  }
  return [...byPackage].map(([directory, wanted]) => ({ directory, wanted }));
}

function jobsFor(given: string): Job[] {
  const stats = fs.statSync(given, { throwIfNoEntry: false });
  if (!stats) throw new ProjectError(`There is no file or folder named ${given}.`);
  const target = fs.realpathSync(given);
  const directory = stats.isDirectory() ? target : path.dirname(target);
  if (stats.isFile() && target.endsWith(".json") && path.basename(target) !== "package.json") {
    return [
      {
        config: target,
        directory,
        wanted: filesBelow(packageOf(target)?.directory ?? directory).filter(isLintable),
        isNamed: true,
      },
    ];
  }
  if (!stats.isDirectory() && !isLintable(target))
    throw new ProjectError(`${given} is not a folder, a tsconfig file or a source file.`);
  const files = stats.isDirectory() ? filesBelow(target) : [target];
  return [...configJobs(directory, files), ...looseJobs(directory, files)];
}

/** What to lint for the paths that the user gave, in order. */
export function planFor(paths: readonly string[]): Job[] {
  return paths.flatMap(jobsFor);
}
