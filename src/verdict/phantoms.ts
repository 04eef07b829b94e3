import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { whether } from "../build/build.js";
import { placementOf } from "../declared/placement.js";
import { isRunTimeRead } from "../declared/starts.js";
import type { EnumUse, MemberRead } from "../declared/uses.js";
import { carriesProbe, isCalledAfterProbe } from "../flow/probes.js";
import { oncePer } from "../memo.js";
import { isWritten, outermost } from "../syntax/expressions.js";
import { expectsUndefined, isCaught, isGuarded, isOperandOfTypeof } from "../syntax/guards.js";
import type { ts } from "../typescript.js";
import { existenceAtUse } from "./existence.js";
import { failsToLink } from "./linking.js";
import { isGlobalProvided } from "./patches.js";
import { inliningOf, membersReadBy, tsNodeOf, usesIn } from "./reads.js";
import type { Subject } from "./subject.js";
import type { Absent } from "./verdict.js";

/** A read of something that will not be there. */
export interface Phantom {
  readonly use: EnumUse;
  readonly verdict: Absent;
  /** Where to report it. */
  readonly node: TSESTree.Node;
  /** The member that is read, if one is. */
  readonly member?: MemberRead;
  readonly isEnumMissing: boolean;
}

/** Whether naming the enum at all throws, rather than giving `undefined`. */
function throwsAtOnce({ spelled, root }: EnumUse, { missingNames, cause }: Absent): boolean {
  if (cause === "noJavaScript") return true;
  return spelled.length === 1
    ? !root.binding
    : missingNames > 1 && !(cause === "noProvider" && spelled[0] === "globalThis");
}

function isExported({ defs }: TSESLint.Scope.Variable): boolean {
  return defs[0]?.node.parent.parent?.type === T.ExportNamedDeclaration;
}

function isHarmless(use: EnumUse, verdict: Absent): boolean {
  const { node, role, spelled, isThroughAlias } = use;
  if (isWritten(node) || (spelled.length === 1 && isOperandOfTypeof(node))) return true;
  // What throws is reported where the alias is made; what does not, where the alias is used.
  if (!isThroughAlias && throwsAtOnce(use, verdict)) return false;
  if (role.kind === "alias") return !isExported(role.variable) && role.variable.references.some(isRunTimeRead);
  const { parent } = outermost(node);
  const isOptionalRead = parent?.type === T.MemberExpression && parent.optional && role.kind !== "value";
  return expectsUndefined(isOptionalRead ? parent : node);
}

/** An exported `declare enum` is read as a global in its own file. */
function isProvidedLocally(subject: Subject, { declared, root, spelled }: EnumUse): boolean {
  const [declaration] = declared.declarations;
  const isAttached = declaration && placementOf(subject.compiler, declaration).kind === "attached";
  return isAttached === true && !root.binding && isGlobalProvided(subject, spelled[0] ?? "");
}

function isTestedFor(subject: Subject, { node }: EnumUse, missing: string): boolean {
  const { compiler, sourceCode } = subject;
  const counterpartOf = (expression: TSESTree.Node): ts.Node | undefined => tsNodeOf(subject, expression);
  const isFlag = (expression: TSESTree.Node): boolean => {
    const counterpart = counterpartOf(expression);
    return counterpart !== undefined && carriesProbe(compiler, counterpart, missing);
  };
  const read = counterpartOf(node);
  return (
    isGuarded({ sourceCode, missing, isFlag }, node) ||
    (read !== undefined && isCalledAfterProbe(compiler, read, missing))
  );
}

/** A `try` block excuses only what throws: a read that gives `undefined` goes on unnoticed. */
function throwsIntoCatch(use: EnumUse, verdict: Absent): boolean {
  if (verdict.cause === "noJavaScript" && use.root.binding) return false;
  return (throwsAtOnce(use, verdict) || (use.role.kind !== "value" && use.role.kind !== "alias")) && isCaught(use.node);
}

/** Where every read of a const enum is inlined, nobody misses its re-export, so only linking that can fail. */
function breaksReExport(subject: Subject, { root, names }: EnumUse, verdict: Absent): boolean {
  const specifier =
    root.routeTo(names)?.specifier ?? subject.services.esTreeNodeToTSNodeMap.get(subject.sourceCode.ast);
  return whether(subject.build, "inlinesConstEnums") === "never" || failsToLink(subject, specifier, verdict);
}

function phantomsOf(subject: Subject, use: EnumUse): Phantom[] {
  const { declared, root, spelled, names } = use;
  const isPlainlyReal = declared.realDeclarations.length === declared.declarations.length && !root.routeTo(names);
  if (isPlainlyReal || root.isOnlyTyped) return [];
  const isReExport = declared.isConst && use.role.kind === "export";
  const isDropped = isReExport
    ? whether(subject.build, "preservesConstEnums") !== "always"
    : inliningOf(subject, use) !== "never";
  if (isDropped) return [];
  const members = membersReadBy(subject, use);
  const verdict = existenceAtUse(subject, use);
  if (verdict.status === "absent") {
    if (isReExport && !breaksReExport(subject, use, verdict)) return [];
    // No guard runs before an import is linked.
    if (verdict.cause === "unseenByNode" && root.binding?.type === T.ImportSpecifier)
      return [{ use, verdict, node: root.binding, isEnumMissing: true }];
    const missing = spelled.slice(Math.max(0, spelled.length - verdict.missingNames));
    const isSafe =
      isHarmless(use, verdict) ||
      throwsIntoCatch(use, verdict) ||
      missing.some((name) => isTestedFor(subject, use, name)) ||
      isProvidedLocally(subject, use);
    return isSafe ? [] : [{ use, verdict, node: use.nameNode, member: members[0], isEnumMissing: true }];
  }
  return members.flatMap((member) => {
    const memberVerdict = existenceAtUse(subject, use, member.name);
    if (memberVerdict.status !== "absent") return [];
    const hasDefault = member.node.type === T.Property && member.node.value.type === T.AssignmentPattern;
    const isSafe = hasDefault || expectsUndefined(member.node) || isTestedFor(subject, use, member.name);
    return isSafe ? [] : [{ use, verdict: memberVerdict, node: member.key, member, isEnumMissing: false }];
  });
}

export const phantomsIn = oncePer((subject: Subject): readonly Phantom[] => {
  const phantoms = usesIn(subject).flatMap((use) => phantomsOf(subject, use));
  // Many uses may blame one import.
  return [...new Map(phantoms.map((phantom) => [phantom.node, phantom])).values()];
});
