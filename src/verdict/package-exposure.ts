import path from "node:path";
import { moduleOfFile, pathsTo } from "../declared/exports.js";
import type { Declared } from "../declared/values.js";
import type { Package } from "../disk/package-json.js";
import { isSamePath, pathWithin, withoutExtension } from "../disk/paths.js";
import { isTestFile } from "../disk/test-files.js";
import { memo, oncePer } from "../memo.js";
import { type Compiler, ownFilesOf } from "../program/compiler.js";
import { moduleOf } from "../program/imports.js";
import { isBlocked, type PackageEntryPoint, packageEntryPointsOf } from "../resolve/entry-points.js";
import { sourceOfEntry } from "../toolchains/packages/layout.js";
import { stripsInternals } from "../toolchains/packages/typings.js";
import { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";

export interface Exposure {
  readonly subpath: string;
  /** The file of the program that the entry point is, or is built from. */
  readonly file: ts.SourceFile;
  readonly module: ts.Symbol | undefined;
  readonly names: readonly string[];
}

type ExposedFile = Pick<Exposure, "file" | "subpath">;

/** What `*` could stand for to reach a file: any tail of its path. */
function tailsOf(owner: Package, file: ts.SourceFile): string[] {
  const parts = pathWithin(owner.directory, withoutExtension(file.fileName))?.split(path.sep) ?? [];
  const tails = parts.map((_, index) => parts.slice(index).join("/"));
  return [...tails, ...tails.flatMap((tail) => (tail.endsWith("/index") ? [tail.slice(0, -"/index".length)] : []))];
}

function filesOfEntryPoint(
  { compiler }: FileContext,
  owner: Package,
  { subpath, targets }: PackageEntryPoint,
  declared: Declared,
): ExposedFile[] {
  if (!subpath.includes("*")) {
    const files = new Set(targets.map((target) => sourceOfEntry(compiler, owner, target)));
    return [...files].flatMap((file) => (file ? [{ subpath, file }] : []));
  }
  // Any file's name fits a pattern, so only a folder that holds the main file is taken to mirror all the sources.
  const mainFiles = packageEntryPointsOf(owner).find((entryPoint) => entryPoint.subpath === ".")?.targets;
  const mayHoldBuild = (folder: string): boolean =>
    mainFiles?.some((main) => isSamePath(path.dirname(main), folder)) ?? true;
  const sourceFor = (target: string): ts.SourceFile | undefined => sourceOfEntry(compiler, owner, target, mayHoldBuild);
  // `"./dist/*": "./dist/*"` only keeps deep imports possible, as having no `exports` does.
  if (targets.includes(path.resolve(owner.directory, subpath))) return [];
  return ownFilesOf(compiler)
    .filter(
      (file) => !isTestFile(file.fileName) && pathsTo(compiler, moduleOfFile(compiler, file), declared).length > 0,
    )
    .flatMap((file) =>
      tailsOf(owner, file)
        .filter((tail) => targets.some((target) => sourceFor(target.replace("*", () => tail)) === file))
        // A longer tail fits only by taking the sources' folder for a part of the name.
        .sort((left, right) => left.length - right.length)
        .slice(0, 1)
        .map((tail) => ({ subpath: subpath.replace("*", () => tail), file })),
    )
    .filter((entry) => !isBlocked(owner, entry.subpath));
}

/** Older typings are no module themselves, but wrap everything in `declare module "own-name"`. */
function moduleOfEntry(compiler: Compiler, { name }: Package, { file, subpath }: ExposedFile): ts.Symbol | undefined {
  if (name === undefined || ts.isExternalModule(file)) return moduleOfFile(compiler, file);
  const block = file.statements
    .filter(ts.isModuleDeclaration)
    .find((node) => ts.isStringLiteral(node.name) && node.name.text === name + subpath.slice(1));
  return block && moduleOf(compiler, block.name);
}

const fixedEntries = oncePer<FileContext, Map<string, ExposedFile[]>>(() => new Map());

/** The entry points through which a package's types offer a declared value. */
export function exposuresOf(fileContext: FileContext, owner: Package, declared: Declared): Exposure[] {
  const { build, compiler } = fileContext;
  return packageEntryPointsOf(owner)
    .flatMap((entryPoint) => {
      const find = (): ExposedFile[] => filesOfEntryPoint(fileContext, owner, entryPoint, declared);
      return entryPoint.subpath.includes("*")
        ? find()
        : memo(fixedEntries(fileContext), [entryPoint.subpath, ...entryPoint.targets].join("\0"), find);
    })
    .flatMap((entry) => {
      const module = moduleOfEntry(compiler, owner, entry);
      return pathsTo(compiler, module, declared, stripsInternals(build)).map((names) => ({ ...entry, module, names }));
    });
}
