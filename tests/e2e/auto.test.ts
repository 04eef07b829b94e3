import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { ESLint, type Linter } from "eslint";
import tseslint from "typescript-eslint";
import { describe, expect, it, vi } from "vitest";
import plugin from "../../index.js";
import { TRUSTED_MS } from "../../src/disk/fresh-cache.js";
import { DRAFT_LIFETIME_MS } from "../../src/projects/project.js";
import { docsBlock, ESLINT, linkPlugin, LYING_LIBRARY, reportsOf, run } from "../support/consumer.js";
import { BASE, summarise } from "../support/lint.js";
import { type Files, library, useScratch, writeFiles } from "../support/project.js";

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

describe("in an editor", () => {
  const [real, declared] = ["export enum Kind { A }", "export declare enum Kind { A }"];
  const use = 'import { Kind } from "./kinds";\nKind.A;';
  const waitForDisk = () => setTimeout(2 * TRUSTED_MS + 100);

  function open(files: Files, config?: Linter.Config[]) {
    const cwd = project(files);
    const eslint = eslintIn(cwd, config);
    const count = async (name: string, text: string) =>
      summarise(cwd, await eslint.lintText(text, { filePath: path.join(cwd, name) })).length;
    return { cwd, count };
  }

  it("forgets an edit that was saved and then taken back", async () => {
    const { cwd, count } = open({ "src/a.ts": use, "src/kinds.ts": declared });
    await count("src/kinds.ts", real);
    expect(await count("src/a.ts", use)).toBe(0);
    writeFiles(cwd, { "src/kinds.ts": real });
    writeFiles(cwd, { "src/kinds.ts": declared });
    await waitForDisk();
    expect(await count("src/a.ts", use)).toBe(1);
  });

  it("forgets an edit that was never saved", async () => {
    const { count } = open({ "src/a.ts": use, "src/kinds.ts": declared });
    await count("src/kinds.ts", real);
    await waitForDisk();
    const later = vi.spyOn(Date, "now").mockReturnValue(Date.now() + DRAFT_LIFETIME_MS);
    expect(await count("src/a.ts", use).finally(() => later.mockRestore())).toBe(1);
  });

  it.each([
    ["our program", []],
    ["the user's program", BASE],
  ] as [string, Linter.Config[]][])("sees no drift in an upgrade under %s", async (_, config) => {
    const version = (value: number) => library(`exports.E = { A: ${value} };`, `export const enum E { A = ${value} }`);
    const code = 'import { E } from "lib";\nE.A;';
    const tsconfig = { compilerOptions: { module: "commonjs", types: [] } };
    const { cwd, count } = open({ ...version(1), "src/a.ts": code, "tsconfig.json": JSON.stringify(tsconfig) }, config);
    expect(await count("src/a.ts", code)).toBe(0);
    writeFiles(cwd, version(22));
    await waitForDisk();
    expect(await count("src/a.ts", code)).toBe(0);
  });
});

it("gets the rules their types with no `auto`, where the user's parser has none", async () => {
  const cwd = project({ "src/a.ts": `${IMPORT}Gone.A;` });
  const overrideConfig = [
    { files: ["**/*.ts"], languageOptions: { parser: tseslint.parser } },
    plugin.configs.recommended,
  ];
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles("src");
  expect(summarise(cwd, results)).toEqual(["src/a.ts:2 no-phantom-enum"]);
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
