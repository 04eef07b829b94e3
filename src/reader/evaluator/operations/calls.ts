import { LIMITS } from "../../../limits.js";
import { escape } from "../heap/escape.js";
import { Closure, type Invocation, Native } from "../heap/functions.js";
import { HostObject } from "../heap/host.js";
import { isNothing, joinAll } from "../heap/join.js";
import { Either, isPrimitive, type Sequence, UnknownValue, type Value } from "../heap/values.js";
import type { World } from "../heap/world.js";

const NOT_FOLLOWED = new UnknownValue("it is passed to, or created by, code that cannot be analyzed");
export const NO_RESULT = new UnknownValue("it comes from a function that throws");

/** The callee may do anything with what it is given, and call back at once. */
export function callUnknown({ world, receiver, args }: Invocation, why: UnknownValue = NOT_FOLLOWED): UnknownValue {
  for (const value of [receiver, args.rest?.value, ...args.items]) escape(value, why);
  world.escapeAnalysis.settle();
  return why;
}

function canFollow(world: World, { node }: Closure): boolean {
  return !node.async && !node.generator && world.callDepth < LIMITS.callDepth && world.budget.isWorthRunning(node);
}

function invokeClosure(callee: Closure, invocation: Invocation): Value {
  const { world } = invocation;
  if (!canFollow(world, callee)) {
    world.escapeAnalysis.mayBeCalledByAnyone(callee);
    return callUnknown(invocation);
  }
  world.callDepth++;
  const result = world.budget.run(callee.node, () => world.runner.runClosure(callee, invocation));
  world.callDepth--;
  return isNothing(result) ? NO_RESULT : result;
}

export function invoke(callee: Value, invocation: Invocation): Value {
  const { world } = invocation;
  world.spend();
  if (callee instanceof Closure) return invokeClosure(callee, invocation);
  if (callee instanceof Native) return callee.run(invocation);
  if (callee instanceof HostObject) return world.runner.callHost(callee, invocation);
  if (callee instanceof Either) {
    // Calling anything else throws, and what follows a throw need not be modelled.
    const options = callee.options.filter((option) => !isPrimitive(option));
    if (options.length === 1) return invoke(options[0], invocation);
    if (options.length === 0) return NO_RESULT;
    return joinAll(options.map((option) => world.branches.maybe(() => invoke(option, invocation))));
  }
  return callUnknown(invocation);
}

export function call(world: World, callee: Value, receiver: Value, items: readonly Value[]): Value {
  return invoke(callee, { world, receiver, args: { items } });
}

export function construct(world: World, callee: Value, args: Sequence): Value {
  if (callee instanceof Either) {
    return joinAll(callee.options.map((option) => world.branches.maybe(() => construct(world, option, args))));
  }
  const isKnown =
    callee instanceof Closure ||
    callee instanceof HostObject ||
    (callee instanceof Native && callee.captured.length === 0);
  if (isKnown) return invoke(callee, { world, receiver: undefined, args, newTarget: callee });
  return callUnknown({ world, receiver: callee, args });
}
