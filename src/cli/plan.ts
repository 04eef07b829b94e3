import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { packageOf } from "../disk/package-json.js";
import { isComponentFileName, MARKUP } from "../disk/specifiers.js";
import { memo } from "../memo.js";
import { candidateConfigsOf, looseRootOf, nearestConfig } from "../projects/config-files.js";
import { filesBelow, listFolder } from "../projects/walk.js";
import { CommandError } from "./command-error.js";
import { shortName } from "./phrases.js";

/** A config and the files that it may be asked about, or with no config the files of one package. */
export interface Job {
  readonly config?: string;
  readonly directory: string;
  readonly wanted: readonly string[];
  /**
   * Whether the user named this config. An error in it then ends the run, unlike one in a config found by search, such
   * as a fixture.
   */
  readonly isNamed?: boolean;
}

/** What one path on the command line stands for. */
interface Target {
  /** Set if the path is that of a config. */
  readonly config?: string;
  readonly directory: string;
  readonly files: readonly string[];
  readonly linkedFolders?: readonly string[];
  readonly unreadComponents?: readonly string[];
}

export interface Plan {
  /** A file goes to the first that has it. */
  readonly jobs: readonly Job[];
  readonly linkedFolders: readonly string[];
  readonly ignoredFiles: readonly string[];
  /** Components of a kind for which we have no parser. */
  readonly unreadComponents: readonly string[];
}

function isLintable(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file) || isComponentFileName(file);
}

function targetOf(given: string): Target {
  if (!fs.existsSync(given)) throw new CommandError(`There is no file or folder named ${given}.`);
  const target = fs.realpathSync(given);
  if (fs.statSync(target).isDirectory()) {
    const { files, linkedFolders } = listFolder(target);
    const unreadComponents = files.filter((file) => MARKUP.test(file) && !isLintable(file));
    return { directory: target, files: files.filter(isLintable), linkedFolders, unreadComponents };
  }
  const directory = path.dirname(target);
  if (target.endsWith(".json") && path.basename(target) !== "package.json") {
    const files = filesBelow(packageOf(target)?.directory ?? directory).filter(isLintable);
    return { config: target, directory, files };
  }
  if (!isLintable(target)) throw new CommandError(`${given} is not a folder, a tsconfig file or a source file.`);
  return { directory, files: [target] };
}

/**
 * Offers each file to the configs above it, the nearest first, as an editor does. So its own path decides which
 * options it is linted with, and not the path that the user gave.
 */
function configJobs(targets: readonly Target[]): Job[] {
  const named = new Set(targets.map(({ directory }) => nearestConfig(directory)));
  const byFolder = new Map<string, string[]>();
  const byConfig = new Map<string, string[]>();
  for (const file of targets.flatMap(({ files }) => files)) {
    const folder = path.dirname(file);
    const configs = memo(byFolder, folder, () => candidateConfigsOf(folder));
    for (const config of configs) memo(byConfig, config, () => []).push(file);
  }
  return [...byConfig]
    .map(([config, wanted]) => ({ config, directory: path.dirname(config), wanted, isNamed: named.has(config) }))
    .sort((left, right) => right.directory.length - left.directory.length);
}

/** One job for each package that has no config of its own. */
function looseJobs(targets: readonly Target[]): Job[] {
  const byPackage = new Map<string, string[]>();
  for (const { directory, files } of targets) {
    for (const file of files) {
      const root = looseRootOf(file, directory);
      if (root !== undefined) memo(byPackage, root, () => []).push(file);
    }
  }
  return [...byPackage].map(([directory, wanted]) => ({ directory, wanted }));
}

/** Patterns start at the working folder, and one for a folder covers all below it. The last one that fits decides. */
export function ignoreTest(patterns: readonly string[]): (file: string) => boolean {
  const rules = patterns.flatMap((pattern) => {
    const glob = pattern.replace(/^!/, "").replace(/^\.?\/|\/$/g, "");
    const ignores = !pattern.startsWith("!");
    return glob === "" ? [] : [{ ignores, fits: picomatch([glob, `${glob}/**`], { dot: true }) }];
  });
  return (file) => rules.findLast(({ fits }) => fits(shortName(file)))?.ignores ?? false;
}

/** What to lint for the paths that the user gave. */
export function planFor(paths: readonly string[], ignorePatterns: readonly string[]): Plan {
  const isIgnored = ignoreTest(ignorePatterns);
  const found = paths.map(targetOf);
  const ignoredFiles = found.flatMap(({ files }) => files.filter(isIgnored));
  const targets = found.map((target) => ({ ...target, files: target.files.filter((file) => !isIgnored(file)) }));
  const namedJobs = targets.flatMap(({ config, directory, files }) =>
    config === undefined ? [] : [{ config, directory, wanted: files, isNamed: true }],
  );
  const others = targets.filter(({ config }) => config === undefined);
  const jobs = [...namedJobs, ...configJobs(others), ...looseJobs(others)];
  return {
    jobs,
    ignoredFiles,
    linkedFolders: targets.flatMap(({ linkedFolders = [] }) => linkedFolders),
    unreadComponents: targets.flatMap(({ unreadComponents = [] }) =>
      unreadComponents.filter((file) => !isIgnored(file)),
    ),
  };
}
