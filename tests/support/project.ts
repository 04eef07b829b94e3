import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

export type Files = Record<string, Buffer | string>;

export const CHECKOUT = path.resolve(import.meta.dirname, "../..");

/** How many times more cases the seeded tests generate. */
export const RUN_SCALE = Number(process.env.RUN_SCALE ?? 1);

export function writeFiles(directory: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    fs.writeFileSync(path.join(directory, name), content);
  }
  return directory;
}

/** Gives a function that makes folders outside the checkout, all removed after the calling test file. */
export function useScratch() {
  const root = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), "honest-enums-test-"));
  let count = 0;
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));
  return (files: Files, name = "") => {
    const directory = path.join(root, String(count++), name);
    fs.mkdirSync(directory, { recursive: true });
    return writeFiles(directory, files);
  };
}

export function projectFiles(files: Files, options: object = {}): Files {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    jsx: "preserve",
    types: [],
    skipLibCheck: true,
    ...options,
  };
  const include = Object.keys(files).filter((name) => /\.[cm]?tsx?$/.test(name) && !name.includes("node_modules/"));
  return {
    "package.json": '{ "private": true }',
    "tsconfig.json": JSON.stringify({ compilerOptions, files: include }),
    ...files,
  };
}

/** An installed package named `lib`. */
export function library(javascript: string, types: string, packageJson: object = {}): Files {
  return {
    "node_modules/lib/package.json": JSON.stringify({ name: "lib", version: "1.0.0", ...packageJson }),
    "node_modules/lib/index.js": javascript,
    "node_modules/lib/index.d.ts": types,
  };
}
