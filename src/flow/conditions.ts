import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { calleeOf, signatureOf } from "../program/callees.js";
import { type Compiler, oncePerProgram } from "../program/compiler.js";
import {
  findAll,
  hasOperator,
  isLogicalAssignment,
  isNegation,
  isShortCircuit,
  isTest,
  keyText,
  withoutWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { gatherFromEarlier } from "./earlier-statements.js";

const Kind = ts.SyntaxKind;

/** A test, and how it must have come out. With no outcome, it has decided the way by its value, as in a `switch`. */
export type Condition = readonly [test: ts.Node, outcome?: boolean];

/** The call that an expression makes, and may wait for. */
export function callOf(expression: ts.Expression | undefined): ts.CallExpression | undefined {
  const value = expression && withoutWrappers(expression);
  const call = value && ts.isAwaitExpression(value) ? value.expression : value;
  return call && ts.isCallExpression(call) ? call : undefined;
}

function callIn(statement: ts.Node): ts.CallExpression | undefined {
  return ts.isExpressionStatement(statement) ? callOf(statement.expression) : undefined;
}

/** What a call asserts of an argument, by its signature. */
export function assertionOf(compiler: Compiler, call: ts.CallExpression): Condition | undefined {
  const signature = signatureOf(compiler, call);
  const predicate = signature?.type;
  if (!predicate || !ts.isTypePredicateNode(predicate) || !predicate.assertsModifier) return undefined;
  const position = signature.parameters.findIndex(({ name }) => keyText(name) === keyText(predicate.parameterName));
  const argument = call.arguments[position];
  return argument && [argument, predicate.type ? undefined : true];
}

/** Computes how statements end. */
class Exits {
  constructor(
    private readonly compiler: Compiler,
    /** The functions that are being looked into. Inside one, a `return` only leads back to the caller. */
    private readonly entered: readonly ts.Node[] = [],
  ) {}

  /** Whether the code after a statement cannot be reached through it. `throwsOnly` leaves jumps aside. */
  leaves(statement: ts.Node | undefined, throwsOnly = this.entered.length > 0): boolean {
    if (!statement) return false;
    if (ts.isThrowStatement(statement)) return true;
    if (ts.isReturnStatement(statement) || ts.isBreakOrContinueStatement(statement)) return !throwsOnly;
    if (ts.isBlock(statement)) {
      const mayJumpFirst = throwsOnly && findAll(statement, ts.isReturnStatement, ts.isFunctionLike).length > 0;
      return !mayJumpFirst && statement.statements.some((inner) => this.leaves(inner, throwsOnly));
    }
    if (ts.isIfStatement(statement))
      return this.leaves(statement.thenStatement, throwsOnly) && this.leaves(statement.elseStatement, throwsOnly);
    if (ts.isTryStatement(statement))
      return [statement.tryBlock, statement.catchClause?.block].every(
        (block) => !block || this.leaves(block, throwsOnly),
      );
    if (ts.isSwitchStatement(statement)) {
      const { clauses } = statement.caseBlock;
      const hasBreak = findAll(statement, ts.isBreakStatement, ts.isFunctionLike).length > 0;
      const last = clauses.at(-1)?.statements.at(-1);
      return clauses.some(ts.isDefaultClause) && !hasBreak && this.leaves(last, throwsOnly);
    }
    const call = callIn(statement);
    if (!call) return false;
    const callee = this.#enter(call);
    if (callee?.exits.leaves(callee.body)) return true;
    return tsutils.isTypeFlagSet(this.compiler.checker.getTypeAtLocation(call), ts.TypeFlags.Never);
  }

  /** What must have been the case if the code after a statement runs. */
  conditionsAfter(statement: ts.Node | undefined): Condition[] {
    if (!statement) return [];
    if (ts.isBlock(statement)) return statement.statements.flatMap((inner) => this.conditionsAfter(inner));
    if (ts.isIfStatement(statement)) {
      const { expression, thenStatement, elseStatement } = statement;
      if (this.leaves(thenStatement)) return [[expression, false], ...this.conditionsAfter(elseStatement)];
      if (this.leaves(elseStatement)) return [[expression, true], ...this.conditionsAfter(thenStatement)];
      // Whether code leaves inside a branch depends on more than one test.
      const inner = [thenStatement, elseStatement].flatMap((branch) => this.conditionsAfter(branch));
      return inner.length > 0 ? [[expression], ...inner.map(([test]): Condition => [test])] : [];
    }
    if (ts.isSwitchStatement(statement)) {
      const isExit = (inner: ts.Node): boolean => !ts.isBreakStatement(inner) && this.leaves(inner);
      return statement.caseBlock.clauses.some(({ statements }) => statements.some(isExit))
        ? [[statement.expression]]
        : [];
    }
    if (ts.isTryStatement(statement)) return this.leaves(statement.catchClause?.block) ? [[statement.tryBlock]] : [];
    const call = callIn(statement);
    const assertion = call && assertionOf(this.compiler, call);
    if (assertion) return [assertion];
    const callee = call && this.#enter(call);
    return callee?.exits.conditionsAfter(callee.body) ?? [];
  }

  #enter(call: ts.CallExpression): { exits: Exits; body: ts.Node } | undefined {
    const callee = calleeOf(this.compiler, call.expression);
    const body = callee.kind === "own" ? callee.code.body : undefined;
    if (!body || this.entered.includes(body) || this.entered.length >= LIMITS.throwingHelperDepth) return undefined;
    return { exits: new Exits(this.compiler, [...this.entered, body]), body };
  }
}

