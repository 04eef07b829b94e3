// The only place where a member's name counts, and only ever as a reason to stay silent.
import type { DeclaredMember } from "../../declared/enums.js";

const WORDS = {
  /** The member stands for nothing or for success, so it is meant to be falsy. */
  nothing: new Set(
    "all default disabled empty eof equal false invalid nil no noerr noerror none not nothing null off ok succeeded success undefined unknown unset unspecified zero".split(
      " ",
    ),
  ),
  /** The member stands for others, as the end of a range or as their sum, so it is meant to share their values. */
  marker: new Set(
    "all begin both count default end fallback first highest last latest lowest mask max min num start total".split(
      " ",
    ),
  ),
};

/** `HTTPNotFound` and `HTTP_NOT_FOUND` both give "http", "not" and "found". */
function wordsOf({ name }: DeclaredMember): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

export function isNamedAs(meaning: keyof typeof WORDS, member: DeclaredMember): boolean {
  return wordsOf(member).some((word) => WORDS[meaning].has(word));
}
