import type { DeclaredEnum, DeclaredMember } from "../../declared/enums.js";
import { containersOf } from "../../declared/placement.js";
import { isCaught } from "../../flow/catches.js";
import { Flow } from "../../flow/follow.js";
import { type Place, placeOf } from "../../flow/places.js";
import { expectsUndefined } from "../../flow/undefined-tests.js";
import type { Compiler } from "../../program/compiler.js";
import { isLink, readsOfLocal, referencesTo } from "../../program/references.js";
import { expressionOfName, hasDefaultValue, isDeclaredName, withWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { isGlobalProvided } from "../../verdict/patches.js";
import { isUsedWhole, mayNoticeNewExport } from "./new-exports.js";

function readsOf(compiler: Compiler, declaration: ts.Declaration): ts.Node[] {
  const names = referencesTo(compiler, declaration).uses.filter((name) => !isDeclaredName(name));
  return names.map((name) => withWrappers(expressionOfName(name)));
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
    readsOf(compiler, declaration).every((read) => !isUsedWhole(read)) &&
    members.filter(({ node }) => node.parent === declaration).every(isNew)
  );
}

/** What CommonJS passes to every module. */
const MODULE_VARIABLES = new Set(["__dirname", "__filename", "exports", "module", "require"]);

/** A compiler's own output reads globals such as `Object` and `Promise`, which a regular enum of that name would hide. */
function shadowsGlobal({ checker }: Compiler, { name: { text } }: ts.EnumDeclaration): boolean {
  const isDeclared = checker.resolveName(text, undefined, ts.SymbolFlags.Value, false) !== undefined;
  return isDeclared || text in globalThis || MODULE_VARIABLES.has(text);
}

/** Whether removing `declare` from an enum cannot change a program that works today. */
export function isSafeToEmit(
  fileContext: FileContext,
  declared: DeclaredEnum,
  declaration: ts.EnumDeclaration,
): boolean {
  const { compiler, file } = fileContext;
  if (declared.isEmitted) return canAddMembers(compiler, declared, declaration);
  const reads = readsOf(compiler, declaration);
  // A bare name in its own file is read as a global, and a script's namespace is one. A host may supply either.
  const isReadAsGlobal = readsOfLocal(compiler, declaration.name).some((read) => !isLink(read));
  const mayBeFromHost = isReadAsGlobal || !ts.isExternalModule(file) || isGlobalProvided(fileContext, declared.name);
  // Computed members accept any number. Numbering them can cause type errors, which is worth it only if a read crashes
  // today.
  const narrowsType = [...declared.members.values()].some(({ value }) => value === undefined) && reads.length === 0;
  return (
    declared.declarations.length === 1 &&
    !mayBeFromHost &&
    !narrowsType &&
    !reads.some((read) => isTestedFor(compiler, read)) &&
    !shadowsGlobal(compiler, declaration) &&
    !containersOf(declaration).some((container) => readsOf(compiler, container).some(isUsedWhole)) &&
    !mayNoticeNewExport(fileContext, declared)
  );
}
