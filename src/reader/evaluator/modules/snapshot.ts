import { COSTS, LIMITS } from "../../../limits.js";
import type { ObjectShape, Shape } from "../../shape.js";
import { Closure, Native } from "../heap/functions.js";
import { HostObject, OBJECT_PROTOTYPE } from "../heap/host.js";
import { Accessor, ArrayObject, HeapObject, optionsOf, UnknownValue, type Value } from "../heap/values.js";
import type { World } from "../heap/world.js";
import { findSlot, getProperty } from "../operations/properties.js";

/** The names that an object has or inherits, and why there may be others. */
function namesOf(object: HeapObject): { names: Set<string>; open?: string } {
  const names = new Set<string>();
  let open: string | undefined;
  const chain = new Set<Value>([object]);
  for (const link of chain) {
    if (link instanceof UnknownValue) open ??= link.reason;
    if (!(link instanceof HeapObject)) continue;
    if (link instanceof HostObject) {
      // What every object inherits is no member of an enum, even one that is named `constructor`.
      if (link.real === Object.prototype || link.real === Function.prototype) continue;
      for (const name of Object.getOwnPropertyNames(link.real)) names.add(name);
    } else for (const key of link.cells.keys()) if (typeof key === "string") names.add(key);
    open ??= (link.open ?? (link.frozen ? undefined : link.escapedShallowly))?.reason;
    for (const parent of optionsOf(link.prototype)) chain.add(parent);
  }
  return { names, open };
}

function literalsAndDoubt(value: Value): Shape {
  const shape: Shape = { literals: [], objects: [] };
  for (const option of optionsOf(value)) {
    if (option instanceof UnknownValue) shape.doubt ??= option.reason;
    else if (typeof option === "symbol") shape.doubt ??= "it is a symbol";
    else if (option === null || (option !== undefined && typeof option !== "object")) shape.literals.push(option);
  }
  return shape;
}

function emptyCopyOf(object: HeapObject): ObjectShape {
  const mayBeFunction = object instanceof Closure || object instanceof Native || object instanceof HostObject;
  // An instance of another class may be a function that a constructor which was not followed returns.
  const isPlain = !mayBeFunction && (object.prototype === null || object.prototype === OBJECT_PROTOTYPE);
  return { members: new Map(), isPlain, isFrozen: object.frozen };
}

interface Copy {
  readonly shape: ObjectShape;
  readonly depth: number;
}

/**
 * Copies what is reachable from a module's exports into plain data, calling getters on the way.
 * With a path, it leaves out what lies beside that, except for the mark that interop goes by.
 */
export function snapshot(
  world: World,
  exports: Value,
  path: readonly string[] = [],
): { shape: Shape; objects: Iterable<HeapObject> } {
  const copies = new Map<HeapObject, Copy>();
  const shapeOf = (value: Value, depth: number): Shape => {
    const shape = literalsAndDoubt(value);
    for (const option of optionsOf(value)) {
      if (!(option instanceof HeapObject)) continue;
      const copy = copies.get(option) ?? { shape: emptyCopyOf(option), depth };
      copies.set(option, copy);
      shape.objects.push(copy.shape);
    }
    return shape;
  };

  const wanted = [...path, "__esModule"];
  const root = shapeOf(exports, 0);
  // Chaining getters make new objects without end, so what lies below the first levels has a budget.
  let budget: number = LIMITS.deepExports;
  // The map grows as it is visited, so this goes breadth first.
  for (const [object, { shape, depth }] of copies) {
    if (depth >= LIMITS.exportDepth || (depth > 1 && budget < 0)) shape.open = "it is nested past the limit";
    else if (object instanceof HostObject || object instanceof ArrayObject)
      shape.open = "it is an array or a part of the platform";
    else {
      const { names, open } = namesOf(object);
      world.spend(names.size * COSTS.perCopiedName);
      shape.open = open;
      if (object instanceof Closure) names.delete("prototype");
      if (!object.cells.has("constructor")) names.delete("constructor");
      for (const name of depth < path.length ? wanted.filter((step) => names.has(step)) : names) {
        const slot = findSlot(object, name);
        if (depth > 1) budget -= slot instanceof Accessor ? COSTS.getter : 1;
        const isPlain = slot instanceof HeapObject || typeof slot === "string" || typeof slot === "number";
        const member = shapeOf(isPlain ? slot : getProperty(world, object, name), depth + 1);
        if (slot instanceof Accessor) member.isFromGetter = true;
        shape.members.set(name, member);
      }
    }
  }
  return { shape: root, objects: copies.keys() };
}
