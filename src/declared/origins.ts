// What an imported or other name stands for, and the route by which its value comes.
import { memo } from "../memo.js";
import { type Compiler, fileOfModule, oncePerProgram } from "../program/compiler.js";
import { type ImportBinding, moduleOf } from "../program/imports.js";
import { ownSymbolOf } from "../program/references.js";
import { ts } from "../typescript.js";
import { exportNamed } from "./exports.js";
import { type Route, routeOfSymbol } from "./routes.js";
import { mayLeadToDeclared, memberSymbol, moduleValue, targetOf } from "./symbols.js";

/** The name or dynamic import that a chain of reads begins with. */
export interface RootBinding {
  /** The import or re-export that binds it, if one does. */
  readonly binding?: ImportBinding | ts.ExportSpecifier;
  /** Set for a parameter or variable that is only typed as the enum, and may hold anything like it. */
  readonly isOnlyTyped?: boolean;
  routeTo(names: readonly string[]): Route | undefined;
}

export interface Origin {
  readonly symbol: ts.Symbol;
  readonly root: RootBinding;
}

export function cachedRoutes(find: (names: readonly string[]) => Route | undefined): RootBinding["routeTo"] {
  const routes = new Map<string, Route | undefined>();
  return (names) => memo(routes, names.join("\0"), () => find(names));
}

function findTarget(compiler: Compiler, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  const target = symbol && targetOf(compiler, symbol);
  return target && mayLeadToDeclared(target) ? target : undefined;
}

/** What an import gives, where a table of exports tells. Asking for the import's alias would make the module's type. */
function importedSymbolOf(
  compiler: Compiler,
  module: ts.Symbol,
  name: string,
  importer: ts.SourceFile,
): ts.Symbol | undefined {
  const whole = moduleValue(compiler, module);
  if (whole !== module) {
    if (name !== "default") return memberSymbol(compiler, whole, name);
    const hasNoDefault =
      !(whole.flags & ts.SymbolFlags.Variable) && whole.exports?.has(ts.InternalSymbolName.Default) === false;
    return hasNoDefault ? whole : undefined;
  }
  // Across formats, interop decides what a default import is.
  const file = fileOfModule(module);
  const hasSameFormat = file?.isDeclarationFile === false && file.impliedNodeFormat === importer.impliedNodeFormat;
  return name !== "default" || hasSameFormat ? exportNamed(compiler, module, name) : undefined;
}

const importTargets = oncePerProgram<Map<ts.Symbol, Map<string, ts.Symbol | undefined>>>(() => new Map());

/** What a name stands for, if a declared value may be in or under it. */
export function targetOfName(compiler: Compiler, name: ts.Node): ts.Symbol | undefined {
  const { parent } = name;
  const isNamed = ts.isImportSpecifier(parent);
  const clause = isNamed ? parent.parent.parent : parent;
  const module = ts.isImportClause(clause) ? moduleOf(compiler, clause.parent.moduleSpecifier) : undefined;
  if (!module) return findTarget(compiler, ownSymbolOf(compiler, name));
  // A project's files mostly import the same few names, and the compiler would resolve each again for every file.
  const imported = isNamed ? (parent.propertyName ?? parent.name).text : "default";
  const file = clause.getSourceFile();
  const byName = memo(importTargets(compiler), module, () => new Map<string, ts.Symbol | undefined>());
  return memo(byName, `${file.impliedNodeFormat}\0${imported}`, () =>
    findTarget(compiler, importedSymbolOf(compiler, module, imported, file) ?? ownSymbolOf(compiler, name)),
  );
}

export function originOf(compiler: Compiler, name: ts.Node, binding?: RootBinding["binding"]): Origin | undefined {
  const symbol = targetOfName(compiler, name);
  const findRoute = (names: readonly string[]): Route | undefined => {
    const own = ownSymbolOf(compiler, name);
    return own && routeOfSymbol(compiler, own, names);
  };
  return symbol && { symbol, root: { binding, routeTo: cachedRoutes(findRoute) } };
}
