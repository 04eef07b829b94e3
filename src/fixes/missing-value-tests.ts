// Turns a truthiness test into one for a missing value.
import type { FalsyTest } from "../checks/members/falsy-tests.js";
import { partsAt, type TypeParts } from "../checks/members/members.js";
import { chainAround, isAndOr, isCallOfBoolean } from "../checks/members/truthiness.js";
import { hasStrictNulls } from "../program/compiler.js";
import { hasOperator, isNegation, isTest, withWrappers } from "../program/syntax.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { replaceNodes } from "./replace-nodes.js";

/** `undefined` or `null`, and whether the comparison must be loose to take in both. */
export function missingValueOf(
  { compiler }: FileContext,
  { allowsNull, allowsUndefined }: TypeParts,
): { text: string; isLoose: boolean } {
  const isLoose = (allowsNull && allowsUndefined) || !hasStrictNulls(compiler);
  return { text: isLoose || allowsNull ? "null" : "undefined", isLoose };
}

function comparisonFor(fileContext: FileContext, type: TypeParts, subject: string, isPresent: boolean): string {
  const { text, isLoose } = missingValueOf(fileContext, type);
  return `${subject} ${isPresent ? "!=" : "=="}${isLoose ? "" : "="} ${text}`;
}

/** Whether a comparison can stand in a node's place with no parentheses. */
function takesComparison(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return isAndOr(parent) || hasOperator(parent, ts.SyntaxKind.EqualsToken);
  return (
    !ts.isExpression(parent) ||
    isTest(node) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isCallExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isJsxExpression(parent)
  );
}

export function compareWithMissing(fileContext: FileContext, { kind, node, type }: FalsyTest): Edit | undefined {
  if (hasOperator(node.parent, ts.SyntaxKind.AmpersandAmpersandEqualsToken)) return undefined;
  if (kind === "callback")
    return replaceNodes(fileContext, [[node, `(item) => ${comparisonFor(fileContext, type, "item", true)}`]]);
  let whole: ts.Node = node;
  let isPresent = true;
  for (; isNegation(whole.parent) || isCallOfBoolean(whole.parent); whole = whole.parent)
    if (isNegation(whole.parent)) isPresent = !isPresent;
  const bindsLoosely = ts.isBinaryExpression(node) || ts.isConditionalExpression(node);
  const comparison = comparisonFor(fileContext, type, bindsLoosely ? `(${node.getText()})` : node.getText(), isPresent);
  return replaceNodes(fileContext, [[whole, takesComparison(whole) ? comparison : `(${comparison})`]]);
}

/** `??` cannot be mixed with `||` or `&&`, so a whole chain of fallbacks changes together. */
export function useNullishFallback(fileContext: FileContext, { node }: FalsyTest): Edit | undefined {
  if (hasOperator(node.parent, ts.SyntaxKind.BarBarEqualsToken))
    return replaceNodes(fileContext, [[node.parent.operatorToken, "??="]]);
  const chain = chainAround(node);
  if (!chain?.isOr) return undefined;
  const holdsOnlyMembers = (operand: ts.Node): boolean =>
    partsAt(fileContext.compiler, withWrappers(operand)).others.length === 0;
  const hasBareAnd = chain.operands.some((operand) => isAndOr(operand) && withWrappers(operand) === operand);
  if (hasBareAnd || !chain.operands.slice(0, -1).every(holdsOnlyMembers)) return undefined;
  return replaceNodes(
    fileContext,
    chain.operators.map((operator) => [operator, "??"]),
  );
}
