import type { DeclaredEnum } from "../../declared/enums.js";
import type { Place } from "../../flow/places.js";
import { declarationsOfExpression, parametersOf } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { onlyResultOf, withoutWrappers } from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import type { Listing } from "./listing.js";

/** What a type says that a value is: one of an enum's values, one of its names, or some string. */
type Claim = "member" | "name" | "string";

function partsOf({ checker }: Compiler, node: ts.Node): readonly ts.Type[] {
  return tsutils.unionConstituents(checker.getTypeAtLocation(node));
}

function bareType(node: ts.TypeNode): ts.TypeNode {
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
  return isReadonly || ts.isParenthesizedTypeNode(node) ? bareType(node.type) : node;
}

function claimOf(compiler: Compiler, written: ts.TypeNode | undefined): Claim | undefined {
  const node = written && bareType(written);
  if (!node) return undefined;
  // A generic helper's `keyof T` and `T[keyof T]` mean the same as they would for the enum.
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) return "name";
  if (ts.isIndexedAccessTypeNode(node) && ts.isTypeOperatorNode(node.indexType)) return "member";
  const areAll = (flags: ts.TypeFlags): boolean => partsOf(compiler, node).every((part) => part.flags & flags);
  if (areAll(ts.TypeFlags.EnumLike | ts.TypeFlags.NumberLike)) return "member";
  if (areAll(ts.TypeFlags.StringLiteral)) return "name";
  return areAll(ts.TypeFlags.String) ? "string" : undefined;
}

/** `Item` in `Item[]`, `Array<Item>` and `[Item, ...Item[]]`; with a position, the item there in a tuple. */
function itemTypeOf(written: ts.TypeNode | undefined, position = 0): ts.TypeNode | undefined {
  const node = written && bareType(written);
  if (!node || ts.isArrayTypeNode(node)) return node?.elementType;
  if (ts.isTupleTypeNode(node)) return node.elements[position];
  return ts.isTypeReferenceNode(node) ? node.typeArguments?.[0] : undefined;
}

/** Whether a cast says that a listing holds only names or only members. */
export function isCastUntrue({ compiler, kind }: Listing, cast: ts.TypeNode): boolean {
  const item = itemTypeOf(cast);
  const key = kind === "entries" ? itemTypeOf(item, 0) : kind === "keys" ? item : undefined;
  const value = kind === "entries" ? itemTypeOf(item, 1) : kind === "values" ? item : undefined;
  return (claimOf(compiler, key) ?? "string") !== "string" || claimOf(compiler, value) !== undefined;
}

/** Whether two expressions read the same variable or field. */
export function isSameReference(compiler: Compiler, one: ts.Expression, other: ts.Expression): boolean {
  const [declaration] = declarationsOfExpression(compiler, one);
  return declaration !== undefined && declarationsOfExpression(compiler, other).includes(declaration);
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

/** What a helper's parameter is given at the call that the list came through. */
function givenFor(compiler: Compiler, argument: ts.Expression, { frames }: Place): ts.Expression {
  const { code, call } = frames.at(-1) ?? {};
  if (!call || !ts.isCallExpression(call)) return argument;
  const [declaration] = declarationsOfExpression(compiler, argument);
  const position = parametersOf(code as ts.FunctionLikeDeclaration).findIndex((one) => one === declaration);
  return call.arguments[position] ?? argument;
}

/** Whether a search is used as a type guard, such as `input is Align`, that would also accept a reverse mapping. */
export function guardsWrongly({ compiler, kind }: Listing, search: ts.CallExpression, list: Place): boolean {
  const [argument] = search.arguments;
  if (!argument || kind === "entries") return false;
  if (claimOf(compiler, predicateRestingOn(search, argument)) !== (kind === "keys" ? "name" : "member")) return false;
  const { Any, String: StringFlag, Unknown } = ts.TypeFlags;
  const given = withoutWrappers(givenFor(compiler, argument, list));
  return partsOf(compiler, given).some(({ flags }) => flags & (Any | StringFlag | Unknown));
}

/** Whether a type is an enum's own. */
export function namesEnum(compiler: Compiler, node: ts.TypeNode, { declarations }: DeclaredEnum): boolean {
  return partsOf(compiler, node).every((part) => {
    const declaration = part.getSymbol()?.valueDeclaration;
    return declarations.some((own) => own === declaration || own === declaration?.parent);
  });
}
