// Puts each report at its declaration, in the shape that ESLint's formatters take.
import { SourceMap, type SourceMapPayload } from "node:module";
import path from "node:path";
import type { Linter } from "eslint";
import type { Package } from "../../disk/package-json.js";
import { readText } from "../../disk/read.js";
import type { PackageReport } from "../../lint/published-messages.js";
import { groupBy } from "../../memo.js";
import { ts } from "../../typescript.js";
import type { Coverage } from "../../verdict/coverage.js";
import { lintMessageOf } from "../direct-lint.js";
import { withMessages } from "../file-result.js";
import type { MessageDetails, WorkerMessage } from "../outcome.js";
import { shortName } from "../phrases.js";

/** The package that is checked, and how its files are named to the user. */
export interface CheckedPackage {
  readonly owner: Package;
  readonly name: string;
  readonly shownPathOf: (file: string) => string;
}

/** The source line that a position in a declaration file was generated from, if a map beside the file says so. */
function sourceOfPosition(
  typings: string,
  { line, character }: ts.LineAndCharacter,
): { file: string; line: number } | undefined {
  try {
    const payload = JSON.parse(readText(`${typings}.map`)) as SourceMapPayload;
    const found = new SourceMap(payload).findEntry(line, character);
    if (!("originalSource" in found) || found.generatedLine !== line) return undefined;
    const { sourceRoot = "" } = payload as Partial<SourceMapPayload>;
    return {
      file: path.resolve(path.dirname(typings), sourceRoot, found.originalSource),
      line: found.originalLine + 1,
    };
  } catch {
    return undefined;
  }
}

function messageWithDetails(
  { shownPathOf }: CheckedPackage,
  { declaration, rule, message, group }: PackageReport,
): [Linter.LintMessage, MessageDetails] {
  const file = declaration.getSourceFile();
  const node = ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration.getFirstToken() ?? declaration;
  const start = file.getLineAndCharacterOfPosition(node.getStart());
  // A map that is not published may still lie in the source folder.
  const mapped = sourceOfPosition(shownPathOf(file.fileName), start) ?? sourceOfPosition(file.fileName, start);
  const source = mapped && { file: shownPathOf(mapped.file), line: mapped.line };
  const origin = source ? ` It comes from ${shortName(source.file)}:${source.line}.` : "";
  return [lintMessageOf(rule, message + origin, node, file), { group, source }];
}

/** One result for each file of typings, with the reports and the record of its declarations. */
export function resultsOfPackage(
  checked: CheckedPackage,
  typings: readonly string[],
  reports: readonly PackageReport[],
  { declarations }: Coverage,
): WorkerMessage[] {
  const reportsByFile = groupBy(reports, ({ declaration }) => declaration.getSourceFile().fileName);
  const declarationsByFile = groupBy(declarations, ({ file }) => file);
  return [...new Set([...typings, ...reportsByFile.keys(), ...declarationsByFile.keys()])].map((file) => {
    const details = new Map(reportsByFile.get(file)?.map((report) => messageWithDetails(checked, report)));
    return {
      kind: "result",
      details,
      result: withMessages({ filePath: checked.shownPathOf(file) }, [...details.keys()]),
      coverage: { declarations: declarationsByFile.get(file) ?? [], earlyReads: [] },
    };
  });
}
