import { whether } from "../build/build.js";
import { isInRequire } from "../build/formats.js";
import type { Phantom } from "../checks/uses/phantoms.js";
import type { DeclaredEnum } from "../declared/enums.js";
import type { DeclaredValue } from "../declared/values.js";
import { isInNodeModules } from "../disk/specifiers.js";
import { isCompiledHere } from "../program/compiler.js";
import { ts } from "../typescript.js";
import type { Subject } from "../verdict/subject.js";

/** Whether the user can get an object for an enum by editing its declaration. */
export function canBeMadeReal({ build, compiler }: Subject, { declarations }: DeclaredEnum): boolean {
  const isSource = declarations.every((declaration) => isCompiledHere(compiler, declaration.getSourceFile()));
  return isSource && whether(build, "acceptsRealEnums") === "always";
}

/** What to put in place of an ambient enum that nothing makes. */
export function replacementFor(subject: Subject, declared: DeclaredEnum): string {
  if (canBeMadeReal(subject, declared)) return "a real enum";
  const isInTypings = declared.declarations.some((declaration) => declaration.getSourceFile().isDeclarationFile);
  return isInTypings ? "an object in a source file" : "a constant object";
}

/** The end of a sentence on what to do about a const enum's missing object. */
export function orMakeItRegular(subject: Subject, declared: DeclaredEnum): string {
  const isReal = declared.realDeclarations.length === declared.declarations.length;
  return isReal && canBeMadeReal(subject, declared) ? ", or make it a regular enum" : "";
}

/** Whether the user can edit these files: an install would undo an edit in `node_modules`. */
export function areEditable(files: readonly string[]): boolean {
  return !files.some(isInNodeModules);
}

export function adviceOnValue({ use: { declared, root, names }, verdict }: Phantom<DeclaredValue>): string {
  if (verdict.cause === "notEmitted") return "Give it a real definition there";
  if (verdict.nearName !== undefined) return `Use ${verdict.nearName}`;
  const route = root.routeTo(names);
  if (route?.names.join() === "default")
    return isInRequire(route.specifier) ? "Use the module itself" : "Import what you need by name";
  return declared.symbol.flags & ts.SymbolFlags.Class
    ? "Use it only as a type"
    : "Do without it, or test that it exists first";
}
