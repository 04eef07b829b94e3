import { endOf, matchAt, type Token, tokensInside } from "./brackets.js";
import { expressionAt, type Members, OPAQUE, RESULT, type ValueLocation } from "./value-location.js";

const GETTER_RESULT = /([\w$]+)\s*(?:[,}]|$)/y;
const FILLING = /([\w$]+)(\[\1)?(?:\.([\w$]+)|\[["']([^"'\\]*)["']\])\s*=(?!=)/y;

function nameIn({ text }: Token): string {
  return /^["']/.test(text) ? text.slice(1, -1) : text;
}

/** The keys of an object literal. */
export function membersOfObject(text: string, open: number): Members {
  const locations = new Map<string, ValueLocation>();
  const tokens = tokensInside(text, open);
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1]?.text ?? ",";
    const after = tokens[index + 1] ?? { text: ",", start: 0 };
    const name = nameIn(token);
    if (after.text === "(" && [",", "async", "get"].includes(before)) locations.set(name, OPAQUE);
    if (before !== ",") continue;
    if (after.text === ":") locations.set(name, expressionAt(after.start + 1));
    else if (after.text === ",") locations.set(name, { kind: "name", name });
  }
  return { locations, hasReverseEntries: [...locations.keys()].some((key) => /^\d+$/.test(key)) };
}

/** A bundler's table of getters, each of which stands for a name. It may have thousands, so it is only searched. */
export function membersOfGetters(text: string, open: number): Members {
  const table = text.slice(open, text.indexOf("}", open));
  const get = (name: string): ValueLocation | undefined => {
    const key = ` ${name}: () => `;
    const at = table.indexOf(key);
    const given = at < 0 ? undefined : matchAt(GETTER_RESULT, table, at + key.length)?.[1];
    if (given !== undefined) return { kind: "name", name: given, isSure: true };
    return at < 0 ? undefined : OPAQUE;
  };
  return { locations: { get } };
}

export function membersOfClass(text: string, open: number, parent: ValueLocation | undefined): Members {
  const locations = new Map<string, ValueLocation>();
  const tokens = tokensInside(text, open);
  for (const [index, token] of tokens.entries()) {
    if (token.text !== "static") continue;
    const isModified = /^(?:async|get|\*)$/.test(tokens[index + 1]?.text ?? "") && tokens[index + 2]?.text !== "(";
    const [name, after] = tokens.slice(index + (isModified ? 2 : 1), index + 4);
    if (name && after?.text === "(") locations.set(name.text, OPAQUE);
    if (name && after?.text === "=") locations.set(name.text, expressionAt(after.start + 1));
  }
  return { locations, parent };
}

/** A factory: a function that ends by returning an object literal. */
export function membersOfFactory(text: string, open: number): Members {
  const get = (name: string): ValueLocation | undefined => {
    const tokens = name === RESULT ? tokensInside(text, open) : [];
    const result = tokens.findLast((token, index) => token.text === "{" && tokens[index - 1]?.text === "return");
    return result && expressionAt(result.start);
  };
  return { locations: { get } };
}

/** What a function assigns to one object: its argument or, with none named, what it returns. */
export function membersOfEnumIife(text: string, open: number, parameter: string): Members {
  const locations = new Map<string, ValueLocation>();
  const tokens = tokensInside(text, open);
  const target = parameter || tokens[tokens.findLastIndex((token) => token.text === "return") + 1]?.text;
  let hasReverseEntries = false;
  for (const token of tokens) {
    const match = token.text === target ? matchAt(FILLING, text, token.start) : undefined;
    if (!match) continue;
    locations.set(match[3] ?? match[4] ?? "", expressionAt(endOf(match)));
    hasReverseEntries ||= match[2] !== undefined;
  }
  return { locations, hasReverseEntries };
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
    locations: new Map(names.map((token) => [nameIn(token), OPAQUE])),
    hasReverseEntries: records.length > 0,
    isCreatedElsewhere: true,
  };
}
