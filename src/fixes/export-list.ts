import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Edit } from "./edit.js";
import { newLineLike } from "./text.js";

type Block = TSESTree.Program | TSESTree.TSModuleBlock;

/** The names that a declaration file or a namespace declares with no `export`. */
function unmarkedNamesIn(sourceCode: TSESLint.SourceCode, block: Block): Map<string, { isValue: boolean }> {
  const declarations = block.body.filter(({ type }) => !type.startsWith("Export") && !type.includes("Import"));
  const variables = declarations.flatMap((node) =>
    sourceCode.getDeclaredVariables(node).filter(({ scope }) => scope.block === (block.parent ?? block)),
  );
  return new Map(
    variables.map((variable) => [
      variable.name,
      { isValue: "isValueVariable" in variable && variable.isValueVariable },
    ]),
  );
}

/**
 * Ends a file's or a namespace's exporting of everything with a list. What exists stays exported, and with
 * `keepsTypes` the rest stays so as types.
 */
export function addExportList(
  sourceCode: TSESLint.SourceCode,
  block: Block,
  missing: readonly string[],
  keepsTypes: boolean,
): Edit | undefined {
  const last = block.body.at(-1);
  if (!last) return undefined;
  const names = [...unmarkedNamesIn(sourceCode, block)];
  const values = names.filter(([name, { isValue }]) => isValue && !missing.includes(name)).map(([name]) => name);
  const types = keepsTypes ? names.map(([name]) => name).filter((name) => !values.includes(name)) : [];
  const lines = [
    ...(values.length > 0 ? [`export { ${values.join(", ")} };`] : []),
    ...(types.length > 0 ? [`export type { ${types.join(", ")} };`] : []),
  ];
  const lineBreak = newLineLike(sourceCode, last);
  // After any comment that follows the last statement.
  const close = block === sourceCode.ast ? sourceCode.text.length : block.range[1] - 1;
  const end = sourceCode.text.slice(0, close).trimEnd().length;
  const text = lineBreak + (lines.join(lineBreak) || "export {};");
  return { changesTypes: true, fix: (fixer) => fixer.insertTextAfterRange([end, end], text) };
}
