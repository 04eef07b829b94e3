import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import type { DeclaredEnum } from "../declared/enums.js";
import { referencesTo } from "../program/references.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { usesIn } from "../verdict/reads.js";
import type { Change, Edit } from "./edit.js";
import { keywordOf, memberName } from "./enum-declarations.js";
import { literalInPlace, valuedReadOf } from "./literals.js";
import { hasComments, literalFor } from "./text.js";

/**
 * Writes out every member that the file reads or uses as a type. Undefined if some use would be left with no object.
 */
function membersWrittenOut(
  fileContext: FileContext,
  node: TSESTree.TSEnumDeclaration,
  declared: DeclaredEnum,
): Change[] | undefined {
  const { compiler, services, sourceCode } = fileContext;
  const declaration = services.esTreeNodeToTSNodeMap.get(node);
  const isElsewhere = (use: ts.Node): boolean => use.getSourceFile() !== declaration.getSourceFile();
  if (referencesTo(compiler, declaration).uses.some(isElsewhere)) return undefined;
  const reads = usesIn(fileContext)
    .filter((use) => use.declared === declared && use.role.kind !== "export")
    .map((use) => valuedReadOf(use, use.role.kind === "member" ? use.role.member : undefined))
    .map((read) => read && literalInPlace(fileContext, read));
  const references = sourceCode.getDeclaredVariables(node).flatMap((variable) => variable.references);
  const types = references.flatMap(({ identifier: { parent } }) => {
    const value = parent.type === T.TSQualifiedName ? declared.members.get(parent.right.name)?.value : undefined;
    return value === undefined ? [] : [{ range: parent.range, text: literalFor(sourceCode, value) }];
  });
  return reads.every((read) => read !== undefined) ? [...reads, ...types] : undefined;
}

/** Turns an enum into a union of its values, editing in place so that the comments stay. */
export function toUnionType(
  fileContext: FileContext,
  node: TSESTree.TSEnumDeclaration,
  declared: DeclaredEnum,
): Edit | undefined {
  const { sourceCode } = fileContext;
  const {
    members,
    range: [open, close],
  } = node.body;
  const keyword = keywordOf(sourceCode, node, "enum");
  const parts = members.flatMap((member) => {
    const value = declared.members.get(memberName(member))?.value;
    const isWritable = typeof value === "string" || Number.isFinite(value);
    return value !== undefined && isWritable && !hasComments(sourceCode, member)
      ? [{ member, text: literalFor(sourceCode, value) }]
      : [];
  });
  const last = members.at(-1);
  if (!keyword || !last || parts.length < members.length || declared.symbol.declarations?.length !== 1)
    return undefined;
  const uses = membersWrittenOut(fileContext, node, declared);
  if (!uses) return undefined;
  const isOneLine = node.loc.start.line === node.loc.end.line;
  const fix: TSESLint.ReportFixFunction = function* (fixer) {
    yield* uses;
    yield fixer.replaceText(keyword, "type");
    yield fixer.replaceTextRange([open, open + 1], /\s/.test(sourceCode.text[open + 1] ?? "") ? "=" : "= ");
    for (const [index, { member, text }] of parts.entries()) {
      yield fixer.replaceText(member, `${isOneLine && index === 0 ? "" : "| "}${text}${member === last ? ";" : ""}`);
      const comma = sourceCode.getTokenAfter(member);
      if (comma && ASTUtils.isCommaToken(comma)) yield fixer.remove(comma);
    }
    const brace = sourceCode.getLastToken(node);
    const before = brace && sourceCode.getTokenBefore(brace, { includeComments: true });
    // The line break after a comment must stay if code follows the brace.
    const endsLine = /^[ \t]*(?:\r?\n|$)/.test(sourceCode.text.slice(close, close + 200));
    yield fixer.removeRange([
      before && (endsLine || !ASTUtils.isCommentToken(before)) ? before.range[1] : close - 1,
      close,
    ]);
  };
  return { fix, changesTypes: true };
}
