import type { DeclaredEnum } from "../../declared/enums.js";
import { whether } from "../../toolchains/builds/build.js";
import type { ts } from "../../typescript.js";
import { viewsOfDeclaration } from "../../verdict/declaration-views.js";
import { presenceIn } from "../../verdict/examine.js";
import type { FileContext } from "../../verdict/file-context.js";
import { exposuresOf } from "../../verdict/package-exposure.js";
import { publishedPackageOf, shipsTypings } from "../published/publication.js";

/** The specifier through which a published package's users can import an enum, if they can. */
export function publishedSpecifierOf(
  fileContext: FileContext,
  declared: DeclaredEnum,
  declaration: ts.EnumDeclaration,
): string | undefined {
  const owner = publishedPackageOf(declaration.getSourceFile().fileName);
  if (!owner) return undefined;
  const exposure = exposuresOf(fileContext, owner, declared).find(
    ({ file }) => file.isDeclarationFile || shipsTypings(fileContext, owner),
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
