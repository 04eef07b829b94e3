import { movedTo, type Place } from "../../flow/places.js";
import {
  hasOperator,
  isNegation,
  isTest,
  otherOperand,
  variableOfLoop,
  withoutWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { type Item, pairsIn } from "./entries.js";
import { bindPattern, dependsOnEnum, evaluateInListing, type ListingScope, operatorOf, UNKNOWN } from "./evaluate.js";
import { isTested, type Iteration } from "./items.js";
import { flowFrom, isUnread, type Listing, type ListOutcome, scopeAt, startsToFollow } from "./listing.js";
import { isGivenToGlobal, peersOf, roleOf } from "./sinks.js";

const Kind = ts.SyntaxKind;

const ENTRIES_PER_MEMBER = 2;

/** The list that is counted. */
interface Counted {
  readonly items: readonly Item[];
  /** Whether code reads it by position, so that its length is a true bound. */
  readonly isIndexed?: boolean;
  readonly iterate: (iteration: Iteration) => ListOutcome[];
  /** Follows the blank list that is made with a length, as by `Array(length)`. */
  readonly allocate: (length: Place) => ListOutcome[];
}

/** A list's length, or a number that is made from it. */
interface Count {
  readonly place: Place;
  readonly list: Counted;
  readonly actual: number;
  /** What it would be with no reverse entries. */
  readonly intended: number;
  /** Set once it is combined with an unknown number, such as a random one. The two above are then only bounds. */
  readonly isBound?: boolean;
}

/** Whether the value that a count is compared with may already allow for the reverse mappings. */
function mayExpectBoth(scope: ListingScope, { actual, isBound }: Count, other: ts.Expression): boolean {
  const value = evaluateInListing(scope, other);
  if (value !== UNKNOWN) return !isBound && Number(value) >= actual;
  return hasOperator(other, Kind.AsteriskToken) || dependsOnEnum(scope, other);
}

function isShown(listing: Listing, count: Count): boolean {
  const { node } = count.place;
  if (ts.isTemplateSpan(node.parent) || ts.isJsxExpression(node.parent)) return true;
  const role = roleOf(listing, node.parent);
  if (role === "shows" || role === "logs" || listing.compiler.markup?.isPrinted(node)) return true;
  const isExpected = (other: ts.Expression): boolean => mayExpectBoth(scopeAt(listing, count.place), count, other);
  return isGivenToGlobal(listing, node) && !peersOf(node).some(isExpected);
}

/** A loop that counts up to a list's length visits its positions. */
function outcomeOfLoop(listing: Listing, { place, list }: Count, loop: ts.ForStatement): ListOutcome {
  const counter = variableOfLoop(loop);
  const start = counter?.initializer && evaluateInListing(scopeAt(listing, place), counter.initializer);
  const step = (loop.incrementor as Partial<ts.PostfixUnaryExpression> | undefined)?.operand;
  if (!counter || typeof start !== "number" || !step) return "safe";
  const items = list.items.map((item, value) => ({ ...item, value })).slice(start);
  const outcomes = list.iterate({ body: movedTo(place, loop.statement), variables: [counter], items, step });
  return outcomes.includes("sink") ? "sink" : "safe";
}

function outcomeOfIndex(listing: Listing, { place, isBound }: Count, access: ts.ElementAccessExpression): ListOutcome {
  // A fixed position in a list, such as the last, holds one kind of entry.
  const owner = evaluateInListing(scopeAt(listing, place), access.expression);
  const isFixed = !isBound && (owner === UNKNOWN || Array.isArray(owner));
  return isFixed || isTested(listing, movedTo(place, access)) ? "safe" : "sink";
}

/**
 * A string enum has no reverse mappings, so half of its count is wrong as a count, but fine as a place to split the
 * list.
 */
function outcomeOfHalf(listing: Listing, half: Count): ListOutcome {
  const { uses } = flowFrom(listing, half.place);
  return uses.every((place) => isShown(listing, { ...half, place })) ? "halves" : "safe";
}

function outcomeOfOperation(listing: Listing, count: Count, operation: ts.BinaryExpression): ListOutcome | undefined {
  const { place, actual, intended } = count;
  const scope = scopeAt(listing, place);
  const other = otherOperand(operation, place.node);
  const next = { ...count, place: movedTo(place, operation) };
  const isLeft = operation.left === place.node;
  if (hasOperator(operation, Kind.InKeyword)) return isTest(operation) ? "safe" : "sink";
  if (!operatorOf(operation)) return "safe";
  const operand = evaluateInListing(scope, other);
  if (hasOperator(operation, Kind.SlashToken) && !isLeft) {
    const isShare = actual !== intended && operand !== ENTRIES_PER_MEMBER && !mayExpectBoth(scope, count, other);
    const share = { ...next, actual: 1 / actual, intended: 1 / intended, isBound: true };
    return isShare ? outcomeOfCount(listing, share) : "safe";
  }
  const [after, meant] = [actual, intended].map((value) =>
    evaluateInListing(
      bindPattern(scope, [withoutWrappers(place.node as ts.Expression), other], [value, operand]),
      operation,
    ),
  );
  if (typeof after === "string") return "sink";
  if (typeof after === "boolean") return after !== meant && !mayExpectBoth(scope, count, other) ? "sink" : "safe";
  if (typeof after === "number" && typeof meant === "number") {
    if (actual === intended)
      return after === actual / ENTRIES_PER_MEMBER && !count.isBound
        ? outcomeOfHalf(listing, { ...next, actual: after })
        : "safe";
    // Halving shrinks the excess, and taking off the reverse entries leaves what was intended.
    const isHalved = Math.abs(after - meant) <= Math.abs(actual - intended) / ENTRIES_PER_MEMBER;
    const isCorrected = isHalved || after === intended || (after < actual && after < intended);
    const isRemainder = hasOperator(operation, Kind.PercentToken) && !isLeft;
    return isCorrected || isRemainder ? "safe" : outcomeOfCount(listing, { ...next, actual: after, intended: meant });
  }
  if (!hasOperator(operation, Kind.PlusToken) && mayExpectBoth(scope, count, other)) return "safe";
  const growsWithIt = hasOperator(operation, Kind.PlusToken, Kind.AsteriskToken);
  if (growsWithIt || (hasOperator(operation, Kind.PercentToken) && !isLeft))
    return outcomeOfCount(listing, { ...next, isBound: true });
  const isComparison = typeof operatorOf(operation)?.(0, 0) === "boolean";
  return isComparison && !count.list.isIndexed && !ts.isIterationStatement(operation.parent, false) ? "sink" : "safe";
}

function outcomeOfUse(listing: Listing, count: Count): ListOutcome | undefined {
  const { place } = count;
  const { node } = place;
  const { parent } = node;
  if (place.isDoubtful) return "safe";
  // A test for emptiness says nothing of the count's other uses.
  if (isTest(node) || isNegation(parent)) return undefined;
  if (isShown(listing, count)) return "sink";
  if (ts.isElementAccessExpression(parent)) return outcomeOfIndex(listing, count, parent);
  if (ts.isBinaryExpression(parent)) {
    const loop = parent.parent;
    return ts.isForStatement(loop) ? outcomeOfLoop(listing, count, loop) : outcomeOfOperation(listing, count, parent);
  }
  const scope = scopeAt(listing, place);
  const role = roleOf(listing, parent);
  if (role === "rounds") return outcomeOfCount(listing, { ...count, place: movedTo(place, parent) });
  // As in `Math.min(index, count - 1)`.
  const isUnknown = (other: ts.Expression): boolean =>
    evaluateInListing(scope, other) === UNKNOWN && !dependsOnEnum(scope, other);
  if (role === "compares" && peersOf(node).every(isUnknown))
    return outcomeOfCount(listing, { ...count, place: movedTo(place, parent), isBound: true });
  const isLength = role === "copies" && !count.isBound && count.actual === count.list.items.length;
  return isLength && count.list.allocate({ ...place, layers: [] }).includes("sink") ? "sink" : "safe";
}

/** Assume that code which corrects a count anywhere knows about the reverse mappings. */
function outcomeOfCount(listing: Listing, count: Count): ListOutcome | undefined {
  if (!startsToFollow(listing, count.place.node)) return "safe";
  const flow = flowFrom(listing, count.place);
  // A count that nothing reads yet is wrong all the same.
  if (isUnread(flow)) return "sink";
  // As in `Array.from({ length })`.
  const uses = [
    ...flow.uses,
    ...flow.escapes.filter(
      ({ node }) => ts.isObjectLiteralExpression(node) && roleOf(listing, node.parent) === "copies",
    ),
  ];
  if (uses.length === 0) return undefined;
  const outcomes = uses.map((place) => outcomeOfUse(listing, { ...count, place }));
  return outcomes.includes("safe") ? "safe" : (outcomes.find((outcome) => outcome !== undefined) ?? "safe");
}

export function outcomeOfLength(listing: Listing, place: Place, list: Counted): ListOutcome | undefined {
  const actual = list.items.length;
  return outcomeOfCount(listing, { place, list, actual, intended: actual - pairsIn(list.items).length });
}
