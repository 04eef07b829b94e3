import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESTree } from "@typescript-eslint/utils";
import type { DeclaredEnum } from "../declared/enums.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Change, Edit } from "./edit.js";
import { isInAmbientContext, keywordOf, memberName } from "./enum-declarations.js";
import { keyFor, literalFor, newLineLike, removeToken } from "./text.js";

/** Turns an ambient enum into a constant object and a type of the same name, which every compiler can run. */
export function toConstObject(
  { fileName, sourceCode }: FileContext,
  node: TSESTree.TSEnumDeclaration,
  declared: DeclaredEnum,
): Edit | undefined {
  const [declare, keyword] = [keywordOf(sourceCode, node, "declare"), keywordOf(sourceCode, node, "enum")];
  const isExported = node.parent.type === T.ExportNamedDeclaration;
  const container = isExported ? node.parent.parent : node.parent;
  const isAlone = declared.symbol.declarations?.length === 1;
  if (!declare || !keyword || !container || isInAmbientContext(container, fileName) || !isAlone) return undefined;
  const properties: Change[] = [];
  for (const member of node.body.members) {
    const value = declared.members.get(memberName(member))?.value;
    // As a key, `__proto__` would set the object's prototype.
    if (value === undefined || memberName(member) === "__proto__") return undefined;
    properties.push({
      range: member.range,
      text: `${keyFor(sourceCode, memberName(member))}: ${literalFor(sourceCode, value)}`,
    });
  }
  const { name } = node.id;
  const type = `${isExported ? "export " : ""}type ${name} = (typeof ${name})[keyof typeof ${name}];`;
  return {
    changesTypes: true,
    fix: (fixer) => [
      removeToken(fixer, sourceCode, declare),
      fixer.replaceText(keyword, "const"),
      fixer.insertTextAfter(node.id, " ="),
      ...properties,
      fixer.insertTextAfter(node, ` as const;${newLineLike(sourceCode, node)}${type}`),
    ],
  };
}
