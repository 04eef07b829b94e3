import type { Node } from "estree";
import { LIMITS } from "../../../limits.js";
import { markOpen, markVolatile } from "../heap/escape.js";
import { Closure } from "../heap/functions.js";
import { HostObject } from "../heap/host.js";
import {
  Accessor,
  Cell,
  Either,
  HeapObject,
  type Key,
  Lazy,
  MISSING,
  optionsOf,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import { writtenKey } from "../interpreter/literals.js";
import type { FunctionSummary } from "./function-summary.js";
import {
  ANYTHING,
  bounded,
  Holder,
  markEscaped,
  NONE,
  type Reference,
  type References,
  union,
  unionOver,
  UNTRACKED,
} from "./references.js";

export const WRITTEN_LATER = new UnknownValue("a function that may run later writes to it");

export function objectOf(reference: Reference): HeapObject | undefined {
  if (reference instanceof Holder) return reference.object;
  return reference instanceof HeapObject ? reference : undefined;
}

function referencesIn(reader: FunctionSummary, value: Value, owner: HeapObject | undefined, depth: number): References {
  if (typeof value !== "object" || value === null) return NONE;
  if (value instanceof HeapObject) return [value];
  if (value instanceof Either) {
    return value.options.reduce((all, option) => union(all, referencesIn(reader, option, owner, depth)), NONE);
  }
  if (value instanceof Accessor) {
    return optionsOf(value.getter).reduce((all, getter) => {
      if (!(getter instanceof Closure)) return union(all, ANYTHING);
      return union(
        all,
        reader.effects.functionSummaryOf(getter).call(reader, owner ? [reader.effects.holderOf(owner)] : NONE, []),
      );
    }, NONE);
  }
  if (!(value instanceof Lazy) || depth > LIMITS.importDepth) return ANYTHING;
  if (!value.isAtHand()) {
    reader.effects.waitFor(value, reader);
    return ANYTHING;
  }
  const module = referencesIn(reader, value.load(), undefined, depth + 1);
  return value.key === undefined ? module : readMember(reader, module, value.key, depth + 1);
}

export function readValue(reader: FunctionSummary, value: Value): References {
  return referencesIn(reader, value, undefined, 0);
}

export function readHeapCell(reader: FunctionSummary, cell: Cell, owner?: HeapObject, depth = 0): References {
  cell.watch(reader);
  const references = referencesIn(reader, cell.value, owner, depth);
  return cell.volatile ? union(references, ANYTHING) : references;
}

/** The one cell that a read is sure to come to, if there is one. */
function settledCell(reader: FunctionSummary, object: HeapObject, key: Key): Cell | undefined {
  let isOpen = false;
  let link: Value = object;
  for (let depth = 0; link instanceof HeapObject && depth < LIMITS.prototypeDepth; depth++) {
    if (link.open && link.unkeyed !== MISSING) return undefined;
    isOpen ||= link.open !== undefined;
    const cell = link.cell(key);
    if (cell?.value === MISSING || cell?.value instanceof Either) return undefined;
    // Code that holds an object is not taken to swap its methods for ones that change their arguments.
    if (cell) return !isOpen || cell.value instanceof Closure ? cell : undefined;
    link.watch(reader);
    link = link.prototype;
  }
  return undefined;
}

function readFrom(reader: FunctionSummary, object: HeapObject, key: Key | undefined, depth: number): References {
  if (key === undefined && object.escaped && !object.onlyGrows) return ANYTHING;
  const settled = key === undefined ? undefined : settledCell(reader, object, key);
  if (settled) return readHeapCell(reader, settled, object, depth);
  const found = new Set<Reference>();
  const chain = new Set<Value>([object]);
  for (const link of chain) {
    if (link instanceof UnknownValue) found.add(UNTRACKED);
    if (!(link instanceof HeapObject)) continue;
    link.watch(reader);
    const named = key === undefined ? undefined : link.cell(key);
    const cells = key === undefined && !(link instanceof HostObject) ? link.cells.values() : [];
    for (const cell of named ? [named] : cells) {
      reader.effects.spend();
      if (!named && link.isLinkToClass(cell)) continue;
      for (const reference of readHeapCell(reader, cell, object, depth)) {
        // Among many candidates, one that has escaped has nothing more to lose.
        found.add(!named && reference instanceof HeapObject && reference.escaped ? UNTRACKED : reference);
      }
    }
    if (link.open && !(link.onlyGrows && named)) {
      for (const reference of union(ANYTHING, referencesIn(reader, link.unkeyed, object, depth))) found.add(reference);
    }
    if (!named || optionsOf(named.value).includes(MISSING))
      for (const parent of optionsOf(link.prototype)) chain.add(parent);
  }
  return found.size === 0 ? ANYTHING : bounded(found);
}

/** What `objects[key]` may be. With no key, any property. */
export function readMember(reader: FunctionSummary, objects: References, key: Key | undefined, depth = 0): References {
  if (objects === ANYTHING || objects.length === 0) return ANYTHING;
  return unionOver(objects, (reference) => {
    const object = objectOf(reference);
    if (!object) return ANYTHING;
    return key === "__proto__"
      ? referencesIn(reader, object.prototype, undefined, depth)
      : readFrom(reader, object, key, depth);
  });
}

/** Those who found the key missing already allow for anything, and need not be walked again. */
function addUnwatchedCell(object: HeapObject, key: Key): Cell {
  const cell = new Cell(MISSING, object.born);
  cell.exposed = WRITTEN_LATER;
  object.cells.set(key, cell);
  return cell;
}

/** A table of objects, such as a bundle's cache of modules. It gains entries, but keeps those that it has. */
function isRegistry({ cells }: HeapObject): boolean {
  return cells.size > 0 && [...cells.values()].every(({ value }) => value instanceof HeapObject);
}

function lastNameOf(node: Node | undefined): string | undefined {
  return node?.type === "MemberExpression" && (!node.computed || node.property.type === "Literal")
    ? writtenKey(node.property)
    : undefined;
}

/** Notes that `objects[key]` may be assigned. With no key, any property. */
export function writeMember(writer: FunctionSummary, objects: References, key: Key | undefined, target?: Node): void {
  for (const reference of objects) {
    const object = objectOf(reference);
    if (!object) writer.effects.noteStrayWrite(key ?? lastNameOf(target), key === undefined);
    else if (object.frozen) continue;
    else if (key === undefined && writer.effects.isInternal(object) && isRegistry(object))
      object.escapedShallowly = WRITTEN_LATER;
    else if (key === undefined || key === "__proto__") markOpen(object, WRITTEN_LATER);
    else markVolatile(object.cells.get(key) ?? addUnwatchedCell(object, key), WRITTEN_LATER);
  }
}

/** What a copy of the objects' properties does: their values end up where we do not look. */
export function markMembersEscaped(reader: FunctionSummary, objects: References): void {
  markEscaped(readMember(reader, objects, undefined));
}
