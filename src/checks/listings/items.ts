import { Flow } from "../../flow/follow.js";
import { LIST_METHODS } from "../../flow/list-methods.js";
import { movedTo, type Place } from "../../flow/places.js";
import { calleeOf } from "../../program/callees.js";
import { hasOperator, isAccess, isAssignedTo, isTest } from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import { claimOf } from "./claims.js";
import { type Item, pairsIn } from "./entries.js";
import { bindPattern, evaluateInListing, jumpsIn, type ListingScope, runs, UNKNOWN } from "./evaluate.js";
import { type Listing, scopeAt } from "./listing.js";
import { isGivenToGlobal, isKey, showsWrongly } from "./sinks.js";

const Kind = ts.SyntaxKind;

/** A loop or a callback, which runs once for each item. */
export interface Iteration {
  /** The loop's statement, or the callback. */
  readonly body: Place;
  /** What gets the item, and what gets its position. */
  readonly variables: readonly ts.Node[];
  readonly items: readonly Item[];
  /** Where a loop's head steps its counter. */
  readonly step?: ts.Node;
}

/** What an iteration does with the members whose two entries it treats alike. */
export interface Effects {
  readonly items: readonly Item[];
  readonly hasSink: boolean;
  readonly isRendered: boolean;
  /** The lists and the tables that it fills, or copies with one more entry. */
  readonly filled: readonly { readonly target: ts.Expression; readonly isTable: boolean; readonly isCopy?: boolean }[];
  /** Whether the items are passed to code that is not followed. */
  readonly escapes: boolean;
  /** Whether a name among them is cast to the enum. */
  readonly isMiscast: boolean;
  /** Whether a callback gives text that is joined from them. */
  readonly givesText: boolean;
}

function isGuard(node: ts.Node): boolean {
  const { parent } = node;
  const isOptional = ts.isOptionalChain(parent) && parent.expression === node && !ts.isNonNullChain(parent);
  return isTest(node) || ts.isSwitchStatement(parent) || ts.isCaseClause(parent) || isOptional;
}

/** Follows a value and all that is made from it. Gives every place that one of them is used in. */
function usesOfDerived(flow: Flow): Place[] {
  const uses: Place[] = [];
  while (flow.uses.length + flow.escapes.length > 0) {
    for (const use of [...flow.uses.splice(0), ...flow.escapes.splice(0)]) {
      const { node } = use;
      const whole = { ...use, layers: [] };
      const isPart = ts.isTemplateSpan(node.parent) || ts.isSpreadAssignment(node.parent);
      const parent = isPart ? node.parent.parent : node.parent;
      uses.push(use);
      if (tsutils.isBindingPattern(node))
        for (const element of node.elements) flow.fromDeclaration(movedTo(whole, element));
      // What a callback gives or a spread holds may be nothing, so it says nothing of the item.
      else if (
        ts.isExpression(parent) &&
        !ts.isSpreadElement(parent) &&
        use.layers[0] !== "result" &&
        !isTest(node) &&
        !isAssignedTo(node)
      )
        flow.fromExpression(movedTo(whole, parent));
    }
  }
  return uses;
}

/** Whether any branch depends on a value. */
export function isTested({ compiler }: Listing, place: Place): boolean {
  return usesOfDerived(new Flow(compiler).fromExpression(place)).some(({ node }) => isGuard(node));
}

function isText(scope: ListingScope, node: ts.Expression): boolean {
  return ts.isTemplateExpression(node) || typeof evaluateInListing(scope, node) === "string";
}

/** Whether a value is shown, or is missing where code goes on to use it. */
function isSink(listing: Listing, scope: ListingScope, node: ts.Expression): boolean {
  const { parent } = node;
  // Markup shows a value as a statement of its own.
  if (ts.isExpressionStatement(parent) || hasOperator(parent, Kind.PlusEqualsToken)) return isText(scope, node);
  if ((isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === node)
    return !ts.isOptionalChain(parent) && evaluateInListing(scope, node) === undefined;
  return ts.isVoidExpression(parent) || showsWrongly(listing, parent);
}

function filledBy(node: ts.Node): Effects["filled"] {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent) && isKey(node) && isAssignedTo(parent))
    return [{ target: parent.expression, isTable: true }];
  if (ts.isComputedPropertyName(parent) && ts.isObjectLiteralExpression(parent.parent.parent))
    return parent.parent.parent.properties
      .filter(ts.isSpreadAssignment)
      .map(({ expression }) => ({ target: expression, isTable: true, isCopy: true }));
  const method = ts.isCallExpression(parent) && parent.arguments[0] === node ? parent.expression : undefined;
  const adds = method && ts.isPropertyAccessExpression(method) && LIST_METHODS.get(method.name.text) === "adds";
  return adds ? [{ target: method.expression, isTable: false }] : [];
}

