import path from "node:path";
import { listsDependency, packageOf } from "../disk/package-json.js";
import { foldersUpFrom, pathKey } from "../disk/paths.js";
import { isScriptFileName } from "../disk/specifiers.js";
import { lazy, memo, oncePer } from "../memo.js";
import { specifiersIn } from "../program/importers.js";
import { treeOf } from "../program/trees.js";
import { keyOfLoader } from "../resolve/loader.js";
import { anyOf, type Build, type Usage } from "../toolchains/builds/build.js";
import type { Builds } from "../toolchains/builds/package-builds.js";
import { type Pipeline, pipelineOf } from "../toolchains/builds/pipelines.js";
import { buildOfUnknownSteps } from "../toolchains/builds/possible-builds.js";
import { setupFilesOf, targetsOfPackageJson, withoutRootToken } from "../toolchains/configs/entries.js";
import { filesMatching, sourceAt } from "../toolchains/packages/files.js";
import { sourceOfEntry } from "../toolchains/packages/layout.js";
import { bareRunOf } from "../toolchains/scripts/runs.js";
import { TOOLCHAINS } from "../toolchains/table/index.js";
import type { Toolchain } from "../toolchains/table/toolchain.js";
import { variantsOf } from "../toolchains/traits/variants.js";
import { ts } from "../typescript.js";
import { graphOf, type Module } from "./module-graph.js";
import { type ReachedFiles, reachOf } from "./reach.js";

/** A file from which loading starts. */
export interface EntryFile {
  readonly file: string;
  /** It has no `usage` if it is only possible. */
  readonly build: Build;
  readonly isTest: boolean;
  /** The files that are loaded before it. Their mocks hold for it too. */
  readonly setupFiles: readonly string[];
}

const isTest = ({ run }: Pipeline): boolean => run.tool.tests !== undefined;

/** Tools that the package or its workspace depends on, though no script of the package is seen to run them. */
const unscriptedTools = oncePer((builds: Builds): Pipeline[] => {
  const { compiler, possible, owner, pipelines, isStated } = builds;
  if (!owner || isStated) return [];
  const enclosing = foldersUpFrom(owner.directory).flatMap(
    (folder) => packageOf(path.join(folder, "package.json")) ?? [],
  );
  const scripted = new Set(pipelines.map(({ run }) => run.tool.package));
  const isInUse = (row: Toolchain): boolean => {
    const { package: name, tests } = row;
    const listers = tests ? enclosing : [owner];
    return name !== undefined && !scripted.has(name) && listers.some((one) => listsDependency(one, name));
  };
  return TOOLCHAINS.filter(isInUse).flatMap((row) => {
    const run = bareRunOf(row, owner.directory);
    return run ? pipelineOf(run, { compiler, possible, owner, runs: [] }) : [];
  });
});

/** Each test with its build. Runners find tests by the same names, so a test's imports settle whose it is. */
const testsOf = oncePer((builds: Builds): EntryFile[] => {
  const shared = new Map<string, Build>();
  const runnersByFile = new Map<string, Pipeline[]>();
  for (const runner of [...builds.pipelines, ...unscriptedTools(builds)].filter(isTest))
    for (const file of runner.entries()) memo(runnersByFile, file, () => []).push(runner);
  return [...runnersByFile].flatMap(([file, runners]) => {
    const tree = treeOf(builds.compiler, file);
    const imported = (tree ? specifiersIn(tree) : []).filter(ts.isStringLiteralLike).map(({ text }) => text);
    const named = TOOLCHAINS.filter(({ tests }) => tests && imported.includes(tests.module)).map(({ name }) => name);
    const own = named.length > 0 ? runners.filter(({ run }) => named.includes(run.tool.name)) : runners;
    const scripted = own.filter((runner) => builds.pipelines.includes(runner));
    const chosen = scripted.length > 0 ? scripted : own;
    const entryOf = ({ build, run }: Pipeline): EntryFile => ({
      file,
      build,
      isTest: true,
      setupFiles: setupFilesOf(run),
    });
    const [first, ...others] = chosen;
    if (!first || others.every(({ run }) => run.tool.name === first.run.tool.name)) return chosen.map(entryOf);
    const key = chosen.map(({ run }) => run.tool.name).join();
    const build = memo(shared, key, () =>
      anyOf(
        first.build,
        others.map((one) => one.build),
      ),
    );
    return [{ ...entryOf(first), build }];
  });
});

