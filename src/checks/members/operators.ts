// An operator that asks something else of a member than it seems to: `in`, `&`, `<` and `>`.
import { writtenValueOf } from "../../declared/constants.js";
import type { DeclaredMember } from "../../declared/enums.js";
import {
  equalityOf,
  hasOperator,
  isSameExpression,
  isTest,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { candidatesIn } from "./candidates.js";
import { memberReadAt, memberReadsIn, partsAt } from "./members.js";
import { chainAround, isCondition } from "./truthiness.js";

const Kind = ts.SyntaxKind;

export type MisleadingOperator = { readonly node: ts.BinaryExpression; readonly member: DeclaredMember } & (
  | { readonly kind: "inList" | "zeroBit" }
  /** `misplaced` is on the other side of `member` in the alphabet than in the enum. */
  | { readonly kind: "stringOrder"; readonly misplaced: DeclaredMember }
);

/** `x in [A, B]`, also where a constant holds the list. */
function inList(fileContext: FileContext, node: ts.BinaryExpression): MisleadingOperator | undefined {
  const { compiler } = fileContext;
  const list = writtenValueOf(compiler, node.right);
  const members = ts.isArrayLiteralExpression(list) ? list.elements.map((item) => partsAt(compiler, item).members) : [];
  const [member] = members.flat();
  if (!member || members.some(({ length }) => length !== 1)) return undefined;
  const isPosition = ({ value }: DeclaredMember): boolean => typeof value === "number" && value in members;
  // A list of the members 0, 1 and 2 has just those positions. A constant may be a table that is indexed by a member.
  const isInline = list === withoutWrappers(node.right);
  const sought = isInline ? members.flat() : partsAt(compiler, node.left).members;
  const mayWork = isInline ? sought.every(isPosition) : sought.length === 0 || sought.some(isPosition);
  return mayWork ? undefined : { kind: "inList", node, member };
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

/** `subject < Enum.Member`, in either order. */
interface Bound {
  readonly node: ts.BinaryExpression;
  readonly subject: ts.Expression;
  readonly member: DeclaredMember;
}

function boundAt(fileContext: FileContext, node: ts.Node): Bound | undefined {
  if (!isOrdering(node)) return undefined;
  const onRight = memberReadAt(fileContext, node.right);
  const member = onRight ?? memberReadAt(fileContext, node.left);
  return member && { node, member, subject: onRight ? node.left : node.right };
}

/** Whether a comparison holds where its subject is a member, by the alphabet or by the order of the enum. */
function holdsFor({ node, subject, member }: Bound, other: DeclaredMember, order: "alphabet" | "enum"): boolean {
  const members = [...member.declared.members.values()];
  const isEarlier =
    String(other.value) < String(member.value) !== (order === "enum" && isOutOfOrder(members, member, other));
  if (other.value === member.value) return hasOperator(node, Kind.LessThanEqualsToken, Kind.GreaterThanEqualsToken);
  return isEarlier === (hasOperator(node, Kind.LessThanToken, Kind.LessThanEqualsToken) === (subject === node.left));
}

function stringOrder(fileContext: FileContext, read: ts.Node, member: DeclaredMember): MisleadingOperator | undefined {
  const bound = typeof member.value === "string" ? boundAt(fileContext, read.parent) : undefined;
  if (!bound || bound.subject === read) return undefined;
  // The two bounds of a range are judged together, and reported once.
  const chain = chainAround(bound.node);
  const bounds = (chain?.operands ?? [bound.node])
    .flatMap((operand) => boundAt(fileContext, operand) ?? [])
    .filter((other) => other.member.declared === member.declared && isSameExpression(other.subject, bound.subject));
  if (bounds[0]?.node !== bound.node) return undefined;
  const outcomeFor = (other: DeclaredMember, order: "alphabet" | "enum"): boolean =>
    chain?.isOr
      ? bounds.some((one) => holdsFor(one, other, order))
      : bounds.every((one) => holdsFor(one, other, order));
  const misplaced = partsAt(fileContext.compiler, bound.subject).members.find(
    (other) => other.declared === member.declared && outcomeFor(other, "alphabet") !== outcomeFor(other, "enum"),
  );
  const blamed =
    misplaced && bounds.find((one) => holdsFor(one, misplaced, "alphabet") !== holdsFor(one, misplaced, "enum"));
  return blamed && { kind: "stringOrder", node: blamed.node, member: blamed.member, misplaced };
}

export function misleadingOperatorsIn(fileContext: FileContext): MisleadingOperator[] {
  const onMembers = [...memberReadsIn(fileContext)].flatMap(([node, member]) => {
    const read = withWrappers(node);
    return zeroBit(read, member) ?? stringOrder(fileContext, read, member) ?? [];
  });
  return [...candidatesIn(fileContext).inTests.flatMap((node) => inList(fileContext, node) ?? []), ...onMembers];
}
