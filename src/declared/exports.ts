import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { type Compiler, oncePerProgram } from "../program/compiler.js";
import { moduleOf } from "../program/imports.js";
import { ts, tsutils } from "../typescript.js";
import { isEnum } from "./enums.js";
import { ENUMS, type Kind, VALUES } from "./kinds.js";
import { starExportsOf } from "./routes.js";
import type { Declared } from "./values.js";

type ExportPaths = ReadonlyMap<Declared, readonly (readonly string[])[]>;

/** Whether `stripInternal` takes a declaration out of the typings that are built from its file. */
export function isInternal(declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  const isMarked = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) && file.text.slice(node.pos, node.getStart()).includes("@internal");
  return !file.isDeclarationFile && ts.findAncestor(declaration, isMarked) !== undefined;
}

/** A symbol, and each alias after it on the way to what it names. */
export function linksOf({ checker }: Compiler, symbol: ts.Symbol): ts.Symbol[] {
  const links = new Set([symbol]);
  for (const link of links) {
    const next = link.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(link) : undefined;
    if (next) links.add(next);
  }
  return [...links];
}

function isWithheld({ declarations = [] }: ts.Symbol, stripsInternals: boolean): boolean {
  if (declarations.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
  return stripsInternals && declarations.length > 0 && declarations.every(isInternal);
}

function bodiesOf({ declarations = [] }: ts.Symbol): (ts.ModuleBlock | ts.SourceFile)[] {
  return declarations
    .map((node) => (ts.isModuleDeclaration(node) ? node.body : node))
    .filter((node) => node !== undefined && (ts.isSourceFile(node) || ts.isModuleBlock(node)));
}

/** A module or a namespace, and all that its `export *` lead to, in the order in which their names count. */
function starSourcesOf(
  compiler: Compiler,
  module: ts.Symbol,
  stripsInternals = false,
  found = new Set([module]),
): Set<ts.Symbol> {
  const stars = module.exports?.has(ts.InternalSymbolName.ExportStar) ? bodiesOf(module).flatMap(starExportsOf) : [];
  for (const star of stars) {
    const source = stripsInternals && isInternal(star) ? undefined : moduleOf(compiler, star);
    if (source && !found.has(source)) starSourcesOf(compiler, source, stripsInternals, found.add(source));
  }
  return found;
}

const knownSources = oncePerProgram<Map<ts.Symbol, ReadonlySet<ts.Symbol>>>(() => new Map());

/** One export of a module. The checker would first copy all names through each level of `export *`. */
export function exportNamed(compiler: Compiler, module: ts.Symbol, name: string): ts.Symbol | undefined {
  const key = ts.escapeLeadingUnderscores(name);
  const own = module.exports?.get(key);
  if (own || name === "default") return own;
  for (const source of memo(knownSources(compiler), module, () => starSourcesOf(compiler, module))) {
    const symbol = source.exports?.get(key);
    if (symbol) return symbol;
  }
  return undefined;
}

/** A module's or namespace's own exports and those of its `export *`, leaving out `export type *`. */
function exportsOf(compiler: Compiler, module: ts.Symbol, stripsInternals: boolean): Map<string, ts.Symbol> {
  const exports = new Map<string, ts.Symbol>();
  for (const source of starSourcesOf(compiler, module, stripsInternals)) {
    source.exports?.forEach((symbol, key) => {
      const name = ts.unescapeLeadingUnderscores(key);
      if (!exports.has(name) && (source === module || name !== "default")) exports.set(name, symbol);
    });
  }
  return exports;
}

function collect(compiler: Compiler, kind: Kind<Declared>, module: ts.Symbol, stripsInternals: boolean): ExportPaths {
  const found = new Map<Declared, string[][]>();
  // An ES module that is typed with `export =` has that value as its default export.
  const prefixes = module.exports?.has(ts.InternalSymbolName.ExportEquals) ? [[], ["default"]] : [[]];
  const opened = new Set<ts.Symbol>();
  const pending: [ts.Symbol, string[]][] = [[module, []]];
  for (const [symbol, names] of pending) {
    const isAlias = (symbol.flags & ts.SymbolFlags.Alias) !== 0;
    const target = isAlias ? compiler.checker.getAliasedSymbol(symbol) : symbol;
    if (!(target.flags & kind.flags) || linksOf(compiler, symbol).some((link) => isWithheld(link, stripsInternals)))
      continue;
    const declared = kind.ofSymbol(compiler, target);
    if (declared) memo(found, declared, () => []).push(...prefixes.map((prefix) => [...prefix, ...names]));
    if (
      !(target.flags & (ts.SymbolFlags.ValueModule | ts.SymbolFlags.Class)) ||
      names.length >= LIMITS.namespaceDepth ||
      opened.has(target)
    )
      continue;
    opened.add(target);
    for (const [name, member] of exportsOf(compiler, target, stripsInternals))
      pending.push([member, name === "export=" ? names : [...names, name]]);
  }
  return found;
}

const byModule = oncePerProgram<Map<ts.Symbol, Map<string, ExportPaths>>>(() => new Map());

/** The paths by which a module offers a declared value, and not only its type. */
export function pathsTo(
  compiler: Compiler,
  module: ts.Symbol | undefined,
  declared: Declared,
  stripsInternals = false,
): readonly (readonly string[])[] {
  if (!module) return [];
  const known = memo(byModule(compiler), module, () => new Map<string, ExportPaths>());
  const kind = isEnum(declared) ? ENUMS : VALUES;
  return (
    memo(known, [kind.flags, stripsInternals].join(), () => collect(compiler, kind, module, stripsInternals)).get(
      declared,
    ) ?? []
  );
}

/** A name under which a module, a namespace or a class offers a value. */
export interface ExportedValue {
  readonly name: string;
  /** The export itself, which may be an alias. */
  readonly symbol: ts.Symbol;
  readonly target: ts.Symbol;
}

export function isPublic({ valueDeclaration }: ts.Symbol): boolean {
  const key = ts.getNameOfDeclaration(valueDeclaration);
  if (key && (ts.isComputedPropertyName(key) || ts.isPrivateIdentifier(key))) return false;
  return (
    !valueDeclaration || !tsutils.isModifierFlagSet(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier)
  );
}

/** What an owner offers as values, and not only as types. With `isModule`, that includes the members of its type. */
export function exportedValuesOf(compiler: Compiler, owner: ts.Symbol, isModule: boolean): ExportedValue[] {
  const { checker } = compiler;
  const symbols = exportsOf(compiler, owner, false);
  const hasTypedMembers = isModule && owner.flags & ts.SymbolFlags.Variable;
  for (const property of hasTypedMembers ? checker.getPropertiesOfType(checker.getTypeOfSymbol(owner)) : [])
    symbols.set(property.name, property);
  return [...symbols].flatMap(([name, symbol]) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isValue = target.flags & ts.SymbolFlags.Value && !(target.flags & ts.SymbolFlags.EnumMember);
    const isOffered = isValue && isPublic(symbol) && !linksOf(compiler, symbol).some((link) => isWithheld(link, false));
    return isOffered ? [{ name, symbol, target }] : [];
  });
}

export function moduleOfFile({ checker }: Compiler, file: ts.SourceFile): ts.Symbol | undefined {
  return checker.getSymbolAtLocation(file);
}
