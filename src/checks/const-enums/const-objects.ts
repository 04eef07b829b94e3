import type { EnumUse } from "../../declared/uses.js";
import { isInSamePackage } from "../../disk/package-json.js";
import { bindingsOf, importAround } from "../../program/imports.js";
import { isWritten, withWrappers } from "../../program/syntax.js";
import { whether, whetherConstEnumsArePreserved } from "../../toolchains/builds/build.js";
import { formatsOf } from "../../toolchains/traits/formats.js";
import { ts } from "../../typescript.js";
import { existenceAtUse } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";

export type ObjectEmission = "erased" | "kept" | "unknown";

/** When it inlines, tsc drops a const enum's import even under `preserveConstEnums`. */
function emissionOfImport(fileContext: FileContext, { root: { binding }, names }: EnumUse): ObjectEmission {
  const declaration = importAround(binding);
  const inlining = whether(fileContext.build, "inlinesConstEnums");
  if (inlining === "never" || names.length > 0 || !declaration) return "kept";
  if (inlining === "maybe") return "unknown";
  // In CommonJS, another name from the same import keeps the whole module in reach.
  const isAlone = bindingsOf(declaration).length === 1;
  return isAlone || !formatsOf(fileContext.build, declaration.moduleSpecifier).includes("require")
    ? "erased"
    : "unknown";
}

/** Whether a const enum has an object where this code runs. */
export function objectEmissionOf(fileContext: FileContext, use: EnumUse): ObjectEmission {
  const [real] = use.declared.regularDeclarations;
  if (real && !use.root.routeTo(use.names)) {
    // Another package of the workspace has options of its own.
    if (!isInSamePackage(real.getSourceFile().fileName, fileContext.fileName)) return "unknown";
    const preserving = whetherConstEnumsArePreserved(fileContext.build);
    if (preserving === "always") return emissionOfImport(fileContext, use);
    return preserving === "never" ? "erased" : "unknown";
  }
  const { status } = existenceAtUse(fileContext, use);
  if (status === "absent" || emissionOfImport(fileContext, use) === "erased") return "erased";
  return status === "present" ? emissionOfImport(fileContext, use) : "unknown";
}

/**
 * Whether using a const enum's object is a fault. The compiler rejects a use that it can see, even where
 * it would work; behind a cast, or with `allowPreserved`, only a missing object counts.
 */
export function isFaultyObjectUse(use: EnumUse, emission: ObjectEmission, allowPreserved: boolean): boolean {
  return emission === "erased" || !(allowPreserved || use.isBehindCast);
}

/** Whether a use needs a const enum's object, other than to index it. */
export function needsWholeObject({ role, node, root, isBehindCast }: EnumUse): boolean {
  if (root.isOnlyTyped || role.kind === "export" || role.kind === "index") return false;
  // A cast stops the compiler from inlining.
  if (role.kind === "member") return isBehindCast;
  // `const { Enum } = module` is accepted, and reads through it are inlined.
  if (!ts.isExpression(node)) return role.kind === "destructure";
  return !isWritten(node) && !(isBehindCast && ts.isTypeOfExpression(withWrappers(node).parent));
}
