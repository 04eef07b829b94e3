import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import { acceptsAnyString } from "../declared/constants.js";
import type { EnumValue } from "../declared/enums.js";
import type { EnumUse, MemberRead } from "../declared/uses.js";
import { isJavaScriptFileName } from "../disk/specifiers.js";
import { headOf, isAccess, isShortCircuit, withWrappers } from "../program/syntax.js";
import { ts, tsutils } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { type Change, changesBy, type Edit } from "./edit.js";
import { estreeOf } from "./estree.js";
import { hasComments, isIdentifierName, literalFor } from "./text.js";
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
function takesAnyString({ parent }: ts.Node): boolean {
  if (ts.isBinaryExpression(parent))
    return !isShortCircuit(parent) && !tsutils.isAssignmentKind(parent.operatorToken.kind);
  return isAccess(parent) || ts.isEnumMember(parent) || ts.isTemplateSpan(parent);
}

/** A string is not assignable to an enum, so where that may matter it keeps the member's type. */
function castFor(fileContext: FileContext, { use, member, value }: ValuedRead): string {
  const { spelled, isThroughAlias, isBehindCast, isNamedAsType } = use;
  const read = member.node as ts.Expression;
  if (typeof value !== "string" || !isNamedAsType || isThroughAlias || isBehindCast) return "";
  if (takesAnyString(withWrappers(read)) || isJavaScriptFileName(fileContext.fileName)) return "";
  if (!spelled.every(isIdentifierName) || acceptsAnyString(fileContext.compiler, read)) return "";
  return ` as ${[...spelled, ...(isIdentifierName(member.name) ? [member.name] : [])].join(".")}`;
}

/** Puts a value, with any cast, in place of a member's access. */
export function literalInPlace(fileContext: FileContext, { member, value }: ValuedRead, cast = ""): Change | undefined {
  const { sourceCode } = fileContext;
  const node = isAccess(member.node) && headOf(member.node.expression) ? estreeOf(fileContext, member.node) : undefined;
  if (node?.type !== T.MemberExpression || hasComments(sourceCode, node)) return undefined;
  const { parent } = node.parent.type === T.ChainExpression ? node.parent : node;
  if (parent.type === T.ExpressionStatement) return undefined;
  const text = literalFor(sourceCode, value) + cast;
  const isHead = parent.type === T.MemberExpression && parent.object.range[0] === node.range[0];
  const isEquality = /^[!=]=/.test("operator" in parent ? parent.operator : "");
  const isLoose = LOOSE_PARENTS.has(parent.type) || isEquality;
  const needsParentheses = (isHead && typeof value === "number") || ((cast !== "" || text.startsWith("-")) && !isLoose);
  return { range: node.range, text: needsParentheses ? `(${text})` : text };
}

/** The read that a use makes, if it is of one member with a known value. */
export function valuedReadOf(use: EnumUse, member: MemberRead | undefined): ValuedRead | undefined {
  const value = member && use.declared.members.get(member.name)?.value;
  return member && value !== undefined ? { use, member, value } : undefined;
}

/** Writes declared values in place of reads, and sees to an import that is then no longer read. */
export function writeLiterals(
  fileContext: FileContext,
  reads: readonly ValuedRead[],
  moduleHasCode: boolean,
): Edit | undefined {
  const { sourceCode } = fileContext;
  const casts = reads.map((read) => castFor(fileContext, read));
  const changes = reads.map((read, index) => literalInPlace(fileContext, read, casts[index]));
  if (!changes.every((change) => change !== undefined)) return undefined;
  const imported = reads[0]?.use.root.binding;
  const binding = imported && estreeOf(fileContext, imported);
  const leftover =
    binding && retireImport(sourceCode, binding, changes, { isCastTo: casts.some(Boolean), moduleHasCode });
  return { fix: () => [...changes, ...(leftover ? changesBy(leftover) : [])] };
}
