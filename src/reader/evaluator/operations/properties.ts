import { LIMITS } from "../../../limits.js";
import { HostObject, mirror, OBJECT_PROTOTYPE } from "../heap/host.js";
import { filterOptions, isNothing, join, joinAll, mapOptions, NOTHING } from "../heap/join.js";
import {
  Accessor,
  type Cell,
  COMPUTED,
  Either,
  HeapObject,
  isNullishValue,
  isPrimitive,
  type Key,
  Lazy,
  MISSING,
  type Single,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { call } from "./calls.js";

const NEWER_PLATFORM = new UnknownValue("another platform may have it");
const COMPUTED_KEY = new UnknownValue("it is written under a computed key");

export function toKey(value: Single): Key | UnknownValue {
  if (typeof value === "symbol") return value;
  return isPrimitive(value) ? String(value) : COMPUTED_KEY;
}

export function mayBeMissing(value: Value): boolean {
  return value === MISSING || (value instanceof Either && value.options.includes(MISSING));
}

export function withoutMissing(value: Value): Value {
  if (value === MISSING) return NOTHING;
  return mayBeMissing(value) ? filterOptions(value, (option) => option !== MISSING) : value;
}

/** What an own property holds, which may be `MISSING`, an accessor or a lazy import. */
export function ownSlot(object: HeapObject, key: Key): Value {
  const cell = object.cell(key);
  let slot = cell ? cell.value : MISSING;
  if (!cell && object.escapedShallowly && !object.frozen) slot = join(slot, object.escapedShallowly);
  if (cell?.volatile) slot = join(slot, cell.volatile);
  if (!object.open || (object.onlyGrows && cell)) return slot;
  return join(join(slot, withoutMissing(object.unkeyed)), object.open);
}

/** Finds a property's slot along the prototype chain. */
export function findSlot(object: Value, key: Key, depth = 0): Value {
  if (object instanceof Either) return mapOptions(object, (option) => findSlot(option, key, depth));
  if (object instanceof UnknownValue) return object;
  if (!(object instanceof HeapObject)) return MISSING;
  if (depth > LIMITS.prototypeDepth) return COMPUTED;
  const slot = ownSlot(object, key);
  if (slot === MISSING) return findSlot(object.prototype, key, depth + 1);
  return mayBeMissing(slot) ? join(withoutMissing(slot), findSlot(object.prototype, key, depth + 1)) : slot;
}

export function readSlot(world: World, slot: Value, receiver: Value): Value {
  if (slot instanceof Either)
    return world.branches.maybe(() => mapOptions(slot, (one) => readSlot(world, one, receiver)));
  if (slot instanceof Lazy) return slot.key === undefined ? slot.load() : getProperty(world, slot.load(), slot.key);
  if (slot instanceof Accessor) return slot.getter === undefined ? undefined : call(world, slot.getter, receiver, []);
  return slot === MISSING ? undefined : slot;
}

export function readCell(world: World, { value, volatile }: Cell): Value {
  const current = readSlot(world, value, undefined);
  return volatile ? join(current, volatile) : current;
}

function readAnyKey(world: World, object: Single, depth = 0): Value {
  if (!(object instanceof HeapObject) || object instanceof HostObject || depth > LIMITS.prototypeDepth) return COMPUTED;
  // All that it holds has escaped with it, which is what an unknown value stands for.
  if (object.escaped && !object.onlyGrows) return object.escaped;
  world.spend(object.cells.size);
  const cells = [...object.cells.values()].filter((cell) => !object.isLinkToClass(cell));
  const own = cells.map(({ value }) => readSlot(world, value, object));
  const inherited = mapOptions(object.prototype, (parent) => readAnyKey(world, parent, depth + 1));
  return joinAll([COMPUTED, withoutMissing(object.unkeyed), inherited, ...own]);
}

function readOne(world: World, object: Single, key: Key | UnknownValue): Value {
  if (object instanceof UnknownValue) return object;
  if (isNullishValue(object)) return NOTHING;
  if (key instanceof UnknownValue) return world.branches.maybe(() => readAnyKey(world, object));
  if (object instanceof HeapObject) {
    if (key === "__proto__" && !object.cells.has(key)) return object.prototype;
    const slot = findSlot(object, key);
    // No platform adds to what every object inherits.
    const isFeatureTest =
      slot === MISSING && object instanceof HostObject && object !== OBJECT_PROTOTYPE && key !== "__esModule";
    return isFeatureTest ? NEWER_PLATFORM : readSlot(world, slot, object);
  }
  const boxed = Object(object) as Record<Key, Value>;
  if (typeof object === "string" && Object.hasOwn(boxed, key)) return boxed[key];
  return readSlot(world, findSlot(mirror(Object.getPrototypeOf(boxed)), key), object);
}

export function getProperty(world: World, object: Value, key: Value): Value {
  const value =
    object instanceof Either || key instanceof Either
      ? mapOptions(object, (one) => mapOptions(key, (name) => readOne(world, one, toKey(name))))
      : readOne(world, object, toKey(key));
  return isNothing(value) ? COMPUTED : value;
}

/** Whether a slot exists: true, false or unknown. */
export function slotExists(slot: Value): Value {
  if (slot === MISSING) return false;
  return mayBeMissing(slot) || slot instanceof UnknownValue ? COMPUTED : true;
}
