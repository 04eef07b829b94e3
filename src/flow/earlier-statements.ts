import { memo } from "../memo.js";
import { type Compiler, oncePerProgram } from "../program/compiler.js";
import { type ts, tsutils } from "../typescript.js";

/** How far a block has been read, and what its statements have given. Most give nothing. */
interface Progress<Item> {
  next: number;
  readonly found: { readonly end: number; readonly item: Item }[];
}

/** Gathers something from the statements before a node in its block. Each is asked once, however many follow it. */
export function gatherFromEarlier<Item>(
  itemsOf: (compiler: Compiler, statement: ts.Statement) => readonly Item[],
): (compiler: Compiler, node: ts.Node) => Item[] {
  const known = oncePerProgram<Map<ts.Node, Progress<Item>>>(() => new Map());
  return (compiler, { parent, pos }) => {
    if (!tsutils.isBlockLike(parent)) return [];
    const progress = memo(known(compiler), parent, () => ({ next: 0, found: [] }));
    for (let one = parent.statements[progress.next]; one && one.end <= pos; one = parent.statements[++progress.next]) {
      for (const item of itemsOf(compiler, one)) progress.found.push({ end: one.end, item });
    }
    return progress.found.filter(({ end }) => end <= pos).map(({ item }) => item);
  };
}
