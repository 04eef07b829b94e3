import { expect, it } from "vitest";
import { soundChangesOf } from "../../src/fixes/edit.js";
import { lintFolder } from "../support/lint.js";
import { type Files, library, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

/** What the reports on the linted files offer. `outside` are files that the tsconfig leaves out. */
async function editsIn(files: Files, outside: Files = {}, options?: object) {
  const directory = scratch({ ...projectFiles(files, options), ...outside });
  const results = await lintFolder(directory, { config: { ignores: Object.keys(outside) } });
  return results.flatMap(({ messages }) =>
    messages.map(({ fix, suggestions = [] }) => (fix ? "fix" : suggestions.map(({ messageId }) => messageId).join())),
  );
}

const ROLE = { "role.ts": 'export declare enum Role { Admin = "admin" }', "index.ts": 'export * from "./role";' };
const CODES = {
  "codes.js": "exports.Code = { Ok: 200, Busy: 503 };",
  "codes.d.ts": "export declare enum Code { Ok = 200, Busy = 502 }",
};
const WORKSPACE = { "package.json": '{ "name": "models", "private": true, "workspaces": ["app"] }' };

it.each<[string, Files, Files]>([
  ["nothing else depends on the file", ROLE, {}],
  [
    "the files outside import other things",
    ROLE,
    { "other.spec.ts": 'import "node:fs"; import "./helper";', "helper.ts": "export {};" },
  ],
  ["only plain JavaScript imports what the typings describe", CODES, { "tool.js": 'require("./codes");' }],
])("a fix runs on save where %s", async (_, files, outside) => {
  expect(await editsIn(files, outside)).toEqual(["fix"]);
});

it.each<[string, Files, Files]>([
  [
    "a test outside the tsconfig imports it through another file",
    ROLE,
    { "a.spec.ts": 'import * as all from "./index";' },
  ],
  ["a test outside imports only its types", CODES, { "a.spec.ts": 'import type { Code } from "./codes";' }],
  ["a script imports it", ROLE, { "tool.js": 'require("./role");' }],
  ["a script imports what it does not name", ROLE, { "tool.js": "require(process.argv[2]);" }],
  [
    "another package depends on this one",
    { ...ROLE, ...WORKSPACE },
    { "app/package.json": '{ "name": "app", "dependencies": { "models": "*" } }' },
  ],
  ["a barrel passes the module on whole", { ...ROLE, "all.ts": 'export * as roles from "./role";' }, {}],
  [
    "another enum is built on the member",
    { ...CODES, "retry.d.ts": 'import { Code } from "./codes"; declare const enum Retry { On = Code.Busy }' },
    {},
  ],
])("it is a suggestion where %s", async (_, files, outside) => {
  expect(await editsIn(files, outside)).toEqual([expect.stringMatching(/^(?:dropDeclare|writeValue)/)]);
});

it.each([
  ["is offered", "export const read = () => Size.Small;", "dropConst"],
  ["is not offered where a cycle would read it too early", "export const read = Size.Small;", ""],
])("making a const enum regular %s", async (_, read, expected) => {
  const size =
    'import { read } from "./reader";\nexport const enum Size { Small }\nexport const all = () => [read, Object.keys(Size)];';
  expect(await editsIn({ "size.ts": size, "reader.ts": `import { Size } from "./size";\n${read}` })).toEqual([
    expected,
  ]);
});

it("changes a component's closing tag once", async () => {
  const files = {
    ...library("const api = { Badge() {} }; module.exports = api;", "export function Badge(props: any): any;"),
    "package.json": '{ "type": "module", "scripts": { "start": "tsc && node main.js" } }',
    "main.tsx":
      'import { Badge } from "lib";\nconst h = (tag: any, ...rest: any[]) => tag(rest);\nexport const view = <Badge>new</Badge>;',
  };
  expect(await editsIn(files, {}, { jsx: "react", jsxFactory: "h" })).toEqual([expect.stringMatching(/default/i)]);
});

it.each([
  ["overlaps itself", () => [0, 1].map((start) => ({ range: [start, 3] as const, text: "" }))],
  ["lies outside the text", () => ({ range: [2, 9] as const, text: "" })],
  [
    "throws",
    (): never => {
      throw new Error("fault");
    },
  ],
])("an edit that %s costs only itself", (_, fix) => {
  expect(soundChangesOf({ fix }, "text")).toEqual([]);
});