/** Runs each item through the guards of an iteration, and sees what is done with the members that pass twice. */
export function effectsOf(listing: Listing, { body, variables, items, step }: Iteration): Effects {
  const values = items.map(({ value }) => value);
  const positions = new Map(items.map((item, position) => [item, position]));
  const scopeOf = (item: Item, place: Place): ListingScope =>
    bindPattern({ ...scopeAt(listing, place), entry: item.entry }, variables, [
      item.value,
      positions.get(item),
      values,
    ]);
  // A value that leaves the iteration is one item, and no longer each of them.
  const codeAround = ({ node, frames }: Place): ts.Node | undefined =>
    ts.findAncestor(node, (outer) => outer === (frames.slice(body.frames.length).at(-1)?.code ?? body.node));
  const follow = (admits: (place: Place, code: ts.Node) => boolean): [Place[], Flow] => {
    const flow = new Flow(listing.compiler, (place) => {
      const code = codeAround(place);
      return ts.isExpression(place.node) && !(code && admits(place, code));
    });
    for (const variable of variables) flow.fromDeclaration(movedTo(body, variable), step);
    return [usesOfDerived(flow), flow];
  };

  const guards = follow(() => true)[0].filter(({ node }) => isGuard(node));
  const treatsAlike = (guard: Place, pair: readonly Item[]): boolean => {
    const [one, other] = pair.map((item) => evaluateInListing(scopeOf(item, guard), guard.node as ts.Expression));
    if (guard.isDoubtful || one === UNKNOWN || other === UNKNOWN) return false;
    return isTest(guard.node) ? Boolean(one) === Boolean(other) : one === other;
  };
  const pairs = pairsIn(items).filter((pair) => guards.every((guard) => treatsAlike(guard, pair)));
  // A loop that may end early need not get to both.
  const exits = ts.isStatement(body.node) ? jumpsIn(body.node).filter((jump) => !ts.isContinueStatement(jump)) : [];
  const mayEnd = (item: Item): boolean => exits.some((exit) => runs(scopeOf(item, body), exit, body.node) !== false);
  const alike = new Set(items.some(mayEnd) ? [] : pairs.flat());
  const passed = items.filter((item) => alike.has(item));

  const [reached, { returns, casts }] = follow((place, code) =>
    passed.some((item) => runs(scopeOf(item, place), place.node, code)),
  );
  const uses = reached.filter(({ isDoubtful }) => !isDoubtful);
  const holdsForSome = (places: Place[], test: (scope: ListingScope, node: ts.Expression) => boolean): boolean =>
    places.some((place) => passed.some((item) => test(scopeOf(item, place), place.node as ts.Expression)));
  const escapesFromFunction = ({ node, node: { parent } }: Place): boolean =>
    ts.isCallOrNewExpression(parent) &&
    parent.expression !== node &&
    (isGivenToGlobal(listing, node) || calleeOf(listing.compiler, parent.expression).kind === "unknown");
  // Keys that cannot be computed may be the same for both entries.
  const mayCoincide = (use: Place): boolean =>
    isKey(use.node) && !holdsForSome([use], (scope, node) => evaluateInListing(scope, node) !== UNKNOWN);
  const addends = uses.filter(({ node }) => hasOperator(node.parent, Kind.PlusToken));
  return {
    items: passed,
    hasSink: holdsForSome(uses, (scope, node) => isSink(listing, scope, node)),
    isRendered: uses.some(({ node }) => ts.isJsxExpression(node.parent)),
    filled: uses.flatMap((use) => (mayCoincide(use) ? [] : filledBy(use.node))),
    escapes: uses.some(escapesFromFunction),
    isMiscast: casts.some(
      (type) => claimOf(listing.compiler, type) === "member" && holdsForSome([movedTo(body, type.parent)], isText),
    ),
    givesText: returns.length > 0 && holdsForSome(addends, isText),
  };
}
