import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { whether } from "../../build/build.js";
import type { DeclaredEnum } from "../../declared/enums.js";
import { enumIn } from "../../declared/symbols.js";
import type { EnumUse, MemberRead, Use } from "../../declared/uses.js";
import type { Declared, DeclaredValue } from "../../declared/values.js";
import { oncePer } from "../../memo.js";
import { expectsUndefined } from "../../syntax/guards.js";
import { existenceAtUse } from "../../verdict/existence.js";
import { failsToLink } from "../../verdict/linking.js";
import { inliningOf, membersReadBy, usesIn, valueUsesIn } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import { type Absent, curable, explained } from "../../verdict/verdict.js";
import { isExcused, isTestedFor } from "./excuses.js";
import { followsTestOfModule, isHandedToTest, isOnlyTried, mayNeverRun, testsWithIn } from "./optional-values.js";

const MAY_BE_INLINED = curable("one compiler inlines it, and another reads it at run time", { step: "nameCompiler" });

/** A read of something that will not be there. */
export interface Phantom<D extends Declared = DeclaredEnum> {
  readonly use: Use<D>;
  readonly verdict: Absent;
  /** Where to report it. */
  readonly node: TSESTree.Node;
  /** The member that is read, if one is. */
  readonly member?: MemberRead;
  /** If not, only the member is. */
  readonly isWholeMissing: boolean;
}

/** The report on a use of a value that is missing, unless the code is ready for that. */
function phantomOf<D extends Declared>(subject: Subject, use: Use<D>, verdict: Absent): Phantom<D>[] {
  const { binding } = use.root;
  // No guard runs before an import is linked.
  if (verdict.cause === "unseenByNode" && binding?.type === T.ImportSpecifier)
    return [{ use, verdict, node: binding, isWholeMissing: true }];
  return isExcused(subject, use, verdict) ? [] : [{ use, verdict, node: use.nameNode, isWholeMissing: true }];
}

/** Many uses may blame one import. */
function onePerNode<D extends Declared>(phantoms: readonly Phantom<D>[]): Phantom<D>[] {
  return [...new Map(phantoms.map((phantom) => [phantom.node, phantom])).values()];
}

/** Where every read of a const enum is inlined, nobody misses its re-export, so only linking that can fail. */
function breaksReExport(subject: Subject, { root, names }: EnumUse, verdict: Absent): boolean {
  const specifier = root.routeTo(names)?.specifier ?? subject.file;
  return whether(subject.build, "inlinesConstEnums") === "never" || failsToLink(subject, specifier, verdict);
}

function phantomsOf(subject: Subject, use: EnumUse): Phantom[] {
  const { declared, root, names } = use;
  const isPlainlyReal = declared.realDeclarations.length === declared.declarations.length && !root.routeTo(names);
  if (isPlainlyReal || root.isOnlyTyped) return [];
  const isReExport = declared.isConst && use.role.kind === "export";
  const inlining = isReExport ? undefined : inliningOf(subject, use);
  if (inlining === "maybe" && subject.build.compilers.length > 1) explained(declared, MAY_BE_INLINED);
  const isDropped = isReExport ? whether(subject.build, "preservesConstEnums") !== "always" : inlining !== "never";
  if (isDropped) return [];
  const members = membersReadBy(subject, use);
  const verdict = existenceAtUse(subject, use);
  if (verdict.status === "absent") {
    if (isReExport && !breaksReExport(subject, use, verdict)) return [];
    return phantomOf(subject, use, verdict).map((phantom) => ({ ...phantom, member: members[0] }));
  }
  return members.flatMap((member) => {
    const memberVerdict = existenceAtUse(subject, use, member.name);
    if (memberVerdict.status !== "absent") return [];
    const hasDefault = member.node.type === T.Property && member.node.value.type === T.AssignmentPattern;
    const isSafe = hasDefault || expectsUndefined(member.node) || isTestedFor(subject, use, member.name);
    return isSafe ? [] : [{ use, verdict: memberVerdict, node: member.key, member, isWholeMissing: false }];
  });
}

export const phantomsIn = oncePer((subject: Subject): readonly Phantom[] =>
  onePerNode(usesIn(subject).flatMap((use) => phantomsOf(subject, use))),
);

/** The uses of classes, functions, constants and namespaces that will not be there. */
export function phantomValuesIn(subject: Subject): Phantom<DeclaredValue>[] {
  const phantoms: Phantom<DeclaredValue>[] = [];
  /** Where the chains start, such as `a.b.c`, in which something is missing already. */
  const brokenChains = new Set<number>();
  const testedFor = new Set<DeclaredValue>();
  const uses = valueUsesIn(subject);
  for (const use of uses) {
    const { root, names, node, declared } = use;
    const isModuleItself = root.routeTo(names)?.names.length === 0;
    if (brokenChains.has(node.range[0]) || isModuleItself || root.isOnlyTyped) continue;
    const verdict = existenceAtUse(subject, use);
    if (verdict.status !== "absent") continue;
    brokenChains.add(node.range[0]);
    // In its own file, an exported `declare` is read as a global.
    const isGlobalRead = verdict.cause === "notEmitted" && !root.binding && names.length === 0;
    if (isGlobalRead || enumIn(subject.compiler, declared.symbol)) continue;
    const found = phantomOf(subject, use, verdict);
    const failsToLoad = found.some((phantom) => phantom.node === root.binding);
    const isProbe = verdict.missingNames === 1 && (expectsUndefined(node) || isHandedToTest(subject, use));
    if (isProbe) testedFor.add(declared);
    if (failsToLoad || !(isProbe || followsTestOfModule(use, uses) || isOnlyTried(subject, use)))
      phantoms.push(...found);
  }
  // What is missing on the way to an enum is reported with the enum.
  const taken = new Set(
    phantoms.length > 0
      ? phantomsIn(subject).flatMap(({ node, use, isWholeMissing }) =>
          isWholeMissing ? [node.range[0], use.node.range[0]] : [],
        )
      : [],
  );
  const isOptional = ({ node, use }: Phantom<DeclaredValue>): boolean => {
    const isTested = testedFor.has(use.declared) || testsWithIn(subject, use);
    return isTested && node !== use.root.binding && mayNeverRun(subject, use);
  };
  return onePerNode(phantoms).filter(
    (one) => !taken.has(one.node.range[0]) && !taken.has(one.use.node.range[0]) && !isOptional(one),
  );
}
