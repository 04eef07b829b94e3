import type { Kind } from "../../declared/kinds.js";
import { originOf } from "../../declared/origins.js";
import { importReadsIn } from "../../declared/starts.js";
import type { Declared } from "../../declared/values.js";
import { candidatesOf } from "../../graph/builds-of-file.js";
import { importAround, type ImportBinding } from "../../program/imports.js";
import { type Build, whether } from "../../toolchains/builds/build.js";
import { ts } from "../../typescript.js";
import { existenceAtUse, existenceUnder } from "../../verdict/existence.js";
import type { FileContext } from "../../verdict/file-context.js";
import { failsToLink } from "../../verdict/linking.js";
import type { Absent } from "../../verdict/verdict.js";

export interface UnelidedImport {
  readonly binding: ImportBinding;
  readonly verdict: Absent;
}

/** Imports of missing values that only types use, but that the build leaves in the output. */
export function unelidedImportsIn(fileContext: FileContext, kind: Kind<Declared>): UnelidedImport[] {
  const { compiler, file } = fileContext;
  const keepsImports = (build: Build): boolean => whether(build, "keepsUnreadImports") === "always";
  const imports = file.isDeclarationFile ? [] : importReadsIn(compiler, file);
  const unread = imports.filter(({ binding, reads }) => reads.length === 0 && !ts.isNamespaceImport(binding));
  if (unread.length === 0 || !candidatesOf(fileContext.builds).some(keepsImports)) return [];
  return unread.flatMap(({ binding }) => {
    const statement = importAround(binding);
    const origin = originOf(compiler, binding.name, binding);
    const declared = origin && kind.heldBy(compiler, origin.symbol);
    if (!statement || !origin || !declared) return [];
    const accessPath = { declared, root: origin.root, names: [] };
    const failsUnder = (build: Build): boolean => {
      const found = keepsImports(build) ? existenceUnder(fileContext, build, accessPath) : undefined;
      return found?.status === "absent" && failsToLink(fileContext.under(build), statement.moduleSpecifier, found);
    };
    const verdict = existenceAtUse(fileContext, accessPath, undefined, failsUnder);
    return verdict.status === "absent" ? [{ binding, verdict }] : [];
  });
}
