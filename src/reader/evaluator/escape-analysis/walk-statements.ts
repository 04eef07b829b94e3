import type { Node } from "estree";
import { Closure } from "../heap/functions.js";
import { blockNames, hasStrictDirective, namesInPattern, statementsOf, varNames } from "../interpreter/declarations.js";
import { IMPLICIT_CONSTRUCTOR } from "../interpreter/functions.js";
import { exposeVariables } from "../interpreter/variables.js";
import { type FunctionSummary, LocalScope } from "./function-summary.js";
import { ANYTHING, markEscaped, Variable } from "./references.js";
import { nestedSummary, walk, walkUnused } from "./walk-expressions.js";
import { assign, bindParameters } from "./walk-places.js";

function isFixed(node: Node): boolean {
  return node.type === "FunctionDeclaration" || (node.type === "VariableDeclaration" && node.kind === "const");
}

/** A constant or a function holds just what it is given. Others start wide, which saves walking their readers twice. */
function declare(scope: LocalScope, names: readonly string[], body: readonly Node[]): LocalScope {
  if (names.length === 0) return scope;
  const { variables } = scope;
  for (const name of blockNames(body.filter(isFixed))) if (!variables.has(name)) variables.set(name, new Variable());
  for (const name of names) if (!variables.has(name)) variables.set(name, new Variable(ANYTHING));
  return scope;
}

function scopeFor(node: Node, outer: LocalScope, names: readonly string[], body: readonly Node[] = []): LocalScope {
  if (names.length === 0) return outer;
  const { summary } = outer;
  const blocks = (summary.blocks ??= new Map<Node, LocalScope>());
  const scope = blocks.get(node) ?? declare(new LocalScope(summary, outer), names, body);
  blocks.set(node, scope);
  return scope;
}

function walkAll(body: readonly Node[], scope: LocalScope): void {
  for (const node of body)
    if (node.type === "FunctionDeclaration") assign(node.id, [nestedSummary(node, scope)], scope);
  for (const node of body) walkStatement(node, scope);
}

export function walkBlock(node: Node, body: readonly Node[], outer: LocalScope): void {
  walkAll(body, outer.summary.blocks?.get(node) ?? scopeFor(node, outer, blockNames(body), body));
}

function walkStatement(node: Node | null | undefined, scope: LocalScope): void {
  switch (node?.type) {
    case undefined:
    case "EmptyStatement":
    case "DebuggerStatement":
    case "BreakStatement":
    case "ContinueStatement":
      break;
    case "FunctionDeclaration":
      nestedSummary(node, scope);
      break;
    case "ExpressionStatement":
      walk(node.expression, scope);
      break;
    case "VariableDeclaration":
      for (const { id, init } of node.declarations) if (init) assign(id, walk(init, scope), scope);
      break;
    case "ClassDeclaration":
      assign(node.id, walk(node, scope), scope);
      break;
    case "ReturnStatement":
      if (node.argument) scope.summary.return(walk(node.argument, scope));
      break;
    case "ThrowStatement":
      markEscaped(walk(node.argument, scope));
      break;
    case "BlockStatement":
      walkBlock(node, node.body, scope);
      break;
    case "IfStatement":
      walkUnused(node.test, scope);
      walkStatement(node.consequent, scope);
      walkStatement(node.alternate, scope);
      break;
    case "WhileStatement":
    case "DoWhileStatement":
      walkUnused(node.test, scope);
      walkStatement(node.body, scope);
      break;
    case "ForStatement": {
      const inner = scopeFor(node, scope, node.init ? blockNames([node.init]) : []);
      for (const part of [node.init, node.test, node.update, node.body]) walkStatement(part, inner);
      break;
    }
    case "ForInStatement":
    case "ForOfStatement": {
      const inner = scopeFor(node, scope, blockNames([node.left]));
      const subject = walk(node.right, scope);
      if (node.type === "ForOfStatement") markEscaped(subject);
      const target = node.left.type === "VariableDeclaration" ? node.left.declarations[0]?.id : node.left;
      if (target) assign(target, ANYTHING, inner);
      walkStatement(node.body, inner);
      break;
    }
    case "SwitchStatement": {
      walk(node.discriminant, scope);
      walkBlock(
        node,
        node.cases.flatMap(({ test, consequent }) => (test ? [test, ...consequent] : consequent)),
        scope,
      );
      break;
    }
    case "TryStatement":
      for (const part of [node.block, node.handler, node.finalizer]) walkStatement(part, scope);
      break;
    case "CatchClause": {
      const inner = scopeFor(node, scope, namesInPattern(node.param));
      if (node.param) assign(node.param, ANYTHING, inner);
      walkStatement(node.body, inner);
      break;
    }
    case "LabeledStatement":
      walkStatement(node.body, scope);
      break;
    case "WithStatement":
      markEscaped(walk(node.object, scope));
      exposeVariables(scope.summary.heapScope);
      walkStatement(node.body, scope);
      break;
    default:
      if (node) walk(node, scope);
  }
}

function functionScope(summary: FunctionSummary): LocalScope {
  const { node, origin, heapScope } = summary;
  const scope = new LocalScope(summary, origin instanceof LocalScope ? origin : undefined);
  const body = statementsOf(node);
  const names = varNames(body, true, blockNames(body));
  node.params.forEach((parameter, index) => {
    const variable = summary.parameters[index];
    // A plain parameter needs no second variable that would only copy the first.
    const isPlain = parameter.type === "Identifier" && !scope.variables.has(parameter.name);
    if (isPlain && variable) scope.variables.set(parameter.name, variable);
    else namesInPattern(parameter, names);
  });
  declare(scope, names, body);
  const ownName = node.type === "FunctionExpression" && origin instanceof LocalScope ? node.id?.name : undefined;
  if (ownName !== undefined && !scope.variables.has(ownName)) scope.variables.set(ownName, new Variable([summary]));
  // Sloppy code may call a function from outside its block.
  if (!heapScope.frame.strict && !hasStrictDirective(body)) {
    for (const name of varNames(body, false)) if (!scope.find(name)) scope.variables.set(name, new Variable(ANYTHING));
  }
  return scope;
}

/** Goes once through a function, ignoring the order of its statements and which of them run. */
export function walkFunction(summary: FunctionSummary): void {
  const { node, origin } = summary;
  const scope = (summary.scope ??= functionScope(summary));
  bindParameters(node.params, scope);
  if (node.body.type === "BlockStatement") walkAll(node.body.body, scope);
  else summary.return(walk(node.body, scope));
  if (!(origin instanceof Closure) || !origin.classParts) return;
  if (node === IMPLICIT_CONSTRUCTOR && origin.classParts.isDerived) markEscaped(summary.readAllArguments(summary));
  for (const { node: field } of origin.classParts.fields) if (field.value) markEscaped(walk(field.value, scope));
}
