import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../../index.js";
import { BASE } from "../support/lint.js";
import { RUN_SCALE, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

const gap = fc.constantFrom(" ", " ", " ", "\n  ", " /* note */ ", " // note\n  ");
const NAMES = ["A", "B", "'c d'", '"it\'s"', "constructor", "__proto__"];
const VALUES = ["1", "-2", "1 << 3", "(4)", "'a'", '"b\\"c"', "`t`", "1 /* note */ + 1"];

const body = fc
  .tuple(
    fc.uniqueArray(fc.tuple(gap, fc.constantFrom(...NAMES), fc.option(fc.constantFrom(...VALUES), { freq: 3 }), gap), {
      minLength: 1,
      selector: ([, name]) => name,
    }),
    fc.boolean(),
    gap,
  )
  .map(([members, hasTrailingComma, last]) => {
    const written = members.map(
      ([before, name, value, after]) =>
        before + name + (value === null ? "" : ` = ${value}`) + (after === " " ? "" : after),
    );
    return `{${written.join(",")}${hasTrailingComma ? "," : ""}${last}}`;
  });

const use = fc.constantFrom(
  "f(E[1]);",
  "f(E[E.A]);",
  "f(E[/* note */ -2]);",
  "const key = 'c d'; f(E[key]);",
  "f(-E.A, E.B ** 2, E.A.toString());",
  "let v: E = E.B;",
  "f(Object.keys(E).length);",
  "for (const k in E) alert(k);",
  "for (const k in E) { // note\n alert(k); }",
  "f(Object.values(E), Object.entries(E));",
  "const { A } = E;",
  "f(typeof(E as any)[1]);",
  "export { E as Again };",
  "let t: E;",
);

const sample = fc.record({
  head: fc.constantFrom(
    "export declare enum",
    "declare enum",
    "const enum",
    "export declare /* note */ enum",
    "enum",
    "imported",
    "imported",
    "export declare const enum",
  ),
  body,
  uses: fc.uniqueArray(use, { maxLength: 3 }),
  real: fc.dictionary(
    fc.constantFrom("A", "B", "c d", "Extra\u2028'"),
    fc.oneof(fc.integer({ min: -9, max: 9 }), fc.string({ unit: "binary", maxLength: 4 })),
  ),
  isShipped: fc.boolean(),
  lineEnd: fc.constantFrom("\n", "\r\n"),
});

const generated = fc
  .sample(sample, { seed: 11, numRuns: 120 * RUN_SCALE })
  .flatMap(({ head, body, uses, real, isShipped, lineEnd }, index) => {
    const isImported = head === "imported";
    const start = isImported ? `import { E } from "./e${index}.js";` : `${head} E ${body}`;
    const files = {
      [`main${index}.mts`]: [start, ...uses, "export {};"].join("\n"),
      ...(isImported && {
        [`e${index}.d.ts`]: `export enum E ${body}`,
        [`e${index}.js`]: isShipped ? `exports.E = ${JSON.stringify(real)};` : "",
      }),
    };
    return Object.entries(files).map(([name, text]) => [name, text.replaceAll("\n", lineEnd)] as const);
  });

const directory = scratch(projectFiles(Object.fromEntries(generated), { verbatimModuleSyntax: true }));
const sources = generated
  .filter(([name]) => !name.endsWith(".js"))
  .map(([name, text]) => ({ filePath: path.join(directory, name), text }));
const linter = (fix: boolean) =>
  new ESLint({
    cwd: directory,
    fix,
    overrideConfigFile: true,
    overrideConfig: [...BASE, plugin.configs.strict],
  });

function expectSound(before: string, after: string) {
  expect(() => parser.parse(after), after).not.toThrow();
  expect(after.match(/note/g), after).toEqual(before.match(/note/g));
  if (before.includes("\r\n")) expect(after).not.toMatch(/(?<!\r)\n/);
}

it("leaves code that parses, with its comments and line ends, and settles in one run", async () => {
  const [plain, fixing] = [linter(false), linter(true)];
  const kinds = new Set<string>();
  for (const { filePath, text } of sources) {
    const [result] = await plain.lintText(text, { filePath });
    for (const { fix, suggestions = [], messageId = "", fatal } of result?.messages ?? []) {
      expect(fatal).toBeUndefined();
      for (const edit of [{ fix, messageId }, ...suggestions]) {
        if (!edit.fix) continue;
        kinds.add(edit.messageId ?? "");
        expectSound(text, text.slice(0, edit.fix.range[0]) + edit.fix.text + text.slice(edit.fix.range[1]));
      }
    }
    const once = (await fixing.lintText(text, { filePath }))[0]?.output ?? text;
    expectSound(text, once);
    expect((await fixing.lintText(once, { filePath }))[0]?.output).toBeUndefined();
  }
  expect(kinds.size, [...kinds].join()).toBeGreaterThanOrEqual(12);
});

it("never crashes on half-typed code", async () => {
  const eslint = linter(false);
  const cuts = fc.sample(fc.tuple(fc.nat(), fc.nat({ max: 12 })), { seed: 5, numRuns: sources.length });
  let parsed = 0;
  for (const [index, { filePath, text }] of sources.entries()) {
    const [place = 0, length = 0] = cuts[index] ?? [];
    const start = place % text.length;
    const [result] = await eslint.lintText(text.slice(0, start) + text.slice(start + length), { filePath });
    if (result?.fatalErrorCount === 0) parsed++;
  }
  expect(parsed).toBeGreaterThan(sources.length / 5);
});
