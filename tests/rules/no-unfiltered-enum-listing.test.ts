import { expect, it } from "vitest";
import { lintFolder, summarise } from "../support/lint.js";
import { library, projectFiles, useScratch } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const files = library("", "export function take(value: unknown, more?: unknown): any;");
const START = 'import { take } from "lib"; enum N { A, B } enum S { A = "a" }\n';

testRule("no-unfiltered-enum-listing", {
  "a list that a library gets": {
    files,
    code: `${START}take(Object.keys(«N»));`,
    errors: [
      {
        id: "unfiltered",
        data: { name: "N" },
        suggest: {
          addFilter: `${START}take(Object.keys(N).filter((key) => Number.isNaN(Number(key))));`,
          keepNumbers: `${START}take(Object.keys(N).filter((key) => !Number.isNaN(Number(key))));`,
        },
      },
    ],
  },
  "items, and lists that are made of them": {
    files,
    code: `${START}
      take({ choices: Object.keys(«N»).map((label) => ({ label })) });
      for (const value of Object.values(«N»)) take(value);
      for (const value of Object.values(«N»)) f(typeof value, "number");`,
    errors: ["unfiltered"],
    ignoresSuggestions: true,
  },
  "lists that are right, or that the library filters": {
    files,
    code: `${START}
      take(N);
      take(Object.values(S));
      take(Object.values(N).filter((value) => typeof value === "number"));
      take(Object.keys(N), (key: string) => isNaN(+key));`,
  },
  "a list that is only tested": {
    files,
    code: `${START}const keys = Object.keys(N); if (keys === undefined || !keys) f(); keys.entries();`,
  },
  "what is an error is no warning": { files, code: `${START}take(Object.values(N) as N[]);` },
  "a test file": { files, file: "main.test.ts", code: `${START}take(Object.keys(N));` },
  "a library's search or filter": {
    files,
    code: `${START}take(0).includes(Object.values(N), 1); take(Object.values(N)).filter(take);`,
  },
});

const scratch = useScratch();

it.each([
  [true, "no-unsafe-reverse-mapping"],
  [false, "no-unfiltered-enum-listing"],
])("with reportUnfiltered set to %s, only %s reports", async (reportUnfiltered, rule) => {
  const directory = scratch(projectFiles({ ...files, "main.ts": `${START}take(Object.keys(N));` }));
  const results = await lintFolder(directory, {
    config: { rules: { "honest-enums/no-unsafe-reverse-mapping": ["error", { reportUnfiltered }] } },
  });
  expect(summarise(directory, results)).toEqual([`main.ts:2 ${rule}`]);
});
