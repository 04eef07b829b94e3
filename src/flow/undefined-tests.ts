import { builtInName, calleeOf, signatureOf } from "../program/callees.js";
import type { Compiler } from "../program/compiler.js";
import { referencesTo } from "../program/references.js";
import {
  accessedKey,
  callOfMethod,
  equalityOf,
  expressionOfName,
  hasDefaultValue,
  hasOperator,
  isAccess,
  isAssignedTo,
  isNegation,
  isNullish,
  isShortCircuit,
  isTest,
  keyText,
  otherOperand,
  withWrappers,
  withoutWrappers,
} from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { assertionOf } from "./conditions.js";
import { Flow } from "./follow.js";
import type { Guards } from "./guards.js";
import { type Place, placeOf } from "./places.js";

const Kind = ts.SyntaxKind;

/** Whether a call of code that is not followed only looks at an argument, for all that its surroundings show. */
function isInspectedBy(compiler: Compiler, call: ts.CallExpression, argument: ts.Expression): boolean {
  // `assert(value)` tests it, where `assert.equal(value, 1)` needs it.
  const [asserted, outcome] = assertionOf(compiler, call) ?? [];
  if (asserted === argument && outcome) return true;
  if (calleeOf(compiler, call.expression).kind === "own") return false;
  const isConversion = builtInName(compiler, call.expression) === "Boolean";
  if (isConversion || call.arguments.some(isNullish) || expectsUndefined(compiler, call)) return true;
  // As in `expect(value).toBeUndefined()` and `runIf(value)(…)`: it takes anything, and the next call decides.
  const { parent } = withWrappers(call);
  const isChained = (isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === withWrappers(call);
  return (
    isChained &&
    call.arguments.length === 1 &&
    !isPlatformCall(compiler, call) &&
    takesAnything(compiler, call, argument)
  );
}

function isPlatformCall(compiler: Compiler, call: ts.CallExpression): boolean {
  const signature = signatureOf(compiler, call);
  return signature !== undefined && compiler.program.isSourceFileDefaultLibrary(signature.getSourceFile());
}

function takesAnything(compiler: Compiler, call: ts.CallExpression, argument: ts.Expression): boolean {
  const { checker } = compiler;
  const parameter = signatureOf(compiler, call)?.parameters[call.arguments.indexOf(argument)];
  if (!parameter?.type) return true;
  const type = checker.getTypeAtLocation(parameter.type);
  const bound = tsutils.isTypeParameter(type) ? checker.getBaseConstraintOfType(type) : type;
  return !bound || tsutils.isTypeFlagSet(bound, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
}

/** Whether a spread only overrides what its object has by then, as in `{ ...defaults, ...value }`. */
function overridesDefaults({ checker }: Compiler, spread: ts.SpreadAssignment): boolean {
  const keysOf = (part: ts.ObjectLiteralElementLike): (string | undefined)[] =>
    ts.isSpreadAssignment(part)
      ? checker.getPropertiesOfType(checker.getTypeAtLocation(withoutWrappers(part.expression))).map(({ name }) => name)
      : [keyText(part.name)];
  const defaults = new Set(spread.parent.properties.filter(({ end }) => end <= spread.pos).flatMap(keysOf));
  return keysOf(spread).some((key) => defaults.has(key));
}

/** Whether the code right around an expression is ready for it to be `undefined`. */
export function expectsUndefined(compiler: Compiler, node: ts.Node): boolean {
  const value = withWrappers(node) as ts.Expression;
  const { parent } = value;
  if (isTest(value) || isNegation(parent) || ts.isTypeOfExpression(parent)) return true;
  if (isShortCircuit(parent)) return expectsUndefined(compiler, parent);
  if (ts.isSpreadAssignment(parent)) return overridesDefaults(compiler, parent);
  if (hasOperator(parent, Kind.InstanceOfKeyword)) return parent.left === value;
  if (ts.isBinaryExpression(parent)) return equalityOf(parent) !== undefined && isNullish(otherOperand(parent, value));
  if (isAccess(parent) && parent.expression === value)
    return parent.questionDotToken !== undefined && (expectsUndefined(compiler, parent) || !!callOfMethod(parent));
  if (!ts.isCallExpression(parent)) return false;
  return parent.expression === value ? parent.questionDotToken !== undefined : isInspectedBy(compiler, parent, value);
}

/** Methods of a list that pass over the items that fail a test. */
const SELECTS_ITEMS = new Set<string | undefined>(["filter", "find", "findLast", "some"]);

/** Whether a parameter has a default, or a variable or field is given some other value too. */
function hasFallback(compiler: Compiler, declaration: ts.Declaration): boolean {
  const writes = referencesTo(compiler, declaration).uses.map(expressionOfName).filter(isAssignedTo);
  const isInitialized = (declaration as ts.VariableDeclaration).initializer !== undefined;
  return hasDefaultValue(declaration) || writes.length > (isInitialized ? 0 : 1);
}

function isTestedAt(compiler: Compiler, { node, layers }: Place): boolean {
  if (layers.length > 0)
    return ts.isExpression(node) && isAccess(node.parent) && SELECTS_ITEMS.has(accessedKey(node.parent));
  return ts.isExpression(node) ? expectsUndefined(compiler, node) : hasFallback(compiler, node as ts.Declaration);
}

/** Whether a value that is `undefined` goes nowhere but to tests of that, and to uses that they guard. */
export function isOnlyTested(compiler: Compiler, node: ts.Node, guards: Guards): boolean {
  const isReady = (place: Place): boolean =>
    isTestedAt(compiler, place) || (ts.isExpression(place.node) && guards.covers(place.node));
  const { stops, uses } = new Flow(compiler, isReady).from(placeOf(node));
  return stops.length > 0 && uses.every((use) => guards.covers(use.node));
}
