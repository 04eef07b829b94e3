import type {
  AssignmentExpression,
  BinaryExpression,
  BinaryOperator,
  MemberExpression,
  Node,
  TemplateLiteral,
  UnaryExpression,
  UpdateExpression,
} from "estree";
import { GaveUp } from "../../../limits.js";
import { escape, markVolatile } from "../heap/escape.js";
import { mirror, newObject } from "../heap/host.js";
import { join } from "../heap/join.js";
import type { Scope } from "../heap/scope.js";
import { COMPUTED, HeapObject, isNullishValue, MISSING, optionsOf, UnknownValue, type Value } from "../heap/values.js";
import { callUnknown, construct } from "../operations/calls.js";
import { applyBinary, applyUnary, nullishnessOf, truthOf } from "../operations/operators.js";
import { findSlot, getProperty, readCell } from "../operations/properties.js";
import { deleteProperty, setProperty } from "../operations/property-writes.js";
import { toArray } from "../operations/sequences.js";
import { evaluateCall, evaluateImport, evaluateTaggedTemplate } from "./call-expressions.js";
import { evaluateClass } from "./classes.js";
import { createClosure } from "./functions.js";
import { evaluateKey, evaluateList, evaluateObject } from "./literals.js";
import { evaluateLogical, shortCircuit } from "./logic.js";
import { assignIn, bind } from "./patterns.js";
import { exposeVariables, readVariable, writeVariable } from "./variables.js";

const REGEXP_PROTOTYPE = mirror(RegExp.prototype);

export function evaluateMemberKey({ property, computed }: MemberExpression, scope: Scope): Value {
  return evaluateKey({ key: property, computed }, scope);
}

/** Reads a member, and says which object a call of it would get as `this`. */
export function evaluateMember(node: MemberExpression, scope: Scope): { receiver: Value; value: Value } {
  const { module, home, receiver } = scope.frame;
  if (node.object.type === "Super") {
    return {
      receiver: receiver.value,
      value: getProperty(module.world, home?.prototype, evaluateMemberKey(node, scope)),
    };
  }
  const object = evaluate(node.object, scope);
  return { receiver: object, value: getProperty(module.world, object, evaluateMemberKey(node, scope)) };
}

/** Evaluates a target's parts once, so that it can be both read and written. */
function placeOf(target: Node, scope: Scope): { read(): Value; write(value: Value): Value } {
  const { world } = scope.frame.module;
  if (target.type === "Identifier") {
    return {
      read: () => readVariable(target.name, scope),
      write: (value) => (writeVariable(target.name, value, scope), value),
    };
  }
  if (target.type !== "MemberExpression") throw new GaveUp("an assignment has no target");
  const object = target.object.type === "Super" ? scope.frame.receiver.value : evaluate(target.object, scope);
  const key = evaluateMemberKey(target, scope);
  // In sloppy code this also assigns a parameter.
  if (object === scope.frame.argumentsObject && object !== undefined && !scope.frame.strict) {
    for (const cell of scope.functionBody().variables.values()) markVolatile(cell, COMPUTED);
    escape(object, COMPUTED);
  }
  return {
    read: () => getProperty(world, object, key),
    write: (value) => (setProperty(world, object, key, value), value),
  };
}

function evaluateAssignment({ left, operator, right }: AssignmentExpression, scope: Scope): Value {
  if (left.type === "ObjectPattern" || left.type === "ArrayPattern") {
    const value = evaluate(right, scope);
    bind(left, value, scope, assignIn(scope));
    return value;
  }
  const place = placeOf(left, scope);
  if (operator === "=") return place.write(evaluate(right, scope));
  const base = operator.slice(0, -1);
  if (base === "||" || base === "&&" || base === "??") {
    return shortCircuit(base, place.read(), () => place.write(evaluate(right, scope)), scope);
  }
  return place.write(
    applyBinary(scope.frame.module.world, base as BinaryOperator, place.read(), evaluate(right, scope)),
  );
}

function evaluateUpdate({ argument, operator, prefix }: UpdateExpression, scope: Scope): Value {
  const place = placeOf(argument, scope);
  const before = applyUnary("+", place.read());
  const after = place.write(applyBinary(scope.frame.module.world, "+", before, operator === "++" ? 1 : -1));
  return prefix ? after : before;
}

function evaluateUnary({ operator, argument }: UnaryExpression, scope: Scope): Value {
  if (operator !== "delete") return applyUnary(operator, evaluate(argument, scope));
  const target = argument.type === "ChainExpression" ? argument.expression : argument;
  if (target.type === "MemberExpression") {
    deleteProperty(scope.frame.module.world, evaluate(target.object, scope), evaluateMemberKey(target, scope));
  }
  return COMPUTED;
}

