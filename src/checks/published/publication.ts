import { type Package, packageOf } from "../../disk/package-json.js";
import { oncePer } from "../../memo.js";
import { asPublished, packageEntryPointsOf } from "../../resolve/entry-points.js";
import { emitsTypings, isPackagedElsewhere } from "../../toolchains/packages/typings.js";
import type { FileContext } from "../../verdict/file-context.js";

export type PublishedPackage = Package & { readonly name: string };

const publishedAs = oncePer((found: Package): PublishedPackage | undefined => {
  const { name, packageJson, ...rest } = asPublished(found);
  const isPrivate = packageJson.private === true || packageJson.private === "true";
  return name === undefined || isPrivate ? undefined : { name, packageJson, ...rest };
});

/** A file's package as its users get it, unless it is private. */
export function publishedPackageOf(fileName: string): PublishedPackage | undefined {
  const found = packageOf(fileName);
  return found && publishedAs(found);
}

/** A package that ships no types has no enums as far as its users can tell. */
export function shipsTypings(fileContext: FileContext, owner: Package): boolean {
  const namesTypes = packageEntryPointsOf(owner).some(({ targets }) =>
    targets.some((target) => /\.[cm]?tsx?$/.test(target)),
  );
  if (namesTypes || emitsTypings(fileContext.build)) return true;
  // A bundler puts types beside what `exports` names, without a word in the tsconfig.
  return owner.packageJson.exports !== undefined && isPackagedElsewhere(fileContext.build);
}
