import type { TSESTree } from "@typescript-eslint/utils";
import { whether } from "../../build/build.js";
import { ENUMS, type Kind } from "../../declared/kinds.js";
import { type UnreadImport, unreadImportsIn } from "../../declared/starts.js";
import { enumIn } from "../../declared/symbols.js";
import type { Declared } from "../../declared/values.js";
import { isDeclarationFileName } from "../../disk/specifiers.js";
import { existenceAtUse } from "../../verdict/existence.js";
import { failsToLink } from "../../verdict/linking.js";
import { specifierOfImport } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import type { Absent } from "../../verdict/verdict.js";

export interface KeptImport {
  readonly specifier: UnreadImport["specifier"];
  readonly name: string;
  readonly verdict: Absent;
}

/** Imports of missing values that only types use, but that every possible build leaves in the output. */
export function keptImportsIn(subject: Subject, kind: Kind<Declared>): KeptImport[] {
  const { build, compiler, sourceCode, services } = subject;
  if (whether(build, "keepsUnreadImports") !== "always" || isDeclarationFileName(subject.fileName)) return [];
  return unreadImportsIn(compiler, sourceCode, services).flatMap(({ specifier, symbol, root }) => {
    // A property that holds an enum is the enum's.
    const declared = kind === ENUMS || !enumIn(compiler, symbol) ? kind.heldBy(compiler, symbol) : undefined;
    const verdict = declared && existenceAtUse(subject, { declared, root, names: [] });
    if (!declared || verdict?.status !== "absent") return [];
    const source = specifierOfImport(subject, specifier.parent as TSESTree.ImportDeclaration);
    return failsToLink(subject, source, verdict) ? [{ specifier, name: specifier.local.name, verdict }] : [];
  });
}
