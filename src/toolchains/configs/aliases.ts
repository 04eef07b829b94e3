import path from "node:path";
import { pathWithin } from "../../disk/paths.js";
import { isRelative } from "../../disk/specifiers.js";
import { configFileOf } from "../../program/tsconfig.js";
import { matchPattern } from "../../resolve/entry-points.js";
import type { ts } from "../../typescript.js";
import type { Build } from "../builds/build.js";

export interface AliasTarget {
  readonly path: string;
  /** Whether the mapping is the project's name for its own code, rather than a way to find typings. */
  readonly isForCode: boolean;
}

const DECLARATION_EXTENSION = /\.d\.[cm]?ts$/;

/** `@schema`, `@/schema` and `~/schema` are no valid names of packages, and hosts use `name` or `scheme:name`. */
const OWN_NAME = /^(?:@[^/]*$|[@~]\/)/;

function isForCode(pattern: string, target: string): boolean {
  if (!pattern.includes("*")) return OWN_NAME.test(pattern);
  return !pattern.startsWith("*") && !DECLARATION_EXTENSION.test(target);
}

/** `paths` and `baseUrl`, and the folder from which the paths start. */
function aliasOptionsOf(options: ts.CompilerOptions): { paths: ts.MapLike<string[]>; baseUrl?: string; base: string } {
  const {
    paths = {},
    pathsBasePath,
    baseUrl,
  } = options as { paths?: ts.MapLike<string[]>; pathsBasePath?: string; baseUrl?: string };
  return { paths, baseUrl, base: baseUrl ?? pathsBasePath ?? path.dirname(configFileOf(options) ?? "") };
}

/** Every path or pattern to which `paths` sends some specifier. */
export function allAliasTargetsOf(options: ts.CompilerOptions): string[] {
  const { paths, base } = aliasOptionsOf(options);
  return Object.values(paths)
    .flat()
    .filter((target) => typeof target === "string")
    .map((target) => path.resolve(base, target));
}

/** Where `paths` and `baseUrl` send a specifier. */
export function aliasTargetsOf({ options }: Pick<Build, "options">, specifier: string): AliasTarget[] {
  if (isRelative(specifier)) return [];
  const { paths, baseUrl, base } = aliasOptionsOf(options);
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const star = matchPattern(pattern, specifier);
    const rank = pattern.includes("*") ? pattern.indexOf("*") : Infinity;
    return star === undefined ? [] : [{ rank, pattern, star, targets }];
  });
  const best = matches.sort((left, right) => right.rank - left.rank)[0];
  if (!best) return baseUrl === undefined ? [] : [{ path: path.resolve(baseUrl, specifier), isForCode: true }];
  return best.targets.map((target) => ({
    path: path.resolve(base, target.replace("*", () => best.star).replace(DECLARATION_EXTENSION, "")),
    isForCode: isForCode(best.pattern, target),
  }));
}

/** The same path in each of the other folders that `rootDirs` merges with its own. */
function twinsOf({ options: { rootDirs = [] } }: Build, target: string): string[] {
  return rootDirs.flatMap((root) => {
    const relative = pathWithin(root, target);
    if (relative === undefined) return [];
    return rootDirs.filter((other) => other !== root).map((other) => path.join(other, relative));
  });
}

/** A specifier, and the paths that the tsconfig lets it stand for. */
export function spellingsOf(build: Build, directory: string, specifier: string): string[] {
  if (isRelative(specifier)) return [specifier, ...twinsOf(build, path.resolve(directory, specifier))];
  return [...aliasTargetsOf(build, specifier).map((target) => target.path), specifier];
}
