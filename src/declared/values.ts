import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { type Compiler, hasModifier, isAmbient, oncePerProgram } from "../program/compiler.js";
import { isConstant, isNullish } from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";

const { Class, Enum, Function: FunctionFlag, Method, Property, ValueModule, Variable } = ts.SymbolFlags;

/** Typings declare this on a function only to give `util.promisify` its type. */
const PROMISIFY_HINT = "__promisify__";

/** What the types say exists at runtime: an enum, or any other value. */
export interface Declared {
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly declarations: readonly ts.Declaration[];
  /** Whether the compiler emits a value, for a declaration that is not ambient or is merged with one that is not. */
  readonly isEmitted: boolean;
  /** Whether its declaration promises that it is there. One that may be `undefined`, or set later, does not. */
  readonly isPromised: () => boolean;
}

/** A declared class, function, constant or namespace, or a static of such a class. */
export interface DeclaredValue extends Declared {
  readonly isEmitted: false;
}

/** Whether a namespace holds only types, and enums, which the compiler may inline and other rules judge. */
export function holdsOnlyTypesAndEnums(compiler: Compiler, { exports }: ts.Symbol, depth = 0): boolean {
  return [...(exports?.values() ?? [])].every((exported) => {
    const member = exported.flags & ts.SymbolFlags.Alias ? compiler.checker.getAliasedSymbol(exported) : exported;
    const { flags, declarations = [] } = member;
    if (flags & ValueModule && !(flags & (Class | FunctionFlag | Variable)))
      return depth < LIMITS.typeAliasDepth && holdsOnlyTypesAndEnums(compiler, member, depth + 1);
    const isUnresolved = declarations.length === 0;
    return isUnresolved || (flags & Enum) !== 0 || !(flags & (ts.SymbolFlags.Value | ts.SymbolFlags.ExportStar));
  });
}

/** `declare module "name"` inside a module adds to another's typings, for a plugin whose code adds the value. */
function augmentsAnotherModule(declaration: ts.Declaration): boolean {
  const block = ts.findAncestor(declaration, (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name));
  return block !== undefined && (ts.isExternalModule(block.getSourceFile()) || !ts.isSourceFile(block.parent));
}

function mayBeSetLater(declaration: ts.Declaration): boolean {
  if (ts.isVariableDeclaration(declaration)) return !isConstant(declaration);
  const isProperty = ts.isPropertyDeclaration(declaration) || ts.isPropertySignature(declaration);
  return isProperty && !hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
}

/** Without `strictNullChecks` the type forgets `undefined`, so the written type is looked at too. */
function mayBeNothing({ checker }: Compiler, symbol: ts.Symbol): boolean {
  const { Any, Never, Null, Undefined, UniqueESSymbol, Unknown, Void } = ts.TypeFlags;
  const written = (symbol.valueDeclaration as ts.VariableDeclaration | undefined)?.type;
  if (symbol.flags & ts.SymbolFlags.Optional) return true;
  if (!(symbol.flags & (Variable | Property))) return false;
  const isNothing = (part: ts.TypeNode): boolean =>
    ts.isLiteralTypeNode(part) ? isNullish(part.literal) : part.kind === ts.SyntaxKind.UndefinedKeyword;
  if (written && ts.isUnionTypeNode(written) && written.types.some(isNothing)) return true;
  const type = checker.getTypeOfSymbol(symbol);
  // A unique symbol is most often a brand, which lives in types alone.
  return tsutils
    .unionConstituents(type)
    .some(({ flags }) => flags & (Any | Never | Null | Undefined | UniqueESSymbol | Unknown | Void));
}

function isPromised(compiler: Compiler, symbol: ts.Symbol, declarations: readonly ts.Declaration[]): boolean {
  const isInherited =
    symbol.flags & (Method | Property) && (symbol.name in Function.prototype || symbol.name === "prototype");
  if (isInherited || symbol.name === PROMISIFY_HINT) return false;
  if (declarations.some(mayBeSetLater) || declarations.every(augmentsAnotherModule)) return false;
  if (declarations.some((declaration) => compiler.program.isSourceFileDefaultLibrary(declaration.getSourceFile())))
    return false;
  const isNamespace = (symbol.flags & ts.SymbolFlags.Value & ~ValueModule) === 0 && !declarations.some(ts.isSourceFile);
  return !(isNamespace && holdsOnlyTypesAndEnums(compiler, symbol)) && !mayBeNothing(compiler, symbol);
}

function describe(compiler: Compiler, symbol: ts.Symbol): DeclaredValue | undefined {
  const isType = (node: ts.Node): boolean => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  const declarations = symbol.declarations?.filter((declaration) => !isType(declaration)) ?? [];
  const [first] = declarations;
  const isValue = (symbol.flags & (Class | FunctionFlag | Method | Property | ValueModule | Variable)) !== 0;
  // `declare static` in a real class is a field that something sets later.
  if (
    !first ||
    !isValue ||
    symbol.flags & Enum ||
    !declarations.every((one) => isAmbient(ts.isClassElement(one) ? one.parent : one))
  )
    return undefined;
  let promise: boolean | undefined;
  return {
    symbol,
    name: ts.getNameOfDeclaration(first)?.getText() ?? symbol.name,
    declarations,
    isEmitted: false,
    isPromised: () => (promise ??= isPromised(compiler, symbol, declarations)),
  };
}

const valuesOf = oncePerProgram<Map<ts.Node, DeclaredValue | undefined>>(() => new Map());

/** The value that a symbol only declares, unless it is an enum. */
export function valueOfSymbol(compiler: Compiler, symbol: ts.Symbol): DeclaredValue | undefined {
  // By declaration, since an export table may hold the symbol from before a merge.
  const key = symbol.valueDeclaration;
  return key && memo(valuesOf(compiler), key, () => describe(compiler, symbol));
}

export function valueOfDeclaration(compiler: Compiler, declaration: ts.Declaration): DeclaredValue | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  const module = name ? undefined : compiler.checker.getSymbolAtLocation(declaration.getSourceFile());
  const symbol = name
    ? compiler.checker.getSymbolAtLocation(name)
    : module?.exports?.get(ts.InternalSymbolName.Default);
  return symbol && valueOfSymbol(compiler, symbol);
}
