import type { Function as FunctionNode, Node } from "estree";
import { Closure, type Invocation } from "../heap/functions.js";
import { FUNCTION_PROTOTYPE, newObject, OBJECT_PROTOTYPE } from "../heap/host.js";
import { join, mapOptions, NOTHING } from "../heap/join.js";
import { type Frame, Scope } from "../heap/scope.js";
import { Cell, HeapObject, isNullishValue, isPrimitive, UnknownValue, type Value } from "../heap/values.js";
import { getProperty } from "../operations/properties.js";
import { constructParent, initializeFields } from "./classes.js";
import { blockNames, hasStrictDirective, statementsOf, unwrapExport, varNames } from "./declarations.js";
import { evaluate } from "./expressions.js";
import { Jumps } from "./jumps.js";
import { bindSequence, declareIn } from "./patterns.js";
import { executeAll } from "./statements.js";

export function createClosure(node: FunctionNode, scope: Scope, home?: HeapObject): Closure {
  const ownName = node.type === "FunctionExpression" ? node.id?.name : undefined;
  const closure = new Closure(FUNCTION_PROTOTYPE, node, ownName === undefined ? scope : scope.child());
  if (ownName !== undefined) closure.scope.declare(ownName, closure);
  closure.home = home;
  if (node.type !== "ArrowFunctionExpression" && !home) {
    closure.init("prototype", newObject().init("constructor", closure, false), false);
  }
  return closure;
}

/** Makes the variables of a block, and its functions, before it runs. */
export function hoist(body: readonly Node[], scope: Scope, names: readonly string[] = blockNames(body)): void {
  for (const name of names) if (!scope.variables.has(name)) scope.declare(name, undefined);
  for (const statement of body) {
    const node = unwrapExport(statement);
    if (node.type !== "FunctionDeclaration") continue;
    const name = (node.id as typeof node.id | null)?.name;
    if (name !== undefined) scope.declare(name, createClosure(node, scope));
  }
}

const bodyNames = new WeakMap<readonly Node[], string[]>();

export function hoistBody(body: readonly Node[], scope: Scope): void {
  const names = bodyNames.get(body) ?? [...varNames(body, scope.frame.strict), ...blockNames(body)];
  bodyNames.set(body, names);
  scope.frame.module.world.spend(names.length);
  hoist(body, scope, names);
}

function receiverFor(callee: Closure, { world, receiver, newTarget }: Invocation, strict: boolean): Value {
  if (!newTarget)
    return strict ? receiver : mapOptions(receiver, (one) => (isNullishValue(one) ? world.globalObject : one));
  if (callee.classParts?.isDerived) return undefined;
  const prototype = getProperty(world, newTarget, "prototype");
  return new HeapObject(mapOptions(prototype, (one) => (isPrimitive(one) ? OBJECT_PROTOTYPE : one)));
}

function frameFor(callee: Closure, invocation: Invocation): Frame {
  const outer = callee.scope.frame;
  const strict = outer.strict || hasStrictDirective(statementsOf(callee.node));
  if (callee.node.type === "ArrowFunctionExpression") return strict === outer.strict ? outer : { ...outer, strict };
  const { args, newTarget } = invocation;
  const receiver = new Cell(receiverFor(callee, invocation, strict));
  return { module: outer.module, strict, receiver, args, callee, home: callee.home, newTarget };
}

export function runClosure(callee: Closure, invocation: Invocation): Value {
  const { node, classParts } = callee;
  const frame = frameFor(callee, invocation);
  const scope = new Scope(callee.scope, frame, true);
  if (classParts && !classParts.isDerived) initializeFields(callee, frame.receiver.value);
  else if (node === IMPLICIT_CONSTRUCTOR) constructParent(frame, invocation.args);
  bindSequence(node.params, invocation.args, scope, declareIn(scope));
  if (node.body.type !== "BlockStatement") return evaluate(node.body, scope);
  hoistBody(node.body.body, scope);
  const jumps = new Jumps();
  const fallsOffEnd = executeAll(node.body.body, scope, jumps);
  const result = join(jumps.returned, fallsOffEnd ? undefined : NOTHING);
  if (!invocation.newTarget) return result;
  const instance = frame.receiver.value;
  return mapOptions(result, (one) => {
    if (one instanceof UnknownValue) return join(one, instance);
    return isPrimitive(one) ? instance : one;
  });
}

/** Stands in for the constructor of a class that has none. */
export const IMPLICIT_CONSTRUCTOR: FunctionNode = {
  type: "FunctionExpression",
  params: [],
  body: { type: "BlockStatement", body: [] },
};
