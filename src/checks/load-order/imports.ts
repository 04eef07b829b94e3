import path from "node:path";
import type { Build } from "../../build/build.js";
import { type Need, emitsDecoratorMetadata } from "../../build/variants.js";
import { isRelative, isScriptFileName, packageNameIn } from "../../disk/specifiers.js";
import { oncePer } from "../../memo.js";
import { type Compiler, isForeign } from "../../program/compiler.js";
import { importedBy, importedFileOf, specifierOfStatement } from "../../program/importers.js";
import { findAll } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { needOf } from "./import-needs.js";

/** An import or re-export that is not marked `type`. */
export interface StaticImport {
  readonly statement: ts.Statement;
  /** The file of the project that it loads, by name, so that it still holds in the program after an edit. */
  readonly target?: string;
  /** Set if it loads code of the project that cannot be read, such as a component, which may import anything. */
  readonly isOpaque: boolean;
}

function isTypeOnly(statement: ts.Statement): boolean {
  if (ts.isImportDeclaration(statement))
    return statement.importClause !== undefined && ts.isTypeOnlyImportOrExportDeclaration(statement.importClause);
  return (ts.isExportDeclaration(statement) || ts.isImportEqualsDeclaration(statement)) && statement.isTypeOnly;
}

function describeImport(compiler: Compiler, statement: ts.Statement): StaticImport[] {
  const specifier = specifierOfStatement(statement);
  if (!specifier || !ts.isStringLiteralLike(specifier) || isTypeOnly(statement)) return [];
  const file = importedFileOf(compiler, specifier);
  if (file && !file.isDeclarationFile && !isForeign(compiler, file))
    return [{ statement, target: file.fileName, isOpaque: false }];
  const extension = path.extname(specifier.text);
  const isComponent = /^\.(?:astro|mdx|svelte|vue)$/.test(extension);
  const isScript = isRelative(specifier.text) && (extension === "" || isScriptFileName(specifier.text));
  return isComponent || isScript ? [{ statement, isOpaque: true }] : [];
}

const knownImports = new WeakMap<ts.SourceFile, readonly StaticImport[]>();

/** An edit makes a new program but keeps the other files, so their imports are not resolved again. */
export function staticImportsOf(compiler: Compiler, file: ts.SourceFile): readonly StaticImport[] {
  const known = knownImports.get(file);
  if (known?.every(({ target }) => target !== undefined && compiler.program.getSourceFile(target))) return known;
  const imports = file.statements.flatMap((statement) => describeImport(compiler, statement));
  knownImports.set(file, imports);
  return imports;
}

/** The names of the project's files that a file loads. */
export function targetsOf(compiler: Compiler, fileName: string): string[] {
  const file = compiler.program.getSourceFile(fileName);
  return file ? staticImportsOf(compiler, file).flatMap(({ target }) => target ?? []) : [];
}

const knownNeeds = new WeakMap<ts.Statement, { readonly target: WeakRef<ts.SourceFile>; readonly need: Need }>();

/** What an import is needed for. That holds until one of the two files changes. */
export function needOfImport(compiler: Compiler, build: Build, statement: ts.Statement, target: ts.SourceFile): Need {
  const known = knownNeeds.get(statement);
  if (known?.target.deref() === target) return known.need;
  const need = needOf(compiler, statement, emitsDecoratorMetadata(build));
  knownNeeds.set(statement, { target: new WeakRef(target), need });
  return need;
}

/** A `require` call changes the order in ways that the import statements do not show. */
export const loadsByItself = oncePer((file: ts.SourceFile): boolean => {
  const isOwnRequire = (node: ts.Node): boolean => {
    const specifier = ts.isCallExpression(node) && ts.isIdentifier(node.expression) ? importedBy(node) : undefined;
    return (
      specifier !== undefined && (!ts.isStringLiteralLike(specifier) || packageNameIn(specifier.text) === undefined)
    );
  };
  return /\brequire\s*\(/.test(file.text) && findAll(file, isOwnRequire, ts.isFunctionLike).length > 0;
});
