import { memo, oncePer } from "../memo.js";
import { isInlineFunction } from "../program/callees.js";
import { lastName } from "../program/code-facts.js";
import type { Compiler } from "../program/compiler.js";
import { occurrencesOf, referencesTo } from "../program/references.js";
import {
  equalityOf,
  expressionOfName,
  findAll,
  hasOperator,
  isAccess,
  isNegation,
  otherOperand,
  withWrappers,
} from "../program/syntax.js";
import { ts } from "../typescript.js";
import { type Condition, conditionsOf, isShortCircuit, isTest } from "./conditions.js";
import { Flow } from "./follow.js";
import { type Place, movedTo, placeOf } from "./places.js";

const Kind = ts.SyntaxKind;

/** Whether an expression's parent gives a truth or a type that depends on it. */
function derivesAnswer(node: ts.Node): boolean {
  const { parent } = node;
  const isConversion = ts.isCallExpression(parent) && parent.expression.getText() === "Boolean";
  return (
    ts.isTypeOfExpression(parent) ||
    isNegation(parent) ||
    isConversion ||
    equalityOf(parent) !== undefined ||
    hasOperator(parent, Kind.InKeyword) ||
    (isShortCircuit(parent) && parent.left === node)
  );
}

/** Whether code asks if something is there, as opposed to comparing its value. */
function asksForPresence(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || equalityOf(parent) === undefined) return derivesAnswer(node) || isTest(node);
  const other = otherOperand(parent, node);
  return other.kind === Kind.NullKeyword || ts.isVoidExpression(other) || other.getText() === "undefined";
}

/** The `true` and `false` that a statement returns or stores, which then tell how its test went. */
function verdictsIn(statement: ts.Node): ts.Node[] {
  const isTruth = ({ kind }: ts.Node): boolean => kind === Kind.TrueKeyword || kind === Kind.FalseKeyword;
  return findAll(statement, isTruth, ts.isFunctionLike);
}

function followProbes(compiler: Compiler, name: string): Flow {
  const flow = new Flow(compiler);
  const derive = (place: Place): void => {
    const { parent } = place.node;
    if (derivesAnswer(place.node)) flow.fromExpression(movedTo(place, parent));
    else if (isTest(place.node)) for (const verdict of verdictsIn(parent)) flow.fromExpression(movedTo(place, verdict));
  };
  for (const occurrence of occurrencesOf(compiler, name)) {
    let node = withWrappers(expressionOfName(occurrence));
    while (isAccess(node.parent) && node.parent.questionDotToken) node = withWrappers(node.parent);
    if (asksForPresence(node)) derive(placeOf(node));
    const attempt = ts.findAncestor(node, ts.isTryStatement);
    if (attempt?.catchClause) for (const verdict of verdictsIn(attempt)) flow.fromExpression(placeOf(verdict));
  }
  // The list grows as it is visited.
  for (const use of flow.uses) derive(use);
  return flow;
}

const probes = oncePer<Compiler, Map<string, Flow>>(() => new Map());

/** Whether an expression holds the answer to a test, anywhere in the project, of whether a name exists. */
export function carriesProbe(compiler: Compiler, expression: ts.Node, name: string): boolean {
  return memo(probes(compiler), name, () => followProbes(compiler, name)).hasReached(expression);
}

/** Whether a node is in a function that the project only ever calls after such a test. */
export function isCalledAfterProbe(
  compiler: Compiler,
  node: ts.Node,
  name: string,
  asked = new Set<ts.Node>(),
): boolean {
  const code = ts.findAncestor(node.parent, ts.isFunctionLike);
  if (!code || asked.has(code)) return false;
  asked.add(code);
  const declaration = isInlineFunction(code) ? withWrappers(code).parent : code;
  const isNamed =
    !isInlineFunction(code) || ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  const callers = isNamed ? referencesTo(compiler, declaration as ts.Declaration).uses : [code];
  const isProbe = ([test]: Condition): boolean => carriesProbe(compiler, test, name) || lastName(test) === name;
  return (
    callers.length > 0 &&
    callers.every(
      (caller) => (isNamed && conditionsOf(caller).some(isProbe)) || isCalledAfterProbe(compiler, caller, name, asked),
    )
  );
}
