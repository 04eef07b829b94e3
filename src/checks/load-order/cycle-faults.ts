// Whether an import cycle makes a read early: from a known entry point, or else from every file that imports the cycle.
import { buildsOfFile, candidatesOf } from "../../graph/builds-of-file.js";
import { type Cycle, cycleOf, cyclesWithin, shortestChain } from "../../graph/cycles.js";
import { isEmitted } from "../../graph/elision.js";
import { Module, oncePerModule } from "../../graph/module-graph.js";
import { stepsOf } from "../../graph/steps.js";
import { memo, oncePer } from "../../memo.js";
import type { Build } from "../../toolchains/builds/build.js";
import type { Builds } from "../../toolchains/builds/package-builds.js";
import { compilerVariantsOf, type Variant, variantsOf } from "../../toolchains/traits/variants.js";
import type { Doubt, UncheckedRead } from "../../verdict/coverage.js";
import type { FileContext } from "../../verdict/file-context.js";
import { importersAsEntryPoints } from "./cycle-entrances.js";
import { isFixedByDirectImport } from "./direct-import.js";
import { type EntryPoint, entryPointAt, entryPointsOf, mayReorder, orderOf } from "./entry-points.js";
import { EvaluationOrder, NEVER, pointOfCode } from "./evaluation-order.js";
import { outcomeUnderAll, type ReadOutcome, stopsLoading } from "./outcome.js";
import { earlinessOf, type Read, type Trigger } from "./reads.js";
import { mayBeLeftOut } from "./tree-shaking.js";

export interface EarlyReadFault {
  readonly trigger: Trigger;
  readonly outcome: ReadOutcome;
  /** None if the value is further down in the same file. */
  readonly cycle?: {
    readonly entry: EntryPoint;
    /** The shortest chain of imports that closes it. */
    readonly chain: readonly Module[];
    readonly isFixedByDirectImport: boolean;
  };
}

/** One read, with the top-level code that runs it. */
interface ReadQuestion {
  readonly fileContext: FileContext;
  readonly read: Read;
  readonly trigger: Trigger;
  readonly isEarlyUnder: (entry: EntryPoint, variant: Variant) => boolean;
}

/** The module that is still loading when the read runs. */
function awaitedModuleOf({ module, binding: { home, links } }: Read, trigger: Trigger): Module {
  const imported = links[1]?.module ?? home;
  return [module, imported].find((one) => one !== trigger.module && cycleOf(module).has(one)) ?? module;
}

const targetsInCycle = oncePerModule(() => new Map<string, readonly Module[]>());

/** From the module that is still loading to the one that reads it, and back. */
function chainOf(variant: Variant, read: Read, trigger: Trigger): Module[] {
  const targetsOf = (importer: Module): readonly Module[] =>
    memo(targetsInCycle(importer), variant.key, () =>
      stepsOf(variant, importer).flatMap(({ target, survivesElision }) =>
        target && survivesElision === "always" && cycleOf(read.module).has(target) ? [target] : [],
      ),
    );
  const awaited = awaitedModuleOf(read, trigger);
  const back = shortestChain(trigger.module, awaited, targetsOf);
  return [...shortestChain(awaited, trigger.module, targetsOf), ...back.slice(1)];
}

const runtimeCycles = oncePer<Cycle, WeakMap<Builds, ReadonlyMap<Module, Cycle>>>(() => new WeakMap());

/** Whether some build leaves a module in a cycle. Most cycles are closed by an import of types, which is elided. */
function isInRuntimeCycle(builds: Builds, module: Module): boolean {
  const cycle = cycleOf(module);
  const cycles = memo(runtimeCycles(cycle), builds, () => {
    const variants = candidatesOf(builds).flatMap(compilerVariantsOf);
    return cyclesWithin(cycle, (importer, one) =>
      variants.some((variant) => isEmitted(variant, importer, one) !== "never"),
    );
  });
  return (cycles.get(module)?.size ?? 0) > 1;
}

