import { describe, expect, it } from "vitest";
import { compileAndRun } from "../support/execute.js";
import { lintFolder, summarise } from "../support/lint.js";
import { type Files, library, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

interface Program {
  files: Files;
  options?: object;
}

function layOut({ files, options }: Program) {
  return scratch(
    projectFiles(
      { "same.d.ts": "declare function same(actual: unknown, expected: unknown): void;", ...files },
      options,
    ),
  );
}

const rulesIn = async (directory: string) =>
  [...new Set(summarise(directory, await lintFolder(directory)).map((report) => report.split(" ")[1]))].sort();
const main = (code: string, files: Files = {}) => ({ files: { ...files, "main.ts": `export {}; ${code}` } });
const PLAIN = library(
  "exports.E = { A: 1 }; exports.best = 1;",
  "export enum E { A = 1, B = 2 } export enum Gone { A = 1 } export class Ghost {}",
);

describe("what is reported really fails", () => {
  it.each<[string, Program, string[]]>([
    ["a const enum's keys", main("const enum E { A } Object.keys(E);"), ["no-const-enum-as-value"]],
    ["a const enum's name", main("const enum E { A } ((e: E) => E[e])(0);"), ["no-const-enum-index-access"]],
    [
      "a preserved const enum whose import is dropped",
      {
        ...main('import { E } from "./e"; Object.keys(E);', { "e.ts": "export const enum E { A }" }),
        options: { preserveConstEnums: true },
      },
      ["no-const-enum-as-value"],
    ],
    ["a local declare", main("declare enum E { A = 1 } E.A;"), ["no-lying-declare", "no-phantom-enum"]],
    ["a dependency's missing enum", main('import { Gone } from "lib"; Gone.A;', PLAIN), ["no-phantom-enum"]],
    ["a dependency's missing member", main('import { E } from "lib"; same(E.B, 2);', PLAIN), ["no-phantom-enum"]],
    [
      "a plain object's reverse entry",
      main('import { E } from "lib"; same(E[E.A], "A");', PLAIN),
      ["no-unsafe-reverse-mapping"],
    ],
    ["a dependency's missing class", main('import { Ghost } from "lib"; new Ghost();', PLAIN), ["no-phantom-value"]],
    [
      "a declared function of the project's own",
      main('import { run } from "./e"; run();', { "e.ts": "export declare function run(): void;" }),
      ["no-lying-declare", "no-phantom-value"],
    ],
    [
      "a name that Node cannot import",
      {
        files: {
          ...library("module.exports = { a: 1 };", "export const a: 1;"),
          "main.mts": 'import { a } from "lib"; a;',
        },
      },
      ["no-phantom-value"],
    ],
    ["a read above its enum", main("function f() { return E.A; } f(); enum E { A = 1 }"), ["no-enum-before-init"]],
    [
      "a base class in an import cycle",
      main('import "./base";', {
        "base.ts": 'import { Sub } from "./sub"; export class Base { static make = () => new Sub(); }',
        "sub.ts": 'import { Base } from "./base"; export class Sub extends Base {}',
      }),
      ["no-value-before-init"],
    ],
    ["a numeric enum's count", main("enum E { A, B } same(Object.keys(E).length, 2);"), ["no-unsafe-reverse-mapping"]],
    ["a falsy member", main("enum E { A, B } same(((e?: E) => e || E.B)(E.A), E.A);"), ["no-falsy-enum-member"]],
    [
      "members joined by ||",
      main("enum E { A, B, C } same([E.B || E.C].includes(E.C as never), true);"),
      ["no-misleading-enum-condition"],
    ],
    ["a counted value", main('enum E { A = 1, B = 0, C } same(E[E.A], "A");'), ["no-enum-collision"]],
    ["names cast to values", main('enum E { A = "a" } same(Object.keys(E) as E[], [E.A]);'), ["no-lying-enum-cast"]],
    [
      "a listing that a library gets",
      main(
        'import { count } from "lib"; enum E { A } same(count(Object.keys(E)), 1);',
        library("exports.count = (list) => list.length;", "export function count(list: string[]): number;"),
      ),
      ["no-unfiltered-enum-listing"],
    ],
    [
      "an enum that is exported as a type",
      main('export type { E } from "./e"; import * as own from "./main"; same("E" in own, true);', {
        "e.ts": "export enum E { A }",
        "package.json": '{ "name": "own", "version": "1.0.0", "main": "main.js", "types": "main.d.ts" }',
      }),
      ["no-hidden-enum"],
    ],
    [
      "a stale inlined value",
      main('import { E } from "lib"; same(E.A, 1);', library("exports.E = { A: 1 };", "export const enum E { A = 2 }")),
      ["no-enum-drift"],
    ],
  ])("%s", async (_, program, rules) => {
    const directory = layOut(program);
    expect(await rulesIn(directory)).toEqual(rules);
    expect((await compileAndRun(directory)).works).toBe(false);
  });
});

describe("what is fixed really runs", () => {
  it.each<[string, Program]>([
    ["folded indexes", main('const enum E { A = 1, B = 1, "c d" } const key = "c d"; same([E[1], E[key]], ["B", 2]);')],
    [
      "an exported declare with computed members",
      main('import { E } from "./e"; same(E.B, 2);', { "e.ts": "export declare enum E { A = 1, B }" }),
    ],
    ["a declared half", main("enum E { A } declare enum E { B = 1 } same(E.B, 1);")],
    [
      "a kept import, whose module still loads",
      {
        files: {
          ...library("globalThis.loaded = true; export {};", "export enum E { A }", { type: "module" }),
          "main.mts": 'import { E } from "lib"; const e: E = 0; same([e, "loaded" in globalThis], [0, true]);',
        },
        options: { verbatimModuleSyntax: true },
      },
    ],
  ])("%s", async (_, program) => {
    const directory = layOut(program);
    expect((await compileAndRun(directory)).works).toBe(false);
    await lintFolder(directory, { fix: true });
    // A run of its own: ESLint takes files in no fixed order, so it may judge a use before it fixes the declaration.
    expect(await rulesIn(directory)).toEqual([]);
    expect(await compileAndRun(directory)).toEqual({ typeErrors: [], works: true });
  });
});

describe("what works keeps working", () => {
  it.each<[string, Program]>([
    [
      "a fallback for a declared enum",
      main('import * as m from "./e"; same(m.E?.A ?? 5, 5);', { "e.ts": "export declare enum E { A = 1 }" }),
    ],
    [
      "a listing of a real enum's members",
      main("enum E { A = 'a' } declare enum E { B = 'b' } same(Object.keys(E), ['A']);"),
    ],
    [
      "a number assigned to computed members",
      main('import type { E } from "./e"; const e: E = 5; same(e, 5);', { "e.ts": "export declare enum E { A }" }),
    ],
    [
      "a const value that is relied on",
      main('import { E } from "./e"; same([E.A, E.B], [1, 2]);', {
        "e.js": "exports.E = { A: 5, B: 2 };",
        "e.d.ts": "export const enum E { A = 1, B }",
      }),
    ],
    [
      "an expected error",
      { ...main("const enum E { A }\n// @ts-expect-error\nsame(E[0], 'A');"), options: { isolatedModules: true } },
    ],
  ])("%s", async (_, program) => {
    const directory = layOut(program);
    expect(await rulesIn(directory)).not.toEqual([]);
    await lintFolder(directory, { fix: true });
    expect(await compileAndRun(directory)).toEqual({ typeErrors: [], works: true });
  });
});
