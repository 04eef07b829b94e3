import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** @param {string[]} folders */
const forbidImports = (...folders) => ({
  "no-restricted-imports": ["error", { patterns: folders.map((folder) => `**/${folder}/**`) }],
});

export default defineConfig(
  // The examples are faulty on purpose; a test lints them with their own config.
  globalIgnores(["dist", "examples/src", "examples/vendor"]),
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
  // Imports point one way: rules, then verdict, then declared and runtime.
  { files: ["src/verdict/**"], rules: forbidImports("rules", "fixes", "lint") },
  { files: ["src/declared/**"], rules: forbidImports("rules", "fixes", "lint", "verdict") },
  {
    files: ["src/runtime/**"],
    rules: forbidImports("rules", "fixes", "lint", "verdict", "declared", "@typescript-eslint"),
  },
);
