// Follows an imported name through re-exports to the module that declares it.
import { memo, oncePer } from "../memo.js";
import { withoutWrappers } from "../program/syntax.js";
import { isInModuleScript } from "../program/trees.js";
import { ts } from "../typescript.js";
import { type DeclarationKind, declarationsIn, exportsIn, kindOf } from "./declarations.js";
import type { Import, Module } from "./module-graph.js";

/** An import or a re-export that a name passes through. */
export interface Link {
  readonly module: Module;
  /** Its place among the module's imports. */
  readonly index: number;
  /** Whether it is an `export *`, which in CommonJS copies only the names that are there at the time. */
  readonly isStar: boolean;
}

export interface Binding {
  /** The module that declares it. */
  readonly home: Module;
  /** What makes it. The file stands for a component, which is its own default export. */
  readonly declaration: ts.Node;
  /** The name under which its home exports it, if it is imported. */
  readonly exportedAs?: string;
  /** From the reader to the home. */
  readonly links: readonly Link[];
}

function isStar({ node }: Import): boolean {
  return ts.isExportDeclaration(node) && !node.exportClause;
}

/** For each name, the indexes of the `export *` statements that supply it. */
function findStarsByName(barrel: Module): ReadonlyMap<string, number[]> {
  const stars = new Map<string, number[]>();
  for (const [index, star] of barrel.imports.entries()) {
    const reached = new Set(isStar(star) && star.target !== barrel ? [star.target] : []);
    for (const module of reached) {
      if (!module) continue;
      for (const name of exportsIn(module.tree).keys()) memo(stars, name, () => []).push(index);
      for (const { target } of module.imports.filter(isStar)) if (target !== barrel) reached.add(target);
    }
  }
  stars.delete("default");
  return stars;
}

const knownStars = oncePer<object, Map<Module, ReadonlyMap<string, number[]>>>(() => new Map());

function starsSupplying(barrel: Module, name: string): readonly number[] {
  return memo(knownStars(barrel.graph.revision), barrel, () => findStarsByName(barrel)).get(name) ?? [];
}

function follow(link: Link, name: string, links: readonly Link[]): Binding | undefined {
  const target = link.module.imports[link.index]?.target;
  const isCircular = links.some(({ module, index }) => module === link.module && index === link.index);
  return target && !isCircular ? exportOf(target, name, [...links, link]) : undefined;
}

export function exportOf(module: Module, name: string, links: readonly Link[] = []): Binding | undefined {
  if (module.isComponent && name === "default") return { home: module, declaration: module.tree, links };
  module.graph.soughtNames.add(name);
  const node = exportsIn(module.tree).get(name);
  // In a component's other script, an export declares a prop.
  if (module.isComponent && !(node && isInModuleScript(node))) return undefined;
  if (node) {
    const binding = bindingOf(module, node, undefined, links);
    return binding && { exportedAs: name, ...binding };
  }
  const [index, ...others] = starsSupplying(module, name);
  const binding = index === undefined ? undefined : follow({ module, index, isStar: true }, name, links);
  // Where several stars supply the name, none of them alone is needed.
  return binding && others.some((other) => other !== index) ? { ...binding, links } : binding;
}

/** Whether a name stands for a whole module, so that the name after it is the one that is imported. */
export function isNamespace(node: ts.Node): boolean {
  const isRequire = ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference);
  return isRequire || ts.isNamespaceImport(node);
}

function importedNameOf(node: ts.Node, member: string | undefined): string | undefined {
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) return (node.propertyName ?? node.name).text;
  return ts.isImportClause(node) ? "default" : member;
}

/**
 * What a declaration, an import or a re-export stands for; for a namespace import, its `member`. Undefined if it comes
 * from a package, or cannot be followed.
 */
export function bindingOf(
  module: Module,
  node: ts.Node,
  member?: string,
  links: readonly Link[] = [],
): Binding | undefined {
  const isLink =
    isNamespace(node) || ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isExportSpecifier(node);
  if (!isLink || kindOf(node) === "type") return { home: module, declaration: node, links };
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
  const index = module.imports.findIndex((one) => one.node === statement);
  const name = importedNameOf(node, member);
  return index < 0 || name === undefined ? undefined : follow({ module, index, isStar: false }, name, links);
}

/** The declaration that says what a binding is: for `export default name`, that of the name. */
export function originalOf({ declaration, home }: Binding): ts.Node {
  const value = ts.isExportAssignment(declaration) ? withoutWrappers(declaration.expression) : undefined;
  const named = value && ts.isIdentifier(value) ? declarationsIn(home.tree).get(value.text) : undefined;
  return named ?? declaration;
}

export function kindOfBinding(binding: Binding | undefined): DeclarationKind {
  return binding ? kindOf(originalOf(binding)) : "unknown";
}

/** For a name that `export * as` gives to a whole module, what one export of that module stands for. */
export function bindingInNamespace(
  { home, declaration, links }: Binding,
  member: string | undefined,
): Binding | undefined {
  if (!ts.isNamespaceExport(declaration) || member === undefined) return undefined;
  const index = home.imports.findIndex(({ node }) => node === declaration.parent);
  return follow({ module: home, index, isStar: false }, member, links);
}
