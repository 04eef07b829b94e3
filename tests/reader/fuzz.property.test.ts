import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { CHECKOUT, RUN_SCALE, useScratch } from "../support/project.js";
import { read } from "../support/reader.js";

const scratch = useScratch();

const BUNDLES = [
  "tslib/tslib.js",
  "tslib/tslib.es6.mjs",
  "lru-cache/dist/commonjs/index.min.js",
  "esquery/dist/esquery.min.js",
  "uri-js/dist/es5/uri.all.min.js",
];

const TOKEN = /[\w$]+|[!=]==?|&&|\|\||\+\+|[<>]=?/g;
const OPERATORS = ["===", "!==", "&&", "||", "<", ">=", "+", ",", " in "];
const NAMES = [
  "this",
  "exports",
  "module",
  "arguments",
  "undefined",
  "Object",
  "require",
  "globalThis",
  "__proto__",
  "eval",
  "1e9",
];

/** Swaps tokens for others of their kind, so that most results still parse and reach the evaluator. */
function mutate(text: string, edits: [number, number][]) {
  const tokens = [...text.matchAll(TOKEN)].filter(
    ([token]) => !/^(?:function|return|var|const|let|if|else|for|case|new|export|class)$/.test(token),
  );
  const chosen = edits
    .map(([place, pick]) => ({ match: tokens[place % tokens.length], pick }))
    .sort((left, right) => (right.match?.index ?? 0) - (left.match?.index ?? 0));
  return chosen.reduce((result, { match, pick }) => {
    if (!match) return result;
    const pool = /^[\w$]/.test(match[0])
      ? [
          ...NAMES,
          ...tokens
            .slice(pick % tokens.length)
            .slice(0, 20)
            .map(([token]) => token)
            .filter((token) => /^\w/.test(token)),
        ]
      : OPERATORS;
    return (
      result.slice(0, match.index) + (pool[pick % pool.length] ?? "") + result.slice(match.index + match[0].length)
    );
  }, text);
}

it.each(BUNDLES)("survives mutations of %s", (bundle) => {
  const text = fs.readFileSync(path.join(CHECKOUT, "node_modules", bundle), "utf8");
  const edits = fc.sample(fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 6 }), {
    seed: 7,
    numRuns: 30 * RUN_SCALE,
  });
  const mutants = [
    ...edits.map((edit) => mutate(text, edit)),
    text.slice(0, text.length / 2),
    text.replaceAll("}", ""),
  ];
  const name = `index${path.extname(bundle)}`;
  const reasons = mutants.map((mutant) => read(path.join(scratch({ [name]: mutant }), name), "Nope").reason ?? "");
  // The reader turns any exception into an unknown, so its own bugs would show up as reasons.
  expect(
    reasons.filter((reason) =>
      /Cannot read|is not a function|is not iterable|is not defined|Invalid array/.test(reason),
    ),
  ).toEqual([]);
  expect(reasons.filter((reason) => !reason.includes("cannot be read")).length).toBeGreaterThan(mutants.length / 3);
});
