// What comes of a read that runs too early.
import { isFoldedMember } from "../../declared/constants.js";
import type { EnumUse } from "../../declared/uses.js";
import { Flow } from "../../flow/follow.js";
import { Guards } from "../../flow/guards.js";
import { type Place, mayOpen, placeOf } from "../../flow/places.js";
import { expectsUndefined, isOnlyTested } from "../../flow/undefined-tests.js";
import { originalOf } from "../../graph/bindings.js";
import { isReassignable, isVariable, kindOf } from "../../graph/declarations.js";
import { isDecorated, isWholeAnnotation, writesMetadata } from "../../graph/decorator-metadata.js";
import { oncePer } from "../../memo.js";
import { calleeOf, mentionsOf } from "../../program/callees.js";
import { type Compiler, ownFilesOf } from "../../program/compiler.js";
import { symbolOfName } from "../../program/references.js";
import {
  accessedKey,
  findAll,
  headOf,
  isAccess,
  isAssignedTo,
  isCallee,
  withWrappers,
  withoutWrappers,
} from "../../program/syntax.js";
import type { Variant } from "../../toolchains/variants.js";
import { ts } from "../../typescript.js";
import { inliningOf, usesIn } from "../../verdict/reads.js";
import type { Subject } from "../../verdict/subject.js";
import type { Read } from "./reads.js";

/** The read throws in the temporal dead zone, or gives an `undefined` that the program goes on to use. */
export type Outcome = "throws" | "undefined";

/** The use of an enum that a read is or starts, as in `Namespace.Enum`. */
export function enumUseOf(subject: Subject, { head, binding }: Read): EnumUse | undefined {
  const original = originalOf(binding);
  if (!ts.isEnumDeclaration(original) && !ts.isModuleDeclaration(original)) return undefined;
  return usesIn(subject).find(({ node }) => ts.isExpression(node) && headOf(node) === head);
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

/** Whether the build may write the value in place of the read, or write no such metadata. */
function mayLeaveOut(subject: Subject, variant: Variant, read: Read): boolean {
  if (read.isMetadata) return writesMetadata(variant, isWholeAnnotation(read.head)) !== "always";
  const { build, habits } = variant;
  const use = enumUseOf(subject, read);
  const original = originalOf(read.binding);
  if (!use) {
    if (kindOf(original) !== "value" || isFoldedMember(subject.compiler, read.node)) return true;
    return build.mayBundleSources && mayBeLiteral(original);
  }
  if (inliningOf(subject.under(build), use) !== "never") return true;
  // esbuild does so for the members of a regular enum, in any file that it bundles.
  const inlinesMembers = build.mayBundleSources || (read.binding.home === read.module && habits.mayInlineWithinFile);
  return inlinesMembers && use.role.kind === "member" && use.declared.members.has(use.role.member.name);
}

function isInDeadZone(variant: Variant, { module, binding: { home, declaration, links } }: Read): boolean {
  // An enum or a namespace becomes a `var`. How a component is exported is up to its compiler.
  const hasDeadZone =
    isVariable(declaration) || ts.isClassDeclaration(declaration) || ts.isExportAssignment(declaration);
  if (!hasDeadZone || !variant.keepsDeadZone) return false;
  // A barrel that has not copied the getter yet gives `undefined`.
  if (variant.build.transpiler?.exportsGetters && links.length <= 1) return true;
  // Otherwise in CommonJS an exported variable becomes a property of `exports`.
  const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
  if (links.length === 0 && (!isExported || ts.isClassDeclaration(declaration))) return true;
  return [module, home, ...links.map((link) => link.module)].every(({ fileName }) => variant.isEsModule(fileName));
}

/** The key under which the compiler stores the types of a constructor's parameters. */
const PARAMETER_TYPES = "design:paramtypes";

const readsParameterTypes = oncePer((compiler: Compiler): boolean => {
  const isKey = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && node.text === PARAMETER_TYPES;
  return ownFilesOf(compiler).some((file) => file.text.includes(PARAMETER_TYPES) && findAll(file, isKey).length > 0);
});

/**
 * Whether a type in the metadata is all that says what to pass to a constructor: no code calls that, and the
 * parameter has no decorator to name its class in another way. Other metadata may well be read by nothing.
 */
function isInjectedByType(compiler: Compiler, { node }: Read): boolean {
  const parameter = ts.findAncestor(node, ts.isParameter);
  if (!parameter || !ts.isConstructorDeclaration(parameter.parent)) return false;
  if (isDecorated(parameter) || parameter.questionToken || parameter.initializer) return false;
  const owner = parameter.parent.parent;
  const isCalled = (mention: ts.Node): boolean =>
    ts.isExpressionWithTypeArguments(mention.parent) ||
    (ts.isNewExpression(mention.parent) && mention.parent.expression === mention);
  const isFromLibrary = ({ expression }: ts.Decorator): boolean =>
    calleeOf(compiler, ts.isCallExpression(expression) ? expression.expression : expression).kind === "unknown";
  const hasContainer = ts.getDecorators(owner)?.some(isFromLibrary) === true || readsParameterTypes(compiler);
  return hasContainer && !mentionsOf(compiler, owner).some(isCalled);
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
  if (read.isMetadata) return isInjectedByType(compiler, read);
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

/** Nothing if the program may work all the same. */
export function outcomeOf(subject: Subject, variant: Variant, read: Read): Outcome | undefined {
  if (mayLeaveOut(subject, variant, read)) return undefined;
  if (isInDeadZone(variant, read)) return "throws";
  return doesHarm(read) ? "undefined" : undefined;
}

/** Whether the read ends the loading there and then, rather than leave an `undefined` for later. */
export function stopsLoading({ node }: Read, outcome: Outcome): boolean {
  const value = withWrappers(node);
  const isOpened = isAccess(value.parent) && value.parent.expression === value;
  return outcome === "throws" || isOpened || isCallee(node);
}
