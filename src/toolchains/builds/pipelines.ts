// The chains from a script to a file, and on to whatever runs the result.
import path from "node:path";
import { isPublished, type Package } from "../../disk/package-json.js";
import { isSamePath, pathWithin, withoutExtension } from "../../disk/paths.js";
import { isDeclarationFileName, isTypeScriptFileName } from "../../disk/specifiers.js";
import { lazy } from "../../memo.js";
import { type Compiler, ownFilesOf } from "../../program/compiler.js";
import { treeOf } from "../../program/trees.js";
import { hasNodeModules } from "../../program/tsconfig.js";
import { packageEntryPointsOf } from "../../resolve/entry-points.js";
import {
  entriesOfRun,
  namedEntriesOf,
  outputsOfRun,
  setupFilesOf,
  targetsForNode,
  targetsOfPackageJson,
} from "../configs/entries.js";
import { mayBeMockedBy } from "../configs/mocks.js";
import { hasAliasInto } from "../packages/dependent-packages.js";
import { sourceOfOutput } from "../packages/layout.js";
import { type Run, runsJavaScript } from "../scripts/runs.js";
import { pathsNamedBy, type UnknownStep } from "../scripts/unknown-steps.js";
import { formatUnderNode } from "../traits/formats.js";
import { anyOf, type Build, whether } from "./build.js";
import { buildOfRun, chainOf } from "./build-of-run.js";
import { withLeftOutPackages } from "./left-out.js";
import { bundledLater } from "./possible-builds.js";
import { serverRoutesAmong } from "./server-rendering.js";

/** A build that scripts run. Its entry points are computed on first use. */
export interface Pipeline {
  readonly run: Run;
  readonly build: Build;
  readonly entries: () => readonly string[];
}

/** All that may load the files of one package. */
export interface Surroundings {
  readonly compiler: Compiler;
  readonly owner: Package;
  readonly possible: Build;
  /** Those of the package's own scripts, and of the workspace's root. */
  readonly runs: readonly Run[];
  readonly unknownSteps: readonly UnknownStep[];
  readonly importers: readonly Package[];
}

function withoutProof(build: Build): Build {
  return { ...build, usage: undefined, isRunByNode: false };
}

function isWithinAny(folders: readonly string[], file: string): boolean {
  return folders.some((folder) => pathWithin(folder, file) !== undefined || isSamePath(withoutExtension(folder), file));
}

/** The JavaScript that scripts have Node start. */
function startedByNode(runs: readonly Run[]): string[] {
  return runs.filter((run) => runsJavaScript(run) && run.isUnderstood).flatMap(namedEntriesOf);
}

/** Whether Node is shown to load a bundle as an ES module: a script starts it, or a published package offers it. */
function isBundleImportedByNode(run: Run, { owner, runs }: Pick<Surroundings, "owner" | "runs">): boolean {
  const outputs = outputsOfRun(run);
  const loaded = [...startedByNode(runs), ...(isPublished(owner) ? targetsForNode(owner) : [])];
  return loaded.some((file) => isWithinAny(outputs, file) && formatUnderNode(file) === "import");
}

/** The pipeline of a run that loads the sources itself. */
export function pipelineOf(
  run: Run,
  around: Pick<Surroundings, "compiler" | "owner" | "possible" | "runs">,
): Pipeline[] {
  const { compiler, possible } = around;
  const entries = lazy(() => (run.isServer ? serverRoutesAmong(run, entriesOfRun(run)) : entriesOfRun(run)));
  const mockers = lazy(() => [
    ...ownFilesOf(compiler),
    ...[...setupFilesOf(run), ...entries()].flatMap((file) => treeOf(compiler, file) ?? []),
  ]);
  const build = buildOfRun(run, possible, (specifier) => mockers().some((file) => mayBeMockedBy(file, specifier)));
  if (!build) return [];
  if (run.tool.kind !== "bundler") return [{ run, entries, build }];
  const isImportedByNode = run.isServer
    ? whether(build, "lexesCommonJs") === "always"
    : isBundleImportedByNode(run, around);
  return [{ run, entries, build: withLeftOutPackages(run, build, isImportedByNode) }];
}

/** Whether a step that is not understood may write over a compiler's output. */
function mayBeOverwritten(run: Run, { options: { outDir } }: Build, { unknownSteps }: Surroundings): boolean {
  const follows = (step: UnknownStep): boolean => run.followers.some(({ words }) => words.join() === step.words.join());
  const buildsIntoOutput = (step: UnknownStep): boolean => {
    const named = pathsNamedBy(step);
    return (
      outDir !== undefined && named.some(isTypeScriptFileName) && named.some((file) => isWithinAny([outDir], file))
    );
  };
  return unknownSteps.some((step) => follows(step) || buildsIntoOutput(step));
}

