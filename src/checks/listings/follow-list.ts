import { isComponentFileName } from "../../disk/specifiers.js";
import { Flow } from "../../flow/follow.js";
import { isChangedInPlace, LIST_METHODS, type ListAction } from "../../flow/list-methods.js";
import { entering, movedTo, type Place } from "../../flow/places.js";
import { builtInName, calleeOf, declarationsOfExpression, parametersOf } from "../../program/callees.js";
import { isAmbient } from "../../program/compiler.js";
import { eachBlockOver } from "../../program/svelte-markup.js";
import {
  accessedKey,
  callOfMethod,
  equalityOf,
  isAccess,
  isAssignedTo,
  isNegation,
  isNullish,
  isTest,
  isTypeCast,
  keyText,
  variableOfLoop,
} from "../../program/syntax.js";
import { ts, tsutils } from "../../typescript.js";
import { FUNCTIONS } from "./built-ins.js";
import { guardsWrongly, isCastUntrue } from "./claims.js";
import { outcomeOfLength } from "./counts.js";
import { type Item, itemOf, pairsIn } from "./entries.js";
import { evaluateInListing, resultOf, UNKNOWN } from "./evaluate.js";
import { type Effects, effectsOf, type Iteration } from "./items.js";
import {
  flowFrom,
  isUnread,
  type Listing,
  listingKindOf,
  type ListOutcome,
  scopeAt,
  startsToFollow,
} from "./listing.js";
import { takesNumberForPosition, takesPositionForNumber } from "./positions.js";
import { outcomeOfText, type Role } from "./sinks.js";

/** A place that holds a list which is made from an enum's entries. */
interface List {
  readonly place: Place;
  readonly items: readonly Item[];
  /** Set once it is sorted or joined with others, so that no item's position is known. */
  readonly isRearranged?: boolean;
  /** Set if it is an object with a key for each item. */
  readonly isTable?: boolean;
  /** Set if its items are made from the entries, and are no longer the entries themselves. */
  readonly isMapped?: boolean;
  readonly isIndexed?: boolean;
  /** Set if a cast says that it holds only names or only members, so that code which is not followed is misled. */
  readonly isMiscast?: boolean;
}

function withUnknownValues(items: readonly Item[]): Item[] {
  return items.map((item) => ({ ...item, value: UNKNOWN }));
}

/** Follows the list that an expression gives, or that a declaration holds. */
function follow(listing: Listing, list: List, node: ts.Node): ListOutcome[] {
  if (!startsToFollow(listing, node)) return ["safe"];
  const flow = flowFrom(listing, movedTo(list.place, node));
  const { uses, casts, returns, isLost } = flow;
  const isIndexed = uses.some((use) => ts.isElementAccessExpression(use.node.parent));
  const isMiscast = list.isMiscast === true || (!list.isMapped && casts.some((cast) => isCastUntrue(listing, cast)));
  const outcomes = uses.flatMap((place) =>
    place.isDoubtful ? "safe" : outcomesOfUse(listing, { ...list, place, isIndexed, isMiscast }),
  );
  // A helper may change it on a branch that was not followed.
  const mayBeChanged = flow.stops.some((stop) =>
    new Flow(listing.compiler).from(stop).uses.some((use) => isChangedInPlace(use.node)),
  );
  if (mayBeChanged) outcomes.push("changed");
  if (isLost || returns.length > 0) outcomes.push("escape");
  if (outcomes.includes("changed")) return [outcomes.includes("escape") ? "escape" : "safe"];
  if (isMiscast && outcomes.includes("escape")) return ["sink"];
  if (outcomes.length > 0 || !(isUnread(flow) || ts.isExpressionStatement(node.parent))) return outcomes;
  // With no reader yet, a list is wrong if it is built item by item, or typed as holding one kind.
  return (list.isMapped ?? isMiscast) && !list.isTable ? ["sink"] : [];
}

/** Follows what is left of a list, unless that holds no member twice any more. */
function followRest(listing: Listing, list: List, node: ts.Node, items: readonly Item[]): ListOutcome[] {
  return pairsIn(items).length > 0 ? follow(listing, { ...list, items }, node) : ["safe"];
}

/** The accumulator of a `reduce`, and the call that gives it in the end. */
interface Reduction {
  readonly accumulator?: ts.Node;
  readonly call: ts.Node;
}

