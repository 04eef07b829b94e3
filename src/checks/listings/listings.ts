import { keyTypeOf } from "../../declared/constants.js";
import type { DeclaredEnum } from "../../declared/enums.js";
import type { EnumUse } from "../../declared/uses.js";
import { conditionsOf, isConditional } from "../../flow/conditions.js";
import { oncePer } from "../../memo.js";
import { findAll, hasOperator, isTypeCast, onlyResultOf, withWrappers, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { viewsOfUse } from "../../verdict/existence.js";
import { isPatched } from "../../verdict/patches.js";
import type { Subject } from "../../verdict/subject.js";
import { predicateRestingOn } from "./claims.js";
import { type Inquiry, type Listing, listingsOf } from "./listing.js";
import { fateOfListing } from "./lists.js";
import { filesWithoutKeys } from "./reverse-entries.js";
import { hasReverseEntries, valueKindsOf } from "./reverse-mapping.js";
import { namesEnum } from "./type-claims.js";

export interface ListingFault {
  readonly kind: "halves" | "keepsNumbers" | "listsBoth";
  /** Set if the enum is listed right where it is named, and not in a helper. */
  readonly listing?: Listing;
}

const sizeOf = oncePer(({ members }: DeclaredEnum): Inquiry["size"] => {
  const numbers = [...members.values()].filter(({ value }) => typeof value !== "string");
  const reverse = new Set(numbers.map(({ value, name }) => value ?? name)).size;
  return { all: members.size + reverse, reverse };
});

/** Whether an enum's object is sure to hold its string members and nothing else. */
function holdsOnlyStrings(subject: Subject, use: EnumUse): boolean {
  const { declared } = use;
  const values = [...declared.members.values()].map(({ value }) => value);
  // A filter for numbers may be meant for values such as "1".
  if (values.length === 0 || !values.every((value) => typeof value === "string" && Number.isNaN(Number(value))))
    return false;
  const views = viewsOfUse(subject, use);
  if (views) return filesWithoutKeys(subject, views, (key) => !declared.members.has(key)) !== undefined;
  return (
    declared.realDeclarations.length === declared.symbol.declarations?.length && !isPatched(subject, declared.symbol)
  );
}

/** What goes wrong where an enum's object is listed, if anything is seen to. */
export function listingFaultOf(subject: Subject, use: EnumUse): ListingFault | undefined {
  const { compiler } = subject;
  const object = use.node;
  if (!ts.isExpression(object)) return undefined;
  const judged = listingsOf(compiler, object).map((listing) => {
    const inquiry: Inquiry = { compiler, listing, size: sizeOf(use.declared), judged: new Set() };
    const isDirect = withWrappers(object).parent === listing.place.node;
    return { listing, isDirect, fate: fateOfListing(inquiry), habit: inquiry.numericHabit };
  });
  // A helper that lists on some paths only, or in several ways, may well choose by the kind of enum.
  const certain = judged.filter(({ listing, isDirect }) => isDirect || !isConditional(compiler, listing.place.node));
  if (valueKindsOf(use.declared).hasNumbers) {
    const misused = certain.find(({ fate }) => fate === "misused");
    if (!misused || judged.some(({ fate }) => fate === "separated") || !hasReverseEntries(subject, use))
      return undefined;
    return { kind: "listsBoth", listing: misused.isDirect ? misused.listing : undefined };
  }
  const [only, ...others] = judged;
  const isPlain =
    only && others.length === 0 && certain.length === 1 && (only.isDirect || isAllThatHelperDoes(only.listing));
  return isPlain && only.habit && holdsOnlyStrings(subject, use) ? { kind: only.habit } : undefined;
}

function isAllThatHelperDoes({ place: { node } }: Listing): boolean {
  const code = ts.findAncestor(node, ts.isFunctionLike) as ts.FunctionLikeDeclaration | undefined;
  return code !== undefined && onlyResultOf(code) !== undefined;
}

/** Whether `text in Enum` is meant to find a value of a string enum, where it finds only names. */
export function testsValueWithIn(subject: Subject, use: EnumUse): boolean {
  const { compiler } = subject;
  const { declared } = use;
  const object = use.node;
  const test = withWrappers(object).parent;
  if (!hasOperator(test, ts.SyntaxKind.InKeyword) || valueKindsOf(declared).hasNumbers) return false;
  if ([...declared.members.values()].some(({ value }) => declared.members.has(String(value)))) return false;
  const text = withoutWrappers(test.left);
  const isCastUnderTest = (node: ts.Node): boolean =>
    isTypeCast(node) &&
    withoutWrappers(node).getText() === text.getText() &&
    namesEnum(compiler, node.type, declared) &&
    conditionsOf(compiler, node).some(([condition, outcome]) => condition === test && outcome);
  const claimed = predicateRestingOn(test, text);
  const scope = ts.findAncestor(test, ts.isFunctionLike) ?? test.getSourceFile();
  const isMeantForValues =
    (claimed !== undefined && namesEnum(compiler, claimed, declared)) ||
    Boolean(keyTypeOf(compiler, text, declared.declarations)?.members.length) ||
    findAll(scope, isCastUnderTest).length > 0;
  return isMeantForValues && holdsOnlyStrings(subject, use);
}
