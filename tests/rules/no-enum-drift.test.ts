import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const beside = (members: string) => ({ file: "e.d.ts", files: { "e.js": `exports.E = { ${members} };` } });
const DEPENDENCY = library(
  "exports.E = { A: 1, B: 2 };",
  "export const enum E { A = 1, B = 3, C = 4 } export const enum Gone { A }",
);

testRule("no-enum-drift", {
  "equal values, and extra members": {
    ...beside("A: 1, B: 7, C: 'c', More: 0"),
    code: "export enum E { A = 1, B, C = 'c' }",
  },
  "a missing enum is the other rule's": { ...beside(""), code: "export enum Other { A = 1 }" },
  "a value that is not known": { ...beside("A: Date.now()"), code: "export enum E { A = 1 }" },
  "another value": {
    ...beside("A: -5"),
    code: "export enum E { A = «1» /* kept */ }",
    errors: [{ id: "wrongValue", data: { name: "E", member: "A", declared: "1", real: "-5", files: "@/e.js" } }],
    output: "export enum E { A = -5 /* kept */ }",
  },
  "a string where a number is promised": {
    ...beside("A: '</script>'"),
    code: "export enum E { «A» }",
    errors: [
      {
        id: "wrongValue",
        data: { name: "E", member: "A", declared: "a number", real: '"</script>"', files: "@/e.js" },
      },
    ],
    output: 'export enum E { A = "<\\/script>" }',
  },
  "a missing member": {
    ...beside("A: 1"),
    code: "export enum E {\n  // kept\n  «constructor» = 2,\n  A = 1,\n}",
    errors: [
      {
        id: "missingMember",
        data: { name: "E", member: "constructor", files: "@/e.js", hint: "", orElse: ", or add it there" },
        suggest: { removeMember: "export enum E {\n  // kept\n  A = 1,\n}" },
      },
    ],
  },
  "builds that disagree get no fix": {
    file: "index.d.ts",
    files: {
      "package.json": '{ "main": "a.cjs", "module": "b.mjs", "types": "index.d.ts" }',
      "a.cjs": "exports.E = { A: 2, B: 1 };",
      "b.mjs": "export const E = { A: 3, B: 9 };",
    },
    code: "export enum E { A = «1», B = 9 }",
    errors: [
      {
        id: "wrongValue",
        data: { name: "E", member: "A", declared: "1", real: "2 or 3", files: "@/a.cjs and @/b.mjs" },
      },
    ],
  },
  "members that count on are corrected in turn": {
    ...beside("A: 5, B: 2"),
    code: "export const enum E { A = «1», B }",
    errors: ["wrongValue"],
    output: ["export const enum E { A = 5, B }", "export const enum E { A = 5, B = 2 }"],
  },
  "a member that would shift unseen stops the fix": {
    ...beside("A: 5, B: Date.now()"),
    code: "export const enum E { A = «1», B }",
    errors: [{ id: "wrongValue", suggest: { writeValue: "export const enum E { A = 5, B }" } }],
  },
  "a value that the project's code relies on stays": {
    file: "e.d.ts",
    files: { "e.js": "exports.E = { A: 'a', B: 3 };", "use.ts": 'import { E } from "./e.js"; const n: number = E.A;' },
    code: "export enum E { A = «1», B = «2» }",
    errors: ["wrongValue"],
    output: "export enum E { A = 1, B = 3 }",
  },
  "a value that is inlined in the project is only suggested": {
    file: "e.d.ts",
    files: { "e.js": "exports.E = { A: 2 };", "use.ts": 'import { E } from "./e.js"; f(E.A);' },
    code: "export const enum E { A = «1» }",
    errors: [{ id: "wrongValue", suggest: { writeValue: "export const enum E { A = 2 }" } }],
  },
  "a near name": {
    ...beside("CREDIT_CARD: 1"),
    code: "export enum E { «CreditCard» = 1 }",
    errors: [
      {
        id: "missingMember",
        data: {
          name: "E",
          member: "CreditCard",
          files: "@/e.js",
          hint: " (the JavaScript has `CREDIT_CARD`)",
          orElse: ", or add it there",
        },
        suggest: { removeMember: "export enum E { }" },
      },
    ],
  },
  "a type test beside the typings": {
    file: "types/index.d.ts",
    files: {
      "package.json": '{ "main": "index.js", "types": "types/index.d.ts" }',
      "index.js": "exports.E = { A: 2 };",
      "types/tests.ts": 'import { E } from "./index"; f(E.A);',
    },
    code: "export enum E { A = «1» }",
    errors: ["wrongValue"],
    output: "export enum E { A = 2 }",
  },
  reportUndeclared: {
    ...beside("A: 1, 1: 'A', 'b c': 2, 2: 'b c', parse() {}"),
    options: { reportUndeclared: true },
    code: "export enum «E» {\n  A = 1 // one\n}",
    errors: [
      {
        id: "undeclaredMember",
        data: { name: "E", member: "b c", real: "2", files: "@/e.js" },
        suggest: { addMember: 'export enum E {\n  A = 1, // one\n  "b c" = 2\n}' },
      },
    ],
  },
  "typings for another package": {
    file: "index.d.ts",
    files: {
      "package.json": '{ "name": "@types/scope__real", "types": "index.d.ts" }',
      "node_modules/@scope/real/index.js": "module.exports = class { static E = { A: 2 }; };",
    },
    code: "declare class Real {} declare namespace Real { enum E { A = «1» } } export = Real;",
    errors: ["wrongValue"],
    output: "declare class Real {} declare namespace Real { enum E { A = 2 } } export = Real;",
  },
  "a dependency's inlined value": {
    files: DEPENDENCY,
    code: 'import { E, Gone } from "lib"; f(E.A, E.«B», E.C, Gone.A);',
    errors: [
      {
        id: "inlinedValue",
        data: { name: "E", member: "B", declared: "3", real: "2", files: "@/node_modules/lib/index.js" },
      },
    ],
  },
  "nothing is inlined by a one-file compiler": {
    files: DEPENDENCY,
    settings: { transpileOnly: true },
    code: 'import { E } from "lib"; f(E.B);',
  },
  "removing a member keeps the value of the next": {
    ...beside("A: 0, C: 2"),
    code: "export const enum E { A, «B», C }",
    errors: [{ id: "missingMember", suggest: { removeMember: "export const enum E { A, C = 2 }" } }],
  },
  "a member that another is built on is not removed": {
    ...beside("C: 3, D: 4"),
    code: 'export enum E { «A» = 1, «B» = 2, C = A | 2, D = E["B"] * 2 }',
    errors: ["missingMember"],
  },
});