const entriesByModule = oncePer<readonly EntryPoint[], Map<Module, readonly EntryPoint[]>>(() => new Map());

function entriesLoading({ builds }: FileContext, module: Module): readonly EntryPoint[] {
  const entries = entryPointsOf(module.graph, builds);
  const start = { module, importsDone: 0 };
  const loads = (entry: EntryPoint): boolean => {
    const [variant] = entry.variants;
    const time = variant ? orderOf(entry, variant).timeOf(start) : NEVER;
    return time > 0 && time < NEVER;
  };
  return memo(entriesByModule(entries), module, () => entries.filter(loads));
}

function isEarlyFrom({ isEarlyUnder }: ReadQuestion, entry: EntryPoint): boolean {
  return entry.variants.every((variant) => isEarlyUnder(entry, variant));
}

/** The fault of a read that is early from an entry point, unless the program may work all the same. */
function faultFrom(
  { fileContext, read, trigger }: ReadQuestion,
  entry: EntryPoint,
  all: readonly EntryPoint[],
): EarlyReadFault | undefined {
  const outcome = outcomeUnderAll(fileContext, entry.variants, read);
  const [variant] = entry.variants;
  // A test uses little of what it loads, and passes with an `undefined` in the rest.
  if (!outcome || !variant || (entry.isTest && !stopsLoading(read, outcome))) return undefined;
  const chain = chainOf(variant, read, trigger);
  if (mayBeLeftOut(entry, trigger, chain)) return undefined;
  return {
    trigger,
    outcome,
    cycle: { entry, chain, isFixedByDirectImport: isFixedByDirectImport(read, trigger, all) },
  };
}

/** An import that cannot be followed, and that may enter the cycle before the read runs. */
function unknownImportBefore(
  { trigger }: ReadQuestion,
  entry: EntryPoint,
  rivals: readonly EntryPoint[],
): Doubt | undefined {
  const runsBefore = (variant: Variant): EvaluationOrder["unknownImport"] => {
    const order = orderOf(entry, variant);
    const time = order.timeOf(pointOfCode(variant, trigger.module, trigger.node.end));
    return (order.unknownImport?.time ?? NEVER) < time ? order.unknownImport : undefined;
  };
  const inRivals = rivals.flatMap((rival) => rival.variants.map((variant) => orderOf(rival, variant).unknownImport));
  const found = [...entry.variants.map(runsBefore), ...inRivals].find((one) => one !== undefined);
  const specifier = found?.source?.specifier;
  return (
    found && {
      kind: "unknownImport",
      file: specifier?.getSourceFile().fileName ?? "",
      specifier: specifier?.getText() ?? "",
    }
  );
}

/** What keeps an entry point from settling whether the read is early. */
function doubtFrom(question: ReadQuestion, entry: EntryPoint): Doubt | undefined {
  const { fileContext, read, trigger, isEarlyUnder } = question;
  if (!isEarlyFrom(question, entry)) {
    const isUncertain = (variant: Variant): boolean => orderOf(entry, variant).isUncertain(read.binding.home, NEVER);
    // One variant that is safe rules out a report. Simulating the others serves only the record of what is in doubt.
    const isSafe = (variant: Variant): boolean => !isEarlyUnder(entry, variant) && !isUncertain(variant);
    if (!fileContext.coverage && entry.variants.some(isSafe)) return undefined;
    if (entry.variants.some((variant) => isEarlyUnder(entry, variant))) return { kind: "toolsDiffer" };
    return entry.variants.some(isUncertain) ? { kind: "conditionalImport" } : undefined;
  }
  const fails = entry.variants.map((variant) => outcomeUnderAll(fileContext, [variant], read) !== undefined);
  if (fails.includes(true) && fails.includes(false)) return { kind: "toolsDiffer" };
  const rivals = entry.rivals.filter(({ root }) => root !== entry.root);
  const mayLoadSafely = (rival: EntryPoint): boolean =>
    rival.variants.some((variant) => orderOf(rival, variant).mayStart(trigger.module)) && !isEarlyFrom(question, rival);
  return rivals.some(mayLoadSafely) ? { kind: "rivalEntryPoints" } : unknownImportBefore(question, entry, rivals);
}

