import Module from "node:module";
import path from "node:path";
import { FreshCache } from "./fresh-cache.js";
import { foldersUpFrom, isSamePath } from "./paths.js";
import { isFile, readText } from "./read.js";
import { noteUnreadable } from "./unreadable.js";

export type PackageJson = Readonly<Record<string, unknown>>;

export interface Package {
  readonly directory: string;
  readonly name: string | undefined;
  readonly packageJson: PackageJson;
}

const packageJsons = new FreshCache<PackageJson | undefined>(4000);
const packages = new FreshCache<Package | undefined>(50_000);

export function isRecord(value: unknown): value is PackageJson {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A package.json's content, or nothing if it is missing or broken. */
export function readPackageJson(file: string): PackageJson | undefined {
  return packageJsons.get(file, () => {
    try {
      const parsed: unknown = JSON.parse(readText(file));
      if (isRecord(parsed)) return parsed;
      throw new Error("it holds no object");
    } catch (error) {
      if (isFile(file)) noteUnreadable(file, error);
      return undefined;
    }
  });
}

function packageAround(directory: string): Package | undefined {
  return packages.get(directory, () => {
    const file = path.join(directory, "package.json");
    if (isFile(file)) {
      const packageJson = readPackageJson(file) ?? {};
      const keys = Object.keys(packageJson);
      // Builds drop `{ "type": "module" }` into their output folders; that makes no package.
      const onlyMarksFormat = keys.length > 0 && keys.every((key) => key === "type" || key === "sideEffects");
      const name = typeof packageJson.name === "string" ? packageJson.name : undefined;
      if (!onlyMarksFormat) return { directory, name, packageJson };
    }
    const parent = path.dirname(directory);
    return parent === directory || path.basename(parent) === "node_modules" ? undefined : packageAround(parent);
  });
}

export function packageOf(file: string): Package | undefined {
  return packageAround(path.dirname(path.resolve(file)));
}

const nearestPackageJsons = new FreshCache<PackageJson | undefined>(50_000);

/** The nearest package.json above a file, even one that only sets `type` or `sideEffects`. */
export function nearestPackageJsonOf(file: string): PackageJson | undefined {
  const directory = path.dirname(file);
  return nearestPackageJsons.get(directory, () => {
    const jsonFile = path.join(directory, "package.json");
    if (isFile(jsonFile)) return readPackageJson(jsonFile);
    return directory === file ? undefined : nearestPackageJsonOf(directory);
  });
}

/** Whether the nearest package.json says `"type": "module"`. */
export function isInModuleScope(file: string): boolean {
  return nearestPackageJsonOf(file)?.type === "module";
}

/** Whether a package names another as something that it needs. */
export function dependsOn({ packageJson }: Package, name: string): boolean {
  return [packageJson.dependencies, packageJson.peerDependencies].some(
    (list) => isRecord(list) && Object.hasOwn(list, name),
  );
}

export function isInSamePackage(left: string, right: string): boolean {
  return isSamePath(packageOf(left)?.directory, packageOf(right)?.directory);
}

/** Where Yarn's Plug'n'Play has a package. Yarn has loaded its map before we start, if it runs us. */
function plugAndPlayFolder(from: string, name: string): string | undefined {
  const { findPnpApi } = Module as {
    findPnpApi?: (from: string) => { resolveToUnqualified(name: string, from: string): string | null } | null;
  };
  try {
    const found = findPnpApi?.(from + path.sep)?.resolveToUnqualified(name, from + path.sep);
    return found ? path.resolve(found) : undefined;
  } catch {
    // The package is no dependency there.
    return undefined;
  }
}

export function installedPackage(from: string, name: string): Package | undefined {
  const nearest = foldersUpFrom(from).map((folder) => path.join(folder, "node_modules", name));
  for (const directory of [plugAndPlayFolder(from, name) ?? [], nearest].flat()) {
    const packageJson = readPackageJson(path.join(directory, "package.json"));
    if (packageJson) return { directory, name, packageJson };
  }
  return undefined;
}

/** Whether a package lists another in any of its kinds of dependencies. */
export function listsDependency({ packageJson }: Package, name: string): boolean {
  const lists = [
    packageJson.dependencies,
    packageJson.devDependencies,
    packageJson.peerDependencies,
    packageJson.optionalDependencies,
  ];
  return lists.some((list) => isRecord(list) && Object.hasOwn(list, name));
}

export function isPublished({ name, packageJson }: Package): boolean {
  return name !== undefined && packageJson.version !== undefined && packageJson.private !== true;
}

/** What is wrong with the nearest package.json above a file, if it does not parse. */
export function packageJsonErrorFor(file: string): { file: string; reason: string } | undefined {
  const directory = packageOf(file)?.directory;
  const jsonFile = directory === undefined ? undefined : path.join(directory, "package.json");
  if (jsonFile === undefined || readPackageJson(jsonFile)) return undefined;
  try {
    JSON.parse(readText(jsonFile));
    return { file: jsonFile, reason: "it holds no object" };
  } catch (error) {
    return { file: jsonFile, reason: (error as Error).message.replace(/\s+/g, " ") };
  }
}
