import path from "node:path";
import { type HiddenEnum, PackageSurface } from "../../checks/published/hidden-enums.js";
import { liesInEntryPoint, type PublishedLie } from "../../checks/published/lies.js";
import { missingScriptsOf, missingTypingsOf } from "../../checks/published/missing-files.js";
import { moduleOfFile } from "../../declared/exports.js";
import { installedPackage, isRecord, packageOf } from "../../disk/package-json.js";
import { isSamePath, pathWithin } from "../../disk/paths.js";
import { realPath } from "../../disk/read.js";
import { isJavaScriptFileName, isMacro, isTypeScriptFileName } from "../../disk/specifiers.js";
import { messageOfHiddenEnum } from "../../lint/hidden-enum-messages.js";
import {
  type PackageFinding,
  type PackageReport,
  reportOfFinding,
  reportOfMissingFile,
} from "../../lint/published-messages.js";
import { listFiles } from "../../lint/wording.js";
import { memo } from "../../memo.js";
import { type Compiler, compilerOf } from "../../program/compiler.js";
import { Project } from "../../projects/project.js";
import type { Settings } from "../../settings.js";
import { oldestNodeOf } from "../../toolchains/packages/engines.js";
import { ts } from "../../typescript.js";
import type { Coverage } from "../../verdict/coverage.js";
import { contextWithoutESLint } from "../direct-lint.js";
import type { PackageOrder, Tell } from "../outcome.js";
import type { InstalledPackage } from "./install.js";
import { type CheckedPackage, resultsOfPackage } from "./package-results.js";
import { type ImportTargets, resolveImports, USER_OPTIONS } from "./resolve-imports.js";

function hasScript({ entry }: ImportTargets): boolean {
  return entry !== undefined && isJavaScriptFileName(entry.file);
}

/** Why nothing can be checked, if that is so. */
function refusalOf(name: string, imports: readonly ImportTargets[]): string | undefined {
  if (!imports.some(hasScript) && imports.some(({ isUnbuilt }) => isUnbuilt))
    return `${name} is not built: the JavaScript that its package.json names is not among its files. Build it, and check \`files\` in its package.json.`;
  if (imports.every(({ typings }) => typings === undefined))
    return `${name} has no typings: TypeScript finds none for any of its entry points.`;
  return undefined;
}

/** The imports that can be compared with their typings. The command is told of the entry points that have none. */
function checkableAmong(name: string, imports: readonly ImportTargets[], tell: Tell): ImportTargets[] {
  const bySubpath = new Map<string, ImportTargets[]>();
  for (const one of imports) memo(bySubpath, one.given.subpath, () => []).push(one);
  // A package with no JavaScript at all describes a host.
  const hasCode = imports.some(hasScript);
  return [...bySubpath].flatMap(([subpath, all]) => {
    const isTypesOnly = hasCode && all.every(({ entry, isUnbuilt }) => !entry && !isUnbuilt);
    const checkable = all.filter(
      ({ typings, entry }) => typings && (entry ? !isTypeScriptFileName(entry.file) : isTypesOnly),
    );
    const leftOut = { kind: "leftOut", noun: "entry point", what: name + subpath.slice(1) } as const;
    if (isMacro(leftOut.what)) {
      tell({ ...leftOut, why: "a Babel macro" });
      return [];
    }
    if (checkable.length > 0) tell({ kind: "entryPoint" });
    else if (all.some(({ isUnbuilt }) => isUnbuilt)) tell({ ...leftOut, why: "not built", isIncomplete: true });
    else if (all.some(hasScript)) tell({ ...leftOut, why: "no typings" });
    else if (all.some(({ typings }) => typings)) tell({ ...leftOut, why: "no JavaScript" });
    return checkable;
  });
}

/** Older typings are no module themselves, but wrap everything in `declare module "name"`. */
function moduleOfTypings(compiler: Compiler, file: ts.SourceFile, specifier: string): ts.Symbol | undefined {
  if (ts.isExternalModule(file)) return moduleOfFile(compiler, file);
  return compiler.checker.getAmbientModules().find(({ name }) => name === `"${specifier}"`);
}

/** The same lie under several ways of loading is one finding. */
function keyOfLie({ declaration, names, flaw }: PublishedLie): string {
  const detail = flaw.kind === "absent" ? flaw.verdict.cause : flaw.kind === "drift" && flaw.real.values.map(String);
  return JSON.stringify([declaration.getSourceFile().fileName, declaration.pos, names, flaw.kind, detail]);
}

