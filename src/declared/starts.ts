import { memo, oncePer } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import { specifierOfStatement } from "../program/importers.js";
import { type ImportBinding, bindingsOf, isCompiledImport, moduleOf } from "../program/imports.js";
import { ownSymbolOf, readsOfImport, readsOfName } from "../program/references.js";
import { findAllMatching } from "../program/search.js";
import { keyText } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { dynamicStartsIn } from "./dynamic-starts.js";
import { type Route, routeOfSymbol } from "./routes.js";
import { mayLeadToDeclared, targetOf } from "./symbols.js";

/** The name or dynamic import that a chain of reads begins with. */
export interface Root {
  /** The import or re-export that binds it, if one does. */
  readonly binding?: ImportBinding | ts.ExportSpecifier;
  /** Set for a parameter or variable that is only typed as the enum, and may hold anything like it. */
  readonly isOnlyTyped?: boolean;
  routeTo(names: readonly string[]): Route | undefined;
}

export interface Start {
  /** An expression that gives the value, or a declaration that receives it, as in `import().then()`. */
  readonly node: ts.Node;
  readonly symbol: ts.Symbol;
  readonly root: Root;
}

type Origin = Omit<Start, "node">;

const { Alias, ConstEnum, Enum, ValueModule } = ts.SymbolFlags;

export function cachedRoutes(find: (names: readonly string[]) => Route | undefined): Root["routeTo"] {
  const routes = new Map<string, Route | undefined>();
  return (names) => memo(routes, names.join("\0"), () => find(names));
}

const importTargets = oncePer<Compiler, Map<ts.Symbol, Map<string, ts.Symbol | undefined>>>(() => new Map());

/** A project's files mostly import the same few names, and the compiler would resolve each again for every file. */
function onceForImport(compiler: Compiler, node: ts.Node, find: () => ts.Symbol | undefined): ts.Symbol | undefined {
  const isNamed = ts.isImportSpecifier(node);
  const clause = isNamed ? node.parent.parent : node;
  const module = ts.isImportClause(clause) ? moduleOf(compiler, clause.parent.moduleSpecifier) : undefined;
  if (!module) return find();
  const name = isNamed ? (node.propertyName ?? node.name).text : "default";
  const byName = memo(importTargets(compiler), module, () => new Map<string, ts.Symbol | undefined>());
  return memo(byName, `${node.getSourceFile().impliedNodeFormat}\0${name}`, find);
}

/** What a name stands for, if a declared value may be in or under it. */
export function originOf(compiler: Compiler, name: ts.Node, binding?: Root["binding"]): Origin | undefined {
  const symbol = onceForImport(compiler, name.parent, () => {
    const own = ownSymbolOf(compiler, name);
    const target = own && targetOf(compiler, own);
    return target && mayLeadToDeclared(target) ? target : undefined;
  });
  const findRoute = (names: readonly string[]): Route | undefined => {
    const own = ownSymbolOf(compiler, name);
    return own && routeOfSymbol(compiler, own, names);
  };
  return symbol && { symbol, root: { binding, routeTo: cachedRoutes(findRoute) } };
}

/** `e` in `(e: typeof Enum) => e[0]`. */
function originOfAnnotation(compiler: Compiler, { exprName }: ts.TypeQueryNode): Origin | undefined {
  const origin = originOf(compiler, ts.isQualifiedName(exprName) ? exprName.right : exprName);
  return origin && origin.symbol.flags & ConstEnum
    ? { ...origin, root: { ...origin.root, isOnlyTyped: true } }
    : undefined;
}

function annotationOf(declaration: ts.Node): ts.TypeQueryNode | undefined {
  const type = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? declaration.type : undefined;
  return type && ts.isTypeQueryNode(type) ? type : undefined;
}

