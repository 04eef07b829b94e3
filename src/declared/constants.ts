import { LIMITS } from "../limits.js";
import { type Compiler, isAmbient } from "../program/compiler.js";
import { symbolOfName } from "../program/references.js";
import { keyText, splitEntity, withoutWrappers } from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import type { EnumValue } from "./enums.js";
import { constantInitializer, memberSymbol, targetOf } from "./symbols.js";

/**
 * The value of an expression that has no side effect and is fixed by code. A literal type is not
 * enough: a cast or a declaration can claim one for anything.
 */
export function constantValueOf(compiler: Compiler, expression: ts.Expression, depth = 0): EnumValue | undefined {
  const node = withoutWrappers(expression);
  if (depth > LIMITS.constantDepth) return undefined;
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isPrefixUnaryExpression(node)) {
    const operand = constantValueOf(compiler, node.operand, depth + 1);
    if (typeof operand !== "number") return undefined;
    if (node.operator === ts.SyntaxKind.MinusToken) return -operand;
    return node.operator === ts.SyntaxKind.PlusToken ? operand : undefined;
  }
  const isIndexed = ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression);
  const entity = splitEntity(isIndexed ? node.expression : node);
  const head = entity && compiler.checker.getSymbolAtLocation(entity.head);
  if (!head) return undefined;
  let symbol: ts.Symbol | undefined = targetOf(compiler, head);
  for (const name of isIndexed ? [...entity.names, node.argumentExpression.text] : entity.names) {
    symbol = symbol && memberSymbol(compiler, symbol, name);
  }
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration) return undefined;
  if (ts.isEnumMember(declaration)) {
    const isTrusted = !isAmbient(declaration) || tsutils.isModifierFlagSet(declaration.parent, ts.ModifierFlags.Const);
    return isTrusted ? compiler.checker.getConstantValue(declaration) : undefined;
  }
  const initializer = isAmbient(declaration) ? undefined : constantInitializer(symbol);
  return initializer && constantValueOf(compiler, initializer, depth + 1);
}

/** The expression that is written for a constant, or for a property of a constant object. Else the given one. */
export function writtenValueOf(compiler: Compiler, expression: ts.Expression, depth = 0): ts.Expression {
  const node = withoutWrappers(expression);
  if (depth > LIMITS.constantDepth) return node;
  let written: ts.Expression | undefined;
  if (ts.isIdentifier(node)) {
    const symbol = symbolOfName(compiler, node);
    written = symbol && constantInitializer(symbol);
  } else if (ts.isPropertyAccessExpression(node)) {
    const owner = writtenValueOf(compiler, node.expression, depth + 1);
    const properties = ts.isObjectLiteralExpression(owner) ? owner.properties.filter(ts.isPropertyAssignment) : [];
    written = properties.find(({ name }) => keyText(name) === node.name.text)?.initializer;
  }
  return written ? writtenValueOf(compiler, written, depth + 1) : node;
}

/** Whether the compiler computes a regular enum's member, so that nothing in its initializer is read. */
export function isFoldedMember({ checker }: Compiler, node: ts.Node): boolean {
  const member = ts.findAncestor(node, ts.isEnumMember);
  return member !== undefined && checker.getConstantValue(member) !== undefined;
}

/** Whether a plain string may stand where an expression stands, as far as its context says. */
export function acceptsAnyString({ checker }: Compiler, node: ts.Expression): boolean {
  const { Any, String: StringFlag, Unknown } = ts.TypeFlags;
  return ((checker.getContextualType(node)?.flags ?? 0) & (Any | StringFlag | Unknown)) !== 0;
}
