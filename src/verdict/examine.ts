import path from "node:path";
import { memberSymbol, moduleValue } from "../declared/symbols.js";
import { dependsOn, type Package, packageOf } from "../disk/package-json.js";
import { isSamePath } from "../disk/paths.js";
import { isInNodeModules, isRelative, packageNameIn } from "../disk/specifiers.js";
import { memo, oncePer } from "../memo.js";
import { type Compiler, oncePerProgram } from "../program/compiler.js";
import { runtimeImportsOf } from "../program/importers.js";
import { isCompiledImport, isImportedForEffects } from "../program/imports.js";
import { type JavaScriptEntry, readExport, type Reading } from "../reader/read-export.js";
import { isEmpty, type Shape } from "../reader/shape.js";
import { aliasTargetsOf } from "../toolchains/configs/aliases.js";
import { builtSiblingOf } from "./built-packages.js";
import type { FileContext } from "./file-context.js";
import { nearNameIn, renamedExportIn } from "./near-names.js";
import { isExportPatched } from "./patches.js";
import { resolvedImportOf } from "./resolved-imports.js";
import { type Absent, type Present, type Unknown, unknown, type Verdict } from "./verdict.js";
import { versionGapOf } from "./version-gap.js";
import type { View } from "./views.js";

/** Every file that could be loaded was understood, and in none did the claim hold. */
interface Refuted {
  readonly status: "refuted";
  readonly readings: readonly Reading[];
  readonly missingNames: number;
}

export type Finding = Absent | Present | Refuted | Unknown;

/** The project's imports, one for each thing that they name. */
const distinctImports = oncePerProgram((compiler: Compiler) => {
  const all = runtimeImportsOf(compiler);
  const keyOf = (text: string, file: string): string =>
    isRelative(text) ? path.resolve(path.dirname(file), text) : `${text}\0${path.extname(file)}`;
  return [...new Map(all.map((node) => [keyOf(node.text, node.getSourceFile().fileName), node])).values()];
});

function findCompanions(fileContext: FileContext, owner: Package): string[] {
  const isInstalled = isInNodeModules(owner.directory + path.sep);
  const files = distinctImports(fileContext.compiler).flatMap((node) => {
    const isLocal =
      isRelative(node.text) ||
      packageNameIn(node.text) === undefined ||
      aliasTargetsOf(fileContext.build, node.text).length > 0;
    if (isLocal && (isInstalled || isCompiledImport(fileContext.compiler, node))) return [];
    const file = resolvedImportOf(fileContext, node).entries?.[0]?.file;
    const other = file !== undefined && /\.[cm]?js$/.test(file) ? packageOf(file) : undefined;
    if (file === undefined || !other) return [];
    // A plugin that is imported for its effects alone may be there to patch the package.
    const isPlugin = owner.name !== undefined && dependsOn(other, owner.name) && isImportedForEffects(node);
    return isSamePath(other.directory, owner.directory) || isPlugin ? [file] : [];
  });
  return [...new Set(files)].sort();
}

const companionsByPackage = oncePer<FileContext, Map<string, string[]>>(() => new Map());

/** The other files that the project loads and that may add to an entry point's exports. */
function companionsOf(
  fileContext: FileContext,
  { file }: JavaScriptEntry,
  alternatives: readonly JavaScriptEntry[],
): string[] {
  const owner = packageOf(file) ?? { directory: path.dirname(file), name: undefined, packageJson: {} };
  const all = memo(companionsByPackage(fileContext), owner.directory, () => findCompanions(fileContext, owner));
  return all.filter((companion) => !alternatives.some((entry) => entry.file === companion));
}

/** After an upgrade, a package manager that uses links may leave the old copy, and a program may still hold its types. */
function isOtherCopy(typings: string | undefined, file: string): boolean {
  const [typed, loaded] = [typings, file].map((one) => (one && isInNodeModules(one) ? packageOf(one) : undefined));
  return (
    typed?.name !== undefined && typed.name === loaded?.name && typed.packageJson.version !== loaded.packageJson.version
  );
}

