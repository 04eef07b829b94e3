// Workflow commands, which GitHub Actions shows as annotations on a pull request.
import path from "node:path";
import type { Linter } from "eslint";
import { printable } from "../lint/wording.js";
import { repositoryAround } from "../projects/git.js";
import type { RunResults } from "./outcome.js";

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

/** Built typings are not in the pull request, so a report goes on the source line that they come from. */
export function annotationsOf({ results, details }: RunResults): string {
  const annotations = results.flatMap(({ filePath, messages }) =>
    messages.map((message) => {
      const source = details.get(message)?.source;
      if (!source) return annotationOf(pathInRepository(filePath), message);
      const { ruleId, severity } = message;
      return annotationOf(pathInRepository(source.file), {
        ruleId,
        severity,
        message: message.message,
        line: source.line,
        column: 1,
      });
    }),
  );
  return annotations.join("\n");
}
