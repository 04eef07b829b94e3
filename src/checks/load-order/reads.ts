// The reads of a module that may come too early, and whether one does in an order of evaluation.
import { memberAfter } from "../../graph/binding-uses.js";
import {
  type Binding,
  bindingInNamespace,
  bindingOf,
  isNamespace,
  type Link,
  originalOf,
} from "../../graph/bindings.js";
import { cycleOf } from "../../graph/cycles.js";
import { declarationsIn, isInitializedInPlace, isVariable, scopeOfName } from "../../graph/declarations.js";
import { metadataOf } from "../../graph/decorator-metadata.js";
import { type Body, firstExitOf, loadTimeCodeOf } from "../../graph/load-time-code.js";
import type { Module } from "../../graph/module-graph.js";
import type { Compiler } from "../../program/compiler.js";
import { ownSymbolOf } from "../../program/references.js";
import { isAssignedTo, splitEntity, withWrappers } from "../../program/syntax.js";
import type { Variant } from "../../toolchains/traits/variants.js";
import { ts } from "../../typescript.js";
import { type EvaluationOrder, NEVER, pointAfter, pointOfCode } from "./evaluation-order.js";

/** A read of a top-level value, which runs whenever the body around it does. */
export interface Read {
  readonly module: Module;
  /** The name, or `namespace.name`. */
  readonly node: ts.Node;
  readonly head: ts.Identifier;
  /** The import or the declaration that the head names. */
  readonly local: ts.Node;
  readonly binding: Binding;
  readonly isMetadata: boolean;
  /** Whether it goes through a namespace that a barrel exports with `export * as`. */
  readonly isInNamespace: boolean;
}

/** The top-level code that runs a read: the read itself, or a call. */
export interface Trigger {
  readonly module: Module;
  readonly node: ts.Node;
}

function localOf(module: Module, head: ts.Identifier): ts.Node | undefined {
  const scope = scopeOfName(head);
  return ts.isModuleBlock(scope) || scope === module.tree
    ? declarationsIn(scope as ts.ModuleBlock | ts.SourceFile).get(head.text)
    : undefined;
}

/**
 * Confirms `localOf` with the checker, since `localOf` does not see the names that merged namespaces and enums share.
 */
export function namesLocal(compiler: Compiler, { head, local }: Read): boolean {
  const declarations: readonly ts.Node[] | undefined = ownSymbolOf(compiler, head)?.declarations;
  return declarations?.includes(local) ?? true;
}

function readOf(module: Module, head: ts.Identifier, isMetadata: boolean): Read[] {
  const local = localOf(module, head);
  let binding = local && bindingOf(module, local, memberAfter(head));
  if (!local || !binding) return [];
  let node = isNamespace(local) ? withWrappers(head).parent : head;
  const isInNamespace = ts.isNamespaceExport(binding.declaration);
  for (let inner; (inner = bindingInNamespace(binding, memberAfter(node))); node = withWrappers(node).parent)
    binding = inner;
  // Any other type is written as `Object`, `String` or the like.
  const isRead = isMetadata
    ? ts.isClassDeclaration(originalOf(binding)) && ts.isTypeReferenceNode(node.parent)
    : !isAssignedTo(node);
  return isRead ? [{ module, node, head, local, binding, isMetadata, isInNamespace }] : [];
}

/** Whether top-level code runs before a declaration in the same file has initialized its value. */
export function isAbove(code: ts.Node, declaration: ts.Node): boolean {
  // A class, an enum or a namespace has its name in its own body.
  const isInitializedAtEnd = isVariable(declaration) || ts.isExportAssignment(declaration);
  return code.end <= (isInitializedAtEnd ? declaration.end : declaration.pos) && isInitializedInPlace(declaration);
}

