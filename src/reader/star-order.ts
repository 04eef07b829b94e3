import { withoutExtension } from "../disk/paths.js";

/**
 * Orders a module's `export *` so that the likeliest source of a name comes first. A package's typings mostly
 * mirror its code, so the path of the name's declaration shows the way, and the other files need not be opened.
 */
export function* likeliestFirst(specifiers: readonly string[], typings: string): Generator<string> {
  const folders = new Set(withoutExtension(typings).split("/"));
  const others: string[] = [];
  for (const specifier of specifiers) {
    const [, firstName = ""] = /^[./]*(.*?)(?:\/|\.[cm]?js$|$)/.exec(specifier) ?? [];
    if (folders.has(firstName)) yield specifier;
    else others.push(specifier);
  }
  yield* others;
}
