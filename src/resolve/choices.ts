import path from "node:path";
import type { PackageJson } from "../disk/package-json.js";
import { isRelative } from "../disk/specifiers.js";
import { LIMITS } from "../limits.js";
import { oncePer } from "../memo.js";
import type { ImportRequest, Loader } from "./loader.js";

/** The options with which one tool resolves. */
export interface Choice {
  readonly conditions: readonly string[];
  /** The field of package.json that it prefers to `main`. */
  readonly field?: string;
  /** Metro can be set up so, and was by default for years. */
  readonly ignoresExports?: boolean;
}

export const NODE: Choice = { conditions: ["node", "node-addons", "module-sync"] };

/** The fields that name a package's main file, and for which bundlers have a condition too. */
const BUNDLER_FIELDS = ["module", "browser", "react-native"];

/** Fields whose script is run, or fetched from a CDN, and is never what an import loads. */
const NOT_FOR_IMPORTS = ["name", "main", "bin", "exports", "unpkg", "jsdelivr"];

/** The fields that some bundler may prefer to `main`. One that names a script is somebody's build. */
export function bundlerFieldsOf(packageJson: PackageJson): string[] {
  const namesScript = ([field, value]: [string, unknown]): boolean =>
    typeof value === "string" && /\.[cm]?js$/.test(value) && !NOT_FOR_IMPORTS.includes(field);
  const others = Object.entries(packageJson)
    .filter(namesScript)
    .map(([field]) => field);
  return [...new Set([...BUNDLER_FIELDS.filter((field) => packageJson[field] !== undefined), ...others])];
}

/** The conditions on the way to each target of an `exports` or `imports` table, and to each `null`. */
export function branchesOf(table: unknown, conditions: readonly string[] = [], depth = 0): (readonly string[])[] {
  if (typeof table === "string" || table === null) return [conditions];
  if (typeof table !== "object" || depth > LIMITS.conditionDepth) return [];
  return Object.entries(table).flatMap(([key, value]) => {
    const isCondition = !Array.isArray(table) && key !== "default" && !/^[.#]/.test(key);
    return branchesOf(value, isCondition ? [...conditions, key] : conditions, depth + 1);
  });
}

const distinctBranchesOf = oncePer(({ exports, imports }: PackageJson) => {
  const branches = [...branchesOf(exports), ...branchesOf(imports)];
  return [...new Map(branches.map((branch) => [branch.join(), branch])).values()];
});

/** Whether a key of a package.json leads to typings. */
export function isForTypes(key: string): boolean {
  return /^typ(?:es|ings|esVersions)(?:@|$)/.test(key);
}

/** Every condition is some tool's, except those for types and the one for the other format. */
function mayBeActive(condition: string, { format }: ImportRequest, loader: Loader): boolean {
  if (loader.conditions.includes(condition)) return true;
  if (condition === "import" || condition === "require") return condition === format;
  return !isForTypes(condition);
}

/** One choice for each way in which a package.json can steer a request. */
export function choicesIn(packageJson: PackageJson, request: ImportRequest, loader: Loader): Choice[] {
  const isPath = isRelative(request.specifier) || path.isAbsolute(request.specifier);
  const branches = isPath ? [] : distinctBranchesOf(packageJson);
  const byCondition = branches
    .filter((branch) => branch.every((condition) => mayBeActive(condition, request, loader)))
    .map((branch): Choice => ({ conditions: branch.filter((condition) => condition !== request.format) }));
  const byField = bundlerFieldsOf(packageJson).map((field): Choice => ({
    conditions: [field],
    field,
    ignoresExports: field === "react-native",
  }));
  return [...byCondition, ...byField];
}

/** Bundlers have a condition for each of their fields. Node has none of them, unless the project adds it. */
export function isForBundlers({ conditions, field }: Choice, loader: Loader): boolean {
  return conditions.some(
    (condition) =>
      (condition === field || BUNDLER_FIELDS.includes(condition)) && !loader.conditions.includes(condition),
  );
}

export function keyOfChoice({ conditions, field, ignoresExports }: Choice): string {
  return [conditions.join(), field, ignoresExports].join("\0");
}