/**
 * The builds for a file that no script is seen to load: the possible ones, and those whose entry points are unknown.
 */
const fallbackOf = oncePer((builds: Builds): Build => {
  const { possible, pipelines, importedPipelines, unknown } = builds;
  const isOpen = ({ run, entries }: Pipeline): boolean =>
    !run.isUnderstood || run.config.length > 0 || run.tool.routes !== undefined || entries().length === 0;
  const open = [...[...pipelines, ...unscriptedTools(builds)].filter(isOpen), ...importedPipelines].filter(
    (one) => !isTest(one),
  );
  return anyOf(possible, [...open.map(({ build }) => build), ...unknown]);
});

/** The entry points of a package: what its scripts start, then what its package.json offers and the settings name, then its tests. */
export const entriesOf = oncePer((builds: Builds): readonly EntryFile[] => {
  const { compiler, owner, pipelines, importedPipelines } = builds;
  const entry = (file: string, build: Build, setupFiles: string[] = []): EntryFile => ({
    file,
    build,
    isTest: false,
    setupFiles,
  });
  const started = [...pipelines, ...importedPipelines]
    .filter((one) => !isTest(one))
    .flatMap(({ run, build, entries }) =>
      entries().map((file) => entry(file, build.usage ? build : fallbackOf(builds), setupFilesOf(run))),
    );
  const sources = owner
    ? targetsOfPackageJson(owner).flatMap((target) => sourceOfEntry(compiler, owner, target) ?? [])
    : [];
  const offered = new Set(
    sources.filter((source) => !source.isDeclarationFile).map(({ fileName }) => path.resolve(fileName)),
  );
  for (const file of filesMatching(builds.statedEntries)) offered.add(file);
  for (const { file } of started) offered.delete(file);
  return [...started, ...[...offered].map((file) => entry(file, fallbackOf(builds))), ...testsOf(builds)];
});

interface Loading {
  readonly build: Build;
  readonly isTest: boolean;
  readonly reach: () => ReachedFiles;
}

/** A test runner's config, and the files that it names, such as a global setup. How it loads them was not measured. */
function runnerConfigsOf({ pipelines, possible }: Builds): EntryFile[] {
  const words = pipelines.filter(isTest).flatMap(({ run }) => run.config);
  const named = words.flatMap(({ kind, text, file }) =>
    kind === "string" && isScriptFileName(text)
      ? (sourceAt(path.resolve(path.dirname(file), withoutRootToken(text))) ?? [])
      : [],
  );
  const files = new Set([...words.map(({ file }) => file).filter(isScriptFileName), ...named]);
  const build = buildOfUnknownSteps([], possible);
  return [...files].map((file) => ({ file, build, isTest: true, setupFiles: [] }));
}

const loadingsOf = oncePer((builds: Builds): Loading[] => {
  const byBuild = new Map<Build, EntryFile[]>();
  for (const entry of [...entriesOf(builds), ...runnerConfigsOf(builds)])
    memo(byBuild, entry.build, () => []).push(entry);
  return [...byBuild].map(([build, entries]) => {
    const files = entries.flatMap(({ file, setupFiles }) => [...setupFiles, file]);
    const reach = lazy(() => reachOf(graphOf(builds.compiler), build, files));
    return { build, isTest: entries.some((entry) => entry.isTest), reach };
  });
});

/** Whether a build gets to one of some files from its entry points. */
export function loadsAnyOf(builds: Builds, build: Build, files: readonly string[]): boolean {
  const reached = loadingsOf(builds)
    .find((loading) => loading.build === build)
    ?.reach().possible;
  return files.some((file) => reached?.has(pathKey(file)));
}

/** The modules that a build is sure to load. */
export function modulesLoadedBy(builds: Builds, build: Build): readonly Module[] {
  return (
    loadingsOf(builds)
      .find((loading) => loading.build === build)
      ?.reach().sureModules ?? []
  );
}

