import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { type ESLint, type Linter, loadESLint } from "eslint";
import plugin from "../../index.js";
import { readText } from "../disk/read.js";
import { reasonOf } from "../disk/unreadable.js";
import { replaceFile } from "../disk/write.js";
import { COMMAND_SETTING, type CommandRequest } from "../lint/command-request.js";
import type { Parser } from "../projects/components.js";
import { parserIn } from "../projects/parsers.js";
import type { Project } from "../projects/project.js";
import { NAMESPACE } from "../settings.js";
import type { Coverage } from "../verdict/coverage.js";
import { withMessages } from "./file-result.js";
import type { Tell, WorkOrder } from "./outcome.js";
import { suppressedRulesIn } from "./suppressions.js";

export type Lint = (file: string, coverage: Coverage) => Promise<ESLint.LintResult>;

type LintOptions = Pick<WorkOrder, "fix" | "settings" | "printsEdits" | "suppressions">;

/** The project's comments may name rules that are not loaded here, or use a syntax of another ESLint. */
function isOurs({ ruleId }: Linter.LintMessage): boolean {
  return ruleId?.startsWith(`${NAMESPACE}/`) ?? false;
}

/** Shows ESLint each `oxlint-disable` comment as its own. oxlint takes them all in line comments too. */
function withOxlintDirectives(parser: Parser): Parser {
  return {
    ...parser,
    parseForESLint(text, options) {
      const parsed = parser.parseForESLint(text, options);
      for (const comment of (parsed.ast as { comments?: { type: string; value: string }[] }).comments ?? []) {
        if (/^\s*oxlint-(?:disable|enable)/.test(comment.value))
          Object.assign(comment, { type: "Block", value: comment.value.replace("oxlint", "eslint") });
      }
      return parsed;
    },
  };
}

/** An ESLint with our rules and a parser, and nothing of the user's. */
async function createESLint(
  cwd: string,
  settings: Linter.Config["settings"],
  parser: Parser,
  fix: false | ((message: Linter.LintMessage) => boolean),
): Promise<ESLint> {
  // Only ESLint 8 and 9 know this option, and need it where the project has an eslintrc.
  const load: (options: { useFlatConfig: boolean }) => Promise<typeof ESLint> = loadESLint;
  const FlatESLint = await load({ useFlatConfig: true });
  const config: Linter.Config = {
    ...plugin.configs["recommended-latest"],
    files: ["**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte}"],
    linterOptions: { reportUnusedDisableDirectives: "off" },
    languageOptions: { parser, sourceType: "module" },
    settings,
  };
  return new FlatESLint({ cwd, fix, overrideConfigFile: true, overrideConfig: [config] });
}

export async function linterFor(project: Project, cwd: string, options: LintOptions, tell: Tell): Promise<Lint> {
  const typed = withOxlintDirectives(parserIn(project));
  const lastParse = { hasFailed: false };
  const parser: Parser = {
    ...typed,
    parseForESLint(text, parserOptions) {
      lastParse.hasFailed = true;
      const parsed = typed.parseForESLint(text, parserOptions);
      lastParse.hasFailed = false;
      return parsed;
    },
  };
  let suppressedRules: readonly string[] = [];
  let request: CommandRequest;
  const settings = { [NAMESPACE]: options.settings, [COMMAND_SETTING]: (): CommandRequest => request };
  const edits = options.printsEdits ? "all" : options.fix ? "fixes" : "none";
  const reporter = await createESLint(cwd, settings, parser, false);
  // As in ESLint, an accepted report is not fixed.
  const fixer = await createESLint(
    cwd,
    settings,
    parser,
    (message) => isOurs(message) && !suppressedRules.includes(message.ruleId ?? ""),
  );
  const lintWith = async (
    eslint: ESLint,
    text: string,
    filePath: string,
    coverage?: Coverage,
  ): Promise<ESLint.LintResult> => {
    request = { edits, coverage };
    const [result] = await eslint.lintText(text, { filePath });
    if (!result) throw new Error(`ESLint passed over ${filePath}.`);
    return withMessages(result, lastParse.hasFailed ? result.messages : result.messages.filter(isOurs));
  };
  return async (filePath, coverage) => {
    const bytes = fs.readFileSync(filePath);
    const text = isUtf8(bytes) ? bytes.toString() : readText(filePath);
    const unfixed = await lintWith(reporter, text, filePath, coverage);
    // Writing would change the encoding of a file that is not UTF-8.
    if (!options.fix || !isUtf8(bytes) || unfixed.fixableErrorCount === 0) return unfixed;
    suppressedRules = suppressedRulesIn(unfixed, options.suppressions);
    const fixed = await lintWith(fixer, text, filePath);
    try {
      if (fixed.output !== undefined) replaceFile(filePath, fixed.output);
      return fixed;
    } catch (error) {
      tell({ kind: "warning", text: `Cannot write the fixes to ${filePath}: ${reasonOf(error)}.` });
      // This also gives the project back the text that is on disk.
      return lintWith(reporter, text, filePath);
    }
  };
}
