import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { type Compiler, fileOfModule, isCompiledHere, oncePerProgram } from "../program/compiler.js";
import { moduleOf } from "../program/imports.js";
import { splitEntity } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { constantInitializer } from "./symbols.js";

/** Where a value leaves the project's TypeScript: the import that loads it, and its path in that module. */
export interface Route {
  readonly specifier: ts.StringLiteralLike;
  readonly module: ts.Symbol;
  readonly names: readonly string[];
}

function throughEntity(
  compiler: Compiler,
  node: ts.EntityName | ts.Expression,
  names: readonly string[],
  hops: number,
): Route | undefined {
  const entity = splitEntity(node);
  const head = entity && compiler.checker.getSymbolAtLocation(entity.head);
  return head && routeOfSymbol(compiler, head, [...entity.names, ...names], hops);
}

function throughAlias(
  compiler: Compiler,
  node: ts.Declaration,
  names: readonly string[],
  hops: number,
): Route | undefined {
  const from = (specifier: ts.Expression | undefined, ...head: string[]): Route | undefined =>
    specifier && routeOfModule(compiler, specifier, [...head, ...names], hops);
  if (ts.isImportSpecifier(node))
    return from(node.parent.parent.parent.moduleSpecifier, (node.propertyName ?? node.name).text);
  if (ts.isImportClause(node)) return from(node.parent.moduleSpecifier, "default");
  if (ts.isNamespaceImport(node)) return from(node.parent.parent.moduleSpecifier);
  if (ts.isNamespaceExport(node)) return from(node.parent.moduleSpecifier);
  if (ts.isExportAssignment(node)) return throughEntity(compiler, node.expression, names, hops);
  if (ts.isImportEqualsDeclaration(node)) {
    const target = node.moduleReference;
    return ts.isExternalModuleReference(target)
      ? from(target.expression)
      : throughEntity(compiler, target, names, hops);
  }
  if (!ts.isExportSpecifier(node)) return undefined;
  const { moduleSpecifier } = node.parent.parent;
  if (moduleSpecifier) return from(moduleSpecifier, (node.propertyName ?? node.name).text);
  const local = compiler.checker.getExportSpecifierLocalTargetSymbol(node);
  return local && routeOfSymbol(compiler, local, names, hops);
}

/** Follows `symbol.names…` through the project's source. Undefined if it never leaves that. */
export function routeOfSymbol(
  compiler: Compiler,
  symbol: ts.Symbol,
  names: readonly string[],
  hops = 0,
): Route | undefined {
  if (hops > LIMITS.aliasChain) return undefined;
  if (symbol.flags & ts.SymbolFlags.Alias) {
    for (const declaration of symbol.declarations ?? []) {
      const route = throughAlias(compiler, declaration, names, hops + 1);
      if (route) return route;
    }
    return undefined;
  }
  const initializer = constantInitializer(symbol);
  if (initializer) return throughEntity(compiler, initializer, names, hops + 1);
  const [name, ...rest] = names;
  const member = name === undefined ? undefined : symbol.exports?.get(ts.escapeLeadingUnderscores(name));
  return member && routeOfSymbol(compiler, member, rest, hops + 1);
}

export function starExportsOf(container: ts.ModuleBlock | ts.SourceFile): ts.StringLiteral[] {
  return container.statements.flatMap((statement) =>
    ts.isExportDeclaration(statement) &&
    !statement.exportClause &&
    !statement.isTypeOnly &&
    statement.moduleSpecifier &&
    ts.isStringLiteral(statement.moduleSpecifier)
      ? [statement.moduleSpecifier]
      : [],
  );
}

const starsByName = oncePerProgram<Map<ts.SourceFile, ReadonlyMap<string, ts.StringLiteral[]>>>(() => new Map());

/** The `export *` statements that provide a name. They are indexed, because a barrel may have thousands. */
function starsExporting(compiler: Compiler, file: ts.SourceFile, name: string): readonly ts.StringLiteral[] {
  const index = memo(starsByName(compiler), file, () => {
    const stars = new Map<string, ts.StringLiteral[]>();
    for (const star of starExportsOf(file)) {
      const module = moduleOf(compiler, star);
      for (const exported of module ? compiler.checker.getExportsOfModule(module) : [])
        memo(stars, exported.name, () => []).push(star);
    }
    return stars;
  });
  return index.get(name) ?? [];
}

export function routeOfModule(
  compiler: Compiler,
  specifier: ts.Expression,
  names: readonly string[],
  hops = 0,
  seen = new Set<ts.Symbol>(),
): Route | undefined {
  const module = moduleOf(compiler, specifier);
  if (!module || !ts.isStringLiteralLike(specifier) || seen.has(module)) return undefined;
  const file = fileOfModule(module);
  if (!file || !isCompiledHere(compiler, file)) return { specifier, module, names };
  const [name, ...rest] = names;
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  if (assigned) return routeOfSymbol(compiler, assigned, name === "default" ? rest : names, hops + 1);
  if (name === undefined) return undefined;
  const own = module.exports?.get(ts.escapeLeadingUnderscores(name));
  if (own) return routeOfSymbol(compiler, own, rest, hops + 1);
  seen.add(module);
  const routes = starsExporting(compiler, file, name).flatMap(
    (star) => routeOfModule(compiler, star, names, hops + 1, seen) ?? [],
  );
  // Where several imports offer the name, any of them may be the one that has it.
  return routes.every((route) => isSameRoute(route, routes[0])) ? routes[0] : undefined;
}

function isSameRoute({ module, specifier, names }: Route, other: Route | undefined): boolean {
  return module === other?.module && specifier.text === other.specifier.text && names.join() === other.names.join();
}

/** Whether a route ends at all that a module gives, as it does for the value after `export =`. */
export function isWholeModule(route: Route | undefined): boolean {
  if (!route) return false;
  const { module, names } = route;
  return (
    names.length === 0 ||
    (names.join() === "default" && module.exports?.has(ts.InternalSymbolName.ExportEquals) === true)
  );
}