const knownUnions = oncePer<Builds, Map<string, Build>>(() => new Map());

/** One build for a file that any of several may load. Files with the same ones share it, and all that is cached for it. */
function unionOf(builds: Builds, loadings: readonly Loading[], first: Build): Build {
  const all = loadingsOf(builds);
  const key = [first === fallbackOf(builds), ...loadings.map((loading) => all.indexOf(loading))].join();
  const others = loadings.map(({ build }) => build).filter((build) => build !== first);
  return memo(knownUnions(builds), key, () => anyOf(first, others));
}

/** A conditional import need not run under every build that gets to it, so a fault behind it must hold under all. */
function buildsAmong(builds: Builds, loadings: readonly Loading[], key: string): Build[] {
  const proven = loadings.filter(({ build, reach }) => build.usage && reach().sure.has(key));
  if (proven.length > 0) return proven.map(({ build }) => build);
  const [first] = loadings;
  if (!first?.build.usage || !loadings.every(({ build }) => build.usage)) return [];
  const union = unionOf(builds, loadings, first.build);
  return [union === first.build ? union : provenAs(union, first.build.usage)];
}

const provenUnions = new WeakMap<Build, Build>();

function provenAs(union: Build, usage: Usage): Build {
  return memo(provenUnions, union, () => ({ ...union, usage }));
}

function findBuildsOfFile(builds: Builds, key: string): readonly Build[] {
  const loadersAmong = (tests: boolean): Loading[] =>
    loadingsOf(builds).filter(({ isTest, reach }) => isTest === tests && reach().possible.has(key));
  const loaders = loadersAmong(false);
  const runners = loaders.length > 0 ? [] : loadersAmong(true);
  const used = buildsAmong(builds, [...loaders, ...runners], key);
  return used.length > 0 ? used : [unionOf(builds, [...loaders, ...runners], fallbackOf(builds))];
}

const buildsByFile = oncePer<Builds, Map<string, readonly Build[]>>(() => new Map());

/**
 * The builds under which a file is checked: the proven ones that load it, and test runners only if nothing else loads
 * it. If there are none, one build stands for all possible ones. The first call follows the package's imports.
 */
export function buildsOfFile(builds: Builds, fileName: string): readonly Build[] {
  const key = pathKey(fileName);
  return memo(buildsByFile(builds), key, () => findBuildsOfFile(builds, key));
}

/** Every build that may apply to a file. If the code works under all of them, the per-file check is skipped. */
export const candidatesOf = oncePer(({ possible, pipelines, importedPipelines }: Builds): readonly Build[] => {
  const provenAmong = (all: readonly Pipeline[]): Build[] => all.map(({ build }) => build).filter(({ usage }) => usage);
  const keyOf = (build: Build): string =>
    [keyOfLoader(build.loader), ...variantsOf(build).map(({ key }) => key)].join();
  // Many packages may import this one with the same tools.
  const imported = new Map(
    provenAmong(importedPipelines.filter((one) => !isTest(one))).map((build) => [keyOf(build), build]),
  );
  return [possible, ...provenAmong(pipelines), ...imported.values()];
});

export interface BuildFault<Failure> {
  readonly failure: Failure;
  readonly build: Build;
  /** The proven build under which the code fails. If unset, it fails under all possible ones. */
  readonly usage?: Usage;
}

/**
 * Whether a failure is a fault of a file. `failureUnder` says what is sure to go wrong under a build, or gives
 * `undefined` or `false`. Which builds load the file is computed only once one of them fails.
 */
export function faultIn<Failure>(
  { builds, fileName }: { readonly builds: Builds; readonly fileName: string },
  failureUnder: (build: Build) => Failure | false | undefined,
): BuildFault<Failure> | undefined {
  const failures = new Map<Build, Failure | false | undefined>();
  const faultUnder = (build: Build): BuildFault<Failure> | undefined => {
    const failure = memo(failures, build, () => failureUnder(build));
    return failure === undefined || failure === false ? undefined : { failure, build, usage: build.usage };
  };

  const build = candidatesOf(builds).some(faultUnder) ? buildsOfFile(builds, fileName).find(faultUnder) : undefined;
  return build && faultUnder(build);
}
