import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";

/** ESLint's node for one of the compiler's. A node of a Vue template has none. */
export function estreeOf({ services }: FileContext, node: ts.Node): TSESTree.Node | undefined {
  const found = services.tsNodeToESTreeNodeMap.get(node as ts.SourceFile) as TSESTree.Node | undefined;
  return found?.type === T.ChainExpression ? found.expression : found;
}

/** Where a node stands in the linted text. Code that a component's parser made up stands nowhere. */
export function rangeOf(fileContext: FileContext, node: ts.Node): TSESTree.Range | undefined {
  const { compiler, file, sourceCode } = fileContext;
  if (node.getSourceFile() === compiler.template?.file) return compiler.template.rangeOf(node);
  if (file.text.length === sourceCode.text.length) return [node.getStart(), node.end];
  // In a component, the compiler's positions count from the start of the script.
  for (let outer = node; !ts.isSourceFile(outer); outer = outer.parent) {
    const shift = (estreeOf(fileContext, outer)?.range[1] ?? NaN) - outer.end;
    const range: TSESTree.Range = [node.getStart() + shift, node.end + shift];
    if (sourceCode.text.slice(...range) === node.getText()) return range;
  }
  return undefined;
}

export function estreeOfEnum({ services }: FileContext, declaration: ts.EnumDeclaration): TSESTree.TSEnumDeclaration {
  const node = services.tsNodeToESTreeNodeMap.get<TSESTree.TSEnumDeclaration | TSESTree.ExportNamedDeclaration>(
    declaration,
  );
  return (node.type === T.ExportNamedDeclaration ? node.declaration : node) as TSESTree.TSEnumDeclaration;
}

const TYPE_POSITIONS = new Set([
  T.TSImportEqualsDeclaration,
  T.TSQualifiedName,
  T.TSTypeQuery,
  T.TSTypeReference,
  T.TSTypePredicate,
]);

export function isRuntimeRead(reference: TSESLint.Scope.Reference): boolean {
  const { parent } = reference.identifier;
  if (!reference.isRead() || !reference.isValueReference || TYPE_POSITIONS.has(parent.type)) return false;
  return parent.type !== T.ExportSpecifier || (parent.exportKind !== "type" && parent.parent.exportKind !== "type");
}

/** The name in `a.name`, `{ "name": … }` and the like. */
export function keyName(key: TSESTree.Node): string {
  return key.type === T.Identifier ? key.name : String(ASTUtils.getStaticValue(key)?.value);
}
