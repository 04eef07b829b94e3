import { enumOfDeclaration } from "../../declared/enums.js";
import { conditionsOf } from "../../flow/conditions.js";
import { isChangedInPlace, LIST_METHODS } from "../../flow/list-methods.js";
import type { CallContext } from "../../flow/places.js";
import { LIMITS } from "../../limits.js";
import { memo, oncePer } from "../../memo.js";
import { builtInName, calleeOf, declarationsOfExpression, parametersOf } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { referencesTo } from "../../program/references.js";
import {
  accessedKey,
  equalityOf,
  expressionOfName,
  findAll,
  hasOperator,
  isAccess,
  isAssignedTo,
  isConstant,
  keyText,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ARITHMETIC, COMPARISONS } from "../../reader/arithmetic.js";
import { ts, tsutils } from "../../typescript.js";
import { PURE_FUNCTIONS, PURE_METHODS } from "./built-ins.js";
import { emittedObjectOf } from "./entries.js";

const Kind = ts.SyntaxKind;

export const UNKNOWN = Symbol("unknown");

/** Ends an evaluation. It is made once, since a stack trace costs more than all the rest. */
const NOT_CONSTANT = new Error("not constant");

/** What is known where an expression stands. */
export interface ListingScope {
  readonly compiler: Compiler;
  /** The calls that led here, which give the parameters their values. */
  readonly frames: readonly CallContext[];
  /** The values of declarations and expressions, such as a loop's variable in one turn. */
  readonly bindings: ReadonlyMap<ts.Node, unknown>;
  /** The key and the value of the entry whose turn it is. */
  readonly entry?: readonly unknown[];
  /** Shared by all evaluations for one listing. Once it is spent, everything is unknown. */
  readonly budget: { steps: number; depth: number };
}

export function operatorOf({ operatorToken }: ts.BinaryExpression): (typeof ARITHMETIC)[string] {
  const operator = ts.tokenToString(operatorToken.kind) ?? "";
  return COMPARISONS[operator] ?? ARITHMETIC[operator];
}

const KEYWORDS = new Map<ts.SyntaxKind, unknown>([
  [Kind.TrueKeyword, true],
  [Kind.FalseKeyword, false],
  [Kind.NullKeyword, null],
]);

function known(value: unknown): unknown {
  if (value === UNKNOWN) throw NOT_CONSTANT;
  return value;
}

function attempt(compute: () => unknown): unknown {
  try {
    return compute();
  } catch {
    // Either it is not constant, or the program would throw here too.
    return UNKNOWN;
  }
}

export function bindPattern(scope: ListingScope, nodes: readonly ts.Node[], values: readonly unknown[]): ListingScope {
  const added = nodes.map((node, index) => [node, values[index]] as const);
  return { ...scope, bindings: new Map([...scope.bindings, ...added]) };
}

/** The expression that gives a variable or a parameter its value, and the scope of that expression. */
export function sourceOf(
  scope: ListingScope,
  declaration: ts.Node,
): [ListingScope, ts.Expression | undefined] | undefined {
  if (ts.isVariableDeclaration(declaration)) return declaration.initializer && [scope, declaration.initializer];
  if (!ts.isParameter(declaration) || declaration.dotDotDotToken) return undefined;
  const depth = scope.frames.findLastIndex(({ code }) => code === declaration.parent);
  const call = scope.frames[depth]?.call;
  if (!call || !ts.isCallExpression(call) || call.arguments.some(ts.isSpreadElement)) return undefined;
  const argument = call.arguments[parametersOf(declaration.parent as ts.FunctionLikeDeclaration).indexOf(declaration)];
  return argument ? [{ ...scope, frames: scope.frames.slice(0, depth) }, argument] : [scope, declaration.initializer];
}

