// Every way in which a package's users can load it.
import path from "node:path";
import type { Package } from "../disk/package-json.js";
import { branchesOf, isForTypes, NODE } from "./choices.js";
import { isBlocked, matchPattern, type PackageEntryPoint, packageEntryPointsOf } from "./entry-points.js";
import type { Format } from "./loader.js";

/** One subpath, loaded in one format by Node, or by a tool that sets further conditions. */
export interface PublicImport {
  readonly subpath: string;
  readonly format: Format;
  /** None for Node. */
  readonly conditions?: readonly string[];
  /** The field of package.json that a bundler prefers to `main`. */
  readonly field?: string;
}

/** The fields that name a build for bundlers, in a package with no `exports`. */
const MAIN_FIELDS = ["module", "browser"];

const FORMATS: readonly Format[] = ["require", "import"];

/** The subpaths that a pattern offers: one for each script that fits one of its targets. */
function subpathsOf(owner: Package, { subpath, targets }: PackageEntryPoint, files: () => readonly string[]): string[] {
  if (!subpath.includes("*")) return [subpath];
  const stars = files().flatMap((file) => targets.flatMap((target) => matchPattern(target, file) ?? []));
  const subpaths = [...new Set(stars)].map((star) => subpath.replace("*", () => star.replaceAll(path.sep, "/")));
  return subpaths.filter((one) => !isBlocked(owner, one));
}

/** The sets of conditions that some tables of `exports` or `imports` name beside those of Node. */
function furtherConditionsOf(tables: readonly unknown[], format: Format): string[][] {
  const otherFormat = FORMATS.find((one) => one !== format);
  const branches = tables
    .flatMap((table) => branchesOf(table))
    .filter((one) => !one.some((name) => name === otherFormat || isForTypes(name)));
  const sets = branches.map((one) => one.filter((name) => name !== format));
  const isForNode = (set: readonly string[]): boolean => set.every((name) => NODE.conditions.includes(name));
  // Where Node has a branch of its own, other tools fall back to `default`.
  const hasNodeBranch = sets.some((set) => set.length > 0 && isForNode(set));
  const further = sets.filter((set) => (set.length === 0 ? hasNodeBranch : !isForNode(set)));
  return [...new Map(further.map((set) => [set.join(), set])).values()];
}

function waysToLoad({ packageJson }: Package, { branch }: PackageEntryPoint): Omit<PublicImport, "subpath">[] {
  const byConditions = FORMATS.flatMap((format) =>
    [undefined, ...furtherConditionsOf([branch, packageJson.imports], format)].map((conditions) => ({
      format,
      conditions,
    })),
  );
  const fields = packageJson.exports === undefined ? MAIN_FIELDS.filter((field) => packageJson[field]) : [];
  return [...byConditions, ...fields.map((field) => ({ format: "import" as const, conditions: [field], field }))];
}

/** `scripts` lists the package's JavaScript, which only a pattern needs. */
export function publicImportsOf(owner: Package, scripts: () => readonly string[]): PublicImport[] {
  // Node no longer supports a subpath that maps a whole folder.
  const entryPoints = packageEntryPointsOf(owner).filter(({ subpath }) => !subpath.endsWith("/"));
  const named = new Set(entryPoints.map(({ subpath }) => subpath));
  return entryPoints.flatMap((entryPoint) =>
    subpathsOf(owner, entryPoint, scripts)
      .filter((subpath) => subpath === entryPoint.subpath || !named.has(subpath))
      .flatMap((subpath) => waysToLoad(owner, entryPoint).map((way) => ({ subpath, ...way }))),
  );
}
