// Which project a file may belong to. The command and the rules both go by this.
import path from "node:path";
import { isInSamePackage, packageOf } from "../disk/package-json.js";
import { isFile } from "../disk/read.js";
import { isRepositoryRoot, repositoryAround } from "./git.js";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

function configsIn(directory: string): string[] {
  return CONFIG_NAMES.map((name) => path.join(directory, name)).filter(isFile);
}

/** Nothing above the root of the disk, or above an installed package. */
function parentOf(directory: string): string | undefined {
  const parent = path.dirname(directory);
  return parent === directory || path.basename(parent) === "node_modules" ? undefined : parent;
}

/** The config in a folder, or else in the nearest above it. */
export function nearestConfig(directory: string): string | undefined {
  const parent = parentOf(directory);
  return configsIn(directory)[0] ?? (parent === undefined ? undefined : nearestConfig(parent));
}

/**
 * The configs that may list a folder's files, the nearest first, as far up as the root of its repository.
 * A submodule with no config of its own may be a part of the project around it.
 */
export function candidateConfigsOf(directory: string): string[] {
  const nearest = nearestConfig(directory);
  const configs: string[] = [];
  let folder = nearest === undefined ? undefined : path.dirname(nearest);
  for (; folder !== undefined; folder = isRepositoryRoot(folder) ? undefined : parentOf(folder))
    configs.push(...configsIn(folder));
  return configs;
}

/** The folder that counts as a file's project if its package has no config. Undefined if it has one. */
export function looseRootOf(file: string, fallback = path.dirname(file)): string | undefined {
  const config = nearestConfig(path.dirname(file));
  if (config !== undefined && isInSamePackage(config, file)) return undefined;
  return packageOf(file)?.directory ?? repositoryAround(path.dirname(file)) ?? fallback;
}
