import { memo } from "../memo.js";
import { calleeOf, isInlineFunction, mentionsOf, parametersOf } from "../program/callees.js";
import { type Compiler, isInstanceField } from "../program/compiler.js";
import { runTimeImportsByFile } from "../program/importers.js";
import { accessedKey, callOfMethod, isAccess, isFunctionWithBody, isNullish, isTest } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { alwaysThrows, type Condition, conditionsOf } from "./conditions.js";
import { companionsOf, decidersOf, flagsBeside } from "./deciders.js";
import { Dependence, type Missing, TELLS } from "./dependence.js";
import { Flow } from "./follow.js";
import { LIST_METHODS } from "./list-methods.js";
import { placeOf } from "./places.js";

const Kind = ts.SyntaxKind;

/** The code that a node belongs to and that something else starts: a function, or the class of an instance's field. */
function deferredCodeAround(node: ts.Node): ts.Node | undefined {
  const code = ts.findAncestor(node.parent, (one) => isFunctionWithBody(one) || isInstanceField(one));
  return code && isInstanceField(code) ? code.parent : code;
}

/** Whether every way that a function takes from an expression to a call gets to a place that passes a test. */
function alwaysPasses(compiler: Compiler, start: ts.Node, test: (node: ts.Expression) => boolean): boolean {
  const flow = new Flow(compiler, ({ node }) => ts.isExpression(node) && test(node));
  const { stops, uses, isLost } = flow.fromExpression(placeOf(start));
  return stops.length > 0 && !isLost && uses.every(({ node }) => isTest(node));
}

/** The same for all the expressions that give some code. */
function isOnlyStartedPast(compiler: Compiler, code: ts.Node, test: (node: ts.Expression) => boolean): boolean {
  const mentions = mentionsOf(compiler, code);
  if (mentions.length === 0) return isInlineFunction(code) && alwaysPasses(compiler, code, test);
  return mentions.every((mention) => alwaysPasses(compiler, mention, test));
}

/** Whether a node is in the default value of a parameter for which every call has an argument. */
function isInUnusedDefault(compiler: Compiler, node: ts.Node, code: ts.Node): boolean {
  const isAround = ({ initializer }: ts.ParameterDeclaration): boolean =>
    ts.findAncestor(node, (one) => one === initializer) !== undefined;
  const index = isFunctionWithBody(code) ? parametersOf(code).findIndex(isAround) : -1;
  const hasArgument = (callee: ts.Expression): boolean => {
    const call = callee.parent;
    const given = ts.isCallOrNewExpression(call) && call.expression === callee ? (call.arguments ?? []) : [];
    const argument = given[index];
    return (
      given.some(ts.isSpreadElement) ||
      (argument !== undefined && (argument.kind === Kind.NullKeyword || !isNullish(argument)))
    );
  };
  return index >= 0 && isOnlyStartedPast(compiler, code, hasArgument);
}

function mayFail(dependence: Dependence, [test, outcome]: Condition): boolean {
  const { tells, known } = dependence.of(test);
  return tells > TELLS.nothing && (!known || outcome === undefined || Boolean(known.value) !== outcome);
}

/** Past this many callers of callers, a guard may stand anywhere. */
const FURTHEST_GUARD = 100;

