import { ts, tsutils } from "../typescript.js";

const Kind = ts.SyntaxKind;

/** Marked, so that a failed test does not narrow a node to "no binary expression". */
export type Operation = ts.BinaryExpression & { readonly hasThatOperator: true };

export function hasOperator(node: ts.Node, ...operators: ts.SyntaxKind[]): node is Operation {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export const isAccess = tsutils.isAccessExpression;

export function isTypeCast(node: ts.Node): node is ts.AsExpression | ts.TypeAssertion {
  return ts.isAsExpression(node) || ts.isTypeAssertionExpression(node);
}

/** None of these changes a value. */
const WRAPPERS = new Set([
  Kind.AsExpression,
  Kind.NonNullExpression,
  Kind.ParenthesizedExpression,
  Kind.SatisfiesExpression,
  Kind.TypeAssertionExpression,
]);

function isWrapper(node: ts.Node): node is ts.Node & { readonly expression: ts.Expression } {
  return WRAPPERS.has(node.kind);
}

export function withWrappers(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? withWrappers(node.parent) : node;
}

/** The expression that a name ends: `a.name` for its last part. */
export function expressionOfName(name: ts.Node): ts.Node {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return parent;
  return ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(name) ? parent : name;
}

/** Whether an expression is given a value: by an assignment, a pattern, a loop or `++`. */
export function isAssignedTo(node: ts.Node): boolean {
  return (tsutils.getAccessKind(withWrappers(node) as ts.Expression) & tsutils.AccessKind.Write) !== 0;
}

/** Whether an expression only names a place, which is assigned or deleted. */
export function isWritten(node: ts.Node): boolean {
  return isAssignedTo(node) || ts.isDeleteExpression(withWrappers(node).parent);
}

/** The call in which a node is the method: `list.name(…)` for `list.name`. */
export function callOfMethod(access: ts.Node): ts.CallExpression | undefined {
  const callee = withWrappers(access);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee ? callee.parent : undefined;
}

export function isNegation(
  node: ts.Node,
): node is ts.PrefixUnaryExpression & { operator: ts.SyntaxKind.ExclamationToken } {
  return ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken;
}

/** True for `===` and `==`, false for their opposites. */
export function equalityOf(node: ts.Node): boolean | undefined {
  if (hasOperator(node, Kind.EqualsEqualsEqualsToken, Kind.EqualsEqualsToken)) return true;
  return hasOperator(node, Kind.ExclamationEqualsEqualsToken, Kind.ExclamationEqualsToken) ? false : undefined;
}

/** Whether an expression's value decides which code runs. */
export function isTest(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent))
    return parent.expression === node;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  return isShortCircuit(parent) && parent.left === node;
}

export function isShortCircuit(node: ts.Node): node is Operation {
  return hasOperator(node, Kind.AmpersandAmpersandToken, Kind.BarBarToken, Kind.QuestionQuestionToken);
}

export function isLogicalAssignment(node: ts.Node): node is Operation {
  return hasOperator(
    node,
    Kind.AmpersandAmpersandEqualsToken,
    Kind.BarBarEqualsToken,
    Kind.QuestionQuestionEqualsToken,
  );
}

export function otherOperand({ left, right }: ts.BinaryExpression, operand: ts.Node): ts.Expression {
  return withoutWrappers(left === operand ? right : left);
}

export type NodeTest<Found extends ts.Node> = ((node: ts.Node) => node is Found) | ((node: ts.Node) => boolean);