export function readsIn(module: Module, body: Body): Read[] {
  const { reads, classes } = loadTimeCodeOf(body);
  const { tree, graph } = module;
  const isInCycle = cycleOf(module).size > 1;
  // Most reads are of a value declared above or imported from a package. The name alone shows that, without the
  // checker.
  const mayBeEarly = (head: ts.Identifier): boolean => {
    const block = ts.findAncestor(head, ts.isModuleBlock);
    const declaration = (block && declarationsIn(block).get(head.text)) ?? declarationsIn(tree).get(head.text);
    if (!declaration) return false;
    if (!isInitializedInPlace(declaration)) return isInCycle;
    return body !== tree || isAbove(head, declaration);
  };
  const types = classes
    .flatMap((declaration) => metadataOf(declaration, graph.compiler.options))
    .flatMap((name) => splitEntity(name)?.head ?? []);
  return [
    ...reads.filter(mayBeEarly).flatMap((head) => readOf(module, head, false)),
    ...types.filter(mayBeEarly).flatMap((head) => readOf(module, head, true)),
  ];
}

/** Whether a name passes a link before that import has come back, as it does between native ES modules. */
export function isLinkedEarly(variant: Variant, links: readonly Link[], depth: number): boolean {
  const [own, link] = [links[0], links[depth]];
  if (!own || !link || link.module.isComponent) return true;
  const { fileName } = link.module;
  if (!variant.isEsModule(fileName)) return false;
  if (depth === 0 || variant.barrelOrderOf(own.module.fileName, fileName) !== "barrel") return true;
  const { hoistsThroughStars, hoistsThroughReExports } = variant.traitsOf(fileName);
  return (link.isStar ? hoistsThroughStars : hoistsThroughReExports) !== "never";
}

/** Gives a test of whether a read is sure to come before its value, in an order under some variant. */
export function earlinessOf(variant: Variant, read: Read, trigger: Trigger): (order: EvaluationOrder) => boolean {
  const { home, declaration, links } = read.binding;
  // No probe shows where a bundler that binds through barrels puts the module behind such a namespace.
  const mayBeBound = ({ module }: Link): boolean =>
    variant.barrelOrderOf(read.module.fileName, module.fileName) !== "barrel";
  if (read.isInNamespace && links.slice(1).some(mayBeBound)) return () => false;
  const run = pointOfCode(variant, trigger.module, trigger.node.end);
  const isHoistedInSource = !ts.isSourceFile(declaration) && !isInitializedInPlace(declaration);
  // Some compilers export a function only where it stands.
  const isExportedLate =
    links.length > 0 &&
    ts.isFunctionDeclaration(declaration) &&
    variant.traitsOf(home.fileName).hoistsFunctions === "never";
  const isHoisted = isHoistedInSource && (!isExportedLate || home === trigger.module);
  const made = pointOfCode(variant, home, declaration.end);
  const started = { module: home, importsDone: 0 };
  const followsAwait = firstExitOf(trigger.module.tree) < trigger.node.end;
  const involved = [home, ...links.map(({ module }) => module)];
  const requires = links.flatMap((link, depth) => {
    const isCopied = link.isStar && links[depth - 1]?.isStar === true;
    return isLinkedEarly(variant, links, depth) ? [] : [{ ...pointAfter(variant, link), isCopied }];
  });
  return (order) => {
    const time = order.timeOf(run);
    if (time === NEVER || time === 0) return false;
    const isUninitialized =
      !isHoisted && (home === trigger.module ? isAbove(trigger.node, declaration) : order.timeOf(made) > time);
    const isNotPassedOn = requires.some((point, depth) => {
      const outer = point.isCopied && depth > 0 ? requires[depth - 1] : undefined;
      const copiedAt = outer ? order.timeOf(outer) : 0;
      return order.timeOf(point) > (copiedAt === 0 ? time : Math.min(time, copiedAt));
    });
    if (!isUninitialized && !isNotPassedOn) return false;
    if (involved.some((module) => order.isUncertain(module, time))) return false;
    const mayWait = followsAwait || order.mayWait(trigger.module);
    return !mayWait || (isUninitialized && order.timeOf(started) <= time);
  };
}
