import { createRequire } from "node:module";
import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { installedPackage } from "../disk/package-json.js";
import { readText } from "../disk/read.js";
import { COMPONENT_EXTENSIONS, isComponentFileName } from "../disk/specifiers.js";
import { PACKAGE_DIRECTORY, PACKAGE_NAME, PACKAGE_VERSION } from "../package-info.js";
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

/** The oldest versions that take a parser of ours for the scripts. */
const OLDEST_PARSERS: Partial<Record<string, string>> = {
  "svelte-eslint-parser": "0.18.0",
  "vue-eslint-parser": "9.1.0",
};

function parserPackageFor(file: string): string {
  return `${path.extname(file).slice(1)}-eslint-parser`;
}

/** The copies of a component's parser: in the project that the component is in, and beside this plugin. */
function installedParsersFor(file: string): { readonly directory: string; readonly isTooOld: boolean }[] {
  const name = parserPackageFor(file);
  return [path.dirname(path.resolve(file)), PACKAGE_DIRECTORY].flatMap((directory) => {
    const version = installedPackage(directory, name)?.packageJson.version;
    if (typeof version !== "string") return [];
    return [{ directory, isTooOld: version.localeCompare(OLDEST_PARSERS[name] ?? "", "en", { numeric: true }) < 0 }];
  });
}

export function componentParserFor(file: string): Parser | undefined {
  const found = installedParsersFor(file).find(({ isTooOld }) => !isTooOld);
  return found && (createRequire(path.join(found.directory, "index.js"))(parserPackageFor(file)) as Parser);
}

/** Why a component has no parser. */
export function lackOfParserFor(file: string): string {
  const name = parserPackageFor(file);
  const isInstalled = installedParsersFor(file).length > 0;
  return isInstalled ? `${name} ${OLDEST_PARSERS[name] ?? ""} or later is needed` : `${name} is not installed`;
}

const warnings = new Set<string>();

/** Under ESLint there is no summary, so an old parser is named in one warning of the process. */
export function warnOfOldParser(file: string): void {
  const text = `honest-enums skips ${path.extname(file)} files: ${lackOfParserFor(file)}.`;
  if (installedParsersFor(file).length > 0 && !warnings.has(text)) process.emitWarning(text);
  warnings.add(text);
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

function generateScript(file: string): Script {
  let script: Script = { text: "" };
  const parser = withComponents({
    parseForESLint(text, { ecmaFeatures }) {
      script = { text, hasJsx: ecmaFeatures?.jsx };
      throw new Error("The script is all that is wanted.");
    },
  });
  try {
    if (componentParserFor(file)) parser.parseForESLint(readText(file), plainOptionsFor(file));
  } catch {
    // A fault in the file is reported when it is linted.
  }
  return script;
}

/** In characters. */
const KEPT_SCRIPTS = 20_000_000;

const scripts = new FreshCache<Script>(KEPT_SCRIPTS, ({ text }) => text.length);

/**
 * The code that a component's parser generates for the compiler, which for Svelte holds the markup too. With the same
 * text in the program, linting the component needs no new program.
 */
export function generatedScriptOf(file: string): Script {
  return scripts.get(file, () => generateScript(file));
}
