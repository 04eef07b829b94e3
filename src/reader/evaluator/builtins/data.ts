import path from "node:path";
import url from "node:url";
import { COSTS, LIMITS } from "../../../limits.js";
import { newArray, newObject } from "../heap/host.js";
import { COMPUTED, type Value, isPrimitive } from "../heap/values.js";
import type { World } from "../heap/world.js";
import { DECLINED, type Model, modelsFor } from "./model.js";

/** Turns parsed JSON, or the result of a pure function, into heap values. */
export function fromData(world: World, data: unknown): Value {
  world.spend();
  if (typeof data === "string" && data.length > LIMITS.stringLength) return COMPUTED;
  if (typeof data !== "object" || data === null) return data as Value;
  if (Array.isArray(data)) return newArray(data.map((item) => fromData(world, item)));
  const object = newObject();
  for (const [key, value] of Object.entries(data)) object.init(key, fromData(world, value));
  return object;
}

/** Functions of the platform that are quick and pure on primitives, so that their own answer can be used. */
function pure(owner: object, names: string): [unknown, Model][] {
  return names.split(" ").map((name) => {
    const real = Reflect.get(owner, name) as (...args: unknown[]) => unknown;
    const model: Model = ({ world, receiver }, ...args) => {
      const self = owner === String.prototype || owner === Number.prototype ? receiver : undefined;
      if (![self, ...args].every(isPrimitive)) return DECLINED;
      world.spend(
        [self, ...args].reduce<number>(
          (sum, text) => sum + (typeof text === "string" ? text.length * COSTS.perScannedCharacter : 0),
          0,
        ),
      );
      try {
        return fromData(world, real.apply(self, args));
      } catch {
        return COMPUTED;
      }
    };
    return [real, model];
  });
}

export const DATA_MODELS = [
  ...pure(globalThis, "String Number Boolean Symbol parseInt parseFloat isNaN isFinite"),
  ...pure(String.prototype, "at charAt charCodeAt concat endsWith includes indexOf lastIndexOf replace slice split"),
  ...pure(String.prototype, "startsWith substr substring toLowerCase toString toUpperCase trim"),
  ...pure(Number.prototype, "toString"),
  ...pure(Number, "isInteger isNaN"),
  ...pure(String, "fromCharCode"),
  ...pure(Math, "abs ceil floor max min pow round"),
  ...pure(JSON, "parse"),
  ...pure(path, "basename dirname extname join"),
  ...pure(url, "fileURLToPath"),
  ...modelsFor(Symbol, { for: (_, name) => (typeof name === "string" ? Symbol.for(name) : COMPUTED) }),
];