function evaluateBinary(node: BinaryExpression, scope: Scope): Value {
  // Generated code joins thousands of strings in one chain, too deep for recursion.
  const chain: BinaryExpression[] = [];
  let first: Node = node;
  for (; first.type === "BinaryExpression"; first = first.left) chain.push(first);
  return chain.reduceRight<Value>(
    (left, { operator, right }) => applyBinary(scope.frame.module.world, operator, left, evaluate(right, scope)),
    first.type === "PrivateIdentifier" ? COMPUTED : evaluate(first, scope),
  );
}

function evaluateTemplate({ quasis, expressions }: TemplateLiteral, scope: Scope): Value {
  const { world } = scope.frame.module;
  return quasis.reduce<Value>((text, { value }, index) => {
    const expression = expressions[index];
    const head = applyBinary(world, "+", text, value.cooked);
    return expression ? applyBinary(world, "+", head, evaluate(expression, scope)) : head;
  }, "");
}

/** Evaluates `a?.b` or `a?.()`, whose head may cut it short. */
export function evaluateOptional(head: Value, rest: () => Value, scope: Scope): Value {
  const isCutShort = nullishnessOf(head);
  if (isCutShort !== undefined) return isCutShort ? undefined : rest();
  const value = scope.frame.module.world.branches.maybe(rest);
  return optionsOf(head).some(isNullishValue) ? join(value, undefined) : value;
}

function evaluateAwait(value: Value, scope: Scope): Value {
  const isThenable = value instanceof UnknownValue || findSlot(value, "then") !== MISSING;
  return isThenable ? callUnknown({ world: scope.frame.module.world, receiver: value, args: { items: [] } }) : value;
}

export function evaluate(node: Node, scope: Scope): Value {
  const { frame } = scope;
  const { world } = frame.module;
  world.spend();
  switch (node.type) {
    case "Identifier":
      return readVariable(node.name, scope);
    case "Literal":
      return "regex" in node ? new HeapObject(REGEXP_PROTOTYPE).init("lastIndex", COMPUTED, false) : node.value;
    case "MemberExpression": {
      if (!node.optional) return evaluateMember(node, scope).value;
      const object = evaluate(node.object, scope);
      return evaluateOptional(object, () => getProperty(world, object, evaluateMemberKey(node, scope)), scope);
    }
    case "CallExpression":
      return evaluateCall(node, scope);
    case "AssignmentExpression":
      return evaluateAssignment(node, scope);
    case "BinaryExpression":
      return evaluateBinary(node, scope);
    case "LogicalExpression":
      return evaluateLogical(node, scope);
    case "UnaryExpression":
      return evaluateUnary(node, scope);
    case "UpdateExpression":
      return evaluateUpdate(node, scope);
    case "ConditionalExpression": {
      const truth = truthOf(evaluate(node.test, scope));
      if (truth !== undefined) return evaluate(truth ? node.consequent : node.alternate, scope);
      return join(
        ...world.branches.either(
          () => evaluate(node.consequent, scope),
          () => evaluate(node.alternate, scope),
        ),
      );
    }
    case "SequenceExpression":
      return node.expressions.reduce<Value>((_, expression) => evaluate(expression, scope), undefined);
    case "ThisExpression":
      return readCell(world, frame.receiver);
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
      return createClosure(node, scope);
    case "ClassExpression":
    case "ClassDeclaration":
      return evaluateClass(node, scope);
    case "ObjectExpression":
      return evaluateObject(node, scope);
    case "ArrayExpression":
      // A written list of names may be about to become an enum; one of numbers is a table.
      if (!(node.elements[0]?.type === "Literal" && typeof node.elements[0].value === "number"))
        world.budget.earnFor(node.elements.length);
      return toArray(world, evaluateList(node.elements, scope));
    case "NewExpression":
      return construct(world, evaluate(node.callee, scope), evaluateList(node.arguments, scope));
    case "TemplateLiteral":
      return evaluateTemplate(node, scope);
    case "TaggedTemplateExpression":
      return evaluateTaggedTemplate(node, scope);
    case "ChainExpression":
      return evaluate(node.expression, scope);
    case "ImportExpression":
      return callUnknown({ world, receiver: evaluateImport(node, scope), args: { items: [] } });
    case "AwaitExpression": {
      const { argument } = node;
      return argument.type === "ImportExpression"
        ? evaluateImport(argument, scope)
        : evaluateAwait(evaluate(argument, scope), scope);
    }
    case "MetaProperty":
      if (node.meta.name === "new") return frame.newTarget;
      return Object.assign(newObject().init("url", frame.module.url), { prototype: COMPUTED });
    default:
      // JSX, which may hand any variable to a component.
      return exposeVariables(scope);
  }
}
