// Programs that work, each with a report whose fix is tempting. They must still work after `--fix`.
import fc from "fast-check";
import { expect, it } from "vitest";
import { compileAndRun } from "../support/execute.js";
import { lintFolder } from "../support/lint.js";
import { type Files, projectFiles, RUN_SCALE, useScratch } from "../support/project.js";

const scratch = useScratch();

const DECLARED = "export declare enum NAME { A = VALUE }\nexport const job = 1;";
const IGNORE = "\n// @ts-ignore\n";

/** Each kind is the files of one scenario. `NAME` and `VALUE` are drawn, and `main` runs. */
const KINDS: Record<string, Files> = {
  "a listing through require": {
    "jobs.ts": DECLARED,
    "main.ts": 'same(Object.keys(require("./jobs")), ["job"]);',
  },
  "a listing of a module's own exports": {
    "main.ts": `${DECLARED}\nsame(Object.keys(module.exports), ["job"]);`,
  },
  "a listing in plain JavaScript": {
    "jobs.ts": DECLARED,
    "list.js": 'exports.names = Object.keys(require("./jobs"));',
    "list.d.ts": "export declare const names: string[];",
    "main.ts": 'import { names } from "./list";\nsame(names, ["job"]);',
  },
  "a clash of two stars": {
    "jobs.ts": DECLARED,
    "real.js": 'exports.NAME = { A: "real" };',
    "real.d.ts": "export {};",
    "barrel.ts": 'export * from "./jobs";\nexport * from "./real";',
    "main.ts": 'import { NAME } from "./barrel";\nsame(NAME.A, "real");',
  },
  "a global that the output reads": {
    "jobs.ts": "export declare enum Promise { A = VALUE }\nexport const load = () => import('./jobs').then(() => 1);",
    "main.ts": 'import { load } from "./jobs";\nvoid load();',
  },
  "an enum that is written to": {
    "main.ts": `const enum NAME { A = VALUE }${IGNORE}NAME[VALUE] = "other";${IGNORE}same(NAME[VALUE], "other");`,
  },
  "a later part of an enum": {
    "main.ts": `const enum NAME { A = VALUE }${IGNORE}same(NAME[VALUE], "A");\nconst enum NAME { B = VALUE }`,
  },
  "a key that is not initialized": {
    "main.ts": `const enum NAME { A = VALUE }
      function read() {${IGNORE}return NAME[key]; }
      same(read(), undefined);
      export const key = "A";`,
  },
  "a word right after the index": {
    "main.ts": `const enum NAME { A = VALUE }\nconst key = "A";${IGNORE}same(NAME[key]in{ [VALUE]: 1 }, true);`,
  },
  "the base of a power": {
    "main.ts": `const enum NAME { A = VALUE }\nconst key = "A";${IGNORE}same(NAME[key] ** 2, (VALUE) ** 2);`,
  },
  "a type in decorator metadata": {
    "codes.js": 'exports.NAME = { A: "a" };',
    "codes.d.ts": "export declare enum NAME { A = VALUE }",
    "main.ts": `import { NAME } from "./codes";
      let seen = "";
      Object.assign(Reflect, { metadata: (_: string, type: Function) => () => void (seen = type.name) });
      const Column = (..._: unknown[]) => {};
      class Row { @Column code!: NAME }
      same(new Row() && seen, "Number");`,
  },
};

const GLOBALS = `declare function same(actual: unknown, expected: unknown): void;
  declare function require(name: string): object;
  declare const module: { exports: object };`;
const OPTIONS = { module: "commonjs", preserveConstEnums: true, experimentalDecorators: true };

const draw = fc.record({ name: fc.constantFrom("Tone", "$tone", "Étage"), value: fc.integer({ min: -3, max: 3 }) });
const programs = Object.entries(KINDS).flatMap(([kind, files], index) =>
  [{ name: "Tone", value: -2 }, ...fc.sample(draw, { seed: index, numRuns: RUN_SCALE })].map((drawn) => ({
    kind,
    files,
    ...drawn,
  })),
);

it.each(programs)("keeps $kind working, with $name = $value", async ({ kind, files, name, value }) => {
  const filled = Object.entries(files).map(
    ([file, text]) =>
      [
        file,
        String(text)
          .replaceAll("NAME", () => name)
          .replaceAll("VALUE", String(value)) + (file === "main.ts" ? "\nexport {};" : ""),
      ] as const,
  );
  const options = { ...OPTIONS, emitDecoratorMetadata: kind.includes("metadata") };
  const directory = scratch(projectFiles({ ...Object.fromEntries(filled), "globals.d.ts": GLOBALS }, options));
  expect((await compileAndRun(directory)).works).toBe(true);
  expect((await lintFolder(directory)).flatMap(({ messages }) => messages)).not.toEqual([]);
  await lintFolder(directory, { fix: true });
  expect((await compileAndRun(directory)).works).toBe(true);
});
