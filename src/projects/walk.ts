import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { isFile, readText } from "../runtime/disk/read.js";

/** One `.gitignore`, whose patterns count from its own folder. */
interface IgnoreFile {
  readonly directory: string;
  readonly patterns: Ignore;
}

function ignoreFileIn(directory: string): IgnoreFile[] {
  const file = path.join(directory, ".gitignore");
  return isFile(file) ? [{ directory, patterns: ignore().add(readText(file)) }] : [];
}

/** Those of the folders above, as far as the repository's root. */
function ignoreFilesAbove(directory: string): IgnoreFile[] {
  const parent = path.dirname(directory);
  if (fs.existsSync(path.join(directory, ".git")) || parent === directory) return [];
  return [...ignoreFilesAbove(parent), ...ignoreFileIn(parent)];
}

/** As in git, the nearest file that has a word on a path decides. */
function isIgnored(ignoreFiles: readonly IgnoreFile[], file: string, isDirectory: boolean): boolean {
  const answers = ignoreFiles.map(({ directory, patterns }) =>
    patterns.test(path.relative(directory, file).replaceAll(path.sep, "/") + (isDirectory ? "/" : "")),
  );
  return answers.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

function entriesOf(directory: string): fs.Dirent[] {
  try {
    return fs.readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

function walk(directory: string, above: readonly IgnoreFile[]): string[] {
  const ignoreFiles = [...above, ...ignoreFileIn(directory)];
  return entriesOf(directory).flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (
      entry.name === "node_modules" ||
      entry.name.startsWith(".") ||
      isIgnored(ignoreFiles, file, entry.isDirectory())
    )
      return [];
    if (entry.isDirectory()) return walk(file, ignoreFiles);
    return entry.isFile() ? [file] : [];
  });
}

/** The files below a folder, without dependencies, hidden folders, links and what git ignores. */
export function filesBelow(directory: string): string[] {
  // A folder that is named outright is wanted, even if a file above ignores it.
  const above = ignoreFilesAbove(directory).filter((ignoreFile) => !isIgnored([ignoreFile], directory, true));
  return walk(directory, above).sort();
}
