import path from "node:path";
import { type Package, packageOf } from "../disk/manifest.js";
import { lazy, memo, oncePer } from "../memo.js";
import { type Compiler, ownFilesOf } from "../program/compiler.js";
import type { Settings } from "../settings.js";
import { valuesOf } from "./arguments.js";
import { type Build, anyOf, possibleBuild, statedCompiler } from "./build.js";
import { oldestNodeOf } from "./engines.js";
import {
  entriesOfRun,
  entryOperandsOf,
  setupFilesOf,
  sourceOfOutput,
  stringsOf,
  targetsOfManifest,
} from "./entries.js";
import { treeOf } from "./loading.js";
import { mayBeMockedBy } from "./mocks.js";
import { buildOfRun } from "./run-builds.js";
import { type Run, runsJavaScript, runsOf } from "./runs.js";
import { CONDITION_OPTIONS } from "./toolchains.js";

/** A build that a script runs. Its entry points are worked out on first use. */
export interface Pipeline {
  readonly run: Run;
  readonly build: Build;
  readonly entries: () => readonly string[];
}

/** The builds of one package's files in one program. */
export interface Builds {
  readonly compiler: Compiler;
  readonly owner: Package | undefined;
  /** What the tsconfig and the settings leave possible. */
  readonly possible: Build;
  /** None if a setting names the compiler. */
  readonly pipelines: readonly Pipeline[];
  /** Any of all these. What holds under it holds whichever loads a file. */
  readonly any: Build;
  /** Whether a setting names the compiler. */
  readonly isStated: boolean;
  /** The major version, from `engines`. */
  readonly oldestNode: () => number | undefined;
}

/** The pipelines of a run. A mere compiler has one for what scripts start, and one for what the manifest offers. */
export function pipelinesOf(
  run: Run,
  { compiler, owner, possible }: Pick<Builds, "compiler" | "owner" | "possible">,
): Pipeline[] {
  const mockers = lazy(() => [
    ...ownFilesOf(compiler),
    ...[...setupFilesOf(run), ...entriesOfRun(run)].flatMap((file) => treeOf(compiler, file) ?? []),
  ]);
  const isMocked = (specifier: string): boolean => mockers().some((file) => mayBeMockedBy(file, specifier));
  const pipeline = (build: Build | undefined, findEntries: (build: Build) => string[]): Pipeline[] => {
    return build ? [{ run, build, entries: lazy(() => findEntries(build)) }] : [];
  };
  if (!run.tool.isOnlyCompiler) return pipeline(buildOfRun(run, possible, isMocked), () => entriesOfRun(run));

  const others = owner ? runsOf(owner.directory) : [];
  const starters = others.filter((other) => runsJavaScript(other) && other.isUnderstood);
  const started = starters.flatMap(({ directory, args }) =>
    args.operands.slice(0, 1).map((file) => path.resolve(directory, file)),
  );
  const conditions = [...possible.loader.conditions, ...starters.flatMap((one) => stringsOf(one, CONDITION_OPTIONS))];
  const asStarted = { ...possible, loader: { ...possible.loader, conditions } };
  const sourcesOf =
    (outputsOf: () => readonly string[]) =>
    ({ options }: Build): string[] => {
      // Where a bundler starts from the same source, the file that is named may be the bundler's.
      const bundled = others
        .filter(({ tool }) => tool.linkers.includes("bundler") && !tool.tests)
        .flatMap(entriesOfRun);
      return outputsOf()
        .flatMap((output) => sourceOfOutput(options, output) ?? [])
        .filter((source) => !bundled.includes(source));
    };
  return [
    ...(started.length > 0
      ? pipeline(
          buildOfRun(run, asStarted, isMocked, true),
          sourcesOf(() => started),
        )
      : []),
    ...pipeline(
      buildOfRun(run, possible, isMocked),
      sourcesOf(() => (owner ? targetsOfManifest(owner) : [])),
    ),
  ];
}

/** Scripts that differ only in what has no bearing here, such as a watch flag, are one pipeline. */
function distinct(runs: readonly Run[]): Run[] {
  const keyOf = (run: Run): string => {
    const { tool, directory, args, config, isUnderstood, written } = run;
    const flags = [tool.tsconfigFlags, tool.entryOptions, tool.rootOptions].flatMap((names) => valuesOf(args, names));
    const files = [...new Set(config.map(({ file }) => file))];
    return JSON.stringify([
      tool,
      directory,
      isUnderstood,
      files,
      flags,
      tool.takesCompilerFlags ? written : tool.takesRootArgument ? args.operands : entryOperandsOf(run),
    ]);
  };
  const byKey = new Map<string, Run>();
  for (const run of runs) memo(byKey, keyOf(run), () => run);
  return [...byKey.values()];
}

function findBuilds(compiler: Compiler, settings: Settings, owner: Package | undefined): Builds {
  const possible = possibleBuild(compiler.options, settings);
  const isStated = statedCompiler(settings) !== undefined;
  const runs = owner && !isStated ? distinct(runsOf(owner.directory).filter((run) => !runsJavaScript(run))) : [];
  const pipelines = runs.flatMap((run) => pipelinesOf(run, { compiler, owner, possible }));
  const any = anyOf(
    possible,
    pipelines.map(({ build }) => build),
  );
  return { compiler, owner, possible, pipelines, any, isStated, oldestNode: lazy(() => oldestNodeOf(owner)) };
}

const knownBuilds = oncePer<Compiler, WeakMap<Settings, Map<string | undefined, Builds>>>(() => new WeakMap());

/** The builds of a file's package. This reads its scripts and configs, and none of its sources. */
export function buildsOf(compiler: Compiler, settings: Settings, fileName: string): Builds {
  const owner = packageOf(fileName);
  const byPackage = memo(knownBuilds(compiler), settings, () => new Map<string | undefined, Builds>());
  return memo(byPackage, owner?.directory, () => findBuilds(compiler, settings, owner));
}
