import { type Build, whether } from "../../build/build.js";
import { candidatesOf } from "../../build/judging.js";
import type { Kind } from "../../declared/kinds.js";
import { originOf } from "../../declared/starts.js";
import type { Declared } from "../../declared/values.js";
import { type ImportBinding, importAround, importBindingsIn } from "../../program/imports.js";
import { readsOfLocal } from "../../program/references.js";
import { ts } from "../../typescript.js";
import { existenceAtUse, existenceUnder } from "../../verdict/existence.js";
import { failsToLink } from "../../verdict/linking.js";
import { type Subject, subjectUnder } from "../../verdict/subject.js";
import type { Absent } from "../../verdict/verdict.js";

export interface KeptImport {
  readonly binding: ImportBinding;
  readonly verdict: Absent;
}

/** Imports of missing values that only types use, but that the build leaves in the output. */
export function keptImportsIn(subject: Subject, kind: Kind<Declared>): KeptImport[] {
  const { builds, compiler, file } = subject;
  const keepsImports = (build: Build): boolean => whether(build, "keepsUnreadImports") === "always";
  if (!candidatesOf(builds).some(keepsImports) || file.isDeclarationFile) return [];
  return importBindingsIn(file).flatMap((binding) => {
    const statement = ts.isNamespaceImport(binding) ? undefined : importAround(binding);
    const isUnread = statement && readsOfLocal(compiler, binding.name).length === 0;
    const origin = isUnread ? originOf(compiler, binding.name, binding) : undefined;
    const declared = origin && kind.heldBy(compiler, origin.symbol);
    if (!statement || !origin || !declared) return [];
    const reach = { declared, root: origin.root, names: [] };
    const failsUnder = (build: Build): boolean => {
      const found = keepsImports(build) ? existenceUnder(subject, build, reach) : undefined;
      return found?.status === "absent" && failsToLink(subjectUnder(subject, build), statement.moduleSpecifier, found);
    };
    const verdict = existenceAtUse(subject, reach, undefined, failsUnder);
    return verdict.status === "absent" ? [{ binding, verdict }] : [];
  });
}
