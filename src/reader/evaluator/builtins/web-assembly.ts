import { Closure, type Invocation, Native } from "../heap/functions.js";
import { HeapObject, optionsOf, UnknownValue, type Value } from "../heap/values.js";
import type { World } from "../heap/world.js";
import { getProperty } from "../operations/properties.js";
import { itemAt, keysOf } from "../operations/sequences.js";

const FROM_WASM = new UnknownValue("it comes from WebAssembly");

function valuesIn(world: World, object: Value): readonly Value[] {
  return keysOf(world, object).items.flatMap((key) => optionsOf(getProperty(world, object, key)));
}

/** WebAssembly can call the functions that it imports, but not touch the objects that hold them. */
function instantiate({ world, args }: Invocation): Value {
  for (const value of valuesIn(world, itemAt(args, 1)).flatMap((imports) => valuesIn(world, imports))) {
    if (value instanceof Closure) world.escapeAnalysis.mayBeCalledByAnyone(value);
  }
  world.escapeAnalysis.settle();
  return FROM_WASM;
}

export function createWebAssembly(): HeapObject {
  const api = new HeapObject(FROM_WASM);
  for (const name of ["Instance", "instantiate", "instantiateStreaming"])
    api.init(name, new Native(FROM_WASM, instantiate));
  return Object.assign(api, { frozen: true, escaped: FROM_WASM });
}
