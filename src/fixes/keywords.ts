import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESTree } from "@typescript-eslint/utils";
import { mayBeReadEarlyIfRegular } from "../checks/load-order/regular-enums.js";
import type { DeclaredEnum } from "../declared/enums.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Edit } from "./edit.js";
import { isInAmbientContext, isSelfContained, keywordOf, memberName } from "./enum-declarations.js";
import { removeToken } from "./text.js";

/** Drops `const`, if that makes a regular enum, every part of it is in this file, and nothing may read it too early. */
export function dropConst(
  { compiler, file, services, sourceCode }: FileContext,
  declared: DeclaredEnum,
): Edit | undefined {
  const { declarations, regularDeclarations } = declared;
  if (
    regularDeclarations.length < declarations.length ||
    declarations.some((declaration) => declaration.getSourceFile() !== file) ||
    mayBeReadEarlyIfRegular(compiler, declared)
  )
    return undefined;
  const keywords = declarations.flatMap(
    (declaration) =>
      keywordOf(sourceCode, services.tsNodeToESTreeNodeMap.get<TSESTree.TSEnumDeclaration>(declaration), "const") ?? [],
  );
  return { makesRegularEnum: true, fix: (fixer) => keywords.map((keyword) => removeToken(fixer, sourceCode, keyword)) };
}

/** Drops `declare`, if that makes a regular enum. */
export function dropDeclare(
  { fileName, sourceCode }: FileContext,
  node: TSESTree.TSEnumDeclaration,
  isSafe: boolean,
): Edit | undefined {
  const keyword = keywordOf(sourceCode, node, "declare");
  const container = node.parent.type === T.ExportNamedDeclaration ? node.parent.parent : node.parent;
  if (!keyword || isInAmbientContext(container, fileName)) return undefined;
  return {
    fix: (fixer) => removeToken(fixer, sourceCode, keyword),
    makesRegularEnum: true,
    keepsBehaviour: isSafe && runsAlone(node),
    // Members with no initializer become auto-incremented, so the enum stops accepting every number.
    changesTypes: node.body.members.some(({ initializer }) => !initializer),
  };
}

/** Whether the enum's initializers would run without reading anything else. */
function runsAlone({ body }: TSESTree.TSEnumDeclaration): boolean {
  const earlier = new Set<string>();
  return body.members.every(
    (member) => isSelfContained(member.initializer, earlier) && earlier.add(memberName(member)),
  );
}
