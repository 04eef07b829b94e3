import path from "node:path";
import { exports as targetsIn } from "resolve.exports";
import { isRecord, type Package, type PackageJson } from "../disk/package-json.js";
import { LIMITS } from "../limits.js";
import type { Format } from "./loader.js";

export interface PackageEntryPoint {
  /** `.`, `./name` or a pattern with `*`. */
  readonly subpath: string;
  /** Every file that the package.json names for it, as absolute paths. */
  readonly targets: readonly string[];
  /** Its part of `exports`, with the conditions. */
  readonly branch?: unknown;
}

function leavesOf(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null && depth < LIMITS.conditionDepth
    ? Object.values(value).flatMap((part) => leavesOf(part, depth + 1))
    : [];
}

export function packageEntryPointsOf({ directory, packageJson }: Package): PackageEntryPoint[] {
  const { exports, types, typings, main, module } = packageJson;
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const table = hasSubpaths ? exports : { ".": exports };
  return Object.entries({ ".": undefined, ...table }).flatMap(([subpath, value]) => {
    const legacy =
      subpath === "." ? [types, typings, ...(exports === undefined ? [main ?? "index.js", module] : [])] : [];
    const targets = leavesOf([value, ...legacy]).map((target) => path.resolve(directory, target));
    return targets.length > 0 ? [{ subpath, targets, branch: value }] : [];
  });
}

/** A package as its users get it: pnpm and Yarn publish the entry points that `publishConfig` names. */
export function asPublished(owner: Package): Package {
  const { publishConfig } = owner.packageJson;
  return isRecord(publishConfig) ? { ...owner, packageJson: { ...owner.packageJson, ...publishConfig } } : owner;
}

/** What `*` stands for if a path fits a pattern. */
export function matchPattern(pattern: string, file: string): string | undefined {
  const [prefix = "", suffix] = pattern.split("*");
  if (suffix === undefined) return pattern === file ? "" : undefined;
  const fits = file.length >= prefix.length + suffix.length && file.startsWith(prefix) && file.endsWith(suffix);
  return fits ? file.slice(prefix.length, file.length - suffix.length) : undefined;
}

/** Whether `exports` closes a subpath with `null`. */
export function isBlocked({ packageJson: { exports } }: Package, subpath: string): boolean {
  return (
    isRecord(exports) &&
    Object.entries(exports).some(([pattern, value]) => value === null && matchPattern(pattern, subpath) !== undefined)
  );
}

/** The package that one from `@types` describes. */
export function describedByTypings(name: string | undefined): string | undefined {
  return name?.startsWith("@types/") ? name.slice("@types/".length).replace(/^(.+)__/, "@$1/") : undefined;
}

/** The specifier by which a package's subpath is imported. */
export function specifierOf({ directory, name, packageJson }: Package, subpath: string): string {
  const packageName = describedByTypings(name) ?? (packageJson.exports === undefined ? undefined : name);
  return packageName === undefined ? path.join(directory, subpath) : packageName + subpath.slice(1);
}

/** Where a package.json sends Node for a subpath such as `.` or `./deep`. */
export function targetIn(packageJson: PackageJson, subpath: string, format: Format): string | undefined {
  const { exports, main } = packageJson;
  if (!exports) return subpath !== "." ? subpath : typeof main === "string" ? main : "index";
  try {
    return targetsIn({ exports }, subpath, { require: format === "require" })?.[0];
  } catch {
    return undefined;
  }
}
