import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import { buildsOf } from "../build/builds.js";
import { lazy, memo } from "../memo.js";
import { compilerOf, isStandIn } from "../program/compiler.js";
import { SvelteMarkup } from "../program/svelte-markup.js";
import { templateOf } from "../program/template.js";
import { type Settings, readSettings } from "../settings.js";
import type { ts } from "../typescript.js";
import type { Subject } from "../verdict/subject.js";
import { sourceOf } from "./source.js";

type Context = Pick<
  TSESLint.RuleContext<string, readonly unknown[]>,
  "filename" | "languageOptions" | "settings" | "sourceCode"
>;

function isGlobalIn({ languageOptions, sourceCode }: Context, name: string): boolean {
  // Not every variable of the global scope: the parser puts the names of the library's types there too.
  const variable = sourceCode.scopeManager?.globalScope?.set.get(name);
  if (variable && "eslintExplicitGlobal" in variable && variable.eslintExplicitGlobal === true) return true;
  const globals = languageOptions.globals ?? {};
  return Object.hasOwn(globals, name) && globals[name] !== "off";
}

interface SubjectParts {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
  readonly filename: string;
  readonly settings: Settings;
  readonly namesGlobal: (name: string) => boolean;
  /** Called only when a rule needs ESLint's tree. */
  readonly source: () => TSESLint.SourceCode;
}

export function createSubject({ program, file, filename, settings, namesGlobal, source }: SubjectParts): Subject {
  const { provided } = settings;
  const servicesOfSource = (): ParserServices => source().parserServices as ParserServices;
  const compiler = compilerOf(program);
  compiler.template = filename.endsWith(".vue") ? templateOf(program, file, source()) : undefined;
  compiler.markup = filename.endsWith(".svelte") ? new SvelteMarkup(servicesOfSource()) : undefined;
  const builds = lazy(() => buildsOf(compiler, settings, filename));
  return {
    compiler,
    fileName: filename,
    file,
    get build() {
      return builds().any;
    },
    get builds() {
      return builds();
    },
    get sourceCode() {
      return source();
    },
    get services() {
      return servicesOfSource();
    },
    trustsGlobal: (name) => provided.includes(name) || namesGlobal(name),
    trustsModule: (specifier) =>
      provided.some((trusted) => specifier === trusted || specifier.startsWith(`${trusted}/`)),
  };
}

function findSubject(context: Context): Subject | undefined {
  const settings = readSettings(context.settings);
  const { filename } = context;
  const sourceCode = sourceOf(context);
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap || isStandIn(program)) return undefined;
  // Svelte's parser makes a root node of its own.
  const mapped = esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined;
  const file = mapped ?? program.getSourceFile(filename);
  const namesGlobal = (name: string): boolean => isGlobalIn(context, name);
  return file && createSubject({ program, file, filename, settings, namesGlobal, source: () => sourceCode });
}

const subjects = new WeakMap<TSESLint.SourceCode, Subject | undefined>();

/** What all rules share for one file. Nothing without the whole project's type information. */
export function subjectOf(context: Context): Subject | undefined {
  return memo(subjects, context.sourceCode, () => findSubject(context));
}
