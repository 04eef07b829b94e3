import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import { type Change, type Edit, isReplaced } from "./edit.js";
import { isRuntimeRead } from "./estree.js";
import { removeToken, withItsLine } from "./text.js";

type Specifier = TSESTree.ImportDefaultSpecifier | TSESTree.ImportSpecifier;

function markWholeImport(
  sourceCode: TSESLint.SourceCode,
  declaration: TSESTree.ImportDeclaration,
  changes: readonly Change[],
): TSESLint.ReportFixFunction | undefined {
  const { specifiers, attributes } = declaration;
  const isRead = sourceCode
    .getDeclaredVariables(declaration)
    .flatMap(({ references }) => references)
    .some((reference) => isRuntimeRead(reference) && !isReplaced(reference.identifier, changes));
  // `import type` takes a default or named bindings, not both.
  const isMixed = specifiers.length > 1 && specifiers.some(({ type }) => type !== T.ImportSpecifier);
  const keyword = sourceCode.getFirstToken(declaration);
  if (isRead || isMixed || attributes.length > 0 || !keyword) return undefined;
  const marks = specifiers.flatMap((one) =>
    one.type === T.ImportSpecifier && one.importKind === "type" ? (sourceCode.getFirstToken(one) ?? []) : [],
  );
  return (fixer) => [
    fixer.insertTextAfter(keyword, " type"),
    ...marks.map((mark) => removeToken(fixer, sourceCode, mark)),
  ];
}

/** Marks an import as a type. A module that has code stays imported, since loading it may have effects. */
export function importAsType(
  sourceCode: TSESLint.SourceCode,
  specifier: Specifier,
  moduleHasCode: boolean,
  changes: readonly Change[] = [],
): TSESLint.ReportFixFunction | undefined {
  const declaration = specifier.parent;
  if (declaration.type !== T.ImportDeclaration) return undefined;
  const whole = moduleHasCode ? undefined : markWholeImport(sourceCode, declaration, changes);
  if (whole) return whole;
  if (specifier.type === T.ImportSpecifier) return (fixer) => fixer.insertTextBefore(specifier, "type ");
  return declaration.specifiers.length === 1
    ? (fixer) => fixer.replaceText(specifier, `{ type default as ${specifier.local.name} }`)
    : undefined;
}

export function exportAsType(
  sourceCode: TSESLint.SourceCode,
  specifier: TSESTree.Node | undefined,
  moduleHasCode: boolean,
): Edit | undefined {
  if (specifier?.type !== T.ExportSpecifier) return undefined;
  const keyword = sourceCode.getFirstToken(specifier.parent);
  const isWhole = specifier.parent.specifiers.length === 1 && !(moduleHasCode && specifier.parent.source);
  return {
    changesTypes: true,
    fix: (fixer) =>
      isWhole && keyword ? fixer.insertTextAfter(keyword, " type") : fixer.insertTextBefore(specifier, "type "),
  };
}

/** Takes one name out of an import. The module stays imported if loading it may have effects. */
export function removeSpecifier(
  sourceCode: TSESLint.SourceCode,
  specifier: TSESTree.ImportClause,
  moduleHasCode: boolean,
): TSESLint.ReportFixFunction | undefined {
  const declaration = specifier.parent;
  if (declaration.type !== T.ImportDeclaration) return undefined;
  if (declaration.specifiers.length === 1) {
    return moduleHasCode
      ? (fixer) => fixer.replaceTextRange([declaration.range[0], declaration.source.range[0]], "import ")
      : (fixer) => fixer.removeRange(withItsLine(sourceCode, declaration.range));
  }
  const [before, after] = [sourceCode.getTokenBefore(specifier), sourceCode.getTokenAfter(specifier)];
  if (after && ASTUtils.isCommaToken(after))
    return (fixer) => fixer.removeRange(withItsLine(sourceCode, [specifier.range[0], after.range[1]]));
  const start = before && ASTUtils.isCommaToken(before) ? before.range[0] : specifier.range[0];
  return (fixer) => fixer.removeRange([start, specifier.range[1]]);
}

/** Once some changes replace an import's last reads, makes it a type import, or removes it if no type needs it. */
export function retireImport(
  sourceCode: TSESLint.SourceCode,
  binding: TSESTree.Node,
  changes: readonly Change[],
  { isCastTo, moduleHasCode }: { isCastTo: boolean; moduleHasCode: boolean },
): TSESLint.ReportFixFunction | undefined {
  if (
    binding.type !== T.ImportSpecifier &&
    binding.type !== T.ImportDefaultSpecifier &&
    binding.type !== T.ImportNamespaceSpecifier
  )
    return undefined;
  const isLeft = ({ identifier }: TSESLint.Scope.Reference): boolean => !isReplaced(identifier, changes);
  const references = sourceCode.getDeclaredVariables(binding)[0]?.references ?? [];
  if (references.some((reference) => isRuntimeRead(reference) && isLeft(reference))) return undefined;
  if (!isCastTo && !references.some(isLeft)) return removeSpecifier(sourceCode, binding, moduleHasCode);
  return binding.type === T.ImportNamespaceSpecifier
    ? undefined
    : importAsType(sourceCode, binding, moduleHasCode, changes);
}
