import type { Function as FunctionNode, Node, Pattern } from "estree";

/** Holds what `export default` gives when it has no name. */
export const DEFAULT_BINDING = "*default*";

export function namesInPattern(pattern: Pattern | null, names: string[] = []): string[] {
  switch (pattern?.type) {
    case "Identifier":
      names.push(pattern.name);
      break;
    case "ObjectPattern":
      for (const part of pattern.properties) namesInPattern(part.type === "RestElement" ? part : part.value, names);
      break;
    case "ArrayPattern":
      for (const element of pattern.elements) namesInPattern(element, names);
      break;
    case "RestElement":
      namesInPattern(pattern.argument, names);
      break;
    case "AssignmentPattern":
      namesInPattern(pattern.left, names);
      break;
    default:
  }
  return names;
}

/** The declaration that a statement exports, or else the statement. */
export function unwrapExport(statement: Node): Node {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return isExport && statement.declaration ? (statement.declaration as Node) : statement;
}

/** The statements inside another that may hold a `var`. */
function nestedStatements(node: Node): readonly (Node | null | undefined)[] | undefined {
  switch (node.type) {
    case "ExportNamedDeclaration":
      return [node.declaration];
    case "BlockStatement":
      return node.body;
    case "IfStatement":
      return [node.consequent, node.alternate];
    case "ForStatement":
      return [node.init, node.body];
    case "ForInStatement":
    case "ForOfStatement":
      return [node.left, node.body];
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      return [node.body];
    case "TryStatement":
      return [node.block, node.handler?.body, node.finalizer];
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent);
    default:
      return undefined;
  }
}

/** The names that belong to a whole function body. Sloppy code lifts functions out of blocks too. */
export function varNames(body: readonly (Node | null | undefined)[], strict: boolean, names: string[] = []): string[] {
  for (const node of body) {
    if (node?.type === "VariableDeclaration") {
      if (node.kind === "var") for (const { id } of node.declarations) namesInPattern(id, names);
    } else if (node?.type === "FunctionDeclaration") {
      if (!strict) namesInPattern(node.id, names);
    } else {
      const nested = node && nestedStatements(node);
      if (nested) varNames(nested, strict, names);
    }
  }
  return names;
}

/** The names that the statements declare for their own block. */
export function blockNames(body: readonly Node[]): string[] {
  const names: string[] = [];
  for (const statement of body) {
    const node = unwrapExport(statement);
    if (node.type === "VariableDeclaration" && node.kind !== "var") {
      for (const { id } of node.declarations) namesInPattern(id, names);
    } else if (node.type === "ClassDeclaration" || node.type === "FunctionDeclaration") {
      namesInPattern(node.id, names);
    }
  }
  return names;
}

export function hasStrictDirective([first]: readonly Node[]): boolean {
  return first?.type === "ExpressionStatement" && "directive" in first && first.directive === "use strict";
}

export function statementsOf({ body }: FunctionNode): readonly Node[] {
  return body.type === "BlockStatement" ? body.body : [];
}
