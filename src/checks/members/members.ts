// Which members an expression names, and which a type allows.
import {
  type DeclaredEnum,
  type DeclaredMember,
  enumOfDeclaration,
  memberOfDeclaration,
} from "../../declared/enums.js";
import { oncePer } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import { withoutWrappers } from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { usesIn } from "../../verdict/reads.js";

/** Each `Enum.Member` in a file's code and markup. */
export const memberReadsIn = oncePer((fileContext: FileContext): ReadonlyMap<ts.Node, DeclaredMember> => {
  const reads = new Map<ts.Node, DeclaredMember>();
  for (const { role, declared, isBehindCast } of usesIn(fileContext)) {
    if (role.kind !== "member" || isBehindCast) continue;
    const member = declared.members.get(role.member.name);
    if (member) reads.set(role.member.node, member);
  }
  return reads;
});

export function memberReadAt(fileContext: FileContext, node: ts.Expression): DeclaredMember | undefined {
  return memberReadsIn(fileContext).get(withoutWrappers(node));
}

/** The parts of a union type. */
export interface TypeParts {
  readonly members: readonly DeclaredMember[];
  readonly allowsNull: boolean;
  readonly allowsUndefined: boolean;
  readonly others: readonly ts.Type[];
}

function membersOfPart(compiler: Compiler, part: ts.Type): DeclaredMember[] {
  const declaration = part.flags & ts.TypeFlags.EnumLike ? part.getSymbol()?.valueDeclaration : undefined;
  if (declaration && ts.isEnumMember(declaration)) return [memberOfDeclaration(compiler, declaration) ?? []].flat();
  // An enum with a single value is no union.
  const declared =
    declaration && ts.isEnumDeclaration(declaration) ? enumOfDeclaration(compiler, declaration) : undefined;
  return [...(declared?.members.values() ?? [])];
}

export function partsOfType(compiler: Compiler, type: ts.Type | undefined): TypeParts {
  const withoutGenerics = (part: ts.Type): readonly ts.Type[] => {
    const constraint =
      part.flags & ts.TypeFlags.Instantiable ? compiler.checker.getBaseConstraintOfType(part) : undefined;
    return constraint ? tsutils.unionConstituents(constraint) : [part];
  };
  const parts = type ? tsutils.unionConstituents(type).flatMap(withoutGenerics) : [];
  const { EnumLike, Null, Undefined, Void } = ts.TypeFlags;
  return {
    members: parts.flatMap((part) => membersOfPart(compiler, part)),
    allowsNull: parts.some(({ flags }) => flags & Null),
    allowsUndefined: parts.some(({ flags }) => flags & (Undefined | Void)),
    others: parts.filter(({ flags }) => !(flags & (EnumLike | Null | Undefined | Void))),
  };
}

export function partsAt(compiler: Compiler, node: ts.Node): TypeParts {
  return partsOfType(compiler, compiler.checker.getTypeAtLocation(node));
}

/** The parts of the items of an array. */
export function itemPartsAt(compiler: Compiler, list: ts.Node): TypeParts {
  const { checker } = compiler;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(list));
  return partsOfType(compiler, checker.getIndexTypeOfType(type, ts.IndexKind.Number));
}

/** Whether an expression stands where its context asks for a member: of one enum, or else of any. */
export function expectsMember(compiler: Compiler, node: ts.Node, declared?: DeclaredEnum): boolean {
  const { members } = partsOfType(
    compiler,
    ts.isExpression(node) ? compiler.checker.getContextualType(node) : undefined,
  );
  return members.some((member) => !declared || member.declared === declared);
}
