import fs from "node:fs";
import path from "node:path";

/** How a file system spells and compares paths. */
interface PathStyle {
  readonly path: path.PlatformPath;
  readonly isCaseSensitive: boolean;
}

const NATIVE: PathStyle = { path, isCaseSensitive: !fs.existsSync(import.meta.filename.toUpperCase()) };

/** One spelling for all the ways to write a path: the compiler has `c:/a` where Node has `C:\a`. */
export function pathKey(file: string, style = NATIVE): string {
  const resolved = style.path.resolve(file);
  return style.isCaseSensitive ? resolved : resolved.toLowerCase();
}

export function isSamePath(left: string | undefined, right: string | undefined, style = NATIVE): boolean {
  if (left === right) return true;
  return left !== undefined && right !== undefined && pathKey(left, style) === pathKey(right, style);
}

/** A file's path below a folder, if it lies there. */
export function pathWithin(directory: string, file: string, style = NATIVE): string | undefined {
  const { sep } = style.path;
  const folder = pathKey(directory, style);
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  if (!(pathKey(file, style) + sep).startsWith(prefix)) return undefined;
  return style.path.resolve(file).slice(prefix.length);
}

export function withoutExtension(file: string): string {
  return file.replace(/\.(?:d\.[cm]?ts|[cm]?[jt]sx?)$/, "");
}

export function foldersUpFrom(directory: string): string[] {
  const parent = path.dirname(directory);
  return parent === directory ? [directory] : [directory, ...foldersUpFrom(parent)];
}
