import { FreshCache, watchedStat } from "../../disk/fresh-cache.js";
import { readBytes, readEnds } from "../../disk/read.js";
import { LIMITS } from "../../limits.js";
import { ScannedScript } from "./script.js";

/** In characters. The texts of a few very large files, or of some thousand ordinary ones. */
const KEPT_TEXT = 24_000_000;

/** A bundle has its table of exports at one of its ends, and most often its constants near its start. */
const EXCERPT = { head: 600_000, tail: 100_000 };

const scripts = new FreshCache<ScannedScript | undefined>(KEPT_TEXT, (script) => script?.text.length ?? 0);

export function mayBeEmpty(file: string): boolean {
  return (watchedStat(file)?.size ?? Infinity) <= LIMITS.emptyModuleBytes;
}

export function isLarge(file: string): boolean {
  return (watchedStat(file)?.size ?? 0) > 2 * EXCERPT.head;
}

/** A file's text for scanning: all of it, or only its ends. Names are compared as bytes, so nothing is decoded. */
export function scriptOf(file: string, isExcerpt: boolean): ScannedScript | undefined {
  return scripts.get(`${String(isExcerpt)}\0${file}`, () => {
    if (!/\.[cm]?js$/.test(file)) return undefined;
    try {
      const bytes = isExcerpt ? readEnds(file, EXCERPT) : readBytes(file);
      return new ScannedScript(file, bytes.toString("latin1"), !isLarge(file));
    } catch {
      return undefined;
    }
  });
}
