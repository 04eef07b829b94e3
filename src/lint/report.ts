import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { type Change, type Edit, changesBy } from "../fixes/edit.js";
import { type Admission, admit } from "../fixes/gate.js";
import { memo } from "../memo.js";
import type { Subject } from "../verdict/subject.js";

/** An edit, and how to word it if it ends up as a suggestion. */
export interface Offer<Id extends string> {
  readonly messageId: Id;
  readonly data?: Record<string, unknown>;
  readonly edit: Edit | false | undefined;
}

export interface Report<Id extends string> {
  readonly node: TSESTree.Node | TSESTree.Token;
  readonly messageId: Id;
  readonly data: Record<string, unknown>;
  readonly offers?: readonly Offer<Id>[];
}

function admissionsFor<Id extends string>(
  subject: Subject | undefined,
  reports: readonly Report<Id>[],
): Map<Edit, Admission> {
  const editsByKind = new Map<Id, Set<Edit>>();
  for (const { messageId, edit } of reports.flatMap(({ offers = [] }) => offers)) {
    if (edit) memo(editsByKind, messageId, () => new Set()).add(edit);
  }
  // With no type information nothing can be tried, so nothing runs on save.
  const untried = (edit: Edit): [Edit, Admission] => [edit, { changes: changesBy(edit.fix), isAutomatic: false }];
  return new Map(
    [...editsByKind.values()].flatMap((edits) => (subject ? [...admit(subject, edits)] : [...edits].map(untried))),
  );
}

/** Makes a rule's reports on a file. Their edits pass the gate together, which costs far less than one by one. */
export function reportAll<Id extends string>(
  context: Pick<TSESLint.RuleContext<Id, readonly unknown[]>, "report">,
  subject: Subject | undefined,
  reports: readonly Report<Id>[],
): void {
  const admissions = admissionsFor(subject, reports);
  for (const { offers = [], ...report } of reports) {
    const admitted = offers.flatMap(({ edit, ...wording }) => {
      const admission = edit ? admissions.get(edit) : undefined;
      return admission ? [{ ...wording, ...admission }] : [];
    });
    const automatic = admitted.find(({ isAutomatic }) => isAutomatic);
    context.report({
      ...report,
      fix: automatic && ((): readonly Change[] => automatic.changes),
      suggest: admitted
        .filter((offer) => offer !== automatic)
        .map(({ messageId, data, changes }) => ({ messageId, data, fix: (): readonly Change[] => changes })),
    });
  }
}
