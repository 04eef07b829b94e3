// Places where the usual edit would be wrong, and so must differ or be withheld.
import { expect, it } from "vitest";
import { applyChanges } from "../../src/fixes/edit.js";
import { lintFolder } from "../support/lint.js";
import { type Files, library, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

const config = { settings: { "honest-enums": { compiler: "tsc" } } };

/** The last line of main.ts after each edit that one rule offers there. A fix is marked as such. */
async function editsOf(rule: string, main: string, files: Files = {}, options?: object) {
  const results = await lintFolder(scratch(projectFiles({ "main.ts": main, ...files }, options)), { config });
  const messages = results.find(({ filePath }) => filePath.endsWith("main.ts"))?.messages ?? [];
  const reports = messages.filter(({ ruleId }) => ruleId === `honest-enums/${rule}`);
  expect(reports).not.toEqual([]);
  return reports.flatMap(({ fix, suggestions = [] }) => {
    const edits = [...(fix ? [["fix: ", fix] as const] : []), ...suggestions.map((one) => ["", one.fix] as const)];
    return edits.map(([mark, change]) => mark + String(applyChanges(main, [change])?.split("\n").at(-1)));
  });
}

it("keeps a longer comparison together beside another operator", async () => {
  const main = `enum E { A = 1, B }
export const f = (e: E, ok: boolean) => (e === (E.A || E.B) && ok ? 1 : 2);`;
  expect(await editsOf("no-misleading-enum-condition", main)).toEqual([
    "export const f = (e: E, ok: boolean) => ((e === E.A || e === E.B) && ok ? 1 : 2);",
  ]);
});

it("does not drop a call in favour of the member that was meant", async () => {
  const main = 'enum E { Open = "open" }\ndeclare function read(): "Open";\nexport const e = read() as unknown as E;';
  expect(await editsOf("no-lying-enum-cast", main)).not.toContain("export const e = E.Open;");
});

it("does not make a union that lacks a member", async () => {
  expect(await editsOf("no-lying-declare", "export declare enum E { A = 1, B }")).toEqual([
    "export enum E { A = 1, B }",
  ]);
});

it("does not make an object of an enum that is declared twice", async () => {
  const main = "export declare enum E { A = 1 }\nexport declare enum E { B = 2 }";
  expect(await editsOf("no-lying-declare", main, {}, { erasableSyntaxOnly: true })).toEqual([]);
});

it("does not emit on save an enum that reads something else", async () => {
  const main = "declare const BASE = 4;\nexport declare enum E { A = 1 + BASE }";
  expect(await editsOf("no-lying-declare", main)).toContain("export enum E { A = 1 + BASE }");
});

it("does not add on save a member whose absence is tested", async () => {
  const main = "enum E { A = 1 } declare enum E { B = 2 } export const n = E.B, m = E.B ?? 0;";
  expect(await editsOf("no-lying-declare", main)).toEqual([main.replace("declare ", "")]);
});

it("does not look up a whole list, though type errors are ignored there", async () => {
  const main = 'enum E { A = "a" }\n// @ts-ignore\nexport const all = Object.keys(E) as E[];';
  expect(await editsOf("no-lying-enum-cast", main)).toEqual(["export const all = Object.values(E) as E[];"]);
});

it("does not drop a comment whose words are also in the new code", async () => {
  const main = "const enum E { A }\nexport const name = E[/*A*/ 0];";
  expect((await editsOf("no-const-enum-index-access", main)).join()).not.toContain('name = "A"');
});

it("puts a member in parentheses before `**`", async () => {
  const main = 'const enum E { A = -1 }\nconst key = "A";\nexport const n = E[key] ** 2;';
  expect(await editsOf("no-const-enum-index-access", main)).toContain("fix: export const n = (E.A) ** 2;");
});

it.each([
  ["may take away an import with effects", "", "", ""],
  ["leaves an earlier read of the import", "export const all = [KEY];", "", "fix: "],
  ["leaves a later read of the import", "", " export const all = [KEY];", "fix: "],
])("folding an index that %s", async (_, before, after, mark) => {
  const main = `import { KEY } from "./key";\nconst enum E { A }\n${before}\nexport const n = E[KEY];${after}`;
  const [folded] = await editsOf("no-const-enum-index-access", main, { "key.ts": 'export const KEY = "A";\nDate();' });
  expect(folded).toBe(`${mark}export const n = E.A;${after}`);
});

it.each([
  ["isolatedModules", ""],
  ["verbatimModuleSyntax", "fix: "],
])("folding the last read of an imported enum, under %s", async (option, mark) => {
  const main = 'import { E } from "./enum.js";\nexport const name = E[0];';
  const files = { "package.json": '{ "type": "module" }', "enum.ts": "export const enum E { A }\nDate();" };
  const [folded] = await editsOf("no-const-enum-index-access", main, files, { [option]: true });
  expect(folded).toBe(`${mark}export const name = "A";`);
});

it("does not turn an optional read into a directive", async () => {
  const files = library("exports.other = 1;", 'export enum E { A = "use strict" }');
  const main = 'import { E } from "lib";\nexport function f() { E?.A; return E.A; }';
  expect((await editsOf("no-phantom-enum", main, files)).join()).not.toContain('{ "use strict"');
});
