import { createRequire } from "node:module";
import path from "node:path";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type * as ESLintModule from "eslint";
import { isFile } from "../disk/read.js";
import { isComponentFileName, isJavaScriptFileName } from "../disk/specifiers.js";
import { nodesOf } from "../fixes/walk.js";
import { componentParserFor, type Parser, plainOptionsFor, warnOfOldParser } from "./components.js";
import { isCheckedJavaScript, projectFor } from "./find-project.js";
import { Project } from "./project.js";

/** The project that can give a file its types. */
export function typedProjectFor(file: string): Project | undefined {
  // A code block in Markdown has a path below that of its file.
  if (isFile(path.dirname(file))) return undefined;
  if (isComponentFileName(file) && !componentParserFor(file)) {
    warnOfOldParser(file);
    return undefined;
  }
  return isJavaScriptFileName(file) && !isCheckedJavaScript(file) ? undefined : projectFor(file);
}

/** Parses a file for our rules alone, so that the tree of the user's rules stays as their parser made it. */
export function parseOwnSource(parser: Parser, file: string, text: string): TSESLint.SourceCode {
  const { ast, services, scopeManager, visitorKeys } = parser.parseForESLint(text, plainOptionsFor(file));
  const parts = { text, ast, parserServices: services, scopeManager, visitorKeys };
  // Loaded late, since under another linter only a report needs it.
  const { SourceCode } = createRequire(import.meta.url)("eslint") as typeof ESLintModule;
  const sourceCode = new SourceCode(parts as ESLintModule.SourceCode.Config) as unknown as TSESLint.SourceCode;
  for (const [node, parent] of nodesOf(sourceCode)) (node as { parent?: TSESTree.Node }).parent = parent;
  return sourceCode;
}
