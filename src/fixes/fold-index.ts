import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { whether } from "../build/build.js";
import type { ObjectFate } from "../checks/const-enums/const-objects.js";
import { reverseMappingOf } from "../declared/enums.js";
import { isRunTimeRead } from "../declared/starts.js";
import type { EnumUse } from "../declared/uses.js";
import { mayHaveEffects } from "../program/imports.js";
import { findVariable, isErased, isWritten, spelledPath } from "../syntax/expressions.js";
import { isCaught } from "../syntax/guards.js";
import { fixedKeyOf, inliningOf, specifierOfImport, usesIn } from "../verdict/reads.js";
import type { Subject } from "../verdict/subject.js";
import type { Edit } from "./edit.js";
import { accessFor, hasComments, literalFor, replaceExpression } from "./text.js";

export interface Fold extends Edit {
  readonly text: string;
}

function foldedText(
  subject: Subject,
  { declared, spelled }: EnumUse,
  access: TSESTree.MemberExpression,
): { text: string; keepsEnum: boolean } | undefined {
  const { sourceCode } = subject;
  const key = fixedKeyOf(subject, access);
  if (key === undefined) return undefined;
  const [head = "", ...names] = spelled;
  if (declared.members.has(String(key)))
    return {
      text: head + [...names, String(key)].map((name) => accessFor(sourceCode, name)).join(""),
      keepsEnum: true,
    };
  const name = reverseMappingOf(declared)?.get(String(key));
  // A lone string could be taken for a directive.
  return name === undefined || access.parent.type === T.ExpressionStatement
    ? undefined
    : { text: literalFor(sourceCode, name), keepsEnum: false };
}

/** Whether a read is one that some fold may take away. */
function isInIndexOfConstEnum(subject: Subject, { range: [start, end] }: TSESTree.Node): boolean {
  return usesIn(subject).some(
    ({ declared, role }) =>
      declared.isConst && role.kind === "index" && role.access.range[0] <= start && end <= role.access.range[1],
  );
}

/** The compiler drops an import that loses its last use, and with it whatever loading the module does. */
function mayDropEffects(subject: Subject, expression: TSESTree.Node): boolean {
  const { build, compiler, sourceCode } = subject;
  const [name] = spelledPath(expression) ?? [];
  const declaration = name === undefined ? undefined : findVariable(sourceCode, expression, name)?.defs[0]?.parent;
  if (declaration?.type !== T.ImportDeclaration || whether(build, "keepsUnreadImports") === "always") return false;
  const keepsImport = ({ identifier }: TSESLint.Scope.Reference): boolean => {
    const mayBeInlined = usesIn(subject).some(
      (use) => use.node.range[0] === identifier.range[0] && inliningOf(subject, use) !== "never",
    );
    return !mayBeInlined && !isErased(identifier) && !isInIndexOfConstEnum(subject, identifier);
  };
  const reads = sourceCode
    .getDeclaredVariables(declaration)
    .flatMap(({ references }) => references.filter(isRunTimeRead));
  return mayHaveEffects(compiler, specifierOfImport(subject, declaration)) && !reads.some(keepsImport);
}

/** Replaces an index whose value is fixed with what it would give: the member, or its name. */
export function foldIndex(
  subject: Subject,
  use: EnumUse,
  access: TSESTree.MemberExpression,
  fate: ObjectFate,
): Fold | undefined {
  const { sourceCode } = subject;
  if (use.root.isOnlyTyped || isWritten(access) || hasComments(sourceCode, access) || !spelledPath(access.object))
    return undefined;
  const folded = foldedText(subject, use, access);
  if (!folded) return undefined;
  const { text, keepsEnum } = folded;
  const isImportGoneAlready = fate === "erased" && whether(subject.build, "inlinesConstEnums") === "always";
  const lostReads = keepsEnum || isImportGoneAlready ? [access.property] : [access.object, access.property];
  // Where the look-up may work today, the result must be the same. Only our own build is sure to agree with the types.
  // A program that catches the failure works today too, and would take another path.
  const givesTheSame = fate === "erased" || use.declared.realDeclarations.length > 0;
  return {
    text,
    fix: () => replaceExpression(sourceCode, access, text),
    keepsBehaviour: givesTheSame && !isCaught(access) && !lostReads.some((read) => mayDropEffects(subject, read)),
  };
}
