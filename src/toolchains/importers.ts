// The other packages of a workspace whose scripts may load a package's files.
import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { listsDependency, type Package } from "../disk/package-json.js";
import { pathWithin } from "../disk/paths.js";
import { isFile } from "../disk/read.js";
import { workspaceOf } from "../disk/workspace.js";
import { optionsOfConfig, referencesOfConfig } from "../program/tsconfig.js";
import { allAliasTargetsOf } from "./aliases.js";

/** The folders into which a package's tsconfig sends aliases. */
function aliasFoldersOf({ directory }: Package): string[] {
  const config = path.join(directory, "tsconfig.json");
  if (!isFile(config)) return [];
  return [config, ...referencesOfConfig(config).filter((one) => pathWithin(directory, one) !== undefined)].flatMap(
    (one) => allAliasTargetsOf(optionsOfConfig(one)),
  );
}

function holds(outer: Package, file: string): boolean {
  return pathWithin(outer.directory, file) !== undefined;
}

export function hasAliasInto(importer: Package, imported: Package): boolean {
  return !holds(imported, importer.directory) && aliasFoldersOf(importer).some((folder) => holds(imported, folder));
}

function mayImport(importer: Package, imported: Package): boolean {
  return (imported.name !== undefined && listsDependency(importer, imported.name)) || hasAliasInto(importer, imported);
}

const knownImporters = new FreshCache<readonly Package[]>(1_000_000);

/** The packages that import one, directly or through others. */
export function importersOfPackage(owner: Package): readonly Package[] {
  return knownImporters.get(owner.directory, () => {
    const workspace = workspaceOf(owner);
    const candidates = workspace
      ? [workspace.root, ...workspace.members].filter((one) => one.directory !== owner.directory)
      : [];
    const reached = new Set([owner]);
    for (const imported of reached)
      for (const one of candidates) if (!reached.has(one) && mayImport(one, imported)) reached.add(one);
    return [...reached].slice(1);
  });
}
