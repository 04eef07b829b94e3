import path from "node:path";
import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/types";
import * as ASTUtils from "@typescript-eslint/utils/ast-utils";
import { withoutExtension } from "../disk/paths.js";
import { isScriptFileName } from "../disk/specifiers.js";
import { hasNodeModules } from "../program/tsconfig.js";
import type { FileContext } from "../verdict/file-context.js";
import { changesBy, type Edit } from "./edit.js";
import { removeSpecifier } from "./type-imports.js";

/** A relative path to a file, with an extension if the import that it replaces has one, or Node needs one. */
function specifierFor({ fileName, compiler }: FileContext, file: string, replaced: string): string {
  const relative = path
    .relative(path.dirname(fileName), file)
    .replaceAll(path.sep, "/")
    .replace(/^(?!\.\.\/)/, "./");
  if (!isScriptFileName(file) || /\.[cm]?tsx?$/.test(replaced)) return relative;
  const needsExtension = /\.[cm]?jsx?$/.test(replaced) || /\.[cm][jt]s$/.test(file);
  const isForNode = replaced.startsWith("#") && hasNodeModules(compiler.options);
  return needsExtension || isForNode ? relative.replace(/\.([cm]?)tsx?$/, ".$1js") : withoutExtension(relative);
}

/** Takes one name out of an import, and imports it just above from the file that declares it. */
export function importDirectly(
  fileContext: FileContext,
  specifier: TSESTree.Node | undefined,
  file: string,
  exportedAs: string,
): Edit | undefined {
  if (specifier?.type !== T.ImportSpecifier && specifier?.type !== T.ImportDefaultSpecifier) return undefined;
  const { sourceCode } = fileContext;
  const { parent: declaration, local } = specifier;
  if (declaration.type !== T.ImportDeclaration) return undefined;
  const named = exportedAs === local.name ? `{ ${local.name} }` : `{ ${exportedAs} as ${local.name} }`;
  const quote = declaration.source.raw.charAt(0);
  const last = sourceCode.getLastToken(declaration);
  const source = quote + specifierFor(fileContext, file, declaration.source.value) + quote;
  const text = `import ${exportedAs === "default" ? local.name : named} from ${source}${last && ASTUtils.isSemicolonToken(last) ? ";" : ""}`;
  if (declaration.specifiers.length === 1) return { fix: (fixer) => fixer.replaceText(declaration, text) };
  const remove = removeSpecifier(sourceCode, specifier, true);
  const lineBreak = sourceCode.text.includes("\r\n") ? "\r\n" : "\n";
  return remove && { fix: (fixer) => [fixer.insertTextBefore(declaration, text + lineBreak), ...changesBy(remove)] };
}