function outcomesOfEffects(listing: Listing, { place }: List, effects: Effects, reduction?: Reduction): ListOutcome[] {
  const { items, hasSink, escapes, isMiscast } = effects;
  const list = { place, items: withUnknownValues(items), isMapped: true, isRearranged: true, isMiscast };
  const outcomes = effects.filled.flatMap(({ target, isTable, isCopy }) =>
    declarationsOfExpression(listing.compiler, target).flatMap((declaration) => {
      if (declaration === reduction?.accumulator) return follow(listing, { ...list, isTable }, reduction.call);
      return isCopy || isAmbient(declaration) ? [] : follow(listing, { ...list, isTable }, declaration);
    }),
  );
  return [hasSink || (escapes && isMiscast) ? "sink" : escapes ? "escape" : "safe", ...outcomes];
}

function outcomesOfTurns(listing: Listing, list: List, iteration: Iteration): ListOutcome[] {
  if (pairsIn(iteration.items).length === 0) return ["safe"];
  const effects = effectsOf(listing, iteration);
  const outcomes = outcomesOfEffects(listing, list, effects);
  return effects.isRendered && outcomes.includes("escape") ? ["sink"] : outcomes;
}

function outcomesOfLoop(listing: Listing, list: List, loop: ts.ForInOrOfStatement): ListOutcome[] {
  const variables = [variableOfLoop(loop) ?? []].flat();
  return outcomesOfTurns(listing, list, { body: movedTo(list.place, loop.statement), variables, items: list.items });
}

/** What a callback gives for each item. */
function resultsOf(listing: Listing, { place, items }: List, callback: ts.Expression): unknown[] {
  const values = items.map(({ value }) => value);
  const scope = scopeAt(listing, place);
  return items.map(({ value, entry }, index) => resultOf({ ...scope, entry }, callback, [value, index, values]));
}

/** Whether a filter that leaves nothing of a string enum would keep a number, and nothing allows for that. */
function keepsOnlyNumbers(listing: Listing, list: List, call: ts.CallExpression, test: ts.Expression): boolean {
  const entry = listing.kind === "values" ? (["word", 1] as const) : (["1", 1] as const);
  const [keepsNumber] = resultsOf(listing, { ...list, items: [itemOf(listing.kind, entry, false)] }, test);
  if (list.isMapped || keepsNumber !== true) return false;
  return follow(listing, { ...list, items: [] }, call).every((outcome) => outcome === "sink");
}

function outcomesOfFilter(listing: Listing, list: List, call: ts.CallExpression, test: ts.Expression): ListOutcome[] {
  const results = resultsOf(listing, list, test);
  if (results.includes(UNKNOWN)) return ["safe"];
  const kept = list.items.filter((_, index) => results[index]);
  if (kept.length === 0) return [keepsOnlyNumbers(listing, list, call, test) ? "keepsNumbers" : "safe"];
  // Converting to a number turns the names into NaN, which a truthiness test removes along with 0. An explicit 0 may
  // well mean "none".
  const [first] = listing.declared.members.values();
  if (results.includes(NaN) && results.includes(0) && first?.value === 0 && !first.node.initializer)
    return ["dropsZero"];
  return followRest(listing, list, call, kept);
}

/** What comes of giving a list to a function that is not followed. A log of the list itself is for debugging. */
function outcomeOfGiving({ kind }: Listing, { isMapped }: List, role: Role): ListOutcome {
  if (role === "logs") return isMapped && kind !== "entries" ? "sink" : "safe";
  return role === "shows" ? "sink" : "escape";
}

