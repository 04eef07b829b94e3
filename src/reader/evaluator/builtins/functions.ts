import { escape } from "../heap/escape.js";
import { BoundFunction, Native } from "../heap/functions.js";
import { FUNCTION_PROTOTYPE } from "../heap/host.js";
import { isNullishValue, type Sequence, UnknownValue, type Value } from "../heap/values.js";
import type { World } from "../heap/world.js";
import { invoke } from "../operations/calls.js";
import { concatenate, elementsOf } from "../operations/sequences.js";
import { DECLINED, type Model, modelsFor } from "./model.js";

const FROM_TEXT = new UnknownValue("code from `new Function` can change it");

function argumentsIn(world: World, list: Value): Sequence {
  return isNullishValue(list) ? { items: [] } : elementsOf(world, list);
}

const codeFromText: Model = ({ world }, ...texts) => {
  const [text] = texts;
  // The portable way to find the global object.
  if (texts.length === 1 && typeof text === "string" && /^\s*return this;?\s*$/.test(text)) {
    return new Native(FUNCTION_PROTOTYPE, () => world.globalObject);
  }
  for (const { value } of world.globalObject.cells.values()) escape(value, FROM_TEXT);
  return DECLINED;
};

export const FUNCTION_MODELS = [
  ...modelsFor(globalThis, { Function: codeFromText, eval: codeFromText }),
  ...modelsFor(Function.prototype, {
    call: ({ world, receiver: callee }, receiver, ...items) => invoke(callee, { world, receiver, args: { items } }),
    apply: ({ world, receiver: callee }, receiver, list) =>
      invoke(callee, { world, receiver, args: argumentsIn(world, list) }),
    bind: ({ world, receiver: callee }, receiver, ...items) =>
      new BoundFunction(
        FUNCTION_PROTOTYPE,
        ({ args }) => invoke(callee, { world, receiver, args: concatenate([{ items }, args]) }),
        [callee, receiver, ...items],
      ),
  }),
  ...modelsFor(Reflect, {
    apply: ({ world }, callee, receiver, list) => invoke(callee, { world, receiver, args: argumentsIn(world, list) }),
  }),
];
