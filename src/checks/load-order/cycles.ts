import { oncePer } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import type { Graph, Shape } from "./graph.js";
import { targetsOf } from "./imports.js";

/** The names of files that all import each other, directly or not. A file in no cycle is alone in its own. */
export type Cycle = ReadonlySet<string>;

interface Visit {
  readonly file: string;
  readonly pending: string[];
  readonly index: number;
  /** The earliest open file that it leads back to. */
  lowest: number;
}

const cyclesOf = oncePer<Shape, Map<string, Cycle>>(() => new Map());

/** Tarjan's algorithm, with a list in place of the call stack, which a long chain of imports would overflow. */
function findCycles(compiler: Compiler, root: string, cycles: Map<string, Cycle>): void {
  const open: string[] = [];
  const indexes = new Map<string, number>();
  const visits: Visit[] = [];
  const enter = (file: string): void => {
    const index = open.push(file) - 1;
    indexes.set(file, index);
    visits.push({ file, pending: targetsOf(compiler, file), index, lowest: index });
  };
  enter(root);
  for (let visit = visits.at(-1); visit; visit = visits.at(-1)) {
    const next = visit.pending.pop();
    if (next) {
      if (cycles.has(next)) continue;
      const index = indexes.get(next);
      if (index === undefined) enter(next);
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

/** The cycle that a file is in if every import stays. Only what it imports is looked at, and only once. */
export function cycleOf({ compiler, shape }: Graph, file: string): Cycle {
  const cycles = cyclesOf(shape);
  if (!cycles.has(file)) findCycles(compiler, file, cycles);
  return cycles.get(file) ?? new Set([file]);
}
