import fc from "fast-check";
import { expect, it } from "vitest";
import { lintFolder } from "../support/lint.js";
import { RUN_SCALE, library, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

const LIBRARY = library(
  'exports.Real = { A: 1 }; exports.version = "1";',
  "export enum Real { A = 1, B = 2 } export enum Gone { A } export function ghost(): void; export const version: string;",
);

/** `$1` is a name of the user's, and «a literal» may get a name of its own. Each has the rules that report it. */
const PROGRAMS: [code: string, reports: string[]][] = [
  ["function $1(): never { throw new Error(); } if (!lib.Gone) $1(); lib.Gone.A;", []],
  ["function $1() {} if (!lib.Gone) $1(); lib.Gone.A;", ["no-phantom-enum"]],
  ["function $1($2: unknown): asserts $2 {} $1(lib.ghost); lib.ghost();", []],
  ["function $1($2: unknown) { return $2; } $1(1); lib.ghost();", ["no-phantom-value"]],
  ['const $1 = typeof lib.ghost === «"function"»; if ($1) lib.ghost();', []],
  ['const $1 = typeof lib.ghost === «"undefined"»; if ($1) lib.ghost();', ["no-phantom-value"]],
  ['const $1 = ($2: string) => $2 in lib; if ($1(«"ghost"»)) lib.ghost();', []],
  ["const $1 = parseInt(lib.version, «10») >= «2»; if ($1) String(lib.Real.B);", []],
  ['lib[«"ghost"»]();', ["no-phantom-value"]],
  ['String(lib.Real[«"B"»]);', ["no-phantom-enum"]],
  ["let $1 = «0»; $1 += 1; lib.ghost();", ["no-phantom-value"]],
  [
    "const $1 = ($2: object, $3: number) => Object.keys($2)[$3]; $1(lib.Real, «0»); String(lib.Real.B);",
    ["no-phantom-enum"],
  ],
  ['function $1($2: any, $3: string) { $2[$3] = 2; } $1(lib.Real, «"B"»); String(lib.Real.B);', []],
  ['(lib.Real as any)[«"C"»] = 3; String(lib.Real.B);', ["no-phantom-enum"]],
  ["function $1() { lib.ghost(); } try { $1(); } catch {}", []],
  ["enum Own { X, Y } String(Object.keys(Own).length / «2»);", []],
  [
    "enum Own { X, Y } const $1 = ($2: object) => Object.keys($2).join(); String($1(Own));",
    ["no-unsafe-reverse-mapping"],
  ],
  ['enum Own { X, Y } Object.values(Own).filter(($1) => typeof $1 === «"number"»).join();', []],
];

/** Names and words that once swayed a verdict, or that the missing things have. */
const NAMES = [
  "fail",
  "abortAll",
  "assertOk",
  "ensure",
  "addMember",
  "merge",
  "isDefined",
  "ghost",
  "Gone",
  "B",
  "set",
  "value",
];
const COMMENTS = ['"ghost" in lib', "undefined", "lib.Real.B = 2", "declare enum", 'import("lib")', "if (lib.Gone)"];

const spelling = fc.record({
  names: fc.shuffledSubarray(NAMES, { minLength: 3, maxLength: 3 }),
  comment: fc.constantFrom("", ...COMMENTS.map((text) => `/* ${text} */`)),
  namesLiterals: fc.boolean(),
});

type Spelling = typeof spelling extends fc.Arbitrary<infer Value> ? Value : never;

function spell(code: string, { names, comment, namesLiterals }: Spelling) {
  const constants: string[] = [];
  const body = code
    .replace(/\$(\d)/g, (_, position: string) => names[Number(position) - 1] ?? "")
    .replace(/«(.*?)»/g, (_, literal: string) => (namesLiterals ? `LITERAL_${constants.push(literal)}` : literal))
    .replaceAll(";", `${comment};`);
  const declarations = constants.map((literal, index) => `const LITERAL_${index + 1} = ${literal};`);
  return ['import * as lib from "lib";', ...declarations, body].join("\n");
}

it.each(PROGRAMS)("gives the same reports however this is spelled: %s", async (code, reports) => {
  for (const sample of fc.sample(spelling, { seed: code.length, numRuns: 2 * RUN_SCALE })) {
    const text = spell(code, sample);
    const results = await lintFolder(
      scratch(projectFiles({ ...LIBRARY, "main.ts": text }, { lib: ["es5", "es2017.object"] })),
    );
    const found = results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId?.replace("honest-enums/", "")));
    expect(found, text).toEqual(reports);
  }
});
