import { AST_NODE_TYPES as T, type TSESLint } from "@typescript-eslint/utils";
import { acceptsAnyString } from "../declared/constants.js";
import type { EnumValue } from "../declared/enums.js";
import type { EnumUse, MemberRead } from "../declared/uses.js";
import { outermost, spelledPath } from "../syntax/expressions.js";
import { tsNodeOf } from "../verdict/reads.js";
import type { Subject } from "../verdict/subject.js";
import { type Change, type Edit, changesBy } from "./edit.js";
import { hasComments, isIdentifierName, literalFor, replaceExpression } from "./text.js";
import { retireImport } from "./type-imports.js";

/** A read of a member, and the value that its declaration gives it. */
export interface ValuedRead {
  readonly use: EnumUse;
  readonly member: MemberRead;
  readonly value: EnumValue;
}

/** Places where any expression may stand without parentheses. */
const LOOSE_PARENTS = new Set([
  T.ArrayExpression,
  T.ArrowFunctionExpression,
  T.AssignmentExpression,
  T.AssignmentPattern,
  T.CallExpression,
  T.ConditionalExpression,
  T.JSXExpressionContainer,
  T.NewExpression,
  T.Property,
  T.PropertyDefinition,
  T.ReturnStatement,
  T.SwitchCase,
  T.TSEnumMember,
  T.TemplateLiteral,
  T.VariableDeclarator,
]);

/** Places where a string does as well as the member. A `case` is none: the compiler counts those by type. */
const UNTYPED_PARENTS = new Set([T.BinaryExpression, T.MemberExpression, T.TSEnumMember, T.TemplateLiteral]);

/** A string is not assignable to an enum, so where that may matter it keeps the member's type. */
function castFor(subject: Subject, { use, member, value }: ValuedRead): string {
  const { spelled, isThroughAlias, isBehindCast, isNamedAsType } = use;
  const { parent } = outermost(member.node);
  if (typeof value !== "string" || !isNamedAsType || isThroughAlias || isBehindCast) return "";
  if ((parent && UNTYPED_PARENTS.has(parent.type)) || /\.[cm]?jsx?$/.test(subject.fileName)) return "";
  const read = tsNodeOf(subject, member.node);
  if (!read || !spelled.every(isIdentifierName) || acceptsAnyString(subject.compiler, read)) return "";
  return ` as ${[...spelled, ...(isIdentifierName(member.name) ? [member.name] : [])].join(".")}`;
}

/** Puts a value, with any cast, in place of a member's access. */
export function literalInPlace(
  sourceCode: TSESLint.SourceCode,
  { member: { node }, value }: ValuedRead,
  cast = "",
): Change | undefined {
  // Anything but plain names may have an effect.
  if (node.type !== T.MemberExpression || !spelledPath(node.object) || hasComments(sourceCode, node)) return undefined;
  const { parent } = node.parent.type === T.ChainExpression ? node.parent : node;
  if (parent.type === T.ExpressionStatement) return undefined;
  const text = literalFor(sourceCode, value) + cast;
  const isHead = parent.type === T.MemberExpression && parent.object.range[0] === node.range[0];
  const isEquality = /^[!=]=/.test("operator" in parent ? parent.operator : "");
  const isLoose = LOOSE_PARENTS.has(parent.type) || isEquality;
  const needsParentheses = (isHead && typeof value === "number") || ((cast !== "" || text.startsWith("-")) && !isLoose);
  return replaceExpression(sourceCode, node, needsParentheses ? `(${text})` : text);
}

/** The read that a use makes, if it is of one member with a known value. */
export function valuedReadOf(use: EnumUse, member: MemberRead | undefined): ValuedRead | undefined {
  const value = member && use.declared.members.get(member.name)?.value;
  return member && value !== undefined ? { use, member, value } : undefined;
}

/** Writes declared values in place of reads, and sees to an import that is then no longer read. */
export function writeLiterals(
  subject: Subject,
  reads: readonly ValuedRead[],
  moduleHasCode: boolean,
): Edit | undefined {
  const { sourceCode } = subject;
  const casts = reads.map((read) => castFor(subject, read));
  const changes = reads.map((read, index) => literalInPlace(sourceCode, read, casts[index]));
  if (!changes.every((change) => change !== undefined)) return undefined;
  const binding = reads[0]?.use.root.binding;
  const leftover =
    binding && retireImport(sourceCode, binding, changes, { isCastTo: casts.some(Boolean), moduleHasCode });
  return { fix: () => [...changes, ...(leftover ? changesBy(leftover) : [])] };
}
