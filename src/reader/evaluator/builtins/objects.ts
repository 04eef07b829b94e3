import util from "node:util";
import { escape } from "../heap/escape.js";
import { HostObject, newArray, newObject, OBJECT_PROTOTYPE } from "../heap/host.js";
import { mapOptions } from "../heap/join.js";
import {
  ArrayObject,
  COMPUTED,
  HeapObject,
  isNullishValue,
  isPrimitive,
  optionsOf,
  unknownIn,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { applyBinary, isCallable } from "../operations/operators.js";
import { getProperty, ownSlot, slotExists, toKey } from "../operations/properties.js";
import { forEachTarget, setProperty, setPrototype } from "../operations/property-writes.js";
import { copyProperties, elementsOf, forEachItem, type KeyQuery, keysOf, toArray } from "../operations/sequences.js";
import { defineProperties, defineProperty, describeProperty } from "./descriptors.js";
import { type Model, type ModelCall, modelsFor } from "./model.js";

function listing(query: KeyQuery, pick: (key: Value, read: () => Value) => Value = (key) => key): Model {
  return ({ world }, object) => {
    const { items, rest, doubtful } = keysOf(world, object, query);
    const entry = (key: Value): Value => pick(key, () => getProperty(world, object, key));
    return toArray(world, { items: items.map(entry), rest: rest && { value: entry(rest.value) }, doubtful });
  };
}

function hasOwn(object: Value, key: Value, mustBeEnumerable = false): Value {
  return mapOptions(object, (one) =>
    mapOptions(key, (option) => {
      const name = toKey(option);
      if (!(one instanceof HeapObject) || name instanceof UnknownValue) return COMPUTED;
      if (isCallable(one) && (name === "name" || name === "length")) return COMPUTED;
      return mustBeEnumerable && one.cell(name)?.enumerable === false ? false : slotExists(ownSlot(one, name));
    }),
  );
}

function locking(freezes: boolean): Model {
  return ({ world }, object) => {
    // A lock that may not have happened protects nothing.
    if (object instanceof HeapObject && world.branches.isCertainSince(object.born)) {
      object.extensible = false;
      object.frozen ||= freezes;
    } else for (const one of optionsOf(object)) if (one instanceof HeapObject && !one.frozen) one.mayBeLocked = true;
    return object;
  };
}

function inherit(world: World, object: Value, prototype: Value): Value {
  forEachTarget(world, object, "", prototype, (target) => {
    setPrototype(world, target, prototype);
  });
  return object;
}

function tagOf(value: Value): Value {
  return mapOptions(value, (one) => {
    if (isPrimitive(one)) return Object.prototype.toString.call(one);
    if (one instanceof ArrayObject) return "[object Array]";
    const isPlain = one instanceof HeapObject && !(one instanceof HostObject) && one.prototype === OBJECT_PROTOTYPE;
    return isPlain && !one.cells.has(Symbol.toStringTag) ? "[object Object]" : COMPUTED;
  });
}

const getPrototypeOf: Model = (_, object) =>
  mapOptions(object, (one) => (one instanceof HeapObject ? one.prototype : COMPUTED));
const getOwnPropertyDescriptor: Model = ({ world }, object, key) => describeProperty(world, object, key);
const ALL_KEYS: KeyQuery = { hidden: true, types: ["string", "symbol"] };

export const OBJECT_MODELS = [
  ...modelsFor(globalThis, {
    Object: (_, value) =>
      mapOptions(value, (one) => (isNullishValue(one) ? newObject() : isPrimitive(one) ? COMPUTED : one)),
  }),
  ...modelsFor(Object, {
    keys: listing({}),
    values: listing({}, (_, read) => read()),
    entries: listing({}, (key, read) => newArray([key, read()])),
    getOwnPropertyNames: listing({ hidden: true }),
    getOwnPropertySymbols: listing({ hidden: true, types: ["symbol"] }),
    getOwnPropertyDescriptor,
    getOwnPropertyDescriptors: ({ world }, object) => {
      const descriptors = newObject();
      forEachItem(world, keysOf(world, object, ALL_KEYS), (key) => {
        setProperty(world, descriptors, key, describeProperty(world, object, key));
      });
      return descriptors;
    },
    defineProperty: ({ world }, object, key, descriptor) => defineProperty(world, object, key, descriptor),
    defineProperties: ({ world }, object, descriptors) => defineProperties(world, object, descriptors),
    assign: ({ world }, target, ...sources) => {
      for (const source of sources)
        copyProperties(world, source, (key, value) => {
          setProperty(world, target, key, value);
        });
      return target;
    },
    fromEntries: ({ world }, entries) => {
      const object = newObject();
      forEachItem(world, elementsOf(world, entries), (entry) => {
        setProperty(world, object, getProperty(world, entry, 0), getProperty(world, entry, 1));
      });
      return object;
    },
    create: ({ world }, prototype, descriptors) => defineProperties(world, new HeapObject(prototype), descriptors),
    freeze: locking(true),
    seal: locking(false),
    preventExtensions: locking(false),
    getPrototypeOf,
    setPrototypeOf: ({ world }, object, prototype) => inherit(world, object, prototype),
    hasOwn: (_, object, key) => hasOwn(object, key),
  }),
  ...modelsFor(Object.prototype, {
    hasOwnProperty: ({ receiver }: ModelCall, key: Value) => hasOwn(receiver, key),
    propertyIsEnumerable: ({ receiver }: ModelCall, key: Value) => hasOwn(receiver, key, true),
    toString: ({ receiver }: ModelCall) => tagOf(receiver),
    __defineGetter__: ({ world, receiver }, key, getter) => {
      defineProperty(world, receiver, key, newObject().init("get", getter).init("enumerable", true));
      return undefined;
    },
  }),
  ...modelsFor(Reflect, {
    ownKeys: listing(ALL_KEYS),
    getPrototypeOf,
    getOwnPropertyDescriptor,
    has: ({ world }, object, key) => applyBinary(world, "in", key, object),
    get: ({ world }, object, key) => getProperty(world, object, key),
    set: ({ world }, object, key, value, ...receiver) => {
      if (receiver.length > 0) for (const part of [object, value, ...receiver]) escape(part, COMPUTED);
      else setProperty(world, object, key, value);
      return COMPUTED;
    },
    defineProperty: ({ world }, object, key, descriptor) =>
      unknownIn(defineProperty(world, object, key, descriptor)) ?? COMPUTED,
  }),
  ...modelsFor(util, {
    inherits: ({ world }, child, parent) => {
      inherit(world, getProperty(world, child, "prototype"), getProperty(world, parent, "prototype"));
      defineProperty(world, child, "super_", newObject().init("value", parent).init("writable", true));
      return undefined;
    },
  }),
];
