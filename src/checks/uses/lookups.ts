import { isEnum } from "../../declared/enums.js";
import type { EnumUse, Use } from "../../declared/uses.js";
import type { Declared } from "../../declared/values.js";
import { type Build, whether, whetherConstEnumsArePreserved } from "../../toolchains/builds/build.js";
import { recorded } from "../../verdict/coverage.js";
import { DEPENDS_ON_COMPILER, existenceUnder } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import { failsToLink } from "../../verdict/linking.js";
import { inliningOf } from "../../verdict/reads.js";

export function isEnumUse(use: Use<Declared>): use is EnumUse {
  return isEnum(use.declared);
}

/** If every read of a const enum is inlined, nothing reads its re-export, so only the linking of modules can fail. */
function isReExportEmitted(fileContext: FileContext, use: EnumUse): boolean {
  const { build, file } = fileContext;
  if (whetherConstEnumsArePreserved(build) !== "always") return false;
  if (whether(build, "inlinesConstEnums") === "never") return true;
  const verdict = existenceUnder(fileContext, build, use);
  return (
    verdict.status === "absent" && failsToLink(fileContext, use.root.routeTo(use.names)?.specifier ?? file, verdict)
  );
}

/** Whether an enum is a regular one in this project's source, so that every build emits it. */
export function isOwnSource({ declared, root, names }: EnumUse): boolean {
  return declared.regularDeclarations.length === declared.declarations.length && !root.routeTo(names);
}

function isEnumLookedUp(fileContext: FileContext, use: EnumUse): boolean {
  const { declared, role } = use;
  return declared.isConst && role.kind === "export"
    ? isReExportEmitted(fileContext, use)
    : inliningOf(fileContext, use) === "never";
}

/** Whether, under a build, a use reads a value at runtime that only an ambient declaration describes. */
export function isLookedUp(fileContext: FileContext, build: Build, use: Use<Declared>): boolean {
  const { root, names } = use;
  if (root.isOnlyTyped) return false;
  if (isEnumUse(use)) return isEnumLookedUp(fileContext.under(build), use);
  const route = root.routeTo(names);
  // In its own file, an exported `declare` is read as a global, and builds define those all the time.
  const isGlobalRead = !route && !root.binding && names.length === 0;
  return !isGlobalRead && (route?.names.length !== 0 || use.isCalled);
}

/** Records a use that one compiler inlines and another reads at runtime. It is in doubt if that read would fail. */
export function recordInlining(fileContext: FileContext, use: EnumUse): void {
  if (!fileContext.coverage || use.root.isOnlyTyped || inliningOf(fileContext, use) !== "maybe") return;
  const verdict = existenceUnder(fileContext, fileContext.builds.possible, use);
  recorded(fileContext, use.declared, verdict.status === "absent" ? DEPENDS_ON_COMPILER : verdict);
}
