import path from "node:path";
import type { Program } from "estree";
import { readText } from "../../../disk/read.js";
import { isScriptFileName } from "../../../disk/specifiers.js";
import { LIMITS } from "../../../limits.js";
import { parseProgram, type TokenMeter } from "../../parse.js";

export type ParsedSource = { readonly data: unknown } | { readonly failure: string } | { readonly program: Program };

export function isOtherLanguage(file: string): boolean {
  return !isScriptFileName(file) && ![".json", ""].includes(path.extname(file));
}

/** The files of one entry point, each parsed once. Dropping it drops their syntax trees. */
export class Sources {
  readonly #parsed = new Map<string, ParsedSource>();
  readonly #meter: TokenMeter = { tokens: 0 };
  #bytes = 0;

  get(file: string): ParsedSource {
    const source = this.#parsed.get(file) ?? this.#parse(file);
    this.#parsed.set(file, source);
    return source;
  }

  #parse(file: string): ParsedSource {
    const extension = path.extname(file);
    if (isOtherLanguage(file)) return { failure: "it is not JavaScript" };
    try {
      const text = readText(file);
      if (this.#bytes + text.length > LIMITS.loadedBytes)
        return { failure: "the files loaded with it are over the size limit" };
      this.#bytes += text.length;
      if (extension === ".json") return { data: JSON.parse(text) };
      return { program: parseProgram(text, file, this.#bytes > LIMITS.countTokensFromBytes ? this.#meter : undefined) };
    } catch (error) {
      const isSyntax = error instanceof SyntaxError || !(error instanceof Error);
      const language = extension === ".json" ? "JSON" : "JavaScript";
      return { failure: isSyntax ? `it has syntax that is not standard ${language}` : error.message };
    }
  }
}
