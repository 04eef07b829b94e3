import { escape, markVolatile } from "../heap/escape.js";
import type { Scope } from "../heap/scope.js";
import { UnknownValue, type Value } from "../heap/values.js";
import { getProperty, readCell } from "../operations/properties.js";
import { setProperty } from "../operations/property-writes.js";
import { toArray } from "../operations/sequences.js";

const EVALUATED = new UnknownValue("an `eval` can change it");

export function readVariable(name: string, scope: Scope): Value {
  const { frame } = scope;
  const { world } = frame.module;
  const cell = scope.find(name);
  if (cell) return readCell(world, cell);
  if (name === "arguments" && frame.args) return (frame.argumentsObject ??= toArray(world, frame.args));
  return name === "undefined" ? undefined : getProperty(world, world.globalObject, name);
}

export function writeVariable(name: string, value: Value, scope: Scope): void {
  const { world } = scope.frame.module;
  const cell = scope.find(name);
  if (cell) world.branches.write(cell, value);
  else setProperty(world, world.globalObject, name, value);
}

/** What an `eval` of unknown text may do: read and assign every variable in sight. */
export function exposeVariables(scope: Scope | undefined): UnknownValue {
  for (; scope; scope = scope.parent) {
    for (const cell of [scope.frame.receiver, ...scope.variables.values()]) {
      if (cell.exposed === EVALUATED) continue;
      cell.exposed = EVALUATED;
      markVolatile(cell, EVALUATED);
      escape(cell.value, EVALUATED);
    }
  }
  return EVALUATED;
}
