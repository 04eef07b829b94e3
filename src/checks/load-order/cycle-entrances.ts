// The files through which a cycle can be entered. They stand in where the entry points do not settle its order.
import { COMPONENT_EXTENSIONS, isScriptFileName } from "../../disk/specifiers.js";
import { entriesOf } from "../../graph/builds-of-file.js";
import { type Cycle, isDynamic } from "../../graph/cycles.js";
import { Module, ModuleGraph } from "../../graph/module-graph.js";
import { type Step, stepsOf } from "../../graph/steps.js";
import { memo, oncePer } from "../../memo.js";
import { ownFilesOf } from "../../program/compiler.js";
import type { Build } from "../../toolchains/builds/build.js";
import type { Builds } from "../../toolchains/builds/package-builds.js";
import { filesLike } from "../../toolchains/packages/files.js";
import { variantsOf } from "../../toolchains/traits/variants.js";
import { type EntryPoint, entryPointAt, injectedModulesOf } from "./entry-points.js";

interface Importers {
  /** For each module, those that import it, other than tests. */
  readonly byTarget: ReadonlyMap<Module, readonly Module[]>;
  /** The modules that are loaded by no static import: entry points, and the targets of `import()`. */
  readonly roots: ReadonlySet<Module>;
}

function findImporters(graph: ModuleGraph, builds: Builds): Importers {
  const { compiler, owner } = builds;
  const scripts = ownFilesOf(compiler)
    .map(({ fileName }) => fileName)
    .filter(isScriptFileName);
  const components = owner
    ? filesLike(
        owner.directory,
        COMPONENT_EXTENSIONS.map((extension) => `**/*${extension}`),
      )
    : [];
  const entries = entriesOf(builds);
  const tests = new Set(
    entries
      .filter(({ isTest }) => isTest)
      .flatMap(({ file, setupFiles }) => [file, ...setupFiles])
      .map((file) => graph.moduleOf(file)),
  );
  const roots = new Set([
    ...entries.filter(({ isTest }) => !isTest).map(({ file }) => graph.moduleOf(file)),
    ...injectedModulesOf(graph, builds.any),
  ]);
  const all = new Set([...roots, ...[...scripts, ...components].map((file) => graph.moduleOf(file))]);
  const byTarget = new Map<Module, Module[]>();
  for (const module of all) {
    for (const one of tests.has(module) ? [] : module.imports) {
      if (!one.target) continue;
      all.add(one.target);
      if (isDynamic(one)) roots.add(one.target);
      else memo(byTarget, one.target, () => []).push(module);
    }
  }
  return { byTarget, roots };
}

const knownImporters = oncePer<Builds, WeakMap<object, Importers>>(() => new WeakMap());

function importersIn(graph: ModuleGraph, builds: Builds): Importers {
  return memo(knownImporters(builds), graph.version, () => findImporters(graph, builds));
}

/** The files outside some modules that load one of them, and those among them at which loading may start. */
function startsOf(inside: ReadonlySet<Module>, { byTarget, roots }: Importers): Module[] {
  const outside = [...inside].flatMap((module) => byTarget.get(module) ?? []).filter((module) => !inside.has(module));
  const starts = new Set([...[...inside].filter((module) => roots.has(module)), ...outside]);
  return [...starts].sort(
    (left, right) => left.fileName.length - right.fileName.length || left.fileName.localeCompare(right.fileName),
  );
}

function findEntryPoints(builds: Builds, build: Build, inside: ReadonlySet<Module>, graph: ModuleGraph): EntryPoint[] {
  const variants = variantsOf(build);
  const leadsInside = ({ target, survivesElision }: Step): boolean =>
    survivesElision !== "never" && target !== undefined && inside.has(target);
  // Files that import the same of these modules, in the same order, load them in the same order.
  const bySequence = new Map<string, Module>();
  for (const module of startsOf(inside, importersIn(graph, builds))) {
    const sequences = variants.map((variant) =>
      stepsOf(variant, module)
        .filter(leadsInside)
        .map(({ target, survivesElision }) => [target?.fileName, survivesElision]),
    );
    if (inside.has(module)) bySequence.set(module.fileName, module);
    else if (sequences.some(({ length }) => length > 0)) memo(bySequence, JSON.stringify(sequences), () => module);
  }
  return [...bySequence.values()].map((module) => ({ ...entryPointAt(module, variants), within: inside }));
}

const knownEntryPoints = oncePer<Cycle, WeakMap<Build, Map<Module | undefined, readonly EntryPoint[]>>>(
  () => new WeakMap(),
);

/** One entry point for each way in which the project's code enters a cycle, or loads the `home` of a value outside it. */
export function importersAsEntryPoints(
  builds: Builds,
  build: Build,
  cycle: Cycle,
  home: Module,
): readonly EntryPoint[] {
  const byHome = memo(knownEntryPoints(cycle), build, () => new Map<Module | undefined, readonly EntryPoint[]>());
  const outsider = cycle.has(home) ? undefined : home;
  return memo(byHome, outsider, () =>
    findEntryPoints(builds, build, outsider ? new Set([...cycle, outsider]) : cycle, home.graph),
  );
}
