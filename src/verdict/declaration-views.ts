import { moduleOfFile, pathsTo } from "../declared/exports.js";
import { placementOf } from "../declared/placement.js";
import type { Declared } from "../declared/values.js";
import { packageOf } from "../disk/manifest.js";
import { memo, oncePer } from "../memo.js";
import { type Compiler, fileOfModule, isForeign } from "../program/compiler.js";
import { runtimeImportsOf } from "../program/importers.js";
import { moduleOf } from "../program/imports.js";
import { specifierOf } from "../resolve/entry-points.js";
import type { Format } from "../resolve/loader.js";
import type { ts } from "../typescript.js";
import { entriesFor, type Load, loadOf, resolveAll, siblingsOf } from "./loads.js";
import { exposuresOf } from "./package-exposure.js";
import type { Subject } from "./subject.js";
import { curable, exempt } from "./verdict.js";
import { type View, viewOfLoad } from "./views.js";

function viewsThrough({ compiler }: Subject, load: Load, module: View["module"], declared: Declared): View[] {
  return pathsTo(compiler, module, declared).map((names) => viewOfLoad(load, module, names));
}

function siblingViews(subject: Subject, file: ts.SourceFile, declared: Declared): View[] {
  const format = /\.d\.([cm])ts$/.exec(file.fileName)?.[1];
  const siblings = siblingsOf(subject, file.fileName, format === undefined ? undefined : [`.${format}js`]);
  if (siblings.length === 0) return [];
  const entries = entriesFor(subject, siblings, formatsDescribedBy(file));
  return viewsThrough(subject, { entries }, moduleOfFile(subject.compiler, file), declared);
}

function formatsDescribedBy({ fileName }: ts.SourceFile): Format[] {
  if (fileName.endsWith(".d.mts")) return ["import"];
  return fileName.endsWith(".d.cts") ? ["require"] : ["import", "require"];
}

function entryPointViews(subject: Subject, file: ts.SourceFile, declared: Declared): View[] {
  const owner = packageOf(file.fileName);
  if (!owner) return [];
  const { main, exports, types, typings } = owner.packageJson;
  return exposuresOf(subject, owner, declared).flatMap(({ subpath, names, module, file: entry }): View[] => {
    // Where the entry point is source, the import that it has of the declaration file decides.
    if (!entry.isDeclarationFile) return [];
    const specifier = specifierOf(owner, subpath);
    const { entries } = resolveAll(subject, owner.directory, [specifier], formatsDescribedBy(entry));
    if (subject.trustsModule(owner.name ?? specifier))
      return [viewOfLoad({ verdict: exempt("its package is in the provided setting") }, module, names)];
    if (entries.length > 0) return [viewOfLoad({ entries }, module, names)];
    const promisesFiles = (main ?? exports ?? types ?? typings) !== undefined;
    return promisesFiles
      ? [viewOfLoad({ verdict: curable("its package is not built yet", { step: "build" }) }, module, names)]
      : [];
  });
}

/** The project's imports of its own declaration files, by module. */
const importsOfDeclarations = oncePer((compiler: Compiler) => {
  const imports = new Map<ts.Symbol, ts.StringLiteralLike[]>();
  for (const specifier of runtimeImportsOf(compiler)) {
    const module = moduleOf(compiler, specifier);
    const file = module && fileOfModule(module);
    if (module && file?.isDeclarationFile && !isForeign(compiler, file))
      memo(imports, module, () => []).push(specifier);
  }
  return imports;
});

function importViews(subject: Subject, declared: Declared): View[] {
  return [...importsOfDeclarations(subject.compiler)].flatMap(([module, specifiers]) => {
    const paths = pathsTo(subject.compiler, module, declared);
    const distinct = new Map(specifiers.map((specifier) => [specifier.text, specifier]));
    return paths.length > 0
      ? [...distinct.values()].flatMap((specifier) =>
          viewsThrough(subject, loadOf(subject, specifier), module, declared),
        )
      : [];
  });
}

function findViews(subject: Subject, declared: Declared, declaration: ts.Declaration): View[] {
  const { compiler } = subject;
  const placement = placementOf(compiler, declaration);
  if (placement.kind !== "described") return [];
  const { moduleName } = placement;
  if (moduleName) {
    const module = moduleOf(compiler, moduleName);
    if (pathsTo(compiler, module, declared).length === 0 || moduleName.text.includes("*")) return [];
    const own = entryPointViews(subject, moduleName.getSourceFile(), declared);
    return own.length > 0 ? own : viewsThrough(subject, loadOf(subject, moduleName), module, declared);
  }
  const file = declaration.getSourceFile();
  const own = [...siblingViews(subject, file, declared), ...entryPointViews(subject, file, declared)];
  // A type test imports the typings themselves. That leads to no JavaScript, and says nothing against what was found.
  const hasJavaScript = own.some(({ likely }) => likely);
  const counts = (load: Load): boolean => load.entries !== undefined || !hasJavaScript || load.isTrusted === true;
  const imported = importViews(subject, declared).filter(({ load }) => counts(load()));
  return [...own, ...imported];
}

const viewsByDeclaration = oncePer<Subject, Map<ts.Node, readonly View[]>>(() => new Map());

/** All the JavaScript that a declaration may be describing. */
export function viewsOfDeclaration(subject: Subject, declared: Declared, declaration: ts.Declaration): readonly View[] {
  return memo(viewsByDeclaration(subject), declaration, () => findViews(subject, declared, declaration));
}
