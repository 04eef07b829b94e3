import path from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { PRIVATE_ROOT } from "../lint/source.js";
import { NAMESPACE } from "../settings.js";
import { type Parsed, type Parser, TYPESCRIPT_PARSER, plainOptionsFor } from "./components.js";
import { parseOwnSource, typedParserFor } from "./own-source.js";
import { PLAIN_PARSER } from "./parsers.js";

function ownSourceOf(file: string, text: string): TSESLint.SourceCode | undefined {
  const typed = typedParserFor(file);
  if (typed) return parseOwnSource(typed, file, text);
  try {
    return parseOwnSource(PLAIN_PARSER, file, text);
  } catch {
    // No project wants the file, so its syntax is nobody's concern.
    return undefined;
  }
}

/** ESLint would report a comment that names a rule which is not loaded, or that disables one which cannot fire. */
const CONCERNS_US = new RegExp(`${NAMESPACE}/|^\\s*globals?\\s`);

/**
 * For a file that ESLint lints only for our sake. The user's rules were not written for it, so they get a tree of
 * one node that none of them listens to. Ours find the real tree among the services.
 */
export const PRIVATE_PARSER: Parser = {
  meta: PLAIN_PARSER.meta,
  parseForESLint(text, { filePath = "" }): Parsed {
    const file = path.resolve(filePath);
    const ownSource = ownSourceOf(file, text);
    const { ast, scopeManager } = TYPESCRIPT_PARSER.parseForESLint("", plainOptionsFor(`${file}.ts`));
    const comments = ownSource?.ast.comments.filter(({ value }) => CONCERNS_US.test(value)) ?? [];
    return {
      ast: { ...ast, type: PRIVATE_ROOT, comments },
      scopeManager,
      visitorKeys: { [PRIVATE_ROOT]: [] },
      // A typed rule of the user's asks for a program before it listens to anything.
      services: { ...ownSource?.parserServices, ownSource },
    };
  },
};
