import type { ObjectEmission } from "../checks/const-enums/const-objects.js";
import { constantValueOf } from "../declared/constants.js";
import { reverseMappingOf } from "../declared/enums.js";
import type { EnumUse } from "../declared/uses.js";
import { isCaught } from "../flow/catches.js";
import { bindingsOf, importAround, mayHaveEffects } from "../program/imports.js";
import { ownSymbolOf, readsOfLocal, symbolOfName } from "../program/references.js";
import { findAll, hasOperator, headOf, isWritten } from "../program/syntax.js";
import { whether } from "../toolchains/builds/build.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { isPatched } from "../verdict/patches.js";
import { inliningOf, usesIn } from "../verdict/reads.js";
import type { Edit } from "./edit.js";
import { estreeOf } from "./estree.js";
import { accessFor, literalFor } from "./text.js";

export interface Fold extends Edit {
  readonly text: string;
}

function foldedText(
  fileContext: FileContext,
  { declared, spelled }: EnumUse,
  access: ts.ElementAccessExpression,
): { text: string; keepsEnum: boolean } | undefined {
  const { sourceCode } = fileContext;
  const key = constantValueOf(fileContext.compiler, access.argumentExpression);
  if (key === undefined) return undefined;
  const [head = "", ...names] = spelled;
  if (declared.members.has(String(key)))
    return {
      text: head + [...names, String(key)].map((name) => accessFor(sourceCode, name)).join(""),
      keepsEnum: true,
    };
  const name = reverseMappingOf(declared)?.get(String(key));
  // A lone string could be taken for a directive.
  return name === undefined || ts.isExpressionStatement(access.parent)
    ? undefined
    : { text: literalFor(sourceCode, name), keepsEnum: false };
}

/** Whether a read is one that some fold may take away. */
function isInIndexOfConstEnum(fileContext: FileContext, { pos, end }: ts.Node): boolean {
  return usesIn(fileContext).some(
    ({ declared, role }) =>
      declared.isConst && role.kind === "index" && role.access.pos <= pos && end <= role.access.end,
  );
}

/** The compiler drops an import that loses its last use, and with it whatever loading the module does. */
function mayElideEffects(fileContext: FileContext, expression: ts.Expression): boolean {
  const { build, compiler } = fileContext;
  const head = headOf(expression);
  const statement = importAround(head && ownSymbolOf(compiler, head)?.declarations?.[0]);
  if (!statement || whether(build, "keepsUnreadImports") === "always") return false;
  const mayBeInlined = ({ pos }: ts.Node): boolean =>
    usesIn(fileContext).some((use) => use.node.pos === pos && inliningOf(fileContext, use) !== "never");
  const keepsImport = (read: ts.Node): boolean => !mayBeInlined(read) && !isInIndexOfConstEnum(fileContext, read);
  const reads = bindingsOf(statement).flatMap(({ name }) => readsOfLocal(compiler, name));
  return mayHaveEffects(compiler, statement.moduleSpecifier) && !reads.some(keepsImport);
}

/** Whether a key has its value by the time that the lookup runs, as a constant above it in the same function has. */
function isInitialized({ compiler }: FileContext, { declared }: EnumUse, key: ts.Expression): boolean {
  const runsEarlier = (declaration: ts.Node): boolean =>
    declaration.getSourceFile() === key.getSourceFile() &&
    declaration.end <= key.pos &&
    ts.findAncestor(declaration, ts.isFunctionLike) === ts.findAncestor(key, ts.isFunctionLike);
  const head = headOf(key);
  const symbol = head && symbolOfName(compiler, head);
  const isLiteral = findAll(key.parent, ts.isIdentifier).every(({ pos }) => pos < key.pos);
  return isLiteral || symbol === declared.symbol || (symbol?.declarations?.every(runsEarlier) ?? false);
}

/** Whether an enum's object, where the build has one, holds just what its declaration says when the lookup runs. */
function isAsDeclared(fileContext: FileContext, use: EnumUse): boolean {
  const { regularDeclarations, symbol } = use.declared;
  return regularDeclarations.length === 1 && symbol.declarations?.length === 1 && !isPatched(fileContext, symbol);
}

/** Replaces an index whose value is fixed with what it would give: the member, or its name. */
export function foldIndex(
  fileContext: FileContext,
  use: EnumUse,
  access: ts.ElementAccessExpression,
  emission: ObjectEmission,
): Fold | undefined {
  const { compiler } = fileContext;
  const node = estreeOf(fileContext, access);
  if (!node || use.root.isOnlyTyped || isWritten(access) || !headOf(access.expression)) return undefined;
  const folded = foldedText(fileContext, use, access);
  if (!folded) return undefined;
  const { text, keepsEnum } = folded;
  const isImportGoneAlready = emission === "erased" && whether(fileContext.build, "inlinesConstEnums") === "always";
  const lostReads =
    keepsEnum || isImportGoneAlready ? [access.argumentExpression] : [access.expression, access.argumentExpression];
  // Where the lookup may work today, the result must be the same.
  // A program that catches the failure works today too, and would take another path.
  const givesTheSame =
    emission === "erased" ||
    (isAsDeclared(fileContext, use) && isInitialized(fileContext, use, access.argumentExpression));
  // tsc inlines a negative member with no parentheses, which is a syntax error before `**`.
  const isBase = hasOperator(access.parent, ts.SyntaxKind.AsteriskAsteriskToken) && access.parent.left === access;
  return {
    text,
    fix: (fixer) => fixer.replaceText(node, isBase ? `(${text})` : text),
    keepsBehaviour:
      givesTheSame && !isCaught(compiler, access) && !lostReads.some((read) => mayElideEffects(fileContext, read)),
  };
}
