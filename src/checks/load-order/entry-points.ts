// Where loading starts: what the project's builds name, and the targets of `import()`.
import { isComponentFileName } from "../../disk/specifiers.js";
import { buildsOfFile, entriesOf, type EntryFile } from "../../graph/builds-of-file.js";
import { isDynamic } from "../../graph/cycles.js";
import { targetsOf } from "../../graph/import-targets.js";
import type { Import, Module, ModuleGraph } from "../../graph/module-graph.js";
import { type Step, stepsOf } from "../../graph/steps.js";
import { memo, oncePer } from "../../memo.js";
import { type Compiler, oncePerProgram, ownFilesOf } from "../../program/compiler.js";
import { isAugmentation, specifiersIn } from "../../program/importers.js";
import type { Build } from "../../toolchains/builds/build.js";
import type { Builds } from "../../toolchains/builds/package-builds.js";
import { mocksIn } from "../../toolchains/configs/mocks.js";
import { globTest } from "../../toolchains/packages/files.js";
import type { Toolchain } from "../../toolchains/table/toolchain.js";
import { mayReorderModules, type Variant, variantsOf } from "../../toolchains/traits/variants.js";
import { ts } from "../../typescript.js";
import { EvaluationOrder } from "./evaluation-order.js";

export interface EntryPoint {
  readonly module: Module;
  readonly isTest: boolean;
  /** A fault must hold under all of them. */
  readonly variants: readonly Variant[];
  /** What is loaded first, and what a test runner puts something else in place of. */
  readonly setup: readonly Module[];
  readonly mocked: ReadonlySet<Module>;
  /** What a bundler's plugin may import anywhere, though no code does. */
  readonly injected: readonly Module[];
  /** For the target of an `import()`: what has loaded its importer, and what other such calls may have loaded. */
  readonly after?: { readonly entry: EntryPoint; readonly mayPrecede: readonly Import[] };
  /** The entry point at the start of that chain, or its own module. */
  readonly root: Module;
  /** Entry points that may load in its place or before it, as a page's layouts do. Those of its own root do not count. */
  readonly rivals: readonly EntryPoint[];
  /** Set for a file that stands in as an entry point. Only its imports of these modules count. */
  readonly within?: ReadonlySet<Module>;
}

/** A module as an entry point, with nothing loaded before it. */
export function entryPointAt(module: Module, variants: readonly Variant[]): EntryPoint {
  return { module, root: module, isTest: false, variants, setup: [], mocked: new Set(), injected: [], rivals: [] };
}

type StepsOf = (module: Module) => readonly Step[];

/** Loads an entry point, with the modules' own imports or with edited ones. What follows `last` may be left out. */
export function simulateLoad(entry: EntryPoint, variant: Variant, edited?: StepsOf, last?: Module): EvaluationOrder {
  const { module, setup, mocked, injected, after, within } = entry;
  const earlier = after && (edited ? simulateLoad(after.entry, variant, edited) : orderOf(after.entry, variant));
  const stepsIn = (one: Module): readonly Step[] => {
    const steps = edited?.(one) ?? stepsOf(variant, one);
    if (!within || one !== module || within.has(one)) return steps;
    return steps.map((step) => (step.target && within.has(step.target) ? step : { ...step, survivesElision: "never" }));
  };
  const order = new EvaluationOrder(stepsIn, mocked, earlier);
  for (const call of after?.mayPrecede ?? []) {
    if (call.target) order.mayLoad(call.target);
    else order.passOver(call);
  }
  for (const other of after ? [] : injected) order.mayLoad(other);
  for (const root of [...setup, module]) if (!mocked.has(root)) order.load(root, last);
  return order;
}

const ordersOf = oncePer<EntryPoint, Map<Variant, EvaluationOrder>>(() => new Map());

export function orderOf(entry: EntryPoint, variant: Variant): EvaluationOrder {
  return memo(ordersOf(entry), variant, () => simulateLoad(entry, variant));
}

/** Whether an `import()` may have loaded its target before another is called. */
function mayPrecede(first: Import, second: Import): boolean {
  if (first.target === second.target) return false;
  const bodyOf = ({ node }: Import): ts.Node => ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile();
  if (first.kind !== "lazy") return first.position < second.position || bodyOf(first) !== bodyOf(second);
  // A user may open any page first. But the imports of one route load together, and with those of its nested routes.
  const route = ts.findAncestor(first.node, ts.isObjectLiteralExpression);
  return bodyOf(first) === bodyOf(second) || ts.findAncestor(second.node, (node) => node === route) !== undefined;
}

/** An entry point, and those that its `import()` calls make. A test is only known to run its own. */
function withDynamicImports(root: EntryPoint, buildsBehind: (call: Import) => readonly Variant[]): EntryPoint[] {
  const [variant] = root.variants;
  const entries = new Map([[root.module, { entry: root, callsBefore: [] as readonly Import[] }]]);
  for (const { entry, callsBefore } of entries.values()) {
    const order = variant && orderOf(entry, variant);
    if (!order) continue;
    const own = order.modules.flatMap(({ imports }) => imports.filter(isDynamic));
    const calls = [...callsBefore, ...own];
    for (const call of own) {
      const { target, node } = call;
      if (!target || entries.has(target) || order.mayHaveRun(target)) continue;
      if (root.isTest && node.getSourceFile() !== root.module.tree) continue;
      const after = { entry, mayPrecede: calls.filter((one) => mayPrecede(one, call)) };
      entries.set(target, {
        entry: {
          ...root,
          module: target,
          setup: [],
          after,
          variants: [...new Set([...root.variants, ...buildsBehind(call)])],
        },
        callsBefore: calls,
      });
    }
  }
  return [...entries.values()].map(({ entry }) => entry);
}

