// What the operand of a cast really holds, as far as its type and the code that made it say.
import { writtenValueOf } from "../../declared/constants.js";
import { type DeclaredEnum, type DeclaredMember, type EnumValue, enumOfSymbol } from "../../declared/enums.js";
import { holderNamedBy } from "../../declared/symbols.js";
import { conditionsOf } from "../../flow/conditions.js";
import { GIVES_ITEM, KEEPS_ITEMS, LIST_METHODS, LISTERS, VISITS_ITEMS } from "../../flow/list-methods.js";
import { builtInName, declarationsOfExpression, isInlineFunction } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { referencesTo } from "../../program/references.js";
import { findAll, isAssignedTo, withoutWrappers, withWrappers } from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import { itemPartsAt, partsAt, type TypeParts } from "./members.js";

export type CastSource =
  /** With `isEach`, every name gets to the cast. Without it, one or some of them do. */
  | { readonly kind: "names"; readonly declared: DeclaredEnum; readonly isEach: boolean; readonly object?: ts.Node }
  | { readonly kind: "literals"; readonly values: readonly EnumValue[] }
  | { readonly kind: "members"; readonly members: readonly DeclaredMember[] }
  | { readonly kind: "text" };

/** The keys of an object, as a list or a loop gives them. */
interface Keys {
  readonly object: ts.Expression;
  readonly isFiltered: boolean;
}

function enumNamedBy(compiler: Compiler, expression: ts.Expression): DeclaredEnum | undefined {
  const holder = holderNamedBy(compiler, expression);
  return holder && enumOfSymbol(compiler, holder);
}

/** The object whose keys, or entries, a list holds. */
function listedBy(compiler: Compiler, list: ts.Expression, kind: "entries" | "keys"): Keys | undefined {
  let isFiltered = false;
  let call = writtenValueOf(compiler, list);
  const seen = new Set<ts.Node>();
  while (ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) && !seen.has(call)) {
    seen.add(call);
    const [object] = call.arguments;
    if (object && LISTERS.get(builtInName(compiler, call.expression)) === kind) return { object, isFiltered };
    const action = LIST_METHODS.get(call.expression.name.text);
    if (!KEEPS_ITEMS.has(action) || call.expression.name.text === "concat") return undefined;
    isFiltered ||= action === "filters" || action === "slices";
    call = writtenValueOf(compiler, call.expression.expression);
  }
  return undefined;
}

/** The list that a loop's variable, or a callback's parameter, takes its values from. */
function listBehind(variable: ts.Node): ts.Expression | undefined {
  const { parent } = variable;
  if (ts.isVariableDeclaration(variable))
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  const call = isInlineFunction(parent) ? withWrappers(parent).parent : undefined;
  if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const action = LIST_METHODS.get(call.expression.name.text);
  const position = action === "reduces" ? 1 : VISITS_ITEMS.has(action) ? 0 : -1;
  return (parent as ts.ArrowFunction).parameters[position] === variable ? call.expression.expression : undefined;
}

/** The object whose keys a variable takes in turn. */
function keysBehind(compiler: Compiler, name: ts.Identifier): (Keys & { readonly variable: ts.Node }) | undefined {
  const [variable] = declarationsOfExpression(compiler, name);
  if (!variable || ts.isSourceFile(variable)) return undefined;
  const { parent } = variable;
  const isFirstOfEntry = ts.isArrayBindingPattern(parent) && parent.elements[0] === variable;
  const list = listBehind(isFirstOfEntry ? parent.parent : variable);
  const loop = ts.isVariableDeclaration(variable) && ts.isForInStatement(parent.parent) ? parent.parent : undefined;
  const keys = loop
    ? { object: loop.expression, isFiltered: false }
    : list && listedBy(compiler, list, isFirstOfEntry ? "entries" : "keys");
  return keys && !referencesTo(compiler, variable).uses.some(isAssignedTo) ? { ...keys, variable } : undefined;
}

