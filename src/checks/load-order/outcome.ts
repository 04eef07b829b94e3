// What comes of a read that runs too early.
import { isFoldedMember } from "../../declared/constants.js";
import type { EnumUse } from "../../declared/uses.js";
import { Flow } from "../../flow/follow.js";
import { Guards } from "../../flow/guards.js";
import { mayOpen, type Place, placeOf } from "../../flow/places.js";
import { expectsUndefined, isOnlyTested } from "../../flow/undefined-tests.js";
import { originalOf } from "../../graph/bindings.js";
import { isNeededByTemplate } from "../../graph/compiled-decorators.js";
import { isReassignable, isVariable, kindOf } from "../../graph/declarations.js";
import { isWholeAnnotation, writesMetadata } from "../../graph/decorator-metadata.js";
import { oncePer } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import { symbolOfName } from "../../program/references.js";
import {
  accessedKey,
  headOf,
  isAccess,
  isAssignedTo,
  isCallee,
  withoutWrappers,
  withWrappers,
} from "../../program/syntax.js";
import type { Variant } from "../../toolchains/traits/variants.js";
import { ts } from "../../typescript.js";
import type { FileContext } from "../../verdict/file-context.js";
import { inliningOf, usesIn } from "../../verdict/reads.js";
import { isInjectedByType } from "./injection.js";
import { isLinkedEarly, type Read } from "./reads.js";

/** The read throws in the temporal dead zone, or gives an `undefined` that the program goes on to use. */
export type ReadOutcome = "throws" | "undefined";

/** The use of an enum that a read is or starts, as in `Namespace.Enum`. */
export function enumUseOf(fileContext: FileContext, { head, binding }: Read): EnumUse | undefined {
  const original = originalOf(binding);
  if (!ts.isEnumDeclaration(original) && !ts.isModuleDeclaration(original)) return undefined;
  return usesIn(fileContext).find(({ node }) => ts.isExpression(node) && headOf(node) === head);
}

/** Whether a constant may hold a primitive that a bundler can work out. */
function mayBeLiteral(declaration: ts.Node): boolean {
  const value = ts.isExportAssignment(declaration)
    ? declaration.expression
    : (declaration as ts.VariableDeclaration).initializer;
  const kinds = [
    ts.isObjectLiteralExpression,
    ts.isArrayLiteralExpression,
    ts.isFunctionLike,
    ts.isClassLike,
    ts.isCallExpression,
    ts.isNewExpression,
  ];
  return value !== undefined && !kinds.some((isKind) => isKind(withoutWrappers(value)));
}

/** Whether the build may write the value in place of the read, or leave out the decorator or the metadata. */
function mayLeaveOut(fileContext: FileContext, variant: Variant, read: Read): boolean {
  const { fileName } = read.module;
  if (variant.compilesDecorators && (read.isMetadata || ts.findAncestor(read.head, ts.isDecorator)))
    return read.binding.home === read.module || !isNeededByTemplate(read.head, read.binding.declaration);
  if (read.isMetadata) return writesMetadata(variant, fileName, isWholeAnnotation(read.head)) !== "always";
  const traits = variant.traitsOf(fileName);
  const use = enumUseOf(fileContext, read);
  const original = originalOf(read.binding);
  const isInSameFile = read.binding.home === read.module;
  if (!use) {
    if (kindOf(original) !== "value" || isFoldedMember(fileContext.compiler, read.node)) return true;
    if (isInSameFile && ts.isClassDeclaration(original) && traits.hoistsClasses !== "never") return true;
    return traits.inlinesConstants !== "never" && mayBeLiteral(original);
  }
  if (inliningOf(fileContext.under(variant.build), use) !== "never") return true;
  const inlinesMembers =
    traits.inlinesMembersAcrossFiles !== "never" || (isInSameFile && traits.inlinesMembersWithinFile !== "never");
  return inlinesMembers && use.role.kind === "member" && use.declared.members.has(use.role.member.name);
}

function isInDeadZone(variant: Variant, { module, binding: { home, declaration, links } }: Read): boolean {
  // An enum or a namespace becomes a `var`. How a component is exported is up to its compiler.
  const mayHaveDeadZone =
    isVariable(declaration) || ts.isClassDeclaration(declaration) || ts.isExportAssignment(declaration);
  if (!mayHaveDeadZone) return false;
  if (links.length === 0) {
    const { hasDeadZone, hasDeadZoneForExports } = variant.traitsOf(home.fileName);
    const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
    return (isExported && isVariable(declaration) ? hasDeadZoneForExports : hasDeadZone) === "always";
  }
  // A barrel that has not passed the name on yet gives `undefined`.
  const isPassedOn = links.every((_, depth) => depth === 0 || isLinkedEarly(variant, links, depth));
  const involved = [module, home, ...links.map((link) => link.module)];
  return isPassedOn && involved.every(({ fileName }) => variant.traitsOf(fileName).hasDeadZoneForImports === "always");
}

function isHarmless(compiler: Compiler, { node, layers }: Place): boolean {
  if (!ts.isExpression(node) || layers.length > 0) return false;
  const { parent } = withWrappers(node);
  const isDropped = ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || ts.isExportAssignment(parent);
  const isOptional = ts.isOptionalChain(parent) && parent.expression === withWrappers(node);
  return isDropped || isOptional || ts.isSpreadAssignment(parent) || expectsUndefined(compiler, node);
}

/** Whether code writes to the property that holds the value, as one does to close a cycle by hand. */
function isOverwritten({ node: { parent }, layers: [layer] }: Place): boolean {
  return isAccess(parent) && mayOpen(layer, accessedKey(parent)) && isAssignedTo(parent);
}

/** Whether the `undefined` that a read gives gets to code that is not ready for it. */
const doesHarm = oncePer((read: Read): boolean => {
  const { node, head, module, binding } = read;
  const { compiler } = module.graph;
  if (read.isMetadata) return isInjectedByType(compiler, node);
  // Other code may have set it by then.
  if (isReassignable(binding.declaration)) return false;
  const places: Place[] = [];
  const flow = new Flow(compiler, (place) => places.push(place) > 0 && isHarmless(compiler, place));
  flow.fromExpression(placeOf(node));
  if (places.some(isOverwritten) || [...flow.uses, ...flow.escapes].every(({ isDoubtful }) => isDoubtful)) return false;
  const missing = {
    names: new Set([head.text]),
    symbols: new Set([symbolOfName(compiler, head)]),
    typings: binding.home.tree,
  };
  return !isOnlyTested(compiler, node, new Guards(compiler, missing));
});

/** What an early read leads to. Undefined if the program may still work. */
function outcomeOf(fileContext: FileContext, variant: Variant, read: Read): ReadOutcome | undefined {
  if (mayLeaveOut(fileContext, variant, read)) return undefined;
  if (isInDeadZone(variant, read)) return "throws";
  return doesHarm(read) ? "undefined" : undefined;
}

/** Whether the read ends the loading there and then, rather than leave an `undefined` for later. */
export function stopsLoading({ node }: Read, outcome: ReadOutcome): boolean {
  const value = withWrappers(node);
  const isOpened = isAccess(value.parent) && value.parent.expression === value;
  return outcome === "throws" || isOpened || isCallee(node);
}

/** What all variants agree on. Undefined if the program may work under one of them. */
export function outcomeUnderAll(
  fileContext: FileContext,
  variants: readonly Variant[],
  read: Read,
): ReadOutcome | undefined {
  const outcomes = variants.map((variant) => outcomeOf(fileContext, variant, read));
  if (outcomes.includes(undefined)) return undefined;
  return outcomes.includes("undefined") ? "undefined" : "throws";
}