function findingsIn(
  checked: CheckedPackage,
  project: Project,
  imports: readonly ImportTargets[],
  settings: Settings,
  coverage: Coverage,
): PackageFinding[] {
  const { owner, name } = checked;
  const { program } = project;
  const findings = new Map<string, PackageFinding>();
  // Many conditions lead to the same files.
  const known = new Map<string, PublishedLie[]>();
  for (const { given, request, typings = "", entry } of imports) {
    const file = program.getSourceFile(typings);
    const module = file && moduleOfTypings(compilerOf(program), file, name + given.subpath.slice(1));
    if (!file || !module || settings.provided.includes(name + given.subpath.slice(1))) continue;
    const lies = memo(
      known,
      JSON.stringify([typings, module.name, entry?.file, given.format, owner.packageJson.imports && given.conditions]),
      () => {
        const fileContext = contextWithoutESLint(project, file, settings, coverage);
        const isLinked = given.format === "import" && !given.conditions;
        const linkedByNode = isLinked ? { request, oldestNode: oldestNodeOf(owner) } : undefined;
        return liesInEntryPoint(fileContext, { module, entry, linkedByNode });
      },
    );
    for (const lie of lies) {
      const finding = memo(findings, keyOfLie(lie), () => ({ lie, imports: [] }));
      const script = entry && listFiles(owner.directory, [entry.file]);
      finding.imports.push({ ...given, script });
    }
  }
  return [...findings.values()];
}

function reportsOnMissingFiles(
  { owner }: CheckedPackage,
  source: string | undefined,
  compiler: Compiler,
  imports: readonly ImportTargets[],
): PackageReport[] {
  const folders = { installed: owner.directory, source };
  const entries = imports.filter(hasScript).flatMap(({ entry }) => entry?.file ?? []);
  const { scripts, gypfile } = owner.packageJson;
  const writesFilesOnInstall =
    gypfile === true || (isRecord(scripts) && Object.keys(scripts).some((name) => name.endsWith("install")));
  return [...missingScriptsOf(compiler, folders, entries), ...missingTypingsOf(compiler, folders)]
    .filter(({ leftOut }) => leftOut !== undefined || !writesFilesOnInstall)
    .map((missing) => reportOfMissingFile(missing, source));
}

function reportsOnHiddenEnums(
  { owner, name }: CheckedPackage,
  compiler: Compiler,
  imports: readonly ImportTargets[],
): PackageReport[] {
  const isOwn = (node: ts.Node): boolean => packageOf(node.getSourceFile().fileName)?.name === owner.name;
  // Each format may have its own copy of the typings, and one enum gets one report.
  const byName = new Map<string, HiddenEnum>();
  for (const format of ["import", "require"]) {
    const modules = imports.flatMap(({ given, typings = "" }) => {
      const file = given.format === format ? compiler.program.getSourceFile(typings) : undefined;
      return (file && moduleOfTypings(compiler, file, name + given.subpath.slice(1))) ?? [];
    });
    for (const hidden of new PackageSurface(compiler, [...new Set(modules)], isOwn).allHidden())
      memo(byName, hidden.declared.name, () => hidden);
  }
  return [...byName.values()].map((hidden) => ({
    declaration: hidden.declaration,
    rule: "no-hidden-enum",
    message: messageOfHiddenEnum(hidden),
  }));
}

export function checkPackage(installed: InstalledPackage, { settings, packages }: PackageOrder, tell: Tell): void {
  const isOneOfSeveral = packages.length > 1;
  const { from, specifier, origin } = installed;
  const directory = realPath(path.join(from, "node_modules", specifier));
  const owner = packageOf(path.join(directory, "package.json"));
  if (!owner || !isSamePath(owner.directory, directory)) {
    tell({ kind: "refusal", text: `${specifier} is not installed, so its typings have nothing to be compared with.` });
    return;
  }
  const name = owner.name ?? specifier;
  const imports = resolveImports(installed, owner, settings.conditions);
  const refusal = refusalOf(name, imports);
  if (refusal !== undefined) {
    // Among several packages, one that is plain JavaScript is no reason to fail.
    if (isOneOfSeveral && imports.some(hasScript))
      tell({ kind: "leftOut", noun: "package", why: "no typings", what: name });
    else tell({ kind: "refusal", text: refusal });
    return;
  }

  const shownPathOf = (file: string): string => {
    const inside = pathWithin(directory, file);
    return origin === undefined || inside === undefined ? path.resolve(file) : path.join(origin, inside);
  };
  const checked = { owner, name, shownPathOf };
  const fileNames = [...new Set(imports.flatMap(({ typings }) => typings ?? []))];
  const project = new Project({ fileNames, options: USER_OPTIONS, warnings: [] });
  const { program } = project;
  const checkable = checkableAmong(name, imports, tell);
  if (checkable.length === 0)
    tell({ kind: "refusal", text: `${name} has no entry point with both typings and JavaScript to compare.` });
  const coverage: Coverage = { declarations: [], earlyReads: [] };
  // Naming a compiler leaves out the package's own scripts, which say nothing of how its users build.
  const findings = findingsIn(checked, project, checkable, { ...settings, compiler: "tsc" }, coverage);
  const reports = [
    ...findings.map((finding) => reportOfFinding(name, finding)),
    ...reportsOnMissingFiles(checked, installed.source, compilerOf(program), imports),
    ...reportsOnHiddenEnums(checked, compilerOf(program), imports),
  ];
  for (const message of resultsOfPackage(checked, fileNames, reports, coverage)) tell(message);
  const dependencies = isRecord(owner.packageJson.dependencies) ? Object.keys(owner.packageJson.dependencies) : [];
  for (const what of dependencies.filter((dependency) => !installedPackage(directory, dependency)))
    tell({ kind: "leftOut", noun: "package", why: "not installed", what, isIncomplete: true });
}
