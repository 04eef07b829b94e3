import type { Place } from "../../flow/places.js";
import { declarationsOfExpression } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { bareType, itemTypeOf, predicateRestingOn, withoutWrappers } from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import { sourceOf } from "./evaluate.js";
import { type Listing, scopeAt } from "./listing.js";

/** What a type says that a value is: one of an enum's values, one of its names, or some string. */
type Claim = "member" | "name" | "string";

function partsOf({ checker }: Compiler, node: ts.Node): readonly ts.Type[] {
  return tsutils.unionConstituents(checker.getTypeAtLocation(node));
}

export function claimOf(compiler: Compiler, written: ts.TypeNode | undefined): Claim | undefined {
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

/** Whether a cast says that a listing holds only names or only members. */
export function isCastUntrue({ compiler, kind }: Listing, cast: ts.TypeNode): boolean {
  const item = itemTypeOf(cast);
  const key = kind === "entries" ? itemTypeOf(item, 0) : kind === "keys" ? item : undefined;
  const value = kind === "entries" ? itemTypeOf(item, 1) : kind === "values" ? item : undefined;
  return (claimOf(compiler, key) ?? "string") !== "string" || claimOf(compiler, value) !== undefined;
}

/** Whether a search is used as a type guard, such as `input is Align`, that would also accept a reverse mapping. */
export function guardsWrongly(listing: Listing, search: ts.CallExpression, list: Place): boolean {
  const { compiler, kind } = listing;
  const [argument] = search.arguments;
  if (!argument || kind === "entries") return false;
  if (claimOf(compiler, predicateRestingOn(search, argument)) !== (kind === "keys" ? "name" : "member")) return false;
  const { Any, String: StringFlag, Unknown } = ts.TypeFlags;
  // In a helper, what counts is the argument of the call that the list came through.
  const [parameter] = declarationsOfExpression(compiler, argument);
  const given = (parameter && sourceOf(scopeAt(listing, list), parameter)?.[1]) ?? argument;
  return partsOf(compiler, withoutWrappers(given)).some(({ flags }) => flags & (Any | StringFlag | Unknown));
}