/** Whether every way through a statement ends in a `throw`, or in a call that never returns. */
export function alwaysThrows(compiler: Compiler, statement: ts.Node): boolean {
  return new Exits(compiler).leaves(statement, true);
}

const knownChecks = oncePerProgram<Map<ts.Node, ts.Node[]>>(() => new Map());

/** The tests that a function's body must pass if it is not to throw. */
export function checksIn(compiler: Compiler, body: ts.Node | undefined): ts.Node[] {
  if (!body) return [];
  return memo(knownChecks(compiler), body, () =>
    new Exits(compiler, [body]).conditionsAfter(body).map(([test]) => test),
  );
}

/** What must be there if the rest of an optional chain is to run: `a` and `a?.b.c` in `a?.b.c?.(rest)`. */
function optionalLinksOf(node: ts.Node): Condition[] {
  if (!ts.isOptionalChain(node)) return [];
  const earlier = optionalLinksOf(node.expression);
  return !ts.isNonNullChain(node) && node.questionDotToken ? [[node.expression, true], ...earlier] : earlier;
}

const conditionsFromEarlier = gatherFromEarlier((compiler, statement) =>
  new Exits(compiler).conditionsAfter(statement),
);

/** A `switch` evaluates its first label whatever its value is. All else in it depends on the value. */
function conditionsInClause({ parent: block }: ts.CaseOrDefaultClause, part: ts.Node): Condition[] {
  if (part === block.clauses.find(ts.isCaseClause)?.expression) return [];
  const { expression } = block.parent;
  return [[expression.kind === Kind.TrueKeyword ? block : expression]];
}

function conditionsOn(compiler: Compiler, child: ts.Node): readonly Condition[] {
  const { parent } = child;
  if (isTest(child)) return [];
  if (ts.isIfStatement(parent)) return [[parent.expression, child === parent.thenStatement]];
  if (ts.isConditionalExpression(parent)) return [[parent.condition, child === parent.whenTrue]];
  if (isShortCircuit(parent)) return [[parent.left, parent.operatorToken.kind === Kind.AmpersandAmpersandToken]];
  if (isLogicalAssignment(parent) && parent.right === child)
    return [[parent.left, parent.operatorToken.kind === Kind.AmpersandAmpersandEqualsToken]];
  if (ts.isOptionalChain(parent) && parent.expression !== child) return optionalLinksOf(parent);
  if (ts.isWhileStatement(parent)) return [[parent.expression, true]];
  if (ts.isForStatement(parent) && parent.condition && child === parent.statement) return [[parent.condition, true]];
  const earlier = conditionsFromEarlier(compiler, child);
  return ts.isCaseOrDefaultClause(parent) ? [...earlier, ...conditionsInClause(parent, child)] : earlier;
}

/** `!a`, a true `a && b` and a false `a || b` say something of their parts. */
function partsOf([written, outcome]: Condition): Condition[] {
  const test = ts.isExpression(written) ? withoutWrappers(written) : written;
  if (outcome === undefined) return [[test]];
  if (isNegation(test)) return partsOf([test.operand, !outcome]);
  const isSplit = hasOperator(test, outcome ? Kind.AmpersandAmpersandToken : Kind.BarBarToken);
  return isSplit ? [...partsOf([test.left, outcome]), ...partsOf([test.right, outcome])] : [[test, outcome]];
}

/** The conditions that every path to a node has passed, as far out as `limit` or the file. */
export function conditionsOf(compiler: Compiler, node: ts.Node, limit?: ts.Node): Condition[] {
  const conditions: Condition[] = [];
  for (let child = node; child !== limit && !ts.isSourceFile(child); child = child.parent)
    conditions.push(...conditionsOn(compiler, child).flatMap(partsOf));
  return conditions;
}
