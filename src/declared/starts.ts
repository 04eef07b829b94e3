import { isBuiltin } from "node:module";
import { lazy, memo } from "../memo.js";
import { type Compiler, fileOfModule, oncePerProgram } from "../program/compiler.js";
import { specifierOfStatement } from "../program/importers.js";
import { bindingsOf, type ImportBinding, isCompiledModule, moduleOf } from "../program/imports.js";
import { ownSymbolOf, readsOfImport, readsOfName } from "../program/references.js";
import { findAllMatching } from "../program/search.js";
import { keyText } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { dynamicStartsIn } from "./dynamic-starts.js";
import { type Origin, originOf, targetOfName } from "./origins.js";
import { holderNamedBy } from "./symbols.js";

export interface Start {
  /** An expression that gives the value, or a declaration that receives it, as in `import().then()`. */
  readonly node: ts.Node;
  /** Resolved on first use. Undefined if no declared value is in or under it. */
  readonly origin: () => Origin | undefined;
}

const { Alias, ConstEnum, Enum, ValueModule } = ts.SymbolFlags;

/** `e` in `(e: typeof Enum) => e[0]`. */
function originOfAnnotation(compiler: Compiler, { exprName }: ts.TypeQueryNode): Origin | undefined {
  if (!((holderNamedBy(compiler, exprName)?.flags ?? 0) & ConstEnum)) return undefined;
  const origin = originOf(compiler, ts.isQualifiedName(exprName) ? exprName.right : exprName);
  return origin && { ...origin, root: { ...origin.root, isOnlyTyped: true } };
}

function annotationOf(declaration: ts.Node): ts.TypeQueryNode | undefined {
  const type = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? declaration.type : undefined;
  return type && ts.isTypeQueryNode(type) ? type : undefined;
}

/** Nothing is known of what a global variable holds, whatever its type, so only enums and namespaces count. */
const globalHoldersOf = oncePerProgram(({ checker, program }: Compiler): readonly string[] => {
  const [anyFile] = program.getSourceFiles();
  // A UMD global is an alias.
  const symbols = anyFile ? checker.getSymbolsInScope(anyFile, Enum | ValueModule | Alias) : [];
  const isInLibrary = (declaration: ts.Node): boolean =>
    program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const isHolder = (name: string): boolean =>
    checker.resolveName(name, undefined, Enum | ValueModule, false)?.declarations?.every(isInLibrary) === false;
  return symbols.map(({ name }) => name).filter((name) => !name.startsWith('"') && isHolder(name));
});

interface ImportReads {
  readonly binding: ImportBinding;
  readonly reads: readonly ts.Identifier[];
}

/** Node's own modules are as their typings say, and JSON declares nothing. */
function isBeyondDoubt(specifier: ts.Node, module: ts.Symbol): boolean {
  return fileOfModule(module)?.fileName.endsWith(".json") ?? isBuiltin(keyText(specifier) ?? "");
}

function findImportReads(compiler: Compiler, file: ts.SourceFile): ImportReads[] {
  const found: ImportReads[] = [];
  for (const statement of file.statements) {
    const specifier = specifierOfStatement(statement);
    const bindings = specifier ? bindingsOf(statement) : [];
    const module = specifier && bindings.length > 0 ? moduleOf(compiler, specifier) : undefined;
    if (!specifier || !module || isBeyondDoubt(specifier, module)) continue;
    // The project's own exports are quicker to resolve than their reads are to find. A package's are not.
    const isOwn = isCompiledModule(compiler, module);
    for (const binding of bindings)
      if (!isOwn || targetOfName(compiler, binding.name))
        found.push({ binding, reads: readsOfImport(compiler, binding.name) });
  }
  return found;
}

const knownImportReads = oncePerProgram<Map<ts.SourceFile, readonly ImportReads[]>>(() => new Map());

/** A file's imports that may lead to a declared value, each with its reads. */
export function importReadsIn(compiler: Compiler, file: ts.SourceFile): readonly ImportReads[] {
  const find = (): ImportReads[] => findImportReads(compiler, file);
  // A template may be edited while the program stays the same.
  return compiler.template ? find() : memo(knownImportReads(compiler), file, find);
}

