// How code that does not run in place gets started.
import { isInlineFunction, mentionsOf } from "../program/callees.js";
import { type Compiler, isInstanceField } from "../program/compiler.js";
import { isFunctionWithBody, isTest } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { Flow } from "./follow.js";
import { type Place, placeOf } from "./places.js";

type PlaceTest = (node: ts.Expression, place: Place) => boolean;

/** The code that a node belongs to and that something else starts: a function, or the class of an instance's field. */
export function deferredCodeAround(node: ts.Node): ts.Node | undefined {
  const code = ts.findAncestor(node.parent, (one) => isFunctionWithBody(one) || isInstanceField(one));
  return code && isInstanceField(code) ? code.parent : code;
}

/**
 * Whether every path from an expression that gives a function to a call of it goes through a place that passes a test.
 */
function alwaysPasses(compiler: Compiler, start: ts.Node, test: PlaceTest): boolean {
  const flow = new Flow(compiler, (place) => ts.isExpression(place.node) && test(place.node, place));
  const { stops, uses, isLost } = flow.fromExpression(placeOf(start));
  return stops.length > 0 && !isLost && uses.every(({ node }) => isTest(node));
}

/** Whether some code only ever starts to run at places that pass a test. */
export function isOnlyStartedPast(compiler: Compiler, code: ts.Node, test: PlaceTest): boolean {
  const mentions = mentionsOf(compiler, code);
  if (mentions.length === 0) return isInlineFunction(code) && alwaysPasses(compiler, code, test);
  return mentions.every((mention) => alwaysPasses(compiler, mention, test));
}
