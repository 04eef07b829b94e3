// A truthiness test that takes the member which is 0 or "" for a missing value.
import { writtenValueOf } from "../../declared/constants.js";
import type { DeclaredMember } from "../../declared/enums.js";
import { builtInName, declarationsOfExpression } from "../../program/callees.js";
import { hasStrictNulls } from "../../program/compiler.js";
import { hasOperator, isAccess, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { candidatesIn } from "./candidates.js";
import { falsyMemberOf } from "./enum-profile.js";
import { allowsForMember } from "./falsy-outcome.js";
import { itemPartsAt, memberReadAt, partsAt, type TypeParts } from "./members.js";
import { chainAround, isAndOr, isCondition } from "./truthiness.js";

export interface FalsyTest {
  /** What happens to the member: a condition fails, `||` replaces it, or a callback passes over it. */
  readonly kind: "callback" | "condition" | "fallback";
  /** The value that is tested, or the `Boolean` that is given as a callback. */
  readonly node: ts.Expression;
  readonly member: DeclaredMember;
  readonly type: TypeParts;
  /** If not, a test for a missing value would be another question, and no edit is known to be right. */
  readonly asksForPresence: boolean;
}

function falsyMemberIn({ members }: TypeParts): DeclaredMember | undefined {
  const falsy = members.find(({ value }) => value === 0 || value === "");
  if (!falsy) return undefined;
  // With none of the other members beside it, it is what an earlier `&&` has left, and that test is the mistake.
  const isLeftOver =
    falsy.declared.members.size > 1 && !members.some((other) => other !== falsy && other.declared === falsy.declared);
  return isLeftOver ? undefined : falsyMemberOf(falsy.declared);
}

function hasFallback(node: ts.Expression): boolean {
  let value: ts.Node = node;
  while (isAndOr(value.parent) && value.parent.right === value) value = withWrappers(value.parent);
  return hasOperator(value.parent, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.BarBarEqualsToken) && !isCondition(node);
}

/** Whether the only falsy thing that a value may be, besides the member, is missing. */
function asksForPresence({ compiler }: FileContext, node: ts.Expression, type: TypeParts): boolean {
  const written = writtenValueOf(compiler, node);
  // A number that was cast may be NaN. An object is not what is tested: a template reads the value of a ref.
  const isCast = partsAt(compiler, written).others.some(({ flags }) => !(flags & ts.TypeFlags.Object));
  if (type.others.length > 0 || isCast) return false;
  if (type.allowsNull || type.allowsUndefined || !hasStrictNulls(compiler)) return true;
  // The type of a lookup in a table does not say that it may find nothing.
  return isAccess(written) && !declarationsOfExpression(compiler, written).some(ts.getNameOfDeclaration);
}

export function falsyTestsIn(fileContext: FileContext): FalsyTest[] {
  const { compiler } = fileContext;
  const { tested, booleanCallbacks } = candidatesIn(fileContext);
  const ofValues = tested.flatMap((node): FalsyTest[] => {
    const type = partsAt(compiler, node);
    const member = falsyMemberIn(type);
    // A member that is tested by its name is a matter for `no-misleading-enum-condition`.
    if (!member || memberReadAt(fileContext, node) || allowsForMember(fileContext, node, member)) return [];
    return [
      {
        kind: hasFallback(node) ? "fallback" : "condition",
        node,
        member,
        type,
        asksForPresence: asksForPresence(fileContext, node, type),
      },
    ];
  });
  const ofItems = booleanCallbacks.flatMap(({ list, callback }): FalsyTest[] => {
    const type = itemPartsAt(compiler, list);
    const member = falsyMemberIn(type);
    const mayBeMissing = type.allowsNull || type.allowsUndefined || !hasStrictNulls(compiler);
    return member && builtInName(compiler, callback)
      ? [{ kind: "callback", node: callback, member, type, asksForPresence: type.others.length === 0 && mayBeMissing }]
      : [];
  });
  // `a && b` makes the same mistake twice.
  const repeatsEarlier = ({ node, member }: FalsyTest): boolean =>
    ofValues.some(
      (other) =>
        other.member === member &&
        other.node.pos < node.pos &&
        (chainAround(other.node)?.root ?? other) === chainAround(node)?.root,
    );
  return [...ofValues.filter((test) => !repeatsEarlier(test)), ...ofItems];
}
