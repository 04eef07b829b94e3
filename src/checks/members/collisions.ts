// Members that get the same value, or the same bits, by counting up.
import { type DeclaredEnum, type DeclaredMember, type EnumValue, namesIn } from "../../declared/enums.js";
import { memo } from "../../memo.js";
import { isMadeOf, isSetOfFlags, isSingleBit, numbersOf } from "./enum-profile.js";
import { isNamedAs } from "./member-names.js";

export interface Collision {
  readonly kind: "countedOnto" | "takesBits" | "writtenOnto";
  readonly member: DeclaredMember;
  /** The earlier member with that value, or the flags whose bits it has. */
  readonly others: readonly DeclaredMember[];
}

function isCounted({ node }: DeclaredMember): boolean {
  return node.initializer === undefined;
}

/** Whether a member is there to give other members another name: an alias, a sum or the end of a range. */
function standsForOthers(member: DeclaredMember): boolean {
  const { initializer } = member.node;
  const isDerived = initializer !== undefined && namesIn(initializer).some((name) => member.declared.members.has(name));
  return isDerived || isNamedAs("marker", member);
}

function flagsTakenBy(member: DeclaredMember, members: readonly DeclaredMember[]): DeclaredMember[] {
  const { value } = member;
  if (!isCounted(member) || typeof value !== "number" || isSingleBit(value) || !isSetOfFlags(member.declared))
    return [];
  const flags = members.filter(
    (flag) => typeof flag.value === "number" && isSingleBit(flag.value) && flag.value & value,
  );
  // With a bit that no flag has, the count is a sequence that starts at a round number.
  return isMadeOf(value, numbersOf(flags)) ? flags : [];
}

function collisionOf(
  member: DeclaredMember,
  earlier: DeclaredMember,
  members: DeclaredMember[],
): Collision | undefined {
  if (earlier !== member && isCounted(member)) return { kind: "countedOnto", member, others: [earlier] };
  if (earlier !== member && isCounted(earlier)) return { kind: "writtenOnto", member, others: [earlier] };
  const flags = flagsTakenBy(member, members);
  return flags.length > 0 ? { kind: "takesBits", member, others: flags } : undefined;
}

/** The first collision of each run of counted members. The rest of the run has the same cause. */
export function collisionsIn(declared: DeclaredEnum): Collision[] {
  const members = [...declared.members.values()];
  if (!members.some(isCounted) || (members.every(isCounted) && declared.declarations.length === 1)) return [];
  const firstWithValue = new Map<EnumValue, DeclaredMember>();
  const collisions: Collision[] = [];
  let isRunReported = false;
  for (const member of members) {
    isRunReported &&= isCounted(member);
    if (member.value === undefined || standsForOthers(member)) continue;
    const earlier = memo(firstWithValue, member.value, () => member);
    const collision: Collision | undefined = isRunReported ? undefined : collisionOf(member, earlier, members);
    if (!collision) continue;
    collisions.push(collision);
    isRunReported = true;
  }
  return collisions;
}
