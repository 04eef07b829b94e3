import { LIMITS } from "../../../limits.js";
import { escape, markOpen } from "../heap/escape.js";
import { Closure } from "../heap/functions.js";
import { HostObject } from "../heap/host.js";
import { filterOptions, join, mapOptions } from "../heap/join.js";
import {
  Accessor,
  ArrayObject,
  Cell,
  COMPUTED,
  Either,
  HeapObject,
  isNullishValue,
  isPrimitive,
  type Key,
  MISSING,
  optionsOf,
  unknownIn,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { call } from "./calls.js";
import { findSlot, mayBeMissing, toKey } from "./properties.js";

const STORED_OUTSIDE = new UnknownValue("it is stored in an object that cannot be analyzed");

/** Calls `act` for each object and key that the two values may be, as a branch if there are several. */
export function forEachTarget(
  world: World,
  objects: Value,
  keys: Value,
  stored: Value,
  act: (object: HeapObject, key: Key | UnknownValue) => void,
): void {
  if (objects instanceof HeapObject && !(objects instanceof HostObject) && !(keys instanceof Either)) {
    act(objects, toKey(keys));
    return;
  }
  const targets = optionsOf(objects).filter((option) => !isNullishValue(option));
  const names = optionsOf(keys);
  for (const target of targets) {
    if (target instanceof UnknownValue || target instanceof HostObject) escape(stored, STORED_OUTSIDE);
    else if (target instanceof HeapObject) {
      if (targets.length === 1 && names.length === 1) act(target, toKey(names[0]));
      else
        for (const name of names)
          world.branches.maybe(() => {
            act(target, toKey(name));
          });
    }
  }
}

function cellFor(object: HeapObject, key: Key): Cell {
  const known = object.cells.get(key);
  if (known) return known;
  const cell = new Cell(MISSING, object.born);
  if (key !== "constructor" && !object.onlyGrows) cell.exposed = object.escaped;
  object.cells.set(key, cell);
  object.wakeReaders();
  return cell;
}

function storeUnderUnknownKey(object: HeapObject, value: Value, why: UnknownValue): void {
  markOpen(object, why);
  if (object.escaped) escape(value, object.escaped);
  const unkeyed = join(
    object.unkeyed,
    filterOptions(value, (option) => !isPrimitive(option)),
  );
  if (unkeyed === object.unkeyed) return;
  object.unkeyed = unkeyed;
  object.wakeReaders();
}

function resize(world: World, array: ArrayObject, key: Key, value: Value): void {
  const length = cellFor(array, "length");
  if (key === "length") {
    if (value !== length.value) markOpen(array, COMPUTED);
  } else if (typeof key === "string" && /^\d+$/.test(key)) {
    const grown = mapOptions(length.value, (old) => (typeof old === "number" ? Math.max(old, Number(key) + 1) : old));
    world.branches.write(length, grown);
  }
}

export interface Attributes {
  readonly enumerable?: boolean;
  readonly writable?: boolean;
}

/** Creates or replaces an own property, whatever setters there are. */
export function defineOwn(
  world: World,
  object: HeapObject,
  key: Key | UnknownValue,
  slot: Value,
  attributes?: Attributes,
): void {
  if (object.frozen) return;
  if (key instanceof UnknownValue) {
    storeUnderUnknownKey(object, slot, key);
    return;
  }
  const known = object.cells.get(key);
  if (!object.extensible && !known) return;
  if (object instanceof ArrayObject) resize(world, object, key, slot);
  const cell = known ?? cellFor(object, key);
  // Attributes are not rolled back with a branch. In doubt a property is listed, and may be read-only.
  const mayBeCreated = mayBeMissing(cell.value);
  cell.enumerable = (attributes?.enumerable ?? (mayBeCreated && !attributes)) || known?.enumerable === true;
  cell.writable &&= attributes?.writable ?? !(mayBeCreated && attributes);
  world.branches.write(cell, object.mayBeLocked ? join(cell.value, slot) : slot);
}

/** Whether an assignment may be ignored, because the property that it would replace or hide is read-only. */
function mayBeReadOnly(object: Value, key: Key, depth = 0): boolean {
  if (!(object instanceof HeapObject) || object instanceof HostObject || depth > LIMITS.prototypeDepth) return false;
  const cell = object.cells.get(key);
  if (cell && (!cell.writable || object.frozen || object.mayBeLocked)) return true;
  return (
    (!cell || mayBeMissing(cell.value)) &&
    optionsOf(object.prototype).some((parent) => mayBeReadOnly(parent, key, depth + 1))
  );
}

function assign(world: World, object: HeapObject, key: Key | UnknownValue, value: Value): void {
  if (key instanceof UnknownValue) {
    defineOwn(world, object, key, value);
    return;
  }
  if (key === "__proto__" && !isPrimitive(value) && !object.cells.has(key)) {
    setPrototype(world, object, value);
    return;
  }
  const slots = optionsOf(findSlot(object, key));
  const accessors = slots.filter((slot) => slot instanceof Accessor);
  const store = (): void => {
    if (mayBeReadOnly(object, key)) world.branches.maybe(() => defineOwn(world, object, key, value));
    else defineOwn(world, object, key, value);
  };
  if (accessors.length === 0) {
    store();
    return;
  }
  const callSetters = (): void => {
    for (const { setter } of accessors) if (setter !== undefined) call(world, setter, object, [value]);
  };
  if (slots.length === 1) callSetters();
  else world.branches.either(callSetters, store);
}

export function setProperty(world: World, object: Value, key: Value, value: Value): void {
  // `module.parent` and the like lead back to objects that have not escaped.
  if (object instanceof UnknownValue && typeof key === "string") world.escapeAnalysis.noteStrayWrite(key, false);
  forEachTarget(world, object, key, value, (target, name) => {
    assign(world, target, name, value);
  });
}

export function deleteProperty(world: World, object: Value, key: Value): void {
  forEachTarget(world, object, key, undefined, (target, name) => {
    if (name instanceof UnknownValue) markOpen(target, name);
    else if (!target.frozen && target.cells.has(name)) {
      const cell = cellFor(target, name);
      world.branches.write(
        cell,
        cell.writable && target.extensible && !target.mayBeLocked ? MISSING : join(cell.value, MISSING),
      );
    }
  });
}

export function setPrototype(world: World, object: HeapObject, prototype: Value): void {
  if (!object.extensible) return;
  if (object.escaped) escape(prototype, object.escaped);
  // Prototypes are not rolled back with a branch. A function's default one adds nothing worth keeping.
  const replaces =
    world.branches.isCertainSince(object.born) ||
    (object instanceof Closure && object.prototype instanceof HostObject && !unknownIn(prototype));
  object.prototype = replaces ? prototype : join(object.prototype, prototype);
  object.wakeReaders();
}
