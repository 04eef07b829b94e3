// ESLint setups that people have, made from their parts. Each gets one planted fault.
import { LYING_LIBRARY } from "./consumer.js";
import type { Files } from "./project.js";

const TYPESCRIPT = 'files: ["**/*.ts", "**/*.tsx"]';

const PARSERS = {
  "no parser": "",
  "the shared config": "...tseslint.configs.recommended,",
  "a parser for TypeScript files": `{ ${TYPESCRIPT}, languageOptions: { parser: tseslint.parser } },`,
  "another parser for JavaScript": `{ ${TYPESCRIPT}, languageOptions: { parser: tseslint.parser } },
    { files: ["**/*.js"], languageOptions: { parser: otherParser } },`,
};

const TYPES = {
  "no types": undefined,
  "project: true": "project: true",
  "project as a path": 'project: "./tsconfig.json"',
  "project as a list of globs": 'project: ["./tsconfig.js*n"]',
  "a tsconfig for linting": 'project: "./tsconfig.eslint.json"',
  projectService: "projectService: true",
};

const USE = "Gone.A + Real.A";
const SCRIPT = 'import { Gone, Real } from "lib";\ndebugger;\n';
const vue = (attributes: string, code: string, template = "<template><p v-html='1' /></template>") =>
  `<script setup ${attributes}>\n${SCRIPT}${code}\n</script>\n${template}\n`;

const forComponents = (extension: string, parser: string) => (types: string) =>
  `{ files: ["**/*.${extension}"], languageOptions: { parser: ${parser}, parserOptions: { parser: tseslint.parser, ${types} } } },`;
const VUE_RULES = (types: string) => `...vue.configs["flat/recommended"], ${forComponents("vue", "vueParser")(types)}`;

interface Kind {
  /** The first has the fault, on the line with `USE`. */
  readonly files: Record<string, string>;
  /** The user's entries for this kind of file. With none, they do not lint it. */
  readonly entries?: (types: string) => string;
}

const KINDS = {
  TypeScript: { files: { "src/fault.ts": `${SCRIPT}export const sum: number = ${USE};\n` } },
  TSX: { files: { "src/fault.tsx": `${SCRIPT}export const view = <p>{${USE}}</p>;\n` } },
  "checked JavaScript": { files: { "src/fault.js": `// @ts-check\n${SCRIPT}export const sum = ${USE};\n` } },
  "a file that is only imported": {
    files: {
      "shared/fault.ts": `${SCRIPT}export const sum: number = ${USE};\n`,
      "src/importer.ts": 'export { sum } from "../shared/fault";\n',
    },
  },
  "Vue with its plugin": {
    files: { "src/Fault.vue": vue('lang="ts"', `const sum: number = ${USE};`) },
    entries: VUE_RULES,
  },
  "Vue with lang=tsx": { files: { "src/Fault.vue": vue('lang="tsx"', `const view = <p>{${USE}}</p>;`) } },
  "Vue with lang=jsx": { files: { "src/Fault.vue": vue('lang="jsx"', `const view = <p>{${USE}}</p>;`) } },
  "generic Vue with Pug, and a script elsewhere": {
    files: {
      "src/Fault.vue": vue(
        'lang="ts" generic="T extends string"',
        `const sum = <T | number>${USE};`,
        '<template lang="pug">\np(v-if="sum < 1") {{ sum }}\n</template>',
      ),
      "src/Apart.vue": '<script lang="ts" src="./main.ts"></script>\n<template><p /></template>\n',
    },
  },
  Svelte: { files: { "src/Fault.svelte": `<script lang="ts">\n${SCRIPT}</script>\n<p>{${USE}}</p>\n` } },
  "Svelte with its parser": {
    files: { "src/Fault.svelte": `<script lang="ts">\n${SCRIPT}</script>\n<p>{${USE}}</p>\n` },
    entries: forComponents("svelte", "svelteParser"),
  },
  "Markdown with its processor": {
    files: {
      "src/fault.ts": `${SCRIPT}export const sum: number = ${USE};\n`,
      "src/notes.md": ["js", "jsx", "ts", "vue"].map((name) => `\`\`\`${name}\ndebugger;\n\`\`\`\n`).join("\n"),
    },
    entries: () => "...markdown.configs.processor,",
  },
} satisfies Record<string, Kind>;

const OURS = 'honestEnums.configs.auto, honestEnums.configs["recommended-latest"]';

const WRAPPERS = {
  "an array": (entries: string) => `[${entries.replace("OURS", OURS)}]`,
  "tseslint.config": (entries: string) => `tseslint.config(${entries.replace("OURS", `{ extends: [${OURS}] }`)})`,
  defineConfig: (entries: string) => `defineConfig(${entries.replace("OURS", OURS)})`,
  "extends by name": (entries: string) =>
    `defineConfig(${entries.replace("OURS", '{ plugins: { "honest-enums": honestEnums }, extends: ["honest-enums/auto", "honest-enums/recommended-latest"] }')})`,
};

