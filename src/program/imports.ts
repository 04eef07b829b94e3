import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { ts } from "../typescript.js";
import { type Compiler, fileOfModule, isCompiledHere, oncePerProgram } from "./compiler.js";
import { findAll } from "./syntax.js";

const knownModules = oncePerProgram<Map<string, ts.Symbol | undefined>>(() => new Map());

/** A folder's files mostly import the same few modules, and the compiler would look each up again for every file. */
export function moduleOf(compiler: Compiler, specifier: ts.Node): ts.Symbol | undefined {
  const find = (): ts.Symbol | undefined => compiler.checker.getSymbolAtLocation(specifier);
  const { parent } = specifier;
  const isPlain = (ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) && !parent.attributes;
  if (!isPlain || !ts.isStringLiteral(specifier) || !ts.isSourceFile(parent.parent)) return find();
  const { fileName, impliedNodeFormat } = parent.parent;
  const folder = fileName.slice(0, fileName.lastIndexOf("/"));
  return memo(knownModules(compiler), `${folder}\0${impliedNodeFormat}\0${specifier.text}`, find);
}

function isInert(statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.every(
      ({ initializer }) => !initializer || ts.isLiteralExpression(initializer) || ts.isFunctionLike(initializer),
    );
  }
  if (ts.isImportDeclaration(statement))
    return statement.importClause !== undefined && ts.isTypeOnlyImportOrExportDeclaration(statement.importClause);
  if (ts.isExportDeclaration(statement)) return statement.isTypeOnly || !statement.moduleSpecifier;
  if (ts.isEnumDeclaration(statement)) return findAll(statement, ts.isCallLikeExpression).length === 0;
  return [ts.isFunctionDeclaration, ts.isInterfaceDeclaration, ts.isTypeAliasDeclaration].some((test) =>
    test(statement),
  );
}

/** Whether leaving out an import could change what the program does. */
export function mayHaveEffects(compiler: Compiler, specifier: ts.Node, depth = 0): boolean {
  const module = moduleOf(compiler, specifier);
  const file = module && fileOfModule(module);
  if (!file || file.isDeclarationFile || depth > LIMITS.effectFreeReExports) return true;
  return file.statements.some((statement) => {
    if (isInert(statement)) return false;
    return (
      !ts.isExportDeclaration(statement) ||
      !statement.moduleSpecifier ||
      mayHaveEffects(compiler, statement.moduleSpecifier, depth + 1)
    );
  });
}

/** Whether an import leads to the project's own TypeScript. */
export function isCompiledImport(compiler: Compiler, specifier: ts.Node): boolean {
  return isCompiledModule(compiler, moduleOf(compiler, specifier));
}

export function isCompiledModule(compiler: Compiler, module: ts.Symbol | undefined): boolean {
  const file = module && fileOfModule(module);
  return file !== undefined && isCompiledHere(compiler, file);
}

/** Whether an import binds nothing, as in `import "plugin"`. */
export function isImportedForEffects({ parent }: ts.Node): boolean {
  return ts.isImportDeclaration(parent)
    ? !parent.importClause
    : ts.isCallExpression(parent) &&
        ts.isExpressionStatement(ts.isAwaitExpression(parent.parent) ? parent.parent.parent : parent.parent);
}

export type ImportBinding = (ts.ImportClause | ts.ImportEqualsDeclaration | ts.ImportSpecifier | ts.NamespaceImport) & {
  readonly name: ts.Identifier;
};

/** The names that an import gives running code. */
export function bindingsOf(statement: ts.Node): ImportBinding[] {
  const isRequire = ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference);
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = clause?.namedBindings;
  const all = [isRequire ? statement : clause, ...(named && ts.isNamedImports(named) ? named.elements : [named])];
  return all.filter(
    (one): one is ImportBinding => one?.name !== undefined && !ts.isTypeOnlyImportOrExportDeclaration(one),
  );
}

export function importAround(binding: ts.Node | undefined): ts.ImportDeclaration | undefined {
  return ts.findAncestor(binding, ts.isImportDeclaration);
}

export function exportsName(compiler: Compiler, specifier: ts.Node, name: string): boolean {
  const module = moduleOf(compiler, specifier);
  return module !== undefined && compiler.checker.tryGetMemberInModuleExports(name, module) !== undefined;
}
