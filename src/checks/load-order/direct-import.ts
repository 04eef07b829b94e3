// Whether importing a value from its own file, in place of a barrel, ends a fault.
import { cycleOf } from "../../graph/cycles.js";
import { isEmitted } from "../../graph/elision.js";
import type { Module } from "../../graph/module-graph.js";
import { type Step, stepsOf } from "../../graph/steps.js";
import { memo, oncePer } from "../../memo.js";
import { bindingsOf } from "../../program/imports.js";
import type { Variant } from "../../toolchains/traits/variants.js";
import { ts } from "../../typescript.js";
import { type EntryPoint, orderOf, simulateLoad } from "./entry-points.js";
import { type EvaluationOrder, NEVER, pointAfter, pointAtEnd, pointOfCode } from "./evaluation-order.js";
import { earlinessOf, type Read, readsIn, type Trigger } from "./reads.js";

/** The reading file's imports after the edit: the declaring module is imported just before the barrel. */
function editedSteps(variant: Variant, { module, local, binding }: Read): Step[] {
  return stepsOf(variant, module).flatMap((step) => {
    const barrel = module.imports[step.index ?? -1];
    if (!barrel || step.index !== binding.links[0]?.index) return step;
    const survivesElision = bindingsOf(barrel.node).length > 1 ? isEmitted(variant, module, barrel, local) : "never";
    return [
      { target: binding.home, survivesElision: "always" },
      { ...step, survivesElision },
    ];
  });
}

/** Whether a module that now runs sooner reads something too early that it did not before. */
function movesFault(variant: Variant, reader: Module, before: EvaluationOrder, after: EvaluationOrder): boolean {
  const endOf = (order: EvaluationOrder, module: Module): number => order.timeOf(pointAtEnd(variant, module));
  const runsSooner = (module: Module): boolean =>
    cycleOf(reader).has(module) && endOf(before, module) > endOf(before, reader);
  const becomesEarly = (read: Read): boolean => {
    const isEarly = earlinessOf(variant, read, read);
    return !read.isMetadata && isEarly(after) && !isEarly(before);
  };
  const moved = after.loadedBy(reader, endOf(after, reader)).filter(runsSooner);
  return moved.some((module) => readsIn(module, module.tree).some(becomesEarly));
}

function findOut(read: Read, trigger: Trigger, entries: readonly EntryPoint[]): boolean {
  const { module, local, binding } = read;
  const { home, declaration, links } = binding;
  const [own] = links;
  const isNamed = (ts.isImportSpecifier(local) || ts.isImportClause(local)) && !read.isInNamespace;
  if (!own || links.length < 2 || !isNamed || home === module || trigger.module !== module) return false;
  const isFixedUnder = (entry: EntryPoint, variant: Variant): boolean => {
    const run = pointOfCode(variant, module, trigger.node.end);
    if (run.importsDone < pointAfter(variant, own).importsDone) return false;
    // A module outside the cycle has always run to its end when an import of it comes back.
    if (!cycleOf(module).has(home)) return true;
    const steps = editedSteps(variant, read);
    const stepsAfterEdit = (one: Module): readonly Step[] => (one === module ? steps : stepsOf(variant, one));
    const order = simulateLoad(entry, variant, stepsAfterEdit, module);
    const time = order.timeOf(run);
    const isInitialized = time !== NEVER && order.timeOf(pointOfCode(variant, home, declaration.end)) <= time;
    return isInitialized && !movesFault(variant, module, orderOf(entry, variant), order);
  };
  return entries.every((entry) => entry.variants.every((variant) => isFixedUnder(entry, variant)));
}

const answers = oncePer<readonly EntryPoint[], WeakMap<Read, boolean>>(() => new WeakMap());

/** The answer is cached, because each one takes a simulated load of the whole program. */
export function isFixedByDirectImport(read: Read, trigger: Trigger, entries: readonly EntryPoint[]): boolean {
  const ask = (): boolean => findOut(read, trigger, entries);
  return trigger.node === read.node ? memo(answers(entries), read, ask) : ask();
}
