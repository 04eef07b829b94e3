import * as parser from "@typescript-eslint/parser";
import type { ESLint, Linter } from "eslint";
import { AUTO_CONFIG } from "./projects/auto.js";
import { RULES } from "./rules/index.js";
import { NAMESPACE } from "./settings.js";

export type Configs = Record<
  "auto" | "base" | "recommended" | "recommended-latest" | "strict" | "untyped",
  Linter.Config
> & {
  "legacy-recommended": { plugins: string[]; rules: Linter.RulesRecord };
};

/** The rules of the released configs. This list never grows, so that an upgrade fails no build by surprise. */
const RELEASED: readonly (keyof typeof RULES)[] = [
  "ambient-member-order",
  "no-const-enum-as-value",
  "no-const-enum-index-access",
  "no-enum-drift",
  "no-lying-declare",
  "no-phantom-enum",
  "no-published-const-enum",
  "no-unsafe-reverse-mapping",
];

function errors(names: readonly string[]): Linter.RulesRecord {
  return Object.fromEntries(names.map((name) => [`${NAMESPACE}/${name}`, "error"]));
}

export function createConfigs(plugin: ESLint.Plugin): Configs {
  const flat = (name: string, config: Linter.Config): Linter.Config => ({
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    ...config,
  });
  const released = errors(RELEASED);
  return {
    auto: AUTO_CONFIG,
    base: flat("base", {
      files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
      // A code block in Markdown is in no project, so the parser would refuse it.
      ignores: ["**/*.{md,mdx}/**"],
      languageOptions: { parser, parserOptions: { projectService: true } },
    }),
    recommended: flat("recommended", { rules: released }),
    "recommended-latest": flat("recommended-latest", {
      rules: { ...errors(Object.keys(RULES)), [`${NAMESPACE}/no-lying-declare`]: ["error", { allValues: true }] },
    }),
    strict: flat("strict", {
      rules: {
        ...released,
        [`${NAMESPACE}/ambient-member-order`]: ["error", { requireInitializers: true }],
        [`${NAMESPACE}/no-enum-drift`]: ["error", { reportUndeclared: true }],
      },
    }),
    untyped: flat("untyped", { rules: errors(["ambient-member-order"]) }),
    "legacy-recommended": { plugins: [NAMESPACE], rules: released },
  };
}
