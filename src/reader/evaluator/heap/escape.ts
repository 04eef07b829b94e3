import { Accessor, type Cell, Either, HeapObject, Lazy, optionsOf, type UnknownValue, type Value } from "./values.js";

let losses = 0;

/** Grows whenever knowledge about the heap is given up, so a loop can tell that it must go round again. */
export function lossCount(): number {
  return losses;
}

/** From now on the object may have any key with any value. */
export function markOpen(object: HeapObject, why: UnknownValue): void {
  if (object.open || object.frozen) return;
  object.open = why;
  losses++;
  object.wakeReaders();
}

export function markVolatile(cell: Cell, why: UnknownValue): void {
  if (cell.volatile) return;
  cell.volatile = why;
  losses++;
  cell.wakeReaders();
}

/** Marks a value, and all that is reachable from it, as passed to code that we do not follow. */
export function escape(root: Value, why: UnknownValue): void {
  if (typeof root !== "object" || root === null) return;
  const pending: Value[] = [root];
  const seenImports = new Set<Lazy>();
  while (pending.length > 0) {
    const value = pending.pop();
    if (value instanceof Either) pending.push(...value.options);
    else if (value instanceof Accessor) pending.push(value.getter, value.setter);
    else if (value instanceof Lazy && !seenImports.has(value)) {
      seenImports.add(value);
      for (const module of optionsOf(value.load())) {
        const cell = value.key !== undefined && module instanceof HeapObject ? module.cell(value.key) : undefined;
        if (cell) cell.exposed = why;
        pending.push(cell ? cell.value : module);
      }
    } else if (value instanceof HeapObject && !value.escaped) {
      value.escaped = why;
      markOpen(value, why);
      value.onEscape();
      pending.push(value.prototype, value.unkeyed, ...value.hidden());
      for (const cell of value.cells.values()) {
        if (value.isLinkToClass(cell)) continue;
        cell.exposed = why;
        pending.push(cell.value);
      }
    }
  }
}
