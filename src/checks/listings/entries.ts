import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import { oncePer } from "../../memo.js";

export type ListingKind = "entries" | "keys" | "loop" | "values";

export type EnumObject = Readonly<Record<string, unknown>>;

/** What one entry of an enum's object has become in a list. */
export interface Item {
  readonly value: unknown;
  readonly entry: readonly [key: string, value: unknown];
  /** Whether the entry is no member: it maps a value back to a name, or a namespace has added it. */
  readonly isExtra: boolean;
}

/** Stands in for the first computed member. No flag is this large. */
const COMPUTED = 2 ** 40;

/** The object that a compiler emits for an enum. `mappedBack` are string members that it takes for numbers. */
export function objectOf({ members }: DeclaredEnum, mappedBack: readonly DeclaredMember[] = []): EnumObject {
  const entries = [...members.values()].flatMap((member, index) => {
    const { name, value = COMPUTED + index } = member;
    const entry = [name, value] as const;
    return typeof value === "string" && !mappedBack.includes(member)
      ? [entry]
      : [entry, [String(value), name] as const];
  });
  return Object.fromEntries<unknown>(entries);
}

export const emittedObjectOf = oncePer((declared: DeclaredEnum) => objectOf(declared));

export function itemOf(kind: ListingKind, entry: Item["entry"], isExtra: boolean): Item {
  return { value: kind === "entries" ? entry : entry[kind === "values" ? 1 : 0], entry, isExtra };
}

/** Each extra entry of a list, with a member that code would have to tell it from: for a reverse entry, its own. */
export function pairsIn(items: readonly Item[]): [member: Item, extra: Item][] {
  const byName = new Map(items.map((item) => [item.entry[0], item]));
  const anyMember = items.find(({ isExtra }) => !isExtra);
  return items.flatMap((item): [Item, Item][] => {
    const [, name] = item.entry;
    const member = item.isExtra && (typeof name === "string" ? byName.get(name) : anyMember);
    return member ? [[member, item]] : [];
  });
}
