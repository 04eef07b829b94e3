import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { summarise } from "./lint.js";
import { CHECKOUT, type Files, library, projectFiles } from "./project.js";

/** Runs a command line, as a user would in a terminal. */
export function run(cwd: string, command: string, env: Record<string, string> = {}) {
  // The variables of the npm that runs the tests would steer the one that they run.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?:package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_ENV|FORCE_COLOR)/.test(name),
  );
  const options = {
    cwd,
    shell: true,
    encoding: "utf8",
    env: { ...Object.fromEntries(inherited), NO_COLOR: "1", ...env },
  } as const;
  const { status, stdout, stderr } = spawnSync(command, options);
  return { status, stdout, output: stdout + stderr };
}

export const CONFIG = `import { defineConfig } from "eslint/config";
import honestEnums from "eslint-plugin-honest-enums";
export default defineConfig(honestEnums.configs.base, honestEnums.configs.recommended);`;

export const LYING_LIBRARY = library(
  "exports.Real = { A: 1 };",
  "export enum Real { A = 1 } export enum Gone { A = 1 }",
);

export const ESLINT = "node node_modules/eslint/bin/eslint.js";
export const COMMAND = `node ${JSON.stringify(path.join(CHECKOUT, "dist/bin.js"))}`;

/** Gives a folder the checkout's build and ESLint through links. */
export function linkPlugin(directory: string) {
  const modules = path.join(directory, "node_modules");
  fs.mkdirSync(modules, { recursive: true });
  fs.symlinkSync(CHECKOUT, path.join(modules, "eslint-plugin-honest-enums"), "junction");
  fs.symlinkSync(path.join(CHECKOUT, "node_modules/eslint"), path.join(modules, "eslint"), "junction");
  return directory;
}

export function linkedProject(scratch: (files: Files) => string, files: Files) {
  return linkPlugin(scratch(projectFiles({ ...LYING_LIBRARY, "eslint.config.mjs": CONFIG, ...files })));
}

/** The first code block of a language in a page, or below one of its headings. */
export function docsBlock(page: string, language: string, heading = "") {
  const text = fs.readFileSync(path.join(CHECKOUT, page), "utf8");
  const start = heading ? text.indexOf(`# ${heading}\n`) : 0;
  const block = new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(text.slice(start))?.[1];
  if (start < 0 || block === undefined) throw new Error(`${page} has no ${language} block below "${heading}".`);
  return block;
}

/** `file:line rule` for each report of a lint command, which must exit as ESLint does. */
export function reportsOf(directory: string, command: string) {
  const { status, stdout, output } = run(directory, `${command} --format json`);
  const reports = status === 0 || status === 1 ? summarise(directory, JSON.parse(stdout) as []) : [output];
  expect(status, output).toBe(reports.length > 0 ? 1 : 0);
  return reports;
}
