// Loading ESLint and converting every file to its tree would take about as long as the compiler does. So the rules
// first run on the compiler's tree alone, and ESLint gets only the files that they have something to say about.
import path from "node:path";
import { isComponentFileName } from "../disk/specifiers.js";
import { createFileContext } from "../lint/file-context-of.js";
import { RULES } from "../rules/index.js";
import { LATEST } from "../rules/presets.js";
import { NAMESPACE, type Settings } from "../settings.js";
import type { ts } from "../typescript.js";
import type { Coverage } from "../verdict/coverage.js";
import type { FileContext } from "../verdict/file-context.js";

/** A rule has asked for ESLint's tree, which it needs only to make a report or an edit. */
class NeedsTree extends Error {}

function refuseTree(): never {
  throw new NeedsTree();
}

/** The context of a file that ESLint has not parsed. */
export function contextWithoutESLint(
  program: ts.Program,
  file: ts.SourceFile,
  fileName: string,
  settings: Settings,
  coverage: Coverage,
): FileContext {
  const linted = { file, fileName, settings, coverage, namesGlobal: () => false, source: refuseTree };
  return createFileContext(program, linted);
}

function hasReports(program: ts.Program, file: ts.SourceFile, settings: Settings, coverage: Coverage): boolean {
  const filename = path.resolve(file.fileName);
  const fileContext = contextWithoutESLint(program, file, filename, settings, coverage);
  return Object.entries(RULES).some(([name, rule]) => {
    const options = LATEST[name as keyof typeof RULES] as [];
    return rule.check(fileContext, { cwd: process.cwd(), filename, options, source: refuseTree }).length > 0;
  });
}

/** Whether ESLint is sure to find nothing in a file. */
export function isClean(program: ts.Program, fileName: string, settings: Settings, coverage: Coverage): boolean {
  const file = program.getSourceFile(fileName);
  // Only a component's parser can read its markup, and only ESLint a comment that configures a rule.
  if (!file || isComponentFileName(fileName) || file.text.includes(`${NAMESPACE}/`)) return false;
  if (program.getSyntacticDiagnostics(file).length > 0) return false;
  try {
    return !hasReports(program, file, settings, coverage);
  } catch (error) {
    if (error instanceof NeedsTree) return false;
    throw error;
  }
}
