// The reads of a file that run before their value is made. Both load-order rules start here.
import type { EnumUse } from "../../declared/uses.js";
import { isCaught } from "../../flow/guards.js";
import { cycleOf, shortestChain } from "../../graph/cycles.js";
import { mayLookAhead } from "../../graph/declarations.js";
import { faultIn } from "../../graph/judging.js";
import type { Body } from "../../graph/load-time-code.js";
import { type Module, graphOf } from "../../graph/module-graph.js";
import { stepsOf } from "../../graph/steps.js";
import { lazy, memo, oncePer } from "../../memo.js";
import { headOf } from "../../program/syntax.js";
import { type Variant, variantsOf } from "../../toolchains/variants.js";
import { ts } from "../../typescript.js";
import type { Subject } from "../../verdict/subject.js";
import { type Call, callGraphOf, calledBodiesOf, topLevelCallsOf } from "./call-graph.js";
import { isSureToRun } from "./callees.js";
import { isCuredByDirectImport } from "./direct-import.js";
import { type EntryPoint, entryPointsOf, orderOf } from "./entry-points.js";
import { NEVER } from "./evaluation-order.js";
import { type Outcome, enumUseOf, outcomeOf, stopsLoading } from "./outcome.js";
import { type Read, type Trigger, earlinessOf, isAbove, namesLocal, readsIn } from "./reads.js";
import { mayBeLeftOut } from "./tree-shaking.js";

export interface EarlyRead {
  readonly read: Read;
  readonly trigger: Trigger;
  readonly outcome: Outcome;
  /** Set if the value is an enum. */
  readonly enumUse?: EnumUse;
  /** None if the value is further down in the same file. */
  readonly cycle?: {
    readonly entry: EntryPoint;
    /** The shortest chain of imports that closes it. */
    readonly chain: readonly Module[];
    readonly isCuredByDirectImport: boolean;
  };
}

type Fault = Pick<EarlyRead, "cycle" | "outcome" | "trigger">;

function outcomeUnderAll(subject: Subject, variants: readonly Variant[], read: Read): Outcome | undefined {
  const outcomes = variants.map((variant) => outcomeOf(subject, variant, read));
  if (outcomes.includes(undefined)) return undefined;
  return outcomes.includes("undefined") ? "undefined" : "throws";
}

/** A value that is declared below the code that reads it is missing from any entry point. */
function faultInFile(subject: Subject, read: Read, trigger: Trigger): Fault | undefined {
  if (!isAbove(trigger.node, read.binding.declaration)) return undefined;
  const outcome = faultIn(subject, (build) => outcomeUnderAll(subject, variantsOf(build), read))?.failure;
  return outcome && { trigger, outcome };
}

/** From the module that is still loading to the one that reads it, and back. */
function chainOf(variant: Variant, { module, binding: { home, links } }: Read, trigger: Trigger): Module[] {
  const targetsOf = (importer: Module): Module[] =>
    stepsOf(variant, importer).flatMap(({ target, isKept }) => (target && isKept === "always" ? [target] : []));
  const imported = links[1]?.module ?? home;
  const awaited = [module, imported].find((one) => one !== trigger.module && cycleOf(module).has(one)) ?? module;
  const [there, back] = [
    shortestChain(awaited, trigger.module, targetsOf),
    shortestChain(trigger.module, awaited, targetsOf),
  ];
  return [...there, ...back.slice(1)];
}

const entriesByModule = oncePer<readonly EntryPoint[], Map<Module, readonly EntryPoint[]>>(() => new Map());

function entriesLoading({ builds }: Subject, module: Module): readonly EntryPoint[] {
  const entries = entryPointsOf(module.graph, builds);
  const start = { module, importsDone: 0 };
  const loads = (entry: EntryPoint): boolean => {
    const [variant] = entry.variants;
    const time = variant ? orderOf(entry, variant).timeOf(start) : NEVER;
    return time > 0 && time < NEVER;
  };
  return memo(entriesByModule(entries), module, () => entries.filter(loads));
}

