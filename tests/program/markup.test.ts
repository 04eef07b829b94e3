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
  <Choices :all="Object.keys(«Mode»)" />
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
<Choices all={Object.keys(«Mode»)} entries={Object.keys(Mode).length} />
<«GoneButton» />`,
};

const VUE = {
  "node_modules/vue/index.d.ts": `declare const RefSymbol: unique symbol;
export function ref<T>(): { value: T | undefined; [RefSymbol]: true };
export {};`,
};

const MEMBERS = `enum Side { Left, Right, Top }
let sides: Side[];
let text: string;`;

const MISTAKES = {
  "Members.vue": `<script setup lang="ts">
import { ref } from "vue";
${MEMBERS}
const side = ref<Side>();
const box = { value: Side.Left };
defineProps<{ given?: Side; pane?: { side: Side } }>();
</script>
<template>
  <p v-if="«side»" :title="«given» || Side.Top" v-show="box" />
  <p v-for="one in sides" :hidden="!«one»">{{ «pane?.side» ? 1 : 2 }}</p>
  <p v-if="side === Side.Left" />
  <p v-else-if="side" />
  <p v-if="side === Side.Right || «Side.Top»" />
  <Pane :side="«text as unknown as Side»" />
</template>`,
  "Members.svelte": `<script lang="ts">
${MEMBERS}
export let side: Side | undefined;
</script>
{#if «side»}<p title={«sides[0]» || Side.Top}></p>{/if}
{#each sides as one}<p hidden={!«one»}></p>{/each}
{#if side === Side.Left}{:else if side}{/if}
{#if side === Side.Right || «Side.Top»}{/if}
<Pane side={«text as unknown as Side»} />`,
};

async function lint(name: string, marked: string) {
  const cwd = scratch({ ...PROJECT, ...VUE, [name]: marked.replace(/[«»]/g, "") });
  const overrideConfig = [plugin.configs.auto, plugin.configs["recommended-latest"]];
  const [result] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(name);
  return result;
}

it.each(Object.entries(MISTAKES))("suggests edits in the markup of %s", async (name, marked) => {
  const edits = (await lint(name, marked))?.messages.flatMap(({ suggestions = [] }) =>
    suggestions.map(({ fix }) => fix.text),
  );
  expect(edits).toEqual(expect.arrayContaining(["??", "side !== undefined", "side === Side.Top", "Number(text)"]));
});

it.each(Object.entries({ ...COMPONENTS, ...MISTAKES }))(
  "reports the marked code in %s, and no other",
  async (name, marked) => {
    const result = await lint(name, marked);
    const lines = marked.replace(/[«»]/g, "").split("\n");
    for (const { line, column, endColumn = column } of result?.messages.toReversed() ?? []) {
      const text = lines[line - 1] ?? "";
      lines[line - 1] =
        `${text.slice(0, column - 1)}«${text.slice(column - 1, endColumn - 1)}»${text.slice(endColumn - 1)}`;
    }
    expect(lines.join("\n")).toBe(marked);
  },
);