/** Nothing is known of what a global variable holds, whatever its type, so only enums and namespaces count. */
const globalHoldersOf = oncePer(({ checker, program }: Compiler): readonly string[] => {
  const [anyFile] = program.getSourceFiles();
  // A UMD global is an alias.
  const symbols = anyFile ? checker.getSymbolsInScope(anyFile, Enum | ValueModule | Alias) : [];
  const isHolder = (name: string): boolean =>
    checker.resolveName(name, undefined, Enum | ValueModule, false) !== undefined;
  return symbols.map(({ name }) => name).filter((name) => !name.startsWith('"') && isHolder(name));
});

interface ImportReads {
  readonly binding: ImportBinding;
  readonly reads: readonly ts.Identifier[];
}

function findImportReads(compiler: Compiler, file: ts.SourceFile): ImportReads[] {
  return file.statements.flatMap((statement) => {
    const specifier = specifierOfStatement(statement);
    const bindings = specifier ? bindingsOf(statement) : [];
    // The project's own exports are quicker to resolve than their reads are to find. A package's are not.
    const isOwn = specifier && bindings.length > 0 && isCompiledImport(compiler, specifier);
    return bindings
      .filter((binding) => !isOwn || originOf(compiler, binding.name, binding))
      .map((binding) => ({ binding, reads: readsOfImport(compiler, binding.name) }));
  });
}

const knownImportReads = oncePer<Compiler, Map<ts.SourceFile, readonly ImportReads[]>>(() => new Map());

/** A file's imports that may lead to a declared value, each with its reads. */
export function importReadsIn(compiler: Compiler, file: ts.SourceFile): readonly ImportReads[] {
  const find = (): ImportReads[] => findImportReads(compiler, file);
  // A template may be edited while the program stays the same.
  return compiler.template ? find() : memo(knownImportReads(compiler), file, find);
}

function importStarts(compiler: Compiler, file: ts.SourceFile): Start[] {
  return importReadsIn(compiler, file).flatMap(({ binding, reads }) => {
    const origin = reads.length > 0 ? originOf(compiler, binding.name, binding) : undefined;
    return origin ? reads.map((node) => ({ node, ...origin })) : [];
  });
}

function reExportStarts(compiler: Compiler, { statements }: ts.SourceFile): Start[] {
  return statements.filter(ts.isExportDeclaration).flatMap(({ exportClause, moduleSpecifier }) => {
    if (!moduleSpecifier || !exportClause || !ts.isNamedExports(exportClause)) return [];
    return exportClause.elements.flatMap((binding) => {
      const isType = ts.isTypeOnlyImportOrExportDeclaration(binding);
      const origin = isType ? undefined : originOf(compiler, binding.name, binding);
      return origin ? [{ node: binding.propertyName ?? binding.name, ...origin }] : [];
    });
  });
}

const HOLDER_KEYWORDS = /\b(?:enum|namespace|module|global|typeof|import(?!\s*\{))\b/g;

function mayDeclareHolder(node: ts.Node): boolean {
  if (ts.isImportEqualsDeclaration(node)) return ts.isEntityName(node.moduleReference);
  return ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node) || annotationOf(node) !== undefined;
}

/** The names under which a file may see an enum or a namespace that it does not import. Others are never resolved. */
function candidateNamesIn(compiler: Compiler, file: ts.SourceFile): Set<string> {
  const candidates = new Set(globalHoldersOf(compiler));
  const declarations = findAllMatching(file, HOLDER_KEYWORDS, mayDeclareHolder) as (ts.Node & { name: ts.Node })[];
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
  return [...candidateNamesIn(compiler, file)]
    .flatMap((name) => readsOfName(compiler, file, name))
    .flatMap((node) => {
      const symbol = ownSymbolOf(compiler, node);
      const origin = symbol && memo(origins, symbol, () => originOfUnimported(compiler, symbol, node));
      return origin ? [{ node, ...origin }] : [];
    });
}

/** The places in a file from which a declared value can be reached. */
export function startsIn(compiler: Compiler, file: ts.SourceFile): Start[] {
  return [importStarts, reExportStarts, unimportedStarts, dynamicStartsIn].flatMap((find) => find(compiler, file));
}
