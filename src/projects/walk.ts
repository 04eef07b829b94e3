import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { watchedStat } from "../disk/fresh-cache.js";
import { pathWithin } from "../disk/paths.js";
import { isFile, readText, realPath } from "../disk/read.js";
import { noteUnreadable } from "../disk/unreadable.js";
import { isRepositoryRoot, pathsKeptByGit } from "./git.js";

/** One `.gitignore`, whose patterns count from its own folder. */
interface IgnoreFile {
  readonly directory: string;
  readonly patterns: Ignore;
}

function ignoreFileIn(directory: string): IgnoreFile[] {
  const file = path.join(directory, ".gitignore");
  return isFile(file) ? [{ directory, patterns: ignore({ ignoreCase: false }).add(readText(file)) }] : [];
}

/** As in git, the nearest file that has a word on a path decides. */
function isIgnored(ignoreFiles: readonly IgnoreFile[], file: string, isDirectory: boolean): boolean {
  const answers = ignoreFiles.map(({ directory, patterns }) =>
    patterns.test(path.relative(directory, file).replaceAll(path.sep, "/") + (isDirectory ? "/" : "")),
  );
  return answers.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/**
 * The files that count inside a folder that is not ignored. One may still name the folder, if a nearer one took it
 * back, and the library would then ignore all that is in it. So each is told to keep the folders at that depth.
 */
function entering(folder: string, outer: readonly IgnoreFile[]): IgnoreFile[] {
  const inherited = outer.map((ignoreFile) => {
    if (!isIgnored([ignoreFile], folder, true)) return ignoreFile;
    const { directory, patterns } = ignoreFile;
    const depth = path.relative(directory, folder).split(path.sep).length;
    return {
      directory,
      patterns: ignore({ ignoreCase: false })
        .add(patterns)
        .add(`!/${"*/".repeat(depth)}`),
    };
  });
  return [...inherited, ...ignoreFileIn(folder)];
}

/** The files that count in a folder that is named outright. It is wanted even if those above ignore it. */
function ignoreFilesFor(directory: string): IgnoreFile[] {
  const parent = path.dirname(directory);
  const outer = isRepositoryRoot(directory) || parent === directory ? [] : ignoreFilesFor(parent);
  return entering(directory, isIgnored(outer, directory, true) ? [] : outer);
}

function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    noteUnreadable(directory, error);
    return [];
  }
}

/** Reads the `.gitignore` files itself, for where git cannot be asked. */
function walk(directory: string, ignoreFiles: readonly IgnoreFile[]): string[] {
  return entriesOf(directory).flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (["node_modules", ".git"].includes(entry.name) || isIgnored(ignoreFiles, file, entry.isDirectory())) return [];
    if (!entry.isDirectory()) return [file];
    return isRepositoryRoot(file) ? pathsBelow(file) : walk(file, entering(file, ignoreFiles));
  });
}

function pathsAt(listed: string): string[] {
  try {
    return fs.lstatSync(listed).isDirectory() ? pathsBelow(listed) : [listed];
  } catch (error) {
    // Git also lists a file that has been deleted.
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") noteUnreadable(listed, error);
    return [];
  }
}

/** The files and links below a folder, without dependencies and what git ignores. */
function pathsBelow(directory: string): string[] {
  const isOwn = (file: string): boolean => !path.relative(directory, file).split(path.sep).includes("node_modules");
  const files = pathsKeptByGit(directory)?.filter(isOwn).flatMap(pathsAt) ?? walk(directory, ignoreFilesFor(directory));
  return [...new Set(files)].sort();
}

/** The files below a folder, and the links to folders outside it. No link is followed. */
export function listFolder(directory: string): { files: string[]; linkedFolders: string[] } {
  const files: string[] = [];
  const linkedFolders: string[] = [];
  for (const listed of pathsBelow(directory)) {
    const stats = fs.lstatSync(listed, { throwIfNoEntry: false });
    if (stats?.isFile()) files.push(listed);
    else if (watchedStat(listed)?.isDirectory() && pathWithin(directory, realPath(listed)) === undefined)
      linkedFolders.push(listed);
  }
  return { files, linkedFolders };
}

export function filesBelow(directory: string): string[] {
  return listFolder(directory).files;
}
