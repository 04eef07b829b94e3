import { testRule } from "../support/rule-cases.js";

testRule("ambient-member-order", {
  "real and const enums count up": "enum A { X = 1, Y } declare const enum B { X = 1, Y }",
  "computed members first": "declare enum E { X, Y, Z = 1 }",
  "constant expressions": "declare enum E { X = 1 + 1, Y = -1 }",
  "a member after an initialised one": {
    code: "declare enum E { X = 1 << 2, «Y» }",
    errors: [
      {
        id: "afterInitializer",
        data: { member: "Y" },
        suggest: {
          writeNumber: "declare enum E { X = 1 << 2, Y = 5 }",
          moveAhead: "declare enum E { Y, X = 1 << 2, }",
        },
      },
    ],
  },
  "no number follows a string": {
    code: "declare namespace N { enum E { X = 'x', «'y z'», W = 1 } }",
    errors: [
      { id: "afterInitializer", suggest: { moveAhead: "declare namespace N { enum E { 'y z', X = 'x', W = 1 } }" } },
    ],
  },
  "comments and line ends move with the member": {
    file: "types.d.ts",
    code: "enum E {\r\n  // first\r\n  X = 1, // one\r\n  /** second */\r\n  «Y» // two\r\n}",
    errors: [
      {
        id: "afterInitializer",
        suggest: {
          writeNumber: "enum E {\r\n  // first\r\n  X = 1, // one\r\n  /** second */\r\n  Y = 2 // two\r\n}",
          moveAhead: "enum E {\r\n  /** second */\r\n  Y, // two\r\n  // first\r\n  X = 1, // one\r\n}",
        },
      },
    ],
  },
  "without type information": {
    untyped: true,
    code: "declare global { enum E { X = -2, «Y» } }",
    errors: [
      {
        id: "afterInitializer",
        suggest: {
          writeNumber: "declare global { enum E { X = -2, Y = -1 } }",
          moveAhead: "declare global { enum E { Y, X = -2, } }",
        },
      },
    ],
  },
  requireInitializers: {
    options: { requireInitializers: true },
    code: "declare enum E { «X» }",
    errors: [{ id: "noInitializer", data: { member: "X" }, suggest: { writeNumber: "declare enum E { X = 0 }" } }],
  },
  "the fix writes the JavaScript's value, in the file's quotes": {
    file: "e.d.ts",
    files: { "e.js": `exports.E = { X: "x", Y: "it's\\n\\"y\\"" };` },
    code: "export enum E { X = 'x', «Y» /* kept */ }",
    errors: [{ id: "hasRealValue", data: { member: "Y", files: "@/e.js", value: `"it's\\n\\"y\\""` } }],
    output: `export enum E { X = 'x', Y = 'it\\'s\\n"y"' /* kept */ }`,
  },
  "the last value is not written where code compares with other numbers": {
    file: "e.d.ts",
    files: { "e.js": "exports.E = { X: 1, Y: 2 };", "use.ts": 'import { E } from "./e.js"; (e: E) => e === 410;' },
    code: "export enum E { X = 1, «Y» }",
    errors: ["hasRealValue"],
  },
  "a value that depends on the environment is not written": {
    file: "e.d.ts",
    files: { "e.js": "exports.E = { X: 1, Y: process.env.A ? 5 : 6 };" },
    code: "export enum E { X = 1, «Y» }",
    errors: [
      {
        id: "afterInitializer",
        suggest: { writeNumber: "export enum E { X = 1, Y = 2 }", moveAhead: "export enum E { Y, X = 1, }" },
      },
    ],
  },
});
