import { keyTypeOf } from "../../declared/constants.js";
import type { EnumUse } from "../../declared/uses.js";
import { conditionsOf } from "../../flow/conditions.js";
import { findAll, hasOperator, isTypeCast, withoutWrappers, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { viewsOfUse } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isPatched } from "../../verdict/patches.js";
import { isSameReference, namesEnum, predicateRestingOn } from "./claims.js";
import { type Listing, listingsOf } from "./listing.js";
import { outcomesOf } from "./lists.js";
import { filesWithoutKeys } from "./reverse-entries.js";
import { hasReverseEntries, valueKindsOf } from "./reverse-mapping.js";

export interface ListingFault {
  readonly kind: "dropsZero" | "halves" | "keepsNumbers" | "listsBoth" | "unfiltered";
  /** Set if a filter would fix it, and the enum is listed right where it is named. */
  readonly listing?: Listing;
}

/** The outcomes that are faults, the surest first. */
const FAULTS_OF_NUMERIC = [
  ["sink", "listsBoth"],
  ["dropsZero", "dropsZero"],
  ["escape", "unfiltered"],
] as const;
const FAULTS_OF_STRINGS = [
  ["halves", "halves"],
  ["keepsNumbers", "keepsNumbers"],
] as const;

/** Whether an enum's object is sure to hold its string members and nothing else. */
function holdsOnlyStrings(fileContext: FileContext, use: EnumUse): boolean {
  const { declared } = use;
  const values = [...declared.members.values()].map(({ value }) => value);
  // A filter for numbers may be meant for values such as "1".
  if (values.length === 0 || !values.every((value) => typeof value === "string" && Number.isNaN(Number(value))))
    return false;
  const views = viewsOfUse(fileContext, use);
  if (views) return filesWithoutKeys(fileContext, views, (key) => !declared.members.has(key)) !== undefined;
  return (
    declared.regularDeclarations.length === declared.symbol.declarations?.length &&
    !isPatched(fileContext, declared.symbol)
  );
}

/** What goes wrong where an enum's object is listed, if anything is seen to. */
export function listingFaultOf(
  fileContext: FileContext,
  use: EnumUse,
  reportUnfiltered: boolean,
): ListingFault | undefined {
  const { compiler } = fileContext;
  const object = use.node;
  if (!ts.isExpression(object)) return undefined;
  const { hasNumbers } = valueKindsOf(use.declared);
  const judged = listingsOf(compiler, use.declared, object).map((listing) => ({
    listing,
    outcomes: outcomesOf(listing),
  }));
  for (const [outcome, kind] of hasNumbers ? FAULTS_OF_NUMERIC : FAULTS_OF_STRINGS) {
    const listing = judged.find(({ outcomes }) => outcomes.includes(outcome))?.listing;
    if (!listing || (kind === "unfiltered" && !reportUnfiltered)) continue;
    if (!(hasNumbers ? hasReverseEntries(fileContext, use) : holdsOnlyStrings(fileContext, use))) return undefined;
    const isFixable = hasNumbers && kind !== "dropsZero" && withWrappers(object).parent === listing.place.node;
    return { kind, listing: isFixable ? listing : undefined };
  }
  return undefined;
}

/** Whether `text in Enum` is meant to find a value of a string enum, where it finds only names. */
export function testsValueWithIn(fileContext: FileContext, use: EnumUse): boolean {
  const { compiler } = fileContext;
  const { declared } = use;
  const object = use.node;
  const test = withWrappers(object).parent;
  if (!hasOperator(test, ts.SyntaxKind.InKeyword) || valueKindsOf(declared).hasNumbers) return false;
  if ([...declared.members.values()].some(({ value }) => declared.members.has(String(value)))) return false;
  const text = withoutWrappers(test.left);
  const isCastUnderTest = (node: ts.Node): boolean =>
    isTypeCast(node) &&
    isSameReference(compiler, node, text) &&
    namesEnum(compiler, node.type, declared) &&
    conditionsOf(compiler, node).some(([condition, outcome]) => condition === test && outcome);
  const claimed = predicateRestingOn(test, text);
  const scope = ts.findAncestor(test, ts.isFunctionLike) ?? test.getSourceFile();
  const isMeantForValues =
    (claimed !== undefined && namesEnum(compiler, claimed, declared)) ||
    Boolean(keyTypeOf(compiler, text, declared.declarations)?.members.length) ||
    findAll(scope, isCastUnderTest).length > 0;
  return isMeantForValues && holdsOnlyStrings(fileContext, use);
}
