// Whether the code around a truthiness test is right for the falsy member all the same.
import { constantValueOf, writtenValueOf } from "../../declared/constants.js";
import type { DeclaredMember, EnumValue } from "../../declared/enums.js";
import { conditionsOf } from "../../flow/conditions.js";
import { declarationsOfExpression } from "../../program/callees.js";
import {
  equalityOf,
  findAll,
  hasOperator,
  isAccess,
  isNegation,
  isSameExpression,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { memberReadAt, partsAt } from "./members.js";
import { isAndOr, isCallOfBoolean, isCondition } from "./truthiness.js";

const Kind = ts.SyntaxKind;

interface Test {
  readonly fileContext: FileContext;
  readonly operand: ts.Expression;
  readonly member: DeclaredMember;
}

function valueOf({ fileContext: { compiler } }: Test, node: ts.Expression): EnumValue | undefined {
  const written = writtenValueOf(compiler, node);
  const [only, ...others] = partsAt(compiler, written).members;
  return only && others.length === 0 && isAccess(written) ? only.value : constantValueOf(compiler, written);
}

function namesMember({ fileContext, member }: Test, code: ts.Node | undefined): boolean {
  const isMember = (node: ts.Node): boolean => {
    const named = isAccess(node) ? memberReadAt(fileContext, node) : undefined;
    return named?.declared === member.declared && named.value === member.value;
  };
  return code !== undefined && findAll(code, isMember).length > 0;
}

/** How a comparison of the tested value with constants comes out for the member. Undefined if it is none. */
function outcomeOfComparison(test: Test, node: ts.Expression): boolean | undefined {
  const { fileContext, operand, member } = test;
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
    const [searched] = node.arguments;
    if (!["has", "includes"].includes(node.expression.name.text) || !searched || !isSameExpression(searched, operand))
      return undefined;
    const holder = writtenValueOf(fileContext.compiler, node.expression.expression);
    const list = (ts.isNewExpression(holder) ? holder.arguments?.[0] : undefined) ?? holder;
    const values = ts.isArrayLiteralExpression(list) ? list.elements.map((item) => valueOf(test, item)) : [undefined];
    return values.includes(undefined) ? undefined : values.includes(member.value);
  }
  if (!ts.isBinaryExpression(node) || ![node.left, node.right].some((side) => isSameExpression(side, operand)))
    return undefined;
  const [left, right] = [node.left, node.right].map((side) =>
    isSameExpression(side, operand) ? member.value : valueOf(test, side),
  );
  if (left === undefined || right === undefined) return undefined;
  if (hasOperator(node, Kind.LessThanToken)) return left < right;
  if (hasOperator(node, Kind.LessThanEqualsToken)) return left <= right;
  if (hasOperator(node, Kind.GreaterThanToken)) return left > right;
  if (hasOperator(node, Kind.GreaterThanEqualsToken)) return left >= right;
  const equality = equalityOf(node);
  return equality === undefined ? undefined : equality === (left === right);
}

/** How a condition comes out for the member, with a given answer to the truthiness test. Undefined if unknown. */
function outcomeOf(test: Test, condition: ts.Expression, answer: boolean): boolean | undefined {
  const node = withoutWrappers(condition);
  if (node === withoutWrappers(test.operand)) return answer;
  if (isNegation(node)) {
    const inner = outcomeOf(test, node.operand, answer);
    return inner === undefined ? undefined : !inner;
  }
  if (isCallOfBoolean(node)) return node.arguments[0] && outcomeOf(test, node.arguments[0], answer);
  if (!isAndOr(node)) return outcomeOfComparison(test, node);
  const deciding = node.operatorToken.kind === Kind.BarBarToken;
  const outcomes = [node.left, node.right].map((side) => outcomeOf(test, side, answer));
  if (outcomes.includes(deciding)) return deciding;
  return outcomes.includes(undefined) ? undefined : !deciding;
}

/** Whether the test decides nothing for the member, as in `size && size === Size.Large`. */
function isRedundant(test: Test): boolean {
  for (let node = test.operand; isPartOfCondition(node); node = withWrappers(node.parent) as ts.Expression) {
    const outer = node.parent as ts.Expression;
    const asWritten = outcomeOf(test, outer, false);
    if (asWritten !== undefined && asWritten === outcomeOf(test, outer, true)) return true;
  }
  return false;
}

function isPartOfCondition({ parent }: ts.Node): boolean {
  return isAndOr(parent) || isNegation(parent) || isCallOfBoolean(parent);
}

function statementsOf(statement: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(statement) ? statement.statements : [statement];
}

/** The expression that a branch returns or assigns, if it does nothing else. */
function resultOf(branch: ts.Node): ts.Expression | undefined {
  if (ts.isExpression(branch)) return hasOperator(branch, Kind.EqualsToken) ? branch.right : branch;
  const [only, ...others] = statementsOf(branch as ts.Statement);
  const hasResult = only && others.length === 0 && (ts.isReturnStatement(only) || ts.isExpressionStatement(only));
  return hasResult && only.expression ? resultOf(only.expression) : undefined;
}