function importStarts(compiler: Compiler, file: ts.SourceFile): Start[] {
  return importReadsIn(compiler, file).flatMap(({ binding, reads }) => {
    const origin = lazy(() => originOf(compiler, binding.name, binding));
    return reads.map((node) => ({ node, origin }));
  });
}

function reExportStarts(compiler: Compiler, { statements }: ts.SourceFile): Start[] {
  return statements.filter(ts.isExportDeclaration).flatMap(({ exportClause, moduleSpecifier }) => {
    if (!moduleSpecifier || !exportClause || !ts.isNamedExports(exportClause)) return [];
    return exportClause.elements
      .filter((binding) => !ts.isTypeOnlyImportOrExportDeclaration(binding))
      .map((binding) => ({
        node: binding.propertyName ?? binding.name,
        origin: lazy(() => originOf(compiler, binding.name, binding)),
      }));
  });
}

/**
 * The keywords that can start a value which holds others. A compared `typeof` is left out, and so are all imports but
 * aliases of a namespace.
 */
const HOLDER_KEYWORDS =
  /\b(?:enum|namespace|module|global|typeof(?!\s+[\w$.]+\s*[!=]=)|import(?=\s*(?:[^\s{]+\s*)?[/=]))\b/g;

function mayDeclareHolder(node: ts.Node): node is ts.Node & { readonly name: ts.Node } {
  if (ts.isImportEqualsDeclaration(node)) return ts.isEntityName(node.moduleReference);
  return ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node) || annotationOf(node) !== undefined;
}

/** The names under which a file may see an enum or a namespace that it does not import. Others are never resolved. */
function candidateNamesIn(compiler: Compiler, file: ts.SourceFile): Set<string> {
  const candidates = new Set(globalHoldersOf(compiler));
  const declarations = findAllMatching(file, HOLDER_KEYWORDS, mayDeclareHolder);
  for (const declaration of declarations) {
    candidates.add(keyText(declaration.name) ?? "");
    if (!ts.isModuleDeclaration(declaration)) continue;
    if (declaration.body && ts.isModuleDeclaration(declaration.body)) declarations.push(declaration.body);
    // Inside a namespace, a name may come from another of its blocks.
    for (const { name } of ownSymbolOf(compiler, declaration.name)?.exports?.values() ?? []) candidates.add(name);
  }
  return candidates;
}

function originOfUnimported(compiler: Compiler, symbol: ts.Symbol, read: ts.Node): Origin | undefined {
  const [declaration] = symbol.declarations ?? [];
  const annotation = declaration && annotationOf(declaration);
  if (annotation) return originOfAnnotation(compiler, annotation);
  if (declaration && ts.isImportEqualsDeclaration(declaration) && ts.isEntityName(declaration.moduleReference))
    return originOf(compiler, read, declaration);
  const isUmdGlobal = declaration !== undefined && ts.isNamespaceExportDeclaration(declaration);
  return symbol.flags & (Enum | ValueModule) || isUmdGlobal ? originOf(compiler, read) : undefined;
}

function unimportedStarts(compiler: Compiler, file: ts.SourceFile): Start[] {
  const origins = new Map<ts.Symbol, Origin | undefined>();
  const originAt = (read: ts.Node): Origin | undefined => {
    const symbol = ownSymbolOf(compiler, read);
    return symbol && memo(origins, symbol, () => originOfUnimported(compiler, symbol, read));
  };
  return [...candidateNamesIn(compiler, file)]
    .flatMap((name) => readsOfName(compiler, file, name))
    .map((node) => ({ node, origin: lazy(() => originAt(node)) }));
}

/** The places in a file from which a declared value can be reached. */
export function startsIn(compiler: Compiler, file: ts.SourceFile): Start[] {
  return [importStarts, reExportStarts, unimportedStarts, dynamicStartsIn].flatMap((find) => find(compiler, file));
}
