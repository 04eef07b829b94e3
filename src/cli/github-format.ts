// Workflow commands, which GitHub Actions shows as annotations on a pull request.
import type { ESLint, Linter } from "eslint";
import { shortName } from "./phrases.js";

function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

function annotationOf(file: string, message: Linter.LintMessage): string {
  const { line, column, endLine, endColumn, ruleId, severity } = message;
  const properties = Object.entries({ file, line, col: column, endLine, endColumn, title: ruleId ?? undefined })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${severity === 2 ? "error" : "warning"} ${properties.join()}::${escapeMessage(message.message)}`;
}

export const GITHUB_FORMATTER: ESLint.Formatter = {
  format: (results) =>
    results
      .flatMap(({ filePath, messages }) => messages.map((one) => annotationOf(shortName(filePath), one)))
      .join("\n"),
};
