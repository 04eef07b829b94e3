import {
  type Compiler,
  emitsCode,
  fileOfModule,
  hasValues,
  isAmbient,
  isCompiledHere,
  isExported,
  isForeign,
} from "../program/compiler.js";
import { ts } from "../typescript.js";
import { holdsOnlyTypesAndEnums } from "./values.js";

/** Who would have to make what a declaration describes. */
export type Placement =
  /** The compiler makes it. */
  | { readonly kind: "real" }
  /** It would be part of a module, namespace, class or function that the project's build makes without it. */
  | { readonly kind: "attached"; readonly rootName: string }
  /** It is read from a global of this name. */
  | { readonly kind: "global"; readonly rootName: string; readonly isFromHost: boolean }
  /** It describes JavaScript: the declaration file's, or that of the module which a `declare module` names. */
  | { readonly kind: "described"; readonly moduleName?: ts.StringLiteral };

function nameOf(declaration: ts.Declaration): string {
  return ts.getNameOfDeclaration(declaration)?.getText() ?? "default";
}

function symbolOf({ checker }: Compiler, declaration: ts.Declaration): ts.Symbol | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  return name && checker.getSymbolAtLocation(name);
}

function containerOf(node: ts.Declaration): ts.ModuleDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isModuleDeclaration);
}

function globalPlacement(compiler: Compiler, root: ts.Declaration): Placement {
  const rootName = nameOf(root);
  const outer = containerOf(root);
  const from = outer && !isAmbient(outer) ? outer.parent : undefined;
  const global = compiler.checker.resolveName(rootName, from, ts.SymbolFlags.Value, false);
  const own = symbolOf(compiler, root);
  // A local declaration may only restate a global that the platform or one of the project's scripts makes.
  // A namespace of interfaces, which a framework declares for the project to add to, shows no host.
  const isFromHost = (global?.declarations ?? [])
    .filter(hasValues)
    .some(
      (declaration) => isForeign(compiler, declaration.getSourceFile()) || (global !== own && !isAmbient(declaration)),
    );
  // Nobody declares classes and functions for their types alone.
  const describesHost = own !== undefined && ts.isModuleDeclaration(root) && !holdsOnlyTypesAndEnums(compiler, own);
  return {
    kind: "global",
    rootName,
    isFromHost: isFromHost || describesHost || isForeign(compiler, root.getSourceFile()),
  };
}

function isMergedWithCode(compiler: Compiler, root: ts.Declaration): boolean {
  return symbolOf(compiler, root)?.declarations?.some(emitsCode) ?? false;
}

export function placementOf(compiler: Compiler, declaration: ts.Declaration): Placement {
  if (!isAmbient(declaration)) return { kind: "real" };
  let root = ts.isClassElement(declaration) && ts.isClassLike(declaration.parent) ? declaration.parent : declaration;
  for (let outer = containerOf(root); outer && isAmbient(outer); outer = containerOf(root)) {
    if (outer.flags & ts.NodeFlags.GlobalAugmentation) return globalPlacement(compiler, root);
    if (ts.isStringLiteral(outer.name)) {
      const module = compiler.checker.getSymbolAtLocation(outer.name);
      const target = module && fileOfModule(module);
      return target && isCompiledHere(compiler, target)
        ? { kind: "attached", rootName: nameOf(root) }
        : { kind: "described", moduleName: outer.name };
    }
    root = outer;
  }
  const file = declaration.getSourceFile();
  if (!isCompiledHere(compiler, file))
    return ts.isExternalModule(file) ? { kind: "described" } : globalPlacement(compiler, root);
  const isAttached = isExported(root) || isMergedWithCode(compiler, root);
  return isAttached ? { kind: "attached", rootName: nameOf(root) } : globalPlacement(compiler, root);
}

/** The namespaces around a declaration, the innermost first. */
export function containersOf(node: ts.Declaration): ts.ModuleDeclaration[] {
  const outer = containerOf(node);
  return outer ? [outer, ...containersOf(outer)] : [];
}
