import { accessedKey, isAccess, isWritten } from "../program/syntax.js";
import type { ts } from "../typescript.js";

/** Turns rows of names into a lookup by name. */
export function byName<Role extends string>(rows: Record<Role, string>): ReadonlyMap<string | undefined, Role> {
  const entries = Object.entries(rows) as [Role, string][];
  return new Map(entries.flatMap(([role, names]) => names.split(" ").map((name) => [name, role] as const)));
}

/** The functions that list an object, by what they give. */
export const LISTERS = byName({
  entries: "Object.entries",
  keys: "Object.getOwnPropertyNames Object.keys Reflect.ownKeys",
  values: "Object.values",
});

/** What the members of an array, a Set or a Map do with it. */
export const LIST_METHODS = byName({
  adds: "add push set unshift",
  changes: "clear copyWithin delete splice",
  copies: "values",
  counts: "length size",
  fills: "fill",
  filters: "filter",
  finds: "find findLast",
  flattens: "flatMap",
  maps: "map",
  picks: "at",
  rearranges: "concat reverse sort toReversed toSorted",
  reduces: "reduce reduceRight",
  removes: "pop shift",
  searches: "get has includes indexOf lastIndexOf",
  shows: "join toString",
  slices: "slice",
  tests: "every findIndex findLastIndex some",
  visits: "forEach",
});

export type ListAction = NonNullable<ReturnType<typeof LIST_METHODS.get>>;

/** What hands each item to a callback, gives a list of the same items, or gives one item. */
export const VISITS_ITEMS = new Set<ListAction | undefined>([
  "filters",
  "finds",
  "flattens",
  "maps",
  "tests",
  "visits",
]);
export const KEEPS_ITEMS = new Set<ListAction | undefined>(["copies", "filters", "rearranges", "slices"]);
export const GIVES_ITEM = new Set<ListAction | undefined>(["finds", "picks", "removes"]);

const CHANGES_ITEMS = new Set<ListAction | undefined>(["changes", "fills", "removes"]);

/** Whether code replaces or takes out some of what an expression's list or object holds. */
export function isChangedInPlace(holder: ts.Node): boolean {
  const { parent } = holder;
  if (!isAccess(parent) || parent.expression !== holder) return false;
  return isWritten(parent) || CHANGES_ITEMS.has(LIST_METHODS.get(accessedKey(parent)));
}
