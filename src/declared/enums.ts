import { memo, oncePer } from "../memo.js";
import { type Compiler, emitsCode, isAmbient, oncePerProgram } from "../program/compiler.js";
import { findAllMatching } from "../program/search.js";
import { findAll, keyText } from "../program/syntax.js";
import { ts } from "../typescript.js";
import type { Declared } from "./values.js";

export type EnumValue = number | string;

function nameOf({ name }: ts.EnumMember): string {
  const key = ts.isComputedPropertyName(name) ? name.expression : name;
  return ts.isIdentifier(key) || ts.isStringLiteralLike(key) ? key.text : key.getText();
}

export class DeclaredMember {
  readonly name: string;

  constructor(
    private readonly checker: ts.TypeChecker,
    readonly declared: DeclaredEnum,
    readonly node: ts.EnumMember,
  ) {
    this.name = nameOf(node);
  }

  /** None for a computed member. */
  get value(): EnumValue | undefined {
    const { initializer } = this.node;
    // Asked for one member, the checker computes all of them.
    return initializer && ts.isNumericLiteral(initializer)
      ? Number(initializer.text)
      : this.checker.getConstantValue(this.node);
  }
}

/** An enum with all of its merged declarations. */
export interface DeclaredEnum extends Declared {
  readonly isConst: boolean;
  readonly declarations: readonly ts.EnumDeclaration[];
  /** Those that are not ambient. */
  readonly regularDeclarations: readonly ts.EnumDeclaration[];
  readonly members: ReadonlyMap<string, DeclaredMember>;
}

function describe({ checker }: Compiler, symbol: ts.Symbol): DeclaredEnum {
  const declarations = symbol.declarations?.filter(ts.isEnumDeclaration) ?? [];
  let members: Map<string, DeclaredMember> | undefined;
  const declared: DeclaredEnum = {
    symbol,
    name: declarations[0]?.name.text ?? symbol.name,
    isConst: (symbol.flags & ts.SymbolFlags.ConstEnum) !== 0,
    declarations,
    regularDeclarations: declarations.filter((declaration) => !isAmbient(declaration)),
    isEmitted: symbol.declarations?.some(emitsCode) ?? false,
    isPromised: () => true,
    get members() {
      members ??= new Map(
        declarations
          .flatMap((declaration) => declaration.members.map((node) => new DeclaredMember(checker, declared, node)))
          .map((member) => [member.name, member]),
      );
      return members;
    },
  };
  return declared;
}

const enumsOf = oncePerProgram<Map<ts.Symbol, DeclaredEnum>>(() => new Map());

export function enumOfDeclaration(compiler: Compiler, { name }: ts.EnumDeclaration): DeclaredEnum | undefined {
  const symbol = compiler.checker.getSymbolAtLocation(name);
  return symbol && memo(enumsOf(compiler), symbol, () => describe(compiler, symbol));
}

export function memberOfDeclaration(compiler: Compiler, node: ts.EnumMember): DeclaredMember | undefined {
  return enumOfDeclaration(compiler, node.parent)?.members.get(nameOf(node));
}

export function enumOfSymbol(compiler: Compiler, symbol: ts.Symbol): DeclaredEnum | undefined {
  if (!(symbol.flags & ts.SymbolFlags.Enum)) return undefined;
  // Through a declaration, since an export table may hold the symbol from before a merge.
  const declaration = symbol.declarations?.find(ts.isEnumDeclaration);
  return enumsOf(compiler).get(symbol) ?? (declaration && enumOfDeclaration(compiler, declaration));
}

/** What a reverse lookup gives for each number: the last member that has it. None if a value is computed. */
export const reverseMappingOf = oncePer(({ members }: DeclaredEnum): ReadonlyMap<string, string> | undefined => {
  const names = new Map<string, string>();
  for (const { name, value } of members.values()) {
    if (value === undefined) return undefined;
    if (typeof value === "number") names.set(String(value), name);
  }
  return names;
});

/** The names of the values that an initializer is built on. */
export function namesIn(initializer: ts.Node): string[] {
  const isKey = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && ts.isElementAccessExpression(node.parent);
  return findAll(initializer, (node) => ts.isIdentifier(node) || isKey(node)).flatMap((node) => keyText(node) ?? []);
}

export const namesInInitializers = oncePer(
  ({ members }: DeclaredEnum): ReadonlySet<string> =>
    new Set([...members.values()].flatMap(({ node }) => (node.initializer ? namesIn(node.initializer) : []))),
);

/** Whether a name is a member, or something that a merged namespace adds. */
export function hasProperty({ members, symbol }: DeclaredEnum, name: string): boolean {
  return members.has(name) || symbol.exports?.has(ts.escapeLeadingUnderscores(name)) === true;
}

export function isEnum(declared: Declared): declared is DeclaredEnum {
  return (declared.symbol.flags & ts.SymbolFlags.Enum) !== 0;
}

export interface EnumInFile {
  readonly declared: DeclaredEnum;
  readonly declaration: ts.EnumDeclaration;
}

/** The enum declarations of a file, each with the enum that it belongs to. */
export function enumsIn(compiler: Compiler, file: ts.SourceFile): EnumInFile[] {
  return findAllMatching(file, /\benum\b/g, ts.isEnumDeclaration).flatMap((declaration) => {
    const declared = enumOfDeclaration(compiler, declaration);
    return declared ? [{ declared, declaration }] : [];
  });
}
