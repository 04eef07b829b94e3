import type { OtherForm } from "../checks/uses/other-forms.js";
import type { Phantom } from "../checks/uses/phantoms.js";
import type { DeclaredEnum } from "../declared/enums.js";
import type { DeclaredValue } from "../declared/values.js";
import { isInNodeModules } from "../disk/specifiers.js";
import { accessAt } from "../fixes/other-form.js";
import { isCompiledHere } from "../program/compiler.js";
import { whether } from "../toolchains/builds/build.js";
import { ts } from "../typescript.js";
import type { FileContext } from "../verdict/file-context.js";
import type { Absent } from "../verdict/verdict.js";
import { asCode, listValues } from "./wording.js";

/** Whether the user can get an object for an enum by editing its declaration. */
export function canBeMadeRegular({ build, compiler }: FileContext, { declarations }: DeclaredEnum): boolean {
  const isSource = declarations.every((declaration) => isCompiledHere(compiler, declaration.getSourceFile()));
  return isSource && whether(build, "acceptsEnums") === "always";
}

/** What to put in place of an ambient enum that nothing makes. */
export function replacementFor(fileContext: FileContext, declared: DeclaredEnum): string {
  if (canBeMadeRegular(fileContext, declared)) return "a regular enum";
  const isInTypings = declared.declarations.some((declaration) => declaration.getSourceFile().isDeclarationFile);
  return isInTypings ? "an object in a source file" : "a constant object";
}

/** The end of a sentence on what to do about a const enum's missing object. */
export function orMakeItRegular(fileContext: FileContext, declared: DeclaredEnum): string {
  const isRegular = declared.regularDeclarations.length === declared.declarations.length;
  return isRegular && canBeMadeRegular(fileContext, declared) ? ", or make it a regular enum" : "";
}

/** Whether the user can edit these files: an install would undo an edit in `node_modules`. */
export function areEditable(files: readonly string[]): boolean {
  return !files.some(isInNodeModules);
}

/** The working form of an import, as the object of "Use". */
export function nameOfForm(form: OtherForm): string {
  const access = accessAt(form.sites[0].node, form);
  if (access) return asCode([access.holder, ...access.names].join(".")) + (access.names.length > 0 ? "" : " itself");
  const [exported, member] = form.working;
  if (exported === undefined) return "a namespace import";
  if (exported !== "default") return `the export named ${asCode(exported)}`;
  return member === undefined ? "the default import" : `${asCode(member)} of the default import`;
}

const WAYS_ROUND: Record<NonNullable<Absent["obstacle"]>, string> = {
  onlyForImport: "Load it with `import()`, or make this file an ES module",
  uncompiled: "Import it from the package's JavaScript",
  unexported: "Import it from a path that the package exports",
};

export function adviceToRebuild({ stalePackage }: Absent): string | undefined {
  return stalePackage && `Rebuild ${asCode(stalePackage)}, because its output may be out of date`;
}

export function adviceOnEnum({ use, member, verdict, isWholeMissing }: Phantom): string {
  const value = member && use.declared.members.get(member.name)?.value;
  const literal = value === undefined ? "the literal value" : `the value ${listValues([value])}`;
  const advice = isWholeMissing
    ? `Use it only as a type, and write ${literal} here`
    : `Use another member, or write ${literal} here`;
  return adviceToRebuild(verdict) ?? advice;
}

export function adviceOnValue({ use, verdict }: Phantom<DeclaredValue>, form: OtherForm | undefined): string {
  const { cause, files, nearName, obstacle, versionGap } = verdict;
  if (cause === "notEmitted") return "Define it there";
  if (form?.lacksOnlyHelpers) return "Turn on `esModuleInterop`";
  if (form) return `Use ${nameOfForm(form)} instead`;
  if (obstacle) return WAYS_ROUND[obstacle];
  const toRebuild = adviceToRebuild(verdict);
  if (toRebuild) return toRebuild;
  if (versionGap) return "Install matching versions of the two packages";
  if (nearName !== undefined) return `Check whether you meant ${asCode(nearName)}`;
  if (cause === "noJavaScript") return "Import it from a module that has JavaScript";
  if (areEditable(files)) return "Export it there, or correct the typings";
  const isNeeded = use.isCalled || use.role.kind === "member" || use.declared.symbol.flags & ts.SymbolFlags.Class;
  return isNeeded
    ? "Install a version of the package that has it, or use one of its real exports"
    : "Remove this use, or first test that it exists";
}
