import path from "node:path";
import type { Package } from "../../disk/package-json.js";
import { pathWithin, withoutExtension } from "../../disk/paths.js";
import { isDeclarationFileName, isTypeScriptFileName } from "../../disk/specifiers.js";
import { memo } from "../../memo.js";
import { type Compiler, isCompiledHere, oncePerProgram, ownFilesOf } from "../../program/compiler.js";
import { configFileOf, optionsOfConfig } from "../../program/tsconfig.js";
import { ts } from "../../typescript.js";
import { sourceAt } from "./files.js";

/** Where a build reads its sources and writes its output. */
interface Layout {
  readonly roots: readonly string[];
  readonly outputs: readonly string[];
}

const SOURCE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];

const SOURCE_FOLDERS = ["src", "source", "lib"];

function layoutOf({ outDir, declarationDir, rootDir }: ts.CompilerOptions, defaultRoots: readonly string[]): Layout {
  return {
    roots: rootDir === undefined ? defaultRoots : [rootDir],
    outputs: [declarationDir, outDir].filter((directory) => directory !== undefined),
  };
}

function commonDirectory(files: readonly string[]): string[] {
  // In sorted order, a folder that holds the first and the last path holds all of them.
  const sorted = [...files].sort();
  const [first, last] = [sorted.at(0), sorted.at(-1)];
  if (first === undefined || last === undefined) return [];
  let common = path.dirname(first);
  while (pathWithin(common, last) === undefined && common !== path.dirname(common)) common = path.dirname(common);
  return [common];
}

const ownLayout = oncePerProgram((compiler: Compiler): Layout => {
  const config = configFileOf(compiler.options);
  const sources = ownFilesOf(compiler)
    .filter((file) => isCompiledHere(compiler, file))
    .map(({ fileName }) => fileName);
  // With no `rootDir`, older compilers take the sources' common folder and newer ones the config's.
  return layoutOf(compiler.options, [
    ...commonDirectory(sources),
    ...(config === undefined ? [] : [path.dirname(config)]),
  ]);
});

function sourcesIn({ roots, outputs }: Layout, output: string): string[] {
  return outputs.flatMap((directory) => {
    const relative = pathWithin(directory, withoutExtension(output));
    return relative === undefined ? [] : roots.map((root) => path.join(root, relative));
  });
}

/** Where the project's build would put JavaScript that belongs beside a source. */
export function outputsOf(compiler: Compiler, source: string): string[] {
  if (compiler.options.outDir === undefined) return [];
  const { roots, outputs } = ownLayout(compiler);
  return sourcesIn({ roots: outputs, outputs: roots }, source);
}

/** The source from which tsc writes a file. It is looked for on disk, so it may belong to another program. */
export function sourceOfOutput(options: ts.CompilerOptions, output: string): string | undefined {
  if (isTypeScriptFileName(output) && !isDeclarationFileName(output)) return undefined;
  const home = path.dirname(configFileOf(options) ?? "");
  const layout = layoutOf(options, [home, ...SOURCE_FOLDERS.map((name) => path.join(home, name))]);
  const stems = [...sourcesIn(layout, output), ...(options.outDir === undefined ? [withoutExtension(output)] : [])];
  return stems.map(sourceAt).find((source) => source !== undefined && isTypeScriptFileName(source));
}

/** Folders that name a build or its format, and so have no counterpart among the sources. */
const BUILD_FOLDER =
  /^[._]?(?:browser|build|bundles?|cjs|commonjs|declarations|dist|dts|f?esm?(?:\d+|next)?|lib|main|mjs|module|node|out|output|src|types|typings|umd)(?:[-_.].+)?$/;

const sourceRoots = oncePerProgram<Map<string, string>>(() => new Map());

function sourceRootOf(compiler: Compiler, packageDirectory: string): string {
  const holdsSources = (directory: string): boolean =>
    ownFilesOf(compiler).some(
      (file) => isCompiledHere(compiler, file) && pathWithin(directory, file.fileName) !== undefined,
    );
  return memo(
    sourceRoots(compiler),
    packageDirectory,
    () => SOURCE_FOLDERS.map((name) => path.join(packageDirectory, name)).find(holdsSources) ?? packageDirectory,
  );
}

/** A bundler's layout is not in the tsconfig: `dist/esm/index.js` comes from `src/index.ts`. */
function bundledSources(
  compiler: Compiler,
  { directory }: Package,
  stem: string,
  mayHoldBuild: MayHoldBuild,
): string[] {
  const parts = pathWithin(directory, stem)?.split(path.sep);
  if (!parts) return [];
  const root = sourceRootOf(compiler, directory);
  const buildFolders = parts.findIndex((part, index) => index === parts.length - 1 || !BUILD_FOLDER.test(part));
  return parts.slice(0, buildFolders + 1).flatMap((_, dropped) => {
    const isPlausible = dropped <= 1 || mayHoldBuild(path.join(directory, ...parts.slice(0, dropped)));
    return isPlausible ? [path.join(root, ...parts.slice(dropped))] : [];
  });
}

/** Says whether a folder may mirror the whole of the sources. */
type MayHoldBuild = (folder: string) => boolean;

/** The file of this program that a package's entry point is, or is built from. */
export function sourceOfEntry(
  compiler: Compiler,
  owner: Package,
  target: string,
  mayHoldBuild: MayHoldBuild = () => true,
): ts.SourceFile | undefined {
  const stem = withoutExtension(target);
  const guesses = bundledSources(compiler, owner, stem, mayHoldBuild);
  // `index.mjs` belongs to `index.d.mts` before `index.d.ts`.
  const format = /\.([cm])[jt]s$/.exec(target)?.[1] ?? "";
  const extensions = [`.${format}ts`, `.d.${format}ts`, ...SOURCE_EXTENSIONS, ".d.ts"];
  const candidates = [...sourcesIn(ownLayout(compiler), target), stem, ...guesses].flatMap((base) => [
    base,
    path.join(base, "index"),
  ]);
  for (const base of candidates) {
    // Typings that the package.json names outright come before a source of the same name.
    const named = base === stem ? compiler.program.getSourceFile(target) : undefined;
    if (named?.isDeclarationFile) return named;
    for (const extension of extensions) {
      const file = compiler.program.getSourceFile(base + extension);
      if (file) return file;
    }
  }
  return undefined;
}

/** The source, in a referenced project, that a declaration file was built from. */
export function referencedSourceOf({ program }: Compiler, declarationFile: string): string | undefined {
  return (program.getProjectReferences() ?? [])
    .map((reference) => sourceOfOutput(optionsOfConfig(ts.resolveProjectReferencePath(reference)), declarationFile))
    .find((source) => source !== undefined);
}
