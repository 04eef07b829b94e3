// The code of the project that a call is sure to run.
import { isCaught } from "../../flow/catches.js";
import { LIST_METHODS, type ListAction } from "../../flow/list-methods.js";
import { isDecorated } from "../../graph/decorator-metadata.js";
import { type Body, type LoadTimeCall, loadTimeCodeOf } from "../../graph/load-time-code.js";
import {
  calleeOf,
  declarationsOfExpression,
  isInlineFunction,
  mentionsOf,
  parametersOf,
} from "../../program/callees.js";
import { type Compiler, hasModifier } from "../../program/compiler.js";
import { occurrencesOf, readsOfLocal } from "../../program/references.js";
import {
  accessedKey,
  isAccess,
  isAssignedTo,
  isConstant,
  onlyResultOf,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";

const VISITS_FIRST_ITEM = new Set<ListAction | undefined>(["filters", "finds", "flattens", "maps", "tests", "visits"]);

function functionOf(compiler: Compiler, expression: ts.Expression | undefined): ts.FunctionLikeDeclaration[] {
  const callee = expression && calleeOf(compiler, expression);
  return callee?.kind === "own" ? [callee.code] : [];
}

function callsSuper(constructor: ts.ConstructorDeclaration): boolean {
  return loadTimeCodeOf(constructor).calls.some(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}

/** A class's fields and constructor, and those of the classes that it extends. */
function constructorsOf(compiler: Compiler, expression: ts.Expression, found: readonly Body[] = []): readonly Body[] {
  const declaration = declarationsOfExpression(compiler, expression).find(ts.isClassLike);
  if (!declaration || found.includes(declaration)) return found;
  const constructors = declaration.members.filter(ts.isConstructorDeclaration).filter(({ body }) => body);
  const base = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  // A derived class's fields are initialized only after `super` has been called.
  if (base && !constructors.every(callsSuper)) return [...found, ...constructors];
  const all = [...found, declaration, ...constructors];
  return base ? constructorsOf(compiler, base.expression, all) : all;
}

/** The list on which a method is called that visits its first item. */
export function listVisitedBy(called: ts.Expression): ts.Expression | undefined {
  const visits = ts.isPropertyAccessExpression(called) && VISITS_FIRST_ITEM.has(LIST_METHODS.get(called.name.text));
  return visits ? withoutWrappers(called.expression) : undefined;
}

/** The constant that a name stands for. */
function constantNamedBy(compiler: Compiler, list: ts.Expression): ts.VariableDeclaration | undefined {
  const declaration = ts.isIdentifier(list)
    ? declarationsOfExpression(compiler, list).find(ts.isVariableDeclaration)
    : undefined;
  return declaration && isConstant(declaration) ? declaration : undefined;
}

/** Whether a list is written out with an item, in place or as a constant. */
function startsWithItem(compiler: Compiler, list: ts.Expression): boolean {
  const written = withoutWrappers(constantNamedBy(compiler, list)?.initializer ?? list);
  const isItem = (item: ts.Node): boolean => !ts.isSpreadElement(item) && !ts.isOmittedExpression(item);
  return ts.isArrayLiteralExpression(written) && written.elements.some(isItem);
}

const REMOVES_ITEMS = ["pop", "shift", "splice"];

/** Whether code removes items from a constant's list, or passes the list to code that may. */
function mayBeEmptied(compiler: Compiler, list: ts.Expression): boolean {
  const constant = constantNamedBy(compiler, list);
  return (constant ? mentionsOf(compiler, constant) : []).some((mention) => {
    const { parent } = withWrappers(mention);
    if (isAccess(parent)) return isAssignedTo(parent) || REMOVES_ITEMS.includes(accessedKey(parent) ?? "");
    return ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isVariableDeclaration(parent);
  });
}

/** The functions written among a call's arguments that the callee calls at once. */
function callbacksRunBy(compiler: Compiler, code: ts.FunctionLikeDeclaration, call: ts.CallExpression): Body[] {
  if (call.arguments.some(ts.isSpreadElement)) return [];
  return parametersOf(code).flatMap(({ name, dotDotDotToken }, position) => {
    const argument = call.arguments[position];
    const callback = argument && withoutWrappers(argument);
    if (!callback || !isInlineFunction(callback) || !ts.isIdentifier(name) || dotDotDotToken) return [];
    const reads: readonly ts.Node[] = readsOfLocal(compiler, name);
    const isCalled = loadTimeCodeOf(code).calls.some(({ expression }) => reads.includes(expression));
    return isCalled && !reads.some(isAssignedTo) ? [callback] : [];
  });
}

/** What a call runs according to the types. `isSureToRun` has the last word. */
export function calleesOf(compiler: Compiler, call: LoadTimeCall): readonly Body[] {
  const called = withoutWrappers(call.expression);
  if (ts.isNewExpression(call)) return constructorsOf(compiler, called);
  if (ts.isDecorator(call)) {
    if (!ts.isCallExpression(called)) return functionOf(compiler, called);
    return functionOf(compiler, called.expression).flatMap((factory) => functionOf(compiler, onlyResultOf(factory)));
  }
  const list = listVisitedBy(called);
  if (list && startsWithItem(compiler, list)) return functionOf(compiler, call.arguments[0]);
  return functionOf(compiler, called).flatMap((code) => [code, ...callbacksRunBy(compiler, code, call)]);
}

function mayBeAnotherMethod(compiler: Compiler, called: ts.PropertyAccessExpression): boolean {
  const [code] = functionOf(compiler, called);
  const member = code && isInlineFunction(code) ? withWrappers(code).parent : code;
  if (!member || !(ts.isClassElement(member) || ts.isObjectLiteralElement(member))) return false;
  const namesakes = occurrencesOf(compiler, called.name.text).map(({ parent }) => parent);
  if (namesakes.some((one) => ts.isPropertyAccessExpression(one) && isAssignedTo(one))) return true;
  const receivers: readonly ts.Node[] = declarationsOfExpression(compiler, called.expression);
  // The compiler takes objects of one shape for the first of them, so only a call on the object's own name is sure.
  if (ts.isObjectLiteralExpression(member.parent)) return !receivers.includes(withWrappers(member.parent).parent);
  const isOnOwnClass = hasModifier(member, ts.SyntaxKind.StaticKeyword) && receivers.includes(member.parent);
  const isMethod = (one: ts.Node): boolean => ts.isClassElement(one) || ts.isObjectLiteralElement(one);
  return !isOnOwnClass && namesakes.filter(isMethod).length > 1;
}

/** Whether a call passes a promise to code that may handle its rejection. */
function handsOnPromise(call: LoadTimeCall, callee: Body): boolean {
  const { parent } = withWrappers(call);
  const isLeftAlone = ts.isAwaitExpression(parent) || ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
  return hasModifier(callee, ts.SyntaxKind.AsyncKeyword) && !isLeftAlone;
}

function mayBeReplaced(compiler: Compiler, callee: Body): boolean {
  if (ts.isFunctionDeclaration(callee)) return mentionsOf(compiler, callee).some(isAssignedTo);
  const member = isInlineFunction(callee) ? withWrappers(callee).parent : callee;
  return ts.isClassElement(member) && isDecorated(member);
}

/** Whether nothing else may run in a callee's place, and nothing catches what it throws. This searches the project. */
export function isSureToRun(compiler: Compiler, call: LoadTimeCall, callee: Body): boolean {
  const called = withoutWrappers(call.expression);
  if (ts.isOptionalChain(call) || !calleesOf(compiler, call).includes(callee)) return false;
  if (handsOnPromise(call, callee) || isCaught(compiler, call) || mayBeReplaced(compiler, callee)) return false;
  const list = listVisitedBy(called);
  if (list && mayBeEmptied(compiler, list)) return false;
  return !ts.isPropertyAccessExpression(called) || !mayBeAnotherMethod(compiler, called);
}
