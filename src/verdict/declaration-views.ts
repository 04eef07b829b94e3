import { moduleOfFile, pathsTo } from "../declared/exports.js";
import { placementOf } from "../declared/placement.js";
import type { Declared } from "../declared/values.js";
import { packageOf } from "../disk/package-json.js";
import { memo, oncePer } from "../memo.js";
import { type Compiler, fileOfModule, isForeign, oncePerProgram } from "../program/compiler.js";
import { runtimeImportsOf } from "../program/importers.js";
import { moduleOf } from "../program/imports.js";
import { specifierOf } from "../resolve/entry-points.js";
import type { Format } from "../resolve/loader.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { exposuresOf } from "./package-exposure.js";
import { entriesFor, resolveAll, type ResolvedImport, resolvedImportOf, siblingsOf } from "./resolved-imports.js";
import { exempt, unknownWithRemedy } from "./verdict.js";
import { type View, viewOfResolvedImport } from "./views.js";

function viewsThrough(
  { compiler }: FileContext,
  resolvedImport: ResolvedImport,
  module: View["module"],
  declared: Declared,
): View[] {
  return pathsTo(compiler, module, declared).map((names) => viewOfResolvedImport(resolvedImport, module, names));
}

function siblingViews(fileContext: FileContext, file: ts.SourceFile, declared: Declared): View[] {
  const format = /\.d\.([cm])ts$/.exec(file.fileName)?.[1];
  const siblings = siblingsOf(fileContext, file.fileName, format === undefined ? undefined : [`.${format}js`]);
  if (siblings.length === 0) return [];
  const entries = entriesFor(fileContext, siblings, formatsDescribedBy(file));
  return viewsThrough(fileContext, { entries }, moduleOfFile(fileContext.compiler, file), declared);
}

function formatsDescribedBy({ fileName }: ts.SourceFile): Format[] {
  if (fileName.endsWith(".d.mts")) return ["import"];
  return fileName.endsWith(".d.cts") ? ["require"] : ["import", "require"];
}

function entryPointViews(fileContext: FileContext, file: ts.SourceFile, declared: Declared): View[] {
  const owner = packageOf(file.fileName);
  if (!owner) return [];
  const { main, exports, types, typings } = owner.packageJson;
  return exposuresOf(fileContext, owner, declared).flatMap(({ subpath, names, module, file: entry }): View[] => {
    // If the entry point is a source file, follow its import of the declaration file.
    if (!entry.isDeclarationFile) return [];
    const specifier = specifierOf(owner, subpath);
    const { entries } = resolveAll(fileContext, owner.directory, [specifier], formatsDescribedBy(entry));
    if (fileContext.trustsModule(owner.name ?? specifier))
      return [viewOfResolvedImport({ verdict: exempt("its package is in the provided setting") }, module, names)];
    if (entries.length > 0) return [viewOfResolvedImport({ entries }, module, names)];
    const promisesFiles = (main ?? exports ?? types ?? typings) !== undefined;
    return promisesFiles
      ? [
          viewOfResolvedImport(
            { verdict: unknownWithRemedy("its package is not built yet", { step: "build" }) },
            module,
            names,
          ),
        ]
      : [];
  });
}

/** The project's imports of its own declaration files, by module. */
const importsOfDeclarations = oncePerProgram((compiler: Compiler) => {
  const imports = new Map<ts.Symbol, ts.StringLiteralLike[]>();
  for (const specifier of runtimeImportsOf(compiler)) {
    const module = moduleOf(compiler, specifier);
    const file = module && fileOfModule(module);
    if (module && file?.isDeclarationFile && !isForeign(compiler, file))
      memo(imports, module, () => []).push(specifier);
  }
  return imports;
});

function importViews(fileContext: FileContext, declared: Declared): View[] {
  return [...importsOfDeclarations(fileContext.compiler)].flatMap(([module, specifiers]) => {
    const paths = pathsTo(fileContext.compiler, module, declared);
    const distinct = new Map(specifiers.map((specifier) => [specifier.text, specifier]));
    return paths.length > 0
      ? [...distinct.values()].flatMap((specifier) =>
          viewsThrough(fileContext, resolvedImportOf(fileContext, specifier), module, declared),
        )
      : [];
  });
}

function findViews(fileContext: FileContext, declared: Declared, declaration: ts.Declaration): View[] {
  const { compiler } = fileContext;
  const placement = placementOf(compiler, declaration);
  if (placement.kind !== "described") return [];
  const { moduleName } = placement;
  if (moduleName) {
    const module = moduleOf(compiler, moduleName);
    if (pathsTo(compiler, module, declared).length === 0 || moduleName.text.includes("*")) return [];
    const own = entryPointViews(fileContext, moduleName.getSourceFile(), declared);
    return own.length > 0
      ? own
      : viewsThrough(fileContext, resolvedImportOf(fileContext, moduleName), module, declared);
  }
  const file = declaration.getSourceFile();
  const own = [...siblingViews(fileContext, file, declared), ...entryPointViews(fileContext, file, declared)];
  // A type test imports the typings themselves. It loads no JavaScript, so it does not count against the views found.
  const hasJavaScript = own.some(({ likely }) => likely);
  const counts = (resolvedImport: ResolvedImport): boolean =>
    resolvedImport.entries !== undefined || !hasJavaScript || resolvedImport.isTrusted === true;
  const imported = importViews(fileContext, declared).filter(({ resolvedImport }) => counts(resolvedImport()));
  return [...own, ...imported];
}

const viewsByDeclaration = oncePer<FileContext, Map<ts.Node, readonly View[]>>(() => new Map());

/** All the JavaScript that a declaration may be describing. */
export function viewsOfDeclaration(
  fileContext: FileContext,
  declared: Declared,
  declaration: ts.Declaration,
): readonly View[] {
  return memo(viewsByDeclaration(fileContext), declaration, () => findViews(fileContext, declared, declaration));
}
