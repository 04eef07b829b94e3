import type { ESLint, Linter } from "eslint";
import { lazy } from "./memo.js";
import { createAutoConfig } from "./projects/auto.js";
import { loadParser } from "./projects/typescript-parser.js";
import { LATEST, type Preset, RECOMMENDED, STRICT, UNTYPED, WARNINGS } from "./rules/presets.js";
import { NAMESPACE } from "./settings.js";

export type Configs = Record<
  "auto" | "base" | "recommended" | "recommended-latest" | "strict" | "untyped",
  Linter.Config
> &
  Record<"legacy-recommended" | "legacy-recommended-latest", { plugins: string[]; rules: Linter.RulesRecord }>;

function rulesOf(preset: Preset): Linter.RulesRecord {
  const entries = Object.entries(preset).map(([name, options]): [string, Linter.RuleEntry] => {
    const severity = WARNINGS.has(name) ? "warn" : "error";
    return [`${NAMESPACE}/${name}`, options.length > 0 ? [severity, ...options] : severity];
  });
  return Object.fromEntries(entries);
}

export function createConfigs(plugin: ESLint.Plugin): Configs {
  const flat = (name: string, config: Linter.Config): Linter.Config => ({
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    ...config,
  });
  // These two load ESLint and its parser, which a run under oxlint may do without.
  const auto = lazy(createAutoConfig);
  const base = lazy(() => {
    const parser = loadParser() as Linter.Parser;
    return flat("base", {
      files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
      // A code block in Markdown is in no project, so the parser would refuse it.
      ignores: ["**/*.{md,mdx}/**"],
      languageOptions: { parser, parserOptions: { projectService: true } },
    });
  });
  return {
    get auto() {
      return auto();
    },
    get base() {
      return base();
    },
    recommended: flat("recommended", { rules: rulesOf(RECOMMENDED) }),
    "recommended-latest": flat("recommended-latest", { rules: rulesOf(LATEST) }),
    strict: flat("strict", { rules: rulesOf(STRICT) }),
    untyped: flat("untyped", { rules: rulesOf(UNTYPED) }),
    "legacy-recommended": { plugins: [NAMESPACE], rules: rulesOf(RECOMMENDED) },
    "legacy-recommended-latest": { plugins: [NAMESPACE], rules: rulesOf(LATEST) },
  };
}
