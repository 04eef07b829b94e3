import { isConditional, isTest } from "../../flow/conditions.js";
import { Flow } from "../../flow/follow.js";
import { type Place, movedTo } from "../../flow/places.js";
import { builtInName } from "../../program/callees.js";
import { lastName } from "../../program/code-facts.js";
import { occurrencesIn } from "../../program/references.js";
import {
  equalityOf,
  findAll,
  hasOperator,
  isAccess,
  isAssignedTo,
  isNegation,
  numberIn,
  otherOperand,
  variableOfLoop,
  withWrappers,
  withoutWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { fateOfIteration, handlingOf } from "./items.js";
import { type Fate, type Inquiry, listerNamed } from "./listing.js";

const Kind = ts.SyntaxKind;

const COMPARISONS = [Kind.LessThanToken, Kind.LessThanEqualsToken, Kind.GreaterThanToken, Kind.GreaterThanEqualsToken];

function halves(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent)) return false;
  const other = numberIn(otherOperand(parent, node));
  if (hasOperator(parent, Kind.AsteriskToken)) return other === 0.5;
  if (hasOperator(parent, Kind.SlashToken, Kind.SlashEqualsToken)) return parent.left === node && other === 2;
  return (
    hasOperator(parent, Kind.GreaterThanGreaterThanToken, Kind.GreaterThanGreaterThanGreaterThanToken) && other === 1
  );
}

/** Whether the code that a count is compared with, or asserted against, expects the extra entries or ignores them. */
function allowsForBoth({ compiler, size }: Inquiry, comparison: ts.Node, count: ts.Node): boolean {
  const isSign = (node: ts.Node): boolean => {
    if (node.pos >= count.pos && node.end <= count.end) return false;
    if (ts.isCallExpression(node)) return listerNamed(builtInName(compiler, node.expression)) !== undefined;
    const isDoubling = numberIn(node) === 2 && hasOperator(node.parent, Kind.AsteriskToken);
    return isDoubling || numberIn(node) === size.all || numberIn(node) === 0;
  };
  return findAll(comparison, isSign).length > 0;
}

/** `expect(count).toBe(6)` is one assertion. */
function chainAround(call: ts.Node): ts.Node {
  const { parent } = call;
  return (isAccess(parent) || ts.isCallExpression(parent)) && parent.expression === call ? chainAround(parent) : call;
}

/** A loop that counts up to it is judged by what its body does with the counter. */
function fateOfLoop(inquiry: Inquiry, use: Place, loop: ts.ForStatement): Fate {
  const counter = variableOfLoop(loop);
  if (!counter) return "lost";
  const start = counter.initializer && withoutWrappers(counter.initializer);
  if (!start || numberIn(start) === undefined) return "separated";
  const isInHead = (node: ts.Node): boolean => node.pos >= loop.pos && node.end <= loop.statement.pos;
  return fateOfIteration(
    handlingOf(inquiry, ({ derived }) => derived.fromDeclaration(movedTo(use, counter)), isInHead),
  );
}

/** The fate of a count at one use. Nothing if the use makes another number from it. */
function fateAt(inquiry: Inquiry, use: Place): Fate | undefined {
  const { node } = use;
  const { parent } = node;
  if (halves(node)) {
    if (!isConditional(inquiry.compiler, node)) inquiry.numericHabit ??= "halves";
    return "separated";
  }
  if (isTest(node) || isNegation(parent)) return "harmless";
  if (equalityOf(parent) !== undefined || hasOperator(parent, ...COMPARISONS)) {
    if (ts.isForStatement(parent.parent)) return fateOfLoop(inquiry, use, parent.parent);
    const asksIfEmpty =
      numberIn(otherOperand(parent as ts.BinaryExpression, node)) === 1 && equalityOf(parent) === undefined;
    return asksIfEmpty || allowsForBoth(inquiry, parent, node) ? "harmless" : "misused";
  }
  if (ts.isElementAccessExpression(parent)) {
    // The last entries are all of one kind.
    if (hasOperator(withoutWrappers(parent.argumentExpression), Kind.MinusToken)) return "harmless";
    const { separates } = handlingOf(inquiry, ({ itself }) => itself.fromExpression(movedTo(use, parent)));
    return separates ? "separated" : "misused";
  }
  if (!ts.isCallExpression(parent))
    return ts.isBinaryExpression(parent) || ts.isPrefixUnaryExpression(parent) ? undefined : "misused";
  if (builtInName(inquiry.compiler, parent.expression)?.startsWith("Math.")) return undefined;
  if (/^(?:slice|splice)$/.test(lastName(parent.expression) ?? "")) return "separated";
  return allowsForBoth(inquiry, chainAround(parent), node) ? "harmless" : "misused";
}

/** What becomes of a list's length. Code that halves it anywhere knows what it counts. */
export function fateOfCount(inquiry: Inquiry, count: Place): Fate {
  if (isAssignedTo(count.node)) return "changed";
  const flow = new Flow(inquiry.compiler).fromExpression(count);
  const fates = new Set<Fate>();
  // The list grows as it is visited.
  for (const use of flow.uses) {
    const fate = fateAt(inquiry, use);
    if (fate) fates.add(use.isDoubtful ? "lost" : fate);
    else flow.fromExpression(movedTo(use, use.node.parent));
  }
  if (fates.has("separated")) return "separated";
  if (fates.has("misused")) return "misused";
  if (fates.has("lost") || flow.isLost) return "lost";
  // A count that nothing reads yet is wrong all the same, unless it is changed first.
  const variable = withWrappers(count.node).parent;
  const isChanged = ts.isVariableDeclaration(variable) && !(variable.parent.flags & ts.NodeFlags.Const);
  return fates.size > 0 || isChanged ? "harmless" : "misused";
}

/** Whether a loop only counts its turns, and the count is then halved. */
export function countsForHalving({ statement }: ts.IterationStatement): boolean {
  const body = ts.isBlock(statement) ? statement.statements : [statement];
  const [first] = body;
  const step = first && body.length === 1 && ts.isExpressionStatement(first) ? first.expression : undefined;
  if (!step || !(ts.isPostfixUnaryExpression(step) || ts.isPrefixUnaryExpression(step))) return false;
  return occurrencesIn(step.getSourceFile(), step.operand.getText()).some(halves);
}
