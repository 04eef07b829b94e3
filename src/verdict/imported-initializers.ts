// What becomes of an enum's members that are built on an import, under a compiler that sees one file at a time.
import type { DeclaredEnum, DeclaredMember } from "../declared/enums.js";
import { constantInitializer } from "../declared/symbols.js";
import { isInSamePackage } from "../disk/package-json.js";
import { faultIn } from "../graph/builds-of-file.js";
import { oncePer } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import { ownSymbolOf } from "../program/references.js";
import { expressionOfName, findAll, splitEntity } from "../program/syntax.js";
import { type Usage, whether } from "../toolchains/builds/build.js";
import type { Trait } from "../toolchains/traits/traits.js";
import { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";

function isImport(symbol: ts.Symbol | undefined): boolean {
  const isBinding = (node: ts.Node): boolean =>
    ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);
  return symbol?.declarations?.some(isBinding) ?? false;
}

/** The initializer that decides a member's value: its own, or the one that it counts on from. */
function decidingInitializerOf(member: ts.EnumMember): ts.Expression | undefined {
  return member.parent.members.findLast(({ pos, initializer }) => pos <= member.pos && initializer)?.initializer;
}

/** Whether an initializer needs an imported value, directly or through the file's own constants and members. */
function needsImport(compiler: Compiler, initializer: ts.Expression): boolean {
  const reached = new Set([initializer]);
  for (const expression of reached) {
    for (const name of findAll(expression, ts.isIdentifier)) {
      const symbol = ownSymbolOf(compiler, name);
      if (expressionOfName(name) === name && isImport(symbol)) return true;
      const declaration = symbol?.valueDeclaration;
      const next =
        declaration && ts.isEnumMember(declaration)
          ? decidingInitializerOf(declaration)
          : symbol && constantInitializer(symbol);
      if (next) reached.add(next);
    }
  }
  return false;
}

function isCompiledWith({ fileName }: FileContext, { declared, node }: DeclaredMember): boolean {
  const isEmitted = !declared.isConst && declared.regularDeclarations.includes(node.parent);
  return isEmitted && isInSamePackage(fileName, node.getSourceFile().fileName);
}

/** The build that shows a trait on this file. It has no `usage` if every possible build does. */
function buildWith(fileContext: FileContext, trait: Trait): { readonly usage?: Usage } | undefined {
  return faultIn(fileContext, (build) => whether(build, trait) === "always");
}

/** Whether some member counts on from an initializer that has a name in it. Few enums do. */
const countsOnFromName = oncePer(({ regularDeclarations }: DeclaredEnum): boolean =>
  regularDeclarations.some(({ members }) =>
    members.some(({ initializer }, index) => {
      const isFollowedByCount = initializer && members[index + 1] && !members[index + 1]?.initializer;
      return isFollowedByCount && findAll(initializer, ts.isIdentifier).length > 0;
    }),
  ),
);

/** The build under which a member is `undefined`, because it counts on from an imported value. */
export function buildLosing(fileContext: FileContext, member: DeclaredMember): { readonly usage?: Usage } | undefined {
  if (member.node.initializer || !countsOnFromName(member.declared) || !isCompiledWith(fileContext, member))
    return undefined;
  const start = decidingInitializerOf(member.node);
  return start && needsImport(fileContext.compiler, start)
    ? buildWith(fileContext, "losesCountAfterImport")
    : undefined;
}

/** The string members that are copied from an import. Some compilers take them for numbers. */
function importedStringsOf({ compiler }: FileContext, declared: DeclaredEnum): DeclaredMember[] {
  return [...declared.members.values()].filter((member) => {
    const head = member.node.initializer && splitEntity(member.node.initializer)?.head;
    return head && typeof member.value === "string" && isImport(ownSymbolOf(compiler, head));
  });
}

/** Whether some build may give an enum's string members reverse entries. */
export function mayMapStringsBack(fileContext: FileContext, declared: DeclaredEnum): boolean {
  const isEmitted = declared.regularDeclarations.length > 0;
  return (
    isEmitted &&
    importedStringsOf(fileContext, declared).length > 0 &&
    whether(fileContext.build, "mapsImportedStringsBack") !== "never"
  );
}

/** The string members that are sure to get reverse entries, under a build of this file. */
export function stringsMappedBack(fileContext: FileContext, declared: DeclaredEnum): DeclaredMember[] {
  const strings = importedStringsOf(fileContext, declared).filter((member) => isCompiledWith(fileContext, member));
  return strings.length > 0 && buildWith(fileContext, "mapsImportedStringsBack") ? strings : [];
}
