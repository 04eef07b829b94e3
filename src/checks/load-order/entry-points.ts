// Where loading starts: what the project's builds name, and the targets of `import()`.
import { COMPONENT_EXTENSIONS, isScriptFileName } from "../../disk/specifiers.js";
import { isDynamic } from "../../graph/cycles.js";
import { targetsOf } from "../../graph/import-targets.js";
import { type Entry, buildsOfFile, entriesOf } from "../../graph/judging.js";
import type { Import, Module, ModuleGraph } from "../../graph/module-graph.js";
import { type Step, stepsOf } from "../../graph/steps.js";
import { memo, oncePer } from "../../memo.js";
import { type Compiler, ownFilesOf } from "../../program/compiler.js";
import { importersOf, isAugmentation, specifiersIn } from "../../program/importers.js";
import type { Build } from "../../toolchains/build.js";
import type { Builds } from "../../toolchains/builds.js";
import { filesLike, globTest } from "../../toolchains/files.js";
import { mocksIn } from "../../toolchains/mocks.js";
import type { Toolchain } from "../../toolchains/table/toolchain.js";
import { type Variant, mayReorderModules, variantsOf } from "../../toolchains/variants.js";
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
  /** What a bundler's plug-in may import anywhere, though no code does. */
  readonly injected: readonly Module[];
  /** For the target of an `import()`: what has loaded its importer, and what other such calls may have loaded. */
  readonly after?: { readonly entry: EntryPoint; readonly mayPrecede: readonly (Module | undefined)[] };
  /** The entry point at the start of that chain, or its own module. */
  readonly root: Module;
  /** Entry points that may load in its place or before it, as a page's layouts do. Those of its own root do not count. */
  readonly rivals: readonly EntryPoint[];
}

type StepsOf = (module: Module) => readonly Step[];

/** Loads an entry point, with the modules' own imports or with edited ones. */
export function evaluate(entry: EntryPoint, variant: Variant, edited?: StepsOf): EvaluationOrder {
  const { module, setup, mocked, injected, after } = entry;
  const earlier = after && (edited ? evaluate(after.entry, variant, edited) : orderOf(after.entry, variant));
  const order = new EvaluationOrder(edited ?? ((one): readonly Step[] => stepsOf(variant, one)), mocked, earlier);
  for (const other of after?.mayPrecede ?? injected) order.mayLoad(other);
  for (const root of [...setup, module]) if (order.isComplete && !mocked.has(root)) order.load(root);
  return order;
}

const ordersOf = oncePer<EntryPoint, Map<Variant, EvaluationOrder>>(() => new Map());

export function orderOf(entry: EntryPoint, variant: Variant): EvaluationOrder {
  return memo(ordersOf(entry), variant, () => evaluate(entry, variant));
}

/** Whether an `import()` may have loaded its target before another is called. */
function mayPrecede(first: Import, second: Import): boolean {
  if (first.target === second.target) return false;
  const bodyOf = ({ node }: Import): ts.Node => ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile();
  if (first.kind !== "lazy") return first.position < second.position || bodyOf(first) !== bodyOf(second);
  // The user may go to any page first, but a route's imports load along with each other and with its inner routes.
  const route = ts.findAncestor(first.node, ts.isObjectLiteralExpression);
  return bodyOf(first) === bodyOf(second) || ts.findAncestor(second.node, (node) => node === route) !== undefined;
}

/** An entry point, and those that its `import()` calls make. A test is only known to run its own. */
function withDynamicImports(root: EntryPoint): EntryPoint[] {
  const [variant] = root.variants;
  const entries = new Map([[root.module, { entry: root, callsBefore: [] as readonly Import[] }]]);
  for (const { entry, callsBefore } of entries.values()) {
    const order = variant && orderOf(entry, variant);
    if (!order?.isComplete) continue;
    const own = order.modules.flatMap(({ imports }) => imports.filter(isDynamic));
    const calls = [...callsBefore, ...own];
    for (const call of own) {
      const { target, node } = call;
      if (!target || entries.has(target) || order.mayHaveRun(target)) continue;
      if (root.isTest && node.getSourceFile() !== root.module.tree) continue;
      const after = { entry, mayPrecede: calls.filter((one) => mayPrecede(one, call)).map((one) => one.target) };
      entries.set(target, { entry: { ...root, module: target, setup: [], after }, callsBefore: calls });
    }
  }
  return [...entries.values()].map(({ entry }) => entry);
}

function modulesNamedBy({ graph, isInProgram }: Module, specifier: ts.Node): Module[] {
  const targets = targetsOf(graph.compiler, specifier, isInProgram);
  return targets === "unknown" ? [] : targets.map((target) => graph.moduleOf(target));
}

function mockedBy(module: Module): Module[] {
  return mocksIn(module.tree).flatMap(({ specifier }) => modulesNamedBy(module, specifier));
}

/** The specifiers in `declare global { const name: typeof import("./file").name }`, which types an automatic import. */
const automaticImportsOf = oncePer((compiler: Compiler): readonly ts.Node[] => {
  const isTypeOfModule = ({ parent }: ts.Node): boolean => ts.isImportTypeNode(parent.parent) && parent.parent.isTypeOf;
  const isInAugmentation = (node: ts.Node): boolean => ts.findAncestor(node, isAugmentation) !== undefined;
  return ownFilesOf(compiler)
    .flatMap((file) => (file.isDeclarationFile ? specifiersIn(file) : []))
    .filter((specifier) => isTypeOfModule(specifier) && isInAugmentation(specifier));
});

