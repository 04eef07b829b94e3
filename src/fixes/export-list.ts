import type { TSESLint } from "@typescript-eslint/utils";
import type { Edit } from "./edit.js";
import { newLineLike } from "./text.js";

/** The names that a declaration file declares with no `export`. */
function unmarkedNamesIn(sourceCode: TSESLint.SourceCode): Map<string, { isValue: boolean }> {
  const declarations = sourceCode.ast.body.filter(({ type }) => !type.startsWith("Export") && !type.includes("Import"));
  const variables = declarations.flatMap((node) =>
    sourceCode.getDeclaredVariables(node).filter(({ scope }) => scope.block === sourceCode.ast),
  );
  return new Map(
    variables.map((variable) => [
      variable.name,
      { isValue: "isValueVariable" in variable && variable.isValueVariable },
    ]),
  );
}

/**
 * Ends a declaration file's exporting of everything with a list. What exists stays exported, and with
 * `keepsTypes` the rest stays so as types.
 */
export function addExportList(
  sourceCode: TSESLint.SourceCode,
  missing: readonly string[],
  keepsTypes: boolean,
): Edit | undefined {
  const last = sourceCode.ast.body.at(-1);
  if (!last) return undefined;
  const names = [...unmarkedNamesIn(sourceCode)];
  const values = names.filter(([name, { isValue }]) => isValue && !missing.includes(name)).map(([name]) => name);
  const types = keepsTypes ? names.map(([name]) => name).filter((name) => !values.includes(name)) : [];
  const lines = [
    ...(values.length > 0 ? [`export { ${values.join(", ")} };`] : []),
    ...(types.length > 0 ? [`export type { ${types.join(", ")} };`] : []),
  ];
  const lineBreak = newLineLike(sourceCode, last);
  const end = sourceCode.text.trimEnd().length;
  const text = lineBreak + (lines.join(lineBreak) || "export {};");
  return { changesTypes: true, fix: (fixer) => fixer.insertTextAfterRange([end, end], text) };
}
