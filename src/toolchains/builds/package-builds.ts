// The builds of a package: those that its workspace's scripts run, and those that remain possible.
import path from "node:path";
import { type Package, packageOf } from "../../disk/package-json.js";
import { pathWithin } from "../../disk/paths.js";
import { workspaceOf } from "../../disk/workspace.js";
import { lazy, memo } from "../../memo.js";
import { type Compiler, oncePerProgram, withoutMarkup } from "../../program/compiler.js";
import type { Settings } from "../../settings.js";
import { optionsOfRun } from "../configs/compiler-options.js";
import { entryOperandsOf, namedEntriesOf, outputsOfRun } from "../configs/entries.js";
import { importersOfPackage } from "../packages/dependent-packages.js";
import { oldestNodeOf } from "../packages/engines.js";
import { sourceOfOutput } from "../packages/layout.js";
import { valuesOf } from "../scripts/arguments.js";
import { allCommandsOf, type Run, runsOf } from "../scripts/runs.js";
import { type UnknownStep, unknownStepOf } from "../scripts/unknown-steps.js";
import { CONDITION_OPTIONS } from "../table/options.js";
import { anyOf, type Build } from "./build.js";
import { importedPipelinesOf, ownPipelinesOf, type Pipeline, type Surroundings } from "./pipelines.js";
import { buildOfUnknownSteps, buildsForEachCompiler, possibleBuild, statedCompiler } from "./possible-builds.js";

/** Merges runs that differ only in details that do not matter here, such as a watch flag. */
function distinct(runs: readonly Run[]): Run[] {
  const keyOf = (run: Run): string => {
    const { tool, setups, directory, args, config, isUnderstood, written } = run;
    const optionsThatCount = [
      tool.tsconfig?.namedBy,
      tool.entryOptions,
      tool.rootOptions,
      tool.output?.options,
      CONDITION_OPTIONS,
    ];
    const flags = optionsThatCount.flatMap((names) => valuesOf(args, names));
    const files = [...new Set(config.map(({ file }) => file))];
    const operands = tool.takesCompilerFlags ? written : tool.takesRootArgument ? args.operands : entryOperandsOf(run);
    return JSON.stringify([
      tool.name,
      tool.commands,
      tool.unmeasured,
      tool.outputs,
      setups,
      directory,
      isUnderstood,
      files,
      flags,
      operands,
    ]);
  };
  const byKey = new Map<string, Run>();
  for (const run of runs) memo(byKey, keyOf(run), () => run);
  return [...byKey.values()];
}

/** Whether a run of the workspace's root starts in one of its packages, or names a path there. */
function reachesInto(run: Run, { directory }: Package): boolean {
  const isInside = (file: string): boolean => pathWithin(directory, file) !== undefined;
  const named = [...run.args.operands, ...[...run.args.flags.values()].flat()].map((name) =>
    path.resolve(run.directory, name),
  );
  const buildsReferences = run.args.flags.has("-b") || run.args.flags.has("--build");
  return buildsReferences || [run.directory, ...named, ...namedEntriesOf(run)].some(isInside);
}

function surroundingsOf(owner: Package, compiler: Compiler, possible: Build): Surroundings {
  const root = workspaceOf(owner)?.root;
  const outer = root && root.directory !== owner.directory ? [root] : [];
  const runs = distinct([
    ...runsOf(owner.directory),
    ...outer.flatMap(({ directory }) => runsOf(directory).filter((run) => reachesInto(run, owner))),
  ]);
  const outputs = lazy(() => [
    ...runs.flatMap(outputsOfRun),
    ...runs.flatMap((run) => optionsOfRun(run, possible.options)).flatMap(({ outDir }) => outDir ?? []),
  ]);
  const isOutput = (file: string): boolean =>
    outputs().some((output) => pathWithin(output, file) !== undefined) ||
    sourceOfOutput(possible.options, file) !== undefined;
  const commands = [owner, ...outer].flatMap((one) => allCommandsOf(one.directory));
  const unknownSteps = commands.flatMap((command) => unknownStepOf(command, isOutput) ?? []);
  return { compiler, owner, possible, runs, unknownSteps, importers: importersOfPackage(owner) };
}

/** The builds of one package's files in one program. What its importers add is worked out on first use. */
export class Builds {
  /** What the tsconfig and the settings leave possible. */
  readonly possible: Build;
  /** Those of the package and of its workspace's root. None if a setting names the compiler. */
  readonly pipelines: readonly Pipeline[];
  /** The globs of the `entries` setting. */
  readonly statedEntries: readonly string[];
  /** Whether a setting names the compiler. */
  readonly isStated: boolean;
  readonly #around: Surroundings | undefined;

  constructor(
    readonly compiler: Compiler,
    private readonly settings: Settings,
    readonly owner: Package | undefined,
  ) {
    this.possible = possibleBuild(compiler.options, settings);
    this.statedEntries = settings.entries;
    this.isStated = statedCompiler(settings) !== undefined;
    this.#around = owner && !this.isStated ? surroundingsOf(owner, compiler, this.possible) : undefined;
    this.pipelines = this.#around ? ownPipelinesOf(this.#around) : [];
  }

  /** The major version, from `engines`. */
  readonly oldestNode = lazy(() => oldestNodeOf(this.owner));

  /** If neither a script nor a setting says what builds the package: one build for each compiler that may. */
  readonly unsettled = lazy((): readonly Build[] => {
    const isProven = ({ build }: Pipeline): boolean => build.usage !== undefined && !build.isForTests;
    const isSettled = this.isStated || this.pipelines.some(isProven) || this.importedPipelines.some(isProven);
    return isSettled ? [] : buildsForEachCompiler(this.compiler.options, this.settings);
  });

  readonly #withImporters = lazy(() => {
    const around = this.#around;
    const importers = around?.importers.map((one) => surroundingsOf(one, this.compiler, this.possible)) ?? [];
    const pipelines = around ? importers.flatMap((importer) => importedPipelinesOf(importer, around)) : [];
    const steps = [around ?? [], importers].flat().flatMap(({ unknownSteps }) => unknownSteps);
    const unknown = steps.length > 0 ? [buildOfUnknownSteps(steps, this.possible)] : [];
    const any = anyOf(this.possible, [...[...this.pipelines, ...pipelines].map(({ build }) => build), ...unknown]);
    return { pipelines, steps, unknown, any };
  });

  /** Those of the packages that import it. */
  get importedPipelines(): readonly Pipeline[] {
    return this.#withImporters().pipelines;
  }

  get unknownSteps(): readonly UnknownStep[] {
    return this.#withImporters().steps;
  }

  /** What the steps that are not understood may do, if there are any. */
  get unknown(): readonly Build[] {
    return this.#withImporters().unknown;
  }

  /** The union of all these builds. A result under it holds whichever of them loads a file. */
  get any(): Build {
    return this.#withImporters().any;
  }
}

const knownBuilds = oncePerProgram<WeakMap<Settings, Map<string | undefined, Builds>>>(() => new WeakMap());

/** The builds of a file's package. This reads scripts and configs, and none of the sources. */
export function buildsOf(compiler: Compiler, settings: Settings, fileName: string): Builds {
  const owner = packageOf(fileName);
  const byPackage = memo(knownBuilds(compiler), settings, () => new Map<string | undefined, Builds>());
  return memo(byPackage, owner?.directory, () => new Builds(withoutMarkup(compiler), settings, owner));
}
