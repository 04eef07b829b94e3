// The comments that steer ESLint, in a file that it lints for our sake alone. It would report one that names a rule
// which is not loaded, or that disables one which cannot fire, so it is shown few of them and we obey the rest.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { nodesOf } from "../fixes/walk.js";
import { oncePer } from "../memo.js";
import { NAMESPACE } from "../settings.js";

type Comment = Pick<TSESTree.Comment, "loc" | "value">;

interface Directive {
  readonly label: string;
  /** None means all. */
  readonly rules: readonly string[];
}

function directiveIn({ value }: Comment): Directive {
  const [withoutReason = ""] = value.split(/\s--+\s/);
  const [label = "", ...rules] = withoutReason.split(/[\s,"']+/).filter(Boolean);
  return { label, rules };
}

function isOurs(rule: string): boolean {
  return rule.startsWith(`${NAMESPACE}/`);
}

export function isLeftToESLint(comment: Comment): boolean {
  const { label, rules } = directiveIn(comment);
  if (label === "eslint") return rules.some(isOurs);
  if (/^eslint-disable(?:-next)?-line$/.test(label)) return rules.length > 0 && rules.every(isOurs);
  return label === "global" || label === "globals";
}

/** Vue's parser keeps the comments of markup beside the tree, and Svelte's in it. */
function markupCommentsOf(sourceCode: TSESLint.SourceCode): Comment[] {
  const { templateBody } = sourceCode.ast as { templateBody?: { comments: Comment[] } };
  const inTree = nodesOf(sourceCode).flatMap(([node]) => ((node.type as string) === "SvelteHTMLComment" ? [node] : []));
  return [...(templateBody?.comments ?? []), ...(inTree as unknown as Comment[])];
}

const commentsOf = oncePer((sourceCode: TSESLint.SourceCode): Comment[] =>
  [...sourceCode.ast.comments, ...markupCommentsOf(sourceCode)].sort(
    (one, other) => one.loc.start.line - other.loc.start.line,
  ),
);

function isDisabledBy(comments: readonly Comment[], rule: string, place: TSESTree.Position): boolean {
  let isDisabled = false;
  for (const comment of comments) {
    const { label, rules } = directiveIn(comment);
    const { start, end } = comment.loc;
    if (rules.length > 0 && !rules.includes(rule)) continue;
    if (label === "eslint-disable-line" && start.line === place.line) return true;
    if (label === "eslint-disable-next-line" && end.line === place.line - 1) return true;
    const isBefore = (start.line - place.line || start.column - place.column) < 0;
    if (isBefore && (label === "eslint-disable" || label === "eslint-enable")) isDisabled = label === "eslint-disable";
  }
  return isDisabled;
}

/** Whether a comment that ESLint is not shown turns a rule off at a place. */
export function isDisabledAt(sourceCode: TSESLint.SourceCode, rule: string, place: TSESTree.Position): boolean {
  const shown = new Set<Comment>(sourceCode.ast.comments.filter(isLeftToESLint));
  return isDisabledBy(
    commentsOf(sourceCode).filter((comment) => !shown.has(comment)),
    rule,
    place,
  );
}

export function isDisabledByAnyComment(
  sourceCode: TSESLint.SourceCode,
  rule: string,
  place: TSESTree.Position,
): boolean {
  return isDisabledBy(commentsOf(sourceCode), rule, place);
}