function outcomesOfCallback(
  listing: Listing,
  list: List,
  call: ts.Node,
  action: ListAction,
  callback: ts.Expression,
): ListOutcome[] {
  const callee = calleeOf(listing.compiler, callback);
  const isMap = action === "maps" || action === "flattens";
  if (pairsIn(list.items).length === 0) return ["safe"];
  const followResults = (kept: readonly Item[], isMiscast = false): ListOutcome[] => {
    const results = resultsOf(listing, list, callback);
    const isKept = new Set(kept);
    const items = list.items.flatMap((item, index) => {
      const values = action === "maps" ? [results[index]] : [results[index]].flat();
      const isKnown = action === "maps" || values[0] !== UNKNOWN;
      return isKept.has(item) && isKnown ? values.map((value) => ({ ...item, value })) : [];
    });
    const isRearranged = list.isRearranged ?? items.length !== list.items.length;
    return followRest(listing, { ...list, isMapped: true, isRearranged, isMiscast }, call, items);
  };
  if (callee.kind !== "own") {
    if (isMap) return followResults(list.items);
    return [outcomeOfGiving(listing, list, FUNCTIONS.get(builtInName(listing.compiler, callback)))];
  }
  const { code } = callee;
  const body = movedTo(entering(list.place, { code }), code);
  const variables = parametersOf(code).slice(action === "reduces" ? 1 : 0);
  const effects = effectsOf(listing, { body, variables, items: list.items });
  const reduction = action === "reduces" ? { accumulator: parametersOf(code)[0], call } : undefined;
  const outcomes = outcomesOfEffects(listing, list, effects, reduction);
  if (isMap) {
    // Assume that JSX which escapes is rendered.
    const mapped = followResults(effects.items, effects.isMiscast);
    return effects.isRendered && (mapped.length === 0 || mapped.includes("escape"))
      ? ["sink"]
      : [...outcomes, ...mapped];
  }
  return action === "reduces" && effects.givesText ? ["sink"] : outcomes;
}

function outcomeOfSearch(
  listing: Listing,
  { place, items, isRearranged }: List,
  search: ts.CallExpression,
): ListOutcome {
  if (!isRearranged && takesPositionForNumber(listing, items, search)) return "position";
  const hasExtraText = items.some(({ isExtra, value }) => isExtra && !["function", "symbol"].includes(typeof value));
  return hasExtraText && guardsWrongly(listing, search, place) ? "sink" : "safe";
}

function outcomesOfMethod(listing: Listing, list: List, call: ts.CallExpression, action: ListAction): ListOutcome[] {
  const [first] = call.arguments;
  switch (action) {
    case "changes":
    case "removes":
      return ["changed"];
    case "copies":
      return follow(listing, list, call);
    case "fills":
      return ts.isExpressionStatement(call.parent)
        ? ["changed"]
        : follow(listing, { ...list, items: withUnknownValues(list.items) }, call);
    case "rearranges":
      return followRest(listing, { ...list, isRearranged: true }, call, list.items);
    case "slices": {
      const bounds = call.arguments.map((bound) => evaluateInListing(scopeAt(listing, list.place), bound));
      if (bounds.includes(UNKNOWN) || (first && list.isRearranged)) return ["safe"];
      return followRest(listing, list, call, list.items.slice(...(bounds as number[])));
    }
    case "shows": {
      // With no separator, an empty item leaves no trace.
      const isSeamless = first && evaluateInListing(scopeAt(listing, list.place), first) === "";
      const shown = list.items.filter(({ value }) => !isSeamless || (value ?? "") !== "");
      return [pairsIn(shown).length > 0 ? outcomeOfText(listing, movedTo(list.place, call)) : "safe"];
    }
    case "searches":
      return [list.isMapped ? "safe" : outcomeOfSearch(listing, list, call)];
    case "filters":
      return first ? outcomesOfFilter(listing, list, call, first) : [];
    case "flattens":
    case "maps":
    case "reduces":
    case "visits":
      return first ? outcomesOfCallback(listing, list, call, action, first) : [];
    default:
      return ["safe"];
  }
}

function picksReverseEntry({ items, isRearranged }: List, access: ts.AccessExpression): boolean {
  const item = isRearranged ? undefined : items[Number(accessedKey(access))];
  return item?.isExtra === true && !isTypeCast(access.parent);
}

function outcomesOfMember(listing: Listing, list: List, access: ts.AccessExpression): ListOutcome[] {
  if (ts.isDeleteExpression(access.parent) || (isAssignedTo(access) && !list.isTable)) return ["changed"];
  if (list.isTable) return ["safe"];
  if (!ts.isPropertyAccessExpression(access)) {
    if (!list.isMapped && !list.isRearranged && takesNumberForPosition(listing, list.items, access))
      return ["position"];
    return [list.isMiscast && picksReverseEntry(list, access) ? "sink" : "safe"];
  }
  const action = LIST_METHODS.get(access.name.text);
  const call = callOfMethod(access);
  if (action === "counts") {
    const iterate = (iteration: Iteration): ListOutcome[] => outcomesOfTurns(listing, list, iteration);
    const items = list.items.map((item) => ({ ...item, value: undefined }));
    const allocate = (place: Place): ListOutcome[] => outcomesOfUse(listing, { place, items });
    return [outcomeOfLength(listing, movedTo(list.place, access), { ...list, iterate, allocate }) ?? []].flat();
  }
  return action && call ? outcomesOfMethod(listing, list, call, action) : ["safe"];
}

