import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import { type DeclaredEnum, type EnumValue, namesInInitializers } from "../declared/enums.js";
import { oncePer } from "../memo.js";
import type { Edit } from "./edit.js";
import { memberName } from "./enum-declarations.js";
import { hasComments, keyFor, literalFor, newLineLike, withItsLine } from "./text.js";

type Fix = TSESLint.ReportFixFunction;
type Member = TSESTree.TSEnumMember;

/** Writes a member's value. Undefined if a comment stands inside the old one. */
export function setValue(sourceCode: TSESLint.SourceCode, member: Member, value: EnumValue): Fix | undefined {
  const { initializer } = member;
  const text = literalFor(sourceCode, value);
  if (!initializer) return (fixer) => fixer.insertTextAfter(member, ` = ${text}`);
  return hasComments(sourceCode, initializer) ? undefined : (fixer) => fixer.replaceText(initializer, text);
}

function commaAfter(sourceCode: TSESLint.SourceCode, member: Member): TSESTree.Token | undefined {
  const token = sourceCode.getTokenAfter(member);
  return token && ASTUtils.isCommaToken(token) ? token : undefined;
}

/** Where a member starts and ends, with its comma and the comments that belong to it. */
function spanOf(sourceCode: TSESLint.SourceCode, member: Member): TSESTree.Range {
  const lineBefore = sourceCode.getTokenBefore(member)?.loc.end.line;
  const isOnItsOwnLine = lineBefore !== member.loc.start.line;
  const first =
    sourceCode.getCommentsBefore(member).find(({ loc }) => !isOnItsOwnLine || loc.start.line !== lineBefore) ?? member;
  const end = commaAfter(sourceCode, member) ?? member;
  const endsLine = sourceCode.getTokenAfter(end)?.loc.start.line !== end.loc.end.line;
  const last =
    sourceCode.getCommentsAfter(end).findLast(({ loc }) => endsLine && loc.start.line === end.loc.end.line) ?? end;
  return [first.range[0], last.range[1]];
}

export function moveBefore(sourceCode: TSESLint.SourceCode, member: Member, target: Member): Fix {
  return (fixer) => {
    const [start, end] = spanOf(sourceCode, member);
    const comma = commaAfter(sourceCode, member) ? "" : ",";
    const text = sourceCode.text.slice(start, member.range[1]) + comma + sourceCode.text.slice(member.range[1], end);
    const sharesLine = sourceCode.getTokenBefore(target)?.loc.end.line === target.loc.start.line;
    const separator = sharesLine && !text.includes("//") ? " " : newLineLike(sourceCode, target);
    return [
      fixer.insertTextBeforeRange(spanOf(sourceCode, target), text + separator),
      fixer.removeRange(withItsLine(sourceCode, [start, end])),
    ];
  };
}

const successorsIn = oncePer(
  ({ members }: TSESTree.TSEnumBody) => new Map(members.map((member, index) => [member, members[index + 1]])),
);

/**
 * Removes a member, and leaves its comments and the values of the others. Undefined if a comment stands inside it, or
 * another member is built on it.
 */
export function removeMember(sourceCode: TSESLint.SourceCode, member: Member, declared: DeclaredEnum): Fix | undefined {
  if (namesInInitializers(declared).has(memberName(member))) return undefined;
  const end = commaAfter(sourceCode, member) ?? member;
  if (hasComments(sourceCode, member) || (end !== member && sourceCode.commentsExistBetween(member, end)))
    return undefined;
  const next = successorsIn(member.parent).get(member);
  const countedOn = next && !next.initializer ? declared.members.get(memberName(next))?.value : undefined;
  return function* (fixer) {
    yield fixer.removeRange(withItsLine(sourceCode, [member.range[0], end.range[1]]));
    if (next && countedOn !== undefined) yield fixer.insertTextAfter(next, ` = ${literalFor(sourceCode, countedOn)}`);
  };
}

export function addMember(
  sourceCode: TSESLint.SourceCode,
  { body }: TSESTree.TSEnumDeclaration,
  name: string,
  value: EnumValue,
): Fix {
  return (fixer) => {
    const text = `${keyFor(sourceCode, name)} = ${literalFor(sourceCode, value)}`;
    const last = body.members.at(-1);
    if (!last) return fixer.insertTextAfterRange([body.range[0], body.range[0] + 1], ` ${text} `);
    const span = spanOf(sourceCode, last);
    const separator = last.loc.end.line === body.loc.end.line ? " " : newLineLike(sourceCode, last);
    if (commaAfter(sourceCode, last)) return fixer.insertTextAfterRange(span, `${separator}${text},`);
    return fixer.replaceTextRange(
      [last.range[1], span[1]],
      `,${sourceCode.text.slice(last.range[1], span[1])}${separator}${text}`,
    );
  };
}

/** Any change to an ambient enum's members changes its type. */
export function typingsEdit(fix: Fix | false | undefined, keepsBehaviour = false): Edit | undefined {
  return fix ? { fix, keepsBehaviour, changesTypes: true } : undefined;
}
