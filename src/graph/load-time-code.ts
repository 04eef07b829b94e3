// The reads and calls that a file, a function or a class's instance is sure to evaluate whenever it runs.
import { LIMITS } from "../limits.js";
import { oncePer } from "../memo.js";
import { isInstanceField } from "../program/compiler.js";
import { isErased, isVariableUse } from "../program/references.js";
import { findAll, hasOperator, isAssignedTo, isLogicalAssignment, isShortCircuit, isTest } from "../program/syntax.js";
import { LAZY_CALLS } from "../toolchains/table/options.js";
import { ts } from "../typescript.js";

const Kind = ts.SyntaxKind;

/** Code that runs as a whole: a file's top level, a function, or a class's fields when an instance is made. */
export type Body = ts.ClassLikeDeclaration | ts.FunctionLikeDeclaration | ts.SourceFile;

export type LoadTimeCall = ts.CallExpression | ts.Decorator | ts.NewExpression;

interface Code {
  readonly reads: readonly ts.Identifier[];
  readonly calls: readonly LoadTimeCall[];
  readonly classes: readonly ts.ClassDeclaration[];
}

function isExit(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || ts.isAwaitExpression(node) || node.kind === Kind.AwaitKeyword;
}

/** The position after which the code of a body may be skipped or deferred. */
export const firstExitOf = oncePer((body: Body): number => {
  if (ts.isSourceFile(body) && !body.text.includes("await")) return Infinity;
  return findAll(body, isExit, ts.isFunctionLike).reduce((first, { end }) => Math.min(first, end), Infinity);
});

export function hasTopLevelAwait(file: ts.SourceFile): boolean {
  return firstExitOf(file) < Infinity;
}

function isLazyCall(call: ts.Node): boolean {
  return ts.isCallExpression(call) && ts.isIdentifier(call.expression) && LAZY_CALLS.includes(call.expression.text);
}

/** Whether a child node may be skipped or deferred, or its error caught, when its parent runs. */
function maySkip(child: ts.Node, parent: ts.Node): boolean {
  switch (parent.kind) {
    case Kind.IfStatement:
    case Kind.ConditionalExpression:
    case Kind.WhileStatement:
      return !isTest(child);
    case Kind.ForStatement:
      return !isTest(child) && child !== (parent as ts.ForStatement).initializer;
    case Kind.ForInStatement:
    case Kind.ForOfStatement:
    case Kind.SwitchStatement:
      return child !== (parent as ts.SwitchStatement).expression;
    case Kind.DoStatement:
    case Kind.LabeledStatement:
      return true;
    case Kind.TryStatement:
      return (
        (parent as ts.TryStatement).catchClause !== undefined && child !== (parent as ts.TryStatement).finallyBlock
      );
    case Kind.Parameter:
      return !ts.isDecorator(child);
    case Kind.BindingElement:
      return child === (parent as ts.BindingElement).initializer;
    case Kind.ShorthandPropertyAssignment:
      return child !== (parent as ts.ShorthandPropertyAssignment).name;
    case Kind.PropertyDeclaration:
      return isInstanceField(parent) && child === parent.initializer;
    case Kind.CallExpression:
      return child !== (parent as ts.CallExpression).expression && (ts.isOptionalChain(parent) || isLazyCall(parent));
    case Kind.ElementAccessExpression:
      return ts.isOptionalChain(parent) && child !== parent.expression;
    case Kind.BinaryExpression:
      return child === (parent as ts.BinaryExpression).right && maySkipRightOf(parent);
    default:
      return child === (parent as ts.FunctionLikeDeclaration).body && ts.isFunctionLike(parent);
  }
}

function maySkipRightOf(operation: ts.Node): boolean {
  const isDefaultInPattern = hasOperator(operation, Kind.EqualsToken) && isAssignedTo(operation);
  return isShortCircuit(operation) || isDefaultInPattern || isLogicalAssignment(operation);
}

function partsOf(body: Body): readonly ts.Node[] {
  if (ts.isSourceFile(body)) return body.statements;
  if (ts.isClassLike(body)) return body.members.filter(isInstanceField).flatMap(({ initializer }) => initializer ?? []);
  return body.body && !body.asteriskToken ? [body.body] : [];
}

/** An import or an export list links names, and a function's declaration only makes it. */
function isInert(node: ts.Node): boolean {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isFunctionDeclaration(node);
}

function branchesOf(node: ts.Node): [ts.Node, ts.Node] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  return ts.isIfStatement(node) && node.elseStatement ? [node.thenStatement, node.elseStatement] : undefined;
}

/** The reads in one branch of a member of something that the other branch reads a member of too. */
function readsInBoth(branches: readonly ts.Node[], exit: number, depth: number): ts.Identifier[] {
  const readsMember = (name: ts.Identifier): boolean =>
    ts.isPropertyAccessExpression(name.parent) && !name.parent.questionDotToken;
  const [first = [], second = []] = branches.map((branch) => codeIn([branch], exit, depth).reads.filter(readsMember));
  return first.filter(({ text }) => second.some((other) => other.text === text));
}

function codeIn(parts: readonly ts.Node[], exit: number, depth = 0): Code {
  const reads: ts.Identifier[] = [];
  const calls: LoadTimeCall[] = [];
  const classes: ts.ClassDeclaration[] = [];
  // Not recursive: generated code can nest deeper than the stack.
  const pending = [...parts];
  const visit = (child: ts.Node): void => {
    if (!maySkip(child, child.parent)) pending.push(child);
  };
  for (const node of pending) {
    if (ts.isIdentifier(node)) {
      if (node.end <= exit && isVariableUse(node)) reads.push(node);
    } else if (isErased(node)) {
      if (ts.isPropertyDeclaration(node)) pending.push(...(ts.getDecorators(node) ?? []));
    } else if (!isInert(node)) ts.forEachChild(node, visit);
    if (node.end > exit) continue;
    const branches = depth < LIMITS.branchDepth ? branchesOf(node) : undefined;
    if (branches) reads.push(...readsInBoth(branches, exit, depth + 1));
    if (ts.isClassDeclaration(node)) classes.push(node);
    else if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isDecorator(node)) calls.push(node);
  }
  return { reads, calls, classes };
}

export const loadTimeCodeOf = oncePer((body: Body): Code =>
  // What follows a top-level `await` is deferred, but still runs before the module's importers.
  codeIn(partsOf(body), ts.isSourceFile(body) ? Infinity : firstExitOf(body)),
);
