import { AST_TOKEN_TYPES } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { EnumValue } from "../declared/enums.js";
import { oncePer } from "../memo.js";

/** The quote that most of a file's strings use. */
const quoteOf = oncePer(({ ast }: TSESLint.SourceCode): string => {
  const strings = ast.tokens.filter(({ type }) => type === AST_TOKEN_TYPES.String);
  return strings.filter(({ value }) => value.startsWith("'")).length * 2 > strings.length ? "'" : '"';
});

/** A value as source text, in the file's style. */
export function literalFor(sourceCode: TSESLint.SourceCode, value: EnumValue): string {
  if (typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
  // The slash is escaped so that the text cannot end a `<script>` block.
  const json = JSON.stringify(value)
    .replaceAll("\u2028", "\\u2028")
    .replaceAll("\u2029", "\\u2029")
    .replace(/<\/(?=script)/gi, "<\\/");
  if (quoteOf(sourceCode) === '"') return json;
  const body = json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part));
  return `'${body}'`;
}

export function isIdentifierName(name: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(name);
}

export function keyFor(sourceCode: TSESLint.SourceCode, name: string): string {
  return isIdentifierName(name) ? name : literalFor(sourceCode, name);
}

/** `.name` or `["a name"]`. */
export function accessFor(sourceCode: TSESLint.SourceCode, name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${literalFor(sourceCode, name)}]`;
}

/** A line break in the file's style, and the indentation of a node's line. */
export function newLineLike({ text, lines }: TSESLint.SourceCode, node: TSESTree.Node | TSESTree.Token): string {
  return (/\r\n|\n/.exec(text)?.[0] ?? "\n") + (/^\s*/.exec(lines[node.loc.start.line - 1] ?? "")?.[0] ?? "");
}

export function hasComments(sourceCode: TSESLint.SourceCode, node: TSESTree.Node): boolean {
  return sourceCode.getCommentsInside(node).length > 0;
}

/** Removes a token and the spaces after it. */
export function removeToken(
  fixer: TSESLint.RuleFixer,
  { text }: TSESLint.SourceCode,
  { range: [start, end] }: TSESTree.Token,
): TSESLint.RuleFix {
  while (text[end] === " " || text[end] === "\t") end++;
  return fixer.removeRange([start, end]);
}

/** A range with the spaces after it, or with its whole line if it has one to itself. */
export function withItsLine({ text }: TSESLint.SourceCode, [start, end]: Readonly<TSESTree.Range>): TSESTree.Range {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const [after = "", lineEnd] = /^[ \t]*(\r?\n)?/.exec(text.slice(end, end + 200)) ?? [];
  if (lineEnd !== undefined && text.slice(lineStart, start).trim() === "") return [lineStart, end + after.length];
  return [start, end + after.length - (lineEnd?.length ?? 0)];
}