/** Whether an expression is computed from an enum's object, or from something that is bound. */
export function dependsOnEnum(scope: ListingScope, expression: ts.Node, seen = new Set<ts.Node>()): boolean {
  const depends = (declaration: ts.Node): boolean => {
    if (ts.isEnumDeclaration(declaration) || scope.bindings.has(declaration)) return true;
    if (seen.has(declaration)) return false;
    seen.add(declaration);
    if (ts.isBindingElement(declaration)) return depends(declaration.parent.parent);
    const [outer = scope, source = (declaration as ts.PropertyDeclaration).initializer] =
      sourceOf(scope, declaration) ?? [];
    return source !== undefined && dependsOnEnum(outer, source, seen);
  };
  const declarationsOf = (node: ts.Node): readonly ts.Node[] =>
    declarationsOfExpression(scope.compiler, node as ts.Expression);
  const isMember = (node: ts.Node): boolean => declarationsOf(node).some(ts.isEnumMember);
  return findAll(expression, ts.isIdentifier, isMember).some((name) => declarationsOf(name).some(depends));
}

function isReassigned(compiler: Compiler, declaration: ts.Declaration): boolean {
  if (ts.isVariableDeclaration(declaration)) return !isConstant(declaration);
  return referencesTo(compiler, declaration).uses.some(isAssignedTo);
}

/** Whether code only reads single properties of a variable's list or object, so that it stays as written. */
function isOnlyLookedUp(compiler: Compiler, declaration: ts.Declaration): boolean {
  const isLookup = (name: ts.Node): boolean => {
    const holder = withWrappers(expressionOfName(name));
    const { parent } = holder;
    if (!isAccess(parent) || parent.expression !== holder) return ts.isForOfStatement(parent);
    return !isChangedInPlace(holder) && LIST_METHODS.get(accessedKey(parent)) !== "adds";
  };
  return referencesTo(compiler, declaration).uses.every(isLookup);
}

