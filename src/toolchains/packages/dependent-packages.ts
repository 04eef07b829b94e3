// The other packages of a workspace whose scripts may load a package's files.
import path from "node:path";
import { FreshCache } from "../../disk/fresh-cache.js";
import { listsDependency, type Package } from "../../disk/package-json.js";
import { pathWithin } from "../../disk/paths.js";
import { isFile } from "../../disk/read.js";
import { workspaceOf } from "../../disk/workspace.js";
import { memo } from "../../memo.js";
import { optionsOfConfig, referencesOfConfig } from "../../program/tsconfig.js";
import { allAliasTargetsOf } from "../configs/aliases.js";

const aliasFolders = new FreshCache<readonly string[]>(1_000_000);

/** The folders into which a package's tsconfig sends aliases. */
function aliasFoldersOf({ directory }: Package): readonly string[] {
  return aliasFolders.get(directory, () => {
    const config = path.join(directory, "tsconfig.json");
    const references = isFile(config) ? referencesOfConfig(config) : undefined;
    const own = references ? [config, ...references.filter((one) => pathWithin(directory, one) !== undefined)] : [];
    return own.flatMap((one) => allAliasTargetsOf(optionsOfConfig(one)));
  });
}

function holds(outer: Package, file: string): boolean {
  return pathWithin(outer.directory, file) !== undefined;
}

export function hasAliasInto(importer: Package, imported: Package): boolean {
  return aliasFoldersOf(importer).some((folder) => holds(imported, folder)) && !holds(imported, importer.directory);
}

function mayImport(importer: Package, imported: Package): boolean {
  return (imported.name !== undefined && listsDependency(importer, imported.name)) || hasAliasInto(importer, imported);
}

const directImporters = new FreshCache<readonly Package[]>(1_000_000);

function directImportersOf(imported: Package, candidates: readonly Package[]): readonly Package[] {
  const key = `${candidates[0]?.directory}\0${imported.directory}`;
  return directImporters.get(key, () => candidates.filter((one) => mayImport(one, imported)));
}

const knownImporters = new FreshCache<readonly Package[]>(1_000_000);

/** The packages that import one, directly or through others. */
export function importersOfPackage(owner: Package): readonly Package[] {
  return knownImporters.get(owner.directory, () => {
    const workspace = workspaceOf(owner);
    const candidates = workspace ? [workspace.root, ...workspace.members] : [];
    const reached = new Map([[owner.directory, owner]]);
    for (const imported of reached.values())
      for (const one of directImportersOf(imported, candidates)) memo(reached, one.directory, () => one);
    return [...reached.values()].slice(1);
  });
}
