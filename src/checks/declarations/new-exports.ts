// Code that would behave differently if a module had one more export.
import { isBuiltin } from "node:module";
import type { DeclaredEnum } from "../../declared/enums.js";
import { moduleOfFile, pathsTo } from "../../declared/exports.js";
import { starExportsOf } from "../../declared/routes.js";
import { packageNameIn } from "../../disk/specifiers.js";
import { holdersOf } from "../../flow/writes.js";
import { type Compiler, fileOfModule, oncePerProgram } from "../../program/compiler.js";
import { dependentsOf, importedFileOf, loadsUnnamedFiles, runtimeImportsByModule } from "../../program/importers.js";
import { exportsName, isCompiledImport, moduleOf } from "../../program/imports.js";
import { occurrencesIn } from "../../program/references.js";
import { accessedKey, isAccess, withWrappers } from "../../program/syntax.js";
import { aliasTargetsOf } from "../../toolchains/configs/aliases.js";
import { ts } from "../../typescript.js";
import { FileContext } from "../../verdict/file-context.js";

/** Whether code uses an object as a whole, and not just one property that it names. */
export function isUsedWhole(object: ts.Node): boolean {
  const { parent } = withWrappers(object);
  if (ts.isQualifiedName(parent) && parent.left === object) return false;
  return !isAccess(parent) || parent.expression !== withWrappers(object) || accessedKey(parent) === undefined;
}

/** Whether a module may list its own exports, or get the same name from an `export *` that would then lose. */
function mayNoticeInside(compiler: Compiler, file: ts.SourceFile, declared: DeclaredEnum): boolean {
  const mayOfferAnother = (star: ts.StringLiteral): boolean =>
    pathsTo(compiler, moduleOf(compiler, star), declared).length === 0 &&
    (!isCompiledImport(compiler, star) || exportsName(compiler, star, declared.name) || hasStars(star));
  const hasStars = (star: ts.StringLiteral): boolean => {
    const target = importedFileOf(compiler, star);
    return target !== undefined && starExportsOf(target).some((inner) => !isCompiledImport(compiler, inner));
  };
  return occurrencesIn(file, "exports").length > 0 || starExportsOf(file).some(mayOfferAnother);
}

/** The imported modules that a `declare module` makes, and `undefined` for the imports that have no module. */
const modulesWithoutFile = oncePerProgram((compiler: Compiler) =>
  [...runtimeImportsByModule(compiler).keys()].filter((module) => !module || !fileOfModule(module)),
);

/** Whether code may list the exports of a module that would gain an enum, or get another value under its name. */
export function mayNoticeNewExport(fileContext: FileContext, declared: DeclaredEnum): boolean {
  const { compiler, build } = fileContext;
  const exportsIt = (module: ts.Symbol | undefined): boolean => pathsTo(compiler, module, declared).length > 0;
  const mayGetItWhole = (specifier: ts.StringLiteralLike): boolean => {
    const { text, parent } = specifier;
    const module = moduleOf(compiler, specifier);
    // What a call gives may go anywhere. In TypeScript a `require` has no module, so any local file may be meant.
    const isPassedOn =
      ts.isExportDeclaration(parent) && !!parent.exportClause && ts.isNamespaceExport(parent.exportClause);
    if (!ts.isCallExpression(parent))
      return exportsIt(module) && (isPassedOn || holdersOf(compiler, specifier).some(isUsedWhole));
    if (module) return exportsIt(module);
    return !isBuiltin(text) && (packageNameIn(text) === undefined || aliasTargetsOf(build, text).length > 0);
  };
  const exporters = dependentsOf(compiler, fileContext.file).filter((file) => exportsIt(moduleOfFile(compiler, file)));
  if (exporters.length === 0) return false;
  const imports = runtimeImportsByModule(compiler);
  const modules = [...exporters.map((file) => moduleOfFile(compiler, file)), ...modulesWithoutFile(compiler)];
  return (
    loadsUnnamedFiles(compiler) ||
    modules.some((module) => imports.get(module)?.some(mayGetItWhole)) ||
    exporters.some((file) => mayNoticeInside(compiler, file, declared))
  );
}
