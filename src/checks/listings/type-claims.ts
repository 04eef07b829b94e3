import type { DeclaredEnum } from "../../declared/enums.js";
import type { Compiler } from "../../program/compiler.js";
import { withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";

/** What a type says that a value is: one of an enum's values, one of its names, or some string. */
export type Claim = "member" | "name" | "string";

function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

function bareType(node: ts.TypeNode): ts.TypeNode {
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
  return isReadonly || ts.isParenthesizedTypeNode(node) ? bareType(node.type) : node;
}

export function claimOf({ checker }: Compiler, written: ts.TypeNode): Claim | undefined {
  const node = bareType(written);
  // A generic helper's `keyof T` and `T[keyof T]` mean the same as they would for the enum.
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return "name";
  if (ts.isIndexedAccessTypeNode(node) && ts.isTypeOperatorNode(node.indexType)) return "member";
  const parts = partsOf(checker.getTypeAtLocation(node));
  const areAll = (flags: ts.TypeFlags): boolean => parts.every((part) => (part.flags & flags) !== 0);
  if (areAll(ts.TypeFlags.EnumLike | ts.TypeFlags.NumberLike)) return "member";
  if (areAll(ts.TypeFlags.StringLiteral)) return "name";
  return areAll(ts.TypeFlags.String) ? "string" : undefined;
}

/** `Item` in `Item[]`, `Array<Item>` and `[Item, ...Item[]]`; with a position, the item there in a tuple. */
export function itemTypeOf(written: ts.TypeNode, position = 0): ts.TypeNode | undefined {
  const node = bareType(written);
  if (ts.isArrayTypeNode(node)) return node.elementType;
  if (ts.isTupleTypeNode(node)) return node.elements[position];
  return ts.isTypeReferenceNode(node) && /^(?:Readonly)?Array$/.test(node.typeName.getText())
    ? node.typeArguments?.[0]
    : undefined;
}

export function mayBeAnyString({ checker }: Compiler, expression: ts.Expression): boolean {
  const { Any, String: StringFlag, Unknown } = ts.TypeFlags;
  return partsOf(checker.getTypeAtLocation(withoutWrappers(expression))).some(
    ({ flags }) => flags & (Any | StringFlag | Unknown),
  );
}

/** Whether a type is an enum's own. */
export function namesEnum({ checker }: Compiler, node: ts.TypeNode, { declarations }: DeclaredEnum): boolean {
  return partsOf(checker.getTypeAtLocation(node)).every((part) => {
    const declaration = part.getSymbol()?.valueDeclaration;
    return declarations.some((own) => own === declaration || own === declaration?.parent);
  });
}
