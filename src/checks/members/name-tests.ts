// `text in Enum` finds the names of a string enum, where code goes on as if it had found a value.
import type { DeclaredEnum } from "../../declared/enums.js";
import { conditionsOf } from "../../flow/conditions.js";
import type { Compiler } from "../../program/compiler.js";
import {
  equalityOf,
  findAll,
  isAssignedTo,
  isSameExpression,
  otherOperand,
  predicateRestingOn,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { partsAt, partsOfType, type TypeParts } from "./members.js";

/** The types that the code around an expression takes it to have. */
function expectationsOf(compiler: Compiler, node: ts.Expression): TypeParts[] {
  const value = withWrappers(node) as ts.Expression;
  const { parent } = value;
  if (ts.isElementAccessExpression(parent)) return [];
  const peers = ts.isConditionalExpression(parent) ? [parent.whenTrue, parent.whenFalse] : [value];
  if (ts.isBinaryExpression(parent) && equalityOf(parent) !== undefined) peers.push(otherOperand(parent, value));
  const contextual = partsOfType(compiler, compiler.checker.getContextualType(value));
  return [contextual, ...peers.map((peer) => partsAt(compiler, peer))];
}

/** Whether the left operand of an `in` is a member by its type, by a predicate, or by its use where the test holds. */
export function isTakenForMember(compiler: Compiler, test: ts.BinaryExpression, declared: DeclaredEnum): boolean {
  const isEnum = ({ members, others }: TypeParts): boolean =>
    members.length > 0 && others.length === 0 && members.every((member) => member.declared === declared);
  const operand = withoutWrappers(test.left);
  const claimed = predicateRestingOn(test, operand);
  if (isEnum(partsAt(compiler, operand)) || (claimed && isEnum(partsAt(compiler, claimed)))) return true;
  const scope = ts.findAncestor(test, ts.isFunctionLike) ?? test.getSourceFile();
  const isLaterRead = (node: ts.Node): boolean =>
    node.kind === operand.kind && node.pos >= test.end && isSameExpression(node as ts.Expression, operand);
  const reads = findAll<ts.Expression>(scope, isLaterRead);
  return (
    !reads.some(isAssignedTo) &&
    reads.some(
      (read) =>
        conditionsOf(compiler, read, scope).some(([condition, outcome]) => condition === test && outcome) &&
        expectationsOf(compiler, read).some(isEnum),
    )
  );
}
