import { isInNodeModules } from "../disk/specifiers.js";
import { memo, oncePer } from "../memo.js";
import { ts, tsutils } from "../typescript.js";
import { SurroundingsWatcher } from "./surroundings.js";
import type { SvelteMarkup } from "./svelte-markup.js";
import type { Template } from "./template.js";
import { optionsAsWritten } from "./tsconfig.js";

/** One program, as the linted file sees it. */
export interface Compiler {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly options: ts.CompilerOptions;
  /** It stays the same from one program to the next, until a file beside them changes. */
  readonly diskVersion: object;
  /** If the linted file is a Vue component, its template. Those of other components are out of sight. */
  readonly template?: Template;
  /** If it is a Svelte component, its markup. */
  readonly markup?: SvelteMarkup;
  /** If it is a component, the same program as all other files see it. */
  readonly shared?: Compiler;
}

export function withoutMarkup(compiler: Compiler): Compiler {
  return compiler.shared ?? compiler;
}

/** Computes once for all the files of a program, without the markup of the component that asks first. */
export function oncePerProgram<Result>(compute: (compiler: Compiler) => Result): (compiler: Compiler) => Result {
  const resultFor = oncePer(compute);
  return (compiler) => resultFor(withoutMarkup(compiler));
}

const compilers = new WeakMap<ts.Program, Compiler>();

/** By a project's options, which all its programs share. */
const surroundings = oncePer<ts.CompilerOptions, { readonly watcher: SurroundingsWatcher; version: object }>(() => ({
  watcher: new SurroundingsWatcher(),
  version: {},
}));

export function compilerOf(program: ts.Program): Compiler {
  return memo(compilers, program, () => ({
    program,
    checker: program.getTypeChecker(),
    options: optionsAsWritten(program.getCompilerOptions()),
    diskVersion: surroundings(program.getCompilerOptions()).version,
  }));
}

/** Starts afresh if a file beside the program has changed, since what is cached for the program may rest on it. */
export function forgetIfDiskChanged(program: ts.Program, lintedFile: string): void {
  const known = surroundings(program.getCompilerOptions());
  if (!known.watcher.hasChanged(program, lintedFile)) return;
  known.version = {};
  compilers.delete(program);
}

/** The parser's substitute for a project whose file has changed in a single run: that file alone, with no tsconfig. */
export function isSingleFileProgram(program: ts.Program): boolean {
  const { noResolve, configFilePath } = program.getCompilerOptions();
  return noResolve === true && configFilePath === undefined;
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && tsutils.includesModifier(node.modifiers, kind);
}

export function isInstanceField(node: ts.Node): node is ts.PropertyDeclaration {
  return ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

/** Whether a declaration, or the statement that it is part of, is marked `export`. */
export function isExported(declaration: ts.Declaration): boolean {
  return tsutils.isModifierFlagSet(declaration, ts.ModifierFlags.Export);
}

const mayDeclare = oncePer(({ text }: ts.SourceFile): boolean => text.includes("declare"));

/** `ModifierFlags.Ambient` would miss what is inside `declare namespace`. */
export function isAmbient(node: ts.Node): boolean {
  const file = node.getSourceFile();
  if (file.isDeclarationFile || !mayDeclare(file)) return file.isDeclarationFile;
  return ts.findAncestor(node, (ancestor) => hasModifier(ancestor, ts.SyntaxKind.DeclareKeyword)) !== undefined;
}

export function hasValues(node: ts.Node): boolean {
  if (ts.isModuleDeclaration(node)) return node.body !== undefined && hasValues(node.body);
  if (ts.isModuleBlock(node)) return node.statements.some(hasValues);
  return !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node);
}

export function emitsCode(declaration: ts.Node): boolean {
  return !isAmbient(declaration) && hasValues(declaration);
}

/** Whether a file comes with a dependency or with the compiler. */
export function isForeign({ program }: Compiler, file: ts.SourceFile): boolean {
  return isInNodeModules(file.fileName) || program.isSourceFileDefaultLibrary(file);
}

/** Whether the project's own build makes this file's JavaScript. */
export function isCompiledHere(compiler: Compiler, file: ts.SourceFile): boolean {
  return !file.isDeclarationFile && !/\.(?:[cm]?jsx?|json)$/.test(file.fileName) && !isForeign(compiler, file);
}

/** The files that the project's authors write, declaration files included. */
export const ownFilesOf = oncePerProgram((compiler: Compiler): readonly ts.SourceFile[] =>
  compiler.program.getSourceFiles().filter((file) => !isForeign(compiler, file)),
);

/** The file that a module symbol stands for; none for a `declare module` block. */
export function fileOfModule(module: ts.Symbol): ts.SourceFile | undefined {
  return module.declarations?.find(ts.isSourceFile);
}

export function hasStrictNulls({ options }: Compiler): boolean {
  // From TypeScript 6 on, `strict` is on unless a tsconfig turns it off.
  return options.strictNullChecks ?? options.strict ?? parseInt(ts.version) >= 6;
}
