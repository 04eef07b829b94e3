import type { TSESLint } from "@typescript-eslint/utils";
import { NAMESPACE } from "../settings.js";
import type { ts } from "../typescript.js";

/** A file in the program of its project. */
export interface TypedFile {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
  /** Parses it for ESLint, which only a report needs. It may throw an `UnparsableError`. */
  readonly source: () => TSESLint.SourceCode;
}

/** Gets a file the types of its project where the linter has none. Undefined if it is in no project. */
export type FindTypes = (filename: string, text: string) => TypedFile | undefined;

/** The linter's parser accepts a syntax that typescript-eslint does not. */
export class UnparsableError extends Error {}

/** The shared setting that the `auto` config turns on. */
export const AUTO_SETTING = `${NAMESPACE}/auto`;

/** The only node that ESLint sees of a file that it lints for our sake alone. */
export const PRIVATE_ROOT = "HonestEnumsFile";

type ParserContext = Pick<TSESLint.RuleContext<string, readonly unknown[]>, "languageOptions" | "sourceCode">;

/** What oxlint calls its parser. Older versions use the second name. */
const OXLINT_PARSERS: readonly unknown[] = ["oxlint", "oxc"];

/** oxlint has no option that gives a plugin types. It passes on only the script of a component. */
export function isOxlint({ languageOptions }: ParserContext): boolean {
  return OXLINT_PARSERS.includes((languageOptions.parser as { name?: string } | undefined)?.name);
}

/** The linter's tree. For a file that ESLint lints only for our sake, it is among the parser's services. */
export function sourceOf({ sourceCode }: ParserContext): TSESLint.SourceCode {
  return (sourceCode.parserServices as { ownSource?: TSESLint.SourceCode } | undefined)?.ownSource ?? sourceCode;
}
