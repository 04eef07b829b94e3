import path from "node:path";
import type { ESLint, Linter, SourceCode } from "eslint";
import { COMPONENT_EXTENSIONS, isComponentFileName, isTypeScriptFileName } from "../disk/specifiers.js";
import { AUTO_SETTING, PRIVATE_ROOT } from "../lint/source.js";
import { memo, oncePer } from "../memo.js";
import { NAMESPACE } from "../settings.js";
import { componentParserFor, type Parser, type ParserOptions } from "./components.js";
import { isCheckedJavaScript } from "./find-project.js";
import { PLAIN_PARSER } from "./parsers.js";
import { PRIVATE_PARSER } from "./private-parser.js";
import { requireInRunningESLint } from "./running-eslint.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ...COMPONENT_EXTENSIONS];

interface LanguageOptions {
  readonly parser?: object;
  readonly parserOptions?: ParserOptions;
}

/** The part of ESLint's interface for languages that is used here. */
interface Language {
  readonly defaultLanguageOptions: LanguageOptions;
  parse(file: { path: string; body: string }, context: { languageOptions: LanguageOptions }): { ok: boolean };
  createSourceCode(...parts: unknown[]): SourceCode;
}

const NO_TYPES = { project: null, projectService: false, programs: null };

function asksForTypes(options: ParserOptions = {}): boolean {
  return Object.keys(NO_TYPES).some((name) => Boolean(options[name]));
}

/** Text that only a parser for a file's kind accepts. None for what ESLint lints of its own accord. */
function sampleFor(file: string): string | undefined {
  if (isComponentFileName(file)) return "<p><!-- markup --></p>";
  if (isTypeScriptFileName(file)) return "namespace Sample { 1 satisfies 1; }";
  return file.endsWith(".jsx") ? "<p />;" : undefined;
}

const readableKinds = oncePer<LanguageOptions, Map<string, boolean>>(() => new Map());

/** Whether the user's config gives a file a parser that can read its kind, which shows that they lint it too. */
function isLintedByUser(javascript: Language, file: string, options: LanguageOptions): boolean {
  const body = sampleFor(file);
  if (body === undefined) return true;
  return memo(readableKinds(options), path.extname(file), () => {
    const languageOptions = { ...options, parserOptions: { ...options.parserOptions, ...NO_TYPES } };
    return javascript.parse({ path: file, body }, { languageOptions }).ok;
  });
}

/** ESLint's own JavaScript with a parser to fall back on. A parser in our config would replace the user's. */
function withFallback(javascript: Language): Language {
  return {
    ...javascript,
    parse(file, context) {
      const options = context.languageOptions;
      if (isLintedByUser(javascript, file.path, options)) return javascript.parse(file, context);
      // The user gave parser options but no parser, so they rely on ours.
      const isWanted =
        options.parser === javascript.defaultLanguageOptions.parser && asksForTypes(options.parserOptions);
      // ESLint hands a parser a shebang as a comment, and a fix is tried only on the file's real text.
      const privately: Parser = { parseForESLint: (_, given) => PRIVATE_PARSER.parseForESLint(file.body, given) };
      const parser = isWanted && !isComponentFileName(file.path) ? PLAIN_PARSER : privately;
      return javascript.parse(file, { ...context, languageOptions: { ...options, parser } });
    },
    createSourceCode(...parts) {
      const sourceCode = javascript.createSourceCode(...parts);
      if ((sourceCode.ast.type as string) !== PRIVATE_ROOT) return sourceCode;
      // It calls no rule's listeners, not even those for any node, or for a root of any type.
      const Unvisited = class extends (sourceCode.constructor as typeof SourceCode) {
        override traverse(): [] {
          return [];
        }
      };
      return new Unvisited(sourceCode);
    },
  };
}

/** ESLint before 9.13 does not offer its language. The user's parser is out of sight there. */
const PARSER_BY_EXTENSION: Parser = {
  meta: PLAIN_PARSER.meta,
  parseForESLint(text, options) {
    const { filePath = "" } = options;
    if (isComponentFileName(filePath) && !componentParserFor(filePath))
      return PRIVATE_PARSER.parseForESLint(text, options);
    if (sampleFor(filePath) !== undefined) return PLAIN_PARSER.parseForESLint(text, options);
    const espree = requireInRunningESLint()("espree") as { parse(text: string, options: ParserOptions): object };
    return { ast: espree.parse(text, options) };
  },
};

interface RunningESLint {
  readonly version: string;
  readonly defaultConfig?: readonly Linter.Config[];
}

function runningESLint(): RunningESLint {
  return (requireInRunningESLint()("eslint") as { ESLint: RunningESLint }).ESLint;
}

/** ESLint's default language with our fallback. It is found as ESLint finds any language: by its `plugin/name`. */
const languageFor = oncePer(({ version, defaultConfig = [] }: RunningESLint): Language => {
  const id = defaultConfig.findLast(({ language }) => language !== undefined)?.language ?? "";
  const [plugin, name] = [id.slice(0, id.lastIndexOf("/")), id.slice(id.lastIndexOf("/") + 1)];
  const [javascript] = defaultConfig.flatMap(({ plugins }) => plugins?.[plugin]?.languages?.[name] ?? []);
  if (javascript) return withFallback(javascript as unknown as Language);
  throw new Error(
    `The \`auto\` config of ${NAMESPACE} cannot find the JavaScript language of ESLint ${version}. Remove \`auto\`: the rules still check each file that your config parses.`,
  );
});

function parsingConfig(): Linter.Config {
  const [major = 0, minor = 0] = runningESLint().version.split(".").map(Number);
  if (major < 9 || (major === 9 && minor < 13)) return { languageOptions: { parser: PARSER_BY_EXTENSION } };
  const plugin = {
    // With this namespace, a rule that says that it is only for `js/js` accepts the language.
    meta: { namespace: "js" },
    languages: {
      // An editor may use this one plugin from several ESLints, so each gets its own when it asks.
      get js(): Language {
        return languageFor(runningESLint());
      },
    },
  };
  return { plugins: { [`${NAMESPACE}-auto`]: plugin as unknown as ESLint.Plugin }, language: `${NAMESPACE}-auto/js` };
}

/** Brings in every file that our rules can check, and changes nothing for the user's rules. */
export function createAutoConfig(): Linter.Config {
  return {
    name: `${NAMESPACE}/auto`,
    // ESLint lints every file that matches, so match only the files that we can check. ESLint's types omit that a
    // function is allowed.
    files: [...EXTENSIONS.map((extension) => `**/*${extension}`), isCheckedJavaScript as unknown as string],
    settings: { [AUTO_SETTING]: true },
    ...parsingConfig(),
  };
}
