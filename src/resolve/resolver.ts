import type fs from "node:fs";
import path from "node:path";
import enhancedResolve, { type FileSystem, type Resolver } from "enhanced-resolve";
import { LRUCache } from "lru-cache";
import { FreshCache, watchedStat } from "../disk/fresh-cache.js";
import { type PackageJson, readPackageJson } from "../disk/package-json.js";
import { withoutExtension } from "../disk/paths.js";
import { realPath } from "../disk/read.js";
import { isDeclarationFileName, isRelative } from "../disk/specifiers.js";
import { oncePer } from "../memo.js";
import { bundlerFieldsOf, type Choice, keyOfChoice } from "./choices.js";
import type { Format, ImportRequest } from "./loader.js";

/** What one tool finds for a request, and what it looked at on the way. */
export interface Resolution {
  readonly file?: string;
  /** Set if a broken package.json or a mapping stopped the search before its end. */
  readonly isRefused: boolean;
  readonly packageJsons: readonly PackageJson[];
  /** The paths, with no extension, at which it looked for a script. */
  readonly stems: readonly string[];
}

/** Collects the paths that the current resolution tries. Resolving is synchronous, so one variable is enough. */
let trail = { packageJsons: new Set<PackageJson>(), stems: new Set<string>() };

/** Most paths that a search tries are missing, and a new error for each would cost more than the search. */
const MISSING_FILE = Object.assign(new Error("no such file"), { code: "ENOENT", errno: -2 });

/** A package.json that was written on Windows may have its separators. */
const withForwardSlashes = oncePer((packageJson: PackageJson): PackageJson => {
  const paths = ["main", ...bundlerFieldsOf(packageJson)].flatMap((field) => {
    const value = packageJson[field];
    return typeof value === "string" ? [[field, value.replaceAll("\\", "/")] as const] : [];
  });
  return { ...packageJson, ...Object.fromEntries(paths) };
});

/** Lets the caches see every path that a resolution depends on. */
const watchedFileSystem = {
  statSync(file: string): fs.Stats {
    if (file.endsWith(".js")) trail.stems.add(withoutExtension(file));
    const stats = watchedStat(file);
    if (!stats) throw MISSING_FILE;
    return stats;
  },
  readJsonSync(file: string): unknown {
    if (!watchedStat(file)) throw MISSING_FILE;
    const packageJson = readPackageJson(file);
    if (!packageJson) throw new Error(`${file} is not a JSON object`);
    trail.packageJsons.add(packageJson);
    return withForwardSlashes(packageJson);
  },
} as unknown as FileSystem;

const resolvers = new LRUCache<string, Resolver>({ max: 64 });
const resolutions = new FreshCache<Resolution>(300_000);

function createResolver({ conditions, field, ignoresExports }: Choice, format: Format): Resolver {
  const scripts = field === "module" ? [".mjs", ".js"] : [".js", ".json", ".node", ".mjs"];
  return enhancedResolve.ResolverFactory.createResolver({
    fileSystem: watchedFileSystem,
    useSyncFileSystemCalls: true,
    symlinks: false,
    conditionNames: [...conditions, format],
    exportsFields: ignoresExports ? [] : ["exports"],
    mainFields: field === undefined ? ["main"] : [field, "main"],
    aliasFields: field === undefined || field === "module" ? [] : [field],
    extensions: [...new Set([...scripts, ".cjs", ".jsx", ".json", ".ts", ".tsx"])],
    extensionAlias: { ".js": [".js", ".jsx", ".ts", ".tsx"], ".mjs": [".mjs", ".mts"], ".cjs": [".cjs", ".cts"] },
  });
}

type SearchResult = Omit<Resolution, "packageJsons" | "stems">;

function search(resolver: Resolver, { directory, specifier }: ImportRequest): SearchResult {
  let found: SearchResult = { isRefused: true };
  // A `#` or `?` in a folder's name would be read as part of a URL.
  const [from, request] = path.isAbsolute(specifier)
    ? [path.dirname(specifier), `./${path.basename(specifier)}`]
    : [directory, isRelative(specifier) ? specifier.replaceAll("\\", "/") : specifier];
  try {
    resolver.resolve({}, from, request, {}, (error, _text, result) => {
      // Only the error for a search that came to its end has the log of that search.
      if (error?.details !== undefined) found = { isRefused: false };
      else if (result?.path && !isDeclarationFileName(result.path))
        found = { file: realPath(result.path), isRefused: false };
    });
  } catch {
    // An error means that the resolution was refused, which `found` already says.
  }
  return found;
}

export function resolveWith(choice: Choice, request: ImportRequest): Resolution {
  const resolverKey = `${request.format}\0${keyOfChoice(choice)}`;
  return resolutions.get(`${resolverKey}\0${request.directory}\0${request.specifier}`, () => {
    const resolver = resolvers.get(resolverKey) ?? createResolver(choice, request.format);
    resolvers.set(resolverKey, resolver);
    trail = { packageJsons: new Set(), stems: new Set() };
    const found = search(resolver, request);
    return { ...found, packageJsons: [...trail.packageJsons], stems: [...trail.stems] };
  });
}
