import { mirror } from "../heap/host.js";
import { Cell, HeapObject, MISSING, type Value } from "../heap/values.js";
import type { World } from "../heap/world.js";
import { readSlot, slotExists } from "../operations/properties.js";
import { DECLINED, type Model, modelsFor } from "./model.js";

/** Import helpers cache their results in a WeakMap, which must not count as an escape of the module. */
class WeakMapObject extends HeapObject {
  readonly entries = new Map<HeapObject, Cell>();

  override hidden(): readonly Value[] {
    return [...this.entries.values()].map(({ value }) => value);
  }
}

function onEntry(act: (world: World, entry: Cell, map: WeakMapObject, value: Value) => Value): Model {
  return ({ world, receiver }, key, value) => {
    if (!(receiver instanceof WeakMapObject) || receiver.escaped || !(key instanceof HeapObject)) return DECLINED;
    const entry = receiver.entries.get(key) ?? new Cell(MISSING, Math.max(receiver.born, key.born));
    receiver.entries.set(key, entry);
    return act(world, entry, receiver, value);
  };
}

export const WEAK_MAP_MODELS = [
  ...modelsFor(globalThis, {
    WeakMap: (_, entries) => (entries === undefined ? new WeakMapObject(mirror(WeakMap.prototype)) : DECLINED),
  }),
  ...modelsFor(WeakMap.prototype, {
    has: onEntry((_, entry) => slotExists(entry.value)),
    get: onEntry((world, entry) => readSlot(world, entry.value, undefined)),
    set: onEntry((world, entry, map, value) => (world.branches.write(entry, value), map)),
  }),
];
