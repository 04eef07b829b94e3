import { isBuiltin } from "node:module";
import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { readBytes } from "../disk/read.js";
import { isRelative, isScriptFileName } from "../disk/specifiers.js";
import { LIMITS } from "../limits.js";
import { likelyFileFor } from "../resolve/likely-file.js";
import type { Format, Loader } from "../resolve/loader.js";

const SPECIFIER = /\b(?:require\s?\(|import\s?\(?|from)\s?["'`]([^"'`\s]+)["'`]/g;

const specifiers = new FreshCache<readonly string[]>(300_000, ({ length }) => length);

/** Whatever in a file's text looks like an import. One too many costs only time. */
function specifiersIn(file: string): readonly string[] {
  return specifiers.get(file, () => {
    try {
      const text = isScriptFileName(file) ? readBytes(file).toString("latin1") : "";
      // Copied, so that they do not keep the whole text alive.
      return structuredClone([...new Set(Array.from(text.matchAll(SPECIFIER), ([, specifier = ""]) => specifier))]);
    } catch {
      return [];
    }
  });
}

/** Whether loading some files may load one of the targets, and so get at what that exports. */
export function mayLoadAnyOf(starts: readonly string[], targets: ReadonlySet<string>, loader: Loader): boolean {
  const files = new Set(starts);
  for (const file of files) {
    if (targets.has(file) || files.size > LIMITS.searchedFiles) return true;
    const directory = path.dirname(file);
    for (const specifier of specifiersIn(file).filter((one) => !isBuiltin(one))) {
      const formats: Format[] = isRelative(specifier) ? ["require"] : ["require", "import"];
      for (const format of formats) files.add(likelyFileFor({ directory, specifier, format }, loader) ?? file);
    }
  }
  return false;
}
