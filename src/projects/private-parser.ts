import path from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { unsupportedCompilerIn } from "../compilers.js";
import { isLeftToESLint } from "../lint/directives.js";
import { PRIVATE_ROOT } from "../lint/source.js";
import { ts } from "../typescript.js";
import { type Parsed, type Parser, plainOptionsFor, TYPESCRIPT_PARSER } from "./components.js";
import { parseOwnSource, typedProjectFor } from "./own-source.js";
import { parserIn, PLAIN_PARSER } from "./parsers.js";

function ownSourceOf(file: string, text: string): TSESLint.SourceCode | undefined {
  const project = typedProjectFor(file);
  try {
    return parseOwnSource(project ? parserIn(project) : PLAIN_PARSER, file, text);
  } catch (error) {
    // If no project wants the file, its syntax is nobody's concern. A newer compiler may know more than ours.
    if (!project || unsupportedCompilerIn(path.dirname(file))?.isNewer) return undefined;
    throw error;
  }
}

/** A typed rule of the user's asks for a program before it listens to anything, and may object to a lax one. */
let emptyProgram: ts.Program | undefined;

/**
 * For a file that ESLint lints only for our sake. The user's rules were not written for it, so they get a tree of
 * one node that none of them listens to. Ours find the real tree among the services.
 */
export const PRIVATE_PARSER: Parser = {
  meta: PLAIN_PARSER.meta,
  parseForESLint(text, { filePath = "" }): Parsed {
    const file = path.resolve(filePath);
    const ownSource = ownSourceOf(file, text);
    const { ast, scopeManager, services } = TYPESCRIPT_PARSER.parseForESLint("", plainOptionsFor(`${file}.ts`));
    emptyProgram ??= ts.createProgram([], { noResolve: true, noLib: true, strict: true, types: [] });
    return {
      ast: { ...ast, type: PRIVATE_ROOT, comments: ownSource?.ast.comments.filter(isLeftToESLint) ?? [] },
      scopeManager,
      visitorKeys: { [PRIVATE_ROOT]: [] },
      services: { ...services, program: emptyProgram, ownSource },
    };
  },
};
