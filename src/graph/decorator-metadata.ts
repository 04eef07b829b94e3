// The types that `emitDecoratorMetadata` turns into reads of values.
import type { Certainty } from "../toolchains/traits/traits.js";
import type { Variant } from "../toolchains/traits/variants.js";
import { ts } from "../typescript.js";

type Annotation = ts.TypeNode | undefined;

export function isDecorated(node: ts.Node): boolean {
  return (node as ts.ClassDeclaration).modifiers?.some(ts.isDecorator) ?? false;
}

function annotationOfParameter({ type, dotDotDotToken }: ts.ParameterDeclaration): Annotation {
  if (!dotDotDotToken) return type;
  return type && ts.isArrayTypeNode(type) ? type.elementType : undefined;
}

function annotationsOf(member: ts.ClassElement): Annotation[] {
  if (ts.isPropertyDeclaration(member)) return isDecorated(member) ? [member.type] : [];
  if (!ts.isFunctionLike(member) || !(member as ts.MethodDeclaration).body) return [];
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  const hasMetadata = isDecorated(owner) || member.parameters.some(isDecorated);
  return hasMetadata ? [...member.parameters.map(annotationOfParameter), member.type] : [];
}

function isNullishType(type: ts.TypeNode): boolean {
  const { kind } = ts.isLiteralTypeNode(type) ? type.literal : type;
  return kind === ts.SyntaxKind.NullKeyword || kind === ts.SyntaxKind.UndefinedKeyword;
}

/** A union is written as `Object`, unless the compiler does not tell it from its only other member. */
function nameIn(type: Annotation, checksNull: boolean): ts.EntityName | undefined {
  if (!type || ts.isTypeReferenceNode(type)) return type?.typeName;
  if (ts.isParenthesizedTypeNode(type)) return nameIn(type.type, checksNull);
  const members = ts.isUnionTypeNode(type) && !checksNull ? type.types.filter((one) => !isNullishType(one)) : [];
  return members.length === 1 ? nameIn(members[0], checksNull) : undefined;
}

/** The names in the metadata of a class and of its members. */
export function metadataOf(declaration: ts.ClassDeclaration, options: ts.CompilerOptions): ts.EntityName[] {
  if (!options.emitDecoratorMetadata) return [];
  const checksNull = options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.version) >= 6;
  return declaration.members.flatMap(annotationsOf).flatMap((type) => nameIn(type, checksNull) ?? []);
}

/** Whether a name in the metadata is the whole annotation. Compilers differ on unions and on rest parameters. */
export function isWholeAnnotation(name: ts.Node): boolean {
  const type = ts.findAncestor(name, ts.isTypeReferenceNode);
  return type !== undefined && !ts.isTypeNode(type.parent);
}

export function writesMetadata(variant: Variant, fileName: string, isWhole: boolean): Certainty {
  const written = variant.traitsOf(fileName).writesMetadata;
  return written === "always" && variant.compiler !== "tsc" && !isWhole ? "maybe" : written;
}
