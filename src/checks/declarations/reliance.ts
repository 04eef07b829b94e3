import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import { type Compiler, ownFilesOf } from "../../program/compiler.js";
import { referencesTo, symbolOfName } from "../../program/references.js";
import { findAll, keyText } from "../../program/syntax.js";
import { whether } from "../../toolchains/build.js";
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
export function mayBeCopied({ compiler }: FileContext, declared: DeclaredEnum, { node }: DeclaredMember): boolean {
  const isCopy = (use: ts.Node): boolean =>
    declared.isConst || ts.findAncestor(use, ts.isEnumDeclaration) !== undefined;
  return referencesTo(compiler, node).uses.some(isCopy) || (!declared.isConst && feedsConstant(compiler, node));
}

/** `const size = Ambient.Member` is folded too, where a regular enum is built on it. */
function feedsConstant(compiler: Compiler, member: ts.EnumMember): boolean {
  return referencesTo(compiler, member).uses.some((use) => {
    const variable = ts.findAncestor(use, ts.isVariableDeclaration);
    return (
      variable && referencesTo(compiler, variable).uses.some((read) => ts.findAncestor(read, ts.isEnumDeclaration))
    );
  });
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
