import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { applyChanges, type Edit } from "../../src/fixes/edit.js";
import { validateFixes } from "../../src/fixes/gate.js";
import { LIMITS } from "../../src/limits.js";
import { createFileContext } from "../../src/lint/file-context-of.js";
import { parseOwnSource, typedProjectFor } from "../../src/projects/own-source.js";
import { parserIn } from "../../src/projects/parsers.js";
import { readSettings } from "../../src/settings.js";
import type { FileContext } from "../../src/verdict/file-context.js";
import { type Files, projectFiles, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();

/** What the rules would get for the first of the files. */
function contextOf(files: Files, options?: object) {
  const laidOut = projectFiles(files, options);
  const tsconfig = { ...(JSON.parse(String(laidOut["tsconfig.json"])) as object), files: undefined };
  const directory = scratch({ ...laidOut, "tsconfig.json": JSON.stringify(tsconfig) });
  const fileName = path.join(directory, Object.keys(files)[0] ?? "");
  const project = typedProjectFor(fileName);
  const sourceCode = project && parseOwnSource(parserIn(project), fileName, fs.readFileSync(fileName, "utf8"));
  const file = project?.program.getSourceFile(fileName);
  if (!project || !sourceCode || !file) throw new Error(`${fileName} is in no project.`);
  const settings = readSettings({}, directory);
  const linted = { fileName, file, settings, namesGlobal: () => false, source: () => sourceCode };
  return createFileContext(project.program, linted);
}

/** Replaces the first place of each text. The edit claims to keep the behaviour, unless `claims` says otherwise. */
function edit({ sourceCode }: FileContext, replacements: Record<string, string>, claims: Partial<Edit> = {}): Edit {
  const changes = Object.entries(replacements).map(([from, text]) => {
    const start = sourceCode.text.indexOf(from);
    expect(start).not.toBe(-1);
    return { range: [start, start + from.length] as const, text };
  });
  return { fix: () => changes, keepsBehaviour: true, ...claims };
}

function outcomesOf(fileContext: FileContext, ...edits: Edit[]) {
  const validated = validateFixes(fileContext, new Set(edits));
  return edits.map((one) => validated.get(one)).map((fix) => fix && (fix.isAutomatic ? "fix" : "suggestion"));
}

function textAfter(fileContext: FileContext, one: Edit) {
  const changes = validateFixes(fileContext, new Set([one])).get(one)?.changes;
  return changes && applyChanges(fileContext.sourceCode.text, changes);
}

function outcomeIn(files: Files, replacements: Record<string, string>, claims?: Partial<Edit>, options?: object) {
  const fileContext = contextOf(files, options);
  return outcomesOf(fileContext, edit(fileContext, replacements, claims))[0];
}

const COUNT = { "main.ts": "export const count: number = 1;" };

it.each([
  ["keeps the behaviour and compiles", { "1": "2" }, {}, "fix"],
  ["may change the behaviour", { "1": "2" }, { keepsBehaviour: false }, "suggestion"],
  ["does not compile", { "1": '"1"' }, {}, undefined],
  ["is too deep for the compiler", { "1": "[".repeat(100_000) }, {}, "suggestion"],
  ["changes nothing", {}, {}, undefined],
])("an edit that %s", (_, replacements, claims, expected) => {
  expect(outcomeIn(COUNT, replacements, claims)).toBe(expected);
});

it.each([
  [{}, "fix"],
  [{ erasableSyntaxOnly: true }, undefined],
])("an edit that makes a regular enum, under %j", (options, expected) => {
  const files = { "main.ts": "const enum Size { Small }\nexport const count: number = 1;" };
  expect(outcomeIn(files, { "const enum": "enum" }, { makesRegularEnum: true }, options)).toBe(expected);
});

it("an edit that makes no enum is offered where enums are refused", () => {
  expect(outcomeIn(COUNT, { "1": "2" }, {}, { erasableSyntaxOnly: true })).toBe("fix");
});

describe("comments", () => {
  it.each([
    ["drops a block comment", "1 /* why */ + 2", { "1 /* why */ + 2": "3" }, undefined],
    ["drops a line comment", "1 // why\n + 2", { "1 // why\n + 2": "3" }, undefined],
    ["drops one of two", "1 /* why */ + /* how */ 2", { "1 /* why */ + /* how */ 2": "3 /* why */" }, undefined],
    ["drops one in its second change", '["//", 1 /* why */ + 2]', { '"//"': "0", "1 /* why */ + 2": "3" }, undefined],
    ["cuts into one", "/* why */ 1 + /* how */ 2", { "/* why": "/* and" }, undefined],
    ["moves one", "1 /* why */ + 2", { "1 /* why */ + 2": "3 /* why */" }, "fix"],
    ["writes one in two changes", "[1 /* why */, 2]", { "1 /* why */": "3 /* w", ", 2": "hy */" }, "fix"],
    ["only touches two", '/* why */"//"/* how */', { '"//"': "3" }, "fix"],
  ])("an edit that %s", (_, value, replacements, expected) => {
    expect(outcomeIn({ "main.ts": `export const value = ${value};` }, replacements)).toBe(expected);
  });
});

it.each([
  ["typeof(a)", { "(a)": "b" }, "typeof b"],
  ["typeof(a)", { "(a)": '"b"' }, 'typeof "b"'],
  ["(a)as number", { "(a)": "b" }, "b as number"],
  ["(a)as number", { "(a)": "(b)" }, "(b)as number"],
  ["(a)as number", { "(a)": "-b" }, "-b as number"],
  ["1-(a)", { "(a)": "-b" }, "1- -b"],
  ["1+(a)", { "(a)": "+b" }, "1+ +b"],
  ["1+(a)", { "(a)": "-b" }, "1+-b"],
  ["[a, b]", { ", b": "" }, "[a]"],
])("in %s, new text stays apart from its neighbours: %j", (value, replacements, expected) => {
  const inFile = (text: string) => `export const f = (a: number,b: number) => ${text};`;
  const fileContext = contextOf({ "main.ts": inFile(value) });
  expect(textAfter(fileContext, edit(fileContext, replacements))).toBe(inFile(expected));
});

describe("decorator metadata", () => {
  const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const DECORATED = 'import { Id } from "./main";\ndeclare const mark: any;\nexport class User { @mark id!: Id; }';
  const MAIN = { "main.ts": "export type Id = string;" };

  it.each([
    ["may show a changed type", DECORATED, { changesTypes: true }, METADATA, "suggestion"],
    ["may show a new enum", DECORATED, { makesRegularEnum: true }, METADATA, "suggestion"],
    ["does not show other edits", DECORATED, {}, METADATA, "fix"],
    ["is off", DECORATED, { changesTypes: true }, { experimentalDecorators: true }, "fix"],
    ["needs a decorator", 'import "./main"; // @someone', { changesTypes: true }, METADATA, "fix"],
  ])("%s", (_, user, claims, options, expected) => {
    expect(outcomeIn({ ...MAIN, "user.ts": user }, { string: "number" }, claims, options)).toBe(expected);
  });
});

describe("stacked fixes", () => {
  /** Either declaration of `pick` can go, but not both. */
  const TWINS = { "main.ts": "var pick = 1;\nvar pick = 2;\nexport const all = [pick, 3];" };
  const [FIRST, SECOND] = [{ "var pick = 1;": "" }, { "var pick = 2;": "" }];

  it("a fix must compile on top of another rule's", () => {
    const context = contextOf(TWINS);
    expect(outcomesOf(context, edit(context, FIRST))).toEqual(["fix"]);
    expect(outcomesOf(context, edit(context, SECOND))).toEqual([undefined]);
  });

  it("and on top of those of its own rule", () => {
    const context = contextOf(TWINS);
    const edits = [FIRST, SECOND, { "3": "4" }].map((replacements) => edit(context, replacements));
    expect(outcomesOf(context, ...edits)).toEqual(["fix", undefined, "fix"]);
  });

  it("a suggestion is applied alone", () => {
    const context = contextOf(TWINS);
    const [first, second] = [edit(context, FIRST), edit(context, SECOND, { keepsBehaviour: false })];
    expect(outcomesOf(context, first, second)).toEqual(["fix", "suggestion"]);
  });

  it("and is no part of the stack", () => {
    const context = contextOf(TWINS);
    expect(outcomesOf(context, edit(context, FIRST, { keepsBehaviour: false }))).toEqual(["suggestion"]);
    expect(outcomesOf(context, edit(context, SECOND))).toEqual(["fix"]);
  });

  it("a fix that overlaps an earlier one is left out", () => {
    const context = contextOf(COUNT);
    expect(outcomesOf(context, edit(context, { "1": "2" }), edit(context, { "= 1": "= 3" }))).toEqual([
      "fix",
      undefined,
    ]);
  });

  it("the dependents are checked if any fix of the stack changes types", () => {
    const context = contextOf({
      "main.ts": 'type Id = "a" | "b";\ntype Key = "a";\nexport type Both = Id | Key;',
      "user.ts": 'import type { Both } from "./main";\nexport const one: Both = "a";',
    });
    expect(outcomesOf(context, edit(context, { '"a" | ': "" }, { changesTypes: true }))).toEqual(["fix"]);
    expect(outcomesOf(context, edit(context, { 'Key = "a"': 'Key = "c"' }))).toEqual([undefined]);
  });
});

describe("dependents", () => {
  const MAIN = { "main.ts": "export type Id = string | number;" };
  const USER = 'import type { Id } from "./main";\nexport const id: Id = 1;\n';
  const sized = (length: number) => USER.padEnd(length);
  const [HARMLESS, BREAKING] = [{ "string | ": "" }, { " | number": "" }];

  it.each([
    ["still compile", USER, HARMLESS, "fix"],
    ["no longer compile", USER, BREAKING, undefined],
    ["are as large as can be checked", sized(LIMITS.validatedCharacters), HARMLESS, "fix"],
    ["are too large to check", sized(LIMITS.validatedCharacters + 1), HARMLESS, "suggestion"],
    ["are too large, and the file itself breaks", sized(LIMITS.validatedCharacters + 1), { number: "No" }, undefined],
  ])("that %s", (_, user, replacements, expected) => {
    expect(outcomeIn({ ...MAIN, "user.ts": user }, replacements, { changesTypes: true })).toBe(expected);
  });

  it("are not checked for an edit that changes no type", () => {
    const files = { ...COUNT, "user.ts": 'import "./main";'.padEnd(LIMITS.validatedCharacters + 1) };
    expect(outcomeIn(files, { "1": "2" })).toBe("fix");
  });

  it.each([
    ["another file", "other.ts", "suggestion"],
    ["the linted file", "main.ts", "fix"],
  ])("when %s has changed on disk", (_, changed, expected) => {
    const context = contextOf({ ...COUNT, "other.ts": "export {};" });
    writeFiles(path.dirname(context.fileName), { [changed]: "export const changed = true;" });
    expect(outcomesOf(context, edit(context, { "1": "2" }))).toEqual([expected]);
  });
});

describe("errors that were there before", () => {
  const FAULTY = { "main.ts": 'export const one: number = "1";\nexport const two: number = 2;' };

  it.each([
    ["do not count", { "2": "3" }, "fix"],
    ["do not excuse one more of their kind", { "2": '"2"' }, undefined],
    ["do not excuse one of another kind", { '"1"': "unknownName" }, undefined],
  ])("%s", (_, replacements, expected) => {
    expect(outcomeIn(FAULTY, replacements)).toBe(expected);
  });

  it("do not excuse one in another file", () => {
    const files = {
      "main.ts": 'export type Id = number;\nexport const own: Id = "1";',
      "user.ts": 'import type { Id } from "./main";\nexport const id: Id = 1;',
    };
    expect(outcomeIn(files, { number: "string" }, { changesTypes: true })).toBeUndefined();
  });
});

describe("an expected error that goes away", () => {
  const lines = (...all: string[]) => all.join("\n");
  const [ONE, TWO] = ['export const one: number = "1";', 'export const two: number = "2";'];

  it("loses its directive, in a suggestion", () => {
    const main = lines("// one", "// @ts-expect-error", ONE, "// @ts-expect-error", TWO, "// end");
    const context = contextOf({ "main.ts": main });
    const edits = [edit(context, { '"1"': "1" }), edit(context, { '"2"': "2" })];
    expect(outcomesOf(context, ...edits)).toEqual(["suggestion", "suggestion"]);
    expect(edits.map((one) => textAfter(context, one))).toEqual([
      lines("// one", ONE.replace('"1"', "1"), "// @ts-expect-error", TWO, "// end"),
      lines("// one", "// @ts-expect-error", ONE, TWO.replace('"2"', "2"), "// end"),
    ]);
  });

  it("loses it after an earlier change has moved it", () => {
    const context = contextOf({ "main.ts": "/* first */ 1234567890;/* @ts-expect-error */\n" + ONE });
    const one = edit(context, { "1234567890;": "0;", '"1"': "1" });
    expect(textAfter(context, one)).toBe("/* first */ 0;\nexport const one: number = 1;");
  });

  it("does not excuse a new error", () => {
    const files = { "main.ts": lines("// @ts-expect-error", ONE, "export const two: number = 2;") };
    expect(outcomeIn(files, { '"1"': "1", "2": '"2"' })).toBeUndefined();
  });

  it("cannot be cleaned up in another file", () => {
    const files = {
      "main.ts": "// The key.\nexport type Id = string;",
      "user.ts": 'import type { Id } from "./main";\n// @ts-expect-error\nexport const id: Id = 1;',
    };
    expect(outcomeIn(files, { string: "number" }, { changesTypes: true })).toBeUndefined();
  });
});

describe("many edits", () => {
  const numbers = Array.from({ length: 64 }, (_, index) => String(100 + index));
  const files = { "main.ts": `export const all: number[] = [${numbers.join(", ")}];` };

  it("are validated together", () => {
    const context = contextOf(files);
    const edits = numbers.map((number) => edit(context, { [number]: "0" }));
    expect(new Set(outcomesOf(context, ...edits))).toEqual(new Set(["fix"]));
  });

  // Halving down to the first edit takes all twelve validations, so the second is never tried alone.
  it.each([
    [0, undefined],
    [1, "fix"],
  ])("are halved around number %i, which breaks, until the validations are used up", (breaking, first) => {
    const context = contextOf(files);
    const edits = numbers.map((number, index) => edit(context, { [number]: index === breaking ? '"0"' : "0" }));
    expect(outcomesOf(context, ...edits)).toEqual([first, undefined, ...numbers.slice(2).map(() => "fix")]);
  });

  it("are all suggested if they cannot be tried", () => {
    const context = contextOf({ ...files, "user.ts": 'import "./main";'.padEnd(LIMITS.validatedCharacters + 1) });
    const edits = numbers.map((number) => edit(context, { [number]: "0" }, { changesTypes: true }));
    expect(new Set(outcomesOf(context, ...edits))).toEqual(new Set(["suggestion"]));
  });
});

describe("in a component", () => {
  const SCRIPT = '// @ts-expect-error\nconst one: number = "1";\nconst two: number = 2;\n';
  const COMPONENT = `<template><p>before</p></template><!-- note -->\n<script lang="ts">${SCRIPT}</script>\n<style>after</style>`;

  it.each([
    ["an edit of the script is validated", { "= 2": "= 3" }, "fix"],
    ["from its first character to its last", { "// @ts-expect-error": "// @ts-expect-error ", "2;\n": "3;" }, "fix"],
    ["one that breaks it is left out", { "= 2": '= "2"' }, undefined],
    ["one before the script is not tried", { before: "", "= 2": '= "2"' }, "suggestion"],
    ["nor is one after it", { after: "" }, "suggestion"],
  ])("%s", (_, replacements, expected) => {
    expect(outcomeIn({ "App.vue": COMPONENT }, replacements)).toBe(expected);
  });

  it("the right directive is removed", () => {
    const context = contextOf({ "App.vue": COMPONENT });
    expect(textAfter(context, edit(context, { '"1"': "1" }))).toBe(
      COMPONENT.replace("// @ts-expect-error", "").replace('"1"', "1"),
    );
  });

  it("an edit is not tried if the compiler's text is not a part of the file", () => {
    const files = { "App.svelte": '<script lang="ts">const two: number = 2;</script><p>{two}</p>' };
    expect(outcomeIn(files, { "= 2": '= "2"' })).toBe("suggestion");
  });
});
