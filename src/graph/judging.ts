import path from "node:path";
import { isRecord, readManifest } from "../disk/manifest.js";
import { foldersUpFrom, pathKey } from "../disk/paths.js";
import { lazy, memo, oncePer } from "../memo.js";
import { specifiersIn } from "../program/importers.js";
import { type Build, type Usage, anyOf } from "../toolchains/build.js";
import { type Builds, type Pipeline, pipelinesOf } from "../toolchains/builds.js";
import { setupFilesOf, targetsOfManifest } from "../toolchains/entries.js";
import { sourceOfEntry } from "../toolchains/layout.js";
import { filesLoadedFrom, treeOf } from "../toolchains/loading.js";
import { bareRunOf } from "../toolchains/runs.js";
import { TOOLCHAINS } from "../toolchains/toolchains.js";
import { ts } from "../typescript.js";

/** A file from which loading starts. */
export interface Entry {
  readonly file: string;
  /** It has no `usage` if it is only possible. */
  readonly build: Build;
  readonly isTest: boolean;
  /** The files that are loaded before it. Their mocks hold for it too. */
  readonly setupFiles: readonly string[];
}

const isTest = ({ run }: Pipeline): boolean => run.tool.tests !== undefined;

/** Test runners that the package or its workspace depends on, though no script of the package is seen to run them. */
const unscriptedRunners = oncePer((builds: Builds): Pipeline[] => {
  const { owner, pipelines, isStated } = builds;
  if (!owner || isStated) return [];
  const lists = foldersUpFrom(owner.directory).map(
    (folder) => readManifest(path.join(folder, "package.json"))?.devDependencies,
  );
  return TOOLCHAINS.flatMap((row) => {
    const names = [row.tests?.module, ...row.commands];
    const isInstalled = lists.some(
      (list) => isRecord(list) && names.some((name) => name !== undefined && name in list),
    );
    const run =
      row.tests && isInstalled && !pipelines.some((one) => one.run.tool.name === row.name)
        ? bareRunOf(row, owner.directory)
        : undefined;
    return run ? pipelinesOf(run, builds) : [];
  });
});

/** Each test with its build. Runners find tests by the same names, so a test's imports settle whose it is. */
const testsOf = oncePer((builds: Builds): Entry[] => {
  const runnersByFile = new Map<string, Pipeline[]>();
  for (const runner of [...builds.pipelines.filter(isTest), ...unscriptedRunners(builds)])
    for (const file of runner.entries()) memo(runnersByFile, file, () => []).push(runner);
  return [...runnersByFile].flatMap(([file, runners]) => {
    const tree = treeOf(builds.compiler, file);
    const imported = (tree ? specifiersIn(tree) : []).filter(ts.isStringLiteralLike).map(({ text }) => text);
    const named = TOOLCHAINS.filter(({ tests }) => tests && imported.includes(tests.module)).map(({ name }) => name);
    const own = named.length > 0 ? runners.filter(({ run }) => named.includes(run.tool.name)) : runners;
    const isShared = new Set(own.map(({ run }) => run.tool.name)).size > 1;
    return own.map(({ build, run }) => ({
      file,
      build: isShared ? withoutUsage(build) : build,
      isTest: true,
      setupFiles: setupFilesOf(run),
    }));
  });
});

const withoutUsage = oncePer((build: Build): Build => ({ ...build, usage: undefined }));

/** What may load a file that no script is seen to load: all that is possible, and the builds whose reach is not known. */
const fallbackOf = oncePer(({ possible, pipelines }: Builds): Build => {
  const isOpen = ({ run, entries }: Pipeline): boolean =>
    !run.isUnderstood || run.config.length > 0 || run.tool.routes !== undefined || entries().length === 0;
  return anyOf(
    possible,
    pipelines.filter((one) => !isTest(one) && isOpen(one)).map(({ build }) => build),
  );
});

