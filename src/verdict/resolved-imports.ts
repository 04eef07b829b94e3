import { isBuiltin } from "node:module";
import path from "node:path";
import { installedPackage, isInSamePackage, listsDependency, packageOf } from "../disk/package-json.js";
import { isSamePath, withoutExtension } from "../disk/paths.js";
import { isFile, listDirectory, realPath, textOrNothing } from "../disk/read.js";
import {
  isDeclarationFileName,
  isInNodeModules,
  isMacro,
  isRelative,
  isTypeScriptFileName,
  packageNameIn,
} from "../disk/specifiers.js";
import { memo, oncePer } from "../memo.js";
import { type Compiler, fileOfModule } from "../program/compiler.js";
import { importersOf } from "../program/importers.js";
import { moduleOf } from "../program/imports.js";
import { formatOf } from "../reader/interop.js";
import type { JavaScriptEntry } from "../reader/read-export.js";
import { type Candidates, candidatesFor } from "../resolve/candidates.js";
import { packageEntryPointsOf } from "../resolve/entry-points.js";
import { likelyFileFor } from "../resolve/likely-file.js";
import type { Format } from "../resolve/loader.js";
import { platformFilesFor } from "../resolve/platform-files.js";
import { mayCompileWith } from "../toolchains/builds/build.js";
import { aliasTargetsOf, spellingsOf } from "../toolchains/configs/aliases.js";
import { isMockedIn } from "../toolchains/configs/mocks.js";
import { outputsOf, referencedSourceOf } from "../toolchains/packages/layout.js";
import { formatsOf, interopsOf } from "../toolchains/traits/formats.js";
import { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { type Absent, exempt, type Unknown, unknown, unknownWithRemedy } from "./verdict.js";

/** The files that an import may load, or the verdict on all of its names if there is none. */
export type ResolvedImport =
  | { readonly entries: readonly JavaScriptEntry[] }
  | { readonly entries?: never; readonly verdict: Absent | Unknown; readonly isTrusted?: boolean };

interface Resolved extends Omit<Candidates, "files"> {
  readonly entries: JavaScriptEntry[];
}

/** Resolves specifiers in every way that a tool might. */
export function resolveAll(
  { build }: FileContext,
  directory: string,
  specifiers: readonly string[],
  formats: readonly Format[],
): Resolved {
  const { loader } = build;
  const entries = new Map<string, JavaScriptEntry>();
  let isRefused = false;
  let isUnexported = false;
  for (const specifier of specifiers) {
    for (const format of formats) {
      const found = candidatesFor({ directory, specifier, format }, loader, build.isRunByNode);
      isRefused ||= found.isRefused;
      isUnexported ||= found.isUnexported;
      for (const file of found.files) entries.set(`${format} ${file}`, { file, format, loader });
    }
  }
  return { entries: [...entries.values()], isRefused, isUnexported };
}

export function entriesFor(
  { build: { loader } }: FileContext,
  files: readonly string[],
  formats: readonly Format[],
): JavaScriptEntry[] {
  return files.flatMap((file) => formats.map((format) => ({ file: realPath(file), format, loader })));
}

/** Files such as `name.ios.js` or `name.proto`, which some tool may turn into the module. */
function companionsBeside(declarationFile: string): string[] {
  const stem = path.basename(withoutExtension(declarationFile));
  return listDirectory(path.dirname(declarationFile)).filter(
    (name) =>
      name.startsWith(`${stem}.`) &&
      !isDeclarationFileName(name) &&
      !/\.(?:map|md|(?:test|spec|stories|test-d)\.\w+)$/.test(name),
  );
}

/** Whether a file that may make a declaration file's globals lies beside it. */
export function hasScriptBeside(declarationFile: string): boolean {
  const mayHaveCode = (name: string): boolean =>
    name.endsWith(".html")
      ? (textOrNothing(path.join(path.dirname(declarationFile), name))?.includes("<script") ?? false)
      : !/\.(?:css|ico|json|less|png|s[ac]ss|svg|txt)$/.test(name);
  return companionsBeside(declarationFile).some(mayHaveCode);
}

/** The scripts that have a file's name, with one of some extensions or with a platform's suffix. */
export function siblingsOf(
  { build }: FileContext,
  file: string,
  extensions: readonly string[] = [".js", ".jsx", ".mjs", ".cjs"],
): string[] {
  const stem = withoutExtension(path.resolve(file));
  return [...extensions.map((extension) => stem + extension).filter(isFile), ...platformFilesFor(stem, build.loader)];
}

/** Whether some tool may load a file beside a source in its place, so that the source serves only as typings. */
export function mayBeReplacedBySibling(fileContext: FileContext, source: string): boolean {
  // Where the tsconfig describes the output, a script of the same name is that output.
  return siblingsOf(fileContext, source, fileContext.build.followsConfig ? [] : undefined).length > 0;
}

function isUnbuiltEntryPoint(declarationFile: string): boolean {
  const owner = packageOf(declarationFile);
  const stem = withoutExtension(path.resolve(declarationFile));
  if (!owner || (owner.packageJson.main ?? owner.packageJson.exports) === undefined) return false;
  return packageEntryPointsOf(owner).some(({ targets }) =>
    targets.some((target) => isSamePath(withoutExtension(target), stem)),
  );
}

/** Whether a file is a part of its package's own typings. What imports that from inside the package is a type test. */
function isPartOfEntryTypings(compiler: Compiler, declarationFile: string): boolean {
  const file = compiler.program.getSourceFile(declarationFile);
  const typings = new Set(file ? [file] : []);
  for (const part of typings) {
    if (isUnbuiltEntryPoint(part.fileName)) return true;
    for (const importer of importersOf(compiler).get(part) ?? []) if (importer.isDeclarationFile) typings.add(importer);
  }
  return false;
}

/** Whether an import names a declaration file itself, with no build to come that could add its JavaScript. */
function namesOnlyTypes(
  fileContext: FileContext,
  importer: string,
  specifier: string,
  declarationFile: string,
): boolean {
  if (
    !/\.d\.[cm]?ts$/.test(declarationFile) ||
    companionsBeside(declarationFile).length > 0 ||
    isUnbuiltEntryPoint(declarationFile)
  )
    return false;
  const directory = path.dirname(importer);
  const owner = packageOf(declarationFile);
  const packageName = packageNameIn(specifier);
  let written = isRelative(specifier)
    ? [path.resolve(directory, specifier)]
    : aliasTargetsOf(fileContext.build, specifier).flatMap((target) => (target.isForCode ? [target.path] : []));
  if (isInNodeModules(declarationFile)) {
    // A package with no JavaScript at all describes a host. One that has some has been built.
    if (!owner || packageName === undefined || packageName === specifier || owner.name?.startsWith("@types/"))
      return false;
    if (resolveAll(fileContext, directory, [packageName], ["import", "require"]).entries.length === 0) return false;
    written = [path.join(owner.directory, specifier.slice(packageName.length))];
  } else if (!isInSamePackage(declarationFile, importer) || isPartOfEntryTypings(fileContext.compiler, declarationFile))
    return false;
  const stem = withoutExtension(path.resolve(declarationFile));
  return written.some(
    (target) => isSamePath(withoutExtension(target), stem) || isSamePath(path.join(target, "index"), stem),
  );
}

/** A query, a loader's prefix, a wildcard's typings or a Babel macro: the import does not give the file's own exports. */
export function isRewrittenByBuild(compiler: Compiler, node: ts.StringLiteralLike): boolean {
  const isWildcard = (declaration: ts.Node): boolean =>
    ts.isModuleDeclaration(declaration) && declaration.name.text.includes("*");
  return (
    /[?!]/.test(node.text) || isMacro(node.text) || (moduleOf(compiler, node)?.declarations?.some(isWildcard) ?? false)
  );
}

/** Whether a file's package depends on another, or has it installed. */
function isPackageOf(importer: string, name: string | undefined): boolean {
  const owner = packageOf(importer);
  if (name === undefined) return false;
  return (
    (owner !== undefined && listsDependency(owner, name)) ||
    installedPackage(path.dirname(importer), name) !== undefined
  );
}

function leadsNowhere({ build }: FileContext, importer: string, specifier: string): Unknown {
  const reason = "no JavaScript was found for its import, so it is not built yet or the environment provides it";
  const isAlias = aliasTargetsOf(build, specifier).some(({ isForCode }) => isForCode);
  const namedPackage = isAlias ? undefined : packageNameIn(specifier);
  const packageName = isRelative(specifier) ? packageOf(importer)?.name : namedPackage;
  const provideIt = { step: "provide", name: specifier } as const;
  const isOfHost = !isRelative(specifier) && !isAlias && !isPackageOf(importer, namedPackage);
  if (isOfHost) return { ...unknownWithRemedy("a host or a bundler provides its module", provideIt), isVirtual: true };
  return { ...unknownWithRemedy(reason, { step: "build" }, provideIt), packageName };
}

function withInterops({ build }: FileContext, node: ts.StringLiteralLike, entry: JavaScriptEntry): JavaScriptEntry {
  const interops = interopsOf(build, node).filter((interop) => formatOf(interop) === entry.format);
  return interops.length > 0 ? { ...entry, interops } : entry;
}

export function noJavaScript(file: string, obstacle?: Absent["obstacle"]): ResolvedImport {
  return { verdict: { status: "absent", cause: "noJavaScript", files: [file], missingNames: Infinity, obstacle } };
}

/** The verdict on an import of an installed package that Node is proven to resolve, and cannot load. */
function barredFromNode(
  fileContext: FileContext,
  node: ts.StringLiteralLike,
  { entries, isUnexported }: Resolved,
): ResolvedImport | undefined {
  const { build, compiler } = fileContext;
  // A bundler may ignore `exports` or have a plugin make the module, and it compiles what it is given.
  if (build.loader.mayBeBundled) return undefined;
  const module = moduleOf(compiler, node);
  const typings = module && fileOfModule(module)?.fileName;
  const packageName = packageNameIn(node.text);
  if (typings === undefined || !isInNodeModules(typings) || packageName === undefined) return undefined;
  if (entries.length === 0) {
    const directory = path.dirname(path.resolve(node.getSourceFile().fileName));
    const owner = isUnexported && installedPackage(directory, packageName);
    if (!owner) return undefined;
    const isImportable = resolveAll(fileContext, directory, [node.text], ["import"]).entries.length > 0;
    return noJavaScript(path.join(owner.directory, "package.json"), isImportable ? "onlyForImport" : "unexported");
  }
  // Neither tsc nor Node compiles what lies in node_modules, but a transpiler's hook may.
  const isSource = isTypeScriptFileName(typings) && entries.every(({ file }) => isSamePath(file, typings));
  return isSource && !mayCompileWith(build, "transpile") ? noJavaScript(typings, "uncompiled") : undefined;
}

function resolveImport(fileContext: FileContext, node: ts.StringLiteralLike): ResolvedImport {
  const { build, compiler } = fileContext;
  const specifier = node.text;
  if (fileContext.trustsModule(specifier))
    return { verdict: exempt(`"${specifier}" is in the provided setting`), isTrusted: true };
  if (isBuiltin(specifier)) return { verdict: exempt(`"${specifier}" is a part of Node`) };
  if (isRewrittenByBuild(compiler, node)) return { verdict: unknown("a build step generates the imported module") };
  if (isMockedIn(node.getSourceFile(), specifier))
    return { verdict: unknown("the file that imports it mocks its module") };
  const importer = path.resolve(node.getSourceFile().fileName);
  const directory = path.dirname(importer);
  const formats = formatsOf(build, node);
  const resolved = resolveAll(fileContext, directory, spellingsOf(build, directory, specifier), formats);
  const { entries, isRefused } = resolved;
  const barred = barredFromNode(fileContext, node, resolved);
  if (barred) return barred;
  if (entries.length > 0) return { entries };

  const module = moduleOf(compiler, node);
  const declarationFile = module && fileOfModule(module)?.fileName;
  const unresolved = { verdict: leadsNowhere(fileContext, importer, specifier) };
  if (declarationFile === undefined || isRefused) return unresolved;
  const source = referencedSourceOf(compiler, declarationFile);
  if (source !== undefined) return { entries: entriesFor(fileContext, [source], formats) };
  if (!namesOnlyTypes(fileContext, importer, specifier, declarationFile)) return unresolved;
  // A generator may write the JavaScript straight into the output folder.
  const generated = resolveAll(fileContext, directory, outputsOf(compiler, declarationFile), formats);
  return generated.entries.length > 0 ? generated : noJavaScript(declarationFile);
}

const resolvedImports = oncePer<FileContext, Map<ts.Node, ResolvedImport>>(() => new Map());

export function resolvedImportOf(fileContext: FileContext, specifier: ts.StringLiteralLike): ResolvedImport {
  return memo(resolvedImports(fileContext), specifier, () => {
    const resolvedImport = resolveImport(fileContext, specifier);
    return resolvedImport.entries
      ? { entries: resolvedImport.entries.map((entry) => withInterops(fileContext, specifier, entry)) }
      : resolvedImport;
  });
}

/** One file that an import may load, found with the least work. */
export function likelyEntryOf(fileContext: FileContext, node: ts.StringLiteralLike): JavaScriptEntry | undefined {
  const { build } = fileContext;
  const directory = path.dirname(path.resolve(node.getSourceFile().fileName));
  const [format = "import"] = formatsOf(build, node);
  if (isBuiltin(node.text)) return undefined;
  for (const specifier of spellingsOf(build, directory, node.text)) {
    const file = likelyFileFor({ directory, specifier, format }, build.loader);
    if (file !== undefined) return withInterops(fileContext, node, { file, format, loader: build.loader });
  }
  return undefined;
}
