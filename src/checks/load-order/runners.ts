import { isShortCircuit, isTest } from "../../flow/conditions.js";
import { oncePer } from "../../memo.js";
import { type Call, calledBy, calleeOf, declarationsOfExpression } from "../../program/callees.js";
import { type Compiler, hasModifier } from "../../program/compiler.js";
import { occurrencesOf } from "../../program/references.js";
import { findAll, hasOperator, isAssignedTo, withWrappers, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";

/** Code that runs as a whole: a file, a function, or a class's fields when an instance is made. */
export type Runner = ts.ClassLikeDeclaration | ts.SignatureDeclaration | ts.SourceFile;

function mayLeaveEarly(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || ts.isAwaitExpression(node);
}

/** The position after which code in a function or a file may be skipped or put off. */
const firstExitOf = oncePer((runner: Runner): number => {
  if (ts.isSourceFile(runner) && !runner.text.includes("await")) return Infinity;
  const exits = findAll(runner, mayLeaveEarly, ts.isFunctionLike);
  return exits.reduce((first, { end }) => Math.min(first, end), Infinity);
});

/** Whether a child may be skipped, or its failure caught, when its parent runs. */
function maySkip(child: ts.Node): boolean {
  const { parent } = child;
  if (ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || isShortCircuit(parent)) return !isTest(child);
  if (ts.isIterationStatement(parent, false))
    return child === parent.statement || (ts.isForStatement(parent) && child === parent.incrementor);
  if (ts.isTryStatement(parent)) return parent.catchClause !== undefined && child !== parent.finallyBlock;
  if (ts.isCaseBlock(parent)) return child !== parent.clauses[0];
  if (ts.isCaseOrDefaultClause(parent)) return !ts.isExpression(child);
  if (ts.isParameter(parent) || ts.isBindingElement(parent)) return child === parent.initializer;
  if (ts.isCallExpression(parent))
    return child !== parent.expression && (parent.flags & ts.NodeFlags.OptionalChain) !== 0;
  const { BarBarEqualsToken, AmpersandAmpersandEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  return (
    hasOperator(parent, BarBarEqualsToken, AmpersandAmpersandEqualsToken, QuestionQuestionEqualsToken) &&
    child === parent.right
  );
}

/** The runner that a child starts. Decorators and computed names belong to the code around their class. */
function runnerStartedAt(child: ts.Node): Runner | undefined {
  const { parent } = child;
  if (ts.isSourceFile(parent)) return parent;
  if (ts.isFunctionLike(parent)) return (parent as ts.FunctionLikeDeclaration).body === child ? parent : undefined;
  const isField =
    ts.isPropertyDeclaration(parent) &&
    parent.initializer === child &&
    !hasModifier(parent, ts.SyntaxKind.StaticKeyword);
  return isField && ts.isClassLike(parent.parent) ? parent.parent : undefined;
}

/** The code whose every run is sure to evaluate a node. */
export function runnerOf(node: ts.Node): Runner | undefined {
  for (let child = node; !ts.isSourceFile(child); child = child.parent) {
    const runner = runnerStartedAt(child);
    if (runner) {
      const isGenerator = (runner as ts.FunctionLikeDeclaration).asteriskToken !== undefined;
      return !isGenerator && node.end <= firstExitOf(runner) ? runner : undefined;
    }
    if (maySkip(child)) return undefined;
  }
  return undefined;
}

/** The calls that a runner is sure to make. They depend on its own file alone, so they outlive an edit to another. */
const callsOf = oncePer((runner: Runner): readonly ts.Node[] => {
  const isCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isDecorator(node);
  const isInnerBody = (node: ts.Node): boolean =>
    ts.isBlock(node) && node.parent !== runner && ts.isFunctionLike(node.parent);
  return findAll(runner, isCall, isInnerBody).filter((call) => runnerOf(call) === runner);
});

/** A class, its constructor, and those of the classes that it extends. */
function runnersOfClass(
  compiler: Compiler,
  expression: ts.Expression,
  found: readonly Runner[] = [],
): readonly Runner[] {
  const declaration = declarationsOfExpression(compiler, expression).find(ts.isClassLike);
  if (!declaration || found.includes(declaration)) return found;
  const all = [...found, declaration, ...declaration.members.filter(ts.isConstructorDeclaration)];
  const base = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base ? runnersOfClass(compiler, base.expression, all) : all;
}

function mayBeOverridden(compiler: Compiler, code: ts.FunctionLikeDeclaration): boolean {
  const member = ts.isClassElement(code) ? code : code.parent;
  if (!ts.isClassElement(member) || !member.name || hasModifier(member, ts.SyntaxKind.StaticKeyword)) return false;
  return occurrencesOf(compiler, member.name.getText()).filter((name) => ts.isClassElement(name.parent)).length > 1;
}

/** The compiler takes objects of one shape for the first of them, so only a call on the object's own name is sure. */
function mayBeAnotherObjects(compiler: Compiler, code: ts.FunctionLikeDeclaration, called: ts.Expression): boolean {
  const member = ts.isObjectLiteralElement(code) ? code : code.parent;
  if (!ts.isPropertyAccessExpression(called) || ts.isSourceFile(member)) return false;
  if (!ts.isObjectLiteralExpression(member.parent)) return false;
  const holder = withWrappers(member.parent).parent;
  const isReplaced = occurrencesOf(compiler, called.name.text).some(
    ({ parent }) => ts.isPropertyAccessExpression(parent) && isAssignedTo(parent),
  );
  return isReplaced || !declarationsOfExpression(compiler, called.expression).some((one) => one === holder);
}

function runnersCalledBy(compiler: Compiler, call: Call): readonly Runner[] {
  if (ts.isNewExpression(call)) return runnersOfClass(compiler, call.expression);
  const called = withoutWrappers(calledBy(call));
  // A written list has an item, so its callback runs.
  const list =
    ts.isPropertyAccessExpression(called) && /^(?:filter|flatMap|forEach|map)$/.test(called.name.text)
      ? withoutWrappers(called.expression)
      : undefined;
  const hasItems = list && ts.isArrayLiteralExpression(list) && list.elements.some((item) => !ts.isSpreadElement(item));
  const callback = hasItems && ts.isCallExpression(call) ? call.arguments[0] : undefined;
  const callee = calleeOf(compiler, callback ?? called);
  if (callee.kind !== "own" || mayBeOverridden(compiler, callee.code)) return [];
  return !callback && mayBeAnotherObjects(compiler, callee.code, called) ? [] : [callee.code];
}

/** For each function that a file's top-level code is sure to run, the first call through which it does. */
export function runnersStartedBy(compiler: Compiler, file: ts.SourceFile, before = Infinity): Map<Runner, ts.Node> {
  const started = new Map<Runner, ts.Node>();
  const calls = callsOf(file)
    .filter(({ pos }) => pos < before)
    .sort((left, right) => left.end - right.end);
  for (const origin of calls) {
    const pending = [origin];
    for (const call of pending) {
      for (const runner of runnersCalledBy(compiler, call as Call).filter((one) => !started.has(one))) {
        started.set(runner, origin);
        pending.push(...callsOf(runner));
      }
    }
  }
  return started;
}
