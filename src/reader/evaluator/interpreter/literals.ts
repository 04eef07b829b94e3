import type { Expression, MethodDefinition, Node, ObjectExpression, Property, SpreadElement } from "estree";
import { newObject } from "../heap/host.js";
import type { Scope } from "../heap/scope.js";
import { Accessor, COMPUTED, type HeapObject, type Sequence, type Value, isPrimitive } from "../heap/values.js";
import { defineOwn, forEachTarget, setPrototype } from "../operations/property-writes.js";
import { concatenate, copyProperties, elementsOf } from "../operations/sequences.js";
import { evaluate } from "./expressions.js";
import { createClosure } from "./functions.js";

/** The name of a key that is not computed. */
export function writtenKey(key: Node): string | undefined {
  if (key.type === "Identifier") return key.name;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return key.type === "Literal" ? String(key.value) : undefined;
}

export function evaluateKey({ key, computed }: { key: Node; computed: boolean }, scope: Scope): Value {
  return computed ? evaluate(key, scope) : (writtenKey(key) ?? COMPUTED);
}

export function defineMethod(
  home: HeapObject,
  node: MethodDefinition | Property,
  scope: Scope,
  enumerable: boolean,
): void {
  const { world } = scope.frame.module;
  const key = evaluateKey(node, scope);
  const method = node.value.type === "FunctionExpression" ? createClosure(node.value, scope, home) : COMPUTED;
  forEachTarget(world, home, key, method, (object, name) => {
    const old = typeof name === "object" ? undefined : object.cell(name)?.value;
    const pair = old instanceof Accessor ? old : undefined;
    let slot: Value = method;
    if (node.kind === "get") slot = new Accessor(method, pair?.setter);
    if (node.kind === "set") slot = new Accessor(pair?.getter, method);
    defineOwn(world, object, name, slot, { enumerable, writable: true });
  });
}

export function evaluateObject({ properties }: ObjectExpression, scope: Scope): HeapObject {
  const { world } = scope.frame.module;
  const object = newObject();
  object.wasEmptyLiteral = properties.length === 0;
  const define = (key: Value, value: Value): void => {
    forEachTarget(world, object, key, value, (target, name) => {
      defineOwn(world, target, name, value);
    });
  };
  for (const property of properties) {
    if (property.type === "SpreadElement") copyProperties(world, evaluate(property.argument, scope), define);
    else if (property.kind !== "init" || property.method) defineMethod(object, property, scope, true);
    else {
      const key = evaluateKey(property, scope);
      const value = evaluate(property.value, scope);
      const setsPrototype = key === "__proto__" && !property.computed && !property.shorthand;
      if (setsPrototype && (value === null || !isPrimitive(value))) setPrototype(world, object, value);
      else define(key, value);
    }
  }
  return object;
}

/** The elements of an array literal, or the arguments of a call. */
export function evaluateList(nodes: readonly (Expression | SpreadElement | null)[], scope: Scope): Sequence {
  const valueOf = (node: Node | null): Value => (node ? evaluate(node, scope) : undefined);
  if (!nodes.some((node) => node?.type === "SpreadElement")) return { items: nodes.map(valueOf) };
  return concatenate(
    nodes.map((node) =>
      node?.type === "SpreadElement"
        ? elementsOf(scope.frame.module.world, valueOf(node.argument))
        : { items: [valueOf(node)] },
    ),
  );
}
