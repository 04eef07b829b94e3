import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import { pathsTo } from "../../declared/exports.js";
import { containersOf } from "../../declared/placement.js";
import { isCaught } from "../../flow/catches.js";
import { Flow } from "../../flow/follow.js";
import { type Place, placeOf } from "../../flow/places.js";
import { expectsUndefined } from "../../flow/undefined-tests.js";
import { holdersOf } from "../../flow/writes.js";
import type { Compiler } from "../../program/compiler.js";
import { loadsUnnamedFiles, runTimeImportsOf } from "../../program/importers.js";
import { moduleOf } from "../../program/imports.js";
import { isLink, readsOfLocal, referencesTo } from "../../program/references.js";
import {
  accessedKey,
  expressionOfName,
  hasDefaultValue,
  isAccess,
  isDeclaredName,
  withWrappers,
} from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { isGlobalProvided } from "../../verdict/patches.js";
import type { Subject } from "../../verdict/subject.js";

function readsOf(compiler: Compiler, declaration: ts.Declaration): ts.Node[] {
  const names = referencesTo(compiler, declaration).uses.filter((name) => !isDeclaredName(name));
  return names.map((name) => withWrappers(expressionOfName(name)));
}

/** The name of the one property that code reads from an object. None if it uses the object as a whole. */
function keyReadFrom(object: ts.Node): string | undefined {
  const { parent } = withWrappers(object);
  if (ts.isQualifiedName(parent) && parent.left === object) return parent.right.text;
  return isAccess(parent) && parent.expression === withWrappers(object) ? accessedKey(parent) : undefined;
}

/** Whether code lists or passes on a module or namespace around an enum, which would then have one more entry. */
function isContainerUsedWhole(compiler: Compiler, declared: DeclaredEnum, declaration: ts.EnumDeclaration): boolean {
  const isWhole = (object: ts.Node): boolean => keyReadFrom(object) === undefined;
  const isImportedWhole = (specifier: ts.StringLiteralLike): boolean =>
    pathsTo(compiler, moduleOf(compiler, specifier), declared).length > 0 &&
    // What a promise gives may go anywhere.
    (ts.isCallExpression(specifier.parent) || holdersOf(compiler, specifier).some(isWhole));
  return (
    loadsUnnamedFiles(compiler) ||
    containersOf(declaration).some((container) => readsOf(compiler, container).some(isWhole)) ||
    runTimeImportsOf(compiler).some(isImportedWhole)
  );
}

/** Code that tests for something would take another path once that exists. */
function isTestedFor(compiler: Compiler, read: ts.Node): boolean {
  const isTest = ({ node, layers }: Place): boolean =>
    layers.length === 0 &&
    (hasDefaultValue(node) ||
      (ts.isExpression(node) &&
        (expectsUndefined(compiler, node) || ts.isOptionalChain(node.parent) || isCaught(compiler, node))));
  return new Flow(compiler, isTest).from(placeOf(read)).stops.length > 0;
}

/** New members show in every listing, and take over the reverse entry of a value that they share. */
function canAddMembers(compiler: Compiler, declared: DeclaredEnum, declaration: ts.EnumDeclaration): boolean {
  const members = [...declared.members.values()];
  const taken = new Set(members.filter(({ node }) => node.parent !== declaration).map(({ value }) => value));
  const isNew = ({ node, value }: DeclaredMember): boolean =>
    value !== undefined && !taken.has(value) && !readsOf(compiler, node).some((read) => isTestedFor(compiler, read));
  return (
    readsOf(compiler, declaration).every((read) => keyReadFrom(read) !== undefined) &&
    members.filter(({ node }) => node.parent === declaration).every(isNew)
  );
}

/** Whether making an ambient enum real could not change a program that works today. */
export function isSafeToEmit(subject: Subject, declared: DeclaredEnum, declaration: ts.EnumDeclaration): boolean {
  const { compiler, file } = subject;
  if (declared.isEmitted) return canAddMembers(compiler, declared, declaration);
  const reads = readsOf(compiler, declaration);
  // A bare name in its own file is read as a global, and a script's namespace is one. A host may supply either.
  const isReadAsGlobal = readsOfLocal(compiler, declaration.name).some((read) => !isLink(read));
  const mayBeFromHost = isReadAsGlobal || !ts.isExternalModule(file) || isGlobalProvided(subject, declared.name);
  // Computed members accept any number. Counting them is only better than a read that crashes.
  const narrowsType = [...declared.members.values()].some(({ value }) => value === undefined) && reads.length === 0;
  return (
    declared.declarations.length === 1 &&
    !mayBeFromHost &&
    !narrowsType &&
    !reads.some((read) => isTestedFor(compiler, read)) &&
    !isContainerUsedWhole(compiler, declared, declaration)
  );
}
