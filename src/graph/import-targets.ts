// Which of the project's files an import loads.
import { isBuiltin } from "node:module";
import path from "node:path";
import { isInNodeModules, isScriptFileName, packageNameIn } from "../disk/specifiers.js";
import type { Compiler } from "../program/compiler.js";
import { importedFileOf, loadsByPattern } from "../program/importers.js";
import { MARKUP, globbedBy, targetOf } from "../toolchains/loading.js";
import { ts } from "../typescript.js";

/** File names. None for a package or for data, which import nothing of the project. */
export type Targets = readonly string[] | "unknown";

/** Styles, JSON and media, and a file that a query asks for as text, as an address or as a worker. */
const DATA = /\.(?:json|s?css|less|svg|png|jpe?g|webp|txt|ya?ml|node)$|[?&](?:raw|url|inline|worker)\b/;

/** Documents that a plug-in compiles to components, with imports of their own. */
const DOCUMENT = /\.mdx?$/;

function targetsOnDisk(compiler: Compiler, specifier: ts.StringLiteralLike): Targets {
  const file = targetOf(compiler, { options: compiler.options }, specifier);
  if (file === undefined) {
    // Otherwise an alias or a plug-in that the tsconfig does not know may lead back into the project.
    const isPackage = packageNameIn(specifier.text) !== undefined && !/^(?:~|@\/)/.test(specifier.text);
    return isPackage ? [] : "unknown";
  }
  if (DOCUMENT.test(file)) return "unknown";
  return !isInNodeModules(file) && (isScriptFileName(file) || MARKUP.test(file)) ? [path.resolve(file)] : [];
}

export function targetsOf(compiler: Compiler, specifier: ts.Node, isInProgram: boolean): Targets {
  if (ts.isTemplateExpression(specifier))
    return DATA.test(specifier.templateSpans.at(-1)?.literal.text ?? "") ? [] : "unknown";
  if (!ts.isStringLiteralLike(specifier)) return "unknown";
  const { text, parent } = specifier;
  if (DATA.test(text) || text.startsWith("node:")) return [];
  if (loadsByPattern(parent)) {
    const files = text.startsWith("./") && text.includes("*") ? globbedBy(specifier.getSourceFile()) : undefined;
    return files?.filter((file) => isScriptFileName(file) || MARKUP.test(file)) ?? "unknown";
  }
  const file = isInProgram ? importedFileOf(compiler, specifier) : undefined;
  if (file && isInNodeModules(file.fileName)) return [];
  if (file && !file.isDeclarationFile) return [file.fileName];
  return isBuiltin(text) ? [] : targetsOnDisk(compiler, specifier);
}