function outcomesOfArgument(listing: Listing, list: List, call: ts.CallExpression | ts.NewExpression): ListOutcome[] {
  const { compiler } = listing;
  const name = builtInName(compiler, call.expression);
  const action = FUNCTIONS.get(name);
  const callback = call.arguments?.find((argument) => calleeOf(compiler, argument).kind === "own");
  const opaque = { ...list, items: withUnknownValues(list.items), isRearranged: true };
  if (list.isTable && listingKindOf(compiler, call)) return follow(listing, { ...opaque, isTable: false }, call);
  if (action === "tabulates") return follow(listing, { ...opaque, isTable: true }, call);
  const second = call.arguments?.[1];
  // A replacer may leave entries out.
  if (action === "stringifies")
    return [second && !isNullish(second) ? "safe" : outcomeOfText(listing, movedTo(list.place, call))];
  if (action === "deduplicates") {
    const firsts = new Map(list.items.toReversed().map((item) => [item.value, item]));
    return followRest(
      listing,
      list,
      call,
      list.items.filter((item) => firsts.get(item.value) === item && item.value !== UNKNOWN),
    );
  }
  if (action === "compares")
    return [list.items.some(({ value }) => value !== UNKNOWN && isNaN(Number(value))) ? "sink" : "safe"];
  if (action === "copies") {
    const eachBlock = eachBlockOver(call);
    if (eachBlock) return outcomesOfCallback(listing, list, call, "visits", eachBlock);
    return second ? outcomesOfCallback(listing, list, call, "maps", second) : follow(listing, list, call);
  }
  // A library's own search does no harm, and a `filter` may follow its wrapper.
  const actionOf = (name: ts.Node): ListAction | undefined =>
    LIST_METHODS.get(isAccess(name) ? accessedKey(name) : keyText(name));
  if (actionOf(call.expression) === "searches" || actionOf(call.parent) === "filters") return ["safe"];
  // A call whose result is dropped may be there to change the list. One with a callback may filter it.
  const mayChange = ts.isExpressionStatement(call.parent) && name === undefined && (!list.isMiscast || !!callback);
  return [callback ? "safe" : outcomeOfGiving(listing, list, action), ...(mayChange ? ["changed" as const] : [])];
}

function outcomesOfUse(listing: Listing, list: List): ListOutcome[] {
  const { node } = list.place;
  const { parent } = node;
  // A fixed position holds one entry, which may be the one that is wanted.
  if (tsutils.isBindingPattern(node)) return ["safe"];
  if (isTest(node) || isNegation(parent) || equalityOf(parent) !== undefined) return ["safe"];
  if (isAccess(parent) && parent.expression === node) return outcomesOfMember(listing, list, parent);
  if (ts.isForOfStatement(parent)) return outcomesOfLoop(listing, list, parent);
  const holder = ts.isSpreadElement(parent) ? parent.parent : parent;
  if (ts.isArrayLiteralExpression(holder)) {
    const isCopy = holder.elements.length === 1;
    return isCopy
      ? follow(listing, list, holder)
      : followRest(listing, { ...list, isRearranged: true }, holder, list.items);
  }
  if (ts.isCallOrNewExpression(holder)) return outcomesOfArgument(listing, list, holder);
  if (ts.isTemplateSpan(parent)) return [outcomeOfText(listing, movedTo(list.place, parent.parent))];
  if (ts.isJsxExpression(parent) && !ts.isJsxAttribute(parent.parent)) return ["sink"];
  // To the compiler, a value that Svelte markup hands to a component is a statement.
  return ts.isExpressionStatement(parent) && !isComponentFileName(node.getSourceFile().fileName) ? [] : ["escape"];
}

/** Where the names and numbers that a listing gives end up. */
export function outcomesOf(listing: Listing): ListOutcome[] {
  const { place, declared, kind, object } = listing;
  const items = Object.entries(object).map((entry) => itemOf(kind, entry, !declared.members.has(entry[0])));
  const list = { place, items };
  return ts.isForInStatement(place.node)
    ? outcomesOfLoop(listing, list, place.node)
    : follow(listing, list, place.node);
}
