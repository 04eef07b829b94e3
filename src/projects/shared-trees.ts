// The projects of a workspace mostly have the same dependencies, whose typings are most of what a program costs.
import { LRUCache } from "lru-cache";
import { isInNodeModules } from "../disk/specifiers.js";
import { ts } from "../typescript.js";

/** In characters. It bounds what outlives a program. */
const SHARED_TEXT = 20_000_000;

const trees = new LRUCache<string, ts.SourceFile>({
  maxSize: SHARED_TEXT,
  sizeCalculation: ({ text }) => text.length + 1,
});

type Parse = (
  fileName: string,
  text: string,
  settings: ts.CreateSourceFileOptions | ts.ScriptTarget,
  kind: ts.ScriptKind | undefined,
) => ts.SourceFile;

/** A tree keeps a callback that only parsing needs. It holds the options, and through our caches their whole program. */
function withoutTieToProgram(tree: ts.SourceFile): ts.SourceFile {
  return Object.assign(tree, { setExternalModuleIndicator: undefined });
}

/** Parses a dependency's file, or any file, once for all projects whose options give it the same tree. */
export function parserSharingTrees(options: ts.CompilerOptions, sharesSources: boolean): Parse {
  // The compiler's key also has the folder of `paths`, which no two projects share.
  const optionsKey = ts.createDocumentRegistry().getKeyForCompilationSettings({ ...options, pathsBasePath: undefined });
  return (fileName, text, settings, kind) => {
    const format = typeof settings === "object" ? settings.impliedNodeFormat : undefined;
    const key = [fileName, optionsKey, format, kind].join("\0");
    const known = trees.get(key);
    if (known?.text === text) return known;
    // The checker gives the nodes their parents.
    const tree = ts.createSourceFile(fileName, text, settings, false, kind);
    if (sharesSources || isInNodeModules(fileName)) trees.set(key, withoutTieToProgram(tree));
    return tree;
  };
}
