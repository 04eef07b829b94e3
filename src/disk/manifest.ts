import path from "node:path";
import { FreshCache } from "./fresh-cache.js";
import { foldersUpFrom, isSamePath } from "./paths.js";
import { isFile, readText } from "./read.js";

export type Manifest = Readonly<Record<string, unknown>>;

export interface Package {
  readonly directory: string;
  readonly name: string | undefined;
  readonly manifest: Manifest;
}

const manifests = new FreshCache<Manifest | undefined>(4000);
const packages = new FreshCache<Package | undefined>(50_000);

export function isRecord(value: unknown): value is Manifest {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A package.json's content, or nothing if it is missing or broken. */
export function readManifest(file: string): Manifest | undefined {
  return manifests.get(file, () => {
    try {
      const parsed: unknown = JSON.parse(readText(file));
      return isRecord(parsed) ? parsed : undefined;
    } catch {
      return undefined;
    }
  });
}

function packageAround(directory: string): Package | undefined {
  return packages.get(directory, () => {
    const file = path.join(directory, "package.json");
    if (isFile(file)) {
      const manifest = readManifest(file) ?? {};
      const keys = Object.keys(manifest);
      // Builds drop `{ "type": "module" }` into their output folders; that makes no package.
      const onlyMarksFormat = keys.length > 0 && keys.every((key) => key === "type" || key === "sideEffects");
      const name = typeof manifest.name === "string" ? manifest.name : undefined;
      if (!onlyMarksFormat) return { directory, name, manifest };
    }
    const parent = path.dirname(directory);
    return parent === directory || path.basename(parent) === "node_modules" ? undefined : packageAround(parent);
  });
}

export function packageOf(file: string): Package | undefined {
  return packageAround(path.dirname(path.resolve(file)));
}

const nearestManifests = new FreshCache<Manifest | undefined>(50_000);

/** The nearest package.json above a file, even one that only sets `type` or `sideEffects`. */
export function nearestManifestOf(file: string): Manifest | undefined {
  const directory = path.dirname(file);
  return nearestManifests.get(directory, () => {
    const jsonFile = path.join(directory, "package.json");
    if (isFile(jsonFile)) return readManifest(jsonFile);
    return directory === file ? undefined : nearestManifestOf(directory);
  });
}

/** Whether the nearest package.json says `"type": "module"`. */
export function isInModuleScope(file: string): boolean {
  return nearestManifestOf(file)?.type === "module";
}

/** Whether a package names another as something that it needs. */
export function dependsOn({ manifest }: Package, name: string): boolean {
  return [manifest.dependencies, manifest.peerDependencies].some((list) => isRecord(list) && Object.hasOwn(list, name));
}

export function isInSamePackage(left: string, right: string): boolean {
  return isSamePath(packageOf(left)?.directory, packageOf(right)?.directory);
}

export function installedPackage(from: string, name: string): Package | undefined {
  for (const folder of foldersUpFrom(from)) {
    const directory = path.join(folder, "node_modules", name);
    const manifest = readManifest(path.join(directory, "package.json"));
    if (manifest) return { directory, name, manifest };
  }
  return undefined;
}

/** Whether a package lists another in any of its kinds of dependencies. */
export function listsDependency({ manifest }: Package, name: string): boolean {
  const lists = [
    manifest.dependencies,
    manifest.devDependencies,
    manifest.peerDependencies,
    manifest.optionalDependencies,
  ];
  return lists.some((list) => isRecord(list) && Object.hasOwn(list, name));
}

export function isPublished({ name, manifest }: Package): boolean {
  return name !== undefined && manifest.version !== undefined && manifest.private !== true;
}

/** What is wrong with the nearest package.json above a file, if it does not parse. */
export function packageJsonErrorFor(file: string): { file: string; reason: string } | undefined {
  const directory = packageOf(file)?.directory;
  const jsonFile = directory === undefined ? undefined : path.join(directory, "package.json");
  if (jsonFile === undefined || readManifest(jsonFile)) return undefined;
  try {
    JSON.parse(readText(jsonFile));
    return { file: jsonFile, reason: "it holds no object" };
  } catch (error) {
    return { file: jsonFile, reason: (error as Error).message.replace(/\s+/g, " ") };
  }
}
