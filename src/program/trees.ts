import { textOrNothing } from "../disk/read.js";
import { isScriptFileName } from "../disk/specifiers.js";
import { memo, oncePer } from "../memo.js";
import { ts } from "../typescript.js";
import type { Compiler } from "./compiler.js";

export const MARKUP = /\.(?:astro|svelte|vue)$/;
const SCRIPT_BLOCK = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>([^]*?)<\/script>|^---$([^]*?)^---$/gm;

const parsedFiles = oncePer<Compiler, Map<string, ts.SourceFile | undefined>>(() => new Map());

/** A file's tree, even if it is no part of the program. Of a component, that of its scripts. */
export function treeOf(compiler: Compiler, file: string): ts.SourceFile | undefined {
  const isMarkup = MARKUP.test(file);
  if (!isMarkup && !isScriptFileName(file)) return undefined;
  const known = isMarkup ? undefined : compiler.program.getSourceFile(file);
  return (
    known ??
    memo(parsedFiles(compiler), file, () => {
      const text = textOrNothing(file) ?? "";
      const code = isMarkup
        ? [...text.matchAll(SCRIPT_BLOCK)].map(([, script, front]) => script ?? front).join("\n")
        : text;
      try {
        return ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true, isMarkup ? ts.ScriptKind.TS : undefined);
      } catch {
        // It is nested deeper than the stack.
        return undefined;
      }
    })
  );
}
