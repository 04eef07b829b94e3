import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { installedPackage } from "../disk/package-json.js";
import { isFile, realPath } from "../disk/read.js";
import { isRelative, packageNameIn } from "../disk/specifiers.js";
import { candidatesFor } from "./candidates.js";
import { targetIn } from "./entry-points.js";
import { type ImportRequest, keyOfLoader, type Loader } from "./loader.js";

/** The script at a path, unless the path is a folder whose package.json may name another entry point. */
function scriptAt(target: string): string | undefined {
  const index = path.join(target, "index.js");
  const file = [target.endsWith(".js") ? target : `${target}.js`, target, index].find(isFile);
  return file === index && isFile(path.join(target, "package.json")) ? undefined : file;
}

function quickGuess({ directory, specifier, format }: ImportRequest): string | undefined {
  if (isRelative(specifier)) return scriptAt(path.resolve(directory, specifier));
  const name = packageNameIn(specifier);
  const owner = name === undefined ? undefined : installedPackage(directory, name);
  const target = owner && targetIn(owner.packageJson, `.${specifier.slice(name?.length)}`, format);
  const file = owner && target !== undefined ? scriptAt(path.resolve(owner.directory, target)) : undefined;
  return file !== undefined && /\.[cm]?js$/.test(file) ? realPath(file) : undefined;
}

const likelyFiles = new FreshCache<string | undefined>(300_000);

/**
 * One file that an import may load. Finding the value there is enough to report nothing. A full resolver would cost
 * more than the rest of a clean lint, so it is left for unusual layouts.
 */
export function likelyFileFor(request: ImportRequest, loader: Loader): string | undefined {
  return likelyFiles.get(
    `${request.format}\0${request.directory}\0${request.specifier}\0${keyOfLoader(loader)}`,
    () => quickGuess(request) ?? candidatesFor(request, loader).files[0],
  );
}
