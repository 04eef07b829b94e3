// Members that get the same value, or the same bits, by counting up.
import { type DeclaredEnum, type DeclaredMember, type EnumValue, namesIn } from "../../declared/enums.js";
import { memo } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import { referencesTo } from "../../program/references.js";
import { expressionOfName, hasOperator, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { lettersOf } from "../../verdict/near-names.js";
import { isMadeOf, isSetOfFlags, isSingleBit, isWrittenAsBits, numbersOf } from "./enum-profile.js";
import { isNamedAs } from "./member-names.js";

const Kind = ts.SyntaxKind;

export interface Collision {
  readonly kind: "countedOnto" | "takesBits" | "writtenOnto";
  readonly member: DeclaredMember;
  /** The earlier member with that value, or the flags whose bits it has. */
  readonly others: readonly DeclaredMember[];
}

function isCounted({ node }: DeclaredMember): boolean {
  return node.initializer === undefined;
}

function isAlias({ declared, node: { initializer } }: DeclaredMember): boolean {
  return initializer !== undefined && namesIn(initializer).some((name) => declared.members.has(name));
}

/** Whether a member says that it shares its value on purpose: as the end of a range, a sum or an old name. */
function standsForOthers(member: DeclaredMember, others: readonly DeclaredMember[]): boolean {
  const isSum =
    others.length > 1 &&
    member.name.length > others.length &&
    others.every(({ name }) => lettersOf(member.name).includes(lettersOf(name)));
  return isSum || isNamedAs("marker", member) || member.node.getFullText().includes("@deprecated");
}

/** Powers of two may also be sizes, so it takes shifts in the enum, or code that combines its members. */
function isSureToBeFlags(compiler: Compiler, declared: DeclaredEnum): boolean {
  const written = [...declared.members.values()].filter(
    (member) => !isCounted(member) && !isAlias(member) && member.value !== 0,
  );
  if (written.every(isWrittenAsBits)) return true;
  const isCombined = (name: ts.Node): boolean => {
    const { parent } = withWrappers(expressionOfName(name).parent);
    return hasOperator(parent, Kind.AmpersandToken, Kind.BarToken, Kind.AmpersandEqualsToken, Kind.BarEqualsToken);
  };
  return (
    isSetOfFlags(declared) && declared.declarations.some((one) => referencesTo(compiler, one).uses.some(isCombined))
  );
}

function flagsTakenBy(compiler: Compiler, member: DeclaredMember): DeclaredMember[] {
  const { value, declared } = member;
  if (!isCounted(member) || typeof value !== "number" || isSingleBit(value) || !isSetOfFlags(declared)) return [];
  const flags = [...declared.members.values()].filter(
    (flag) => !isCounted(flag) && typeof flag.value === "number" && isSingleBit(flag.value) && flag.value & value,
  );
  // With a bit that no flag has, the count is a sequence that starts at a round number.
  return isMadeOf(value, numbersOf(flags)) && isSureToBeFlags(compiler, declared) ? flags : [];
}

function collisionOf(compiler: Compiler, member: DeclaredMember, earlier: DeclaredMember): Collision | undefined {
  if (earlier !== member && isCounted(member)) return { kind: "countedOnto", member, others: [earlier] };
  if (earlier !== member && isCounted(earlier)) return { kind: "writtenOnto", member, others: [earlier] };
  const flags = flagsTakenBy(compiler, member);
  return flags.length > 0 ? { kind: "takesBits", member, others: flags } : undefined;
}

/** The first collision of each run of counted members. The rest of the run has the same cause. */
export function collisionsIn(compiler: Compiler, declared: DeclaredEnum): Collision[] {
  const members = [...declared.members.values()];
  if (!members.some(isCounted) || (members.every(isCounted) && declared.declarations.length === 1)) return [];
  const firstWithValue = new Map<EnumValue, DeclaredMember>();
  const collisions: Collision[] = [];
  let isRunReported = false;
  for (const member of members) {
    isRunReported &&= isCounted(member);
    // A marker may also come before the member whose value it has.
    if (member.value === undefined || isAlias(member) || (!isCounted(member) && standsForOthers(member, []))) continue;
    const earlier = memo(firstWithValue, member.value, () => member);
    const collision: Collision | undefined = isRunReported ? undefined : collisionOf(compiler, member, earlier);
    if (!collision || standsForOthers(member, collision.others)) continue;
    collisions.push(collision);
    isRunReported = true;
  }
  return collisions;
}
