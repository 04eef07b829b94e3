import { LYING_LIBRARY } from "./consumer.js";
import type { Files } from "./project.js";

/** A kind of project with one planted fault. */
export interface Layout {
  readonly files: Files;
  /** `file:line rule` of the one report. */
  readonly report: string;
  /** What the project has installed before it meets the plugin. */
  readonly has?: string;
  /** The code block of the setup page that it needs: an install line, or a config in place of the README's. */
  readonly recipe?: { readonly heading: string; readonly language: "js" | "sh" };
}

const USE = 'import { Gone, Real } from "lib";\nexport const sum: number = Gone.A + Real.A;\n';
const HONEST = 'import { Real } from "lib";\nexport const one: number = Real.A;\n';
const REQUIRE = `const { Real } = require("lib");
const lib = require("lib");
if (lib.Gone) console.log(lib.Gone.A);
console.log(Real.A, lib.Gone.A);
`;

function tsconfig(rest: object = {}, options: object = {}) {
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], ...options };
  return JSON.stringify({ compilerOptions, ...rest });
}

function app(files: Files): Files {
  return { ...LYING_LIBRARY, "tsconfig.json": tsconfig({ include: ["src"] }), ...files };
}

const BUNDLED = { module: "esnext", moduleResolution: "bundler", noEmit: true };

export const VUE_COMPONENT = `<script setup lang="ts">
import { Gone, Real } from "lib";
</script>
<template>
  <p v-if="Gone">{{ Gone.A }}</p>
  <p v-for="Gone in [Real]" :key="Gone.A">{{ Real.A }}</p>
  <p :title="String(Gone.A)" />
</template>
`;

const SVELTE_COMPONENT = `<script lang="ts">
  import { Gone, Real } from "lib";
</script>
{#if Gone}<p>{Gone.A}</p>{/if}
{#each [Real] as Gone}<p>{Gone.A}</p>{/each}
<p title={String(Gone.A)}>{Real.A}</p>
`;

export const LAYOUTS: Record<string, Layout> = {
  "a TypeScript 5 project": {
    has: "typescript@5.4.5",
    files: app({ "src/main.ts": USE }),
    report: "src/main.ts:2 no-phantom-enum",
  },
  "a project on ESLint 9.0": {
    has: "eslint@9.0.0",
    files: app({ "src/main.ts": USE }),
    report: "src/main.ts:2 no-phantom-enum",
  },
  "a JavaScript library with typings and no tsconfig": {
    files: {
      "package.json": '{ "name": "shapes", "version": "1.0.0", "main": "index.js", "types": "index.d.ts" }',
      "index.js": "exports.area = () => 1;\n",
      "index.d.ts": "export declare function area(): number;\nexport declare enum Shape { Round = 1 }\n",
      "test/area.js": 'require("..").area();\n',
    },
    report: "index.d.ts:2 no-lying-declare",
  },
  "JavaScript under checkJs": {
    files: app({
      "tsconfig.json": tsconfig({ include: ["src"] }, { allowJs: true, checkJs: true, noEmit: true }),
      "src/main.js": REQUIRE,
    }),
    report: "src/main.js:4 no-phantom-enum",
  },
  "JavaScript with a jsconfig": {
    files: {
      ...LYING_LIBRARY,
      "jsconfig.json": '{ "compilerOptions": { "module": "nodenext", "checkJs": true } }',
      "main.js": 'const { Gone: Kind, Real } = require("lib");\nconsole.log(Real.A, Kind.A);\n',
    },
    report: "main.js:2 no-phantom-enum",
  },
  Vue: {
    recipe: { heading: "Vue", language: "sh" },
    files: app({
      "tsconfig.json": tsconfig({ include: ["src"] }, BUNDLED),
      "src/App.vue": VUE_COMPONENT,
      "src/main.ts": HONEST,
    }),
    report: "src/App.vue:7 no-phantom-enum",
  },
  Svelte: {
    has: "svelte@5",
    recipe: { heading: "Svelte", language: "sh" },
    files: app({
      "tsconfig.json": tsconfig({ include: ["src"] }, BUNDLED),
      "src/App.svelte": SVELTE_COMPONENT,
      "src/main.ts": HONEST,
    }),
    report: "src/App.svelte:6 no-phantom-enum",
  },
  "no src folder, a dist folder, and a config file outside the tsconfig": {
    files: app({
      "tsconfig.json": tsconfig({ include: ["app"] }, { outDir: "dist", rootDir: "app", declaration: true }),
      "app/main.ts": USE,
      "dist/main.js": 'const lib = require("lib");\nexports.sum = lib.Gone.A;\n',
      "dist/main.d.ts": "export declare const sum: number;\n",
      "tool.config.ts": "export default { port: 1 as number };\n",
    }),
    report: "app/main.ts:2 no-phantom-enum",
  },
  "a workspace with no tsconfig at its root": {
    files: {
      ...LYING_LIBRARY,
      "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
      "packages/one/package.json": '{ "name": "one", "private": true }',
      "packages/one/tsconfig.json": tsconfig(),
      "packages/one/src/main.ts": HONEST,
      "packages/two/package.json": '{ "name": "two", "private": true }',
      "packages/two/tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "packages/two/tsconfig.app.json": tsconfig({ include: ["src"] }, { composite: true }),
      "packages/two/src/main.ts": USE,
    },
    report: "packages/two/src/main.ts:2 no-phantom-enum",
  },
  "Markdown with code blocks": {
    has: "@eslint/markdown@7",
    recipe: { heading: "Markdown", language: "js" },
    files: app({ "src/main.ts": USE, "README.md": "# Use\n\n```ts\nconst one: number = 1;\n```\n" }),
    report: "src/main.ts:2 no-phantom-enum",
  },
};
