import { expect, it } from "vitest";
import { occurrencesIn } from "../../src/program/references.js";
import { findAllMatching } from "../../src/program/search.js";
import { ts } from "../../src/typescript.js";

const parse = (text: string) => ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);

it("finds a name in running code once, and not in comments, types or longer words", () => {
  const text = `/* id */ «id»; ids; $id; "id"; o[«"id"»]; «"id"» in o; let t: typeof id; declare const d: { id: 1 };
    class C { @«id» declare field: id; «id»() {} } f(1, 2, 3, «id», 5); // id`;
  const marked = [...text.matchAll(/«/g)].map(({ index }, before) => index - 2 * before);
  expect(occurrencesIn(parse(text.replace(/[«»]/g, "")), "id").map((name) => name.getStart())).toEqual(marked);
});

it("finds each node around a match once, the outer one first", () => {
  const calls = findAllMatching(parse("a(); b(load(load)); /* load */"), /load/g, ts.isCallExpression);
  expect(calls.map((call) => call.getText())).toEqual(["b(load(load))", "load(load)"]);
});
