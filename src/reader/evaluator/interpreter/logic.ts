import type { LogicalExpression, LogicalOperator, Node } from "estree";
import { filterOptions, join } from "../heap/join.js";
import type { Scope } from "../heap/scope.js";
import type { Value } from "../heap/values.js";
import { nullishnessOf, truthOf } from "../operations/operators.js";
import { evaluate } from "./expressions.js";

/** With `dropsFalsy`, the caller keeps no falsy result, so `false` may stand for all of them. */
export function shortCircuit(
  operator: LogicalOperator,
  left: Value,
  right: () => Value,
  scope: Scope,
  dropsFalsy = false,
): Value {
  const keeps = (value: Value): boolean | undefined => {
    const answer = operator === "??" ? nullishnessOf(value) : truthOf(value);
    return answer === undefined ? undefined : answer === (operator === "||");
  };
  const keepsLeft = keeps(left);
  if (keepsLeft !== undefined) return keepsLeft ? left : right();
  const kept = dropsFalsy && operator === "&&" ? false : filterOptions(left, (option) => keeps(option) !== false);
  return join(kept, scope.frame.module.world.branches.maybe(right));
}

/** In `unknown && a || b`, the result is `a` or `b`, never the unknown. */
export function evaluateLogical({ operator, left, right }: LogicalExpression, scope: Scope, dropsFalsy = false): Value {
  const operand = (node: Node, drops: boolean): Value =>
    node.type === "LogicalExpression" ? evaluateLogical(node, scope, drops) : evaluate(node, scope);
  const first = operand(left, operator === "||" || (dropsFalsy && operator === "&&"));
  return shortCircuit(operator, first, () => operand(right, dropsFalsy), scope, dropsFalsy);
}
