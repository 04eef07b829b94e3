import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { LIMITS } from "../limits.js";
import { watchedStat } from "./fresh-cache.js";
import { noteUnreadable } from "./unreadable.js";

export function isFile(path: string): boolean {
  return watchedStat(path)?.isFile() ?? false;
}

/** A module is known by its real path, or a cycle would load it twice. */
export function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The names in a directory; none if it cannot be listed. */
export function listDirectory(directory: string): string[] {
  try {
    return watchedStat(directory)?.isDirectory() ? fs.readdirSync(directory) : [];
  } catch (error) {
    noteUnreadable(directory, error);
    return [];
  }
}

/** Throws an error that says why if a file cannot be read. */
export function readBytes(path: string): Buffer {
  const stats = watchedStat(path);
  // Reading a pipe or a device could block for ever.
  if (!stats?.isFile()) throw new Error("it is not a readable file");
  if (stats.size > LIMITS.fileBytes) throw new Error("it is over the size limit");
  return fs.readFileSync(path);
}

/** A file's text without its byte-order mark. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff)
    return bytes
      .subarray(2, bytes.length & ~1)
      .swap16()
      .toString("utf16le");
  const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1", start);
}

export function textOrNothing(file: string): string | undefined {
  try {
    return readText(file);
  } catch (error) {
    if (isFile(file) && (watchedStat(file)?.size ?? 0) <= LIMITS.fileBytes) noteUnreadable(file, error);
    return undefined;
  }
}

/** The first and the last bytes of a file that is longer than both together. */
export function readEnds(path: string, { head, tail }: { head: number; tail: number }): Buffer {
  const size = watchedStat(path)?.size ?? 0;
  const bytes = Buffer.alloc(head + tail);
  const descriptor = fs.openSync(path, "r");
  try {
    fs.readSync(descriptor, bytes, 0, head, 0);
    fs.readSync(descriptor, bytes, head, tail, size - tail);
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}
