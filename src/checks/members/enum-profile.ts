// What an enum's values say about how it is meant to be used.
import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import { oncePer } from "../../memo.js";
import { findAll, hasOperator } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { isNamedAs } from "./member-names.js";

/** 1 and 2 are also how a plain sequence starts. */
const FEWEST_PLAIN_FLAGS = 3;

export function isSingleBit(value: number): boolean {
  return value > 0 && Number.isInteger(Math.log2(value));
}

export function numbersOf(members: Iterable<DeclaredMember>): number[] {
  return [...members].flatMap(({ value }) => (typeof value === "number" ? [value] : []));
}

/** Whether each bit of a value is also one of these flags. */
export function isMadeOf(value: number, flags: readonly number[]): boolean {
  return flags.reduce((rest, flag) => rest & ~flag, value) === 0;
}

export function isWrittenAsBits({ node: { initializer } }: DeclaredMember): boolean {
  const isBitOperation = (node: ts.Node): boolean =>
    hasOperator(node, ts.SyntaxKind.LessThanLessThanToken, ts.SyntaxKind.AsteriskAsteriskToken, ts.SyntaxKind.BarToken);
  return initializer !== undefined && findAll(initializer, isBitOperation).length > 0;
}

/** Whether the members are bits that are meant to be combined. */
export const isSetOfFlags = oncePer((declared: DeclaredEnum): boolean => {
  const members = [...declared.members.values()];
  if (members.some(isWrittenAsBits)) return true;
  const written = new Set(numbersOf(members.filter(({ node }) => node.initializer)).filter((value) => value > 0));
  const bits = [...written].filter(isSingleBit);
  const isMostlyBits = bits.length >= FEWEST_PLAIN_FLAGS && bits.length * 2 > written.size;
  const values = new Set(numbersOf(members));
  const hasGap = bits.some((bit) => bit > 1 && !values.has(bit - 1));
  return isMostlyBits && hasGap;
});

/** The member that is `0` or `""`, unless it is meant to count as false. */
export const falsyMemberOf = oncePer((declared: DeclaredEnum): DeclaredMember | undefined => {
  const falsy = [...declared.members.values()].filter(({ value }) => value === 0 || value === "");
  const isMeant = falsy.length === 0 || falsy.some((member) => isNamedAs("nothing", member)) || isSetOfFlags(declared);
  return isMeant ? undefined : falsy[0];
});
