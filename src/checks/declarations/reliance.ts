import { whether } from "../../build/build.js";
import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import type { Compiler } from "../../program/compiler.js";
import { referencesTo } from "../../program/references.js";
import { ts } from "../../typescript.js";
import type { Subject } from "../../verdict/subject.js";

/** Whether any of the project's running code names a value, or imports it in a way that the build keeps. */
export function isReadAsValue({ build, compiler }: Subject, declaration: ts.Declaration): boolean {
  const { uses, links } = referencesTo(compiler, declaration);
  const isKept = ({ parent }: ts.Node): boolean =>
    !ts.isTypeOnlyImportOrExportDeclaration(parent) &&
    (ts.isExportSpecifier(parent) || whether(build, "keepsUnreadImports") === "always");
  return uses.length > 0 || links.some(isKept);
}

/** Whether the compiler may copy a member's declared value into the project's output, which may rely on it. */
export function mayBeCopied({ compiler }: Subject, declared: DeclaredEnum, { node }: DeclaredMember): boolean {
  const isCopy = (use: ts.Node): boolean =>
    declared.isConst || ts.findAncestor(use, ts.isEnumDeclaration) !== undefined;
  return referencesTo(compiler, node).uses.some(isCopy) || (!declared.isConst && feedsConstant(compiler, node));
}

/** `const size = Ambient.Member` is folded too, where a real enum is built on it. */
function feedsConstant(compiler: Compiler, member: ts.EnumMember): boolean {
  return referencesTo(compiler, member).uses.some((use) => {
    const variable = ts.findAncestor(use, ts.isVariableDeclaration);
    return (
      variable && referencesTo(compiler, variable).uses.some((read) => ts.findAncestor(read, ts.isEnumDeclaration))
    );
  });
}

export function isMemberRead({ compiler }: Subject, { node }: DeclaredMember): boolean {
  return referencesTo(compiler, node).uses.length > 0;
}
