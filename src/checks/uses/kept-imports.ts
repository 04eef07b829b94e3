import type { Kind } from "../../declared/kinds.js";
import { originOf } from "../../declared/origins.js";
import { importReadsIn } from "../../declared/starts.js";
import type { Declared } from "../../declared/values.js";
import { candidatesOf } from "../../graph/judging.js";
import { type ImportBinding, importAround } from "../../program/imports.js";
import { type Build, whether } from "../../toolchains/build.js";
import { ts } from "../../typescript.js";
import { existenceAtUse, existenceUnder } from "../../verdict/existence.js";
import { failsToLink } from "../../verdict/linking.js";
import type { Subject } from "../../verdict/subject.js";
import type { Absent } from "../../verdict/verdict.js";

export interface KeptImport {
  readonly binding: ImportBinding;
  readonly verdict: Absent;
}

/** Imports of missing values that only types use, but that the build leaves in the output. */
export function keptImportsIn(subject: Subject, kind: Kind<Declared>): KeptImport[] {
  const { compiler, file } = subject;
  const keepsImports = (build: Build): boolean => whether(build, "keepsUnreadImports") === "always";
  const imports = file.isDeclarationFile ? [] : importReadsIn(compiler, file);
  const unread = imports.filter(({ binding, reads }) => reads.length === 0 && !ts.isNamespaceImport(binding));
  if (unread.length === 0 || !candidatesOf(subject.builds).some(keepsImports)) return [];
  return unread.flatMap(({ binding }) => {
    const statement = importAround(binding);
    const origin = originOf(compiler, binding.name, binding);
    const declared = origin && kind.heldBy(compiler, origin.symbol);
    if (!statement || !origin || !declared) return [];
    const reach = { declared, root: origin.root, names: [] };
    const failsUnder = (build: Build): boolean => {
      const found = keepsImports(build) ? existenceUnder(subject, build, reach) : undefined;
      return found?.status === "absent" && failsToLink(subject.under(build), statement.moduleSpecifier, found);
    };
    const verdict = existenceAtUse(subject, reach, undefined, failsUnder);
    return verdict.status === "absent" ? [{ binding, verdict }] : [];
  });
}
