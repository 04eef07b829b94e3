// Whether the result of an untrue cast is relied on to be a member.
import type { DeclaredMember } from "../../declared/enums.js";
import { Flow } from "../../flow/follow.js";
import { LIST_METHODS } from "../../flow/list-methods.js";
import { type Place, placeOf, wrapped } from "../../flow/places.js";
import { builtInName } from "../../program/callees.js";
import type { Compiler } from "../../program/compiler.js";
import { hasOperator, isTest, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";

const Kind = ts.SyntaxKind;

const CONVERSIONS = /^(?:Number|String|isNaN|parseFloat|parseInt|(?:Number|Math|console)\.\w+)$/;

/** Whether a table has an entry under a member's value, and none under its name. */
function isKeyedByValue({ checker }: Compiler, table: ts.Expression, { name, value }: DeclaredMember): boolean {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(withoutWrappers(table)));
  const isEnumObject = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Enum) !== 0;
  return !isEnumObject && !!checker.getPropertyOfType(type, String(value)) && !checker.getPropertyOfType(type, name);
}

/** Whether a use works with text too: as a key, as a part of more text, or converted to a number. */
function isHarmless(compiler: Compiler, node: ts.Node, misnamed: DeclaredMember | undefined): boolean {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node)
    return !misnamed || !isKeyedByValue(compiler, parent.expression, misnamed);
  if (ts.isCallExpression(parent) && /\.hasOwn(?:Property)?$/.test(parent.expression.getText())) return !misnamed;
  if (ts.isCallExpression(parent)) return CONVERSIONS.test(builtInName(compiler, parent.expression) ?? "");
  if (hasOperator(parent, Kind.EqualsEqualsToken, Kind.ExclamationEqualsToken)) return !misnamed;
  if (ts.isBinaryExpression(parent))
    return !hasOperator(parent, Kind.EqualsEqualsEqualsToken, Kind.ExclamationEqualsEqualsToken);
  if (ts.isJsxExpression(parent)) return !ts.isJsxAttribute(parent.parent) || parent.parent.name.getText() === "key";
  return (
    isTest(node) ||
    ts.isComputedPropertyName(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isPropertyAccessExpression(parent)
  );
}

function isSearched({ node: { parent }, layers: [layer] }: Place): boolean {
  return layer === "item" && ts.isPropertyAccessExpression(parent) && LIST_METHODS.get(parent.name.text) === "searches";
}

/**
 * Whether every use of a cast's result is seen, and none needs a member.
 * `misnamed` is a member whose name the cast passes off as its value.
 */
export function isOnlyUsedAsText(
  compiler: Compiler,
  cast: ts.Expression,
  isList: boolean,
  misnamed: DeclaredMember | undefined,
): boolean {
  const start = isList ? wrapped(placeOf(cast), cast, "item") : placeOf(cast);
  const places: Place[] = [];
  const flow = new Flow(compiler, (place) => places.push(place) > 0 && isSearched(place)).fromExpression(start);
  if (flow.escapes.length + flow.returns.length + flow.stops.length > 0) return false;
  // A default only passes the value on.
  const uses = flow.uses.filter(({ node }) => !hasOperator(node.parent, Kind.QuestionQuestionToken, Kind.BarBarToken));
  const isRead =
    uses.length > 0 ||
    places.some(({ node, layers }) => layers[0] === "item" && ts.isPropertyAccessExpression(node.parent));
  return isRead && uses.every(({ node }) => isHarmless(compiler, node, misnamed));
}