/** Whatever loads a cycle is assumed to enter it where the project's own code does. */
function faultFromImporters(question: ReadQuestion, build: Build): EarlyReadFault | undefined {
  const { fileContext, read } = question;
  const entries = importersAsEntryPoints(fileContext.builds, build, cycleOf(read.module), read.binding.home);
  const [first] = entries;
  return first && entries.every((entry) => isEarlyFrom(question, entry))
    ? faultFrom(question, first, entries)
    : undefined;
}

/** Describes a read that would fail if its cycle were entered at the module that it waits for. */
function uncheckedReadOf(question: ReadQuestion, build: Build, doubt: Doubt): UncheckedRead | undefined {
  const { fileContext, read, trigger, isEarlyUnder } = question;
  const worst = worstEntryOf(awaitedModuleOf(read, trigger), build);
  const variant = worst.variants.find((one) => isEarlyUnder(worst, one) && outcomeUnderAll(fileContext, [one], read));
  if (!variant) return undefined;
  const { tree, fileName } = read.module;
  return {
    key: keyOfCycle(cycleOf(read.module)),
    name: read.node.getText(),
    file: fileName,
    line: tree.getLineAndCharacterOfPosition(read.node.getStart()).line + 1,
    chain: chainOf(variant, read, trigger).map((module) => module.fileName),
    doubt,
  };
}

const keyOfCycle = oncePer((cycle: Cycle): string => [...cycle].map(({ fileName }) => fileName).sort()[0] ?? "");

const worstEntries = oncePerModule(() => new WeakMap<Build, EntryPoint>());

function worstEntryOf(module: Module, build: Build): EntryPoint {
  return memo(worstEntries(module), build, () => entryPointAt(module, variantsOf(build)));
}

export function faultInCycle(fileContext: FileContext, read: Read, trigger: Trigger): EarlyReadFault | undefined {
  const { builds } = fileContext;
  if (!isInRuntimeCycle(builds, trigger.module)) return undefined;
  const tests = new Map<Variant, ReturnType<typeof earlinessOf>>();
  const isEarlyUnder = (entry: EntryPoint, variant: Variant): boolean =>
    memo(tests, variant, () => earlinessOf(variant, read, trigger))(orderOf(entry, variant));
  const question = { fileContext, read, trigger, isEarlyUnder };

  const entries = entriesLoading(fileContext, trigger.module);
  let doubt: Doubt | undefined;
  // A fault that users will meet is named before one that only a test does.
  let faultInTest: EarlyReadFault | undefined;
  for (const entry of entries) {
    const own = faultInTest ? undefined : doubtFrom(question, entry);
    const isEarly = !own && !faultInTest && isEarlyFrom(question, entry);
    const fault = isEarly ? faultFrom(question, entry, entries) : undefined;
    if (fault && !entry.isTest) return fault;
    faultInTest ??= fault;
    if (!entry.isTest) doubt ??= own;
  }
  if (!doubt && entries.some(({ isTest }) => !isTest)) return faultInTest;

  const loaders = buildsOfFile(builds, trigger.module.fileName);
  const orderly = loaders.filter((build) => !mayReorder(build, trigger.module.fileName));
  for (const build of orderly) {
    const fault = faultFromImporters(question, build.isForTests ? builds.any : build);
    if (fault) return fault;
  }
  if (faultInTest) return faultInTest;
  const cause = doubt ?? { kind: orderly.length === 0 ? "movedImports" : "noEntryPoint" };
  const unchecked = fileContext.coverage && uncheckedReadOf(question, orderly[0] ?? builds.possible, cause);
  if (unchecked) fileContext.coverage.earlyReads.push(unchecked);
  return undefined;
}
