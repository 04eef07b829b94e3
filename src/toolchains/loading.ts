import path from "node:path";
import { pathKey, withoutExtension } from "../disk/paths.js";
import { textOrNothing } from "../disk/read.js";
import { isInNodeModules, isRelative, isScriptFileName } from "../disk/specifiers.js";
import { memo, oncePer } from "../memo.js";
import type { Compiler } from "../program/compiler.js";
import { importedFileOf, loadsByPattern, maySetOption, runTimeImportsIn } from "../program/importers.js";
import { bindingsOf } from "../program/imports.js";
import { occurrencesIn } from "../program/references.js";
import { findAllMatching } from "../program/search.js";
import { platformFilesFor } from "../resolve/platform-files.js";
import { ts } from "../typescript.js";
import { aliasTargetsOf } from "./aliases.js";
import { type Build, whether } from "./build.js";
import { filesLike, sourceAt } from "./files.js";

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

/** Whether every compiler keeps an import: it binds nothing, or something that running code reads. */
function isRead({ parent }: ts.Node): boolean {
  if (ts.isExportDeclaration(parent) && parent.exportClause && ts.isNamedExports(parent.exportClause))
    return parent.exportClause.elements.some(({ isTypeOnly }) => !isTypeOnly);
  if (!ts.isImportDeclaration(parent) || !parent.importClause) return true;
  const isElsewhere = ({ pos }: ts.Node): boolean => pos < parent.pos || pos >= parent.end;
  return bindingsOf(parent).some(({ name }) => occurrencesIn(parent.getSourceFile(), name.text).some(isElsewhere));
}

/** The files that calls such as `import.meta.glob("./*.ts")` load. */
export function globbedBy(tree: ts.SourceFile): string[] {
  return findAllMatching(tree, /\bimport\.meta\b/g, ts.isCallExpression)
    .filter(loadsByPattern)
    .flatMap((call) => {
      const [glob] = call.arguments;
      const mayLoadAsText = maySetOption(call, "query") || maySetOption(call, "as");
      if (mayLoadAsText || !glob || !ts.isStringLiteralLike(glob) || !glob.text.startsWith("./")) return [];
      return filesLike(path.dirname(tree.fileName), [glob.text]);
    });
}

export function targetOf(
  compiler: Compiler,
  build: Pick<Build, "options">,
  specifier: ts.StringLiteralLike,
): string | undefined {
  const { text } = specifier;
  const tree = specifier.getSourceFile();
  const resolved =
    compiler.program.getSourceFile(tree.fileName) === tree ? importedFileOf(compiler, specifier) : undefined;
  if (resolved && !resolved.isDeclarationFile) return path.resolve(resolved.fileName);
  const written = isRelative(text)
    ? [path.resolve(path.dirname(tree.fileName), text)]
    : aliasTargetsOf(build, text).map((target) => target.path);
  return written.map(sourceAt).find((file) => file !== undefined);
}

interface Edge {
  readonly target: string;
  readonly isRead: boolean;
}

const knownEdges = oncePer<Compiler, Map<string, readonly Edge[]>>(() => new Map());

function edgesOf(compiler: Compiler, build: Build, file: string): readonly Edge[] {
  return memo(knownEdges(compiler), file, () => {
    const tree = treeOf(compiler, file);
    if (!tree) return [];
    const imports = runTimeImportsIn(tree).flatMap((specifier) => {
      const target = targetOf(compiler, build, specifier);
      if (target === undefined || isInNodeModules(target)) return [];
      // A component is imported for the markup, which is not in the tree.
      return [{ target, isRead: (MARKUP.test(file) && MARKUP.test(target)) || isRead(specifier) }];
    });
    return [...imports, ...globbedBy(tree).map((target) => ({ target, isRead: true }))];
  });
}

/** The project's files that a build is sure to load from some entry points, by their `pathKey`. */
export function filesLoadedFrom(compiler: Compiler, build: Build, entries: readonly string[]): Set<string> {
  const keepsAll = whether(build, "keepsUnreadImports") === "always";
  const hasTwin = (file: string): boolean =>
    build.loader.mayBeBundled && platformFilesFor(withoutExtension(file), build.loader).length > 0;
  const files = new Set(entries);
  for (const file of files) {
    for (const edge of edgesOf(compiler, build, file)) {
      if ((keepsAll || edge.isRead) && !files.has(edge.target) && !hasTwin(edge.target)) files.add(edge.target);
    }
  }
  return new Set([...files].map((file) => pathKey(file)));
}
