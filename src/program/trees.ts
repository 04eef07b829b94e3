import { FreshCache } from "../disk/fresh-cache.js";
import { textOrNothing } from "../disk/read.js";
import { isScriptFileName } from "../disk/specifiers.js";
import { noteUnreadable } from "../disk/unreadable.js";
import { ts } from "../typescript.js";
import type { Compiler } from "./compiler.js";

export const MARKUP = /\.(?:astro|svelte|vue)$/;
const SCRIPT_BLOCK = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>([^]*?)<\/script>|^---$([^]*?)^---$/gm;

/** In characters. The packages of a workspace read the same files of each other. */
const KEPT_TEXT = 30_000_000;

const parsedFiles = new FreshCache<ts.SourceFile | undefined>(KEPT_TEXT, (tree) => tree?.text.length ?? 0);

function parse(file: string, isMarkup: boolean): ts.SourceFile | undefined {
  const text = textOrNothing(file) ?? "";
  const code = isMarkup
    ? [...text.matchAll(SCRIPT_BLOCK)].map(([, script, front]) => script ?? front).join("\n")
    : text;
  try {
    return ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true, isMarkup ? ts.ScriptKind.TS : undefined);
  } catch (error) {
    noteUnreadable(file, error);
    return undefined;
  }
}

/** A file's tree, even if it is no part of the program. Of a component, that of its scripts. */
export function treeOf(compiler: Compiler, file: string): ts.SourceFile | undefined {
  const isMarkup = MARKUP.test(file);
  if (!isMarkup && !isScriptFileName(file)) return undefined;
  return (
    (isMarkup ? undefined : compiler.program.getSourceFile(file)) ?? parsedFiles.get(file, () => parse(file, isMarkup))
  );
}
