// Loading ESLint and converting every file to its tree would take about as long as the compiler does. So the rules
// first run on the compiler's tree, and ESLint gets only the files that they have something to say about.
import path from "node:path";
import { isComponentFileName } from "../disk/specifiers.js";
import { createFileContext } from "../lint/file-context-of.js";
import { lazy } from "../memo.js";
import { parseOwnSource } from "../projects/own-source.js";
import { parserIn } from "../projects/parsers.js";
import type { Project } from "../projects/project.js";
import { RULES } from "../rules/index.js";
import { LATEST } from "../rules/presets.js";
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

/** Whether ESLint is sure to find nothing in a file. */
export function isClean(project: Project, filename: string, settings: Settings, coverage: Coverage): boolean {
  const file = project.program.getSourceFile(filename);
  // Only a component's parser can read its markup, and only ESLint a comment that configures a rule.
  if (!file || isComponentFileName(filename) || file.text.includes(`${NAMESPACE}/`)) return false;
  if (project.program.getSyntacticDiagnostics(file).length > 0) return false;
  const fileContext = contextWithoutESLint(project, file, settings, coverage);
  const request = { cwd: process.cwd(), filename, source: () => fileContext.sourceCode };
  return Object.entries(RULES).every(
    ([name, rule]) =>
      rule.check(fileContext, { ...request, options: LATEST[name as keyof typeof RULES] as [] }).length === 0,
  );
}
