// One walk of a file for the syntax that has no enum's name in it to start from.
import { oncePer } from "../../memo.js";
import { isInlineFunction } from "../../program/callees.js";
import {
  hasOperator,
  isAccess,
  isNegation,
  isTypeCast,
  onlyResultOf,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isAndOr, isCallOfBoolean, predicateOf } from "./truthiness.js";

const Kind = ts.SyntaxKind;

export type Cast = ts.AsExpression | ts.TypeAssertion;

/** A call of a list's method, such as `filter`, that is given `Boolean`. */
interface BooleanCallback {
  readonly list: ts.Expression;
  readonly callback: ts.Identifier;
}

interface Candidates {
  /** The values whose truthiness is tested, apart from those that can be no member. */
  readonly tested: ts.Expression[];
  readonly booleanCallbacks: BooleanCallback[];
  readonly casts: Cast[];
  readonly inTests: ts.BinaryExpression[];
}

function mayBeMember(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) ||
    isAccess(node) ||
    (ts.isCallExpression(node) && !isCallOfBoolean(node)) ||
    ts.isAwaitExpression(node) ||
    ts.isConditionalExpression(node) ||
    hasOperator(node, Kind.QuestionQuestionToken, Kind.EqualsToken)
  );
}

function testedBy(node: ts.Node): ts.Expression | undefined {
  switch (node.kind) {
    case Kind.IfStatement:
    case Kind.WhileStatement:
    case Kind.DoStatement:
      return (node as ts.IfStatement).expression;
    case Kind.ConditionalExpression:
    case Kind.ForStatement:
      return (node as ts.ForStatement).condition;
    case Kind.PrefixUnaryExpression:
      return isNegation(node) ? node.operand : undefined;
    case Kind.BinaryExpression:
      return isAndOr(node) || hasOperator(node, Kind.BarBarEqualsToken, Kind.AmpersandAmpersandEqualsToken)
        ? node.left
        : undefined;
    case Kind.CallExpression: {
      if (isCallOfBoolean(node)) return node.arguments[0];
      const callback = predicateOf(node as ts.CallExpression)?.callback;
      return callback && isInlineFunction(callback) ? onlyResultOf(callback) : undefined;
    }
    default:
      return undefined;
  }
}

export const candidatesIn = oncePer(({ compiler: { template }, file }: FileContext): Candidates => {
  const found: Candidates = { tested: [], booleanCallbacks: [], casts: [], inTests: [] };
  const addTested = (expression: ts.Expression): void => {
    const inner = withoutWrappers(expression);
    // The left operand is found as the walk gets to it.
    if (isAndOr(inner)) addTested(inner.right);
    else if (mayBeMember(inner)) found.tested.push(withWrappers(inner) as ts.Expression);
  };
  const pending: ts.Node[] = file.isDeclarationFile ? [] : [file, ...(template ? [template.file] : [])];
  const add = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const tested = testedBy(node);
    if (tested) addTested(tested);
    else if (isTypeCast(node)) found.casts.push(node);
    else if (hasOperator(node, Kind.InKeyword)) found.inTests.push(node);
    else if (ts.isCallExpression(node)) {
      const { list, callback } = predicateOf(node) ?? {};
      if (list && callback && ts.isIdentifier(callback) && callback.text === "Boolean")
        found.booleanCallbacks.push({ list, callback });
    }
    ts.forEachChild(node, add);
  }
  return found;
});
