import { oncePer } from "../memo.js";
import { type Operation, hasOperator, isNegation, withoutWrappers } from "../program/syntax.js";
import { ts } from "../typescript.js";

const Kind = ts.SyntaxKind;

/** A test, and how it must have come out. */
export type Condition = readonly [test: ts.Expression, outcome: boolean];

/** Whether an expression's value decides which code runs. */
export function isTest(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent))
    return parent.expression === node;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  return isShortCircuit(parent) && parent.left === node;
}

export function isShortCircuit(node: ts.Node): node is Operation {
  return hasOperator(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken);
}

function leaves(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return leaves(statement.statements.at(-1));
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement) || ts.isBreakOrContinueStatement(statement);
}

const exitsOf = oncePer((statements: readonly ts.Statement[]) =>
  statements.filter(ts.isIfStatement).filter(({ thenStatement }) => leaves(thenStatement)),
);

function conditionsOn(child: ts.Node): Condition[] {
  const { parent } = child;
  if (isTest(child)) return [];
  if (ts.isIfStatement(parent)) return [[parent.expression, child === parent.thenStatement]];
  if (ts.isConditionalExpression(parent)) return [[parent.condition, child === parent.whenTrue]];
  if (isShortCircuit(parent)) return [[parent.left, parent.operatorToken.kind === Kind.AmpersandAmpersandToken]];
  if (!ts.isBlock(parent) && !ts.isSourceFile(parent)) return [];
  return exitsOf(parent.statements)
    .filter(({ end }) => end <= child.pos)
    .map(({ expression }) => [expression, false]);
}

/** `!a`, a true `a && b` and a false `a || b` say something of their parts. */
function partsOf([written, outcome]: Condition): Condition[] {
  const test = withoutWrappers(written);
  if (isNegation(test)) return partsOf([test.operand, !outcome]);
  const isSplit = hasOperator(test, outcome ? Kind.AmpersandAmpersandToken : Kind.BarBarToken);
  return isSplit ? [...partsOf([test.left, outcome]), ...partsOf([test.right, outcome])] : [[test, outcome]];
}

/** What must have been the case for a node to run, as far out as `limit` or the file. */
export function conditionsOf(node: ts.Node, limit?: ts.Node): Condition[] {
  const conditions: Condition[] = [];
  for (let child = node; child !== limit && !ts.isSourceFile(child); child = child.parent) {
    conditions.push(...conditionsOn(child).flatMap(partsOf));
  }
  return conditions;
}

/** Whether a node may be skipped when the function around it runs. */
export function isConditional(node: ts.Node): boolean {
  return conditionsOf(node, ts.findAncestor(node, ts.isFunctionLike)).length > 0;
}