function faultInCycle(subject: Subject, read: Read, trigger: Trigger): Fault | undefined {
  const tests = new Map<Variant, ReturnType<typeof earlinessOf>>();
  const isEarlyFrom = (entry: EntryPoint): boolean =>
    entry.variants.every((variant) =>
      memo(tests, variant, () => earlinessOf(variant, read, trigger))(orderOf(entry, variant)),
    );
  const mayLoadSafely = (rival: EntryPoint): boolean =>
    rival.variants.some((variant) => {
      const order = orderOf(rival, variant);
      return !order.isComplete || order.mayStart(trigger.module);
    }) && !isEarlyFrom(rival);
  const entries = entriesLoading(subject, trigger.module);
  for (const entry of entries) {
    if (!isEarlyFrom(entry) || entry.rivals.some((rival) => rival.root !== entry.root && mayLoadSafely(rival)))
      continue;
    const outcome = outcomeUnderAll(subject, entry.variants, read);
    const [variant] = entry.variants;
    if (!outcome || !variant) continue;
    // A test uses little of what it loads, and passes with an `undefined` in the rest.
    if (entry.isTest && !stopsLoading(read, outcome)) continue;
    const chain = chainOf(variant, read, trigger);
    if (mayBeLeftOut(entry, trigger, chain)) continue;
    return {
      trigger,
      outcome,
      cycle: { entry, chain, isCuredByDirectImport: isCuredByDirectImport(read, trigger, entries) },
    };
  }
  return undefined;
}

function firstFault(subject: Subject, read: Read, triggers: readonly ts.Node[]): Fault | undefined {
  const { module, binding } = read;
  for (const node of triggers) {
    const trigger = { node, module: module.graph.moduleOf(node.getSourceFile().fileName) };
    const isWithinFile = trigger.module === module && binding.links.length === 0;
    // What a module's own code imports from outside its cycle has run to its end.
    const imported = binding.links[1]?.module ?? binding.home;
    if (!isWithinFile && trigger.module === module && !cycleOf(module).has(imported)) continue;
    const fault = isWithinFile ? faultInFile(subject, read, trigger) : faultInCycle(subject, read, trigger);
    if (fault) return fault;
  }
  return undefined;
}

/** Whether a call fails before it gets to its callee, which is itself read too early. */
function missesCallee(subject: Subject, { node, caller }: Call): boolean {
  const module = graphOf(subject.compiler).moduleOf(caller.getSourceFile().fileName);
  const callee = readsIn(module, caller).find(({ head }) => head === headOf(node.expression));
  const triggers = ts.isSourceFile(caller) ? [node] : topLevelCallsOf(callGraphOf(module), caller, () => true);
  return callee !== undefined && firstFault(subject, callee, triggers) !== undefined;
}

function earlyReadsInBody(subject: Subject, module: Module, body: Body): EarlyRead[] {
  const { compiler } = subject;
  const callsThrough = (accepts: (call: Call) => boolean): (() => readonly ts.Node[]) =>
    lazy(() => topLevelCallsOf(callGraphOf(module), body, accepts));
  const likelyCalls = callsThrough(() => true);
  const sureCalls = callsThrough(
    (call) => isSureToRun(compiler, call.node, call.callee) && !missesCallee(subject, call),
  );
  const faultOf = (read: Read): Fault | undefined => {
    if (body === module.tree) return firstFault(subject, read, [read.node]);
    // Making sure of a call is slow, so it is done only where a report is at stake.
    if (!firstFault(subject, read, likelyCalls()) || isCaught(compiler, read.node)) return undefined;
    return firstFault(subject, read, sureCalls());
  };
  return readsIn(module, body).flatMap((read) => {
    const fault = faultOf(read);
    return fault && namesLocal(compiler, read) ? [{ ...fault, read, enumUse: enumUseOf(subject, read) }] : [];
  });
}

export const earlyReadsIn = oncePer((subject: Subject): readonly EarlyRead[] => {
  const { file } = subject;
  if (file.isDeclarationFile) return [];
  const module = graphOf(subject.compiler).moduleOf(file.fileName);
  // A component's compiler reorders its script, and puts most of it off.
  if (module.isComponent || module.tree !== file) return [];
  if (cycleOf(module).size === 1 && !mayLookAhead(file)) return [];
  return [file, ...calledBodiesOf(module)].flatMap((body) => earlyReadsInBody(subject, module, body));
});
