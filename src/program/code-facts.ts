import { ts } from "../typescript.js";
import { withoutWrappers } from "./syntax.js";

export function lastName(expression: ts.Expression): string | undefined {
  const node = withoutWrappers(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)
    ? node.argumentExpression.text
    : undefined;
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
