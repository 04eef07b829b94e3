import type { DeclaredEnum, EnumValue } from "../../declared/enums.js";
import { oncePer } from "../../memo.js";

export type ListingKind = "entries" | "keys" | "loop" | "values";

/** What one entry of an enum's object has become in a list. */
export interface Item {
  readonly value: unknown;
  readonly entry: readonly [key: string, value: EnumValue];
  /** Whether the entry maps a number back to a name. */
  readonly isReverse: boolean;
}

/** Stands in for the first computed member. No flag is this large. */
const COMPUTED = 2 ** 40;

/** The object that the compiler emits for an enum. */
export const emittedObjectOf = oncePer(({ members }: DeclaredEnum): Readonly<Record<string, EnumValue>> => {
  const entries = [...members.values()].flatMap(({ name, value: constant }, index) => {
    const value = constant ?? COMPUTED + index;
    const entry = [name, value] as const;
    return typeof value === "string" ? [entry] : [entry, [String(value), name] as const];
  });
  return Object.fromEntries<EnumValue>(entries);
});

export function itemOf(kind: ListingKind, entry: Item["entry"], isReverse: boolean): Item {
  return { value: kind === "entries" ? entry : entry[kind === "values" ? 1 : 0], entry, isReverse };
}

export function itemsOf(declared: DeclaredEnum, kind: ListingKind): Item[] {
  return Object.entries(emittedObjectOf(declared)).map((entry) => itemOf(kind, entry, !declared.members.has(entry[0])));
}

/** The members that a list holds twice: once by name, and once by number. */
export function pairsIn<Kind extends Item>(items: readonly Kind[]): [forward: Kind, reverse: Kind][] {
  const byName = new Map(items.map((item) => [item.entry[0], item]));
  return items.flatMap((item): [Kind, Kind][] => {
    const forward = item.isReverse ? byName.get(String(item.entry[1])) : undefined;
    return forward ? [[forward, item]] : [];
  });
}
