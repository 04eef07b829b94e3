// Converts a value to the member that a cast only claimed it to be.
import type { LyingCast } from "../checks/members/casts.js";
import { partsAt } from "../checks/members/members.js";
import { builtInName } from "../program/callees.js";
import { ownSymbolOf } from "../program/references.js";
import { splitEntity, withoutWrappers } from "../program/syntax.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { replaceNodes } from "./replace-nodes.js";
import { accessFor } from "./text.js";

/** The enum's name as the cast spells it, if code can read the object under that name. */
function valueNameOf({ compiler }: FileContext, { typeName }: LyingCast): string | undefined {
  const head = splitEntity(typeName)?.head;
  const isTypeOnly = head && ownSymbolOf(compiler, head)?.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
  return isTypeOnly ? undefined : typeName.getText();
}

/** `Object.keys(Enum)` becomes `Object.values(Enum)`. */
export function listValuesInstead(fileContext: FileContext, lie: LyingCast): Edit | undefined {
  const call = withoutWrappers(lie.cast.expression);
  if (lie.kind !== "name" || lie.member.declared !== lie.declared || !ts.isCallExpression(call)) return undefined;
  const { expression: method } = call;
  const hasOnlyStrings = [...lie.declared.members.values()].every(({ value }) => typeof value === "string");
  const isKeys = ts.isPropertyAccessExpression(method) && builtInName(fileContext.compiler, method) === "Object.keys";
  return isKeys && hasOnlyStrings ? replaceNodes(fileContext, [[method.name, "values"]]) : undefined;
}

/** `name as Enum` becomes `Enum[name]`. */
export function lookUpName(fileContext: FileContext, lie: LyingCast): Edit | undefined {
  const { cast, declared } = lie;
  const name = valueNameOf(fileContext, lie);
  if (
    lie.kind !== "name" ||
    lie.isList ||
    declared.isConst ||
    name === undefined ||
    !declared.members.has(lie.member.name)
  )
    return undefined;
  const operand = withoutWrappers(cast.expression);
  if (ts.isElementAccessExpression(operand)) return undefined;
  const isAnyString = fileContext.compiler.checker.getTypeAtLocation(operand).flags & ts.TypeFlags.String;
  const key = isAnyString ? `${operand.getText()} as keyof typeof ${name}` : operand.getText();
  return replaceNodes(fileContext, [[cast, `${name}[${key}]`]]);
}

/** `text as unknown as Enum` becomes `Number(text) as Enum`. */
export function convertToNumber(fileContext: FileContext, lie: LyingCast): Edit | undefined {
  const { cast, isList } = lie;
  if (lie.kind !== "text" || lie.mayBeName) return undefined;
  const operand = withoutWrappers(cast.expression);
  // `Number` would turn a missing value into 0 or NaN.
  const { allowsNull, allowsUndefined } = partsAt(fileContext.compiler, operand);
  if (allowsNull || allowsUndefined) return undefined;
  const list = ts.isLeftHandSideExpression(operand) ? operand.getText() : `(${operand.getText()})`;
  return replaceNodes(fileContext, [
    [cast.expression, isList ? `${list}.map(Number)` : `Number(${operand.getText()})`],
  ]);
}

export function writeMeantMember(fileContext: FileContext, lie: LyingCast): Edit | undefined {
  const name = valueNameOf(fileContext, lie);
  if (
    lie.kind !== "literal" ||
    !lie.meant ||
    name === undefined ||
    !ts.isLiteralExpression(withoutWrappers(lie.cast.expression))
  )
    return undefined;
  return replaceNodes(fileContext, [[lie.cast, name + accessFor(fileContext.sourceCode, lie.meant.name)]]);
}
