// Where code asks whether a value is truthy.
import { LIST_METHODS } from "../../flow/list-methods.js";
import {
  hasOperator,
  isNegation,
  isTest,
  type Operation,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";

const Kind = ts.SyntaxKind;

export function isAndOr(node: ts.Node): node is Operation {
  return hasOperator(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken);
}

export function isCallOfBoolean(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "Boolean";
}

/** The list and the callback of a call such as `list.filter(callback)`, which tests what the callback gives. */
export function predicateOf(call: ts.CallExpression): { list: ts.Expression; callback: ts.Expression } | undefined {
  const {
    expression: method,
    arguments: [callback],
  } = call;
  if (!callback || !ts.isPropertyAccessExpression(method)) return undefined;
  const action = LIST_METHODS.get(method.name.text);
  return action === "filters" || action === "finds" || action === "tests"
    ? { list: method.expression, callback }
    : undefined;
}

function isResultOfPredicate(value: ts.Node): boolean {
  const isResult = ts.isReturnStatement(value.parent) || ts.isArrowFunction(value.parent);
  const callback = isResult ? ts.findAncestor(value.parent, ts.isFunctionLike) : undefined;
  return (
    callback !== undefined &&
    ts.isCallExpression(callback.parent) &&
    predicateOf(callback.parent)?.callback === callback
  );
}

/** Whether nothing but the truthiness of an expression counts. */
export function isCondition(node: ts.Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  if (isAndOr(parent)) return isCondition(parent);
  return (
    isNegation(parent) ||
    isCallOfBoolean(parent) ||
    isResultOfPredicate(value) ||
    (isTest(value) && !ts.isBinaryExpression(parent))
  );
}

/** A run of one logical operator, as `a || b || c`. */
export interface Chain {
  readonly root: Operation;
  readonly isOr: boolean;
  readonly operands: readonly ts.Expression[];
  readonly operators: readonly ts.Node[];
}

/** The chain that an expression is an operand of. */
export function chainAround(node: ts.Node): Chain | undefined {
  let root = withWrappers(node).parent;
  if (!isAndOr(root)) return undefined;
  const { kind } = root.operatorToken;
  while (hasOperator(withWrappers(root).parent, kind)) root = withWrappers(root).parent;
  const operands: ts.Expression[] = [];
  const operators: ts.Node[] = [];
  const pending = [root as ts.Expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const inner = withoutWrappers(next);
    if (hasOperator(inner, kind)) {
      operators.push(inner.operatorToken);
      pending.push(inner.right, inner.left);
    } else operands.push(inner);
  }
  return { root: root as Operation, isOr: kind === Kind.BarBarToken, operands, operators };
}
