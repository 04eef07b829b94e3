import type { Phantom } from "../checks/uses/phantoms.js";
import { valuedReadOf, writeLiterals } from "../fixes/literals.js";
import { memo } from "../memo.js";
import type { FileContext } from "../verdict/file-context.js";
import type { CandidateFix } from "./report.js";
import { listValues } from "./wording.js";

/** One edit spans all the reads that it rewrites and is attached to each, so their sum grows with its square. */
const MOST_READS_AT_ONCE = 100;

/** Writes out a member, or all that the file reads of a missing enum, since one read that stays would still fail. */
export function literalFixes(
  fileContext: FileContext,
  phantoms: readonly Phantom[],
): Map<Phantom, CandidateFix<"writeLiteral" | "writeLiterals">> {
  const groups = new Map<object, Phantom[]>();
  for (const phantom of phantoms) {
    const { use, isWholeMissing } = phantom;
    memo(groups, isWholeMissing ? use.root : phantom, () => []).push(phantom);
  }
  const candidateFixes = new Map<Phantom, CandidateFix<"writeLiteral" | "writeLiterals">>();
  const addFixFor = (group: readonly Phantom[]): boolean => {
    const reads = group.map(({ use, member }) => valuedReadOf(use, member));
    const moduleHasCode = group[0]?.verdict.cause !== "noJavaScript";
    const edit = reads.every((read) => read !== undefined)
      ? writeLiterals(fileContext, reads, moduleHasCode)
      : undefined;
    const messageId = group.length > 1 ? "writeLiterals" : "writeLiteral";
    for (const phantom of group) {
      const data = { name: phantom.use.declared.name, value: listValues([reads[0]?.value]) };
      candidateFixes.set(phantom, { messageId, data, edit });
    }
    return edit !== undefined;
  };
  for (const group of groups.values()) {
    const isDone = group.length <= MOST_READS_AT_ONCE && addFixFor(group);
    if (!isDone) for (const phantom of group) addFixFor([phantom]);
  }
  return candidateFixes;
}
