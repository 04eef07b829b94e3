import type { Compiler } from "../../declared/compiler.js";
import { oncePer } from "../../memo.js";
import type { ts } from "../../typescript.js";
import { targetsOf } from "./imports.js";

/** Files that all import each other, directly or not. A file in no cycle is alone in its own. */
export type Cycle = ReadonlySet<ts.SourceFile>;

interface Visit {
  readonly file: ts.SourceFile;
  readonly pending: ts.SourceFile[];
  readonly index: number;
  /** The earliest open file that it leads back to. */
  lowest: number;
}

const cyclesOf = oncePer<Compiler, Map<ts.SourceFile, Cycle>>(() => new Map());

/** Tarjan's algorithm, with a list in place of the call stack, which a long chain of imports would overflow. */
function findCycles(compiler: Compiler, root: ts.SourceFile, cycles: Map<ts.SourceFile, Cycle>): void {
  const open: ts.SourceFile[] = [];
  const indexes = new Map<ts.SourceFile, number>();
  const visits: Visit[] = [];
  const enter = (file: ts.SourceFile): void => {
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

/** The cycle that a file is in if every import stays. Only what it imports is looked at, once for each program. */
export function cycleOf(compiler: Compiler, file: ts.SourceFile): Cycle {
  const cycles = cyclesOf(compiler);
  if (!cycles.has(file)) findCycles(compiler, file, cycles);
  return cycles.get(file) ?? new Set([file]);
}
