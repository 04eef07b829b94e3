import { type Place, movedTo } from "../../flow/places.js";
import { builtInName } from "../../program/callees.js";
import { equalityOf, hasOperator, isAccess, otherOperand } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { FUNCTIONS } from "./built-ins.js";
import { dependsOnEnum } from "./evaluate.js";
import { type Listing, type Outcome, flowFrom, scopeAt } from "./listing.js";

export function roleOf({ compiler }: Listing, call: ts.Node): ReturnType<typeof FUNCTIONS.get> {
  return ts.isCallOrNewExpression(call) ? FUNCTIONS.get(builtInName(compiler, call.expression)) : undefined;
}

/** The other arguments of the call that a value is given to, or the other side of its comparison. */
export function peersOf(node: ts.Node): ts.Expression[] {
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.arguments.filter((other) => other !== node);
  return ts.isBinaryExpression(parent) && equalityOf(parent) !== undefined ? [otherOperand(parent, node)] : [];
}

/** Whether a value is printed, or given to a global for its effect. `isPeer` tells an assertion that expects it. */
export function isOutput(listing: Listing, node: ts.Node, isPeer: (other: ts.Expression) => boolean): boolean {
  const call = node.parent;
  if (!ts.isCallExpression(call) || call.expression === node) return false;
  const role = roleOf(listing, call);
  if (role) return role === "shows";
  const isGlobal = builtInName(listing.compiler, call.expression) !== undefined;
  return isGlobal && ts.isExpressionStatement(call.parent) && !peersOf(node).some(isPeer);
}

/** A list that is turned into text is for reading, unless the text is taken apart, matched or held against another. */
export function outcomeOfText(listing: Listing, text: Place): Outcome {
  const isData = (use: Place): boolean => {
    const { parent } = use.node;
    const whole = ts.isTemplateSpan(parent) ? parent.parent : parent;
    if (whole !== parent || hasOperator(parent, ts.SyntaxKind.PlusToken))
      return outcomeOfText(listing, movedTo(use, whole)) === "safe";
    if (isAccess(parent) || roleOf(listing, parent) === "matches") return true;
    const isCompared = roleOf(listing, parent) !== "shows";
    return isCompared && peersOf(use.node).some((peer) => dependsOnEnum(scopeAt(listing, use), peer));
  };
  if (listing.followed.has(text.node)) return "sink";
  listing.followed.add(text.node);
  return flowFrom(listing, text).uses.some(isData) ? "safe" : "sink";
}