/** An object literal whose keys are all known. Its values need not be. */
function tableOf(scope: ListingScope, { properties }: ts.ObjectLiteralExpression): unknown {
  const entries = properties.map((property) => {
    const { name } = property;
    const key = name && (ts.isComputedPropertyName(name) ? valueOf(scope, name.expression) : keyText(name));
    const value = ts.isPropertyAssignment(property) ? evaluateInListing(scope, property.initializer) : UNKNOWN;
    // A list in it may be there to be filled, and a method may write to `this`.
    return [known(ts.isFunctionLike(property) ? UNKNOWN : (key ?? UNKNOWN)), Array.isArray(value) ? UNKNOWN : value];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : UNKNOWN;
}

const knownTables = oncePer<ListingScope["budget"], Map<ts.Node, unknown>>(() => new Map());

function valueOfDeclaration(scope: ListingScope, declaration: ts.Declaration): unknown {
  if (scope.bindings.has(declaration)) return scope.bindings.get(declaration);
  const declared = ts.isEnumDeclaration(declaration) && enumOfDeclaration(scope.compiler, declaration);
  if (declared) return emittedObjectOf(declared);
  if (ts.isBindingElement(declaration) && !declaration.dotDotDotToken && !declaration.initializer) {
    const { parent: pattern, propertyName, name } = declaration;
    const key = ts.isArrayBindingPattern(pattern)
      ? pattern.elements.indexOf(declaration)
      : keyText(propertyName ?? name);
    return propertyOf(known(valueOfDeclaration(scope, pattern.parent)), known(key ?? UNKNOWN));
  }
  const source = sourceOf(scope, declaration);
  if (!source || isReassigned(scope.compiler, declaration)) return UNKNOWN;
  const literal = source[1] && withoutWrappers(source[1]);
  if (literal && ts.isObjectLiteralExpression(literal)) {
    const outside = { ...scope, frames: [], bindings: new Map<ts.Node, unknown>(), entry: undefined };
    return memo(knownTables(scope.budget), literal, () =>
      isOnlyLookedUp(scope.compiler, declaration) ? attempt(() => tableOf(outside, literal)) : UNKNOWN,
    );
  }
  if (literal && ts.isArrayLiteralExpression(literal) && !isOnlyLookedUp(scope.compiler, declaration)) return UNKNOWN;
  return literal && valueOf(source[0], literal);
}

function propertyOf(owner: unknown, key: unknown): unknown {
  const value = (owner as Record<string, unknown>)[key as string];
  return typeof value === "function" ? UNKNOWN : value;
}

function valueOfOperation(scope: ListingScope, node: ts.BinaryExpression): unknown {
  const { left, right } = node;
  const equality = equalityOf(node);
  if (equality !== undefined) {
    // Whatever an entry is compared with, it equals one entry at most. All the others differ.
    const differs = (one: ts.Expression, other: ts.Expression): boolean =>
      evaluateInListing(scope, other) === UNKNOWN &&
      !!scope.entry?.includes(evaluateInListing(scope, one)) &&
      !dependsOnEnum(scope, other);
    if (scope.entry && (differs(left, right) || differs(right, left))) return !equality;
  }
  const first = valueOf(scope, left);
  if (hasOperator(node, Kind.AmpersandAmpersandToken)) return first && valueOf(scope, right);
  if (hasOperator(node, Kind.BarBarToken) && first) return first;
  if (hasOperator(node, Kind.BarBarToken)) return valueOf(scope, right);
  if (hasOperator(node, Kind.QuestionQuestionToken)) return first ?? valueOf(scope, right);
  return operatorOf(node)?.(first as number, valueOf(scope, right) as number) ?? UNKNOWN;
}

function valueOfCall(scope: ListingScope, { expression, arguments: given }: ts.CallExpression): unknown {
  const callee = withoutWrappers(expression);
  const isMethod = ts.isPropertyAccessExpression(callee) && PURE_METHODS.has(callee.name.text);
  const values = (): unknown[] => given.map((argument) => evaluateInListing(scope, argument));
  if (!isMethod) return resultOf(scope, callee, values());
  const owner = valueOf(scope, callee.expression) as Record<string, (...values: unknown[]) => unknown>;
  const [first] = given;
  const callback = first && isFunction(scope, first) && ((...item: unknown[]) => known(resultOf(scope, first, item)));
  return owner[callee.name.text]?.(...(callback ? [callback] : values().map(known))) ?? UNKNOWN;
}

function isFunction({ compiler }: ListingScope, node: ts.Expression): boolean {
  return calleeOf(compiler, node).kind === "own" || PURE_FUNCTIONS.has(builtInName(compiler, node));
}

function compute(scope: ListingScope, node: ts.Expression): unknown {
  if (scope.bindings.has(node)) return scope.bindings.get(node);
  if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((element) => valueOf(scope, element));
  if (ts.isTemplateExpression(node))
    return node.templateSpans.reduce(
      (text, span) => text + String(valueOf(scope, span.expression)) + span.literal.text,
      node.head.text,
    );
  if (ts.isTypeOfExpression(node)) return typeof valueOf(scope, node.expression);
  if (ts.isBinaryExpression(node)) return valueOfOperation(scope, node);
  if (ts.isCallExpression(node)) return valueOfCall(scope, node);
  if (ts.isConditionalExpression(node))
    return valueOf(scope, valueOf(scope, node.condition) ? node.whenTrue : node.whenFalse);
  if (ts.isElementAccessExpression(node))
    return propertyOf(valueOf(scope, node.expression), valueOf(scope, node.argumentExpression));
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = valueOf(scope, node.operand);
    if (node.operator === Kind.ExclamationToken) return !operand;
    if (node.operator === Kind.MinusToken) return -Number(operand);
    return node.operator === Kind.PlusToken ? Number(operand) : UNKNOWN;
  }
  const [declaration] = declarationsOfExpression(scope.compiler, node);
  if (ts.isPropertyAccessExpression(node) && !(declaration && ts.isEnumDeclaration(declaration)))
    return propertyOf(valueOf(scope, node.expression), node.name.text);
  if (declaration) return valueOfDeclaration(scope, declaration);
  return ts.isIdentifier(node) && node.text === "undefined" ? undefined : UNKNOWN;
}

function valueOf(scope: ListingScope, expression: ts.Expression): unknown {
  const { budget } = scope;
  if (--budget.steps < 0 || budget.depth > LIMITS.listingDepth) throw NOT_CONSTANT;
  budget.depth++;
  try {
    return known(compute(scope, withoutWrappers(expression)));
  } finally {
    budget.depth--;
  }
}

/** Folds an expression to a constant, with each enum as the object that it is at runtime. */
export function evaluateInListing(scope: ListingScope, expression: ts.Expression): unknown {
  return attempt(() => valueOf(scope, expression));
}

/** What a function gives for these arguments. */
export function resultOf(scope: ListingScope, called: ts.Expression, values: readonly unknown[]): unknown {
  const callee = calleeOf(scope.compiler, called);
  if (callee.kind !== "own") {
    const pure = PURE_FUNCTIONS.get(builtInName(scope.compiler, called));
    return pure ? attempt(() => pure(...(values.map(known) as never[]))) : UNKNOWN;
  }
  const { code } = callee;
  const parameters = parametersOf(code);
  const isPlain = (parameter: ts.ParameterDeclaration): boolean =>
    !parameter.initializer && !parameter.dotDotDotToken && !isReassigned(scope.compiler, parameter);
  if (!code.body || !parameters.every(isPlain)) return UNKNOWN;
  const inside = bindPattern(scope, parameters, values);
  if (!ts.isBlock(code.body)) return evaluateInListing(inside, code.body);
  const exit = jumpsIn(code).find((jump) => conditionsHold(inside, jump, code) !== false);
  const isCertain = exit && ts.isReturnStatement(exit) && conditionsHold(inside, exit, code);
  return isCertain && exit.expression ? evaluateInListing(inside, exit.expression) : UNKNOWN;
}

export const jumpsIn = oncePer((code: ts.Node): readonly ts.Node[] => {
  const isJump = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
  return findAll(code, isJump, ts.isFunctionLike).sort((one, other) => one.pos - other.pos);
});

/** Whether a loop's list is chosen by an entry, and may be empty for it. */
function isBodyOfDoubtfulLoop(scope: ListingScope, node: ts.Node): boolean {
  const { parent: loop } = node;
  if (!tsutils.isForInOrOfStatement(loop) || loop.statement !== node || !dependsOnEnum(scope, loop.expression))
    return false;
  const list = evaluateInListing(scope, loop.expression);
  return list === UNKNOWN || Object.keys(list ?? {}).length === 0;
}

/** Whether the branches around a node are taken. Undefined if that is unknown. */
function conditionsHold(scope: ListingScope, node: ts.Node, code: ts.Node): boolean | undefined {
  // What throws in a `try` is skipped.
  const maySkip = (outer: ts.Node): boolean => ts.isTryStatement(outer) || isBodyOfDoubtfulLoop(scope, outer);
  let holds = ts.findAncestor(node, (outer) => outer === code || maySkip(outer)) === code ? true : undefined;
  for (const [test, outcome] of conditionsOf(scope.compiler, node, code)) {
    const value = outcome === undefined ? UNKNOWN : evaluateInListing(scope, test as ts.Expression);
    if (value === UNKNOWN) holds = undefined;
    else if (Boolean(value) !== outcome) return false;
  }
  return holds;
}

/** Whether a node runs when the code around it does. Undefined if that is unknown. */
export function runs(scope: ListingScope, node: ts.Node, code: ts.Node): boolean | undefined {
  const mayLeaveEarlier = (): boolean =>
    jumpsIn(code).some((jump) => jump.end <= node.pos && conditionsHold(scope, jump, code) !== false);
  const holds = conditionsHold(scope, node, code);
  return holds && mayLeaveEarlier() ? undefined : holds;
}
