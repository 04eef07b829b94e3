// Relative imports that lead to no file of the package as it is published.
import path from "node:path";
import { pathWithin } from "../../disk/paths.js";
import { textOrNothing } from "../../disk/read.js";
import { isJavaScriptFileName, isRelative, relativeSpecifiersIn } from "../../disk/specifiers.js";
import { importsIn, type ImportSyntax } from "../../graph/imports.js";
import { memo } from "../../memo.js";
import { type Compiler, fileOfModule } from "../../program/compiler.js";
import { specifiersIn } from "../../program/importers.js";
import { isImportedForEffects, moduleOf } from "../../program/imports.js";
import { treeOf } from "../../program/trees.js";
import { candidatesFor } from "../../resolve/candidates.js";
import { ANY_LOADER } from "../../toolchains/configs/words.js";
import { ts } from "../../typescript.js";

export interface MissingFile {
  readonly specifier: ts.StringLiteralLike;
  /** The file in the package's source folder that it means, if that has one. */
  readonly leftOut: string | undefined;
}

/** Where a package is installed, and the folder that it was packed from, if it was. */
export interface PackageFolders {
  readonly installed: string;
  readonly source: string | undefined;
}

type Resolve = (importer: string, specifier: string) => string | undefined;

function scriptFor(importer: string, specifier: string): string | undefined {
  const request = { directory: path.dirname(importer), specifier, format: "require" } as const;
  const { files, isRefused } = candidatesFor(request, ANY_LOADER);
  // The `browser` field may map a file to nothing, on purpose.
  return files[0] ?? (isRefused ? importer : undefined);
}

function typingsFor(importer: string, specifier: string): string | undefined {
  const options = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const file = ts.resolveModuleName(specifier, importer, options, ts.sys).resolvedModule?.resolvedFileName;
  return file === undefined || isJavaScriptFileName(file) ? undefined : file;
}

function leftOutOf(
  { installed, source }: PackageFolders,
  importer: string,
  specifier: string,
  resolve: Resolve,
): string | undefined {
  return source === undefined ? undefined : resolve(path.join(source, path.relative(installed, importer)), specifier);
}

function isOptional({ node }: ImportSyntax): boolean {
  const isChained =
    ts.isPropertyAccessExpression(node.parent) && ts.isCallExpression(node) && !ts.isIdentifier(node.expression);
  return isChained || ts.findAncestor(node, (outer) => ts.isTryStatement(outer) && !!outer.catchClause) !== undefined;
}

function runsOnLoad({ kind }: ImportSyntax): boolean {
  return kind === "static" || kind === "require";
}

/** A file that one script's text names. */
interface Mention {
  readonly importer: string;
  readonly specifier: string;
}

/** The scripts are searched as text. Only those on the way to a missing file are parsed. */
export function missingScriptsOf(
  compiler: Compiler,
  folders: PackageFolders,
  entries: readonly string[],
): MissingFile[] {
  const reachedBy = new Map<string, Mention | undefined>(entries.map((file) => [file, undefined]));
  const unresolved: Mention[] = [];
  for (const importer of reachedBy.keys()) {
    for (const specifier of relativeSpecifiersIn(textOrNothing(importer) ?? "")) {
      const file = scriptFor(importer, specifier);
      if (file === undefined) unresolved.push({ importer, specifier });
      else if (isJavaScriptFileName(file) && pathWithin(folders.installed, file))
        memo(reachedBy, file, () => ({ importer, specifier }));
    }
  }
  const importOf = ({ importer, specifier }: Mention, counts: (one: ImportSyntax) => boolean): ts.Node | undefined => {
    const tree = treeOf(compiler, importer);
    const names = (one: ImportSyntax): boolean =>
      ts.isStringLiteralLike(one.specifier) && one.specifier.text === specifier;
    return (tree ? importsIn(tree, false) : []).find((one) => names(one) && !isOptional(one) && counts(one))?.specifier;
  };
  return unresolved.flatMap((mention) => {
    const leftOut = leftOutOf(folders, mention.importer, mention.specifier, scriptFor);
    // In a bundle, a `require` in a function may be the bundle's own, and name no file.
    const counts = (one: ImportSyntax): boolean => leftOut !== undefined || runsOnLoad(one);
    const specifier = importOf(mention, counts);
    if (!specifier || !ts.isStringLiteralLike(specifier)) return [];
    for (let step = reachedBy.get(mention.importer); step; step = reachedBy.get(step.importer))
      if (!importOf(step, counts)) return [];
    return [{ specifier, leftOut }];
  });
}

export function missingTypingsOf(compiler: Compiler, folders: PackageFolders): MissingFile[] {
  const isOwn = ({ fileName }: ts.SourceFile): boolean =>
    pathWithin(folders.installed, fileName)?.includes("node_modules") === false;
  // What the program has resolved to a file need not be resolved again.
  const isInProgram = (specifier: ts.Node): boolean => {
    const module = moduleOf(compiler, specifier);
    return module !== undefined && fileOfModule(module) !== undefined;
  };
  return compiler.program
    .getSourceFiles()
    .filter(isOwn)
    .flatMap((file) =>
      specifiersIn(file)
        .filter(ts.isStringLiteralLike)
        .filter((specifier) => isRelative(specifier.text) && !isImportedForEffects(specifier))
        .filter((specifier) => !isInProgram(specifier) && !typingsFor(file.fileName, specifier.text))
        .map((specifier) => ({ specifier, leftOut: leftOutOf(folders, file.fileName, specifier.text, typingsFor) }))
        // Styles, data and scripts that never had typings are not missing.
        .filter(
          ({ specifier, leftOut }) => leftOut !== undefined || scriptFor(file.fileName, specifier.text) === undefined,
        ),
    );
}
