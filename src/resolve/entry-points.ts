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

/** What `*` stands for if a path fits a pattern. Where it has several, each stands for the same. */
export function matchPattern(pattern: string, file: string): string | undefined {
  const parts = pattern.split("*");
  if (parts.length === 1) return pattern === file ? "" : undefined;
  const length = (file.length - parts.join("").length) / (parts.length - 1);
  const star = file.slice(parts[0]?.length).slice(0, length);
  return parts.join(star) === file ? star : undefined;
}

/** Whether `exports` closes a subpath with `null`. As in Node, the most specific key that fits decides. */
export function isBlocked({ packageJson: { exports } }: Package, subpath: string): boolean {
  if (!isRecord(exports)) return false;
  const prefixLengthOf = (key: string): number => (key.includes("*") ? key.indexOf("*") : Number.MAX_SAFE_INTEGER);
  const [best] = Object.keys(exports)
    .filter((key) => matchPattern(key, subpath) !== undefined)
    .sort((left, right) => prefixLengthOf(right) - prefixLengthOf(left) || right.length - left.length);
  return best !== undefined && exports[best] === null;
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
