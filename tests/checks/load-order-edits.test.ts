import path from "node:path";
import { ESLint } from "eslint";
import { expect, it } from "vitest";
import plugin from "../../index.js";
import { BASE } from "../support/lint.js";
import { type Files, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

/** Gives a function that lints a file with a new text, as an editor does. */
function editorOf(files: Files) {
  const cwd = scratch(projectFiles(files));
  const overrideConfig = [...BASE, plugin.configs["recommended-latest"]];
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  return async (file: string, text: string) => {
    const [result] = await eslint.lintText(text, { filePath: path.join(cwd, file) });
    return result?.messages.map(({ line }) => line);
  };
}

it("follows edits, whether or not they change the order of loading", async () => {
  const READ = "export const first = Kind.A;";
  const reportedLines = editorOf({
    "main.ts": 'import "./kind";',
    "kind.ts": 'import "./user";\nexport enum Kind { A }',
    "user.ts": `import { Kind } from "./kind";\n${READ}`,
  });
  const user = (text: string) => reportedLines("user.ts", `import { Kind } from "./kind";\n${text}`);

  expect(await user(READ)).toEqual([2]);
  expect(await user(`// moved\n${READ}`)).toEqual([3]);
  expect(await user("export const first = () => Kind.A;")).toEqual([]);
  expect(await user("export const first = () => Kind.A; first();")).toEqual([2]);
  await reportedLines("kind.ts", 'export enum Kind { A }\nKind.A;\nimport "./user";');
  expect(await user(READ)).toEqual([]);
  await reportedLines("kind.ts", 'import "./user";\nexport enum Kind { A }\nKind.A;');
  expect(await user(READ)).toEqual([2]);
  await reportedLines("kind.ts", 'import "./user";\nexport const enum Kind { A }\nKind.A;');
  expect(await user(READ)).toEqual([]);
});

it("follows a name that an edit adds behind a barrel", async () => {
  const USER = 'import { Late } from "./index";\nLate.n;';
  const reportedLines = editorOf({
    "main.ts": 'import "./index";',
    "index.ts": 'export * from "./user";\nexport * from "./values";',
    "values.ts": "export {};",
    "user.ts": USER,
  });

  expect(await reportedLines("user.ts", USER)).toEqual([]);
  await reportedLines("values.ts", "export const Other = { n: 1 };");
  expect(await reportedLines("user.ts", USER.replaceAll("Late", "Other"))).toEqual([2]);
  expect(await reportedLines("user.ts", USER)).toEqual([]);
  await reportedLines("values.ts", "export const Late = { n: 1 };");
  expect(await reportedLines("user.ts", USER)).toEqual([2]);
});

it("follows an edit that makes a compiler keep or drop an import", async () => {
  const USER = 'import { Kind } from "./kind";\nexport const first = Kind.A;\nexport const second = 2;';
  const kind = (use: string) => `import { first, second } from "./user";\nexport enum Kind { A }\n${use}`;
  const reportedLines = editorOf({ "main.ts": 'import "./kind";', "kind.ts": kind("() => first;"), "user.ts": USER });
  const reportedAfter = async (use: string) => {
    await reportedLines("kind.ts", kind(use));
    return reportedLines("user.ts", USER);
  };

  expect(await reportedAfter("() => first;")).toEqual([2]);
  expect(await reportedAfter("() => second;")).toEqual([2]);
  expect(await reportedAfter("type Both = [typeof first, typeof second];")).toEqual([]);
  expect(await reportedAfter("() => second;")).toEqual([2]);
});
