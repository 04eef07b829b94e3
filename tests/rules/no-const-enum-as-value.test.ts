import { testRule } from "../support/rule-cases.js";

const files = { "e.ts": "export const enum E { A }" };
const IMPORT = 'import { E } from "./e.js"; import * as all from "./e.js";\n';

/** TypeScript itself rejects what this rule reports. */
const COMPILER_REJECTS_IT = [2475, 2476];

testRule(
  "no-const-enum-as-value",
  {
    "members, types, exports and aliases": {
      files,
      code: `${IMPORT}f(E.A); type K = keyof typeof E; export { E }; export default E; import Alias = all.E; f(Alias.A);`,
    },
    "a re-export": { files, code: 'export { E } from "./e.js";' },
    "an index is the other rule's": { files, code: `${IMPORT}E[0];` },
    "destructured from its module": { files, code: `${IMPORT}const { E: Local } = all; f(Local.A);` },
    "passed, spread, iterated, stored and destructured": {
      files,
      code: `${IMPORT}f(«E», { ...«E» }, { «E» }, all.«E»); for (const k in «E») f(k); const { A } = «E»; const copy = «E»;`,
      errors: [{ id: "erased", data: { name: "E", orElse: ", or make it a regular enum" } }],
    },
    "a cast stops the inlining": { files, code: `${IMPORT}(«E» as any).A;`, errors: ["erased"] },
    "in JSX": { files, file: "main.tsx", code: `${IMPORT}<Select options={«E»} value={E.A} />;`, errors: ["erased"] },
    "declared in this file": {
      code: "export const enum E { A } f(«E»);",
      errors: [{ id: "erased", suggest: { dropConst: "export enum E { A } f(E);" } }],
    },
    "kept by a one-file compiler": {
      files,
      settings: { transpileOnly: true },
      code: `${IMPORT}f(«E»);`,
      errors: [{ id: "rejected", data: { name: "E", orElse: ", or make it a regular enum" } }],
    },
    allowPreserved: {
      files,
      settings: { transpileOnly: true },
      options: { allowPreserved: true },
      code: `${IMPORT}f(E);`,
    },
    "a declared one is never kept": {
      compilerOptions: { preserveConstEnums: true },
      options: { allowPreserved: true },
      code: "export {}; declare const enum E { A } f(«E»);",
      errors: ["erased"],
    },
  },
  COMPILER_REJECTS_IT,
);

testRule("no-const-enum-as-value", {
  "a member named default": `
    const enum Preset { default = "a" }
    export const preset = Preset.default;`,
});
