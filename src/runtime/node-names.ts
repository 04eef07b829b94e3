import path from "node:path";
import { initSync, parse } from "cjs-module-lexer";
import { FreshCache } from "./disk/fresh-cache.js";
import { isInModuleScope } from "./disk/manifest.js";
import { readText } from "./disk/read.js";
import { nodeFilesFor } from "./resolve/candidates.js";
import type { Loader } from "./resolve/loader.js";

export interface LexedCommonJs {
  readonly names: ReadonlySet<string>;
  /** The specifiers of the modules whose names it passes on. */
  readonly reexports: readonly string[];
}

const lexed = new FreshCache<LexedCommonJs | undefined>(400_000, (result) => result?.names.size ?? 0);

/** What Node's lexer finds in a file. Nothing if it is not CommonJS that the lexer can read. */
export function lexCommonJs(file: string): LexedCommonJs | undefined {
  return lexed.get(file, () => {
    try {
      initSync();
      // Copied, so that the names do not keep the whole text alive.
      const { exports, reexports } = structuredClone(parse(readText(file)));
      return { names: new Set(exports), reexports };
    } catch {
      return undefined;
    }
  });
}

function isCommonJsToNode(file: string): boolean {
  return file.endsWith(".cjs") || (file.endsWith(".js") && !isInModuleScope(file));
}

/** Node gives every CommonJS module these, the second since version 23. */
const ALWAYS_THERE = new Set(["default", "module.exports"]);

/** Whether a file is CommonJS in which Node finds no export of this name for an ES module to import. */
export function isUnseenByNode(entry: string, name: string, loader: Loader): boolean {
  if (ALWAYS_THERE.has(name)) return false;
  const files = new Set([entry]);
  for (const file of files) {
    // Node does not look inside JSON or an addon.
    if (file !== entry && /\.(?:json|node)$/.test(file)) continue;
    const found = isCommonJsToNode(file) ? lexCommonJs(file) : undefined;
    if (!found || found.names.has(name)) return false;
    for (const specifier of found.reexports) {
      for (const next of nodeFilesFor({ directory: path.dirname(file), specifier, format: "require" }, loader)) {
        if (next === undefined) return false;
        files.add(next);
      }
    }
  }
  return true;
}
