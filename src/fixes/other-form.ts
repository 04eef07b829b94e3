import { AST_NODE_TYPES as T } from "@typescript-eslint/types";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import { type OtherForm, startsWith } from "../checks/uses/other-forms.js";
import { isTypeScriptFileName } from "../disk/specifiers.js";
import { isAccess } from "../program/syntax.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import { freshNameFor, readThrough } from "./default-import.js";
import { type Change, changesBy, type Edit } from "./edit.js";
import { estreeOf } from "./estree.js";
import { accessFor, keyFor, newLineLike } from "./text.js";
import { removeSpecifier, retireImport } from "./type-imports.js";

/** An expression, and the names to read from it. */
interface Access {
  readonly holder: string;
  readonly names: readonly string[];
}

/** How a site gets at the working path with the import as it is, if it can. */
export function accessAt(site: ts.Node, { faulty, working }: OtherForm): Access | undefined {
  if (startsWith(working, faulty)) return { holder: site.getText(), names: working.slice(faulty.length) };
  return isAccess(site) ? { holder: site.expression.getText(), names: working.slice(faulty.length - 1) } : undefined;
}

/** Whether a parenthesis at the start of a node would continue the statement before it. */
function followsOpenStatement(sourceCode: TSESLint.SourceCode, node: TSESTree.Node): boolean {
  const statement = sourceCode.getAncestors(node).findLast(({ type }) => type === T.ExpressionStatement);
  const isInList = statement?.parent && [T.BlockStatement, T.Program, T.SwitchCase].includes(statement.parent.type);
  const before = isInList && statement.range[0] === node.range[0] ? sourceCode.getTokenBefore(node) : null;
  return before !== null && !ASTUtils.isSemicolonToken(before) && !ASTUtils.isOpeningBraceToken(before);
}

/** The typings are wrong about the working path, so a cast gives it the type that they promise at the faulty one. */
function withCast(sourceCode: TSESLint.SourceCode, site: TSESTree.Node, { holder, names }: Access): string {
  const promised = `typeof ${sourceCode.getText(site)}`;
  const type = names.reduceRight((inner, name) => `{ ${keyFor(sourceCode, name)}: ${inner} }`, promised);
  return `${followsOpenStatement(sourceCode, site) ? ";" : ""}(${holder} as unknown as ${type})`;
}

function rewriteSites(
  fileContext: FileContext,
  { sites }: OtherForm,
  accessOf: (site: ts.Node) => Access | undefined,
  isCast: boolean,
): Change[] | undefined {
  const { sourceCode } = fileContext;
  const changes = sites.map(({ node }) => {
    const [site, access] = [estreeOf(fileContext, node), accessOf(node)];
    if (!site || !access) return undefined;
    const head = isCast ? withCast(sourceCode, site, access) : access.holder;
    return readThrough(sourceCode, site, head + access.names.map((name) => accessFor(sourceCode, name)).join(""));
  });
  return changes.every((change) => change !== undefined) ? changes.flat() : undefined;
}

/** The clause that binds a local name to an export or, with none, to the namespace. */
function clauseFor(sourceCode: TSESLint.SourceCode, exported: string | undefined, local: string): string {
  if (exported === undefined) return `* as ${local}`;
  if (exported === "default") return local;
  return exported === local ? `{ ${local} }` : `{ ${keyFor(sourceCode, exported)} as ${local} }`;
}

/**
 * Rewrites an import whose binding is itself missing. The local name stays if an import alone can reach the working
 * value.
 */
function rewriteImport(
  fileContext: FileContext,
  form: OtherForm,
  binding: TSESTree.ImportClause,
  isCast: boolean,
): Change[] | undefined {
  const { sourceCode } = fileContext;
  const declaration = binding.parent as TSESTree.ImportDeclaration;
  const [exported, ...names] = form.working;
  const keepsName = !isCast && names.length === 0;
  const holder = keepsName ? binding.local.name : freshNameFor(sourceCode, declaration.source.value);
  const reads = keepsName ? [] : rewriteSites(fileContext, form, () => ({ holder, names }), isCast);
  if (!reads) return undefined;

  const [start, end] = declaration.range;
  const from = sourceCode.text.slice(declaration.source.range[0], end);
  const statement = `import ${clauseFor(sourceCode, exported, holder)} from ${from}`;
  const retired = keepsName
    ? removeSpecifier(sourceCode, binding, false)
    : retireImport(sourceCode, binding, reads, { isCastTo: isCast, moduleHasCode: false });
  if (!retired) return undefined;
  const changes = changesBy(retired);
  const isRemoved = changes.some(({ range }) => range[0] <= start && range[1] >= end);
  return isRemoved
    ? [{ range: [start, end], text: statement }, ...reads]
    : [...changes, { range: [end, end], text: newLineLike(sourceCode, declaration) + statement }, ...reads];
}

/** Has a file get a value from where it really is. */
export function toOtherForm(fileContext: FileContext, form: OtherForm, isCast: boolean): Edit | undefined {
  if (isCast && !isTypeScriptFileName(fileContext.fileName)) return undefined;
  const [{ node, root }] = form.sites;
  const binding = root.binding && estreeOf(fileContext, root.binding);
  const isImported = binding?.type === T.ImportDefaultSpecifier || binding?.type === T.ImportSpecifier;
  const changes =
    isImported && ts.isIdentifier(node) && !accessAt(node, form)
      ? rewriteImport(fileContext, form, binding, isCast)
      : rewriteSites(fileContext, form, (site) => accessAt(site, form), isCast);
  return changes && { fix: () => changes };
}
