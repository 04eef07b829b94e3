import { FreshCache } from "../disk/fresh-cache.js";
import { scriptsOfComponent } from "../disk/markup.js";
import { textOrNothing } from "../disk/read.js";
import { isScriptFileName, MARKUP } from "../disk/specifiers.js";
import { noteUnreadable } from "../disk/unreadable.js";
import { ts } from "../typescript.js";
import type { Compiler } from "./compiler.js";

/** In characters. The packages of a workspace read the same files of each other. */
const KEPT_TEXT = 30_000_000;

const parsedFiles = new FreshCache<ts.SourceFile | undefined>(KEPT_TEXT, (tree) => tree?.text.length ?? 0);

/** For the tree of a component, the start and the end of its `<script module>`. */
const moduleScripts = new WeakMap<ts.SourceFile, readonly [number, number]>();

/** Whether a node of a component runs when that is imported, and not each time that it is made. */
export function isInModuleScript(node: ts.Node): boolean {
  const [start, end] = moduleScripts.get(node.getSourceFile()) ?? [0, 0];
  return start <= node.getStart() && node.end <= end;
}

function parseComponent(file: string): ts.SourceFile {
  let code = "";
  let moduleScript: [number, number] = [0, 0];
  for (const script of scriptsOfComponent(file)) {
    const start = code.length;
    code += `${script.code}\n`;
    if (script.isModule) moduleScript = [start, code.length];
  }
  const tree = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);
  moduleScripts.set(tree, moduleScript);
  return tree;
}

function parse(file: string, isMarkup: boolean): ts.SourceFile | undefined {
  try {
    return isMarkup
      ? parseComponent(file)
      : ts.createSourceFile(file, textOrNothing(file) ?? "", ts.ScriptTarget.Latest, true);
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