function startsFromOutput(run: Run, { options }: Build): boolean {
  return (
    run.tool.kind !== "compiler" && namedEntriesOf(run).some((file) => sourceOfOutput(options, file) !== undefined)
  );
}

/** The build of a compiler's output that a package offers. With no other step in sight, its format says what loads it. */
function offeredBuildOf(compiled: Build, { owner, runs, unknownSteps, importers }: Surroundings): Build {
  const isOtherLoader = (run: Run): boolean =>
    run.tool.kind === "bundler" || (startsFromOutput(run, compiled) && !runsJavaScript(run));
  const hasOtherLoader = importers.length > 0 || unknownSteps.length > 0 || runs.some(isOtherLoader);
  const isForNode = hasNodeModules(compiled.options);
  const bundled = {
    behaviours: [...compiled.behaviours, ...compiled.behaviours.flatMap(bundledLater)],
    loader: { ...compiled.loader, mayBeBundled: true },
  };
  const build = isForNode ? compiled : { ...compiled, ...bundled };
  return isPublished(owner) || !hasOtherLoader ? build : withoutProof(build);
}

/** The sources from which a compiler writes some files, unless a bundler starts from them and may write those files. */
function sourcesOfOutputs(outputs: readonly string[], { options }: Build, runs: readonly Run[]): string[] {
  const bundled = runs.filter(({ tool }) => tool.kind === "bundler").flatMap(entriesOfRun);
  return outputs
    .flatMap((output) => sourceOfOutput(options, output) ?? [])
    .filter((source) => !bundled.includes(source));
}

function compiledBuildOf(run: Run, around: Surroundings): Build | undefined {
  const build = buildOfRun(run, around.possible);
  return build && mayBeOverwritten(run, build, around) ? withoutProof(build) : build;
}

/** One pipeline for each run that starts from a compiler's output, and one for what the package offers of it. */
function pipelinesOfCompiler(run: Run, around: Surroundings): Pipeline[] {
  const { owner, runs } = around;
  const compiled = compiledBuildOf(run, around);
  if (!compiled) return [];
  const chains = runs
    .filter((other) => startsFromOutput(other, compiled))
    .flatMap((other) =>
      pipelineOf(other, around).map(({ build }): Pipeline => ({
        run,
        build: chainOf(compiled, build),
        entries: lazy(() => sourcesOfOutputs(namedEntriesOf(other), compiled, runs)),
      })),
    );
  // Until it is published, a package may offer its source, which a compiler that is given that folder builds.
  const inputs = run.tool.takesCompilerFlags ? [] : run.args.operands.map((name) => path.resolve(run.directory, name));
  const entries = lazy(() => [
    ...sourcesOfOutputs(targetsOfPackageJson(owner), compiled, runs),
    ...targetsOfPackageJson(owner).filter((file) => isTypeScriptFileName(file) && isWithinAny(inputs, file)),
  ]);
  return [...chains, { run, build: offeredBuildOf(compiled, around), entries }];
}

/** The pipelines of a package's scripts, and of its workspace's root. */
export function ownPipelinesOf(around: Surroundings): Pipeline[] {
  return around.runs
    .filter((run) => !runsJavaScript(run))
    .flatMap((run) => (run.tool.kind === "compiler" ? pipelinesOfCompiler(run, around) : pipelineOf(run, around)));
}

/** The pipelines of a package that imports the one at hand: on its sources, or on what its compiler writes. */
export function importedPipelinesOf(importer: Surroundings, around: Surroundings): Pipeline[] {
  const { owner, runs } = around;
  const targets = packageEntryPointsOf(owner)
    .flatMap((entry) => entry.targets)
    .filter((file) => !isDeclarationFileName(file));
  const mayLoadSources = targets.some(isTypeScriptFileName) || hasAliasInto(importer.owner, owner);
  const mayLoadOutput = !targets.every(isTypeScriptFileName) && !hasAliasInto(importer.owner, owner);
  const ownCompilers = runs.filter(
    ({ tool, directory }) => tool.kind === "compiler" && pathWithin(owner.directory, directory) !== undefined,
  );
  const compilers = mayLoadOutput ? ownCompilers.flatMap((run) => compiledBuildOf(run, around) ?? []) : [];
  return ownPipelinesOf(importer).flatMap((pipeline) => {
    const { run, build } = pipeline;
    // What tsc writes imports another package's source as it is, and Node strips its types.
    const onSources =
      run.tool.kind === "compiler" && !hasAliasInto(importer.owner, owner) ? withoutProof(build) : build;
    const [first, ...others] = [
      ...(mayLoadSources ? [onSources] : []),
      ...compilers.map((compiled) => chainOf(compiled, build)),
    ];
    if (!first) return [];
    const usage = [first, ...others].every((one) => one.usage) ? build.usage : undefined;
    return [{ ...pipeline, build: { ...anyOf(first, others), usage, isForTests: build.isForTests } }];
  });
}
