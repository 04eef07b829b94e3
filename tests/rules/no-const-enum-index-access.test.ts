import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const files = {
  "e.ts": "export const enum E { A, B = 5, Same = 5, 'c d' = -1, S = 's' }",
  "barrel.ts": "export { E as Renamed } from './e.js';",
};
const IMPORT = 'import { E } from "./e.js";\n';
const erased = [{ id: "erased", data: { name: "E", orElse: ", or make it a regular enum" } }];
const folds = (code: string, output: string) => ({
  files,
  code: IMPORT + code,
  errors: erased,
  output: IMPORT + output,
});
const stays = (code: string) => ({ files, code: IMPORT + code, errors: erased });

/** TypeScript itself rejects what this rule reports. */
const COMPILER_REJECTS_IT = [2475, 2476];

testRule(
  "no-const-enum-index-access",
  {
    "string literals and types": { files, code: `${IMPORT}f(E["A"], E[\`A\`], E.A); type T = (typeof E)["A"];` },
    "a shadowing name": { files, code: `${IMPORT}(E: string[]) => E[0];` },
    "a regular enum": "enum E { A } f(E[0]);",
    "a number": folds("f(E[«0»]);", 'f("A");'),
    "the last name of a shared value": folds("f(E[«E.B»]);", 'f("Same");'),
    "a negative number": folds("f(E?.[«-1»]);", 'f("c d");'),
    "a constant key": folds('const key = "c d"; f(E[«key»]);', 'const key = "c d"; f(E["c d"]);'),
    "a cast on the key": folds('f(E[«"A" as const»]);', "f(E.A);"),
    "a cast on the enum": folds("function g() { return(E as any)[«0»]; }", 'function g() { return "A"; }'),
    "a string member's value is no key": stays("f(E[«E.S»]);"),
    "a number that no member has": stays("f(E[«7»]);"),
    "a key that only claims a literal type": stays("declare const key: 0; f(E[«key»]);"),
    "a key with an effect": stays("f(E[(«g(), 0»)]);"),
    "a comment inside": stays("f(E[/* why */ «0»]);"),
    "a write": stays("(E as any)[«0»] = 1;"),
    "a parameter of the enum's type": stays("(e: typeof E) => e[«0»];"),
    "a parameter of that type, beside a comparison": stays('(e: typeof E) => typeof e === "object" && e[«0»];'),
    "a module that is named like one of Node's": {
      files,
      compilerOptions: { paths: { constants: ["./e.ts"] } },
      code: 'import { E } from "constants"; f(E[«7»]);',
      errors: erased,
    },
    "an expected error would become unused": {
      files,
      code: `${IMPORT}// @ts-expect-error\nconst a = E[«0»];`,
      errors: [{ id: "erased", suggest: { fold: `${IMPORT}const a = "A";` } }],
    },
    "only that directive is removed": {
      files,
      code: `${IMPORT}f("// @ts-expect-error");\n// @ts-expect-error\nconst wide: 1 = 2;\n// @ts-expect-error\nconst a = E[«0»];`,
      errors: [
        {
          id: "erased",
          suggest: {
            fold: `${IMPORT}f("// @ts-expect-error");\n// @ts-expect-error\nconst wide: 1 = 2;\nconst a = "A";`,
          },
        },
      ],
    },
    "a namespace import of a barrel": {
      files,
      code: "import * as all from './barrel.js'; f(all.Renamed[«0»]);",
      errors: erased,
      output: "import * as all from './barrel.js'; f('A');",
    },
    "a dynamic import": {
      files,
      file: "main.mts",
      code: 'const { E: Got } = await import("./e.js"); Got[«n»];',
      errors: erased,
    },
    "an import alias": {
      code: "namespace N { export const enum E { A } } import Alias = N.E; Alias[«n»];",
      errors: [
        { id: "erased", suggest: { dropConst: "namespace N { export enum E { A } } import Alias = N.E; Alias[n];" } },
      ],
    },
    "const is dropped from every part": {
      code: "const enum E { A } const /* b */ enum E { B = 1 } E[«n»];",
      errors: [{ id: "erased", suggest: { dropConst: "enum E { A } /* b */ enum E { B = 1 } E[n];" } }],
    },
    "const is not dropped from an ambient one": {
      code: "export {}; declare const enum E { A } E[«n»];",
      errors: [{ id: "erased", data: { name: "E", orElse: "" } }],
    },
    "a kept object is still rejected": {
      ...stays("f(E[«n»]);"),
      compilerOptions: { isolatedModules: true },
      errors: ["rejected"],
    },
    "a kept object behind a cast": {
      files,
      compilerOptions: { isolatedModules: true },
      code: `${IMPORT}(E as any)[0];`,
    },
    allowPreserved: {
      options: { allowPreserved: true },
      compilerOptions: { preserveConstEnums: true },
      code: "const enum E { A } E[0];",
    },
    "preserveConstEnums drops the import all the same": {
      ...stays("f(E[«n»]);"),
      options: { allowPreserved: true },
      compilerOptions: { preserveConstEnums: true },
    },
    "a dependency that ships the object": {
      options: { allowPreserved: true },
      files: library("exports.E = { A: 0, 0: 'A' };", "export declare const enum E { A }"),
      code: 'import * as lib from "lib"; lib.E[0];',
    },
    "a fold beside a read that keeps the import": {
      compilerOptions: { isolatedModules: true },
      files: { "e.ts": "export const enum E { A } export const run = f();" },
      code: 'import { E, run } from "./e.js"; run(E[«0»]);',
      errors: ["rejected"],
      output: 'import { E, run } from "./e.js"; run("A");',
    },
    "a failure that is caught is not mended on save": {
      files,
      code: `${IMPORT}try { f(E[«0»]); } catch {}`,
      errors: [{ id: "erased", suggest: { fold: `${IMPORT}try { f("A"); } catch {}` } }],
    },
    "something else builds, and may keep the object": {
      files,
      compilerOptions: { noEmit: true },
      code: `${IMPORT}(E as any)[0];`,
    },
    "a fold that would drop an import with effects": {
      compilerOptions: { isolatedModules: true },
      files: { "e.ts": "export const enum E { A } f();" },
      code: `${IMPORT}f(E[«0»]);`,
      errors: [{ id: "rejected", suggest: { fold: `${IMPORT}f("A");` } }],
    },
  },
  COMPILER_REJECTS_IT,
);