function modulesNamedBy({ graph, isInProgram }: Pick<Module, "graph" | "isInProgram">, specifier: ts.Node): Module[] {
  const targets = targetsOf(graph.compiler, specifier, isInProgram);
  return targets === "unknown" ? [] : targets.map((target) => graph.moduleOf(target));
}

function mockedBy(module: Module): Module[] {
  return mocksIn(module.tree).flatMap(({ specifier }) => modulesNamedBy(module, specifier));
}

/** The specifiers in `typeof import("./file")` where that types an automatic import: as a global, or of a component. */
const automaticImportsOf = oncePerProgram((compiler: Compiler): readonly ts.Node[] => {
  const isTypeOfModule = ({ parent }: ts.Node): boolean => ts.isImportTypeNode(parent.parent) && parent.parent.isTypeOf;
  const isInAugmentation = (node: ts.Node): boolean => ts.findAncestor(node, isAugmentation) !== undefined;
  const isOfComponent = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && isComponentFileName(node.text);
  return ownFilesOf(compiler)
    .flatMap((file) => (file.isDeclarationFile ? specifiersIn(file) : []))
    .filter((specifier) => isTypeOfModule(specifier) && (isInAugmentation(specifier) || isOfComponent(specifier)));
});

/** The modules that a bundler's plugin may import anywhere, though no code does. */
export function injectedModulesOf(graph: ModuleGraph, { loader }: Build): Module[] {
  const specifiers = loader.mayBeBundled ? automaticImportsOf(graph.compiler) : [];
  return specifiers.flatMap((specifier) => modulesNamedBy({ graph, isInProgram: true }, specifier));
}

/** An entry point's tool, if that may load several into one page: its routes, its scripts, or a list in its config. */
function frameworkOf({ pipelines, importedPipelines }: Builds, { build }: EntryFile): Toolchain | undefined {
  const tool = [...pipelines, ...importedPipelines].find((one) => one.build === build)?.run.tool;
  return tool?.kind === "bundler" && !tool.entryArguments && !tool.tests ? tool : undefined;
}

/** Whether a build may run modules in an order that cannot be computed. */
export function mayReorder(build: Build, fileName: string): boolean {
  return variantsOf(build).some((variant) => mayReorderModules(variant, fileName)) || build.mayMoveImports();
}

function entryPointsFrom(
  graph: ModuleGraph,
  builds: Builds,
  entry: EntryFile,
  rivals: readonly EntryPoint[],
): EntryPoint[] {
  const { file, build, isTest, setupFiles } = entry;
  if (mayReorder(build, file)) return [];
  const module = graph.moduleOf(file);
  const setup = setupFiles.map((one) => graph.moduleOf(one));
  const mocked = new Set([...setup, module].flatMap(mockedBy));
  const injected = injectedModulesOf(graph, build);
  // Where several builds get to a conditional `import()`, it may run under only one of them.
  const buildsBehind = ({ target }: Import): readonly Variant[] => {
    const own = target && !isTest ? buildsOfFile(builds, target.fileName) : [build];
    return own.includes(build) ? [] : own.flatMap(variantsOf);
  };
  const root = { ...entryPointAt(module, variantsOf(build)), isTest, setup, mocked, injected, rivals };
  return withDynamicImports(root, buildsBehind);
}

function findEntryPoints(graph: ModuleGraph, builds: Builds, named: readonly EntryFile[]): EntryPoint[] {
  const wrappersByBuild = new Map<Build, EntryPoint[]>();
  const standaloneTestOf = oncePer((tool: Toolchain) =>
    globTest(builds.owner?.directory ?? "", tool.standaloneRoutes ?? []),
  );
  return named.flatMap((entry) => {
    const framework = frameworkOf(builds, entry);
    const wrappers = framework ? memo(wrappersByBuild, entry.build, () => []) : [];
    const own = entryPointsFrom(graph, builds, entry, wrappers);
    if (framework && !standaloneTestOf(framework)(entry.file)) wrappers.push(...own.slice(0, 1));
    return own;
  });
}

/** Scripts that start the same file in the same way are one entry point. */
const distinctEntriesOf = oncePer((builds: Builds): { entries: EntryFile[]; key: string } => {
  const keyOf = ({ file, build, setupFiles }: EntryFile): string =>
    [file, ...setupFiles, ...variantsOf(build).map(({ key }) => key)].join();
  // The run that a server belongs to has its entry points too.
  const all = entriesOf(builds).filter(({ build }) => !build.leavesToBrowser);
  const byKey = new Map(all.map((entry) => [keyOf(entry), entry]));
  const possible = variantsOf(builds.any).map(({ key }) => key);
  return { entries: [...byKey.values()], key: [builds.owner?.directory, ...possible, ...byKey.keys()].join("\n") };
});

const knownEntryPoints = oncePer<object, Map<string, readonly EntryPoint[]>>(() => new Map());

/** A package's entry points. They, and their orders, outlive an edit that leaves the graph alone. */
export function entryPointsOf(graph: ModuleGraph, builds: Builds): readonly EntryPoint[] {
  const { entries, key } = distinctEntriesOf(builds);
  return memo(knownEntryPoints(graph.version), key, () => findEntryPoints(graph, builds, entries));
}
