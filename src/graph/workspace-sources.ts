// The source behind an import of another package of the workspace.
import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { type Package, packageOf } from "../disk/package-json.js";
import { listDirectory } from "../disk/read.js";
import { isDeclarationFileName, isTypeScriptFileName, MARKUP, packageNameIn } from "../disk/specifiers.js";
import { workspaceOf } from "../disk/workspace.js";
import { optionsOfConfig } from "../program/tsconfig.js";
import { matchPattern, packageEntryPointsOf } from "../resolve/entry-points.js";
import { sourceAt } from "../toolchains/packages/files.js";
import { sourceOfOutput } from "../toolchains/packages/layout.js";
import { ts } from "../typescript.js";

function optionsOfPackage({ directory }: Package): ts.CompilerOptions[] {
  const configs = listDirectory(directory).filter((name) => /^tsconfig(?:\..+)?\.json$/.test(name));
  return configs.map((name) => optionsOfConfig(path.join(directory, name)));
}

/** The source that a package's entry point is, or that its compiler makes it from. */
function sourceOfTarget(owner: Package, target: string): string | undefined {
  if (isDeclarationFileName(target)) return undefined;
  if (isTypeScriptFileName(target) || MARKUP.test(target)) return sourceAt(target);
  return optionsOfPackage(owner)
    .map((options) => sourceOfOutput(options, target))
    .find((source) => source !== undefined);
}

const sources = new FreshCache<string | undefined>(1_000_000);

export function workspaceSourceOf(importer: string, specifier: string): string | undefined {
  const name = packageNameIn(specifier);
  const from = packageOf(importer);
  const owner =
    from && name !== undefined ? workspaceOf(from)?.members.find((member) => member.name === name) : undefined;
  if (!owner) return undefined;
  const subpath = `.${specifier.slice(name?.length)}`;
  return sources.get(`${owner.directory}\0${subpath}`, () => {
    const targets = packageEntryPointsOf(owner).flatMap((entryPoint) => {
      const star = matchPattern(entryPoint.subpath, subpath);
      return star === undefined ? [] : entryPoint.targets.map((target) => target.replace("*", () => star));
    });
    const deep = owner.packageJson.exports === undefined ? sourceAt(path.join(owner.directory, subpath)) : undefined;
    return [...targets, ...(deep === undefined ? [] : [deep])]
      .map((target) => sourceOfTarget(owner, target))
      .find((source) => source !== undefined);
  });
}
