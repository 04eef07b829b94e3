// Which of the project's files an import loads.
import { isBuiltin } from "node:module";
import path from "node:path";
import { isInSamePackage, isRecord, packageOf } from "../disk/package-json.js";
import { isInNodeModules, isRelative, isScriptFileName, MARKUP, packageNameIn } from "../disk/specifiers.js";
import type { Compiler } from "../program/compiler.js";
import { importedFileOf, loadsByPattern, maySetOption } from "../program/importers.js";
import { findAllMatching } from "../program/search.js";
import { configFileOf, optionsOfConfig, referencesOfConfig, tsconfigAbove } from "../program/tsconfig.js";
import { matchPattern } from "../resolve/entry-points.js";
import { aliasTargetsOf } from "../toolchains/configs/aliases.js";
import { filesLike, sourceAt } from "../toolchains/packages/files.js";
import { RUNTIME_SCHEMES } from "../toolchains/table/options.js";
import { ts } from "../typescript.js";
import { workspaceSourceOf } from "./workspace-sources.js";

/** File names. None for a package or for data, which import nothing of the project. */
export type Targets = readonly string[] | "unknown";

/** Styles, JSON and media, and a file that a query asks for as text, as an address or as a worker. */
const DATA = /\.(?:json|s?css|less|svg|png|jpe?g|webp|txt|ya?ml|node)$|[?&](?:raw|url|inline|worker)\b/;

/** Documents that a plugin compiles to components, with imports of their own. */
const DOCUMENT = /\.mdx?$/;

/** The files that calls such as `import.meta.glob("./*.ts")` load. */
function globbedBy(tree: ts.SourceFile): string[] {
  return findAllMatching(tree, /\bimport\.meta\b/g, ts.isCallExpression)
    .filter(loadsByPattern)
    .flatMap((call) => {
      const [glob] = call.arguments;
      const mayLoadAsText = maySetOption(call, "query") || maySetOption(call, "as");
      if (mayLoadAsText || !glob || !ts.isStringLiteralLike(glob) || !glob.text.startsWith("./")) return [];
      return filesLike(path.dirname(tree.fileName), [glob.text]);
    });
}

/** The options whose aliases hold for a file. One outside the program may belong to another project. */
function aliasOptionsFor(compiler: Compiler, fileName: string): ts.CompilerOptions[] {
  const isInProgram = compiler.program.getSourceFile(fileName) !== undefined;
  const config = isInProgram ? undefined : tsconfigAbove(path.dirname(fileName));
  const nearest = config === undefined ? [] : [config, ...referencesOfConfig(config)].map(optionsOfConfig);
  return [...nearest, compiler.options];
}

/** Where `imports` in package.json sends a specifier, unless that depends on a condition. */
function subpathImportsOf(importer: string, specifier: string): string[] {
  const { directory = "", packageJson: { imports } = {} } = packageOf(importer) ?? {};
  const targets = Object.entries(isRecord(imports) ? imports : {}).flatMap(([pattern, target]) => {
    const star = matchPattern(pattern, specifier);
    return star === undefined ? [] : [typeof target === "string" ? target.replaceAll("*", () => star) : ""];
  });
  return targets.length === 1 ? targets.filter(isRelative).map((target) => path.resolve(directory, target)) : [];
}

function fileOnDisk(compiler: Compiler, specifier: ts.StringLiteralLike): string | undefined {
  const { text } = specifier;
  const { fileName } = specifier.getSourceFile();
  const directory = path.dirname(fileName);
  if (isRelative(text)) return sourceAt(path.resolve(directory, text));
  const aliased = aliasOptionsFor(compiler, fileName).flatMap((options) =>
    aliasTargetsOf({ options }, text).map((target) => target.path),
  );
  if (text.startsWith("#")) aliased.push(...subpathImportsOf(fileName, text));
  const isOfOtherProject = !isInSamePackage(fileName, configFileOf(compiler.options) ?? fileName);
  return (
    aliased.map(sourceAt).find((file) => file !== undefined) ??
    (isOfOtherProject ? workspaceSourceOf(fileName, text) : undefined)
  );
}

function targetsOnDisk(compiler: Compiler, specifier: ts.StringLiteralLike): Targets {
  const file = fileOnDisk(compiler, specifier);
  if (file === undefined) {
    // Otherwise an alias or a plugin that the tsconfig does not know may lead back into the project.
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
  if (DATA.test(text) || RUNTIME_SCHEMES.some((scheme) => text.startsWith(scheme))) return [];
  if (loadsByPattern(parent)) {
    const files = text.startsWith("./") && text.includes("*") ? globbedBy(specifier.getSourceFile()) : undefined;
    return files?.filter((file) => isScriptFileName(file) || MARKUP.test(file)) ?? "unknown";
  }
  const file = isInProgram ? importedFileOf(compiler, specifier) : undefined;
  if (file && isInNodeModules(file.fileName)) return [];
  if (file && !file.isDeclarationFile) return [file.fileName];
  return isBuiltin(text) ? [] : targetsOnDisk(compiler, specifier);
}
