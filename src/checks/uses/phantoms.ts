import type { DeclaredEnum } from "../../declared/enums.js";
import { ENUMS, type Kind, VALUES } from "../../declared/kinds.js";
import type { MemberRead, Use } from "../../declared/uses.js";
import type { Declared, DeclaredValue } from "../../declared/values.js";
import { candidatesOf } from "../../graph/builds-of-file.js";
import { oncePer } from "../../memo.js";
import { isAccess, withoutWrappers } from "../../program/syntax.js";
import type { Build } from "../../toolchains/builds/build.js";
import { ts } from "../../typescript.js";
import { existenceAtUse } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import { membersReadBy, usesOf } from "../../verdict/reads.js";
import type { Absent } from "../../verdict/verdict.js";
import { isHandled } from "./handling.js";
import { isEnumUse, isLookedUp, isOwnSource, recordInlining } from "./lookups.js";

/** A read of something that will not be there. */
export interface Phantom<D extends Declared = DeclaredEnum> {
  readonly use: Use<D>;
  readonly verdict: Absent;
  /** Where to report it. */
  readonly node: ts.Node;
  /** The member of an enum that is read, if one is. */
  readonly member?: MemberRead;
  /** Whether the enum itself is missing, and not only one member. */
  readonly isWholeMissing: boolean;
}

/** What a use misses: the value itself, or else some of the members that it reads. */
function missedBy<D extends Declared>(fileContext: FileContext, use: Use<D>): Phantom<D>[] {
  if (isEnumUse(use) && isOwnSource(use)) return [];
  const isLookedUpUnder = (build: Build): boolean => isLookedUp(fileContext, build, use);
  if (!candidatesOf(fileContext.builds).some(isLookedUpUnder)) {
    if (isEnumUse(use)) recordInlining(fileContext, use);
    return [];
  }
  const verdict = existenceAtUse(fileContext, use, undefined, isLookedUpUnder);
  const members = isEnumUse(use) ? membersReadBy(fileContext, use) : [];
  if (verdict.status === "absent") {
    const { binding } = use.root;
    const failsToLoad = verdict.cause === "unseenByNode" && binding !== undefined && ts.isImportSpecifier(binding);
    return [{ use, verdict, node: failsToLoad ? binding : use.nameNode, member: members[0], isWholeMissing: true }];
  }
  return members.flatMap((member) => {
    const ofMember = existenceAtUse(fileContext, use, member.name, isLookedUpUnder);
    return ofMember.status === "absent"
      ? { use, verdict: ofMember, node: member.key, member, isWholeMissing: false }
      : [];
  });
}

/** The name that a chain of reads such as `a.b.c` starts with. */
function startOf(node: ts.Node): ts.Node {
  return isAccess(node) ? startOf(withoutWrappers(node.expression)) : node;
}

/** One fault is one report: many uses may blame one import, and all that lies under a missing name is missing too. */
function firstOfEachChain<D extends Declared>(
  phantoms: readonly Phantom<D>[],
  taken: readonly Phantom[],
): Phantom<D>[] {
  const keyOf = ({ use, node, isWholeMissing }: Phantom<Declared>): ts.Node =>
    isWholeMissing && node === use.nameNode ? startOf(use.node) : node;
  const seen = new Set(taken.map(keyOf));
  return phantoms.filter((phantom) => !seen.has(keyOf(phantom)) && seen.add(keyOf(phantom)));
}

/** The uses of one kind of declared value that will find nothing there, and are not ready for that. */
function findPhantoms<D extends Declared>(fileContext: FileContext, kind: Kind<D>): Phantom<D>[] {
  const missed = usesOf(fileContext, kind).flatMap((use) => missedBy(fileContext, use));
  // What is missing on the way to an enum is reported with the enum.
  const taken = kind === (ENUMS as Kind<Declared>) || missed.length === 0 ? [] : phantomsIn(fileContext);
  return firstOfEachChain(missed, taken).filter((phantom) => !isHandled(fileContext, phantom));
}

export const phantomsIn = oncePer((fileContext: FileContext): readonly Phantom[] => findPhantoms(fileContext, ENUMS));

export function phantomValuesIn(fileContext: FileContext): Phantom<DeclaredValue>[] {
  return findPhantoms(fileContext, VALUES);
}
