import fs from "node:fs";
import path from "node:path";
import { it } from "vitest";
import { linkPlugin } from "../support/consumer.js";
import { expectGoodGuest, sampleSetups } from "../support/guest.js";
import { CHECKOUT, RUN_SCALE, useScratch } from "../support/project.js";
import { PARTS, type Setup } from "../support/setups.js";

const root = linkPlugin(useScratch()({}));
const TOOLS = [
  "@eslint",
  "@typescript-eslint",
  "eslint-plugin-vue",
  "svelte-eslint-parser",
  "typescript-eslint",
  "vue-eslint-parser",
];
for (const name of TOOLS)
  fs.symlinkSync(path.join(CHECKOUT, "node_modules", name), path.join(root, "node_modules", name), "junction");

/** Each kind of file once. The long run crosses that with every parser, way to get types, order and folder. */
const CROSSED = RUN_SCALE > 1 ? (["kind", "parser", "types", "order", "from"] as const) : (["kind"] as const);

const combinations = CROSSED.reduce<Partial<Setup>[]>(
  (partial, part) => partial.flatMap((others) => PARTS[part].map((name) => ({ ...others, [part]: name }))),
  [{}],
).filter(({ parser, types }) => parser !== "no parser" || types === "no types");

const setups = sampleSetups(combinations.length).map((drawn, index) => ({ ...drawn, ...combinations[index] }));

it.each(setups.map((setup) => [Object.values(setup).join("; "), setup] as const))(
  "adds one report and changes none: %s",
  (_, setup) => expectGoodGuest(root, setup),
);
