import { describe, expect, it } from "vitest";
import { COMMAND, ESLINT, docsBlock, linkPlugin, reportsOf } from "../support/consumer.js";
import { LAYOUTS } from "../support/layouts.js";
import { useScratch } from "../support/project.js";

const scratch = useScratch();
const config = docsBlock("README.md", "js");

// What differs only by the versions that are installed is for the install tests.
const layouts = Object.entries(LAYOUTS).filter(([, { has = "" }]) => !/eslint[@/]|typescript/.test(has));

it("takes no order from a component's script, which its compiler changes", () => {
  const script = "const names = $derived(Object.freeze(Size));\nenum Size { S }";
  const files = { "package.json": "{}", "App.svelte": `<script lang="ts">\n${script}\n</script>\n` };
  expect(reportsOf(scratch(files), COMMAND)).toEqual([]);
});

describe.each(layouts)("in %s", (_, { files, report }) => {
  const directory = linkPlugin(
    scratch({ "package.json": '{ "private": true }', "eslint.config.mjs": config, ...files }),
  );

  it.each([
    ["the command", COMMAND],
    ["the README's config", `${ESLINT} .`],
  ])("%s finds the one fault", (_, command) => {
    expect(reportsOf(directory, command)).toEqual([report]);
  });
});
