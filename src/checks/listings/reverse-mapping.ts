import { type DeclaredEnum, hasProperty } from "../../declared/enums.js";
import type { EnumUse } from "../../declared/uses.js";
import { expectsUndefined } from "../../flow/undefined-tests.js";
import { memo, oncePer } from "../../memo.js";
import {
  hasOperator,
  isSameExpression,
  isShortCircuit,
  isWritten,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import { viewsOfUse } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import { mayMapStringsBack } from "../../verdict/imported-initializers.js";
import { isPatched } from "../../verdict/patches.js";
import { filesWithoutKeys, filesWithReverseEntries } from "../../verdict/reverse-entries.js";
import { showsReverseEntries } from "../../verdict/views.js";
import { holdsNamesOf } from "../members/cast-sources.js";
import { partsAt } from "../members/members.js";
import { isTakenForMember } from "../members/name-tests.js";

/** Whether some of an enum's own members are numbers, and whether some are strings. */
export const valueKindsOf = oncePer(({ members, regularDeclarations }: DeclaredEnum) => {
  const emitted = [...members.values()].filter(
    ({ node }) => regularDeclarations.length === 0 || regularDeclarations.includes(node.parent),
  );
  const strings = emitted.filter(({ value }) => typeof value === "string").length;
  return { hasNumbers: strings < emitted.length, hasStrings: strings > 0 };
});

/** Whether listing an enum's object gives its numbers as keys, beside its names. */
export function hasReverseEntries(fileContext: FileContext, use: EnumUse): boolean {
  if (!valueKindsOf(use.declared).hasNumbers) return false;
  const views = viewsOfUse(fileContext, use);
  return views
    ? filesWithReverseEntries(fileContext, views) !== undefined
    : use.declared.regularDeclarations.length > 0;
}

/** Whether an enum's object is sure to hold its string members and nothing else. */
export function holdsOnlyStrings(fileContext: FileContext, use: EnumUse): boolean {
  const { declared } = use;
  const values = [...declared.members.values()].map(({ value }) => value);
  // A filter for numbers may be meant for values such as "1".
  if (values.length === 0 || !values.every((value) => typeof value === "string" && Number.isNaN(Number(value))))
    return false;
  const views = viewsOfUse(fileContext, use);
  if (views) return filesWithoutKeys(fileContext, views, (key) => !declared.members.has(key)) !== undefined;
  const isOnlyEnum = declared.regularDeclarations.length === declared.symbol.declarations?.length;
  return isOnlyEnum && !isPatched(fileContext, declared.symbol) && !mayMapStringsBack(fileContext, declared);
}

/** Whether `text in Enum` is meant to find a value of a string enum, where it finds only names. */
export function testsValueWithIn(fileContext: FileContext, use: EnumUse): boolean {
  const { declared, node } = use;
  const test = withWrappers(node).parent;
  if (!hasOperator(test, ts.SyntaxKind.InKeyword) || valueKindsOf(declared).hasNumbers) return false;
  if ([...declared.members.values()].some(({ value }) => declared.members.has(String(value)))) return false;
  return isTakenForMember(fileContext.compiler, test, declared) && holdsOnlyStrings(fileContext, use);
}

export type FailedLookup =
  | { readonly kind: "stringMember"; readonly member: string }
  | { readonly kind: "plainObject"; readonly files: readonly string[] };

const plainObjects = oncePer<EnumUse["root"], Map<string, readonly string[] | undefined>>(() => new Map());

/** `Names[value] ?? value` is written to suit any enum. */
function fallsBackOnKey(access: ts.ElementAccessExpression): boolean {
  const { parent } = withWrappers(access);
  return isShortCircuit(parent) && isSameExpression(parent.right, access.argumentExpression);
}

/** Why looking up a value in an enum's object will find no name, if it will not. */
export function failedLookupOf(
  fileContext: FileContext,
  use: EnumUse,
  access: ts.ElementAccessExpression,
): FailedLookup | undefined {
  const { declared, root, names } = use;
  const views = viewsOfUse(fileContext, use);
  const { hasNumbers, hasStrings } = valueKindsOf(declared);
  // Decided before the checker is asked for a type, which is the costly part.
  if (isWritten(access) || (!views && (!hasStrings || declared.regularDeclarations.length === 0))) return undefined;
  if (views && !hasStrings && showsReverseEntries(views)) return undefined;
  const key = partsAt(fileContext.compiler, withoutWrappers(access.argumentExpression));
  const members = key.members.filter((member) => member.declared === declared);
  const foreign = key.members.filter((member) => member.declared !== declared);
  // Any other key may be a member's name.
  if (
    foreign.some(({ value }) => typeof value === "string") ||
    key.others.some(({ flags }) => !(flags & ts.TypeFlags.NumberLike))
  )
    return undefined;
  const unmapped = members.filter(({ value }) => typeof value === "string" && !hasProperty(declared, value));
  const [first] = unmapped;
  // With a fallback, a lookup that works for some members is meant.
  const isHandled = unmapped.length < members.length && expectsUndefined(fileContext.compiler, access);
  if (
    first &&
    !isHandled &&
    !fallsBackOnKey(access) &&
    !holdsNamesOf(fileContext.compiler, access.argumentExpression, declared) &&
    !mayMapStringsBack(fileContext, declared)
  ) {
    const values = new Set(unmapped.map(({ value }) => value));
    const isProven = views
      ? filesWithoutKeys(fileContext, views, (name) => values.has(name)) !== undefined
      : !isPatched(fileContext, declared.symbol, String(first.value));
    return isProven ? { kind: "stringMember", member: first.name } : undefined;
  }
  if (!views || !hasNumbers || !(key.others.length > 0 || key.members.some(({ value }) => typeof value !== "string")))
    return undefined;
  const files = memo(plainObjects(root), JSON.stringify(names), () =>
    filesWithoutKeys(fileContext, views, tsutils.isNumericPropertyName),
  );
  if (files && isPatched(fileContext, declared.symbol)) return undefined;
  return files && { kind: "plainObject", files };
}
