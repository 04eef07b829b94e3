import { ASTUtils, AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../memo.js";
import { definitionOf, lastName, literalText, outermost, spelledPath, unwrap } from "./expressions.js";
import { type Condition, asMarkup, isMarkupTest, markupConditionsOn } from "./templates.js";

/** Says whether an expression holds the answer to a test, made anywhere in the project, for the missing thing. */
type IsFlag = (expression: TSESTree.Node) => boolean;

interface Search {
  readonly sourceCode: TSESLint.SourceCode;
  /** The first name on the way to the read that leads nowhere. */
  readonly missing: string;
  readonly isFlag: IsFlag;
}

const MAX_DEPTH = 32;
const NEVER_RETURNS = /^(?:abort|die|exit|fail|fatal|panic|raise|throw|unreachable)/i;
const ASSERTS = /assert|invariant|ensure/i;

function names({ missing }: Search, node: TSESTree.Node): boolean {
  return (spelledPath(node) ?? [literalText(unwrap(node))]).includes(missing);
}

function isNothing(node: TSESTree.Node): boolean {
  if (node.type === T.Literal) return node.raw === "null";
  return node.type === T.Identifier
    ? node.name === "undefined"
    : node.type === T.UnaryExpression && node.operator === "void";
}

function comparisonProves(
  search: Search,
  { left, right, operator }: TSESTree.BinaryExpression,
  outcome: boolean,
): boolean {
  if (operator === "in" || operator === "instanceof") return outcome && (names(search, left) || names(search, right));
  if (!/^[!=]=/.test(operator)) return false;
  const areEqual = operator.startsWith("=") === outcome;
  const provesBy = (subject: TSESTree.Node, other: TSESTree.Node): boolean =>
    subject.type === T.UnaryExpression && subject.operator === "typeof"
      ? areEqual === (literalText(other) !== "undefined") && names(search, subject.argument)
      : !areEqual && isNothing(other) && names(search, subject);
  return provesBy(unwrap(left), unwrap(right)) || provesBy(unwrap(right), unwrap(left));
}

/** Whether a test that has this outcome shows that the missing thing exists, or may well do. */
function proves(search: Search, test: TSESTree.Node, outcome: boolean, depth = 0): boolean {
  const node = unwrap(test);
  if (depth > MAX_DEPTH) return false;
  switch (node.type) {
    case T.UnaryExpression:
      return node.operator === "!"
        ? proves(search, node.argument, !outcome, depth + 1)
        : node.operator === "typeof" && names(search, node.argument);
    case T.LogicalExpression:
      return (
        (node.operator === "&&") === outcome &&
        [node.left, node.right].some((side) => proves(search, side, outcome, depth + 1))
      );
    case T.BinaryExpression:
      return comparisonProves(search, node, outcome);
    case T.CallExpression:
      return (
        search.isFlag(node) ||
        // A wrapper such as `computed(() => test)` gives what the test does.
        node.arguments.some((argument) => wrapsTest(search, argument, outcome, depth)) ||
        node.arguments.some((argument) => (lastName(argument) ?? literalText(argument)) === search.missing)
      );
    default: {
      if (outcome && names(search, node)) return true;
      const isRef = node.type === T.MemberExpression && lastName(node) === "value";
      const definition = definitionOf(search.sourceCode, isRef ? node.object : node);
      return (definition !== undefined && proves(search, definition, outcome, depth + 8)) || search.isFlag(node);
    }
  }
}

function wrapsTest(search: Search, argument: TSESTree.Node, outcome: boolean, depth: number): boolean {
  const test = argument.type === T.ArrowFunctionExpression ? argument.body : argument;
  return test.type === T.BinaryExpression && proves(search, test, outcome, depth + 1);
}

function callIn(statement: TSESTree.Node): TSESTree.CallExpression | undefined {
  return statement.type === T.ExpressionStatement && statement.expression.type === T.CallExpression
    ? statement.expression
    : undefined;
}

function leaves(statement: TSESTree.Node | null | undefined): boolean {
  if (!statement) return false;
  if (statement.type === T.BlockStatement) return leaves(statement.body.at(-1));
  const call = callIn(statement);
  if (call) return NEVER_RETURNS.test(lastName(call.callee) ?? "");
  return [T.ReturnStatement, T.ThrowStatement, T.ContinueStatement, T.BreakStatement].includes(statement.type);
}

/** What must have been the case if the code after a statement runs. */
function conditionsAfter(statement: TSESTree.Node): Condition[] {
  const call = callIn(statement);
  if (call?.arguments[0] && ASSERTS.test(spelledPath(call.callee)?.join() ?? "")) return [[call.arguments[0], true]];
  if (statement.type !== T.IfStatement) return [];
  const { test, consequent, alternate } = statement;
  if (leaves(consequent)) return [[test, false], ...(alternate ? conditionsAfter(alternate) : [])];
  return leaves(alternate) ? [[test, true]] : [];
}

const conditionsInBlock = oncePer((body: readonly TSESTree.Node[]) => body.flatMap(conditionsAfter));

function conditionsOn(child: TSESTree.Node, parent: TSESTree.Node): Condition[] {
  switch (parent.type) {
    case T.IfStatement:
    case T.ConditionalExpression:
      return child === parent.test ? [] : [[parent.test, child === parent.consequent]];
    case T.LogicalExpression:
      return child === parent.right && parent.operator !== "??" ? [[parent.left, parent.operator === "&&"]] : [];
    case T.WhileStatement:
      return child === parent.body ? [[parent.test, true]] : [];
    case T.SwitchStatement:
      return child !== parent.discriminant && parent.discriminant.type === T.UnaryExpression
        ? [[parent.discriminant, true]]
        : [];
    case T.Program:
    case T.BlockStatement:
    case T.TSModuleBlock:
    case T.SwitchCase: {
      const conditions = conditionsInBlock(parent.type === T.SwitchCase ? parent.consequent : parent.body);
      return conditions.filter(([test]) => test.range[1] <= child.range[0]);
    }
    default:
      return markupConditionsOn(asMarkup(child), asMarkup(parent));
  }
}

/** Whether what a node throws is caught, and the code goes on. */
export function isCaught(node: TSESTree.Node): boolean {
  const { parent } = node;
  if (!parent || ASTUtils.isFunction(parent)) return false;
  const handler = parent.type === T.TryStatement && parent.block === node ? parent.handler : undefined;
  return (handler && handler.body.body.at(-1)?.type !== T.ThrowStatement) === true || isCaught(parent);
}

/** Whether a node runs only after a test that the missing name exists. */
export function isGuarded(search: Search, node: TSESTree.Node): boolean {
  for (let child = node; child.parent; child = child.parent) {
    if (conditionsOn(child, child.parent).some(([test, outcome]) => proves(search, test, outcome))) return true;
  }
  return false;
}

/** The tests on which it depends whether a node runs. */
export function testsAround(node: TSESTree.Node): TSESTree.Node[] {
  const tests: TSESTree.Node[] = [];
  for (let child = node; child.parent; child = child.parent)
    for (const [test] of conditionsOn(child, child.parent)) tests.push(test);
  return tests;
}

export function isOperandOfTypeof(node: TSESTree.Node): boolean {
  const { parent } = outermost(node);
  return parent?.type === T.UnaryExpression && parent.operator === "typeof";
}

/** Whether the code around an expression is ready for it to be `undefined`. */
export function expectsUndefined(node: TSESTree.Node): boolean {
  const value = outermost(node);
  const { parent } = value;
  switch (parent?.type) {
    case T.UnaryExpression:
      return parent.operator === "typeof" || parent.operator === "!";
    case T.LogicalExpression:
      return parent.left === value || expectsUndefined(parent);
    case T.BinaryExpression:
      if (parent.operator === "instanceof") return parent.left === value;
      return /^[!=]=/.test(parent.operator) && [parent.left, parent.right].some(isNothing);
    case T.IfStatement:
    case T.ConditionalExpression:
    case T.WhileStatement:
      return parent.test === value;
    case T.CallExpression:
      return /^(?:Boolean|is(?:Defined|Nil|Nullish|Object|Present|Undefined))$/.test(lastName(parent.callee) ?? "");
    default:
      return isMarkupTest(value);
  }
}
