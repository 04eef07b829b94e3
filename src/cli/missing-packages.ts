import { isBuiltin } from "node:module";
import path from "node:path";
import { installedPackage, isRecord, type Package, packageOf } from "../disk/package-json.js";
import { realPath } from "../disk/read.js";
import { isInNodeModules, isJavaScriptFileName, packageNameIn } from "../disk/specifiers.js";
import { workspaceOf } from "../disk/workspace.js";
import { memo } from "../memo.js";
import { type Compiler, compilerOf } from "../program/compiler.js";
import { specifiersIn } from "../program/importers.js";
import { moduleOf } from "../program/imports.js";
import { matchPattern, packageEntryPointsOf } from "../resolve/entry-points.js";
import { likelyFileFor } from "../resolve/likely-file.js";
import type { Format } from "../resolve/loader.js";
import { ANY_LOADER } from "../toolchains/configs/words.js";
import { ts } from "../typescript.js";
import type { LeftOut } from "./outcome.js";

type Lack = Pick<LeftOut, "isIncomplete" | "why">;

/** Whether a file's package, or the root of its workspace, needs another. An optional dependency may be missing. */
function isNeeded(importer: string, name: string): boolean {
  const owner = packageOf(importer);
  const lists = [owner, owner && workspaceOf(owner)?.root].flatMap((one) => [
    one?.packageJson.dependencies,
    one?.packageJson.devDependencies,
  ]);
  return lists.some((list) => isRecord(list) && Object.hasOwn(list, name));
}

/** Whether a linked package names JavaScript that is not there. */
function isUnbuilt(linked: Package, directory: string, specifier: string): boolean {
  if (isInNodeModules(realPath(linked.directory) + path.sep)) return false;
  const namesCode = packageEntryPointsOf(linked).some(({ targets }) => targets.some(isJavaScriptFileName));
  const hasMain = (linked.packageJson.main ?? linked.packageJson.exports) !== undefined;
  const isFound = (format: Format): boolean =>
    likelyFileFor({ directory, specifier, format }, ANY_LOADER) !== undefined;
  return hasMain && namesCode && !isFound("import") && !isFound("require");
}

function lackOf(compiler: Compiler, specifier: ts.StringLiteralLike, name: string): Lack | undefined {
  const { fileName } = specifier.getSourceFile();
  const directory = path.dirname(fileName);
  const installed = installedPackage(directory, name);
  if (installed)
    return isUnbuilt(installed, directory, specifier.text) ? { why: "not built", isIncomplete: true } : undefined;
  if (isNeeded(fileName, name)) return { why: "not installed", isIncomplete: true };
  return moduleOf(compiler, specifier) ? undefined : { why: "not installed" };
}

/** The packages that some files import and that are not installed or not built, so that nothing from them was checked. */
export function missingPackagesOf(program: ts.Program, files: readonly string[]): LeftOut[] {
  const compiler = compilerOf(program);
  const aliases = Object.keys(compiler.options.paths ?? {});
  const found = new Map<string, LeftOut | undefined>();
  for (const file of files.flatMap((name) => program.getSourceFile(name) ?? [])) {
    const owner = packageOf(file.fileName);
    for (const specifier of specifiersIn(file).filter(ts.isStringLiteralLike)) {
      const { text } = specifier;
      const name = isBuiltin(text) ? undefined : packageNameIn(text);
      if (name === undefined || name === owner?.name || !/^@?\w/.test(name)) continue;
      memo(found, `${owner?.directory}\0${text}`, () => {
        const lack = aliases.some((pattern) => matchPattern(pattern, text) !== undefined)
          ? undefined
          : lackOf(compiler, specifier, name);
        return (
          lack && { ...lack, kind: "leftOut" as const, noun: "package" as const, what: name, importer: file.fileName }
        );
      });
    }
  }
  return [...found.values()].filter((leftOut) => leftOut !== undefined);
}
