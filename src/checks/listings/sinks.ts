import { LIST_METHODS } from "../../flow/list-methods.js";
import { movedTo, type Place } from "../../flow/places.js";
import { builtInName } from "../../program/callees.js";
import { accessedKey, equalityOf, findAll, hasOperator, isAccess, otherOperand } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { FUNCTIONS } from "./built-ins.js";
import { dependsOnEnum } from "./evaluate.js";
import { flowFrom, type Listing, type ListOutcome, scopeAt, startsToFollow } from "./listing.js";

export type Role = ReturnType<typeof FUNCTIONS.get>;

export function roleOf({ compiler }: Listing, call: ts.Node): Role {
  return ts.isCallOrNewExpression(call) ? FUNCTIONS.get(builtInName(compiler, call.expression)) : undefined;
}

/** Whether a call displays a list or its items. To log both sides of the entries is to print the whole table, which works. */
export function showsWrongly(listing: Listing, call: ts.Node): boolean {
  const role = roleOf(listing, call);
  const hasBothSides = (): boolean =>
    listing.kind === "entries" || findAll(call, ts.isElementAccessExpression).length > 0;
  return role === "shows" || (role === "logs" && !hasBothSides());
}

/** The other arguments of the call that a value is given to, or the other side of its comparison. */
export function peersOf(node: ts.Node): ts.Expression[] {
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.arguments.filter((other) => other !== node);
  return ts.isBinaryExpression(parent) && equalityOf(parent) !== undefined ? [otherOperand(parent, node)] : [];
}

/** Whether a value is given to a global for its effect, as it is to an assertion. */
export function isGivenToGlobal({ compiler }: Listing, node: ts.Node): boolean {
  const call = node.parent;
  if (!ts.isCallExpression(call) || call.expression === node || !ts.isExpressionStatement(call.parent)) return false;
  const name = builtInName(compiler, call.expression);
  return name !== undefined && !FUNCTIONS.has(name);
}

/** Whether a value is the key of a lookup or of a new entry. */
export function isKey(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === node;
  const method = ts.isCallExpression(parent) && parent.arguments[0] === node ? parent.expression : undefined;
  const name = method && isAccess(method) ? accessedKey(method) : undefined;
  return ts.isComputedPropertyName(parent) || name === "add" || name === "set" || LIST_METHODS.get(name) === "searches";
}

/** A list that is joined into a string is taken to be displayed, unless the string is split, searched or compared. */
export function outcomeOfText(listing: Listing, text: Place): ListOutcome {
  const isData = (use: Place): boolean => {
    const { parent } = use.node;
    const whole = ts.isTemplateSpan(parent) ? parent.parent : parent;
    if (whole !== parent || hasOperator(parent, ts.SyntaxKind.PlusToken))
      return outcomeOfText(listing, movedTo(use, whole)) === "safe";
    if (isAccess(parent) || isKey(use.node) || roleOf(listing, parent) === "parses") return true;
    if (roleOf(listing, parent) === "logs") return listing.kind === "entries";
    return (
      roleOf(listing, parent) !== "shows" &&
      peersOf(use.node).some((peer) => dependsOnEnum(scopeAt(listing, use), peer))
    );
  };
  if (!startsToFollow(listing, text.node)) return "safe";
  return flowFrom(listing, text).uses.some(isData) ? "safe" : "sink";
}
