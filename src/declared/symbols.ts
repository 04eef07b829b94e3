import { LIMITS } from "../limits.js";
import { type Compiler, isAmbient } from "../program/compiler.js";
import { symbolOfName } from "../program/references.js";
import { findAll, isConstant, splitEntity } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { type DeclaredEnum, enumOfSymbol } from "./enums.js";

const {
  Accessor,
  Alias,
  Class,
  Enum,
  Function: FunctionFlag,
  Interface,
  Method,
  Property,
  ValueModule,
  Variable,
} = ts.SymbolFlags;
const TYPED = Variable | Property | Accessor;

/** What a `const` is initialized with. */
export function constantInitializer({ valueDeclaration }: ts.Symbol): ts.Expression | undefined {
  const isVariable = valueDeclaration && ts.isVariableDeclaration(valueDeclaration);
  return isVariable && isConstant(valueDeclaration) ? valueDeclaration.initializer : undefined;
}

function isDeclaredOnly({ valueDeclaration }: ts.Symbol): boolean {
  return valueDeclaration !== undefined && isAmbient(valueDeclaration);
}

function typeWrittenFor({ flags, valueDeclaration }: ts.Symbol): ts.TypeNode | undefined {
  return flags & TYPED ? (valueDeclaration as ts.VariableDeclaration | undefined)?.type : undefined;
}

/** The enum or namespace that `Some.Name` stands for. */
export function holderNamedBy(
  compiler: Compiler,
  node: ts.EntityName | ts.Expression,
  depth = 0,
): ts.Symbol | undefined {
  const entity = splitEntity(node);
  const head = entity && compiler.checker.getSymbolAtLocation(entity.head);
  if (!head) return undefined;
  let named: ts.Symbol | undefined = targetOf(compiler, head, depth);
  for (const name of entity.names) {
    // The members of an interface, as of `process`, are no enums or namespaces.
    named =
      named && mayBeEnumObject(compiler, typeWrittenFor(named))
        ? memberSymbol(compiler, named, name, depth)
        : undefined;
  }
  return named && named.flags & (Enum | ValueModule) ? named : undefined;
}

/** Looks through imports, exports and `const Alias = Some.Name`. */
export function targetOf(compiler: Compiler, symbol: ts.Symbol, depth = 0): ts.Symbol {
  const target = symbol.flags & Alias ? compiler.checker.getAliasedSymbol(symbol) : symbol;
  const initializer =
    target.flags & Variable && depth < LIMITS.typeAliasDepth ? constantInitializer(target) : undefined;
  return (initializer && holderNamedBy(compiler, initializer, depth + 1)) ?? target;
}

/** Whether an enum or another declared value may be found in or under a symbol, without asking for the type of any code. */
export function mayLeadToDeclared(symbol: ts.Symbol): boolean {
  if (symbol.flags & (Enum | ValueModule)) return true;
  return (symbol.flags & (TYPED | Class | FunctionFlag | Method)) !== 0 && isDeclaredOnly(symbol);
}

/** The namespace that an ES module gets of CommonJS holds copies of its constants, which have no declaration of their own. */
function originalOf({ checker }: Compiler, property: ts.Symbol): ts.Symbol {
  if (property.valueDeclaration || property.flags & ts.SymbolFlags.Optional) return property;
  const name = ts.getNameOfDeclaration(property.declarations?.[0]);
  const original = name && checker.getSymbolAtLocation(name);
  return original && checker.getTypeOfSymbol(original) === checker.getTypeOfSymbol(property) ? original : property;
}

/** The class, interface or alias that a type refers to. */
function namedBy(compiler: Compiler, type: ts.TypeNode): ts.Symbol | undefined {
  const name = ts.isTypeReferenceNode(type)
    ? type.typeName
    : ts.isImportTypeNode(type) && !type.isTypeOf && type.qualifier;
  return name ? symbolOfName(compiler, ts.isQualifiedName(name) ? name.right : name) : undefined;
}

/**
 * Whether a symbol's annotation is a mapped type that copies no other type's members, as `Record<Key, string>` is.
 * Its members have no declarations, and working out the keys of a large one takes longer than a whole file.
 */
function hasOnlyMappedMembers(compiler: Compiler, symbol: ts.Symbol): boolean {
  const type = typeWrittenFor(symbol);
  const alias = type && namedBy(compiler, type)?.declarations?.find(ts.isTypeAliasDeclaration);
  const body = alias?.type ?? type;
  return body !== undefined && ts.isMappedTypeNode(body) && findAll(body, ts.isIndexedAccessTypeNode).length === 0;
}

export function memberSymbol(compiler: Compiler, owner: ts.Symbol, name: string, depth = 0): ts.Symbol | undefined {
  if (!mayLeadToDeclared(owner)) return undefined;
  const { checker } = compiler;
  // A module's own table is at hand, while its type must first check every export.
  const exported = owner.exports?.get(ts.escapeLeadingUnderscores(name));
  const isValue = exported !== undefined && (exported.flags & (ts.SymbolFlags.Value | Alias)) !== 0;
  if (isValue) return targetOf(compiler, exported, depth);
  if (hasOnlyMappedMembers(compiler, owner)) return undefined;
  const property = checker.getPropertyOfType(checker.getTypeOfSymbol(owner), name);
  return property && targetOf(compiler, originalOf(compiler, property), depth);
}

/** What an import of a module gives, with `export =` followed. */
export function moduleValue(compiler: Compiler, module: ts.Symbol): ts.Symbol {
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  return assigned ? targetOf(compiler, assigned) : module;
}

/** Types that are written out, and so are not the `typeof` anything. */
const STRUCTURAL_TYPES = [
  ts.isArrayTypeNode,
  ts.isConstructorTypeNode,
  ts.isFunctionTypeNode,
  ts.isIntersectionTypeNode,
  ts.isMappedTypeNode,
  ts.isTypeLiteralNode,
];

/** Read off the annotation, as making the type of one component of a UI kit can take longer than a whole file. */
function mayBeEnumObject(compiler: Compiler, type: ts.TypeNode | undefined, depth = 0): boolean {
  if (!type || depth > LIMITS.typeAliasDepth) return true;
  if (STRUCTURAL_TYPES.some((isStructural) => isStructural(type))) return false;
  // A generic type makes a type of its own.
  if ((ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type)) && type.typeArguments) return false;
  const named = namedBy(compiler, type);
  if (named && named.flags & (Class | Interface)) return false;
  return mayBeEnumObject(compiler, named?.declarations?.find(ts.isTypeAliasDeclaration)?.type, depth + 1);
}

/** The enum that a symbol is, or that a declared variable or property is said to hold. */
export function enumIn(compiler: Compiler, symbol: ts.Symbol): DeclaredEnum | undefined {
  if (symbol.flags & Enum) return enumOfSymbol(compiler, symbol);
  if (!(symbol.flags & TYPED) || !isDeclaredOnly(symbol)) return undefined;
  if (!mayBeEnumObject(compiler, typeWrittenFor(symbol))) return undefined;
  const type = compiler.checker.getTypeOfSymbol(symbol);
  // The object's type, not that of its members.
  const owner = type.flags & ts.TypeFlags.Object ? type.getSymbol() : undefined;
  return owner && enumOfSymbol(compiler, owner);
}