/** The files that nothing imports, not even for a type, other than tests. */
function unimportedFiles(graph: ModuleGraph, builds: Builds, tests: readonly Entry[]): Entry[] {
  const { compiler, owner } = builds;
  const scripts = ownFilesOf(compiler).filter(({ fileName }) => isScriptFileName(fileName));
  const globs = COMPONENT_EXTENSIONS.map((extension) => `**/*${extension}`);
  const components = owner ? filesLike(owner.directory, globs) : [];
  const named = tests.flatMap(({ file, setupFiles }) => [file, ...setupFiles]).map((file) => graph.moduleOf(file));
  const all = new Set([
    ...named,
    ...[...scripts.map(({ fileName }) => fileName), ...components].map((file) => graph.moduleOf(file)),
  ]);
  const taken = new Set(named);
  for (const { imports } of all) {
    for (const { target } of imports) {
      if (!target) continue;
      all.add(target);
      taken.add(target);
    }
  }
  return scripts
    .filter((file) => !taken.has(graph.moduleOf(file.fileName)) && !importersOf(compiler).has(file))
    .map(({ fileName }) => fileName)
    .sort((left, right) => left.length - right.length || left.localeCompare(right))
    .flatMap((file) => buildsOfFile(builds, file).map((build) => ({ file, build, isTest: false, setupFiles: [] })));
}

/** An entry point's tool, if that may load several into one page: its routes, its scripts, or a list in its config. */
function frameworkOf({ pipelines, importedPipelines }: Builds, { build }: Entry): Toolchain | undefined {
  const tool = [...pipelines, ...importedPipelines].find((one) => one.build === build)?.run.tool;
  return tool?.kind === "bundler" && !tool.entryArguments && !tool.tests ? tool : undefined;
}

function entryPointsFrom(graph: ModuleGraph, entry: Entry, rivals: readonly EntryPoint[]): EntryPoint[] {
  const variants = variantsOf(entry.build);
  if (entry.build.mayMoveImports() || variants.some((variant) => mayReorderModules(variant, entry.file))) return [];
  const module = graph.moduleOf(entry.file);
  const setup = entry.setupFiles.map((file) => graph.moduleOf(file));
  const mocked = new Set([...setup, module].flatMap(mockedBy));
  const automatic = entry.build.loader.mayBeBundled ? automaticImportsOf(graph.compiler) : [];
  const injected = automatic.flatMap((specifier) => modulesNamedBy(module, specifier));
  return withDynamicImports({ module, root: module, isTest: entry.isTest, variants, setup, mocked, injected, rivals });
}

/** Where the project names none, any file that nothing imports may be the one that is started, and the others dead. */
function guessedEntryPoints(graph: ModuleGraph, builds: Builds, tests: readonly Entry[]): EntryPoint[] {
  const all: EntryPoint[] = [];
  for (const entry of unimportedFiles(graph, builds, tests)) all.push(...entryPointsFrom(graph, entry, all));
  return all;
}

function findEntryPoints(graph: ModuleGraph, builds: Builds, named: readonly Entry[]): EntryPoint[] {
  const wrappersByBuild = new Map<Build, EntryPoint[]>();
  const standaloneTestOf = oncePer((tool: Toolchain) =>
    globTest(builds.owner?.directory ?? "", tool.standaloneRoutes ?? []),
  );
  const found = named.flatMap((entry) => {
    const framework = frameworkOf(builds, entry);
    const wrappers = framework ? memo(wrappersByBuild, entry.build, () => []) : [];
    const own = entryPointsFrom(graph, entry, wrappers);
    if (framework && !standaloneTestOf(framework)(entry.file)) wrappers.push(...own.slice(0, 1));
    return own;
  });
  return named.every(({ isTest }) => isTest) ? [...guessedEntryPoints(graph, builds, named), ...found] : found;
}

/** Scripts that start the same file in the same way are one entry point. */
const distinctEntriesOf = oncePer((builds: Builds): { entries: Entry[]; key: string } => {
  const keyOf = ({ file, build, setupFiles }: Entry): string =>
    [file, ...setupFiles, ...variantsOf(build).map(({ key }) => key)].join();
  const byKey = new Map(entriesOf(builds).map((entry) => [keyOf(entry), entry]));
  const possible = variantsOf(builds.any).map(({ key }) => key);
  return { entries: [...byKey.values()], key: [builds.owner?.directory, ...possible, ...byKey.keys()].join("\n") };
});

const knownEntryPoints = oncePer<object, Map<string, readonly EntryPoint[]>>(() => new Map());

/** A package's entry points. They, and their orders, outlive an edit that leaves the graph alone. */
export function entryPointsOf(graph: ModuleGraph, builds: Builds): readonly EntryPoint[] {
  const { entries, key } = distinctEntriesOf(builds);
  return memo(knownEntryPoints(graph.version), key, () => findEntryPoints(graph, builds, entries));
}
