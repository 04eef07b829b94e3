import { EventEmitter } from "node:events";
import type { Class, MethodDefinition, PropertyDefinition, StaticBlock } from "estree";
import { type ClassParts, Closure } from "../heap/functions.js";
import { FUNCTION_PROTOTYPE, HostObject, OBJECT_PROTOTYPE } from "../heap/host.js";
import { type Frame, Scope } from "../heap/scope.js";
import { Cell, HeapObject, type Sequence, type Value } from "../heap/values.js";
import { callUnknown, invoke } from "../operations/calls.js";
import { getProperty } from "../operations/properties.js";
import { defineOwn, forEachTarget } from "../operations/property-writes.js";
import { evaluate } from "./expressions.js";
import { IMPLICIT_CONSTRUCTOR, hoistBody } from "./functions.js";
import { Jumps } from "./jumps.js";
import { defineMethod, evaluateKey } from "./literals.js";
import { executeAll } from "./statements.js";

function memberScope({ scope }: Closure, receiver: Value, home: HeapObject | undefined): Scope {
  return new Scope(scope, { module: scope.frame.module, strict: true, receiver: new Cell(receiver), home }, true);
}

function defineField(scope: Scope, key: Value, { key: name, value: initializer }: PropertyDefinition): void {
  const { world } = scope.frame.module;
  const value = initializer ? evaluate(initializer, scope) : undefined;
  const attributes = { enumerable: name.type !== "PrivateIdentifier", writable: true };
  forEachTarget(world, scope.frame.receiver.value, key, value, (object, field) => {
    defineOwn(world, object, field, value, attributes);
  });
}

export function initializeFields(constructor: Closure, instance: Value): void {
  const scope = memberScope(constructor, instance, constructor.home);
  for (const { key, node } of constructor.classParts?.fields ?? []) defineField(scope, key, node);
}

/** What `super(...)` does. */
export function constructParent({ module: { world }, callee, newTarget, receiver }: Frame, args: Sequence): Value {
  if (!callee || !newTarget) return callUnknown({ world, receiver: undefined, args });
  let instance: Value;
  if (callee.prototype instanceof Closure)
    instance = invoke(callee.prototype, { world, receiver: undefined, args, newTarget });
  else {
    instance = new HeapObject(getProperty(world, newTarget, "prototype"));
    const isHarmless = callee.prototype instanceof HostObject && callee.prototype.real === EventEmitter;
    if (!isHarmless)
      callUnknown({ world, receiver: instance, args: { items: [...args.items, callee.prototype], rest: args.rest } });
  }
  world.branches.write(receiver, instance);
  initializeFields(callee, instance);
  return instance;
}

function runStatic(constructor: Closure, member: PropertyDefinition | StaticBlock, key: Value): void {
  const scope = memberScope(constructor, constructor, constructor);
  if (member.type === "PropertyDefinition") defineField(scope, key, member);
  else {
    hoistBody(member.body, scope);
    executeAll(member.body, scope, new Jumps());
  }
}

export function evaluateClass(node: Class, outer: Scope): Value {
  const { world } = outer.frame.module;
  const scope = new Scope(outer, { ...outer.frame, strict: true });
  const parent = node.superClass ? evaluate(node.superClass, scope) : undefined;
  const members = node.body.body;
  const written = members.find(
    (member): member is MethodDefinition => "kind" in member && member.kind === "constructor",
  );
  const constructor = new Closure(parent ?? FUNCTION_PROTOTYPE, written?.value ?? IMPLICIT_CONSTRUCTOR, scope);
  const prototype = new HeapObject(node.superClass ? getProperty(world, parent, "prototype") : OBJECT_PROTOTYPE);
  const parts: ClassParts = { isDerived: Boolean(node.superClass), fields: [] };
  constructor.init("prototype", prototype.init("constructor", constructor, false), false);
  constructor.home = prototype;
  constructor.classParts = parts;
  if (node.id) scope.declare(node.id.name, constructor);

  const statics: [PropertyDefinition | StaticBlock, Value][] = [];
  for (const member of members) {
    if (member === written) continue;
    if (member.type === "StaticBlock") statics.push([member, undefined]);
    else if (member.type === "MethodDefinition")
      defineMethod(member.static ? constructor : prototype, member, scope, false);
    else if (member.static) statics.push([{ ...member, type: "PropertyDefinition" }, evaluateKey(member, scope)]);
    else parts.fields.push({ key: evaluateKey(member, scope), node: member });
  }
  for (const [member, key] of statics) runStatic(constructor, member, key);
  // A decorator may replace or change the class.
  const isDecorated = [node, ...members].some(
    (part) => "decorators" in part && (part.decorators as unknown[]).length > 0,
  );
  return isDecorated ? callUnknown({ world, receiver: constructor, args: { items: [] } }) : constructor;
}
