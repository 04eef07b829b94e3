import { type Token, endOf, matchAt, tokensInside } from "./brackets.js";
import { type Members, OPAQUE, RESULT, type Spot, expressionAt } from "./spot.js";

const GETTER_RESULT = /([\w$]+)\s*(?:[,}]|$)/y;
const FILLING = /([\w$]+)(\[\1)?(?:\.([\w$]+)|\[["']([^"'\\]*)["']\])\s*=(?!=)/y;

function nameIn({ text }: Token): string {
  return /^["']/.test(text) ? text.slice(1, -1) : text;
}

/** The keys of an object literal. */
export function membersOfObject(text: string, open: number): Members {
  const spots = new Map<string, Spot>();
  const tokens = tokensInside(text, open);
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1]?.text ?? ",";
    const after = tokens[index + 1] ?? { text: ",", start: 0 };
    const name = nameIn(token);
    if (after.text === "(" && [",", "async", "get"].includes(before)) spots.set(name, OPAQUE);
    if (before !== ",") continue;
    if (after.text === ":") spots.set(name, expressionAt(after.start + 1));
    else if (after.text === ",") spots.set(name, { kind: "name", name });
  }
  return { spots, hasReverseEntries: [...spots.keys()].some((key) => /^\d+$/.test(key)) };
}

/** A bundler's table of getters, each of which stands for a name. It may have thousands, so it is only searched. */
export function membersOfGetters(text: string, open: number): Members {
  const table = text.slice(open, text.indexOf("}", open));
  const get = (name: string): Spot | undefined => {
    const key = ` ${name}: () => `;
    const at = table.indexOf(key);
    const given = at < 0 ? undefined : matchAt(GETTER_RESULT, table, at + key.length)?.[1];
    if (given !== undefined) return { kind: "name", name: given, isSure: true };
    return at < 0 ? undefined : OPAQUE;
  };
  return { spots: { get } };
}

export function membersOfClass(text: string, open: number, parent: Spot | undefined): Members {
  const spots = new Map<string, Spot>();
  const tokens = tokensInside(text, open);
  for (const [index, token] of tokens.entries()) {
    if (token.text !== "static") continue;
    const isModified = /^(?:async|get|\*)$/.test(tokens[index + 1]?.text ?? "") && tokens[index + 2]?.text !== "(";
    const [name, after] = tokens.slice(index + (isModified ? 2 : 1), index + 4);
    if (name && after?.text === "(") spots.set(name.text, OPAQUE);
    if (name && after?.text === "=") spots.set(name.text, expressionAt(after.start + 1));
  }
  return { spots, parent };
}

/** A factory: a function that ends by returning an object literal. */
export function membersOfFactory(text: string, open: number): Members {
  const get = (name: string): Spot | undefined => {
    const tokens = name === RESULT ? tokensInside(text, open) : [];
    const result = tokens.findLast((token, index) => token.text === "{" && tokens[index - 1]?.text === "return");
    return result && expressionAt(result.start);
  };
  return { spots: { get } };
}

/** What a function assigns to one object: its argument or, with none named, what it returns. */
export function membersOfFiller(text: string, open: number, parameter: string): Members {
  const spots = new Map<string, Spot>();
  const tokens = tokensInside(text, open);
  const target = parameter || tokens[tokens.findLastIndex((token) => token.text === "return") + 1]?.text;
  let hasReverseEntries = false;
  for (const token of tokens) {
    const match = token.text === target ? matchAt(FILLING, text, token.start) : undefined;
    if (!match) continue;
    spots.set(match[3] ?? match[4] ?? "", expressionAt(endOf(match)));
    hasReverseEntries ||= match[2] !== undefined;
  }
  return { spots, hasReverseEntries };
}

/** The names in a list that a call builds an object from: strings, or records with a `name`. */
export function membersOfList(text: string, open: number): Members {
  const list = tokensInside(text, open).find((token) => token.text === "[");
  const items = list ? tokensInside(text, list.start) : [];
  const records = items.filter((item) => item.text === "{").map((item) => tokensInside(text, item.start));
  const names = [
    ...items,
    ...records.flatMap((tokens) => tokens.filter((_, index) => tokens[index - 2]?.text === "name")),
  ].filter((token) => /^["']/.test(token.text));
  // Records hold a number beside each name, and generators map both ways.
  return {
    spots: new Map(names.map((token) => [nameIn(token), OPAQUE])),
    hasReverseEntries: records.length > 0,
    isMadeElsewhere: true,
  };
}
