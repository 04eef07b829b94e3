import { createRequire } from "node:module";
import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { readText } from "../disk/read.js";
import { COMPONENT_EXTENSIONS, isComponentFileName } from "../disk/specifiers.js";
import { PACKAGE_NAME, PACKAGE_VERSION } from "../package-info.js";
import { loadParser } from "./typescript-parser.js";

export type ParserOptions = Record<string, unknown> & {
  readonly filePath?: string;
  readonly ecmaFeatures?: { readonly jsx?: boolean };
};

export interface Parsed {
  readonly ast: object;
  readonly services?: object;
  readonly scopeManager?: object;
  readonly visitorKeys?: object;
}

export interface Parser {
  readonly meta?: { readonly name: string; readonly version: string };
  parseForESLint(text: string, options: ParserOptions): Parsed;
}

const require = createRequire(import.meta.url);

/** Loaded on first use: the command mostly has nothing to report, and then needs no ESTree. */
export const TYPESCRIPT_PARSER: Parser = {
  parseForESLint: (text, options) => loadParser().parseForESLint(text, options),
};

/** What ESLint would pass to a parser for a module, with nothing of the user's. */
export function plainOptionsFor(filePath: string): ParserOptions {
  const output = { comment: true, loc: true, range: true, tokens: true };
  const extras = { eslintScopeManager: true, eslintVisitorKeys: true };
  const tsconfigRootDir = path.dirname(filePath);
  return { ecmaVersion: "latest", sourceType: "module", ...output, ...extras, filePath, tsconfigRootDir };
}

/** The package that parses a kind of component. */
export function parserPackageFor(file: string): string {
  return `${path.extname(file).slice(1)}-eslint-parser`;
}

/** A component's parser, from the project that it is in or from beside this plugin. */
export function componentParserFor(file: string): Parser | undefined {
  for (const from of [createRequire(path.resolve(file)), require]) {
    let found: string;
    try {
      found = from.resolve(parserPackageFor(file));
    } catch {
      continue;
    }
    return require(found) as Parser;
  }
  return undefined;
}

/** Makes a parser for scripts into one for components too, which hand their scripts to it. */
export function withComponents(scriptParser: Parser): Parser {
  const parserFor = (jsx: boolean): Parser => ({
    parseForESLint(script, options) {
      // It parses parts of the script first, and takes `projectService` away to say that those need no types.
      const parser = options.projectService === undefined ? TYPESCRIPT_PARSER : scriptParser;
      return parser.parseForESLint(script, { ...options, ecmaFeatures: { jsx } });
    },
  });
  const [withJsx, withCasts] = [parserFor(true), parserFor(false)];
  const byLanguage = { js: withJsx, jsx: withJsx, tsx: withJsx, ts: withCasts, typescript: withCasts };
  // Vue parses each expression of a template by itself, and those have no place in a program.
  const parser = { ...byLanguage, "<template>": TYPESCRIPT_PARSER };
  return {
    meta: { name: `${PACKAGE_NAME}/parser`, version: PACKAGE_VERSION },
    parseForESLint(text, options) {
      const { filePath = "" } = options;
      const outer = isComponentFileName(filePath) ? componentParserFor(filePath) : undefined;
      if (!outer) return scriptParser.parseForESLint(text, options);
      const extraFileExtensions = COMPONENT_EXTENSIONS;
      return outer.parseForESLint(text, { projectService: false, ...options, parser, extraFileExtensions });
    },
  };
}

/** The text that the compiler gets for a file. */
export interface Script {
  readonly text: string;
  /** Set for a component, whose extension does not tell. */
  readonly hasJsx?: boolean;
}

function cutScript(file: string): Script {
  let script: Script = { text: "" };
  const cutter = withComponents({
    parseForESLint(text, { ecmaFeatures }) {
      script = { text, hasJsx: ecmaFeatures?.jsx };
      throw new Error("The script is all that is wanted.");
    },
  });
  try {
    if (componentParserFor(file)) cutter.parseForESLint(readText(file), plainOptionsFor(file));
  } catch {
    // A fault in the file is reported when it is linted.
  }
  return script;
}

/** In characters. */
const KEPT_SCRIPTS = 20_000_000;

const scripts = new FreshCache<Script>(KEPT_SCRIPTS, ({ text }) => text.length);

/** The script of a component on disk, which only its parser can cut out. */
export function scriptOfComponent(file: string): Script {
  return scripts.get(file, () => cutScript(file));
}
