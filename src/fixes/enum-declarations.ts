import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { isDeclarationFileName } from "../disk/specifiers.js";
import { oncePer } from "../memo.js";
import { keyName } from "./estree.js";
import { nodesOf } from "./walk.js";

export const enumDeclarationsIn = oncePer((sourceCode: TSESLint.SourceCode): readonly TSESTree.TSEnumDeclaration[] =>
  /\benum\s/.test(sourceCode.text)
    ? nodesOf(sourceCode).flatMap(([node]) => (node.type === T.TSEnumDeclaration ? [node] : []))
    : [],
);

export function memberName({ id }: TSESTree.TSEnumMember): string {
  return keyName(id);
}

/** Ambient for any reason: its own `declare`, an enclosing one, or the file. */
export function isInAmbientContext(node: TSESTree.Node, filename: string): boolean {
  for (let current: TSESTree.Node | undefined = node; current; current = current.parent) {
    if ("declare" in current && current.declare) return true;
  }
  return isDeclarationFileName(filename);
}

export function keywordOf(
  sourceCode: TSESLint.SourceCode,
  node: TSESTree.TSEnumDeclaration,
  keyword: "const" | "declare" | "enum",
): TSESTree.Token | undefined {
  return sourceCode
    .getFirstTokens(node, 3)
    .find(({ value, range }) => value === keyword && range[1] <= node.id.range[0]);
}

/** Whether an initializer would run without anything from outside its own enum. */
export function isSelfContained(node: TSESTree.Node | undefined, earlierMembers: ReadonlySet<string>): boolean {
  switch (node?.type) {
    case undefined:
    case T.Literal:
      return true;
    case T.TemplateLiteral:
      return node.expressions.length === 0;
    case T.Identifier:
      return earlierMembers.has(node.name);
    case T.UnaryExpression:
      return isSelfContained(node.argument, earlierMembers);
    case T.BinaryExpression:
      return isSelfContained(node.left, earlierMembers) && isSelfContained(node.right, earlierMembers);
    default:
      return false;
  }
}
