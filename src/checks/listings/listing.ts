import type { DeclaredEnum } from "../../declared/enums.js";
import { Flow } from "../../flow/follow.js";
import { LISTERS } from "../../flow/list-methods.js";
import { movedTo, type Place, placeOf } from "../../flow/places.js";
import { LIMITS } from "../../limits.js";
import { builtInName } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { ts } from "../../typescript.js";
import type { EnumObject, ListingKind } from "./entries.js";
import { type ListingScope, runs } from "./evaluate.js";

/** What the search from one use of an enum shares. */
interface ListingSearch extends Pick<ListingScope, "budget" | "compiler"> {
  readonly declared: DeclaredEnum;
  readonly object: EnumObject;
}

/** A call or a `for…in` loop that lists an enum's object. */
export interface Listing extends ListingSearch {
  readonly kind: ListingKind;
  /** The call or the loop, with the helpers that the object went through on its way there. */
  readonly place: Place;
  /** The lists that have been followed, so that one that is pushed into itself ends the search. */
  readonly followed: Set<ts.Node>;
}

/** Where a list, an item or a count ends up. */
export type ListOutcome =
  /** It is shown, counted or used item by item as it is. */
  | "sink"
  /** It gets to code that is not followed. */
  | "escape"
  /** Code tells names from numbers, may do so, or is not spoiled by the extra entries. */
  | "safe"
  /** It may be changed in place, so that nothing is known of its other uses. */
  | "changed"
  /** The faults of code that does try to leave out the reverse entries. */
  | "dropsZero"
  | "halves"
  | "keepsNumbers"
  /** A position in it is taken for a member's number. */
  | "position";

/** Notes that a node is followed. False if it has been, or if too many have. */
export function startsToFollow({ followed }: Listing, node: ts.Node): boolean {
  return !followed.has(node) && followed.add(node).size <= LIMITS.derivedLists;
}

export function scopeAt({ compiler, budget, declared, object }: ListingSearch, { frames }: Place): ListingScope {
  return { compiler, budget, frames, bindings: new Map(declared.declarations.map((node) => [node, object])) };
}

/** Whether this enum gets to a place. A helper may choose by the kind of enum, so there the way must be certain. */
function isOnPath(search: ListingSearch, place: Place): boolean {
  const helper = place.frames.findLast(({ code }) => ts.findAncestor(place.node, (node) => node === code));
  return !helper || runs(scopeAt(search, place), place.node, helper.code) === true;
}

/** Follows a value along the branches that this enum takes. */
export function flowFrom(search: ListingSearch, start: Place): Flow {
  return new Flow(search.compiler, (place) => !isOnPath(search, place)).from(start);
}

/** Whether no code reads a value, on any branch. */
export function isUnread({ isLost, uses, returns, stops }: Flow): boolean {
  return !isLost && uses.length + returns.length + stops.length === 0;
}

export function listingKindOf(compiler: Compiler, node: ts.Node): ListingKind | undefined {
  if (ts.isForInStatement(node)) return "loop";
  return ts.isCallExpression(node) ? LISTERS.get(builtInName(compiler, node.expression)) : undefined;
}

/** Where an enum's object gets listed: at once, or in a helper that it is passed to. */
export function listingsOf(compiler: Compiler, declared: DeclaredEnum, object: EnumObject, use: ts.Node): Listing[] {
  const search = { compiler, declared, object, budget: { steps: LIMITS.listingSteps, depth: 0 } };
  const listingsIn = (flow: Flow): Listing[] =>
    flow.uses.flatMap((place) => {
      const kind = place.isDoubtful ? undefined : listingKindOf(compiler, place.node.parent);
      return kind ? [{ ...search, kind, place: movedTo(place, place.node.parent), followed: new Set<ts.Node>() }] : [];
    });
  const start = placeOf(use);
  // Most objects are never listed, and that is seen with no branch evaluated.
  return listingsIn(new Flow(compiler).fromExpression(start)).length > 0 ? listingsIn(flowFrom(search, start)) : [];
}
