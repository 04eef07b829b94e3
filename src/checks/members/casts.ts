// A cast to an enum that cannot be true.
import { type DeclaredEnum, type DeclaredMember, type EnumValue, enumOfSymbol } from "../../declared/enums.js";
import type { Compiler } from "../../program/compiler.js";
import { symbolOfName } from "../../program/references.js";
import { bareType, itemTypeOf, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isMisspelling, lettersOf } from "../../verdict/near-names.js";
import { listingFaultsIn } from "../listings/faults.js";
import { type Cast, candidatesIn } from "./candidates.js";
import { isOnlyUsedAsText } from "./cast-results.js";
import { type CastSource, sourceOfItems, sourceOfValue } from "./cast-sources.js";
import { isSetOfFlags } from "./enum-profile.js";

type CastLie =
  /** `member` has a name that is no value of the enum. */
  | { readonly kind: "name"; readonly member: DeclaredMember }
  /** The keys of a numeric enum are text too, but some are names, which `Number` does not convert. */
  | { readonly kind: "text"; readonly mayBeName?: boolean }
  | { readonly kind: "literal"; readonly value: EnumValue; readonly meant: DeclaredMember | undefined }
  | { readonly kind: "otherEnum"; readonly member: DeclaredMember; readonly namesake: DeclaredMember };

/** The enum that a cast names, alone or as the items of a list. */
interface Target {
  readonly declared: DeclaredEnum;
  readonly typeName: ts.EntityName;
  readonly isList: boolean;
}

export type LyingCast = CastLie & Target & { readonly cast: Cast };

/** What code writes where it has no member yet. */
const PLACEHOLDERS: readonly EnumValue[] = ["", 0, -1];

function withoutNullish(type: ts.TypeNode): ts.TypeNode {
  const isNullish = (part: ts.TypeNode): boolean =>
    part.kind === ts.SyntaxKind.UndefinedKeyword ||
    (ts.isLiteralTypeNode(part) && part.literal.kind === ts.SyntaxKind.NullKeyword);
  const bare = bareType(type);
  const [only, ...others] = ts.isUnionTypeNode(bare) ? bare.types.filter((part) => !isNullish(part)) : [];
  return only && others.length === 0 ? bareType(only) : bare;
}

function targetOf(compiler: Compiler, cast: Cast): Target | undefined {
  const whole = withoutNullish(cast.type);
  const isOtherGeneric = ts.isTypeReferenceNode(whole) && !/^(?:Readonly)?Array$/.test(whole.typeName.getText());
  const item = isOtherGeneric ? undefined : itemTypeOf(whole);
  const type = item ? withoutNullish(item) : whole;
  if (!ts.isTypeReferenceNode(type) || type.typeArguments || ts.isConstTypeReference(type)) return undefined;
  const { typeName } = type;
  const symbol = symbolOfName(compiler, ts.isQualifiedName(typeName) ? typeName.right : typeName);
  const declared = symbol && enumOfSymbol(compiler, symbol);
  return declared && { declared, typeName, isList: item !== undefined };
}

function lieOfNames(source: DeclaredEnum, isEach: boolean, values: ReadonlySet<unknown>): CastLie | undefined {
  const strangers = [...source.members.values()].filter(({ name }) => !values.has(name));
  const [member] = strangers;
  return member && (isEach || strangers.length === source.members.size) ? { kind: "name", member } : undefined;
}

function memberMeantBy(value: EnumValue, members: readonly DeclaredMember[]): DeclaredMember | undefined {
  if (typeof value !== "string") return undefined;
  const spellingsOf = (member: DeclaredMember): string[] => [member.name, String(member.value)].map(lettersOf);
  const written = lettersOf(value);
  return (
    members.find((member) => written !== "" && spellingsOf(member).includes(written)) ??
    members.find((member) => spellingsOf(member).some((spelling) => isMisspelling(written, spelling)))
  );
}

function lieOfLiterals(
  literals: readonly EnumValue[],
  declared: DeclaredEnum,
  values: ReadonlySet<unknown>,
): CastLie | undefined {
  const { members } = declared;
  const [value] = literals;
  if (value === undefined) return undefined;
  // The type is `keyof typeof Enum`, or a part of it.
  if (literals.length > 1 && literals.every((literal) => members.has(String(literal)))) {
    const member = members.get(String(literals.find((literal) => !values.has(literal))));
    const isUntrue = literals.length === members.size || !literals.some((literal) => values.has(literal));
    return member && isUntrue ? { kind: "name", member } : undefined;
  }
  if (literals.some((literal) => values.has(literal) || PLACEHOLDERS.includes(literal))) return undefined;
  if (typeof value === "number" && isSetOfFlags(declared)) return undefined;
  const meant = memberMeantBy(value, [...members.values()]);
  // Typings may lag behind what they describe, and a cast is how code uses a value that is newer.
  return meant || declared.regularDeclarations.length > 0 ? { kind: "literal", value, meant } : undefined;
}

function lieOfMembers(members: readonly DeclaredMember[], declared: DeclaredEnum): CastLie | undefined {
  // With a member of the enum among them, the cast narrows.
  if (members.some((member) => member.declared === declared)) return undefined;
  const byLetters = new Map(
    [...declared.members.values()].map((member) => [lettersOf(member.name) || member.name, member]),
  );
  for (const member of members) {
    const namesake = declared.members.get(member.name) ?? byLetters.get(lettersOf(member.name));
    if (namesake && member.value !== undefined && namesake.value !== member.value)
      return { kind: "otherEnum", member, namesake };
  }
  return undefined;
}

function lieOf(source: CastSource, declared: DeclaredEnum): CastLie | undefined {
  const values = new Set([...declared.members.values()].map(({ value }) => value));
  if (values.size === 0 || values.has(undefined)) return undefined;
  const isNumeric = [...values].every((value) => typeof value === "number");
  switch (source.kind) {
    case "names":
      if (source.object && !source.isEach && source.declared === declared && isNumeric)
        return { kind: "text", mayBeName: true };
      return lieOfNames(source.declared, source.isEach, values);
    case "literals":
      return lieOfLiterals(source.values, declared, values);
    case "members":
      return lieOfMembers(source.members, declared);
    case "text":
      return isNumeric ? { kind: "text" } : undefined;
  }
}

export function lyingCastsIn(fileContext: FileContext): LyingCast[] {
  const { compiler } = fileContext;
  return candidatesIn(fileContext).casts.flatMap((cast) => {
    const target = targetOf(compiler, cast);
    if (!target) return [];
    const operand = withoutWrappers(cast.expression);
    const source = target.isList ? sourceOfItems(compiler, operand) : sourceOfValue(compiler, operand);
    const lie = source && lieOf(source, target.declared);
    // A listing that has its own report is one mistake.
    if (lie && source.kind === "names" && listingFaultsIn(fileContext).some(({ use }) => use.node === source.object))
      return [];
    if (!lie || isOnlyUsedAsText(compiler, cast, target.isList, lie.kind === "name" ? lie.member : undefined))
      return [];
    return [{ ...lie, ...target, cast }];
  });
}
