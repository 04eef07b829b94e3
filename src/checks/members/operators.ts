// An operator that asks something else of a member than it seems to: `in`, `&`, `<` and `>`.
import type { DeclaredMember } from "../../declared/enums.js";
import { equalityOf, hasOperator, isTest, otherOperand, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { memberReadAt, memberReadsIn, partsAt } from "./members.js";
import { isCondition } from "./truthiness.js";

const Kind = ts.SyntaxKind;

export type MisleadingOperator = { readonly node: ts.BinaryExpression; readonly member: DeclaredMember } & (
  | { readonly kind: "inList" | "zeroBit" }
  /** `misplaced` is on the other side of `member` in the alphabet than in the enum. */
  | { readonly kind: "stringOrder"; readonly misplaced: DeclaredMember }
);

/** `x in [A, B]`, for the first member in the list. */
function inList(fileContext: FileContext, read: ts.Node, member: DeclaredMember): MisleadingOperator | undefined {
  const list = read.parent;
  if (!ts.isArrayLiteralExpression(list)) return undefined;
  const node = withWrappers(list).parent;
  if (!hasOperator(node, Kind.InKeyword) || list.elements.find((item) => memberReadAt(fileContext, item)) !== read)
    return undefined;
  // A list of the members 0, 1 and 2 has just those positions.
  const values = list.elements.map((item) => memberReadAt(fileContext, item)?.value);
  return values.every((_, position) => values.includes(position)) ? undefined : { kind: "inList", node, member };
}

function zeroBit(read: ts.Node, member: DeclaredMember): MisleadingOperator | undefined {
  const node = read.parent;
  if (!hasOperator(node, Kind.AmpersandToken) || member.value !== 0) return undefined;
  const result = withWrappers(node);
  const isCompared = equalityOf(result.parent) !== undefined || isOrdering(result.parent);
  return isCompared || isTest(result) || isCondition(result) ? { kind: "zeroBit", node, member } : undefined;
}

function isOrdering(node: ts.Node): node is ts.BinaryExpression {
  return hasOperator(
    node,
    Kind.LessThanToken,
    Kind.LessThanEqualsToken,
    Kind.GreaterThanToken,
    Kind.GreaterThanEqualsToken,
  );
}

/** Whether the alphabet puts two members in another order than their author did. */
function isOutOfOrder(members: readonly DeclaredMember[], one: DeclaredMember, other: DeclaredMember): boolean {
  const [left, right] = [one.value, other.value];
  if (typeof left !== "string" || typeof right !== "string" || left === right) return false;
  if (left < right === members.indexOf(one) < members.indexOf(other)) return false;
  // Dates and versions have an order of their own, and may be listed with the newest first.
  const areNumbered = /\d/.test(left) && /\d/.test(right);
  return !areNumbered || left < right !== left.localeCompare(right, "en", { numeric: true }) < 0;
}

function stringOrder(fileContext: FileContext, read: ts.Node, member: DeclaredMember): MisleadingOperator | undefined {
  const node = read.parent;
  if (!isOrdering(node) || typeof member.value !== "string") return undefined;
  // Of two members that are compared with each other, the right one is reported.
  if (node.left === read && memberReadAt(fileContext, node.right)) return undefined;
  const members = [...member.declared.members.values()];
  const misplaced = partsAt(fileContext.compiler, otherOperand(node, read)).members.find(
    (other) => other.declared === member.declared && isOutOfOrder(members, member, other),
  );
  return misplaced && { kind: "stringOrder", node, member, misplaced };
}

export function misleadingOperatorsIn(fileContext: FileContext): MisleadingOperator[] {
  return [...memberReadsIn(fileContext)].flatMap(([node, member]) => {
    const read = withWrappers(node);
    return inList(fileContext, read, member) ?? zeroBit(read, member) ?? stringOrder(fileContext, read, member) ?? [];
  });
}
