import { escape } from "../heap/escape.js";
import { newObject } from "../heap/host.js";
import { filterOptions, mapOptions } from "../heap/join.js";
import {
  Accessor,
  COMPUTED,
  HeapObject,
  isNullishValue,
  MISSING,
  optionsOf,
  type Single,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { truthOf } from "../operations/operators.js";
import { findSlot, getProperty, ownSlot, readSlot, toKey } from "../operations/properties.js";
import { type Attributes, defineOwn, forEachTarget } from "../operations/property-writes.js";
import { copyProperties } from "../operations/sequences.js";

function describeOne(world: World, object: Single, name: Single): Value {
  const key = toKey(name);
  if (!(object instanceof HeapObject) || key instanceof UnknownValue) {
    // The descriptor would lead to a value that we lose track of.
    escape(getProperty(world, object, name), COMPUTED);
    return COMPUTED;
  }
  const cell = object.cell(key);
  return mapOptions(ownSlot(object, key), (slot) => {
    if (slot === MISSING) return undefined;
    if (slot instanceof UnknownValue) return slot;
    const descriptor = newObject()
      .init("enumerable", cell?.enumerable ?? COMPUTED)
      .init("configurable", COMPUTED);
    if (slot instanceof Accessor) return descriptor.init("get", slot.getter).init("set", slot.setter);
    return descriptor.init("value", readSlot(world, slot, object)).init("writable", cell?.writable ?? COMPUTED);
  });
}

export function describeProperty(world: World, object: Value, key: Value): Value {
  return mapOptions(object, (one) => mapOptions(key, (name) => describeOne(world, one, name)));
}

/** What a descriptor puts in the property: `MISSING` if it only changes attributes. */
function slotOf(world: World, descriptor: Single): Value {
  if (!(descriptor instanceof HeapObject)) return COMPUTED;
  const has = (field: string): boolean => findSlot(descriptor, field) !== MISSING;
  if (!has("get") && !has("set")) return has("value") ? getProperty(world, descriptor, "value") : MISSING;
  const accessor = new Accessor(getProperty(world, descriptor, "get"), getProperty(world, descriptor, "set"));
  if (!has("value")) return accessor;
  for (const part of [accessor, getProperty(world, descriptor, "value")]) escape(part, COMPUTED);
  return COMPUTED;
}

function attributesOf(world: World, descriptor: Value): Attributes {
  const flag = (field: string, inDoubt: boolean): boolean | undefined =>
    findSlot(descriptor, field) === MISSING ? undefined : (truthOf(getProperty(world, descriptor, field)) ?? inDoubt);
  return { enumerable: flag("enumerable", true), writable: flag("writable", false) };
}

export function defineProperty(world: World, object: Value, key: Value, descriptor: Value): Value {
  const slot = mapOptions(
    filterOptions(descriptor, (one) => !isNullishValue(one)),
    (one) => slotOf(world, one),
  );
  const attributes = attributesOf(world, descriptor);
  forEachTarget(world, object, key, slot, (target, name) => {
    const old = name instanceof UnknownValue ? MISSING : (target.cell(name)?.value ?? MISSING);
    const kept = optionsOf(old).every((one) => one === MISSING) ? undefined : old;
    defineOwn(
      world,
      target,
      name,
      mapOptions(slot, (one) => (one === MISSING ? kept : one)),
      attributes,
    );
  });
  return object;
}

export function defineProperties(world: World, object: Value, descriptors: Value): Value {
  copyProperties(world, descriptors, (key, descriptor) => defineProperty(world, object, key, descriptor));
  return object;
}
