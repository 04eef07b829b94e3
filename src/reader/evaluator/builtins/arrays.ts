import { LIMITS } from "../../../limits.js";
import { Native } from "../heap/functions.js";
import { FUNCTION_PROTOTYPE, newArray, newObject } from "../heap/host.js";
import { join, mapOptions } from "../heap/join.js";
import {
  ArrayObject,
  Cell,
  COMPUTED,
  isNullishValue,
  isPrimitive,
  optionsOf,
  type Sequence,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { call } from "../operations/calls.js";
import { applyBinary, truthOf } from "../operations/operators.js";
import { getProperty } from "../operations/properties.js";
import { setProperty } from "../operations/property-writes.js";
import { anyItemOf, concatenate, elementsOf, forEachItem, toArray } from "../operations/sequences.js";
import { DECLINED, type Model, type ModelCall, modelsFor } from "./model.js";

type ListModel = (call: ModelCall, list: Sequence, ...args: Value[]) => Value;

function onArray(model: ListModel): Model {
  return (context, ...args) => {
    const isArray = optionsOf(context.receiver).every((one) => one instanceof ArrayObject || isNullishValue(one));
    return isArray ? model(context, elementsOf(context.world, context.receiver), ...args) : DECLINED;
  };
}

function isExact({ rest, doubtful }: Sequence): boolean {
  return !rest && !doubtful;
}

function mapItems({ world, receiver }: ModelCall, list: Sequence, callback: Value, self: Value): Sequence {
  const items: Value[] = [];
  let rest: Sequence["rest"];
  forEachItem(world, list, (item, index) => {
    const result = call(world, callback, self, [item, index, receiver]);
    if (items.length < list.items.length) items.push(result);
    else rest = { value: join(rest?.value ?? COMPUTED, result) };
  });
  return { items, rest, doubtful: list.doubtful };
}

const filter: ListModel = (context, list, callback, self) => {
  const truths = mapItems(context, list, callback, self).items.map(truthOf);
  const items = list.items.filter((_, index) => truths[index] !== false);
  if (!truths.includes(undefined)) return toArray(context.world, { ...list, items });
  // Once an item may be left out, no later one has a known place.
  return toArray(context.world, { items: [], rest: { value: join(COMPUTED, anyItemOf({ ...list, items })) } });
};

const reduce: ListModel = ({ world, receiver }, list, callback, ...initial) => {
  if (initial.length === 0 && (!isExact(list) || list.items.length === 0)) return DECLINED;
  const skipped = initial.length === 0 ? 1 : 0;
  const total = new Cell(skipped ? list.items[0] : initial[0]);
  forEachItem(world, { ...list, items: list.items.slice(skipped) }, (item, index) => {
    const place = applyBinary(world, "+", index, skipped);
    world.branches.write(total, call(world, callback, undefined, [total.value, item, place, receiver]));
  });
  return total.value;
};

function indexOf(world: World, list: Sequence, wanted: Value, from: Value): Value {
  if (!isExact(list) || from !== undefined) return COMPUTED;
  for (const [index, item] of list.items.entries()) {
    const matches = truthOf(applyBinary(world, "===", item, wanted));
    if (matches !== false) return matches ? index : COMPUTED;
  }
  return -1;
}

const iterate: ListModel = ({ world, receiver }, list) => {
  if (!isExact(list)) return DECLINED;
  const position = new Cell(0);
  const next = (): Value => {
    const index = position.value;
    world.branches.write(position, applyBinary(world, "+", index, 1));
    const done = applyBinary(world, ">=", index, getProperty(world, receiver, "length"));
    return newObject()
      .init("value", getProperty(world, receiver, index))
      .init("done", done);
  };
  return newObject().init("next", new Native(FUNCTION_PROTOTYPE, next, [receiver]));
};

function spreadIfArray(world: World, value: Value): Sequence {
  if (value instanceof ArrayObject) return elementsOf(world, value);
  const mayBeArray = optionsOf(value).some((one) => one instanceof ArrayObject || one instanceof UnknownValue);
  return mayBeArray
    ? { items: [], rest: { value: join(value, getProperty(world, value, COMPUTED)) } }
    : { items: [value] };
}

function isPosition(value: Value): value is number | undefined {
  return value === undefined || typeof value === "number";
}

export const ARRAY_MODELS = [
  ...modelsFor(globalThis, {
    Array: (_, ...items) => {
      if (items.length !== 1) return newArray(items);
      return typeof items[0] === "number" && items[0] < LIMITS.arrayLength
        ? newArray([]).init("length", items[0], false)
        : DECLINED;
    },
  }),
  ...modelsFor(Array, {
    isArray: (_, value) =>
      mapOptions(value, (one) => (one instanceof UnknownValue ? COMPUTED : one instanceof ArrayObject)),
    from: ({ world }, list, map) => (map === undefined ? toArray(world, elementsOf(world, list)) : DECLINED),
  }),
  ...modelsFor(Array.prototype, {
    forEach: onArray((context, list, callback, self) => void mapItems(context, list, callback, self)),
    map: onArray((context, list, callback, self) => toArray(context.world, mapItems(context, list, callback, self))),
    filter: onArray(filter),
    reduce: onArray(reduce),
    indexOf: onArray(({ world }, list, wanted, from) => indexOf(world, list, wanted, from)),
    includes: onArray(({ world }, list, wanted, from) =>
      applyBinary(world, ">=", indexOf(world, list, wanted, from), 0),
    ),
    concat: onArray(({ world }, list, ...others) =>
      toArray(world, concatenate([list, ...others.map((other) => spreadIfArray(world, other))])),
    ),
    slice: onArray(({ world }, list, start, end) => {
      if (start === undefined && end === undefined) return toArray(world, list);
      return isExact(list) && isPosition(start) && isPosition(end) ? newArray(list.items.slice(start, end)) : DECLINED;
    }),
    join: onArray(({ world }, list, separator = ",") => {
      if (!isExact(list) || !list.items.every((item) => isPrimitive(item) && !isNullishValue(item))) return COMPUTED;
      const append = (text: Value, item: Value): Value => applyBinary(world, "+", text, item);
      return list.items.reduce<Value>(
        (text, item, index) => append(index > 0 ? append(text, separator) : text, item),
        "",
      );
    }),
    push: ({ world, receiver }, ...items) => {
      if (!(receiver instanceof ArrayObject)) return DECLINED;
      for (const item of items) setProperty(world, receiver, getProperty(world, receiver, "length"), item);
      return getProperty(world, receiver, "length");
    },
    shift: onArray(({ world, receiver }, list) => {
      if (!isExact(list) || !(receiver instanceof ArrayObject) || receiver.frozen) return DECLINED;
      for (const [key, cell] of receiver.cells) {
        if (key === "length") world.branches.write(cell, Math.max(0, list.items.length - 1));
        else if (typeof key === "string" && /^\d+$/.test(key)) world.branches.write(cell, list.items[Number(key) + 1]);
      }
      return list.items[0];
    }),
    values: onArray(iterate),
    // These give iterators, but a loop over an array does the same.
    entries: onArray(({ world }, list) =>
      isExact(list) ? toArray(world, { items: list.items.map((item, index) => newArray([index, item])) }) : DECLINED,
    ),
    keys: onArray(({ world }, list) => (isExact(list) ? toArray(world, { items: [...list.items.keys()] }) : DECLINED)),
  }),
];
