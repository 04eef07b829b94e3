import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/**
 * Lets each folder import only from those after it in the list, type imports included.
 * @param {string} parent
 * @param {string[]} folders
 * @param {string[]} outside What none of them may import.
 */
function layers(parent, folders, outside = []) {
  return folders.map((folder, index) => {
    const patterns = [...folders.slice(0, index), ...outside].map((above) => `**/${above}/**`);
    return { files: [`${parent}/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  });
}

const ABOVE_READER = [
  "launch",
  "cli",
  "projects",
  "rules",
  "lint",
  "fixes",
  "checks",
  "verdict",
  "flow",
  "graph",
  "toolchains",
  "declared",
  "program",
];
/** These know neither ESLint nor the checker. */
const FROM_READER = ["reader", "resolve", "disk"];
const OUTSIDE_READER = [...ABOVE_READER, "@typescript-eslint"];
const EVALUATOR_LAYERS = ["modules", "escape-analysis", "interpreter", "builtins", "operations", "heap"];

export default defineConfig(
  // The examples are faulty on purpose; a test lints them with their own config.
  globalIgnores(["dist", "examples/src", "examples/vendor", "tests/support/case-globals.d.ts"]),
  {
    extends: [js.configs.recommended, tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.eslint.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "no-undef": "off",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  { files: ["index.ts", "src/**"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  {
    files: ["src/rules/*.ts"],
    extends: [eslintPlugin.configs.recommended],
    // Suggestions are attached in `reportAll`, where this rule does not look. ESLint itself checks the flag.
    rules: { "eslint-plugin/require-meta-has-suggestions": "off" },
  },
  layers("src", ABOVE_READER),
  layers("src", FROM_READER, OUTSIDE_READER),
  layers("src/reader/evaluator", EVALUATOR_LAYERS, OUTSIDE_READER),
);
