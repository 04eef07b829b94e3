import { whether } from "../../build/build.js";
import type { Kind } from "../../declared/kinds.js";
import { originOf } from "../../declared/starts.js";
import type { Declared } from "../../declared/values.js";
import { type ImportBinding, importAround, importBindingsIn } from "../../program/imports.js";
import { readsOfLocal } from "../../program/references.js";
import { ts } from "../../typescript.js";
import { existenceAtUse } from "../../verdict/existence.js";
import { failsToLink } from "../../verdict/linking.js";
import type { Subject } from "../../verdict/subject.js";
import type { Absent } from "../../verdict/verdict.js";

export interface KeptImport {
  readonly binding: ImportBinding;
  readonly verdict: Absent;
}

/** Imports of missing values that only types use, but that every possible build leaves in the output. */
export function keptImportsIn(subject: Subject, kind: Kind<Declared>): KeptImport[] {
  const { build, compiler, file } = subject;
  if (whether(build, "keepsUnreadImports") !== "always" || file.isDeclarationFile) return [];
  return importBindingsIn(file).flatMap((binding) => {
    const statement = ts.isNamespaceImport(binding) ? undefined : importAround(binding);
    const isUnread = statement && readsOfLocal(compiler, binding.name).length === 0;
    const origin = isUnread ? originOf(compiler, binding.name, binding) : undefined;
    const declared = origin && kind.heldBy(compiler, origin.symbol);
    if (!statement || !origin || !declared) return [];
    const verdict = existenceAtUse(subject, { declared, root: origin.root, names: [] });
    const fails = verdict.status === "absent" && failsToLink(subject, statement.moduleSpecifier, verdict);
    return fails ? [{ binding, verdict }] : [];
  });
}
