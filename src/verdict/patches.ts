import { indexOfProject } from "../declared/project-index.js";
import { mayBeExtended } from "../flow/patches.js";
import { oncePer } from "../memo.js";
import { GLOBAL_OBJECT } from "../program/code-facts.js";
import { isCompiledImport, isImportedForEffects } from "../program/imports.js";
import { namesAssignedIn } from "../reader/assigned-names.js";
import { loadOf } from "./loads.js";
import type { Subject } from "./subject.js";

/** JavaScript that the project imports only for its effects, which is what a patch or a polyfill looks like. */
const setupScripts = oncePer((subject: Subject): readonly string[] => {
  const { compiler } = subject;
  const imports = indexOfProject(compiler).imports.filter(
    (node) => isImportedForEffects(node) && !isCompiledImport(compiler, node),
  );
  return [...new Set(imports.flatMap((node) => loadOf(subject, node).entries?.[0]?.file ?? []))];
});

/** Whether the project, or a script that it sets up with, may give one of the owners a property. */
export function mayBeAssigned(
  subject: Subject,
  owners: readonly string[],
  name: string,
  alreadyRead: readonly string[] = [],
): boolean {
  const { compiler } = subject;
  if (indexOfProject(compiler).assigned.has(name) || owners.some((owner) => mayBeExtended(compiler, owner)))
    return true;
  return setupScripts(subject).some((file) => !alreadyRead.includes(file) && namesAssignedIn(file).has(name));
}

export function isGlobalProvided(subject: Subject, name: string): boolean {
  return subject.trustsGlobal(name) || mayBeAssigned(subject, [GLOBAL_OBJECT], name);
}
