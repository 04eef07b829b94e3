import type { TSESTree } from "@typescript-eslint/utils";
import { type Certainty, whether } from "../build/build.js";
import { constantValueOf, isFoldedMember } from "../declared/constants.js";
import { type DeclaredEnum, type EnumValue, enumOfDeclaration } from "../declared/enums.js";
import { ENUMS, VALUES } from "../declared/kinds.js";
import { type EnumUse, type MemberRead, type Use, findUses } from "../declared/uses.js";
import type { DeclaredValue } from "../declared/values.js";
import { isDeclarationFileName } from "../disk/specifiers.js";
import { oncePer } from "../memo.js";
import { isWritten } from "../syntax/expressions.js";
import type { ts } from "../typescript.js";
import type { Subject } from "./subject.js";

/** The one pass over a file that all rules share. */
export const usesIn = oncePer((subject: Subject): readonly EnumUse[] =>
  isDeclarationFileName(subject.fileName) ? [] : findUses(ENUMS, subject),
);

/** The same for other values. It looks at every import, so only the rule that needs it pays for it. */
export function valueUsesIn(subject: Subject): readonly Use<DeclaredValue>[] {
  return isDeclarationFileName(subject.fileName) ? [] : findUses(VALUES, subject);
}

/** The enum that a declaration in this file belongs to, and the compiler's node for the declaration. */
export function declaredBy(
  { compiler, services }: Subject,
  node: TSESTree.TSEnumDeclaration,
): { declared: DeclaredEnum; declaration: ts.EnumDeclaration } | undefined {
  const declaration = services.esTreeNodeToTSNodeMap.get(node);
  const declared = enumOfDeclaration(compiler, declaration);
  return declared && { declared, declaration };
}

/** The compiler's node for one of ours. An expression in a Vue template has none. */
export function tsNodeOf({ services }: Subject, node: TSESTree.Node): ts.Expression | undefined {
  return services.esTreeNodeToTSNodeMap.get(node) as ts.Expression | undefined;
}

export function specifierOfImport({ services }: Subject, { source }: TSESTree.ImportDeclaration): ts.Node {
  return services.esTreeNodeToTSNodeMap.get(source);
}

/** The value of an index that is fixed by code. */
export function fixedKeyOf(subject: Subject, { property }: TSESTree.MemberExpression): EnumValue | undefined {
  const key = tsNodeOf(subject, property);
  return key && constantValueOf(subject.compiler, key);
}

/** The declared members that a use reads, counting an index whose value is fixed. */
export function membersReadBy(subject: Subject, { role, declared }: EnumUse): readonly MemberRead[] {
  let reads: readonly MemberRead[] = [];
  if (role.kind === "member") reads = [role.member];
  else if (role.kind === "destructure") reads = role.members;
  else if (role.kind === "index") {
    const name = fixedKeyOf(subject, role.access);
    if (typeof name === "string") reads = [{ name, key: role.access.property, node: role.access }];
  }
  return reads.filter(({ name, node }) => declared.members.has(name) && !isWritten(node));
}

/** Whether the compiler writes the value in place, so that nothing is read when the code runs. */
export function inliningOf(subject: Subject, { declared, node }: EnumUse): Certainty {
  const { build, compiler, file } = subject;
  const tsNode = tsNodeOf(subject, node);
  const isFolded = tsNode !== undefined && isFoldedMember(compiler, tsNode);
  if (!declared.isConst && !isFolded) return "never";
  const inlining = whether(build, isFolded ? "foldsAcrossFiles" : "inlinesConstEnums");
  if (inlining !== "never" || whether(build, "mayInlineWithinFile") === "never") return inlining;
  return declared.declarations.every((declaration) => declaration.getSourceFile() === file) ? "maybe" : "never";
}
