import path from "node:path";
import { unsupportedCompilerIn } from "../compilers.js";
import { isInSamePackage } from "../disk/package-json.js";
import { pathKey } from "../disk/paths.js";
import { isFile, readText } from "../disk/read.js";
import { isComponentFileName, isDeclarationFileName, isTypeScriptFileName } from "../disk/specifiers.js";
import { configFileOf, readTsconfig } from "../program/tsconfig.js";
import { ts } from "../typescript.js";
import { filesBelow } from "./walk.js";

/** A fault in what the user pointed at, which needs no stack trace. */
export class ProjectError extends Error {}

const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION_OR_VALUE = [5023, 5025, 6046];

/** What one program is made from. */
export interface ProjectConfig {
  readonly fileNames: readonly string[];
  readonly options: ts.CompilerOptions;
  readonly projectReferences?: readonly ts.ProjectReference[];
  readonly warnings: readonly string[];
}

function textOf({ messageText }: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, " ");
}

function referencesOf({ projectReferences = [] }: Pick<ProjectConfig, "projectReferences">): string[] {
  return projectReferences.map((reference) => ts.resolveProjectReferencePath(reference));
}

/** What `read` makes of a tsconfig and of those that it references, the latter first. */
export function readWithReferences<Read extends { readonly config: ProjectConfig }>(
  file: string,
  read: (file: string) => Read,
  seen = new Set<string>(),
): Read[] {
  if (seen.has(pathKey(file))) return [];
  seen.add(pathKey(file));
  const own = read(file);
  const references = referencesOf(own.config).filter(isFile);
  return [...references.flatMap((reference) => readWithReferences(reference, read, seen)), own];
}

export function readProjectConfig(file: string): ProjectConfig & ts.ParsedCommandLine {
  const { error } = ts.readConfigFile(file, (name) => ts.sys.readFile(name));
  if (error) throw new ProjectError(`Cannot read ${file}: ${textOf(error)}`);
  const config = readTsconfig(file, true);
  if (!config) throw new ProjectError(`Cannot read ${file}.`);
  // A base config that is not found would otherwise change the verdicts unseen.
  const isForNewerCompiler = (code: number): boolean =>
    UNKNOWN_OPTION_OR_VALUE.includes(code) && unsupportedCompilerIn(path.dirname(file))?.isNewer === true;
  const warnings = config.errors
    .filter(({ code }) => !NO_INPUTS.includes(code) && !isForNewerCompiler(code))
    .map((one) => `${file}: ${textOf(one)}`);
  for (const reference of referencesOf(config))
    if (!isFile(reference)) warnings.push(`${file}: There is no ${reference}.`);
  return { ...config, fileNames: config.fileNames.map((name) => path.resolve(name)), warnings };
}

/** With no tsconfig nothing is known of the build, so these options leave every one possible. */
export function looseConfig(directory: string, fileNames: readonly string[]): ProjectConfig {
  const options: ts.CompilerOptions = {
    noEmit: true,
    allowImportingTsExtensions: true,
    esModuleInterop: true,
    skipLibCheck: true,
    strictNullChecks: true,
    jsx: ts.JsxEmit.Preserve,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    // The compiler would look for global typings from the working folder.
    typeRoots: ts.getEffectiveTypeRoots({}, { getCurrentDirectory: () => directory }),
  };
  return { fileNames, options, warnings: [] };
}

/** The TypeScript among a package's files. Where it has sources, the typings in a build's folder are made from them. */
export function looseSourcesAmong(directory: string, files: readonly string[]): string[] {
  const typed = files.filter((file) => isTypeScriptFileName(file) || isComponentFileName(file));
  const hasSources = typed.some((file) => !isDeclarationFileName(file) && !/\.config\.\w+$/.test(file));
  const isBuilt = (file: string): boolean =>
    isDeclarationFileName(file) && /^(?:build|dist|lib|out)[\\/]/.test(path.relative(directory, file));
  return hasSources ? typed.filter((file) => !isBuilt(file)) : typed;
}

/** The project of the package that `member` is in, which has no config. `added` may be files that git ignores. */
export function looseConfigAround(directory: string, member: string, added: readonly string[] = []): ProjectConfig {
  const own = filesBelow(directory).filter((file) => isInSamePackage(file, member));
  return looseConfig(directory, looseSourcesAmong(directory, [...new Set([...own, ...added])]));
}

/** JavaScript is linted where the compiler is asked to check it, or where it is all that a project has. */
export function isChecked(file: string, { options }: ProjectConfig): boolean {
  if (isTypeScriptFileName(file) || isComponentFileName(file)) return true;
  return (
    options.checkJs ??
    (configFileOf(options)?.endsWith("jsconfig.json") === true || readText(file).includes("@ts-check"))
  );
}
