import type { Place } from "../../flow/places.js";
import { onlyResultOf, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { Inquiry } from "./listing.js";
import { type Claim, claimOf, itemTypeOf, mayBeAnyString } from "./type-claims.js";

/** Whether a claim is untrue of a listing's items, or of the first or second part of its entries. */
function isUntrue(claim: Claim | undefined, part: "keys" | "values"): boolean {
  return part === "keys" ? claim === "name" || claim === "member" : claim !== undefined;
}

/** Whether a cast says that a listing holds only names or only members. */
export function claimsOneKind({ compiler, listing: { kind } }: Inquiry, cast: ts.TypeNode): boolean {
  const item = itemTypeOf(cast);
  if (!item || kind === "loop") return false;
  if (kind !== "entries") return isUntrue(claimOf(compiler, item), kind);
  const [key, value] = [itemTypeOf(item, 0), itemTypeOf(item, 1)].map((part) => part && claimOf(compiler, part));
  return isUntrue(key, "keys") || isUntrue(value, "values");
}

/** The type that a function's predicate gives its argument, if a test of that argument is all that it rests on. */
export function predicateRestingOn(test: ts.Node, argument: ts.Expression): ts.TypeNode | undefined {
  const code = ts.findAncestor(test, ts.isFunctionLike) as ts.FunctionLikeDeclaration | undefined;
  const predicate = code?.type;
  if (!predicate || !ts.isTypePredicateNode(predicate) || onlyResultOf(code) !== test) return undefined;
  return predicate.parameterName.getText() === withoutWrappers(argument).getText() ? predicate.type : undefined;
}

/** What a helper's parameter is given at the call that the list came through. */
function givenFor(argument: ts.Expression, { frames }: Place): ts.Expression {
  const { code, call } = frames.at(-1) ?? {};
  if (!code || !call || !ts.isCallExpression(call) || !ts.isFunctionLike(code)) return argument;
  const position = code.parameters.findIndex(({ name }) => name.getText() === withoutWrappers(argument).getText());
  return call.arguments[position] ?? argument;
}

/** Whether a search is a type guard that lets the other half of the list through, as `input is Align` does a name. */
export function guardsWrongly(
  { compiler, listing: { kind } }: Inquiry,
  search: ts.CallExpression,
  list: Place,
): boolean {
  const [argument] = search.arguments;
  const claimed = argument && predicateRestingOn(search, argument);
  if (!claimed || (kind !== "keys" && kind !== "values")) return false;
  return (
    claimOf(compiler, claimed) === (kind === "keys" ? "name" : "member") &&
    mayBeAnyString(compiler, givenFor(argument, list))
  );
}
