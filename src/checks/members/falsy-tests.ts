// A truthiness test that takes the member which is 0 or "" for a missing value.
import type { DeclaredMember } from "../../declared/enums.js";
import { builtInName } from "../../program/callees.js";
import { hasOperator } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { candidatesIn } from "./candidates.js";
import { falsyMemberOf } from "./enum-profile.js";
import { allowsForMember } from "./falsy-outcome.js";
import { itemPartsAt, memberReadAt, partsAt, type TypeParts } from "./members.js";
import { chainAround, isCondition } from "./truthiness.js";

export interface FalsyTest {
  /** What happens to the member: a condition fails, `||` replaces it, or a callback passes over it. */
  readonly kind: "callback" | "condition" | "fallback";
  /** The value that is tested, or the `Boolean` that is given as a callback. */
  readonly node: ts.Expression;
  readonly member: DeclaredMember;
  readonly type: TypeParts;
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
  if (hasOperator(value.parent, ts.SyntaxKind.BarBarToken) && value.parent.right === value) value = value.parent;
  return hasOperator(value.parent, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.BarBarEqualsToken) && !isCondition(node);
}

export function falsyTestsIn(fileContext: FileContext): FalsyTest[] {
  const { compiler } = fileContext;
  const { tested, booleanCallbacks } = candidatesIn(fileContext);
  const ofValues = tested.flatMap((node): FalsyTest[] => {
    const type = partsAt(compiler, node);
    const member = falsyMemberIn(type);
    // A member that is tested by its name is a matter for `no-misleading-enum-condition`.
    if (!member || memberReadAt(fileContext, node) || allowsForMember(fileContext, node, member)) return [];
    return [{ kind: hasFallback(node) ? "fallback" : "condition", node, member, type }];
  });
  const ofItems = booleanCallbacks.flatMap(({ list, callback }): FalsyTest[] => {
    const type = itemPartsAt(compiler, list);
    const member = falsyMemberIn(type);
    return member && builtInName(compiler, callback) ? [{ kind: "callback", node: callback, member, type }] : [];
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
