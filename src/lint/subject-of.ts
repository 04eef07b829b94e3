import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import { buildsOf } from "../build/builds.js";
import { memo } from "../memo.js";
import { compilerOf, isStandIn } from "../program/compiler.js";
import { SvelteMarkup } from "../program/svelte-markup.js";
import { templateOf } from "../program/template.js";
import { readSettings } from "../settings.js";
import type { ts } from "../typescript.js";
import type { Subject } from "../verdict/subject.js";
import { sourceOf } from "./source.js";

type Context = Pick<
  TSESLint.RuleContext<string, readonly unknown[]>,
  "filename" | "languageOptions" | "settings" | "sourceCode"
>;

function namesGlobal({ languageOptions, sourceCode }: Context, name: string): boolean {
  // Not every variable of the global scope: the parser puts the names of the library's types there too.
  const variable = sourceCode.scopeManager?.globalScope?.set.get(name);
  if (variable && "eslintExplicitGlobal" in variable && variable.eslintExplicitGlobal === true) return true;
  const globals = languageOptions.globals ?? {};
  return Object.hasOwn(globals, name) && globals[name] !== "off";
}

function createSubject(context: Context): Subject | undefined {
  const settings = readSettings(context.settings);
  const { provided } = settings;
  const { filename } = context;
  const sourceCode = sourceOf(context);
  const services = sourceCode.parserServices;
  if (!services?.program || !services.esTreeNodeToTSNodeMap || isStandIn(services.program)) return undefined;
  // Svelte's parser makes a root node of its own.
  const mapped = services.esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined;
  const file = mapped ?? services.program.getSourceFile(filename);
  if (!file) return undefined;
  const compiler = compilerOf(services.program);
  compiler.template = templateOf(services.program, file, sourceCode);
  compiler.markup = filename.endsWith(".svelte") ? new SvelteMarkup(services as ParserServices) : undefined;
  const builds = buildsOf(compiler, settings, filename);
  return {
    compiler,
    fileName: filename,
    file,
    sourceCode,
    services: services as ParserServices,
    build: builds.any,
    builds,
    trustsGlobal: (name) => provided.includes(name) || namesGlobal(context, name),
    trustsModule: (specifier) =>
      provided.some((trusted) => specifier === trusted || specifier.startsWith(`${trusted}/`)),
  };
}

const subjects = new WeakMap<TSESLint.SourceCode, Subject | undefined>();

/** What all rules share for one file. Nothing without the whole project's type information. */
export function subjectOf(context: Context): Subject | undefined {
  return memo(subjects, context.sourceCode, () => createSubject(context));
}
