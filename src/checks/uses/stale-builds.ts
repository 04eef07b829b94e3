// A package of the workspace whose types are its source may have gained a value since it was last built.
import { packageOf } from "../../disk/package-json.js";
import { isSamePath } from "../../disk/paths.js";
import { isJavaScriptFileName, isRelative } from "../../disk/specifiers.js";
import { faultIn } from "../../graph/builds-of-file.js";
import { isCompiledHere } from "../../program/compiler.js";
import { importedFileOf } from "../../program/importers.js";
import { bindingsOf, type ImportBinding } from "../../program/imports.js";
import { readsOfImport, symbolOfName } from "../../program/references.js";
import { packageEntryPointsOf } from "../../resolve/entry-points.js";
import { buildOfImport } from "../../toolchains/builds/build.js";
import { hasSeveralSteps } from "../../toolchains/scripts/commands.js";
import { ts } from "../../typescript.js";
import { builtSiblingOf } from "../../verdict/built-packages.js";
import { presenceIn } from "../../verdict/examine.js";
import { FileContext } from "../../verdict/file-context.js";
import type { Absent } from "../../verdict/verdict.js";
import { scanHitIn, viewOfImport } from "../../verdict/views.js";

export interface StaleImport {
  readonly binding: ImportBinding;
  readonly verdict: Absent;
}

/** Whether an import gets its types from another package's source, because that package says so. */
function isTypedBySource({ compiler, fileName }: FileContext, specifier: ts.StringLiteral): boolean {
  const file = isRelative(specifier.text) ? undefined : importedFileOf(compiler, specifier);
  if (!file || !isCompiledHere(compiler, file) || builtSiblingOf(fileName, file.fileName) === undefined) return false;
  const owner = packageOf(file.fileName);
  return (
    owner !== undefined &&
    packageEntryPointsOf(owner).some(({ targets }) => targets.some((target) => isSamePath(target, file.fileName)))
  );
}

/** The imports of values that such a package's build lacks, under a proven build that loads it. */
export function staleImportsIn(fileContext: FileContext): StaleImport[] {
  const { compiler, file } = fileContext;
  const statements = file.isDeclarationFile ? [] : file.statements.filter(ts.isImportDeclaration);
  const imports = statements.flatMap((statement) => {
    const specifier = statement.moduleSpecifier;
    const counts = ts.isStringLiteral(specifier) && isTypedBySource(fileContext, specifier);
    return counts ? bindingsOf(statement).map((binding) => ({ binding, specifier })) : [];
  });
  return imports.flatMap(({ binding, specifier }) => {
    if (!ts.isImportSpecifier(binding) || readsOfImport(compiler, binding.name).length === 0) return [];
    const flags = symbolOfName(compiler, binding.name)?.flags ?? 0;
    if (!(flags & ts.SymbolFlags.Value) || flags & (ts.SymbolFlags.ConstEnum | ts.SymbolFlags.ValueModule)) return [];
    const names = [(binding.propertyName ?? binding.name).text];
    const fault = faultIn(fileContext, (build) => {
      const judged = fileContext.under(buildOfImport(build, specifier));
      const views = [viewOfImport(judged, specifier, names)];
      if (!build.usage || !isJavaScriptFileName(views[0]?.likely?.file ?? "") || scanHitIn(views, { isLenient: true }))
        return false;
      const { owner } = fileContext.builds;
      if (owner && hasSeveralSteps(owner, build.usage.script)) return false;
      const verdict = presenceIn(judged, views);
      return verdict.status === "absent" && !build.mayReplace(specifier.text) && verdict;
    });
    return fault ? [{ binding, verdict: { ...fault.failure, usage: fault.usage } }] : [];
  });
}