/** Tests a claim about the value at the end of each view's access path. It is refuted only if it fails in all views. */
export function examine(
  fileContext: FileContext,
  views: readonly View[],
  holds: (shape: Shape) => boolean,
  mayBeFilledIn?: (reading: Reading) => boolean,
): Finding {
  const readings: Reading[] = [];
  let withoutJavaScript: Absent | undefined;
  let missingNames = Infinity;
  const judge = (
    entry: JavaScriptEntry,
    names: readonly string[],
    companions?: readonly string[],
  ): Present | Unknown | undefined => {
    const reading = readExport(entry, names, holds, companions);
    const { shape, depth, file } = reading;
    if (holds(shape)) return { status: "present", files: [file] };
    if (shape.doubt !== undefined) return unknown(shape.doubt, [file]);
    if (mayBeFilledIn?.(reading))
      return unknown("the JavaScript has only a placeholder for it, which other code may set", [file]);
    readings.push(reading);
    missingNames = Math.min(missingNames, Math.max(1, names.length - depth));
    return undefined;
  };
  for (const view of views) {
    const { names, module } = view;
    const resolvedImport = view.resolvedImport();
    if (!resolvedImport.entries) {
      if (resolvedImport.verdict.status === "unknown") return resolvedImport.verdict;
      withoutJavaScript = resolvedImport.verdict;
      continue;
    }
    if (resolvedImport.entries.some(({ file }) => isOtherCopy(view.typings, file)))
      return unknown("its types are from another copy of the package");
    for (const entry of resolvedImport.entries) {
      const verdict = judge(entry, names);
      if (verdict) return verdict;
    }
    for (const entry of resolvedImport.entries) {
      const companions = companionsOf(fileContext, entry, resolvedImport.entries);
      const verdict = companions.length > 0 ? judge(entry, names, companions) : undefined;
      if (verdict) return verdict;
    }
    const firstMissing = Math.max(0, names.length - missingNames);
    const owner = module && { module, path: names.slice(0, firstMissing) };
    const files = resolvedImport.entries.map(({ file }) => file);
    if (owner && isExportPatched(fileContext, owner, names[firstMissing] ?? "", files))
      return unknown("the project's own code may assign it");
  }
  if (readings.length > 0) return { status: "refuted", readings, missingNames };
  return withoutJavaScript ?? unknown("no JavaScript that belongs to it was found");
}

export function filesOf(readings: readonly Reading[]): string[] {
  return [...new Set(readings.map(({ file }) => file))];
}

/** Whether there is a value at the end of the views' access paths. */
export function presenceIn(
  fileContext: FileContext,
  views: readonly View[],
  mayBeFilledIn?: (reading: Reading) => boolean,
): Verdict {
  const finding = examine(fileContext, views, (shape) => !isEmpty({ ...shape, doubt: undefined }), mayBeFilledIn);
  if (finding.status !== "refuted") return finding;
  const { readings, missingNames } = finding;
  const { names = [], module, typings } = views[0] ?? {};
  const exportName = readings.every(({ depth }) => depth === 0) ? names[0] : undefined;
  const { compiler } = fileContext;
  const isDeclared = (name: string): boolean =>
    !module || memberSymbol(compiler, moduleValue(compiler, module), name) !== undefined;
  const renamed = exportName === undefined ? undefined : renamedExportIn(readings, exportName, isDeclared);
  const files = filesOf(readings);
  return {
    status: "absent",
    cause: "lacking",
    files,
    missingNames,
    nearName: nearNameIn(readings, names.at(-missingNames)) ?? renamed,
    versionGap: versionGapOf(typings, files[0]),
    stalePackage: builtSiblingOf(fileContext.fileName, files[0]),
    isCommonJs: readings.every(({ isEsModule }) => !isEsModule),
    exportName,
  };
}