/** The entry points of a package: what its scripts start, then what its manifest offers, then its tests. */
export const entriesOf = oncePer((builds: Builds): readonly Entry[] => {
  const { compiler, owner, pipelines } = builds;
  const entry = (file: string, build: Build, setupFiles: string[] = []): Entry => ({
    file,
    build,
    isTest: false,
    setupFiles,
  });
  const started = pipelines
    .filter((one) => !isTest(one))
    .flatMap(({ run, build, entries }) =>
      entries().map((file) => entry(file, build.usage ? build : fallbackOf(builds), setupFilesOf(run))),
    );
  const sources = owner
    ? targetsOfManifest(owner).flatMap((target) => sourceOfEntry(compiler, owner, target) ?? [])
    : [];
  const offered = new Set(
    sources.filter((source) => !source.isDeclarationFile).map(({ fileName }) => path.resolve(fileName)),
  );
  for (const { file } of started) offered.delete(file);
  return [...started, ...[...offered].map((file) => entry(file, fallbackOf(builds))), ...testsOf(builds)];
});

interface Reach {
  readonly build: Build;
  readonly isTest: boolean;
  readonly files: () => ReadonlySet<string>;
}

const reachesOf = oncePer((builds: Builds): Reach[] => {
  const byBuild = new Map<Build, Entry[]>();
  for (const entry of entriesOf(builds)) memo(byBuild, entry.build, () => []).push(entry);
  return [...byBuild].map(([build, entries]) => ({
    build,
    isTest: entries.some((entry) => entry.isTest),
    files: lazy(() =>
      filesLoadedFrom(
        builds.compiler,
        build,
        entries.flatMap(({ file, setupFiles }) => [...setupFiles, file]),
      ),
    ),
  }));
});

function findBuildsOfFile(builds: Builds, key: string): readonly Build[] {
  const loadersAmong = (tests: boolean): Build[] =>
    reachesOf(builds)
      .filter((reach) => reach.isTest === tests && reach.files().has(key))
      .map(({ build }) => build);
  const loaders = loadersAmong(false);
  const runners = loaders.length > 0 ? [] : loadersAmong(true);
  const used = [...loaders, ...runners].filter(({ usage }) => usage);
  return used.length > 0 ? used : [anyOf(fallbackOf(builds), runners)];
}

const buildsByFile = oncePer<Builds, Map<string, readonly Build[]>>(() => new Map());

/**
 * The builds under which a file is judged: the used ones that load it, test runners only if nothing else does.
 * With none, one build that stands for all the possible ones. The first call follows the package's imports.
 */
export function buildsOfFile(builds: Builds, fileName: string): readonly Build[] {
  const key = pathKey(fileName);
  return memo(buildsByFile(builds), key, () => findBuildsOfFile(builds, key));
}

/** What fails under none of these is a fault of no file. */
export const candidatesOf = oncePer(({ possible, pipelines }: Builds): readonly Build[] => [
  possible,
  ...pipelines.map(({ build }) => build).filter(({ usage }) => usage),
]);

export interface Fault<Failure> {
  readonly failure: Failure;
  readonly build: Build;
  /** The used build that it fails under. With none, it fails under all the possible ones. */
  readonly usage?: Usage;
}

/**
 * Whether a failure is a fault of a file. `failureUnder` says what is sure to go wrong under a build, or gives
 * `undefined` or `false`. Which builds load the file is worked out only once one of them fails.
 */
export function faultIn<Failure>(
  { builds, fileName }: { readonly builds: Builds; readonly fileName: string },
  failureUnder: (build: Build) => Failure | false | undefined,
): Fault<Failure> | undefined {
  const failures = new Map<Build, Failure | false | undefined>();
  const faultUnder = (build: Build): Fault<Failure> | undefined => {
    const failure = memo(failures, build, () => failureUnder(build));
    return failure === undefined || failure === false ? undefined : { failure, build, usage: build.usage };
  };

  const build = candidatesOf(builds).some(faultUnder) ? buildsOfFile(builds, fileName).find(faultUnder) : undefined;
  return build && faultUnder(build);
}
