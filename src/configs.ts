import * as parser from "@typescript-eslint/parser";
import type { ESLint, Linter } from "eslint";
import { AUTO_CONFIG } from "./projects/auto.js";
import { LATEST, type Preset, RECOMMENDED, STRICT, UNTYPED } from "./rules/presets.js";
import { NAMESPACE } from "./settings.js";

export type Configs = Record<
  "auto" | "base" | "recommended" | "recommended-latest" | "strict" | "untyped",
  Linter.Config
> & {
  "legacy-recommended": { plugins: string[]; rules: Linter.RulesRecord };
};

function errors(preset: Preset): Linter.RulesRecord {
  const entries = Object.entries(preset).map(([name, options]): [string, Linter.RuleEntry] => [
    `${NAMESPACE}/${name}`,
    options.length > 0 ? ["error", ...options] : "error",
  ]);
  return Object.fromEntries(entries);
}

export function createConfigs(plugin: ESLint.Plugin): Configs {
  const flat = (name: string, config: Linter.Config): Linter.Config => ({
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    ...config,
  });
  return {
    auto: AUTO_CONFIG,
    base: flat("base", {
      files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
      // A code block in Markdown is in no project, so the parser would refuse it.
      ignores: ["**/*.{md,mdx}/**"],
      languageOptions: { parser, parserOptions: { projectService: true } },
    }),
    recommended: flat("recommended", { rules: errors(RECOMMENDED) }),
    "recommended-latest": flat("recommended-latest", { rules: errors(LATEST) }),
    strict: flat("strict", { rules: errors(STRICT) }),
    untyped: flat("untyped", { rules: errors(UNTYPED) }),
    "legacy-recommended": { plugins: [NAMESPACE], rules: errors(RECOMMENDED) },
  };
}
