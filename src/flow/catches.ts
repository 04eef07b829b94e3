// What becomes of an error that a read throws.
import { LIMITS } from "../limits.js";
import { calleeOf } from "../program/callees.js";
import type { Compiler } from "../program/compiler.js";
import { referencesTo } from "../program/references.js";
import { accessedKey, callOfMethod, findAll, isAccess } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { deferredCodeAround, isOnlyStartedPast } from "./callers.js";
import { alwaysThrows } from "./conditions.js";
import { LIST_METHODS } from "./list-methods.js";

/** A `catch` clause, or a function that gets a promise's error. */
interface Handler {
  /** Missing if the function is not the project's own. */
  readonly body?: ts.Node;
  readonly error?: ts.Declaration;
  /** Set for a function of the platform, such as `console.error`. */
  readonly isBuiltIn?: boolean;
}

function catchClausesAround(node: ts.Node): Handler[] {
  if (ts.isFunctionLike(node) || ts.isSourceFile(node)) return [];
  const { parent } = node;
  const clause = ts.isTryStatement(parent) && parent.tryBlock === node ? parent.catchClause : undefined;
  const own = clause ? [{ body: clause.block, error: clause.variableDeclaration }] : [];
  return [...own, ...catchClausesAround(parent)];
}

/** The handlers further down the chain of the promise that a call gives. */
function rejectionHandlersOf(compiler: Compiler, { parent }: ts.Node): Handler[] {
  const next = isAccess(parent) ? callOfMethod(parent) : undefined;
  if (!next || !isAccess(parent)) return [];
  const handler = next.arguments[["catch", "then"].indexOf(accessedKey(parent) ?? "")];
  if (!handler) return rejectionHandlersOf(compiler, next);
  const callee = calleeOf(compiler, handler);
  if (callee.kind !== "own") return [{ isBuiltIn: callee.kind === "platform" }];
  return [{ body: callee.code.body, error: callee.code.parameters[0] }];
}

/** Whether a handler that passes a test gets what a node throws, in its own function or at every call of that. */
function reachesHandler(compiler: Compiler, node: ts.Node, test: (handler: Handler) => boolean, depth = 0): boolean {
  if (catchClausesAround(node).some(test)) return true;
  const isTried = (value: ts.Expression): boolean => {
    const call = value.parent;
    if (!ts.isCallOrNewExpression(call)) return false;
    if (rejectionHandlersOf(compiler, call).some(test)) return true;
    // A list's method calls its callback at once.
    const runsAtOnce =
      call.expression === value || (isAccess(call.expression) && LIST_METHODS.has(accessedKey(call.expression)));
    return runsAtOnce && reachesHandler(compiler, call, test, depth + 1);
  };
  const code = depth < LIMITS.callersToCatch ? deferredCodeAround(node) : undefined;
  return code !== undefined && isOnlyStartedPast(compiler, code, isTried);
}

/** The reads of a variable, and of the variables that are computed from it. */
function readsDerivedFrom(compiler: Compiler, declaration: ts.Declaration): ts.Node[] {
  const variables = new Set([declaration]);
  const reads: ts.Node[] = [];
  for (const variable of variables) {
    for (const element of findAll(variable, ts.isBindingElement)) variables.add(element);
    for (const use of referencesTo(compiler, variable).uses) {
      const holder = ts.findAncestor(use, (node) => (ts.isStatement(node) ? "quit" : ts.isVariableDeclaration(node)));
      if (holder) variables.add(holder as ts.VariableDeclaration);
      else if (!ts.isVoidExpression(use.parent)) reads.push(use);
    }
  }
  return reads;
}

/** Whether every way through a statement logs, returns, stores or throws the error. */
function alwaysPassesOn(statement: ts.Node | undefined, reads: readonly ts.Node[]): boolean {
  if (!statement || ts.isSwitchStatement(statement)) return false;
  if (ts.isIfStatement(statement))
    return [statement.thenStatement, statement.elseStatement].every((branch) => alwaysPassesOn(branch, reads));
  if (!ts.isBlock(statement)) return reads.some(({ pos, end }) => pos >= statement.pos && end <= statement.end);
  const returnsWithoutIt = (inner: ts.Node): boolean =>
    findAll(inner, ts.isReturnStatement, ts.isFunctionLike).some((exit) => !alwaysPassesOn(exit, reads));
  const decisive = statement.statements.find((inner) => alwaysPassesOn(inner, reads) || returnsWithoutIt(inner));
  return alwaysPassesOn(decisive, reads);
}

/** Whether what a node throws is caught, and not thrown again. */
export function isCaught(compiler: Compiler, node: ts.Node): boolean {
  return reachesHandler(compiler, node, ({ body }) => !(body && alwaysThrows(compiler, body)));
}

/** Whether the program catches what a node throws and carries on without the error. To log it is to report a failure. */
export function isRecoveredFrom(compiler: Compiler, node: ts.Node): boolean {
  return reachesHandler(compiler, node, ({ body, error, isBuiltIn }) => {
    if (!body) return !isBuiltIn;
    return !alwaysThrows(compiler, body) && !(error && alwaysPassesOn(body, readsDerivedFrom(compiler, error)));
  });
}
