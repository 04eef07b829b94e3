import { escape, markOpen } from "../heap/escape.js";
import { HostObject, newArray } from "../heap/host.js";
import { join, joinAll } from "../heap/join.js";
import {
  ArrayObject,
  COMPUTED,
  Either,
  HeapObject,
  isNullishValue,
  type Key,
  MISSING,
  optionsOf,
  type Sequence,
  unknownIn,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { getProperty, withoutMissing } from "./properties.js";
import { defineOwn } from "./property-writes.js";

const ITERATED = new UnknownValue("it is iterated in a way that cannot be analyzed");

export function anyItemOf({ items, rest }: Sequence): Value {
  return joinAll(rest ? [rest.value, ...items] : items);
}

export function itemAt({ items, rest }: Sequence, index: number): Value {
  return index < items.length ? items[index] : rest && join(rest.value, undefined);
}

/** The elements of an array, of `arguments` or of a string. Other iterables escape. */
export function elementsOf(world: World, list: Value): Sequence {
  if (typeof list === "string") {
    world.spend(list.length);
    return { items: Array.from(list) };
  }
  if (list instanceof Either) {
    const parts = list.options.filter((option) => !isNullishValue(option)).map((option) => elementsOf(world, option));
    return parts.length === 1 && parts[0]
      ? parts[0]
      : { items: [], rest: { value: joinAll([COMPUTED, ...parts.map(anyItemOf)]) } };
  }
  if (!(list instanceof ArrayObject)) {
    escape(list, ITERATED);
    return { items: [], rest: { value: unknownIn(list) ?? ITERATED } };
  }
  const length = getProperty(world, list, "length");
  if (typeof length !== "number") return { items: [], rest: { value: getProperty(world, list, COMPUTED) } };
  world.spend(length);
  const items = Array.from({ length }, (_, index) => getProperty(world, list, index));
  return { items, doubtful: list.doubtful };
}

export function concatenate(parts: readonly Sequence[]): Sequence {
  const items: Value[] = [];
  let rest: Sequence["rest"];
  for (const part of parts) {
    if (rest) rest = { value: join(rest.value, anyItemOf(part)) };
    else {
      for (const item of part.items) items.push(item);
      rest = part.rest;
    }
  }
  return { items, rest, doubtful: parts.some(({ doubtful }) => doubtful) };
}

export function toArray(world: World, { items, rest, doubtful = false }: Sequence): ArrayObject {
  world.spend(items.length);
  const array = newArray(items);
  array.doubtful = doubtful;
  if (rest) {
    markOpen(array, unknownIn(rest.value) ?? COMPUTED);
    defineOwn(world, array, COMPUTED, rest.value);
  }
  return array;
}

/** Visits each item, as a branch where it may not be there. */
export function forEachItem(world: World, sequence: Sequence, visit: (item: Value, index: Value) => void): void {
  const { items, rest, doubtful } = sequence;
  items.forEach((item, index) => {
    if (doubtful)
      world.branches.maybe(() => {
        visit(item, COMPUTED);
      });
    else visit(item, index);
  });
  if (rest)
    world.branches.repeatedly(() => {
      visit(rest.value, COMPUTED);
    });
}

export interface KeyQuery {
  readonly inherited?: boolean;
  readonly hidden?: boolean;
  readonly types?: readonly ("string" | "symbol")[];
}

function isIndex(key: Key): boolean {
  return typeof key === "string" && /^(?:0|[1-9]\d{0,8})$/.test(key);
}

/** The keys that a value may have, in the order in which the language lists them. */
export function keysOf(world: World, value: Value, query: KeyQuery = {}): Sequence {
  const { inherited = false, hidden = false, types = ["string"] } = query;
  const keys = new Set<Key>();
  const objects = new Set<Value>(optionsOf(value).filter((option) => !isNullishValue(option)));
  let doubtful = objects.size > 1;
  let more: UnknownValue | undefined;
  for (const object of objects) {
    if (object instanceof HostObject) {
      if (hidden || Object.keys(object.real).length > 0) more ??= object.escaped;
    } else if (object instanceof HeapObject) {
      world.spend(object.cells.size);
      more ??= object.open ?? object.escapedShallowly;
      const own: Key[] = [];
      for (const [key, cell] of object.cells) {
        if (!(hidden || cell.enumerable) || !types.some((type) => type === typeof key)) continue;
        if (cell.value === MISSING && !cell.volatile) continue;
        doubtful ||= withoutMissing(cell.value) !== cell.value;
        own.push(key);
      }
      for (const key of own.filter(isIndex).sort((left, right) => Number(left) - Number(right))) keys.add(key);
      for (const key of own) keys.add(key);
      if (inherited) for (const parent of optionsOf(object.prototype)) objects.add(parent);
    } else if (object instanceof UnknownValue) more ??= object;
    else if (typeof object === "string") more ??= COMPUTED;
  }
  world.budget.earnFor(keys.size);
  return { items: [...keys], rest: more && { value: more }, doubtful };
}

/** Hands each own enumerable property of `source` to `store`, as a spread or `Object.assign` does. */
export function copyProperties(world: World, source: Value, store: (key: Value, value: Value) => void): void {
  forEachItem(world, keysOf(world, source, { types: ["string", "symbol"] }), (key) => {
    store(key, getProperty(world, source, key));
  });
}