/** The nodes in and under a root that pass a test. `stopsAt` keeps the search out of some. */
export function findAll<Found extends ts.Node>(
  root: ts.Node,
  test: NodeTest<Found>,
  stopsAt?: (node: ts.Node) => boolean,
): Found[] {
  const found: Found[] = [];
  const pending = [root];
  for (const node of pending) {
    if (test(node)) found.push(node as Found);
    if (node === root || !stopsAt?.(node)) ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found;
}

/** The expression that a function gives, if it does nothing else. */
export function onlyResultOf({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body && withoutWrappers(body);
  const [only, ...others] = body.statements;
  return only && others.length === 0 && ts.isReturnStatement(only) && only.expression
    ? withoutWrappers(only.expression)
    : undefined;
}

/** The type that a function's predicate gives its argument, if a test of that argument is all that it rests on. */
export function predicateRestingOn(test: ts.Node, argument: ts.Expression): ts.TypeNode | undefined {
  const code = ts.findAncestor(test, ts.isFunctionLike) as ts.FunctionLikeDeclaration | undefined;
  const predicate = code?.type;
  if (!predicate || !ts.isTypePredicateNode(predicate) || onlyResultOf(code) !== test) return undefined;
  const [claimed, tested] = [predicate.parameterName, withoutWrappers(argument)];
  return ts.isIdentifier(claimed) && ts.isIdentifier(tested) && claimed.text === tested.text
    ? predicate.type
    : undefined;
}

export function variableOfLoop({
  initializer,
}: ts.ForInOrOfStatement | ts.ForStatement): ts.VariableDeclaration | undefined {
  return initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations[0] : undefined;
}

/** Whether a name is the one that a declaration or a property gives, and so no read. */
export function isDeclaredName(name: ts.Node): boolean {
  const parent = name.parent as ts.NamedDeclaration;
  return parent.name === name && !ts.isShorthandPropertyAssignment(parent) && !ts.isPropertyAccessExpression(parent);
}

export function withoutWrappers(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? withoutWrappers(node.expression) : node;
}

/** `a.b.c` as its first identifier and the names after it. */
export function splitEntity(node: ts.EntityName | ts.Expression): { head: ts.Identifier; names: string[] } | undefined {
  const entity = ts.isQualifiedName(node) ? node : withoutWrappers(node);
  if (ts.isIdentifier(entity)) return { head: entity, names: [] };
  if (!ts.isQualifiedName(entity) && !ts.isPropertyAccessExpression(entity)) return undefined;
  const [left, right] = ts.isQualifiedName(entity) ? [entity.left, entity.right] : [entity.expression, entity.name];
  const split = splitEntity(left);
  return split && { head: split.head, names: [...split.names, right.text] };
}

export function keyText(name: ts.Node): string | undefined {
  const isPlain =
    ts.isIdentifier(name) || ts.isPrivateIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name);
  return isPlain ? name.text : undefined;
}

export function accessedKey(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isIdentifier(access.argumentExpression) ? undefined : keyText(access.argumentExpression);
}

/** Whether two expressions are written alike, apart from casts, parentheses and `?.`. */
export function isSameExpression(one: ts.Expression, other: ts.Expression): boolean {
  const [left, right] = [withoutWrappers(one), withoutWrappers(other)];
  if (ts.isPropertyAccessExpression(left) && ts.isPropertyAccessExpression(right))
    return left.name.text === right.name.text && isSameExpression(left.expression, right.expression);
  return left.kind === right.kind && left.getText() === right.getText();
}

/** Whether an expression can be evaluated a second time with no effect. */
export function isRepeatable(expression: ts.Expression): boolean {
  const hasEffect = (node: ts.Node): boolean =>
    ts.isCallLikeExpression(node) ||
    ts.isBinaryExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isPrefixUnaryExpression(node);
  return findAll(expression, hasEffect).length === 0;
}

/** A type without parentheses and `readonly`. */
export function bareType(node: ts.TypeNode): ts.TypeNode {
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === Kind.ReadonlyKeyword;
  return isReadonly || ts.isParenthesizedTypeNode(node) ? bareType(node.type) : node;
}

/** `Item` in `Item[]`, `Array<Item>` and `[Item, ...Item[]]`; with a position, the item there in a tuple. */
export function itemTypeOf(written: ts.TypeNode | undefined, position = 0): ts.TypeNode | undefined {
  const node = written && bareType(written);
  if (!node || ts.isArrayTypeNode(node)) return node?.elementType;
  if (ts.isTupleTypeNode(node)) return node.elements[position];
  return ts.isTypeReferenceNode(node) ? node.typeArguments?.[0] : undefined;
}

export function isConstant(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** Whether a parameter or an element of a pattern has a value to fall back on. */
export function hasDefaultValue(node: ts.Node): boolean {
  if (ts.isParameter(node) || ts.isBindingElement(node)) return node.initializer !== undefined;
  if (ts.isShorthandPropertyAssignment(node)) return node.objectAssignmentInitializer !== undefined;
  return ts.isPropertyAssignment(node) && hasOperator(node.initializer, Kind.EqualsToken);
}

/** `undefined`, `null` or `void 0`. */
export function isNullish(node: ts.Node): boolean {
  return (
    node.kind === Kind.NullKeyword || ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === "undefined")
  );
}

/** `a` in `a.b["c"]`. None if evaluating the expression may do more than read names. */
export function headOf(expression: ts.Expression): ts.Identifier | undefined {
  const node = withoutWrappers(expression);
  if (isAccess(node)) return accessedKey(node) === undefined ? undefined : headOf(node.expression);
  return ts.isIdentifier(node) ? node : undefined;
}

/** Whether an expression makes an object or a list of its own. */
export function isNewObject(expression: ts.Expression | undefined): boolean {
  const node = expression && withoutWrappers(expression);
  return (
    !!node && (ts.isNewExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
  );
}

/** A function, a method, an accessor or a constructor, as opposed to the type of one. */
export function isFunctionWithBody(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

/** Whether a value is called, constructed or extended where it stands. */
export function isCallee(node: ts.Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) return parent.expression === value;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === value;
  return ts.isDecorator(parent) || (ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent));
}
