import type { TSESLint, TSESTree } from "@typescript-eslint/utils";

/** A change of text, with what its author knows about it. The gate decides what becomes of it. */
export interface Edit {
  readonly fix: TSESLint.ReportFixFunction;
  /** Set if a program that works would run just the same after it, under every possible build. */
  readonly keepsBehaviour?: boolean;
  readonly makesRegularEnum?: boolean;
  /** Set if it changes what other files may see of this one's types. */
  readonly changesTypes?: boolean;
}

export type Change = TSESLint.RuleFix;

function change([start, end]: Readonly<TSESTree.Range>, text: string): Change {
  return { range: [start, end], text };
}

/** ESLint provides its own fixer only once a report is made, and fix validation must see the changes before that. */
const FIXER: TSESLint.RuleFixer = {
  insertTextAfter: ({ range: [, end] }, text) => change([end, end], text),
  insertTextAfterRange: ([, end], text) => change([end, end], text),
  insertTextBefore: ({ range: [start] }, text) => change([start, start], text),
  insertTextBeforeRange: ([start], text) => change([start, start], text),
  remove: ({ range }) => change(range, ""),
  removeRange: (range) => change(range, ""),
  replaceText: ({ range }, text) => change(range, text),
  replaceTextRange: change,
};

/** In the order of the text, with equal ones counted once. Undefined if two overlap, or one lies outside the text. */
function inOrder(text: string, changes: readonly Change[]): Change[] | undefined {
  const distinct = new Map(changes.map((one) => [`${one.range.join()} ${one.text}`, one]));
  const ordered = [...distinct.values()].sort(
    (left, right) => left.range[0] - right.range[0] || left.range[1] - right.range[1],
  );
  const fits = ({ range: [start, end] }: Change, index: number): boolean =>
    (ordered[index - 1]?.range[1] ?? 0) <= start && start <= end && end <= text.length;
  return ordered.every(fits) ? ordered : undefined;
}

export function changesBy(fix: TSESLint.ReportFixFunction): Change[] {
  const result = fix(FIXER) ?? [];
  return Symbol.iterator in result ? [...result] : [result];
}

/** What an edit does to a text. A faulty edit does nothing, since ESLint would end the whole lint over it. */
export function soundChangesOf({ fix }: Edit, text: string): Change[] {
  try {
    return inOrder(text, changesBy(fix)) ?? [];
  } catch {
    return [];
  }
}

/** The text after the changes. Undefined if two overlap. */
export function applyChanges(text: string, changes: readonly Change[]): string | undefined {
  const ordered = inOrder(text, changes);
  const parts = ordered?.map(
    ({ range, text: added }, index) => text.slice(ordered[index - 1]?.range[1], range[0]) + added,
  );
  return parts && parts.join("") + text.slice(ordered?.at(-1)?.range[1]);
}

export function isReplaced({ range: [start, end] }: TSESTree.Node, changes: readonly Change[]): boolean {
  return changes.some(({ range }) => range[0] <= start && end <= range[1]);
}
