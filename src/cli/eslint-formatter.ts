import path from "node:path";
import { type ESLint, loadESLint } from "eslint";
import { NAMESPACE } from "../settings.js";
import { CommandError } from "./command-error.js";

type RulesMeta = ReturnType<ESLint["getRulesMetaForResults"]>;

function rulesMetaFor(rules: Record<string, { meta: object }>, results: readonly ESLint.LintResult[]): RulesMeta {
  const reported = results.flatMap(({ messages, suppressedMessages }) => [...messages, ...suppressedMessages]);
  const ids = new Set(reported.map(({ ruleId }) => ruleId));
  const all = Object.entries(rules).map(([name, { meta }]) => [`${NAMESPACE}/${name}`, meta] as const);
  return Object.fromEntries(all.filter(([id]) => ids.has(id)));
}

function faultOf(name: string, error: unknown): string {
  const { code, url = "", message = String(error) } = error as { code?: string; url?: string; message?: string };
  // What is missing may also be something that the formatter imports.
  if (code === "ERR_MODULE_NOT_FOUND" && path.parse(decodeURIComponent(url)).name === path.parse(name).name)
    return `There is no formatter named ${name}. The built-in ones are stylish, github, json, json-with-metadata and html; install any other, or give its path.`;
  return `Cannot load the formatter ${name}. ${message.replaceAll("\n", " ")}`;
}

/** A formatter, found by ESLint itself from the working folder. */
export async function loadFormatter(name: string): Promise<ESLint.Formatter> {
  // Only ESLint 8 and 9 know this option, and need it where the project has an eslintrc.
  const load: (options: { useFlatConfig: boolean }) => Promise<typeof ESLint> = loadESLint;
  const FlatESLint = await load({ useFlatConfig: true });
  // It would warn of the project's own setup, such as an `.eslintignore`, which plays no part here.
  process.removeAllListeners("warning");
  const eslint = new FlatESLint({ overrideConfigFile: true });
  // ESLint describes only the rules of files that this instance has linted, and ours are linted in workers.
  // Loading the rules also loads the compiler, and the default format needs neither.
  const rules = name === "stylish" ? {} : (await import("../rules/index.js")).RULES;
  eslint.getRulesMetaForResults = (results) => rulesMetaFor(rules, results);
  return eslint.loadFormatter(name).catch((error: unknown) => {
    throw new CommandError(faultOf(name, error));
  });
}
