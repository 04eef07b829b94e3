import { Flow } from "../../flow/follow.js";
import { type Place, movedTo, placeOf } from "../../flow/places.js";
import { builtInName } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";

export type ListingKind = "entries" | "keys" | "loop" | "values";

/** A call or a `for…in` loop that lists an enum's object. */
export interface Listing {
  readonly kind: ListingKind;
  /** The call or the loop, with the helpers that the object went through on its way there. */
  readonly place: Place;
  /** The object as it is spelled there. */
  readonly object: string;
}

const LISTERS = new Map<string | undefined, ListingKind>([
  ["Object.entries", "entries"],
  ["Object.getOwnPropertyNames", "keys"],
  ["Object.keys", "keys"],
  ["Object.values", "values"],
  ["Reflect.ownKeys", "keys"],
]);

export function listerNamed(name: string | undefined): ListingKind | undefined {
  return LISTERS.get(name);
}

function kindOf(compiler: Compiler, { node: { parent } }: Place): ListingKind | undefined {
  if (ts.isForInStatement(parent)) return "loop";
  return ts.isCallExpression(parent) ? listerNamed(builtInName(compiler, parent.expression)) : undefined;
}

/** Where an object gets listed: at once, or in a helper that it is handed to. */
export function listingsOf(compiler: Compiler, object: ts.Node): Listing[] {
  return new Flow(compiler).fromExpression(placeOf(object)).uses.flatMap((use) => {
    const kind = use.isDoubtful ? undefined : kindOf(compiler, use);
    return kind
      ? [{ kind, place: movedTo(use, use.node.parent), object: withoutWrappers(use.node as ts.Expression).getText() }]
      : [];
  });
}

/** What all the judges of one listing need. */
export interface Inquiry {
  readonly compiler: Compiler;
  readonly listing: Listing;
  /** How many entries the object has, and how many of them map a number back to a name. */
  readonly size: { readonly all: number; readonly reverse: number };
  /** Set when a judge sees a habit that only works for numeric members. */
  numericHabit?: "halves" | "keepsNumbers";
  /** Lists that are being judged, so that one that is pushed into itself ends the search. */
  readonly judged: Set<ts.Node>;
}

/** What becomes of a list that holds both names and numbers. */
export type Fate =
  /** It is counted, shown, indexed or iterated as it is. */
  | "misused"
  /** Code tells the two kinds apart. */
  | "separated"
  /** It is searched or copied, which the extra entries do not spoil. */
  | "harmless"
  /** It gets to code that is not followed. */
  | "lost"
  /** It may be changed in place, so that nothing is known of any of its uses. */
  | "changed"
  | "unused";
