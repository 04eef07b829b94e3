import type { TSESLint } from "@typescript-eslint/utils";
import { memo } from "../memo.js";
import { compilerOf, isStandIn } from "../program/compiler.js";
import { SvelteMarkup } from "../program/svelte-markup.js";
import { templateOf } from "../program/template.js";
import { readSettings } from "../settings.js";
import type { ts } from "../typescript.js";
import { type Linted, Subject } from "../verdict/subject.js";
import { sourceOf } from "./source.js";

type Context = Pick<
  TSESLint.RuleContext<string, readonly unknown[]>,
  "cwd" | "filename" | "languageOptions" | "settings" | "sourceCode"
>;

function isGlobalIn({ languageOptions, sourceCode }: Context, name: string): boolean {
  // Not every variable of the global scope: the parser puts the names of the library's types there too.
  const variable = sourceCode.scopeManager?.globalScope?.set.get(name);
  if (variable && "eslintExplicitGlobal" in variable && variable.eslintExplicitGlobal === true) return true;
  const globals = languageOptions.globals ?? {};
  return Object.hasOwn(globals, name) && globals[name] !== "off";
}

export function createSubject(program: ts.Program, linted: Linted): Subject {
  const compiler = compilerOf(program);
  const subject = new Subject(compiler, linted);
  const { fileName, file } = subject;
  compiler.template = fileName.endsWith(".vue") ? templateOf(program, file, subject.sourceCode) : undefined;
  compiler.markup = fileName.endsWith(".svelte") ? new SvelteMarkup(subject.services) : undefined;
  return subject;
}

function findSubject(context: Context): Subject | undefined {
  const settings = readSettings(context.settings, context.cwd);
  const { filename } = context;
  const sourceCode = sourceOf(context);
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap || isStandIn(program)) return undefined;
  // Svelte's parser makes a root node of its own.
  const mapped = esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined;
  const file = mapped ?? program.getSourceFile(filename);
  const namesGlobal = (name: string): boolean => isGlobalIn(context, name);
  return file && createSubject(program, { file, fileName: filename, settings, namesGlobal, source: () => sourceCode });
}

const subjects = new WeakMap<TSESLint.SourceCode, Subject | undefined>();

/** What all rules share for one file. Nothing without the whole project's type information. */
export function subjectOf(context: Context): Subject | undefined {
  return memo(subjects, context.sourceCode, () => findSubject(context));
}
