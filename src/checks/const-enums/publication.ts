import type { DeclaredEnum } from "../../declared/enums.js";
import { packageOf } from "../../disk/package-json.js";
import { asPublished, packageEntryPointsOf } from "../../resolve/entry-points.js";
import { whether } from "../../toolchains/build.js";
import { emitsTypings, isPackagedElsewhere } from "../../toolchains/typings.js";
import type { ts } from "../../typescript.js";
import { viewsOfDeclaration } from "../../verdict/declaration-views.js";
import { presenceIn } from "../../verdict/examine.js";
import type { FileContext } from "../../verdict/file-context.js";
import { exposuresOf } from "../../verdict/package-exposure.js";

/** The specifier through which a published package's users can import an enum, if they can. */
export function publishedSpecifierOf(
  fileContext: FileContext,
  declared: DeclaredEnum,
  declaration: ts.EnumDeclaration,
): string | undefined {
  const found = packageOf(declaration.getSourceFile().fileName);
  const owner = found && asPublished(found);
  if (owner?.name === undefined || owner.packageJson.private === true || owner.packageJson.private === "true")
    return undefined;
  const { build } = fileContext;
  const namesTypes = packageEntryPointsOf(owner).some(({ targets }) =>
    targets.some((target) => /\.[cm]?tsx?$/.test(target)),
  );
  // A bundler puts types beside what `exports` names, without a word in the tsconfig.
  const isBundled = owner.packageJson.exports !== undefined && isPackagedElsewhere(build);
  // A package that ships no types has no enums as far as its users can tell.
  const exposure = exposuresOf(fileContext, owner, declared).find(
    ({ file }) => namesTypes || isBundled || emitsTypings(build) || file.isDeclarationFile,
  );
  return exposure && owner.name + exposure.subpath.slice(1);
}

/** Whether an enum would have an object if it were not const. */
export function hasObjectWithoutConst(
  fileContext: FileContext,
  declared: DeclaredEnum,
  declaration: ts.EnumDeclaration,
): boolean {
  if (declared.regularDeclarations.length > 0) return whether(fileContext.build, "acceptsEnums") === "always";
  return presenceIn(fileContext, viewsOfDeclaration(fileContext, declared, declaration)).status === "present";
}
