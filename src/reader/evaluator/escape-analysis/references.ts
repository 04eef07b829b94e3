import { FUNCTIONS_IN_AN_API, LIMITS } from "../../../limits.js";
import { escape } from "../heap/escape.js";
import { Closure } from "../heap/functions.js";
import { HostObject, OBJECT_PROTOTYPE } from "../heap/host.js";
import { Accessor, ArrayObject, HeapObject, MISSING, UnknownValue, Watched } from "../heap/values.js";
import type { FunctionSummary } from "./function-summary.js";

const ESCAPES_LATER = new UnknownValue("a function that may run later passes it to code that cannot be analyzed");

/** Something that did not exist when loading ended, or that we know nothing about. */
export const UNTRACKED = Symbol("untracked");

/**
 * The object that a function is a property of, and so its likely `this`. Writes to it count, but it does not escape:
 * compiled code passes `this` to helpers all the time without meaning the module.
 */
export class Holder {
  constructor(readonly object: HeapObject) {}
}

/** What an expression in a function that has not run may refer to. Primitives need no entry. */
export type Reference = HeapObject | Holder | FunctionSummary | typeof UNTRACKED;
export type References = readonly Reference[];

export const NONE: References = [];
export const ANYTHING: References = [UNTRACKED];

/** Up to this length, searching a list costs less than making a set. It changes no result. */
const SHORT_LIST = 4;

export function union(left: References, right: References): References {
  if (left === right || right.length === 0) return left;
  if (left.length === 0) return right;
  if (right.length > SHORT_LIST) return [...new Set([...left, ...right])];
  const added = right.filter((reference) => !left.includes(reference));
  return added.length === 0 ? left : [...left, ...added];
}

export function unionOver(references: References, map: (reference: Reference) => References): References {
  if (references.length === 1 && references[0]) return map(references[0]);
  if (references.length <= SHORT_LIST) return references.reduce((all, reference) => union(all, map(reference)), NONE);
  const found = new Set<Reference>();
  for (const reference of references) for (const one of map(reference)) found.add(one);
  return bounded(found);
}

/** Too many candidates are given up on, as carrying them through each expression costs too much. */
export function bounded(found: ReadonlySet<Reference>): References {
  const references = [...found];
  if (found.size > LIMITS.referencesPerExpression) markEscaped(references);
  return found.size > LIMITS.referencesPerExpression || (found.size === 1 && found.has(UNTRACKED))
    ? ANYTHING
    : references;
}

/** The functions and getters of an object; for a class, its methods too. */
function functionsOf(object: HeapObject): Closure[] {
  const prototype = object instanceof Closure ? object.cells.get("prototype")?.value : undefined;
  return (prototype instanceof HeapObject ? [object, prototype] : [object])
    .flatMap(({ cells }) => [...cells.values()])
    .map(({ value }) => (value instanceof Accessor ? value.getter : value))
    .filter((value) => value instanceof Closure);
}

/**
 * Libraries pass their whole API to plugins and to their own parts. The receiver may add properties, but is assumed to
 * change nested objects only by name, which the analysis sees as a write.
 */
function escapeShallowly(object: HeapObject): boolean {
  // Spares the count for the many objects that are too small.
  if (object.cells.size < FUNCTIONS_IN_AN_API && !(object instanceof Closure)) return false;
  const functions = functionsOf(object);
  if (functions.length < FUNCTIONS_IN_AN_API) return false;
  object.escapedShallowly = ESCAPES_LATER;
  functions[0]?.scope.frame.module.world.escapeAnalysis.reach(object);
  return true;
}

export function markEscaped(references: References): void {
  if (references === ANYTHING) return;
  for (const reference of references) {
    if (reference instanceof HeapObject) {
      if (!reference.escaped && !reference.escapedShallowly && !escapeShallowly(reference))
        escape(reference, ESCAPES_LATER);
    } else if (reference !== UNTRACKED && !(reference instanceof Holder)) reference.exposeResults();
  }
}

/** A class, or a function whose prototype has been given methods or a parent. */
export function isClass(reference: Reference): boolean {
  if (!(reference instanceof Closure)) return false;
  const prototype = reference.cells.get("prototype")?.value;
  const isExtended =
    prototype instanceof HeapObject &&
    (prototype.cells.size !== 1 || !prototype.cells.has("constructor") || prototype.prototype !== OBJECT_PROTOTYPE);
  return reference.classParts !== undefined || isExtended;
}

/** Callbacks are too many to follow through parameters, and hold nothing that could be an enum. */
export function isBareFunction(reference: Reference): boolean {
  if (reference instanceof Closure)
    return reference.cells.size <= Number(reference.cells.has("prototype")) && !isClass(reference);
  return reference !== UNTRACKED && !(reference instanceof HeapObject || reference instanceof Holder);
}

/** Strings and numbers, with perhaps a few functions. */
export function isEnumLike(reference: Reference): boolean {
  if (!(reference instanceof HeapObject) || reference instanceof ArrayObject) return false;
  let constants = 0;
  for (const [key, { value }] of reference.cells) {
    if (typeof value === "string" || typeof value === "number") constants++;
    else if (typeof key === "string" && value !== MISSING && !(value instanceof Closure)) return false;
  }
  return constants * 2 > reference.cells.size;
}

/** A local variable, a parameter or a function's result: all that it may ever hold. */
export class Variable extends Watched {
  constructor(public references: References = NONE) {
    super();
  }

  /** Generated code hands hundreds of enums or classes to one helper, and they are what all this is for. */
  #hasRoomFor(reference: Reference): boolean {
    const { length } = this.references;
    if (length < LIMITS.referencesPerVariable) return true;
    return length < LIMITS.referencesPerExpression && (isEnumLike(reference) || isClass(reference));
  }

  add(incoming: References): void {
    if (incoming === this.references) return;
    for (let reference of incoming) {
      if (this.references.includes(reference)) continue;
      const isLost =
        reference instanceof HeapObject &&
        reference.escaped &&
        !(reference instanceof HostObject || reference instanceof Closure);
      if (isLost || (reference !== UNTRACKED && !this.#hasRoomFor(reference))) {
        markEscaped([reference]);
        reference = UNTRACKED;
        if (this.references.includes(reference)) continue;
      }
      this.references =
        reference === UNTRACKED && this.references.length === 0 ? ANYTHING : [...this.references, reference];
      this.wakeReaders();
    }
  }
}
