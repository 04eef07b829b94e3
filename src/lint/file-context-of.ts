import type { ParserServices, TSESLint } from "@typescript-eslint/utils";
import { isComponentFileName } from "../disk/specifiers.js";
import { memo } from "../memo.js";
import { type Compiler, compilerOf, forgetIfDiskChanged, isSingleFileProgram } from "../program/compiler.js";
import { noteLinted } from "../program/stale-files.js";
import { SvelteMarkup } from "../program/svelte-markup.js";
import { templateOf } from "../program/template.js";
import { readSettings } from "../settings.js";
import type { ts } from "../typescript.js";
import { FileContext, type LintedFile } from "../verdict/file-context.js";
import { commandRequestIn } from "./command-request.js";
import { type FindTypes, isOxlint, PRIVATE_ROOT, sourceOf, type TypedFile } from "./source.js";

type LinterContext = Pick<
  TSESLint.RuleContext<string, readonly unknown[]>,
  "cwd" | "filename" | "languageOptions" | "settings" | "sourceCode"
>;

function isGlobalIn({ languageOptions, sourceCode }: LinterContext, name: string): boolean {
  // Not every variable of the global scope: the parser puts the names of the library's types there too.
  const variable = sourceCode.scopeManager?.globalScope?.set.get(name);
  if (variable && "eslintExplicitGlobal" in variable && variable.eslintExplicitGlobal === true) return true;
  const globals = languageOptions.globals ?? {};
  return Object.hasOwn(globals, name) && globals[name] !== "off";
}

/** A component sees its own markup beside the program. */
function compilerFor(program: ts.Program, { fileName, file, source }: LintedFile): Compiler {
  const shared = compilerOf(program);
  if (fileName.endsWith(".svelte")) {
    return { ...shared, shared, markup: new SvelteMarkup(source().parserServices as ParserServices) };
  }
  const template = fileName.endsWith(".vue") ? templateOf(program, file, source()) : undefined;
  return template ? { ...shared, shared, template, checker: template.checker } : shared;
}

export function createFileContext(program: ts.Program, linted: LintedFile): FileContext {
  return new FileContext(compilerFor(program, linted), linted);
}

function fileContextIn(context: LinterContext, { program, file, source }: TypedFile): FileContext {
  const settings = readSettings(context.settings, context.cwd);
  forgetIfDiskChanged(program, context.filename);
  const namesGlobal = (name: string): boolean => isGlobalIn(context, name);
  const coverage = commandRequestIn(context)?.coverage;
  return createFileContext(program, { file, fileName: context.filename, settings, namesGlobal, source, coverage });
}

function typesOfLinter(context: LinterContext): TypedFile | undefined {
  const sourceCode = sourceOf(context);
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap || isSingleFileProgram(program)) return undefined;
  // Svelte's parser makes a root node of its own.
  const mapped = esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined;
  const file = mapped ?? program.getSourceFile(context.filename);
  if (file) noteLinted(file);
  return file && { program, file, source: () => sourceCode };
}

/** Keyed by the tree, because oxlint uses one `sourceCode` object for all files. */
const withLintersTypes = new WeakMap<object, FileContext | undefined>();
const withOwnTypes = new WeakMap<object, FileContext | undefined>();

/** What all rules share for one file. Undefined if neither the linter nor `findTypes` has its project's types. */
export function fileContextOf(context: LinterContext, findTypes: FindTypes | undefined): FileContext | undefined {
  const { filename, sourceCode } = context;
  const given = memo(withLintersTypes, sourceCode.ast, () => {
    // A wrong setting is an error with or without types.
    readSettings(context.settings, context.cwd);
    const typed = typesOfLinter(context);
    return typed && fileContextIn(context, typed);
  });
  const isWholeFile = !isOxlint(context) || !isComponentFileName(filename);
  if (given || !findTypes || !isWholeFile || (sourceCode.ast.type as string) === PRIVATE_ROOT) return given;
  return memo(withOwnTypes, sourceCode.ast, () => {
    const typed = findTypes(filename, sourceCode.text);
    return typed && fileContextIn(context, typed);
  });
}
