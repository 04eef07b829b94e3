import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { type Change, type Edit, soundChangesOf } from "../fixes/edit.js";
import { rangeOf } from "../fixes/estree.js";
import { type ValidatedFix, validateFixes } from "../fixes/gate.js";
import { memo } from "../memo.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { type CommandRequest, commandRequestIn } from "./command-request.js";
import { printable } from "./wording.js";

/** An edit, and how to word it if it ends up as a suggestion. */
export interface CandidateFix<Id extends string> {
  readonly messageId: Id;
  readonly data?: Record<string, unknown>;
  readonly edit: Edit | false | undefined;
  /** Set if it is offered only where the candidate before it fails validation. */
  readonly isFallback?: boolean;
}

export interface Report<Id extends string> {
  readonly node: TSESTree.Node | ts.Node;
  readonly messageId: Id;
  readonly data: Record<string, unknown>;
  /** Called only if an edit is wanted. Working one out needs ESLint's tree, and often a search of the project. */
  readonly candidateFixes?: () => readonly CandidateFix<Id>[];
  /** Files that it depends on, besides those that declare the names at its node. */
  readonly restsOn?: readonly ts.SourceFile[];
}

export function locationOf(
  fileContext: FileContext | undefined,
  node: Report<string>["node"],
): TSESTree.SourceLocation | undefined {
  if ("loc" in node) return node.loc;
  const range = fileContext && rangeOf(fileContext, node);
  if (!range) return undefined;
  const { sourceCode } = fileContext;
  return { start: sourceCode.getLocFromIndex(range[0]), end: sourceCode.getLocFromIndex(range[1]) };
}

function validatedFixesFor<Id extends string>(
  fileContext: FileContext | undefined,
  candidateFixes: readonly CandidateFix<Id>[],
  text: string,
): Map<Edit, ValidatedFix> {
  const editsByKind = new Map<Id, Set<Edit>>();
  for (const { messageId, edit } of candidateFixes) {
    if (edit) memo(editsByKind, messageId, () => new Set()).add(edit);
  }
  // With no type information nothing can be tried, so nothing runs on save.
  const untried = (edit: Edit): [Edit, ValidatedFix] => [
    edit,
    { changes: soundChangesOf(edit, text), isAutomatic: false },
  ];
  return new Map(
    [...editsByKind.values()].flatMap((edits) =>
      fileContext ? [...validateFixes(fileContext, edits)] : [...edits].map(untried),
    ),
  );
}

function wantedFixesOf<Id extends string>(
  report: Report<Id>,
  wanted: CommandRequest["edits"],
): readonly CandidateFix<Id>[] {
  const all = wanted === "none" ? [] : (report.candidateFixes?.() ?? []);
  return wanted === "all" ? all : all.filter(({ edit }) => edit && edit.keepsBehaviour);
}

function printableData(data: Record<string, unknown> = {}): Record<string, unknown> {
  const entries = Object.entries(data).map(
    ([key, value]) => [key, typeof value === "string" ? printable(value) : value] as const,
  );
  return Object.fromEntries(entries);
}

/** Makes a rule's reports on a file. Their edits pass the gate together, which costs far less than one by one. */
export function reportAll<Id extends string>(
  context: Pick<TSESLint.RuleContext<Id, readonly unknown[]>, "report" | "settings" | "sourceCode">,
  fileContext: FileContext | undefined,
  reports: readonly Report<Id>[],
  isEnabledAt: (start: TSESTree.Position) => boolean = () => true,
): void {
  if (reports.length === 0) return;
  const wanted = commandRequestIn(context)?.edits ?? "all";
  const fixesByReport = new Map(reports.map((report) => [report, wantedFixesOf(report, wanted)]));
  const validatedFixes = validatedFixesFor(fileContext, [...fixesByReport.values()].flat(), context.sourceCode.text);
  const validatedFixOf = (edit: CandidateFix<Id>["edit"]): ValidatedFix | undefined =>
    edit ? validatedFixes.get(edit) : undefined;
  for (const [{ node, messageId, data }, candidateFixes] of fixesByReport) {
    const loc = locationOf(fileContext, node);
    if (!loc || !isEnabledAt(loc.start)) continue;
    const validated = candidateFixes.flatMap(({ edit, isFallback, ...wording }, index) => {
      const validatedFix =
        isFallback && validatedFixOf(candidateFixes[index - 1]?.edit) ? undefined : validatedFixOf(edit);
      return validatedFix?.changes.length ? [{ ...wording, ...validatedFix }] : [];
    });
    const automatic = validated.find(({ isAutomatic }) => isAutomatic);
    context.report({
      messageId,
      data: printableData(data),
      loc,
      fix: automatic && ((): readonly Change[] => automatic.changes),
      suggest: validated
        .filter((candidateFix) => candidateFix !== automatic)
        .map((candidateFix) => ({
          messageId: candidateFix.messageId,
          data: printableData(candidateFix.data),
          fix: (): readonly Change[] => candidateFix.changes,
        })),
    });
  }
}
