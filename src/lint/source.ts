import type { TSESLint } from "@typescript-eslint/utils";
import { memo } from "../memo.js";
import { NAMESPACE } from "../settings.js";

/** Parses a file with the types of its project. Nothing if it is in none. */
export type FindSource = (filename: string, text: string) => TSESLint.SourceCode | undefined;

/** The shared setting through which the `auto` config lends the rules that function. */
export const FIND_SOURCE = `${NAMESPACE}/auto`;

/** The only node that ESLint sees of a file that it lints for our sake alone. */
export const PRIVATE_ROOT = "HonestEnumsFile";

type Context = Pick<TSESLint.RuleContext<string, readonly unknown[]>, "filename" | "settings" | "sourceCode">;

function findSource({ filename, settings, sourceCode }: Context): TSESLint.SourceCode {
  const services = sourceCode.parserServices as { ownSource?: TSESLint.SourceCode; program?: object } | undefined;
  if (services && "ownSource" in services) return services.ownSource ?? sourceCode;
  if (services?.program) return sourceCode;
  return (settings[FIND_SOURCE] as FindSource | undefined)?.(filename, sourceCode.text) ?? sourceCode;
}

const sources = new WeakMap<TSESLint.SourceCode, TSESLint.SourceCode>();

/** The tree that our rules work on: the user's if it has types, and otherwise one of our own. */
export function sourceOf(context: Context): TSESLint.SourceCode {
  return memo(sources, context.sourceCode, () => findSource(context));
}

/** Whether a comment that names no rule turns all of them off at a line. */
export function isDisabledAt({ ast }: TSESLint.SourceCode, line: number): boolean {
  let isDisabled = false;
  for (const { value, loc } of ast.comments.filter((comment) => comment.loc.start.line <= line)) {
    const directive = value.split(/\s--+\s/)[0]?.trim();
    if (directive === "eslint-disable-line" && loc.start.line === line) return true;
    if (directive === "eslint-disable-next-line" && loc.end.line === line - 1) return true;
    if (directive === "eslint-disable" || directive === "eslint-enable") isDisabled = directive === "eslint-disable";
  }
  return isDisabled;
}
