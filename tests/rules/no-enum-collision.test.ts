import { library } from "../support/project.js";
import { testRule } from "../support/rule-cases.js";

const ENUMS = "export enum Door { Open, Shut } enum Lamp { On, Dark } declare const x: Door | Lamp;\n";
const hidden = (code: string, id = "branch") => ({ code: ENUMS + code, errors: [id] });

testRule("no-enum-collision", {
  "a member counts up to an earlier one": {
    code: "enum E { A = 1, B = 0, «C» }",
    errors: [
      {
        id: "countedOnto",
        data: { member: "E.C", value: "1", others: "`A`" },
        suggest: { giveValue: "enum E { A = 1, B = 0, C = 2 }" },
      },
    ],
  },
  "a written value lands on a counted one": {
    code: "const enum E { A, B, «C» = 1 }",
    errors: [{ id: "writtenOnto", suggest: { giveValue: "const enum E { A, B, C = 2 }" } }],
  },
  "counting goes on from an alias": {
    code: "enum E { A, B, C, Old = A, «D», F }",
    errors: ["countedOnto"],
    ignoresSuggestions: true,
  },
  "merged declarations": {
    code: "enum E { A, B } enum E { «C» = 1 }",
    errors: ["writtenOnto"],
    ignoresSuggestions: true,
  },
  "a counted flag": {
    code: "enum F { A = 1 << 0, B = 1 << 1, «C», D = 1 << 3 }",
    errors: [
      {
        id: "takesBits",
        data: { member: "F.C", value: "3", others: "`A` and `B`" },
        suggest: { giveValue: "enum F { A = 1 << 0, B = 1 << 1, C = 1 << 2, D = 1 << 3 }" },
      },
    ],
  },
  "a counted flag after plain numbers": {
    code: "enum F { A = 1, B = 2, C = 4, «D» } f(F.A | F.B);",
    errors: ["takesBits"],
    ignoresSuggestions: true,
  },
  "aliases, markers and equal literals": `
    enum Alias { A, B, Old = B, C }
    enum Range { A, B, FirstWord, If = FirstWord, Else, LastWord = Else }
    enum Literal { A, B, MIN = 0, MAX = 1, Default = 0 }
    enum Old { Gray, Red, /** @deprecated */ Grey = 0 }
    enum Width { Name = 120, Rate = 120, Wide }`,
  "counts that take no flag's bits": `
    enum Key { Up, Down, Left, Right, Ctrl = 1 << 8, Alt = 1 << 9 }
    enum Code { Unknown = 1, Timeout = 2, Io = 1 << 8, Read, Write }
    enum Scale { X1 = 1, X2 = 2, X4 = 4, X8 = 8, Auto }
    enum Right { Read = 1 << 0, Write = 1 << 1, ReadWrite }
    enum Sum { X = 1 << 0, Y = 1 << 1, Both }
    enum Blocks { Shop = 1 << 8, Cart, Chat = 1 << 9, Room }
    enum Sequence { A = 1, B = 2, C, D = 4, F }`,
  "values that are not known": "declare enum Ambient { A = 1, B = 0, C } enum Computed { A, B = Math.random() }",

  "a case": {
    code: `${ENUMS}switch (x) { case Door.Open: f(1); break; case «Lamp.On»: f(2); }`,
    errors: [{ id: "branch", data: { member: "Lamp.On", value: "0", earlier: "Door.Open" } }],
  },
  "an else if": hidden("if (x === Door.Open || x === Door.Shut) f(1); else if ((x as Lamp) === «Lamp.Dark») f(2);"),
  "a chain of conditional expressions": hidden("f(x === Door.Open ? 1 : x === «Lamp.On» ? 2 : 3);"),
  "an entry of a Map": hidden("new Map<Door | Lamp, number>([[Door.Open, 1], [«Lamp.On», 2]]);", "entry"),
  "a dependency's members": {
    ...hidden(
      'import { Code } from "lib"; (c: Code) => { switch (c) { case Code.A: return 1; case «Code.B»: return 2; } };',
    ),
    files: library("", "export enum Code { A = 1, B = 1, C = 2 }"),
  },
  "a collision is reported once, at its cause": {
    code: "enum E { A = 1, B = 0, «C» } (e: E) => { switch (e) { case E.A: return 1; case E.C: return 2; } };",
    errors: ["countedOnto"],
    ignoresSuggestions: true,
  },
  "choices that lose nothing": `${ENUMS}
    switch (x) { case Door.Open: case Lamp.On: f(1); break; case Door.Shut: f(2); break; case Lamp.Dark: f(2); break; }
    new Map<Door | Lamp, number>([[Door.Open, 1], [Lamp.On, 1]]);
    (door: Door, lamp: Lamp) => (door === Door.Open ? 1 : lamp === Lamp.On ? 2 : 3);
    (isDoor: boolean) => (isDoor && x === Door.Open ? 1 : x === Lamp.On ? 2 : 3);
    (next: () => Door | Lamp) => (next() === Door.Open ? 1 : next() === Lamp.On ? 2 : 3);
    f([[Door.Open, 1], [Lamp.On, 2]]);`,
  "a marker's word in an earlier name": {
    code: "enum E { FirstName, LastName, «Email» = 1 }",
    errors: ["writtenOnto"],
    ignoresSuggestions: true,
  },
  "an early return": hidden("(y: Door | Lamp) => { if (y === Door.Open) return 1; if (y === «Lamp.On») return 2; };"),
});
