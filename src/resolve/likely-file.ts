import path from "node:path";
import { FreshCache, watchedStat } from "../disk/fresh-cache.js";
import { readManifest } from "../disk/manifest.js";
import { isFile, realPath } from "../disk/read.js";
import { isRelative } from "../disk/specifiers.js";
import { ts } from "../typescript.js";
import { candidatesFor } from "./candidates.js";
import { isForTypes } from "./choices.js";
import { type ImportRequest, type Loader, keyOfLoader } from "./loader.js";

/** Hides TypeScript files, so that the compiler's resolver ends at JavaScript. */
const SCRIPTS_ONLY: ts.ModuleResolutionHost = {
  fileExists: (file) => !/\.[cm]?tsx?$/.test(file) && isFile(file),
  directoryExists: (directory) => watchedStat(directory)?.isDirectory() ?? false,
  // From the typings it would go on to the script beside them, which may be the other format's.
  readFile: (file) =>
    JSON.stringify(readManifest(file) ?? {}, (key, value: unknown) => (isForTypes(key) ? undefined : value)),
};

const AS_NODE: ts.CompilerOptions = {
  allowJs: true,
  module: ts.ModuleKind.NodeNext,
  moduleResolution: ts.ModuleResolutionKind.NodeNext,
};

function quickGuess({ directory, specifier, format }: ImportRequest): string | undefined {
  if (isRelative(specifier)) {
    const target = path.resolve(directory, specifier);
    const index = path.join(target, "index.js");
    const file = [target.endsWith(".js") ? target : `${target}.js`, target, index].find(isFile);
    return file === index && isFile(path.join(target, "package.json")) ? undefined : file;
  }
  const mode = format === "import" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const importer = path.join(directory, "importer.js");
  const { resolvedModule } = ts.resolveModuleName(
    specifier,
    importer,
    AS_NODE,
    SCRIPTS_ONLY,
    undefined,
    undefined,
    mode,
  );
  return resolvedModule && realPath(resolvedModule.resolvedFileName);
}

const likelyFiles = new FreshCache<string | undefined>(300_000);

/**
 * One file that may be loaded, which is enough to stay silent. The compiler's resolver has run already, where
 * setting up our own would cost more than all the rest of an honest lint.
 */
export function likelyFileFor(request: ImportRequest, loader: Loader): string | undefined {
  return likelyFiles.get(
    `${request.format}\0${request.directory}\0${request.specifier}\0${keyOfLoader(loader)}`,
    () => quickGuess(request) ?? candidatesFor(request, loader).files[0],
  );
}
