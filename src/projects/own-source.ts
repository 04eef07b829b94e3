import path from "node:path";
import { TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { isFile } from "../disk/read.js";
import { isComponentFileName } from "../disk/specifiers.js";
import { nodesOf } from "../fixes/walk.js";
import { type Parser, componentParserFor, plainOptionsFor } from "./components.js";
import { projectFor } from "./find-project.js";
import { parserIn } from "./parsers.js";

/** The parser that gives a file the types of its project, if it is in one. */
export function typedParserFor(file: string): Parser | undefined {
  // A code block in Markdown has a path below that of its file.
  if (isFile(path.dirname(file)) || (isComponentFileName(file) && !componentParserFor(file))) return undefined;
  const project = projectFor(file);
  return project && parserIn(project);
}

/** Parses a file for our rules alone, so that the tree of the user's rules stays as their parser made it. */
export function parseOwnSource(parser: Parser, file: string, text: string): TSESLint.SourceCode {
  const { ast, services, scopeManager, visitorKeys } = parser.parseForESLint(text, plainOptionsFor(file));
  const parts = { text, ast, parserServices: services, scopeManager, visitorKeys };
  const sourceCode = new TSESLint.SourceCode(parts as TSESLint.SourceCode.SourceCodeConfig);
  for (const [node, parent] of nodesOf(sourceCode)) (node as { parent?: TSESTree.Node }).parent = parent;
  return sourceCode;
}
