import fs from "node:fs";
import path from "node:path";
import { ESLint, type Linter } from "eslint";
import plugin from "../../index.js";

/** Tests lint a file again after a change. Where `CI` is set, the parser would assume that they never do. */
export const BASE = [
  plugin.configs.base,
  { languageOptions: { parserOptions: { disallowAutomaticSingleRunInference: true } } },
];

/** Lints a project with the base and recommended-latest configs; with `fix`, writes the fixes too. */
export async function lintFolder(
  cwd: string,
  { fix = false, config = {} }: { fix?: boolean; config?: Linter.Config } = {},
) {
  const overrideConfig = [{ ignores: ["**/*.{js,cjs,mjs}"] }, ...BASE, plugin.configs["recommended-latest"], config];
  const results = await new ESLint({ cwd, fix, overrideConfigFile: true, overrideConfig }).lintFiles(".");
  for (const { filePath, output } of results) if (output !== undefined) fs.writeFileSync(filePath, output);
  return results;
}

/** `file:line rule` for each report. */
export function summarise(cwd: string, results: Pick<ESLint.LintResult, "filePath" | "messages">[]) {
  return results.flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) =>
        `${path.relative(cwd, filePath).replaceAll(path.sep, "/")}:${line} ${ruleId?.replace("honest-enums/", "") ?? message}`,
    ),
  );
}
