// A member that stands alone in a condition, where a comparison was meant.
import type { DeclaredMember } from "../../declared/enums.js";
import { Flow } from "../../flow/follow.js";
import { placeOf } from "../../flow/places.js";
import type { Compiler } from "../../program/compiler.js";
import { equalityOf, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { expectsMember, memberReadAt, memberReadsIn } from "./members.js";
import { type Chain, chainAround, isCondition } from "./truthiness.js";

/** `subject === Enum.Member`, in either order. */
export interface MemberComparison {
  readonly node: ts.BinaryExpression;
  readonly subject: ts.Expression;
  readonly member: DeclaredMember;
}

export type LoneMember = { readonly node: ts.Expression; readonly member: DeclaredMember } & (
  | { readonly kind: "uncompared"; readonly chain: Chain; readonly comparison: MemberComparison }
  | { readonly kind: "alternatives"; readonly chain: Chain }
  | { readonly kind: "constant" }
);

export function comparisonWithMember(fileContext: FileContext, node: ts.Node): MemberComparison | undefined {
  if (!ts.isBinaryExpression(node) || equalityOf(node) === undefined) return undefined;
  const onRight = memberReadAt(fileContext, node.right);
  const member = onRight ?? memberReadAt(fileContext, node.left);
  return member && { node, subject: onRight ? node.left : node.right, member };
}

/** Whether the result of an expression may be wanted as a member, and not only as true or false. */
function mayBeWantedAsMember(compiler: Compiler, expression: ts.Expression): boolean {
  const flow = new Flow(compiler, ({ node }) => expectsMember(compiler, node)).fromExpression(placeOf(expression));
  // What a function gives may be passed on as its yes or no. The expression itself, as an argument, is a value.
  const isAnswer = (node: ts.Node): boolean =>
    isCondition(node) || (ts.isCallExpression(node) && ts.isCallExpression(node.parent));
  return flow.isLost || flow.stops.length > 0 || !flow.uses.every(({ node }) => isAnswer(node));
}

/** The comparison that a member was meant to repeat: `x === A` in `x === A || B`. */
function comparisonBefore(
  fileContext: FileContext,
  chain: Chain,
  node: ts.Expression,
  member: DeclaredMember,
): MemberComparison | undefined {
  const previous = chain.operands[chain.operands.indexOf(node) - 1];
  const comparison = previous && comparisonWithMember(fileContext, previous);
  if (comparison?.member.declared !== member.declared) return undefined;
  if (chain.isOr || isCondition(node) || node !== chain.operands.at(-1)) return comparison;
  // `state === Idle && Running` picks a value. So may `mode !== Dark && Dark`.
  const readsAsNeither = equalityOf(comparison.node) === false && comparison.member !== member;
  return readsAsNeither && !mayBeWantedAsMember(fileContext.compiler, chain.root) ? comparison : undefined;
}

/** Whether the member may be missing at runtime, so that a test of it asks which version is installed. */
function mayBeGuard(node: ts.Expression, { declared }: DeclaredMember): boolean {
  return ts.isOptionalChain(node) || (!declared.isConst && declared.regularDeclarations.length === 0);
}

/** `const enum Debug { Trace = 0 }` lets the compiler turn code on and off. */
function isCompileTimeSwitch({ declared, node, value }: DeclaredMember): boolean {
  return declared.isConst && node.initializer !== undefined && (value === 0 || value === 1);
}

function loneMemberAt(fileContext: FileContext, node: ts.Expression, member: DeclaredMember): LoneMember | undefined {
  const chain = chainAround(node);
  if (!chain && !isCondition(node)) return undefined;
  const comparison = chain && comparisonBefore(fileContext, chain, node, member);
  if (chain && comparison) return { kind: "uncompared", node, member, chain, comparison };
  if (member.value === undefined || mayBeGuard(node, member)) return undefined;
  const isLast = !chain || node === chain.operands.at(-1);
  if (chain?.isOr && !isLast && !isCondition(node)) {
    const later = chain.operands.slice(chain.operands.indexOf(node));
    const isRepeated = later.every((operand) => memberReadAt(fileContext, operand) === member);
    return isRepeated ? undefined : { kind: "alternatives", node, member, chain };
  }
  const isTested = !isLast || isCondition(node);
  return isTested && !isCompileTimeSwitch(member) ? { kind: "constant", node, member } : undefined;
}

export function loneMembersIn(fileContext: FileContext): LoneMember[] {
  // A chain such as `x === A || B || C` is one mistake.
  const firstOfChain = new Map<ts.Node, LoneMember>();
  for (const [node, member] of memberReadsIn(fileContext)) {
    const lone = loneMemberAt(fileContext, node as ts.Expression, member);
    if (!lone) continue;
    const chain = chainAround(node)?.root ?? withWrappers(node);
    if (node.pos < (firstOfChain.get(chain)?.node.pos ?? Infinity)) firstOfChain.set(chain, lone);
  }
  return [...firstOfChain.values()];
}
