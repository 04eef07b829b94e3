// Workflow commands, which GitHub Actions shows as annotations on a pull request.
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { printable } from "../lint/wording.js";
import { repositoryAround } from "../projects/git.js";

function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));
}

function annotationOf(file: string, message: Linter.LintMessage): string {
  const { line, column, endLine, endColumn, ruleId, severity } = message;
  const properties = Object.entries({ file, line, col: column, endLine, endColumn, title: ruleId ?? undefined })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${severity === 2 ? "error" : "warning"} ${properties.join()}::${escapeMessage(message.message)}`;
}

/** GitHub places an annotation by its path from the repository's root, wherever the command runs. */
function pathInRepository(file: string): string {
  const root = repositoryAround(process.cwd()) ?? process.env.GITHUB_WORKSPACE ?? process.cwd();
  return path.relative(root, file).replaceAll(path.sep, "/");
}

export const GITHUB_FORMATTER: ESLint.Formatter = {
  format: (results) =>
    results
      .flatMap(({ filePath, messages }) => messages.map((one) => annotationOf(pathInRepository(filePath), one)))
      .join("\n"),
};
