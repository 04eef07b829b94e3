import { createRequire } from "node:module";
import path from "node:path";
import * as typescriptParser from "@typescript-eslint/parser";
import { PACKAGE_NAME, PACKAGE_VERSION } from "../package-info.js";
import { COMPONENT_EXTENSIONS, isComponentFileName } from "../runtime/specifiers.js";
import type { Project } from "./project.js";

export type ParserOptions = Record<string, unknown> & { readonly filePath?: string };

export interface Parser {
  readonly meta?: { readonly name: string; readonly version: string };
  parseForESLint(text: string, options: ParserOptions): { readonly services?: object };
}

export const TYPESCRIPT_PARSER = typescriptParser as unknown as Parser;

/** The package that parses a kind of component. */
export function parserPackageFor(file: string): string {
  return `${path.extname(file).slice(1)}-eslint-parser`;
}

/** A component's parser, from the project that it is in or from beside this plugin. */
export function componentParserFor(file: string): Parser | undefined {
  for (const from of [path.resolve(file), import.meta.url]) {
    const require = createRequire(from);
    let found: string;
    try {
      found = require.resolve(parserPackageFor(file));
    } catch {
      continue;
    }
    return require(found) as Parser;
  }
  return undefined;
}

/** Makes a parser for scripts into one for components too, which hand their scripts to it. */
export function withComponents(scriptParser: Parser): Parser {
  return {
    meta: { name: `${PACKAGE_NAME}/parser`, version: PACKAGE_VERSION },
    parseForESLint(text, options) {
      const { filePath = "" } = options;
      const outer = isComponentFileName(filePath) ? componentParserFor(filePath) : undefined;
      if (!outer) return scriptParser.parseForESLint(text, options);
      // It parses parts of the script first, and takes `projectService` away to say that those need no types.
      const inner: Parser = {
        parseForESLint: (script, own) =>
          (own.projectService === undefined ? TYPESCRIPT_PARSER : scriptParser).parseForESLint(script, own),
      };
      const byLanguage = Object.fromEntries(
        ["js", "jsx", "ts", "tsx", "typescript"].map((language) => [language, inner]),
      );
      // Vue parses each expression of a template by itself, and those have no place in a program.
      const parser = { ...byLanguage, "<template>": TYPESCRIPT_PARSER };
      return outer.parseForESLint(text, {
        projectService: true,
        ...options,
        parser,
        extraFileExtensions: COMPONENT_EXTENSIONS,
      });
    },
  };
}

export function parseInProject(
  project: Project,
  text: string,
  options: ParserOptions,
): ReturnType<Parser["parseForESLint"]> {
  project.setText(path.resolve(options.filePath ?? ""), text);
  return TYPESCRIPT_PARSER.parseForESLint(text, { ...options, projectService: false, programs: [project.program] });
}