/** What an `if` with no `else` leaves in force: the statement after an early exit, or a variable's initial value. */
function impliedElseOf({ fileContext }: Test, statement: ts.IfStatement): ts.Node | undefined {
  const last = statementsOf(statement.thenStatement).at(-1);
  if (last && ts.isReturnStatement(last) && ts.isBlock(statement.parent))
    return statement.parent.statements.find(({ pos }) => pos >= statement.end);
  if (!last || !ts.isExpressionStatement(last) || !hasOperator(last.expression, Kind.EqualsToken)) return undefined;
  const [target] = declarationsOfExpression(fileContext.compiler, last.expression.left);
  if (!target || !(ts.isVariableDeclaration(target) || ts.isPropertyDeclaration(target))) return undefined;
  const code = ts.findAncestor(statement, ts.isFunctionLike);
  // In any other function, the variable may have changed since it was initialized.
  const isFresh = ts.isPropertyDeclaration(target)
    ? code !== undefined && ts.isConstructorDeclaration(code)
    : code === ts.findAncestor(target, ts.isFunctionLike);
  return isFresh ? target.initializer : undefined;
}

/** The code that runs for a condition's outcome. */
function branchOf(test: Test, { parent }: ts.Node, outcome: boolean): ts.Node | undefined {
  if (ts.isConditionalExpression(parent)) return outcome ? parent.whenTrue : parent.whenFalse;
  if (!ts.isIfStatement(parent)) return undefined;
  return outcome ? parent.thenStatement : (parent.elseStatement ?? impliedElseOf(test, parent));
}

/** Whether the branch that the member takes gives that very member, or names it and so has it in mind. */
function dealsWithMember(test: Test, branch: ts.Node | undefined): boolean {
  const result = branch && resultOf(branch);
  if (!result) return namesMember(test, branch);
  const isLiteral = ts.isLiteralExpression(withoutWrappers(result));
  const isSameValue = valueOf(test, result) === test.member.value;
  return (isSameValue && (!isLiteral || standsInForOperand(test, result))) || namesMember(test, branch);
}

/** Whether a statement does nothing for the member, since it only picks out others. */
function passesOverMember(test: Test, statement: ts.Statement): boolean {
  if (ts.isIfStatement(statement))
    return !statement.elseStatement && outcomeOf(test, statement.expression, true) === false;
  if (!ts.isSwitchStatement(statement) || !isSameExpression(statement.expression, test.operand)) return false;
  const values = statement.caseBlock.clauses.map((clause) =>
    ts.isCaseClause(clause) ? valueOf(test, clause.expression) : undefined,
  );
  return values.every((value) => value !== undefined && value !== test.member.value);
}

/** Whether the branch that the member is kept from would do the same for it as the one that it takes. */
function endsAlike(test: Test, taken: ts.Node | undefined, skipped: ts.Node | undefined): boolean {
  if (!skipped) return false;
  if (!taken) return ts.isStatement(skipped) && statementsOf(skipped).every((one) => passesOverMember(test, one));
  const [given, other] = [resultOf(taken), resultOf(skipped)];
  const answer = given?.kind === Kind.TrueKeyword || (given?.kind === Kind.FalseKeyword ? false : undefined);
  return answer !== undefined && other !== undefined && outcomeOf(test, other, true) === answer;
}

/** A bare `0` is the member where the other branch gives the tested value, but not in `mode ? 1 : 0`. */
function standsInForOperand({ operand }: Test, { parent }: ts.Expression): boolean {
  if (ts.isConditionalExpression(parent))
    return [parent.whenTrue, parent.whenFalse].some((branch) => isSameExpression(branch, operand));
  return ts.isBinaryExpression(parent) && (isAndOr(parent) || isSameExpression(parent.left, operand));
}

/** Whether the falsy member gets the same result as it would from a test for a missing value, or is dealt with. */
export function allowsForMember(fileContext: FileContext, operand: ts.Expression, member: DeclaredMember): boolean {
  const test = { fileContext, operand, member };
  const earlier = conditionsOf(fileContext.compiler, operand, ts.findAncestor(operand, ts.isFunctionLike));
  if (earlier.some(([condition]) => ts.isExpression(condition) && namesMember(test, condition))) return true;

  let whole: ts.Node = operand;
  let outcome = false;
  for (
    ;
    isPartOfCondition(whole) || hasOperator(whole.parent, Kind.BarBarEqualsToken);
    whole = withWrappers(whole.parent)
  ) {
    const { parent } = whole;
    const isFallback = hasOperator(parent, Kind.BarBarToken, Kind.BarBarEqualsToken) && parent.left === whole;
    if (isFallback && !outcome && !isCondition(whole))
      return dealsWithMember(test, parent.right) || outcomeOfComparison(test, withoutWrappers(parent.right)) === true;
    if (isNegation(parent)) outcome = !outcome;
  }
  const [taken, skipped] = [branchOf(test, whole, outcome), branchOf(test, whole, !outcome)];
  return (
    isRedundant(test) || namesMember(test, whole) || dealsWithMember(test, taken) || endsAlike(test, taken, skipped)
  );
}