const TEXTS = {
  plain: (text: string) => text,
  "BOM and CRLF": (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  shebang: (text: string) => (/^[</]/.test(text) ? text : `#!/usr/bin/env node\n${text}`),
};

const namesOf = <Table extends object>(table: Table) => Object.keys(table) as (keyof Table)[];

export const PARTS = {
  parser: namesOf(PARSERS),
  types: namesOf(TYPES),
  kind: namesOf(KINDS),
  order: ["ours first", "ours last"] as const,
  from: [".", "src"] as const,
  wrapper: namesOf(WRAPPERS),
  text: namesOf(TEXTS),
};

export type Setup = { readonly [Part in keyof typeof PARTS]: (typeof PARTS)[Part][number] };

/** Rules that tell what they were given, in each way that a rule can listen. */
const PREAMBLE = `
const rule = (create) => ({ meta: { languages: ["js/js"] }, create });
const probe = { rules: {
  given: rule((context) => ({ [context.sourceCode.ast.type](node) {
    const { parser, sourceType, globals } = context.languageOptions;
    const tsconfig = context.sourceCode.parserServices.program?.getCompilerOptions().configFilePath;
    const scopes = context.sourceCode.scopeManager.scopes.map(({ type }) => type);
    const parts = [parser.meta?.name ?? parser.name, sourceType, globals, scopes, node.isOther];
    context.report({ node, message: JSON.stringify(parts) + (tsconfig ? " typed by " + tsconfig.split("/").pop() : "") });
  } })),
  nodes: rule((context) => ({ "*:exit"(node) { if (!node.parent) context.report({ node, message: node.type }); } })),
} };
const otherParser = { meta: { name: "other" }, parseForESLint(text, options) {
  const parsed = tseslint.parser.parseForESLint(text, options);
  return { ...parsed, ast: Object.assign(parsed.ast, { isOther: true }) };
} };
`;

const IMPORTS = `import markdown from "@eslint/markdown";
import honestEnums from "eslint-plugin-honest-enums";
import vue from "eslint-plugin-vue";
import * as svelteParser from "svelte-eslint-parser";
import tseslint from "typescript-eslint";
import vueParser from "vue-eslint-parser";`;

function configOf({ parser, types, kind, order, wrapper }: Setup, withOurs: boolean) {
  const asked = parser === "no parser" ? undefined : TYPES[types];
  const options = `tsconfigRootDir: import.meta.dirname, ${asked ? `${asked}, extraFileExtensions: [".vue", ".svelte"]` : ""}`;
  const typed = `{ ${TYPESCRIPT}, ignores: ["**/*.md/**"], languageOptions: { parserOptions: { ${options} } },
    plugins: { typed: tseslint.plugin }, rules: { "typed/no-floating-promises": "error" } },`;
  const theirs = `{ ignores: ["eslint.config.mjs"] },
    { plugins: { probe }, rules: { "no-debugger": 2, "no-undef": 2, "eol-last": [2, "never"], "probe/given": 1, "probe/nodes": 1 } },
    { languageOptions: { parserOptions: { tsconfigRootDir: import.meta.dirname } } },
    { files: ["**/legacy.js"], languageOptions: { sourceType: "script", globals: { jQuery: "readonly" } } },
    ${PARSERS[parser]} ${asked ? typed : ""} ${(KINDS[kind] as Kind).entries?.(options) ?? ""}`;
  const entries = !withOurs ? theirs : order === "ours first" ? `OURS, ${theirs}` : `${theirs} OURS`;
  const exported = WRAPPERS[wrapper](entries);
  // ESLint has had it since 9.22.
  const helper = exported.startsWith("defineConfig") ? 'import { defineConfig } from "eslint/config";' : "";
  return [helper, IMPORTS, PREAMBLE, `export default ${exported};`].join("\n");
}

const compilerOptions = { strict: true, module: "preserve", lib: ["es5"], jsx: "preserve", allowJs: true, types: [] };

/** The project's files, and `file:line rule` of its fault. */
export function projectOf(setup: Setup, withOurs: boolean): { files: Files; fault: string } {
  const { files } = KINDS[setup.kind] as Kind;
  const [name = "", plain = ""] = Object.entries(files)[0] ?? [];
  const text = TEXTS[setup.text](plain);
  const line = text.split("\n").findIndex((one) => one.includes(USE)) + 1;
  return {
    fault: `${name}:${line} no-phantom-enum`,
    files: {
      ...LYING_LIBRARY,
      "package.json": '{ "private": true }',
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
      "tsconfig.eslint.json": '{ "extends": "./tsconfig.json", "include": ["src", "tools"] }',
      "eslint.config.mjs": configOf(setup, withOurs),
      "src/main.ts": "declare function later(): Promise<void>;\nlater();\nexport {};\n",
      "src/legacy.js": "var shared = jQuery(missing);\n",
      "src/Unchecked.jsx": "debugger;\nexport default <p />;\n",
      "tools/unlisted.ts": "// eslint-disable-next-line no-console, elsewhere/rule\nexport let port: number;\n",
      "tools/common.cjs": "module.exports = require(missing);\n",
      ...files,
      [name]: text,
    },
  };
}
