import { ESLint } from "eslint";
import { expect, it } from "vitest";
import plugin from "../../index.js";
import { library, useScratch } from "../support/project.js";

const scratch = useScratch();

const PROJECT = {
  ...library(
    "exports.Real = { A: 1 };",
    "export enum Real { A = 1, B } export enum Gone { A } export function ghost(): void; export const GoneButton: object;",
  ),
  "package.json": "{}",
  "tsconfig.json": '{ "compilerOptions": { "module": "preserve", "target": "es2022", "types": [] } }',
};

const SCRIPT = `import * as lib from "lib";
import { Gone, GoneButton, Real } from "lib";
enum Mode { Off, On }
const total = Object.keys(«Mode»).length;
const picked = Object.values(Mode);
const has = !!lib.ghost;
function guarded() { lib.ghost(); }
function unguarded() { lib.«ghost»(); }`;

const COMPONENTS = {
  "App.vue": `<script setup lang="ts">
${SCRIPT}
</script>
<template>
  <p v-if="Gone">{{ Gone.A }}</p>
  <p v-else>{{ «Gone».A }} {{ total }}</p>
  <p v-for="Gone in [Real]" :key="Gone.A">{{ Real.«B» }}</p>
  <Box v-slot="{ Gone }">{{ Gone.A }}</Box>
  <button :disabled="!has" @click="guarded" />
  <button :disabled="!lib.ghost" @click="lib.ghost()" />
  <button @click="unguarded" />
  <template v-for="mode in picked"><p v-if="typeof mode === 'number'">{{ mode }}</p></template>
  <p v-for="(value, name) in «Mode»">{{ name }}</p>
  <Choice v-for="name in Object.keys(«Mode»)" :label="name" />
  <Choices :all="Object.keys(Mode)" />
  <«gone-button» />
</template>`,
  "App.svelte": `<script lang="ts">
${SCRIPT}
$: second = Real.«B»;
</script>
{#if Gone}{Gone.A}{:else}{«Gone».A} {total}{/if}
{#each [Real] as Gone}{Gone.A}{/each}
<button disabled={!has} on:click={guarded}></button>
<button disabled={!lib.ghost} on:click={() => lib.ghost()}></button>
<button on:click={unguarded}></button>
{#each picked as mode}{#if typeof mode === "number"}{mode}{/if}{/each}
{#each Object.keys(«Mode») as name}<p>{name}</p>{/each}
{#each Object.values(Mode).map((mode) => ({ mode })) as { mode }}{#if typeof mode === "number"}{mode}{/if}{/each}
<Choices all={Object.keys(Mode)} entries={Object.keys(Mode).length} />
<«GoneButton» />`,
};

it.each(Object.entries(COMPONENTS))("reports the marked names in %s, and no others", async (name, marked) => {
  const cwd = scratch({ ...PROJECT, [name]: marked.replace(/[«»]/g, "") });
  const overrideConfig = [plugin.configs.auto, plugin.configs["recommended-latest"]];
  const [result] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(name);
  const lines = marked.replace(/[«»]/g, "").split("\n");
  for (const { line, column, endColumn = column } of result?.messages.toReversed() ?? []) {
    const text = lines[line - 1] ?? "";
    lines[line - 1] =
      `${text.slice(0, column - 1)}«${text.slice(column - 1, endColumn - 1)}»${text.slice(endColumn - 1)}`;
  }
  expect(lines.join("\n")).toBe(marked);
});
