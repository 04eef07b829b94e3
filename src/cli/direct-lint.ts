// Loading ESLint and converting every file to its tree would take about as long as the compiler does. So the rules run
// on the compiler's tree, and ESLint gets a file only for its markup, its directive comments, or its edits.
import path from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import type { Linter } from "eslint";
import { isComponentFileName } from "../disk/specifiers.js";
import type { Rule } from "../lint/create-rule.js";
import { createFileContext } from "../lint/file-context-of.js";
import type { Report } from "../lint/report.js";
import { interpolate, printable } from "../lint/wording.js";
import { lazy } from "../memo.js";
import { parseOwnSource } from "../projects/own-source.js";
import { parserIn } from "../projects/parsers.js";
import type { Project } from "../projects/project.js";
import { RULES } from "../rules/index.js";
import { LATEST, WARNINGS } from "../rules/presets.js";
import { NAMESPACE, type Settings } from "../settings.js";
import type { ts } from "../typescript.js";
import type { Coverage } from "../verdict/coverage.js";
import type { FileContext } from "../verdict/file-context.js";

/** The context of a file that ESLint has not parsed. */
export function contextWithoutESLint(
  project: Project,
  file: ts.SourceFile,
  settings: Settings,
  coverage: Coverage,
): FileContext {
  const fileName = path.resolve(file.fileName);
  const source = lazy(() => parseOwnSource(parserIn(project), fileName, file.text));
  return createFileContext(project.program, { file, fileName, settings, coverage, namesGlobal: () => false, source });
}

function locationIn(file: ts.SourceFile, node: Report<string>["node"]): TSESTree.SourceLocation {
  if ("loc" in node) return node.loc;
  const positionAt = (offset: number): TSESTree.Position => {
    const { line, character } = file.getLineAndCharacterOfPosition(offset);
    return { line: line + 1, column: character };
  };
  return { start: positionAt(node.getStart()), end: positionAt(node.end) };
}

/** A message as ESLint would make it. */
export function lintMessageOf(
  rule: string,
  text: string,
  node: Report<string>["node"],
  file: ts.SourceFile,
): Linter.LintMessage {
  const { start, end } = locationIn(file, node);
  return {
    ruleId: `${NAMESPACE}/${rule}`,
    severity: WARNINGS.has(rule) ? 1 : 2,
    message: printable(text),
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
  };
}

/** A comment that may turn a report off, or name a global. */
const DIRECTIVE = /\/[*/]\s*(?:eslint|oxlint|globals?\b)/;

/** The messages on a file, with no edits. Undefined if only ESLint can tell them. */
export function lintDirectly(
  project: Project,
  { cwd, filename }: { cwd: string; filename: string },
  settings: Settings,
  coverage: Coverage,
): Linter.LintMessage[] | undefined {
  const file = project.program.getSourceFile(filename);
  // Only a component's parser can read its markup, and only ESLint a comment that configures a rule.
  if (!file || isComponentFileName(filename) || file.text.includes(`${NAMESPACE}/`)) return undefined;
  if (project.program.getSyntacticDiagnostics(file).length > 0) return undefined;
  const fileContext = contextWithoutESLint(project, file, settings, coverage);
  const request = { cwd, filename, source: () => fileContext.sourceCode };
  const messages = Object.entries(RULES as unknown as Record<string, Rule>).flatMap(([name, { check, meta }]) =>
    check(fileContext, { ...request, options: LATEST[name as keyof typeof RULES] ?? [] }).map(
      ({ node, messageId, data }) => lintMessageOf(name, interpolate(meta.messages[messageId] ?? "", data), node, file),
    ),
  );
  return messages.length > 0 && DIRECTIVE.test(file.text) ? undefined : messages;
}