/** Decides, for one missing thing, which reads of it are guarded. */
export class Guards {
  readonly #dependence: Dependence;
  readonly #guardedCode = new Map<ts.Node, boolean>();
  #depth = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly missing: Missing,
  ) {
    this.#dependence = new Dependence(compiler, missing);
  }

  /** Whether every path to a node has passed a condition that may fail because of the missing thing's module. */
  covers(node: ts.Node): boolean {
    const isGuardedBy = (dependence: Dependence): boolean =>
      conditionsOf(this.compiler, node).some((condition) => mayFail(dependence, condition)) ||
      this.#isChosenBy(decidersOf(this.compiler, node), dependence);
    // A read is no guard of itself, as it would seem to be in `if (!pool) pool = new Pool()`.
    const isGuarded =
      isGuardedBy(this.#dependence) &&
      (!this.#dependence.hasMet(node) || isGuardedBy(new Dependence(this.compiler, this.missing, node)));
    const code = deferredCodeAround(node) ?? node.getSourceFile();
    return isGuarded || this.#coversEveryStartOf(code) || isInUnusedDefault(this.compiler, node, code);
  }

  #isChosenBy(deciders: readonly ts.Node[], dependence = this.#dependence): boolean {
    return deciders.some((decider) => dependence.of(decider).tells === TELLS.contents);
  }

  /** Whether a function, a class or a file is only ever started under a guard. */
  #coversEveryStartOf(code: ts.Node): boolean {
    const { compiler } = this;
    const isGuarded = (value: ts.Node): boolean =>
      this.#isChosenBy(ts.isElementAccessExpression(value) ? [value.argumentExpression] : []) ||
      this.#isChosenBy(companionsOf(compiler, value)) ||
      this.covers(value);
    const findOut = (): boolean => {
      if (ts.isSourceFile(code)) return this.#coversEveryImportOf(code);
      if (isOnlyStartedPast(compiler, code, isGuarded) || this.#isChosenBy(companionsOf(compiler, code))) return true;
      if (mentionsOf(compiler, code).length === 0 && this.#isChosenBy(flagsBeside(compiler, code))) return true;
      // Code that is reached in unseen ways is still guarded if it is only made under a guard.
      const outer = ts.isClassElement(code) ? code.parent : deferredCodeAround(code);
      return this.#coversEveryStartOf(outer ?? code.getSourceFile());
    };
    if (this.#depth >= FURTHEST_GUARD) return true;
    return memo(this.#guardedCode, code, () => {
      // A call from inside itself adds no way in.
      this.#guardedCode.set(code, true);
      this.#depth++;
      const isCovered = findOut();
      this.#depth--;
      return isCovered;
    });
  }

  #coversEveryImportOf(file: ts.SourceFile): boolean {
    const imports = runTimeImportsByFile(this.compiler).get(file) ?? [];
    return imports.length > 0 && imports.every(({ parent }) => ts.isCallExpression(parent) && this.covers(parent));
  }
}

/** A `catch` clause, or a function that gets a promise's error. */
interface Handler {
  readonly body?: ts.Node;
  readonly takesError: boolean;
}

function catchClausesAround(node: ts.Node): Handler[] {
  if (ts.isFunctionLike(node) || ts.isSourceFile(node)) return [];
  const { parent } = node;
  const clause = ts.isTryStatement(parent) && parent.tryBlock === node ? parent.catchClause : undefined;
  const own = clause ? [{ body: clause.block, takesError: clause.variableDeclaration !== undefined }] : [];
  return [...own, ...catchClausesAround(parent)];
}

/** The handlers further down the chain of the promise that a call gives. */
function rejectionHandlersOf(compiler: Compiler, { parent }: ts.Node): Handler[] {
  const next = isAccess(parent) ? callOfMethod(parent) : undefined;
  if (!next || !isAccess(parent)) return [];
  const handler = next.arguments[["catch", "then"].indexOf(accessedKey(parent) ?? "")];
  if (!handler) return rejectionHandlersOf(compiler, next);
  const callee = calleeOf(compiler, handler);
  const code = callee.kind === "own" ? callee.code : undefined;
  return [{ body: code?.body, takesError: code?.parameters.length !== 0 }];
}

/** Further up than a function's own callers, a handler that takes the error most likely just reports a failure. */
const NEAR_CALLS = 1;
const FURTHEST_CALL = 4;

/** Whether what a node throws is caught, in its own function or at every call of that, and the program goes on. */
export function isCaught(compiler: Compiler, node: ts.Node, depth = 0): boolean {
  const recovers = (calls: number, { body, takesError }: Handler): boolean =>
    (calls <= NEAR_CALLS || !takesError) && !(body && alwaysThrows(compiler, body));
  if (catchClausesAround(node).some((handler) => recovers(depth, handler))) return true;
  const isTried = (value: ts.Expression): boolean => {
    const call = value.parent;
    if (!ts.isCallOrNewExpression(call)) return false;
    if (rejectionHandlersOf(compiler, call).some((handler) => recovers(depth + 1, handler))) return true;
    // A list's method calls its callback at once.
    const runsAtOnce =
      call.expression === value || (isAccess(call.expression) && LIST_METHODS.has(accessedKey(call.expression)));
    return runsAtOnce && isCaught(compiler, call, depth + 1);
  };
  const code = depth < FURTHEST_CALL ? deferredCodeAround(node) : undefined;
  return code !== undefined && isOnlyStartedPast(compiler, code, isTried);
}
