import { isComponentFileName } from "../../disk/specifiers.js";
import { isConditional, isTest } from "../../flow/conditions.js";
import { Flow } from "../../flow/follow.js";
import { type Place, movedTo, wrapped } from "../../flow/places.js";
import { builtInName, calleeOf, declarationsOfExpression } from "../../program/callees.js";
import { lastName } from "../../program/code-facts.js";
import { isAmbient } from "../../program/compiler.js";
import {
  callOfMethod,
  isAccess,
  isAssignedTo,
  numberIn,
  variableOfLoop,
  withWrappers,
  withoutWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { claimsOneKind, guardsWrongly } from "./claims.js";
import { countsForHalving, fateOfCount } from "./counts.js";
import { type Handling, type Relation, fateOfIteration, handlingOf } from "./items.js";
import type { Fate, Inquiry } from "./listing.js";
import { keepsOnlyNumbers } from "./number-filters.js";

/** What a method of a list, or a function of the platform that is given one, does with it. */
type Action =
  "changes" | "copies" | "counts" | "filters" | "maps" | "reduces" | "searches" | "shows" | "slices" | "visits";

function table(actions: Partial<Record<Action, string>>): ReadonlyMap<string | undefined, Action> {
  return new Map(
    Object.entries(actions).flatMap(([action, names]) =>
      names.split(" ").map((name) => [name, action as Action] as const),
    ),
  );
}

const METHODS = table({
  changes: "copyWithin delete fill pop shift splice",
  copies: "concat reverse sort toReversed toSorted values",
  counts: "length size",
  filters: "filter flatMap",
  maps: "map",
  reduces: "reduce reduceRight",
  searches: "add every find findIndex findLast findLastIndex has includes indexOf lastIndexOf push some unshift",
  shows: "join toString",
  slices: "slice toSpliced",
  visits: "forEach",
});

const FUNCTIONS = table({
  copies: "Array.from Set",
  searches: "Map Object.fromEntries",
  shows: "JSON.stringify Math.max Math.min String",
});

/** A place that holds the list, and whether its items are still those of the listing. */
interface List {
  readonly place: Place;
  readonly relation: Relation;
}

/** The fate that all of a list's uses add up to. */
function overall(fates: readonly Fate[]): Fate {
  const order: Fate[] = ["changed", "misused", "separated", "harmless", "lost"];
  return order.find((fate) => fates.includes(fate)) ?? "unused";
}

function fateOfFlow(inquiry: Inquiry, flow: Flow, relation: Relation): Fate {
  const judged = flow.uses.map((place) => ({
    place,
    fate: place.isDoubtful ? "lost" : fateOfUse(inquiry, { place, relation }),
  }));
  // Code that separates the kinds on one path has decided that the other needs no such care.
  const isAware = judged.some(({ fate }) => fate === "separated");
  const fates = judged
    .filter(({ place, fate }) => !(isAware && fate === "misused" && isConditional(inquiry.compiler, place.node)))
    .map(({ fate }) => fate);
  const fate = overall(flow.isLost || flow.returns.length > 0 ? [...fates, "lost"] : fates);
  const isClaimed = relation === "itself" && flow.casts.some((cast) => claimsOneKind(inquiry, cast));
  return isClaimed && (fate === "lost" || fate === "unused") ? "misused" : fate;
}

function fateOfList(inquiry: Inquiry, { place, relation }: List): Fate {
  if (inquiry.judged.has(place.node)) return "unused";
  inquiry.judged.add(place.node);
  return fateOfFlow(inquiry, new Flow(inquiry.compiler).fromExpression(place), relation);
}

function itemOf({ listing }: Inquiry, { place }: List, node: ts.Node): Place {
  return listing.kind === "entries" ? wrapped(place, node, "item") : movedTo(place, node);
}

/** A list that is built item by item is as wrong as its source, unless it is then searched or separated. */
function fateOfBuiltList(handling: Handling, built: Fate): Fate {
  const own = fateOfIteration(handling);
  if (own === "separated") return own;
  if (built === "lost") return handling.isRendered ? "misused" : "lost";
  return built === "unused" ? own : built;
}

function fateOfPushes(inquiry: Inquiry, { place }: List, handling: Handling): Fate {
  const targets = handling.pushedOnto.flatMap((target) => declarationsOfExpression(inquiry.compiler, target));
  if (handling.pushedOnto.length === 0) return fateOfIteration(handling);
  if (targets.length === 0 || targets.some((target) => ts.isParameter(target) || isAmbient(target)))
    return fateOfBuiltList(handling, "lost");
  const flow = new Flow(inquiry.compiler);
  for (const target of targets.filter((one) => !inquiry.judged.has(one))) {
    inquiry.judged.add(target);
    flow.fromDeclaration(movedTo(place, target));
  }
  const isPush = ({ node }: Place): boolean => handling.pushedOnto.includes(node as ts.Expression);
  flow.uses.splice(0, Infinity, ...flow.uses.filter((use) => !isPush(use)));
  const built = fateOfFlow(inquiry, flow, "derived");
  return fateOfBuiltList(handling, built === "changed" ? "lost" : built);
}

function fateOfLoopOver(inquiry: Inquiry, list: List, loop: ts.ForInOrOfStatement): Fate {
  if (countsForHalving(loop)) return "separated";
  const variable = variableOfLoop(loop);
  if (!variable || inquiry.size.reverse === 0) return "lost";
  const handling = handlingOf(inquiry, (flows) =>
    flows[list.relation].fromDeclaration(itemOf(inquiry, list, variable)),
  );
  return fateOfPushes(inquiry, list, handling);
}

/** What a callback does with the items. Nothing if its code is not the project's. */
function handlingByCallback(
  inquiry: Inquiry,
  list: List,
  callback: ts.Expression,
  position: number,
): Handling | undefined {
  const callee = calleeOf(inquiry.compiler, callback);
  if (callee.kind !== "own") return undefined;
  return handlingOf(inquiry, (flows) => {
    flows[list.relation].fromArgument(itemOf(inquiry, list, callback), { code: callee.code }, position);
  });
}

/** Whether a callback tests the item's position, which separates the kinds as well as its type does. */
function testsPosition(
  inquiry: Inquiry,
  list: List,
  callback: ts.Expression,
  position: number,
  isFilter: boolean,
): boolean {
  const callee = calleeOf(inquiry.compiler, callback);
  if (callee.kind !== "own") return false;
  const { separates, returned } = handlingOf(inquiry, ({ derived }) =>
    derived.fromArgument(list.place, { code: callee.code }, position),
  );
  return separates || (isFilter && returned.size > 0);
}

function fateOfFilter(inquiry: Inquiry, list: List, call: ts.CallExpression, test: ts.Expression): Fate {
  const { compiler, listing } = inquiry;
  const rest = { ...list, place: movedTo(list.place, call) };
  if (builtInName(compiler, test) === "Boolean")
    return list.relation === "itself" ? fateOfList(inquiry, rest) : "separated";
  const isCounted =
    lastName(withWrappers(call).parent as ts.Expression) === "length" && isTest(withWrappers(call).parent);
  if (list.relation === "itself" && !isCounted && keepsOnlyNumbers(compiler, test, listing.kind))
    inquiry.numericHabit ??= "keepsNumbers";
  const handling = inquiry.size.reverse > 0 ? handlingByCallback(inquiry, list, test, 0) : undefined;
  if (!handling || handling.separates || handling.isLost || handling.returned.has("derived")) return "separated";
  const keepsNearlyAll = handling.returned.size > 0 && !handling.returned.has("isOne");
  return keepsNearlyAll ? fateOfList(inquiry, rest) : "harmless";
}

function fateOfMap(inquiry: Inquiry, list: List, call: ts.CallExpression, callback: ts.Expression): Fate {
  const handling = handlingByCallback(inquiry, list, callback, 0);
  const built = fateOfList(inquiry, { place: movedTo(list.place, call), relation: "derived" });
  if (handling) return fateOfBuiltList(handling, built);
  const isConversion = calleeOf(inquiry.compiler, callback).kind === "platform";
  return built === "unused" ? (isConversion ? "misused" : "lost") : built;
}

function fateOfCallback(
  inquiry: Inquiry,
  list: List,
  call: ts.CallExpression,
  action: Action,
  callback: ts.Expression,
): Fate {
  // With no reverse entries, only a filter can go wrong.
  if (inquiry.size.reverse === 0 && action !== "filters") return "harmless";
  const position = action === "reduces" ? 1 : 0;
  if (testsPosition(inquiry, list, callback, position + 1, action === "filters")) return "separated";
  if (action === "filters") return fateOfFilter(inquiry, list, call, callback);
  if (action === "maps") return fateOfMap(inquiry, list, call, callback);
  const handling = handlingByCallback(inquiry, list, callback, position);
  if (!handling) return calleeOf(inquiry.compiler, callback).kind === "platform" ? "misused" : "lost";
  // What a reducer returns goes into its next call, where it is not followed.
  const buildsObject =
    action === "reduces" && call.arguments[1] && !ts.isLiteralExpression(withoutWrappers(call.arguments[1]));
  const fate = fateOfPushes(inquiry, list, handling);
  return buildsObject && fate === "misused" ? "lost" : fate;
}

function fateOfIndex(inquiry: Inquiry, { place }: List, access: ts.Node, index: number | undefined): Fate {
  // A position that is worked out is judged with the count or the search that it comes from.
  if (index === undefined) return "harmless";
  if (index >= inquiry.size.reverse) return "separated";
  return handlingOf(inquiry, ({ itself }) => itself.fromExpression(movedTo(place, access))).separates
    ? "separated"
    : "misused";
}

function fateOfMember(
  inquiry: Inquiry,
  list: List,
  access: ts.ElementAccessExpression | ts.PropertyAccessExpression,
): Fate {
  if (ts.isElementAccessExpression(access))
    return isAssignedTo(access) ? "changed" : fateOfIndex(inquiry, list, access, numberIn(access.argumentExpression));
  const action = METHODS.get(access.name.text);
  if (action === "counts") return fateOfCount(inquiry, movedTo(list.place, access));
  const call = callOfMethod(access);
  if (!call || !action) return "lost";
  const [first] = call.arguments;
  switch (action) {
    case "changes":
      return "changed";
    case "copies":
      return fateOfList(inquiry, { ...list, place: movedTo(list.place, call) });
    case "searches":
      return list.relation === "itself" && guardsWrongly(inquiry, call, list.place) ? "misused" : "harmless";
    case "shows":
      return "misused";
    case "slices":
      return first ? "separated" : fateOfList(inquiry, { ...list, place: movedTo(list.place, call) });
    default:
      return first ? fateOfCallback(inquiry, list, call, action, first) : "lost";
  }
}

function fateOfArgument(inquiry: Inquiry, list: List, call: ts.CallExpression | ts.NewExpression): Fate {
  const name = builtInName(inquiry.compiler, call.expression);
  const action = name?.startsWith("console.") ? "shows" : FUNCTIONS.get(name);
  const mapper = call.arguments?.[1];
  if (action === "copies" && mapper && ts.isCallExpression(call))
    return fateOfCallback(inquiry, list, call, "maps", mapper);
  if (action === "copies") return fateOfList(inquiry, { ...list, place: movedTo(list.place, call) });
  if (action) return action === "shows" ? "misused" : "harmless";
  // A call whose result is dropped may be there to change the list.
  return ts.isExpressionStatement(call.parent) && ts.isIdentifier(list.place.node) && name === undefined
    ? "changed"
    : "lost";
}

function fateOfUse(inquiry: Inquiry, list: List): Fate {
  const { node } = list.place;
  const { parent } = node;
  if (ts.isArrayBindingPattern(node)) return node.elements.length > inquiry.size.reverse ? "lost" : "misused";
  if (ts.isObjectBindingPattern(node)) return "lost";
  if (isAccess(parent) && parent.expression === node) return fateOfMember(inquiry, list, parent);
  if (ts.isForOfStatement(parent)) return fateOfLoopOver(inquiry, list, parent);
  const holder = ts.isSpreadElement(parent) ? parent.parent : parent;
  if (ts.isArrayLiteralExpression(holder)) return fateOfList(inquiry, { ...list, place: movedTo(list.place, holder) });
  if (ts.isCallExpression(holder) || ts.isNewExpression(holder)) return fateOfArgument(inquiry, list, holder);
  if (ts.isTemplateSpan(parent) || (ts.isJsxExpression(parent) && !ts.isJsxAttribute(parent.parent))) return "misused";
  // To the compiler, a value that Svelte markup hands to a component is a statement.
  if (isComponentFileName(node.getSourceFile().fileName)) return "lost";
  return isTest(node) || ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) ? "unused" : "lost";
}

/** What becomes of the names and numbers that a listing gives. */
export function fateOfListing(inquiry: Inquiry): Fate {
  const list: List = { place: inquiry.listing.place, relation: "itself" };
  const { node } = list.place;
  return ts.isForInStatement(node) ? fateOfLoopOver(inquiry, list, node) : fateOfList(inquiry, list);
}
