import { builtInName, calleeOf, parametersOf } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { equalityOf, isNegation, onlyResultOf, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { ListingKind } from "./listing.js";

const Kind = ts.SyntaxKind;

/** What a test gives cannot be told. */
const UNKNOWN = Symbol("unknown");

/** Functions of the language that a test for numbers is built from. They are pure, so their own answer is used. */
const NUMBER_FUNCTIONS = new Map<string | undefined, (value: never) => unknown>([
  ["Number", Number],
  ["Number.isFinite", Number.isFinite],
  ["Number.isInteger", Number.isInteger],
  ["Number.isNaN", Number.isNaN],
  ["isFinite", isFinite],
  ["isNaN", isNaN],
  ["parseFloat", parseFloat],
  ["parseInt", (text: string) => parseInt(text)],
]);

function resultOfCall(compiler: Compiler, called: ts.Expression, argument: unknown, depth: number): unknown {
  if (argument === UNKNOWN || depth > 3) return UNKNOWN;
  const callee = calleeOf(compiler, called);
  if (callee.kind !== "own") return NUMBER_FUNCTIONS.get(builtInName(compiler, called))?.(argument as never) ?? UNKNOWN;
  const [parameter] = parametersOf(callee.code);
  const result = onlyResultOf(callee.code);
  if (!parameter || !result) return UNKNOWN;
  const { name } = parameter;
  const parts =
    ts.isArrayBindingPattern(name) && Array.isArray(argument)
      ? name.elements.map((element, index): [string, unknown] => [element.getText(), argument[index]])
      : [];
  return valueOf(compiler, result, new Map([[name.getText(), argument], ...parts]), depth + 1);
}

function valueOf(
  compiler: Compiler,
  expression: ts.Expression,
  names: ReadonlyMap<string, unknown>,
  depth: number,
): unknown {
  const node = withoutWrappers(expression);
  const apply = (operand: ts.Expression, compute: (value: unknown) => unknown): unknown => {
    const value = valueOf(compiler, operand, names, depth);
    return value === UNKNOWN ? UNKNOWN : compute(value);
  };
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isIdentifier(node)) return names.get(node.text) ?? UNKNOWN;
  if (ts.isTypeOfExpression(node)) return apply(node.expression, (value) => typeof value);
  if (isNegation(node)) return apply(node.operand, (value) => !value);
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.PlusToken) return apply(node.operand, Number);
  if (ts.isCallExpression(node) && node.arguments[0])
    return apply(node.arguments[0], (value) => resultOfCall(compiler, node.expression, value, depth));
  if (!ts.isBinaryExpression(node)) return UNKNOWN;
  const equality = equalityOf(node);
  return equality === undefined
    ? UNKNOWN
    : apply(node.left, (left) => apply(node.right, (right) => (left === right) === equality));
}

/** Whether a filter passes a number and stops a word, as tried on one of each. */
export function keepsOnlyNumbers(compiler: Compiler, test: ts.Expression, kind: ListingKind): boolean {
  const samples = {
    keys: ["1", "word"],
    loop: ["1", "word"],
    values: [1, "word"],
    entries: [
      ["1", 1],
      ["word", "word"],
    ],
  };
  const [number, word] = samples[kind].map((sample) => resultOfCall(compiler, test, sample, 0));
  return number === true && word === false;
}
