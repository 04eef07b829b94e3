import { createRequire } from "node:module";
import path from "node:path";
import picomatch from "picomatch";
import type * as Globby from "tinyglobby";
import { FreshCache, watchedStat } from "../../disk/fresh-cache.js";
import { readPackageJson } from "../../disk/package-json.js";
import { withoutExtension } from "../../disk/paths.js";
import { isFile, listDirectory, realPath } from "../../disk/read.js";
import { isDeclarationFileName } from "../../disk/specifiers.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** The file that a tool which compiles TypeScript finds at a path. */
export function sourceAt(target: string): string | undefined {
  const stems = [target, withoutExtension(target), path.join(target, "index")];
  return [target, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))].find(isFile);
}

const listings = new FreshCache<readonly string[]>(1_000_000, ({ length }) => length);

/** The files in and below a folder, without hidden and installed ones, and those of other packages. */
export function filesOfPackage(root: string): readonly string[] {
  return listings.get(root, () => {
    const files: string[] = [];
    const folders = [root];
    const realRoot = realPath(root);
    // A link may lead in a cycle, or to anywhere.
    const isOwn = (folder: string): boolean =>
      realPath(folder) === path.join(realRoot, path.relative(root, folder)) &&
      readPackageJson(path.join(folder, "package.json"))?.name === undefined;
    for (const folder of folders) {
      for (const name of listDirectory(folder)) {
        if (name.startsWith(".") || name === "node_modules") continue;
        const child = path.join(folder, name);
        if (/\.(?:[cm]?[jt]sx?|map|json)$/.test(name) || !watchedStat(child)?.isDirectory()) files.push(child);
        else if (isOwn(child)) folders.push(child);
      }
    }
    return files;
  });
}

/** Whether a path below a folder fits one of some globs, and none of those that start with `!`. */
export function globTest(directory: string, globs: readonly string[]): (file: string) => boolean {
  const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const wanted = globs.filter((glob) => glob !== "" && !glob.startsWith("!")).map((glob) => glob.replace(/^\.\//, ""));
  const isMatch = picomatch(wanted, { dot: true, ignore: ignore.filter((glob) => glob !== "") });
  return (file) => isMatch(path.relative(directory, file).replaceAll(path.sep, "/"));
}

/** The sources that some paths or globs name. */
export function filesLike(directory: string, patterns: readonly string[]): string[] {
  const globs = patterns.filter((pattern) => /[*{!]/.test(pattern));
  const named = patterns
    .filter((pattern) => !globs.includes(pattern))
    .flatMap((name) => sourceAt(path.resolve(directory, name)) ?? []);
  const matched = globs.length > 0 ? filesOfPackage(directory).filter(globTest(directory, globs)) : [];
  return [...named, ...matched].filter((file) => !isDeclarationFileName(file));
}

function sourcesBelow(directory: string, glob: string): string[] {
  const { globSync } = createRequire(import.meta.url)("tinyglobby") as typeof Globby;
  const files = globSync(glob, { cwd: directory, ignore: ["**/node_modules"], expandDirectories: false });
  return files.map((file) => path.resolve(directory, file)).filter((file) => !isDeclarationFileName(file));
}

/** The sources that some absolute globs match. */
export function filesMatching(globs: readonly string[]): string[] {
  return globs.flatMap((glob) => {
    const { base, glob: rest } = picomatch.scan(glob, { unescape: true });
    return rest === "" ? (sourceAt(path.resolve(base)) ?? []) : sourcesBelow(path.resolve(base), rest);
  });
}
