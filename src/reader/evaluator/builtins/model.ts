import type { Value } from "../heap/values.js";
import type { World } from "../heap/world.js";

/** Tells the caller to treat the call as one into unknown code. */
export const DECLINED: unique symbol = Symbol("declined");

export interface ModelCall {
  readonly world: World;
  readonly receiver: Value;
}

/** What a function of the platform does, in terms of abstract values. */
export type Model = (call: ModelCall, ...args: Value[]) => Value;

/** Pairs the functions of a real object with their models, by name. */
export function modelsFor(owner: object, models: Readonly<Record<string | symbol, Model>>): [unknown, Model][] {
  return Reflect.ownKeys(models).flatMap((name): [unknown, Model][] => {
    const model = models[name];
    return model ? [[Reflect.get(owner, name), model]] : [];
  });
}
