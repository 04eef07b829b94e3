import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { namespaceToDefaultImport, throughDefaultImport } from "../fixes/default-import.js";
import type { Edit } from "../fixes/edit.js";
import { valuedReadOf, writeLiterals } from "../fixes/literals.js";
import { memo } from "../memo.js";
import type { Phantom } from "../verdict/phantoms.js";
import type { Subject } from "../verdict/subject.js";
import type { Offer } from "./report.js";
import { listValues } from "./wording.js";

/** One edit spans all the reads that it rewrites and is attached to each, so their sum grows with its square. */
const MOST_READS_AT_ONCE = 100;

/** Writes out a member, or all that the file reads of a missing enum, since one read that stays would still fail. */
export function literalOffers(
  subject: Subject,
  phantoms: readonly Phantom[],
): Map<Phantom, Offer<"writeLiteral" | "writeLiterals">> {
  const groups = new Map<object, Phantom[]>();
  for (const phantom of phantoms) {
    const { use, isEnumMissing } = phantom;
    memo(groups, isEnumMissing ? use.root : phantom, () => []).push(phantom);
  }
  const offers = new Map<Phantom, Offer<"writeLiteral" | "writeLiterals">>();
  const offerFor = (group: readonly Phantom[]): boolean => {
    const reads = group.map(({ use, member }) => valuedReadOf(use, member));
    const moduleHasCode = group[0]?.verdict.cause !== "noJavaScript";
    const edit = reads.every((read) => read !== undefined) ? writeLiterals(subject, reads, moduleHasCode) : undefined;
    const messageId = group.length > 1 ? "writeLiterals" : "writeLiteral";
    for (const phantom of group) {
      const data = { name: phantom.use.declared.name, value: listValues([reads[0]?.value]) };
      offers.set(phantom, { messageId, data, edit });
    }
    return edit !== undefined;
  };
  for (const group of groups.values()) {
    const isDone = group.length <= MOST_READS_AT_ONCE && offerFor(group);
    if (!isDone) for (const phantom of group) offerFor([phantom]);
  }
  return offers;
}

/** For each import that Node cannot link, the edit that goes through the default import. */
export function defaultImportEdits(
  subject: Subject,
  bindings: readonly (TSESTree.Node | undefined)[],
): Map<TSESTree.Node | undefined, Edit | undefined> {
  const edits = new Map<TSESTree.Node | undefined, Edit | undefined>();
  const distinct = [...new Set(bindings)];
  for (const binding of distinct) {
    if (binding?.type === T.ImportNamespaceSpecifier) edits.set(binding, namespaceToDefaultImport(binding));
    if (binding?.type !== T.ImportSpecifier || binding.parent.type !== T.ImportDeclaration || edits.has(binding))
      continue;
    const siblings = distinct.filter(
      (other): other is TSESTree.ImportSpecifier =>
        other?.type === T.ImportSpecifier && other.parent === binding.parent,
    );
    const edit = throughDefaultImport(subject.sourceCode, binding.parent, siblings);
    for (const sibling of siblings) edits.set(sibling, edit);
  }
  return edits;
}