function sourceOfKeys(compiler: Compiler, { object, isFiltered }: Keys): CastSource {
  const declared = enumNamedBy(compiler, object);
  return declared
    ? { kind: "names", declared, isEach: !isFiltered, object: withoutWrappers(object) }
    : { kind: "text" };
}

function sourceOfType(compiler: Compiler, expression: ts.Expression, type: TypeParts): CastSource | undefined {
  const { members, others } = type;
  if (members.length > 0) return others.length === 0 ? { kind: "members", members } : undefined;
  if (others.length === 0) return undefined;
  const values = others.flatMap((part) => (part.isStringLiteral() || part.isNumberLiteral() ? [part.value] : []));
  if (values.length === others.length) return { kind: "literals", values };
  // To the compiler, a lookup in a numeric enum with an `any` key gives a string. For a name, it gives the number.
  const isLookupInEnum = (node: ts.Node): boolean =>
    ts.isElementAccessExpression(node) && enumNamedBy(compiler, node.expression) !== undefined;
  const isText = others.every((part) => tsutils.isTypeFlagSet(part, ts.TypeFlags.StringLike));
  return isText && findAll(writtenValueOf(compiler, expression), isLookupInEnum).length === 0
    ? { kind: "text" }
    : undefined;
}

/** The enum in which an expression looks up the name for a number. */
function reverseLookupIn(compiler: Compiler, node: ts.Expression): DeclaredEnum | undefined {
  if (!ts.isElementAccessExpression(node)) return undefined;
  const declared = enumNamedBy(compiler, node.expression);
  const { members, others } = partsAt(compiler, withoutWrappers(node.argumentExpression));
  const isNumber =
    members.every(({ value }) => typeof value === "number") &&
    others.every((part) => tsutils.isTypeFlagSet(part, ts.TypeFlags.NumberLike));
  return isNumber && members.length + others.length > 0 ? declared : undefined;
}

/** `list` in `list[0]` and `list.find(…)`. */
function listPickedFrom(node: ts.Expression): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  const method = ts.isCallExpression(node) ? node.expression : undefined;
  return method && ts.isPropertyAccessExpression(method) && GIVES_ITEM.has(LIST_METHODS.get(method.name.text))
    ? method.expression
    : undefined;
}

/** Whether a variable takes the keys of an enum in turn, whatever a cast says that they are. */
export function holdsNamesOf(compiler: Compiler, expression: ts.Expression, declared: DeclaredEnum): boolean {
  const written = writtenValueOf(compiler, expression);
  const keys = ts.isIdentifier(written) ? keysBehind(compiler, written) : undefined;
  return keys !== undefined && enumNamedBy(compiler, keys.object) === declared;
}

export function sourceOfValue(compiler: Compiler, expression: ts.Expression): CastSource | undefined {
  const source = sourceOfType(compiler, expression, partsAt(compiler, expression));
  if (source && source.kind !== "text") return source;
  const written = writtenValueOf(compiler, expression);
  const lookedUpIn = reverseLookupIn(compiler, written);
  if (lookedUpIn) return { kind: "names", declared: lookedUpIn, isEach: false };
  const list = source && listPickedFrom(written);
  const picked = list && listedBy(compiler, list, "keys");
  if (picked) return sourceOfKeys(compiler, { ...picked, isFiltered: true });
  const keys = source && ts.isIdentifier(written) ? keysBehind(compiler, written) : undefined;
  if (!keys) return source;
  const isConditional = conditionsOf(compiler, expression).some(([test]) => test.pos > keys.variable.pos);
  return sourceOfKeys(compiler, { ...keys, isFiltered: keys.isFiltered || isConditional });
}

export function sourceOfItems(compiler: Compiler, list: ts.Expression): CastSource | undefined {
  const source = sourceOfType(compiler, list, itemPartsAt(compiler, list));
  const keys = source?.kind === "text" ? listedBy(compiler, list, "keys") : undefined;
  return keys ? sourceOfKeys(compiler, keys) : source;
}
