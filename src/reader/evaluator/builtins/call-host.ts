import type { Invocation } from "../heap/functions.js";
import type { HostObject } from "../heap/host.js";
import { COMPUTED, type Value, optionsOf } from "../heap/values.js";
import { callUnknown } from "../operations/calls.js";
import { isCallable } from "../operations/operators.js";
import { ARRAY_MODELS } from "./arrays.js";
import { DATA_MODELS } from "./data.js";
import { FUNCTION_MODELS } from "./functions.js";
import { DECLINED, type Model } from "./model.js";
import { OBJECT_MODELS } from "./objects.js";
import { PATH_MODELS } from "./paths.js";
import { READ_ONLY } from "./read-only.js";
import { REQUIRE_MODELS } from "./require.js";
import { WEAK_MAP_MODELS } from "./weak-maps.js";

const MODELS = new Map<unknown, Model>([
  ...OBJECT_MODELS,
  ...ARRAY_MODELS,
  ...FUNCTION_MODELS,
  ...WEAK_MAP_MODELS,
  ...DATA_MODELS,
  ...REQUIRE_MODELS,
  ...PATH_MODELS,
]);

/** These box their result under `new`. */
const WRAPPERS = new Set<unknown>([String, Number, Boolean]);

export function callHost({ real }: HostObject, invocation: Invocation): Value {
  const { world, receiver, args, newTarget } = invocation;
  const model = args.rest || (newTarget && WRAPPERS.has(real)) ? undefined : MODELS.get(real);
  const result = model ? model({ world, receiver }, ...args.items) : DECLINED;
  if (result !== DECLINED) return result;
  // `JSON.stringify` hands what it visits to a replacer.
  const hasCallback = real === JSON.stringify && args.items.slice(1).flatMap(optionsOf).some(isCallable);
  return READ_ONLY.has(real) && !hasCallback ? COMPUTED : callUnknown(invocation);
}
