// The output formats that the command treats in a way of its own. Any other name is left to ESLint.
import type { ESLint, Linter } from "eslint";
import { asCode, listNames, printable } from "../lint/wording.js";
import { groupBy } from "../memo.js";
import { annotationsOf } from "./github-format.js";
import type { Details, RunResults } from "./outcome.js";

export interface Format {
  /** Whether it prints fixes and suggestions, which must then be validated. */
  readonly printsEdits: boolean;
  /** If not, a program reads the output, and the summary goes to stderr. */
  readonly sharesOutputWithSummary: boolean;
  print(outcome: RunResults): Promise<string> | string;
}

/** Loads ESLint, which a run with nothing to print does without. */
async function eslintFormatter(name: string): Promise<ESLint.Formatter> {
  const { loadFormatter } = await import("./eslint-formatter.js");
  return loadFormatter(name);
}

/** Up to this many reports with one cause are easier to read one by one. */
const MOST_UNGROUPED = 3;

/** Of many reports with one cause, the first stands for all. */
function grouped(messages: readonly Linter.LintMessage[], details: Details): Linter.LintMessage[] {
  const groups = groupBy(messages, (message) => details.get(message)?.group?.cause ?? message);
  const shown = [...groups.values()].flatMap((group) => {
    const [first, ...others] = group;
    if (!first || group.length <= MOST_UNGROUPED) return group;
    const names = others.map((message) => asCode(printable(details.get(message)?.group?.name ?? "")));
    return {
      ...first,
      message: `${first.message} The same holds for ${others.length} more in this file: ${listNames(names)}.`,
    };
  });
  return shown.sort((left, right) => left.line - right.line || left.column - right.column);
}

async function printStylish({ results, details }: RunResults): Promise<string> {
  if (results.every(({ messages }) => messages.length === 0)) return "";
  const formatter = await eslintFormatter("stylish");
  return formatter.format(
    results.map((result) => ({
      ...result,
      filePath: printable(result.filePath),
      messages: grouped(result.messages, details),
    })),
  );
}

const OWN_FORMATS = new Map<string, Format>([
  ["stylish", { printsEdits: false, sharesOutputWithSummary: true, print: printStylish }],
  ["github", { printsEdits: false, sharesOutputWithSummary: false, print: annotationsOf }],
]);

export async function formatNamed(name = "stylish"): Promise<Format> {
  const own = OWN_FORMATS.get(name);
  if (own) return own;
  const formatter = await eslintFormatter(name);
  return { printsEdits: true, sharesOutputWithSummary: false, print: ({ results }) => formatter.format(results) };
}
