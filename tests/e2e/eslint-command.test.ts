import { expect, it } from "vitest";
import { CONFIG, ESLINT, linkedProject, run } from "../support/consumer.js";
import { useScratch } from "../support/project.js";

const scratch = useScratch();
const USE = 'import { Gone, Real } from "lib";\nGone.A + Real.A;\n';

it("gives the same results under --concurrency", () => {
  const directory = linkedProject(
    scratch,
    Object.fromEntries(
      Array.from({ length: 6 }, (_, index) => [`f${index}.ts`, `${USE}export declare enum E { A = 1, B }`]),
    ),
  );
  const [serial, parallel] = ["off", "2"].map(
    (workers) => run(directory, `${ESLINT} --format json --concurrency ${workers} .`).stdout,
  );
  expect(serial?.match(/"ruleId"/g)).toHaveLength(18);
  expect(parallel).toBe(serial);
});

it("adds no report and no fix in a later pass that sees only one file", () => {
  const text = "export enum E { A } export declare enum E { B = 1 } export const enum P { A } f(P as any);";
  const options = { projectService: false, project: "./tsconfig.json" };
  const rules = { "prefer-const": "error", "honest-enums/no-const-enum-as-value": ["error", { allowPreserved: true }] };
  const directory = linkedProject(scratch, {
    "eslint.config.mjs": CONFIG.replace(
      /\);$/,
      `, ${JSON.stringify({ languageOptions: { parserOptions: options }, rules })});`,
    ),
    "tsconfig.json": '{ "compilerOptions": { "preserveConstEnums": true, "types": [] } }',
    "e.ts": `let first = 1; ${text}`,
    "patch.ts": 'import { E } from "./e"; Object.assign(E, { B: 1 });',
  });
  const { stdout } = run(directory, `${ESLINT} --fix-dry-run --format json e.ts`);
  expect(JSON.parse(stdout)).toMatchObject([{ output: `const first = 1; ${text}`, messages: [] }]);
});

it("explains each verdict under DEBUG", () => {
  const files = {
    "main.ts": `${USE}import { Far } from "native"; Far.A;`,
    "node_modules/native/index.js": "module.exports = process.binding();",
    "node_modules/native/index.d.ts": "export enum Far { A }",
  };
  const { output } = run(linkedProject(scratch, files), `${ESLINT} .`, { DEBUG: "honest-enums:*" });
  expect(output).toMatch(/Gone: absent \(read .*lib.index\.js\)/);
  expect(output).toMatch(/Real\.A: present \(read .*lib.index\.js\)/);
  expect(output).toMatch(
    /Far: unknown, because it is passed to, or created by, code that cannot be analyzed \(read .*native.index\.js\)/,
  );
});
