import type { DeclaredEnum } from "../../declared/enums.js";
import type { EnumUse } from "../../declared/uses.js";
import { oncePer } from "../../memo.js";
import { emitsCode } from "../../program/compiler.js";
import { withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { stringsMappedBack } from "../../verdict/imported-initializers.js";
import { usesIn } from "../../verdict/reads.js";
import { emittedObjectOf, type EnumObject, objectOf } from "./entries.js";
import { UNKNOWN } from "./evaluate.js";
import { outcomesOf } from "./follow-list.js";
import { type Listing, listingsOf, type ListOutcome } from "./listing.js";
import { hasReverseEntries, holdsOnlyStrings, valueKindsOf } from "./reverse-mapping.js";

export interface ListingFault {
  readonly kind:
    | "dropsZero"
    | "halves"
    | "importedString"
    | "keepsNumbers"
    | "listsBoth"
    | "listsHelper"
    | "position"
    | "unfiltered";
  readonly use: EnumUse;
  /** The name of the member or the helper that is at fault. */
  readonly extra?: string;
  /** Set if a filter would fix it, and the enum is listed right where it is named. */
  readonly listing?: Listing;
}

/** The outcomes that are faults, the surest first. */
const FAULTS_OF_NUMERIC = ["sink", "dropsZero", "position", "escape"] as const;
const FAULTS_OF_STRINGS = ["halves", "keepsNumbers"] as const;

/** What a merged namespace has added to the object by the time that a use reads it. */
function helpersOf({ symbol }: DeclaredEnum, use: ts.Node): [name: string, value: unknown][] {
  const exports = [...(symbol.exports?.values() ?? [])];
  return exports.flatMap(({ name, valueDeclaration: declaration }) => {
    if (!declaration || ts.isEnumMember(declaration) || !emitsCode(declaration)) return [];
    const mayComeLater = use.getSourceFile() === declaration.getSourceFile() && use.pos < declaration.end;
    if (mayComeLater && !ts.findAncestor(use, ts.isFunctionLike)) return [];
    return [[name, ts.isFunctionDeclaration(declaration) ? (): void => undefined : UNKNOWN]];
  });
}

function faultOf(fileContext: FileContext, use: EnumUse): ListingFault | undefined {
  const { declared, node } = use;
  const judge = (object: EnumObject): ((outcome: ListOutcome) => Listing | undefined) => {
    const judged = listingsOf(fileContext.compiler, declared, object, node).map(
      (one) => [one, outcomesOf(one)] as const,
    );
    return (outcome) => judged.find(([, outcomes]) => outcomes.includes(outcome))?.[0];
  };
  const { hasNumbers } = valueKindsOf(declared);
  const helpers = helpersOf(declared, node);
  const listingWith = judge(emittedObjectOf(declared));
  for (const outcome of hasNumbers ? FAULTS_OF_NUMERIC : FAULTS_OF_STRINGS) {
    const listing = listingWith(outcome);
    if (!listing || !(hasNumbers ? hasReverseEntries(fileContext, use) : holdsOnlyStrings(fileContext, use))) continue;
    if (outcome !== "sink" && outcome !== "escape") return { kind: outcome, use };
    const isFixable = withWrappers(node).parent === listing.place.node && helpers.length === 0;
    return { kind: outcome === "sink" ? "listsBoth" : "unfiltered", use, listing: isFixable ? listing : undefined };
  }
  if (helpers[0] && judge({ ...emittedObjectOf(declared), ...Object.fromEntries(helpers) })("sink"))
    return { kind: "listsHelper", use, extra: helpers[0][0] };
  const strings = stringsMappedBack(fileContext, declared);
  return (
    strings[0] && judge(objectOf(declared, strings))("sink") && { kind: "importedString", use, extra: strings[0].name }
  );
}

/** What goes wrong where a file lists an enum's object. Two rules share the search. */
export const listingFaultsIn = oncePer((fileContext: FileContext): readonly ListingFault[] =>
  usesIn(fileContext)
    .filter(({ declared, role, node }) => !declared.isConst && role.kind === "value" && ts.isExpression(node))
    .flatMap((use) => faultOf(fileContext, use) ?? []),
);
