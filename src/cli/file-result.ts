import type { ESLint, Linter } from "eslint";

/** A result with other messages, and the counts that go with them. */
export function withMessages(
  result: Pick<ESLint.LintResult, "filePath"> & Partial<ESLint.LintResult>,
  messages: Linter.LintMessage[],
): ESLint.LintResult {
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    suppressedMessages: [],
    ...result,
    messages: messages.toSorted((left, right) => left.line - right.line || left.column - right.column),
    errorCount: errors.length,
    warningCount: warnings.length,
    fatalErrorCount: messages.filter(({ fatal }) => fatal).length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
    usedDeprecatedRules: [],
  };
}
