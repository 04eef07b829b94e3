// A position in a listing equals a member's number only by luck: for a name, where the members count up from 0.
import { Flow } from "../../flow/follow.js";
import { placeOf } from "../../flow/places.js";
import { accessedKey, isAccess, withoutWrappers } from "../../program/syntax.js";
import type { ts } from "../../typescript.js";
import { expectsMember, partsAt } from "../members/members.js";
import type { Item } from "./entries.js";
import type { Listing } from "./listing.js";

/** Whether `list.indexOf(item)` is used as a member, and is not that item's number. */
export function takesPositionForNumber(
  { compiler, declared }: Listing,
  items: readonly Item[],
  search: ts.CallExpression,
): boolean {
  const [wanted] = search.arguments;
  if (!wanted || !isAccess(search.expression) || accessedKey(search.expression) !== "indexOf") return false;
  const searchesNumber = partsAt(compiler, withoutWrappers(wanted)).others.length === 0;
  const isMisplaced = [...declared.members.values()].some(
    ({ name, value }) => items.findIndex((item) => item.value === (searchesNumber ? value : name)) !== value,
  );
  const flow = new Flow(compiler, ({ node }) => expectsMember(compiler, node, declared));
  return isMisplaced && flow.fromExpression(placeOf(search)).stops.length > 0;
}

/** Whether `list[member]` gives an entry of another member, or none. */
export function takesNumberForPosition(
  { compiler, declared }: Listing,
  items: readonly Item[],
  access: ts.ElementAccessExpression,
): boolean {
  const { members, others } = partsAt(compiler, withoutWrappers(access.argumentExpression));
  const own = others.length === 0 ? members.filter((member) => member.declared === declared) : [];
  return own.some(({ value }) => typeof value === "number" && !items[value]?.entry.map(String).includes(String(value)));
}
