// Import cycles: the strongly connected components of the module graph.
import { oncePer } from "../memo.js";
import type { Import, Module } from "./module-graph.js";

/** Modules that all import each other, directly or not. A module in no cycle is alone in its own. */
export type Cycle = ReadonlySet<Module>;

interface Visit {
  readonly module: Module;
  readonly index: number;
  /** How many of its imports have been followed. */
  followed: number;
  /** The earliest open module that it leads back to. */
  lowest: number;
}

export function isDynamic({ kind }: Import): boolean {
  return kind === "dynamic" || kind === "lazy";
}

function isOfReferencedProject({ graph, fileName }: Module): boolean {
  const program = graph.compiler.program as { isSourceOfProjectReferenceRedirect?: (file: string) => boolean };
  return program.isSourceOfProjectReferenceRedirect?.(fileName) ?? false;
}

const cyclesOf = oncePer<object, Map<Module, Cycle>>(() => new Map());

/** Tarjan's algorithm, with a list in place of the call stack, which a long chain of imports would overflow. */
function findCycles(root: Module, cycles: Map<Module, Cycle>, counts?: (module: Module, one: Import) => boolean): void {
  const open: Module[] = [];
  const indexes = new Map<Module, number>();
  const visits: Visit[] = [];
  const enter = (module: Module): void => {
    const index = open.push(module) - 1;
    indexes.set(module, index);
    visits.push({ module, index, followed: 0, lowest: index });
  };
  enter(root);
  for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
    const next = visit.module.imports[visit.followed++];
    if (next) {
      if (!next.target || isDynamic(next) || cycles.has(next.target) || counts?.(visit.module, next) === false)
        continue;
      // A project cannot import one that refers to it, so no cycle leads back from there.
      if (isOfReferencedProject(next.target) && !isOfReferencedProject(visit.module)) continue;
      const index = indexes.get(next.target);
      if (index === undefined) enter(next.target);
      else visit.lowest = Math.min(visit.lowest, index);
      continue;
    }
    visits.pop();
    const importer = visits.at(-1);
    if (importer) importer.lowest = Math.min(importer.lowest, visit.lowest);
    if (visit.lowest < visit.index) continue;
    const cycle = new Set(open.splice(visit.index));
    for (const member of cycle) cycles.set(member, cycle);
  }
}

/** The cycle that a module is in if every import stays. Only what it imports is looked at, and only once. */
export function cycleOf(module: Module): Cycle {
  const cycles = cyclesOf(module.graph.version);
  if (!cycles.has(module)) findCycles(module, cycles);
  return cycles.get(module) ?? new Set([module]);
}

/** The cycles that remain of one when only some of its imports count. */
export function cyclesWithin(
  cycle: Cycle,
  counts: (module: Module, one: Import) => boolean,
): ReadonlyMap<Module, Cycle> {
  const cycles = new Map<Module, Cycle>();
  const staysInside = (module: Module, one: Import): boolean =>
    one.target !== undefined && cycle.has(one.target) && counts(module, one);
  for (const module of cycle) if (!cycles.has(module)) findCycles(module, cycles, staysInside);
  return cycles;
}

/** The fewest imports that lead from one module to another, with both ends. */
export function shortestChain(from: Module, to: Module, targetsOf: (module: Module) => readonly Module[]): Module[] {
  const importers = new Map<Module, Module | undefined>([[from, undefined]]);
  for (const module of importers.keys()) {
    if (importers.has(to)) break;
    for (const target of targetsOf(module)) if (!importers.has(target)) importers.set(target, module);
  }
  const chain: Module[] = [];
  for (let link: Module | undefined = to; link; link = importers.get(link)) chain.push(link);
  return chain.reverse();
}
