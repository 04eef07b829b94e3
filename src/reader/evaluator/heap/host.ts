import { ArrayObject, Cell, HeapObject, type Key, UnknownValue, type Value } from "./values.js";

const BUILT_IN = new UnknownValue("it comes from the platform");

class HostCell extends Cell {
  override enumerable = false;

  override watch(): void {
    // It never changes, and it outlives the reader, whose syntax tree it would keep alive.
  }
}

/** Mirrors an object of the platform, such as `Object` or `Array.prototype`, without calling it. */
export class HostObject extends HeapObject {
  constructor(readonly real: object) {
    super(mirror(Object.getPrototypeOf(real)));
    // Mirrors are shared by all readings, so nothing may change them. Polyfills are taken to be faithful.
    this.frozen = true;
    this.extensible = false;
    this.escaped = BUILT_IN;
  }

  override cell(key: Key): Cell | undefined {
    if (!this.cells.has(key)) {
      const descriptor = Object.getOwnPropertyDescriptor(this.real, key);
      if (!descriptor) return undefined;
      // Our functions inherit `name` and `length` from here, where real ones have their own.
      const isConstant = descriptor.writable === false && key !== "name" && key !== "length";
      const isStable = typeof descriptor.value === "function" || key === "prototype" || isConstant;
      this.cells.set(key, new HostCell(isStable ? mirror(descriptor.value) : BUILT_IN));
    }
    return this.cells.get(key);
  }

  override watch(): void {
    // It never changes.
  }
}

const mirrors = new WeakMap<object, HostObject>();

export function mirror(real: unknown): Value {
  if (real === null || (typeof real !== "object" && typeof real !== "function")) return real as Value;
  const known = mirrors.get(real) ?? new HostObject(real);
  mirrors.set(real, known);
  return known;
}

export const OBJECT_PROTOTYPE = mirror(Object.prototype);
export const FUNCTION_PROTOTYPE = mirror(Function.prototype);
const ARRAY_PROTOTYPE = mirror(Array.prototype);

export function newObject(): HeapObject {
  return new HeapObject(OBJECT_PROTOTYPE);
}

export function newArray(items: readonly Value[]): ArrayObject {
  const array = new ArrayObject(ARRAY_PROTOTYPE);
  items.forEach((item, index) => array.init(String(index), item));
  return array.init("length", items.length, false);
}
