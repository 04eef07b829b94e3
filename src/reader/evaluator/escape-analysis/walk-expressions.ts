import type { CallExpression, Class, Function as FunctionNode, Node, ObjectExpression } from "estree";
import { exposeVariables } from "../interpreter/variables.js";
import { callEffects, type CallSite, loadDeferred, methodCallEffects } from "./call-effects.js";
import { FunctionSummary, type LocalScope } from "./function-summary.js";
import { markMembersEscaped } from "./heap-access.js";
import { ANYTHING, markEscaped, NONE, type References, union, Variable } from "./references.js";
import { assign, keyOf, readName, readThis, walkMember } from "./walk-places.js";
import { walkBlock } from "./walk-statements.js";

export function nestedSummary(node: FunctionNode, scope: LocalScope): FunctionSummary {
  const { effects, heapScope } = scope.summary;
  const nested = (scope.summary.nested ??= new Map<Node, FunctionSummary>());
  const summary = nested.get(node) ?? new FunctionSummary(effects, node, heapScope, scope);
  nested.set(node, summary);
  return summary;
}

function walkEval(scope: LocalScope): References {
  for (let outer: LocalScope | undefined = scope; outer; outer = outer.parent) {
    for (const variable of outer.variables.values()) markEscaped(scope.summary.read(variable));
  }
  exposeVariables(scope.summary.heapScope);
  return ANYTHING;
}

function walkCall({ callee, arguments: argumentNodes, type }: CallExpression, scope: LocalScope): References {
  const caller = scope.summary;
  const args = argumentNodes.map((argument) => walk(argument, scope));
  // After a spread, no argument has a known position.
  if (argumentNodes.some((argument) => argument.type === "SpreadElement")) args.forEach(markEscaped);
  const site: CallSite = { caller, receiver: NONE, args, argumentNodes, constructs: type === "NewExpression" };
  if (callee.type === "Identifier" && callee.name === "eval" && !scope.find("eval")) return walkEval(scope);
  if (callee.type !== "MemberExpression") return callEffects(walk(callee, scope), site);
  const receiver = walk(callee.object, scope);
  return methodCallEffects(receiver, keyOf(callee.property, callee.computed, scope), site);
}

function walkObject({ properties }: ObjectExpression, scope: LocalScope): void {
  for (const property of properties) {
    if (property.type === "SpreadElement") markMembersEscaped(scope.summary, walk(property.argument, scope));
    else {
      keyOf(property.key, property.computed, scope);
      markEscaped(walk(property.value, scope));
    }
  }
}

function walkClass({ superClass, body }: Class, scope: LocalScope): void {
  if (superClass) markEscaped(walk(superClass, scope));
  for (const member of body.body) {
    if (member.type === "StaticBlock") walkBlock(member, member.body, scope);
    else {
      keyOf(member.key, member.computed, scope);
      if (member.value) markEscaped(walk(member.value, scope));
    }
  }
}

/** For syntax with no rule of its own, such as JSX: whatever it mentions escapes. */
function walkAnyChild(node: object, scope: LocalScope): void {
  for (const child of Object.values(node).flat() as unknown[]) {
    if (typeof child === "object" && child !== null && "type" in child) markEscaped(walk(child as Node, scope));
  }
}

/** For a value that goes nowhere, such as a test. Only a local is skipped, as another name may load a module. */
export function walkUnused(node: Node, scope: LocalScope): void {
  if (node.type === "LogicalExpression") {
    walkUnused(node.left, scope);
    walkUnused(node.right, scope);
  } else if (node.type !== "Identifier" || !(scope.find(node.name) instanceof Variable)) walk(node, scope);
}

/** Notes what an expression may do to the heap, and gives what it may refer to. */
export function walk(node: Node, scope: LocalScope): References {
  scope.summary.effects.spend();
  switch (node.type) {
    case "Identifier":
      return readName(node.name, scope);
    case "Literal":
    case "PrivateIdentifier":
      return NONE;
    case "MemberExpression":
      return walkMember(node, scope);
    case "CallExpression":
    case "NewExpression":
      return walkCall(node, scope);
    case "BinaryExpression": {
      let operand: Node = node;
      for (; operand.type === "BinaryExpression"; operand = operand.left) walkUnused(operand.right, scope);
      walkUnused(operand, scope);
      return NONE;
    }
    case "LogicalExpression":
      if (node.operator !== "&&") return union(walk(node.left, scope), walk(node.right, scope));
      // An object is truthy, so it is never the result.
      walkUnused(node.left, scope);
      return walk(node.right, scope);
    case "ConditionalExpression":
      walkUnused(node.test, scope);
      return union(walk(node.consequent, scope), walk(node.alternate, scope));
    case "UnaryExpression":
      if (node.operator === "delete") assign(node.argument, NONE, scope);
      else walkUnused(node.argument, scope);
      return NONE;
    case "UpdateExpression":
      assign(node.argument, NONE, scope);
      return NONE;
    case "AssignmentExpression": {
      const value = walk(node.right, scope);
      assign(node.left, value, scope);
      return node.operator === "=" ? value : union(value, walk(node.left, scope));
    }
    case "ThisExpression":
      return readThis(scope);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return [nestedSummary(node, scope)];
    case "SequenceExpression":
      return node.expressions.reduce((_, expression) => walk(expression, scope), NONE);
    case "TemplateLiteral":
      for (const expression of node.expressions) walk(expression, scope);
      return NONE;
    case "ChainExpression":
      return walk(node.expression, scope);
    case "AwaitExpression":
      return union(walk(node.argument, scope), ANYTHING);
    case "ObjectExpression":
      walkObject(node, scope);
      return ANYTHING;
    case "ClassExpression":
    case "ClassDeclaration":
      walkClass(node, scope);
      return ANYTHING;
    case "ArrayExpression":
      for (const element of node.elements) if (element) markEscaped(walk(element, scope));
      return ANYTHING;
    case "TaggedTemplateExpression":
      for (const part of [node.tag, ...node.quasi.expressions]) markEscaped(walk(part, scope));
      return ANYTHING;
    case "ImportExpression":
      markEscaped(loadDeferred(scope.summary, scope.summary.heapScope.frame.module, node.source, "import"));
      return ANYTHING;
    case "Super":
    case "MetaProperty":
      return ANYTHING;
    default:
      walkAnyChild(node, scope);
      return ANYTHING;
  }
}
