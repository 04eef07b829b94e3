import { ts } from "../typescript.js";
import { withoutWrappers } from "./syntax.js";

export const GLOBAL_OBJECT = "globalThis";

const GLOBAL_NAMES = new Set([GLOBAL_OBJECT, "global", "self", "window"]);
const MERGING_CALLS = /^(?:assign|defineProperties|defineProperty|extend|merge|mixin|set)$/;
const PATCHING_HELPERS = /^(?:add|augment|extend|patch|register)/;

export function lastName(expression: ts.Expression): string | undefined {
  const node = withoutWrappers(expression);
  if (ts.isIdentifier(node)) return GLOBAL_NAMES.has(node.text) ? GLOBAL_OBJECT : node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
}

/** The keys that a value names or holds, with `undefined` for any that is not written out. */
function keysIn(expression: ts.Expression): (string | undefined)[] {
  const node = withoutWrappers(expression);
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (!ts.isObjectLiteralExpression(node)) return [undefined];
  return node.properties.map(({ name }) => (name && !ts.isComputedPropertyName(name) ? name.text : undefined));
}

export function importedBy(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node))
    return node.importClause && ts.isTypeOnlyImportOrExportDeclaration(node.importClause)
      ? undefined
      : node.moduleSpecifier;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (!ts.isCallExpression(node)) return undefined;
  return node.expression.kind === ts.SyntaxKind.ImportKeyword || lastName(node.expression) === "require"
    ? node.arguments[0]
    : undefined;
}

/** A call such as `import.meta.glob(…)` or `require.context(…)`. */
export function loadsByPattern(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: owner, name } = node.expression;
  return (ts.isMetaProperty(withoutWrappers(owner)) || lastName(owner) === "require") && name.text !== "resolve";
}

/** Whether a file hands a specifier to a call with a replacement, as a test does to mock the module. */
export function isMockedIn(file: ts.SourceFile, specifier: string): boolean {
  return file.statements.some((statement) => {
    const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    const [named, replacement] = call && ts.isCallExpression(call) ? call.arguments : [];
    const text = named && (importedBy(named) ?? named);
    return replacement !== undefined && text !== undefined && ts.isStringLiteralLike(text) && text.text === specifier;
  });
}

export function probedBy(node: ts.Node): ts.Expression | undefined {
  if (
    ts.isTypeOfExpression(node) ||
    ts.isIfStatement(node) ||
    (ts.isPropertyAccessExpression(node) && node.questionDotToken)
  )
    return node.expression;
  if (ts.isConditionalExpression(node)) return node.condition;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) return node.operand;
  if (!ts.isBinaryExpression(node)) return undefined;
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, InKeyword } = ts.SyntaxKind;
  const isTest = [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, InKeyword].includes(
    node.operatorToken.kind,
  );
  return isTest || lastName(node.right) === "undefined" ? node.left : undefined;
}

export function wholesIn(node: ts.Node): readonly ts.Expression[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return node.arguments ?? [];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isForInStatement(node) || ts.isSpreadAssignment(node)) return [node.expression];
  if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(node.argumentExpression)) return [node.expression];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword ? [node.right] : [];
}

export type Write = [owner: string | undefined, key: string | undefined, object?: ts.Expression];

export function writesIn(node: ts.Node): Write[] {
  if (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  ) {
    const target = withoutWrappers(node.left);
    if (ts.isIdentifier(target)) return [[GLOBAL_OBJECT, target.text]];
    const isMember = ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target);
    if (!isMember || (target.expression.kind === ts.SyntaxKind.ThisKeyword && ts.findAncestor(node, ts.isClassLike)))
      return [];
    const isExports = lastName(target) === "exports";
    return isExports
      ? keysIn(node.right).map((key) => ["exports", key])
      : [[lastName(target.expression), lastName(target), target.expression]];
  }
  if (!ts.isCallExpression(node)) return [];
  const [first, second, ...rest] = node.arguments;
  if (!first || !second) return [];
  const callee = lastName(node.expression) ?? "";
  // Test runners have their own ways, such as `stubGlobal("Name", value)`.
  if (ts.isStringLiteralLike(first)) return /global/i.test(callee) ? [[GLOBAL_OBJECT, first.text]] : [];
  const owner = lastName(first);
  if (PATCHING_HELPERS.test(callee)) return [[owner, undefined, first]];
  if (MERGING_CALLS.test(callee)) {
    return (callee === "set" || callee === "defineProperty" ? [second] : [second, ...rest])
      .flatMap(keysIn)
      .map((key) => [owner, key, first]);
  }
  // A helper of the project's own, such as `addMember(Enum, "Name", value)` or `patch(Enum, { Name: value })`.
  const mayBeHelper = owner !== undefined && (rest.length > 0 || ts.isObjectLiteralExpression(second));
  return mayBeHelper ? keysIn(second).flatMap((key): Write[] => (key === undefined ? [] : [[owner, key]])) : [];
}

export function renameIn(node: ts.Node): [alias: string, original: string | undefined] | undefined {
  if (ts.isVariableDeclaration(node))
    return ts.isIdentifier(node.name) && node.initializer ? [node.name.text, lastName(node.initializer)] : undefined;
  if (!ts.isImportSpecifier(node) && !ts.isExportSpecifier(node) && !ts.isBindingElement(node)) return undefined;
  const { name, propertyName } = node;
  return propertyName && ts.isIdentifier(name) && ts.isIdentifier(propertyName)
    ? [name.text, propertyName.text]
    : undefined;
}

export function isFreshObject(node: ts.Node): node is ts.VariableDeclaration {
  const value = ts.isVariableDeclaration(node) && node.initializer && withoutWrappers(node.initializer);
  return value ? ts.isObjectLiteralExpression(value) || ts.isNewExpression(value) : false;
}
