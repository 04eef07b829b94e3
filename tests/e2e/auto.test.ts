import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { ESLint, type Linter } from "eslint";
import tseslint from "typescript-eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../index.js";
import { TRUSTED_MS } from "../../src/disk/fresh-cache.js";
import { ESLINT, LYING_LIBRARY, docsBlock, linkPlugin, reportsOf, run } from "../support/consumer.js";
import { summarise } from "../support/lint.js";
import { type Files, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();
const IMPORT = 'import { Gone } from "lib";\n';
const RULE = "honest-enums/no-phantom-enum";
const TSCONFIG = { compilerOptions: { module: "preserve", lib: ["es5"], types: [] }, include: ["src"] };

const project = (files: Files) =>
  scratch({ ...LYING_LIBRARY, "package.json": "{}", "tsconfig.json": JSON.stringify(TSCONFIG), ...files });

function eslintIn(cwd: string, theirs: Linter.Config[] = [], fix = false) {
  const overrideConfig = [...theirs, plugin.configs.auto, plugin.configs["recommended-latest"]];
  return new ESLint({ cwd, fix, overrideConfigFile: true, overrideConfig });
}

async function reportsOn(files: Files, theirs?: Linter.Config[]) {
  const cwd = project(files);
  return summarise(cwd, await eslintIn(cwd, theirs).lintFiles("."));
}

describe("in a file that the user does not lint", () => {
  it.each<[string, number[]]>([
    ["// eslint-disable-next-line\nGone.A;\nGone.A;", [4]],
    ["Gone.A; // eslint-disable-line -- known\nGone.A;", [3]],
    [`// eslint-disable-next-line ${RULE} -- known\nGone.A;\nGone.A;`, [4]],
    [`Gone.A; /* eslint-disable-line no-console, ${RULE}, other/rule */\nGone.A;`, [3]],
    ["// eslint-disable-next-line other/rule\nGone.A;", [3]],
    ["Gone.A; /* eslint-disable */\nGone.A;\n/* eslint-enable */ Gone.A;", [2, 4]],
    [`/* eslint-disable ${RULE} */\nGone.A;\n/* eslint-enable */\nGone.A;`, [5]],
    [`/* eslint-disable */\nGone.A;\n/* eslint-enable ${RULE} */\nGone.A;`, [5]],
    [`/* eslint ${RULE}: "off" */\nGone.A;`, []],
    ["/* eslint other/rule: 2 */ /* eslint-env node */\nGone.A;", [3]],
    [`// See ${RULE}.\nGone.A;`, [3]],
  ])("obeys %j", async (code, lines) => {
    expect(await reportsOn({ "src/a.ts": IMPORT + code })).toEqual(
      lines.map((line) => `src/a.ts:${line} no-phantom-enum`),
    );
  });

  it.each([
    [
      "vue",
      `<script setup lang="ts">${IMPORT}</script><template>\nCOMMENT\n<p>{{ Gone.A }}</p>\n<p>{{ Gone.A }}</p></template>`,
    ],
    ["svelte", `<script lang="ts">${IMPORT}</script>\nCOMMENT\n<p>{Gone.A}</p>\n<p>{Gone.A}</p>`],
  ])("obeys a comment in %s markup", async (extension, text) => {
    const name = `src/A.${extension}`;
    const files = { [name]: text.replace("COMMENT", `<!-- eslint-disable-next-line ${RULE} -->`) };
    expect(await reportsOn(files)).toEqual([`${name}:5 no-phantom-enum`]);
  });

  it("reports a needless comment for a rule of ours", async () => {
    const files = { "src/a.ts": `export {}; // eslint-disable-line ${RULE}` };
    expect(await reportsOn(files)).toEqual([expect.stringContaining("Unused eslint-disable directive")]);
  });

  it("lets typed rules for all files load, though no project has it", async () => {
    const typed = [...tseslint.configs.all, { languageOptions: { parserOptions: { projectService: true } } }];
    const files = { "src/A.vue": "<template><p /></template>", "docs/B.vue": "<template><p /></template>" };
    expect(await reportsOn(files, typed)).toEqual([]);
  });
});

it.each([
  ["does not lint", [{ rules: { "eol-last": "error" } }]],
  ["lints without types", [{ files: ["**/*.ts"], languageOptions: { parser: tseslint.parser } }]],
] as [string, Linter.Config[]][])("fixes a file that the user %s", async (_, theirs) => {
  const text = "\uFEFF#!/usr/bin/env node\r\nconst enum Size { Small }\r\nexport const name = Size[0];";
  const cwd = project({ "src/a.ts": text });
  expect(await eslintIn(cwd, theirs, true).lintFiles(".")).toMatchObject([
    { output: text.replace("Size[0]", '"Small"'), messages: [] },
  ]);
});

it("follows new and edited files in an ESLint that lives on", async () => {
  const cwd = project({ "src/a.ts": "export {};", "src/kinds.ts": "export enum Kind { A }" });
  const eslint = eslintIn(cwd);
  const lint = async (name: string, text: string) =>
    summarise(cwd, await eslint.lintText(text, { filePath: path.join(cwd, name) }));
  const use = 'import { Kind } from "./kinds";\nKind.A;';
  expect(await lint("src/a.ts", `${IMPORT}Gone.A;`)).toEqual(["src/a.ts:2 no-phantom-enum"]);
  expect(await lint("src/a.ts", use)).toEqual([]);

  writeFiles(cwd, { "src/new/b.ts": "", "src/kinds.ts": "export declare enum Kind { A }" });
  expect(await lint("src/new/b.ts", `${IMPORT}Gone.A;`)).toEqual(["src/new/b.ts:2 no-phantom-enum"]);
  await setTimeout(TRUSTED_MS);
  expect(await lint("src/a.ts", use)).toEqual(["src/a.ts:2 no-phantom-enum"]);
});

describe("ESLint's command", () => {
  const files = { "src/a.ts": `${IMPORT}Gone.A;`, "src/b.ts": "export {};" };
  const cwd = linkPlugin(project({ ...files, "eslint.config.mjs": docsBlock("README.md", "js") }));
  const fault = ["src/a.ts:2 no-phantom-enum"];

  it("works with --concurrency", () => expect(reportsOf(cwd, `${ESLINT} --concurrency 2 .`)).toEqual(fault));

  it("works with --cache", () => {
    expect([1, 2].map(() => reportsOf(cwd, `${ESLINT} --cache .`))).toEqual([fault, fault]);
    expect(fs.existsSync(path.join(cwd, ".eslintcache"))).toBe(true);
  });

  it("works with --print-config", () => {
    const printed: unknown = JSON.parse(run(cwd, `${ESLINT} --print-config src/a.ts`).stdout);
    expect(printed).toMatchObject({ rules: { [RULE]: [2] } });
  });
});
