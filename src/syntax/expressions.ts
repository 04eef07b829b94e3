import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";

type Wrapper =
  | TSESTree.ChainExpression
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

export function isCast(node: TSESTree.Node): boolean {
  return node.type === T.TSAsExpression || node.type === T.TSTypeAssertion;
}

function isWrapper(node: TSESTree.Node): node is Wrapper {
  return (
    isCast(node) ||
    node.type === T.TSNonNullExpression ||
    node.type === T.TSSatisfiesExpression ||
    node.type === T.ChainExpression
  );
}

/** An expression without the casts and assertions around it. */
export function unwrap(node: TSESTree.Node): TSESTree.Node {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

/** An expression with all the casts and assertions around it. */
export function outermost(node: TSESTree.Node): TSESTree.Node {
  return node.parent && isWrapper(node.parent) && node.parent.expression === node ? outermost(node.parent) : node;
}

export function literalText(node: TSESTree.Node): string | undefined {
  if (node.type === T.TemplateLiteral)
    return node.expressions.length === 0 ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
  return node.type === T.Literal && typeof node.value === "string" ? node.value : undefined;
}

/** The name in `a.name`, `a["name"]`, `{ name: … }` and the like. */
export function keyName(key: TSESTree.Node, computed = false): string | undefined {
  return !computed && (key.type === T.Identifier || key.type === T.JSXIdentifier) ? key.name : literalText(key);
}

/** `["a", "b", "c"]` for `a.b["c"]`, through any casts. */
export function spelledPath(expression: TSESTree.Node): string[] | undefined {
  const node = unwrap(expression);
  if (node.type === T.Identifier) return [node.name];
  if (node.type !== T.MemberExpression) return undefined;
  const head = spelledPath(node.object);
  const name = keyName(node.property, node.computed);
  return head && name !== undefined ? [...head, name] : undefined;
}

/** `c` for `c`, `a.b.c` and `this.c`. */
export function lastName(expression: TSESTree.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === T.MemberExpression) return keyName(node.property, node.computed);
  return node.type === T.Identifier ? node.name : undefined;
}

export function isWritten(node: TSESTree.Node): boolean {
  const target = outermost(node);
  const { parent } = target;
  switch (parent?.type) {
    case T.AssignmentExpression:
    case T.AssignmentPattern:
    case T.ForInStatement:
    case T.ForOfStatement:
      return parent.left === target;
    case T.UnaryExpression:
      return parent.operator === "delete";
    case T.Property:
      return parent.parent.type === T.ObjectPattern && parent.value === target;
    default:
      return parent?.type === T.UpdateExpression || parent?.type === T.ArrayPattern || parent?.type === T.RestElement;
  }
}

export function findVariable(
  sourceCode: TSESLint.SourceCode,
  node: TSESTree.Node,
  name: string,
): TSESLint.Scope.Variable | undefined {
  const found = sourceCode.getScope(node);
  // A Vue template is in no scope, and sees the script's top level.
  const top = found.upper ? undefined : found.childScopes.find(({ block }) => block === sourceCode.ast);
  for (let scope: TSESLint.Scope.Scope | null = top ?? found; scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

/** What a name stands for, if it is a function declaration or a constant of this file. */
export function definitionOf(sourceCode: TSESLint.SourceCode, node: TSESTree.Node): TSESTree.Node | undefined {
  const definition = node.type === T.Identifier ? findVariable(sourceCode, node, node.name)?.defs[0] : undefined;
  const declaration = definition?.node;
  if (declaration?.type === T.FunctionDeclaration && declaration.id === definition?.name) return declaration;
  const isConstant =
    declaration?.type === T.VariableDeclarator &&
    declaration.id.type === T.Identifier &&
    declaration.parent.kind === "const";
  return isConstant && declaration.init ? unwrap(declaration.init) : undefined;
}

/** Whether the compiler drops the code that a node is in: a type, or an ambient declaration. */
export function isErased(node: TSESTree.Node): boolean {
  for (let current = node.parent; current; current = current.parent) {
    if ("declare" in current && current.declare) return true;
    if (ERASED.has(current.type)) return true;
  }
  return false;
}

const ERASED = new Set([
  T.TSAbstractMethodDefinition,
  T.TSAbstractPropertyDefinition,
  T.TSClassImplements,
  T.TSInterfaceDeclaration,
  T.TSMethodSignature,
  T.TSPropertySignature,
  T.TSTypeAnnotation,
]);
