// A program that lives on in an editor may hold a text that is no longer on disk.
import { watchedStat } from "../disk/fresh-cache.js";
import { isComponentFileName } from "../disk/specifiers.js";
import { ts } from "../typescript.js";

/** ESLint hands a parser a shebang as a comment, which is no edit. */
export function isSameText(known: string | undefined, text: string): boolean {
  return known === text || known?.replace(/^#!/, "//") === text;
}

export function changeTimeOf(fileName: string): number | undefined {
  return watchedStat(fileName)?.ctimeMs;
}

/** For each text that is known to be current, when its file had last changed on disk at that time. */
const currentSince = new WeakMap<ts.SourceFile, number | undefined>();

/** A text that is being linted is current, though it may be unsaved, until its file changes on disk. */
export function noteLinted(file: ts.SourceFile): void {
  currentSince.set(file, changeTimeOf(file.fileName));
}

export function isStale(file: ts.SourceFile): boolean {
  const changeTime = changeTimeOf(file.fileName);
  // The compiler has only the script of a component.
  if (isComponentFileName(file.fileName) || (currentSince.has(file) && currentSince.get(file) === changeTime))
    return false;
  const onDisk = changeTime === undefined ? undefined : ts.sys.readFile(file.fileName);
  if (!isSameText(onDisk, file.text)) return true;
  currentSince.set(file, changeTime);
  return false;
}
