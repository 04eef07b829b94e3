import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import { type Compiler, ownFilesOf } from "../../program/compiler.js";
import { referencesTo, symbolOfName } from "../../program/references.js";
import { nodeAt, positionsOfWord } from "../../program/search.js";
import { findAll, keyText } from "../../program/syntax.js";
import { whether } from "../../toolchains/builds/build.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";

/** Whether any of the project's running code names a value, or imports it in a way that the build keeps. */
export function isReadAsValue({ build, compiler }: FileContext, declaration: ts.Declaration): boolean {
  const { uses, links } = referencesTo(compiler, declaration);
  const survivesElision = ({ parent }: ts.Node): boolean =>
    !ts.isTypeOnlyImportOrExportDeclaration(parent) &&
    (ts.isExportSpecifier(parent) || whether(build, "keepsUnreadImports") === "always");
  return uses.length > 0 || links.some(survivesElision);
}

/** Whether the compiler may copy a member's declared value into the project's output, which may rely on it. */
export function mayBeCopied(
  { compiler }: FileContext,
  declared: DeclaredEnum,
  { name, node }: DeclaredMember,
): boolean {
  if (declared.isConst && referencesTo(compiler, node).uses.length > 0) return true;
  // The compiler folds what a constant or another enum is built on, in typings too.
  const isFolded = (use: ts.Node): boolean => {
    const holder = ts.findAncestor(use.parent, (outer) => !ts.isExpression(outer) && !ts.isTemplateSpan(outer));
    const isInOwnEnum = holder?.parent === node.parent;
    if (!holder || isInOwnEnum || !symbolOfName(compiler, use)?.declarations?.includes(node)) return false;
    return ts.isEnumMember(holder) || (ts.isVariableDeclaration(holder) && !ts.findAncestor(use, ts.isCallExpression));
  };
  return ownFilesOf(compiler).some((file) => positionsOfWord(file.text, name).some((at) => isFolded(nodeAt(file, at))));
}

export function isMemberRead({ compiler }: FileContext, { node }: DeclaredMember): boolean {
  return referencesTo(compiler, node).uses.length > 0;
}

/** Whether a type of the project names a declaration, as `typeof name` does. */
export function isUsedAsType(compiler: Compiler, declaration: ts.Declaration): boolean {
  const own = ts.getNameOfDeclaration(declaration);
  const names = [
    own,
    ...referencesTo(compiler, declaration).links.map(({ parent }) => (parent as ts.NamedDeclaration).name),
  ];
  const spellings = new Set(names.flatMap((name) => (name && keyText(name)) ?? []));
  const isItsUse = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    spellings.has(node.text) &&
    ts.findAncestor(node.parent, ts.isTypeNode) !== undefined &&
    (symbolOfName(compiler, node)?.declarations?.includes(declaration) ?? false);
  return ownFilesOf(compiler).some(
    (file) => [...spellings].some((name) => file.text.includes(name)) && findAll(file, isItsUse).length > 0,
  );
}
