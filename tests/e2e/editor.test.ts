import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node.js";
import { docsBlock, linkedProject } from "../support/consumer.js";
import { VUE_COMPONENT } from "../support/layouts.js";
import { CHECKOUT, useScratch, writeFiles } from "../support/project.js";

interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

interface Diagnostic {
  code?: string;
  range: Range;
}

interface Edit {
  documentChanges?: { edits: { range: Range; newText: string }[] }[];
  changes?: Record<string, { range: Range; newText: string }[]>;
}

const TEXT = 'import { Gone } from "lib";\nconst enum Size { Small }\nf(Gone.A, Size[0]);\n';
const directory = linkedProject(useScratch(), {
  "eslint.config.mjs": docsBlock("README.md", "js"),
  "tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "strict": true, "types": [] } }',
  "main.ts": TEXT,
  "App.vue": VUE_COMPONENT,
});
const folder = { uri: pathToFileURL(directory).href, name: "project" };
const textDocument = { uri: pathToFileURL(path.join(directory, "main.ts")).href };

const command = path.join(CHECKOUT, "node_modules/vscode-langservers-extracted/bin/vscode-eslint-language-server");
// No editor sets `CI`, which tells the parser that files never change.
const server = spawn(process.execPath, [command, "--stdio"], {
  cwd: directory,
  env: { ...process.env, CI: undefined },
});
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);

const SETTINGS = {
  validate: "on",
  run: "onType",
  nodePath: "",
  workspaceFolder: folder,
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeActionOnSave: { enable: true, mode: "all" },
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
};

let version = 1;

async function type(text: string) {
  await connection.sendNotification("textDocument/didChange", {
    textDocument: { ...textDocument, version: ++version },
    contentChanges: [{ text }],
  });
  return (await connection.sendRequest<{ items: Diagnostic[] }>("textDocument/diagnostic", { textDocument })).items;
}

function offsetOf({ line, character }: Range["start"]) {
  return TEXT.split("\n")
    .slice(0, line)
    .reduce((sum, text) => sum + text.length + 1, character);
}

function applied({ documentChanges, changes }: Edit = {}) {
  const edits = documentChanges?.[0]?.edits ?? changes?.[textDocument.uri] ?? [];
  return edits.reduceRight(
    (text, { range, newText }) => text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end)),
    TEXT,
  );
}

const requestedEdits: Edit[] = [];

beforeAll(async () => {
  connection.onRequest((method, params) => {
    if (method === "workspace/applyEdit") requestedEdits.push((params as { edit: Edit }).edit);
    return method === "workspace/configuration" ? [SETTINGS] : { applied: true };
  });
  connection.listen();
  const capabilities = { workspace: { configuration: true, applyEdit: true }, textDocument: { diagnostic: {} } };
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: folder.uri,
    workspaceFolders: [folder],
    capabilities,
  });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { ...textDocument, languageId: "typescript", version, text: TEXT },
  });
});

afterAll(() => {
  connection.dispose();
  server.kill();
});

it("underlines the characters at fault", async () => {
  const squiggles = (await type(TEXT)).map(({ code, range }) => [
    code,
    TEXT.slice(offsetOf(range.start), offsetOf(range.end)),
  ]);
  expect(squiggles).toEqual([
    ["honest-enums/no-phantom-enum", "Gone"],
    ["honest-enums/no-const-enum-index-access", "0"],
  ]);
});

it("underlines a fault in a Vue template", async () => {
  const component = { uri: pathToFileURL(path.join(directory, "App.vue")).href };
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { ...component, languageId: "vue", version: 1, text: VUE_COMPONENT },
  });
  const { items } = await connection.sendRequest<{ items: Diagnostic[] }>("textDocument/diagnostic", {
    textDocument: component,
  });
  const lines = VUE_COMPONENT.split("\n");
  const squiggles = items.map(({ code, range: { start, end } }) => [
    code,
    start.line + 1,
    lines[start.line]?.slice(start.character, end.character),
  ]);
  expect(squiggles).toEqual([["honest-enums/no-phantom-enum", 7, "Gone"]]);
});

it("offers and applies a quick fix", async () => {
  const [phantom] = await type(TEXT);
  const request = { textDocument, range: phantom?.range, context: { diagnostics: [phantom], only: ["quickfix"] } };
  const actions = await connection.sendRequest<{ title: string; command: object }[]>(
    "textDocument/codeAction",
    request,
  );
  await connection.sendRequest(
    "workspace/executeCommand",
    actions.find(({ title }) => title.startsWith("Write 1, its declared value"))?.command,
  );
  await expect
    .poll(() => applied(requestedEdits.at(-1)))
    .toBe(TEXT.replace("Gone.A", "1").replace("{ Gone } from ", ""));
});

it("fixes on save only what is safe", async () => {
  const [first] = await type(TEXT);
  const request = { textDocument, range: first?.range, context: { diagnostics: [], only: ["source.fixAll.eslint"] } };
  const [action] = await connection.sendRequest<{ edit: Edit }[]>("textDocument/codeAction", request);
  expect(applied(action?.edit)).toBe(TEXT.replace("Size[0]", '"Small"'));
});

it("answers while code is half typed", async () => {
  for (const tail of ["Gone.", "Size[", "declare enum", "declare enum X { A =", "import { Gone as }", "const { = Gone"])
    await type(TEXT + tail);
  expect(await type(TEXT)).toHaveLength(2);
});

it("follows a reinstalled package and an edited packageJson within two seconds", async () => {
  const lib = path.join(directory, "node_modules/lib");
  const types = fs.readFileSync(path.join(lib, "index.d.ts"));
  fs.rmSync(lib, { recursive: true });
  writeFiles(lib, { "package.json": "{}", "index.d.ts": types, "index.js": "exports.Gone = { A: 1 };", "old.js": "" });
  await setTimeout(2000);
  expect(await type(TEXT)).toHaveLength(1);
  writeFiles(lib, { "package.json": '{ "main": "old.js" }' });
  await setTimeout(2000);
  expect(await type(TEXT)).toHaveLength(2);
});

it("follows an install and a changed script with no keystroke", async () => {
  const reportCount = async () =>
    (await connection.sendRequest<{ items: Diagnostic[] }>("textDocument/diagnostic", { textDocument })).items.length;
  expect(await type('import { Late } from "@scope/late";\nexport const late = Late.A;\n')).toEqual([]);
  writeFiles(path.join(directory, "node_modules/@scope/late"), {
    "package.json": "{}",
    "index.d.ts": "export declare const enum Late { A = 1 }",
    "index.js": "exports.other = 1;",
  });
  await setTimeout(2000);
  expect(await reportCount()).toBe(0);
  writeFiles(directory, { "package.json": '{ "private": true, "scripts": { "start": "tsx main.ts" } }' });
  await setTimeout(2000);
  expect(await reportCount()).toBe(1);
});
