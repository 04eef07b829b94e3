import { keyTypeOf } from "../../declared/constants.js";
import { type DeclaredEnum, hasProperty } from "../../declared/enums.js";
import type { EnumUse } from "../../declared/uses.js";
import { expectsUndefined } from "../../flow/undefined-tests.js";
import { memo, oncePer } from "../../memo.js";
import { isShortCircuit, isWritten, withWrappers } from "../../program/syntax.js";
import { type ts, tsutils } from "../../typescript.js";
import { viewsOfUse } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isPatched } from "../../verdict/patches.js";
import { showsReverseEntries } from "../../verdict/views.js";
import { isSameReference } from "./claims.js";
import { filesWithoutKeys, filesWithReverseEntries } from "./reverse-entries.js";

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

export type FailedLookup =
  | { readonly kind: "stringMember"; readonly member: string }
  | { readonly kind: "plainObject"; readonly files: readonly string[] };

const nameByNode = oncePer(
  ({ members }: DeclaredEnum) => new Map([...members.values()].map((member) => [member.node, member])),
);
const plainObjects = oncePer<EnumUse["root"], Map<string, readonly string[] | undefined>>(() => new Map());

/** `Names[value] ?? value` is written to suit any enum. */
function fallsBackOnKey({ compiler }: FileContext, access: ts.ElementAccessExpression): boolean {
  const { parent } = withWrappers(access);
  return isShortCircuit(parent) && isSameReference(compiler, parent.right, access.argumentExpression);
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
  const key = keyTypeOf(fileContext.compiler, access.argumentExpression, declared.declarations);
  if (!key) return undefined;
  const members = key.members.flatMap((node) => nameByNode(declared).get(node) ?? []);
  const unmapped = members.filter(({ value }) => typeof value === "string" && !hasProperty(declared, value));
  const [first] = unmapped;
  // With a fallback, a lookup that works for some members is meant.
  const isHandled = unmapped.length < members.length && expectsUndefined(fileContext.compiler, access);
  if (first && !isHandled && !fallsBackOnKey(fileContext, access)) {
    const values = new Set(unmapped.map(({ value }) => value));
    const isProven = views
      ? filesWithoutKeys(fileContext, views, (name) => values.has(name)) !== undefined
      : !isPatched(fileContext, declared.symbol, String(first.value));
    return isProven ? { kind: "stringMember", member: first.name } : undefined;
  }
  if (!views || !hasNumbers || !(key.isNumber || members.some(({ value }) => typeof value !== "string")))
    return undefined;
  const files = memo(plainObjects(root), JSON.stringify(names), () =>
    filesWithoutKeys(fileContext, views, tsutils.isNumericPropertyName),
  );
  if (files && isPatched(fileContext, declared.symbol)) return undefined;
  return files && { kind: "plainObject", files };
}
