import { isFoldedMember } from "../declared/constants.js";
import { type EnumInFile, enumsIn } from "../declared/enums.js";
import { ENUMS, type Kind } from "../declared/kinds.js";
import { startsIn } from "../declared/starts.js";
import { type EnumUse, findUses, fixedReadOf, type MemberRead, type Use } from "../declared/uses.js";
import type { Declared } from "../declared/values.js";
import { memo, oncePer } from "../memo.js";
import { isWritten } from "../program/syntax.js";
import { whether } from "../toolchains/builds/build.js";
import type { Certainty } from "../toolchains/traits/traits.js";
import type { FileContext } from "./file-context.js";

const startsOf = oncePer(({ compiler, file }: FileContext) => (file.isDeclarationFile ? [] : startsIn(compiler, file)));

const usesByKind = oncePer<FileContext, Map<Kind<Declared>, readonly Use<Declared>[]>>(() => new Map());

/** A file's uses of one kind of declared value. All rules share the search. */
export function usesOf<D extends Declared>(fileContext: FileContext, kind: Kind<D>): readonly Use<D>[] {
  return memo(usesByKind(fileContext), kind, () =>
    findUses(fileContext.compiler, kind, startsOf(fileContext)),
  ) as Use<D>[];
}

export function usesIn(fileContext: FileContext): readonly EnumUse[] {
  return usesOf(fileContext, ENUMS);
}

export const enumsDeclaredIn = oncePer(({ compiler, file }: FileContext): readonly EnumInFile[] =>
  enumsIn(compiler, file),
);

/** The declared members that a use reads, counting an index whose value is fixed. */
export function membersReadBy(fileContext: FileContext, { role, declared }: EnumUse): readonly MemberRead[] {
  let reads: readonly MemberRead[] = [];
  if (role.kind === "member") reads = [role.member];
  else if (role.kind === "destructure") reads = role.members;
  else if (role.kind === "index") reads = [fixedReadOf(fileContext.compiler, role.access) ?? []].flat();
  return reads.filter(({ name, node }) => declared.members.has(name) && !isWritten(node));
}

/** Whether the compiler writes the value in place, so that nothing is read when the code runs. */
export function inliningOf(fileContext: FileContext, { declared, node, role }: EnumUse): Certainty {
  const { build, compiler, file } = fileContext;
  const isFolded = isFoldedMember(compiler, node);
  const isDeclaredHere = declared.declarations.every((declaration) => declaration.getSourceFile() === file);
  if (!declared.isConst && !isFolded) {
    const hasValue = role.kind === "member" && declared.members.get(role.member.name)?.value !== undefined;
    return isDeclaredHere && hasValue && !declared.isEmitted ? whether(build, "inlinesDeclaredMembers") : "never";
  }
  const inlining = whether(build, isFolded ? "foldsAcrossFiles" : "inlinesConstEnums");
  if (inlining !== "never" || whether(build, "inlinesMembersWithinFile") === "never") return inlining;
  return isDeclaredHere ? "maybe" : "never";
}
