import type { TSESLint } from "@typescript-eslint/utils";
import { acceptedCountFor } from "../disk/accepted-reports.js";
import { NAMESPACE } from "../settings.js";
import type { FileContext } from "../verdict/file-context.js";
import { commandRequestIn } from "./command-request.js";
import { isDisabledByAnyComment } from "./directives.js";
import { locationOf, type Report } from "./report.js";
import { sourceOf } from "./source.js";

/** Leaves out a rule's reports on a file if `--suppress-all` has accepted as many. */
export function withoutAccepted<Id extends string>(
  context: Readonly<TSESLint.RuleContext<Id, readonly unknown[]>>,
  fileContext: FileContext | undefined,
  rule: string,
  reports: readonly Report<Id>[],
): readonly Report<Id>[] {
  // The command applies the accepted counts itself, in order to count them.
  if (reports.length === 0 || commandRequestIn(context)) return reports;
  const accepted = acceptedCountFor(context.filename, `${NAMESPACE}/${rule}`);
  if (accepted === 0) return reports;
  // What a comment disables was not counted. It is still reported, or ESLint would call that comment unused.
  const disabled = reports.filter(({ node }) => {
    const start = locationOf(fileContext, node)?.start;
    return !start || isDisabledByAnyComment(sourceOf(context), context.id, start);
  });
  return reports.length - disabled.length <= accepted ? disabled : reports;
}
