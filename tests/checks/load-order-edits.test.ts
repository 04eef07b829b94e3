import path from "node:path";
import { ESLint } from "eslint";
import { expect, it } from "vitest";
import plugin from "../../index.js";
import { BASE } from "../support/lint.js";
import { projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

it("follows edits, whether or not they change the order of loading", async () => {
  const READ = "export const first = Kind.A;";
  const cwd = scratch(
    projectFiles({
      "main.ts": 'import "./kind";',
      "kind.ts": 'import "./user";\nexport enum Kind { A }',
      "user.ts": `import { Kind } from "./kind";\n${READ}`,
    }),
  );
  const overrideConfig = [...BASE, plugin.configs["recommended-latest"]];
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const reportedLines = async (file: string, text: string) => {
    const [result] = await eslint.lintText(text, { filePath: path.join(cwd, file) });
    return result?.messages.map(({ line }) => line);
  };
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
