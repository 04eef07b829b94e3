// The imports that a module runs as it loads, in their order.
import { scriptsOfComponent } from "../disk/markup.js";
import { memo } from "../memo.js";
import { bindingsOf } from "../program/imports.js";
import type { Certainty } from "../toolchains/traits/traits.js";
import { isDeclaredPure, type Variant } from "../toolchains/traits/variants.js";
import { ts } from "../typescript.js";
import { directiveOf, usesOfBinding } from "./binding-uses.js";
import { bindingOf, kindOfBinding } from "./bindings.js";
import { cycleOf, isDynamic } from "./cycles.js";
import { isEmitted } from "./elision.js";
import { type Import, Module, oncePerModule } from "./module-graph.js";

/** One import that a module runs as it loads. */
export interface Step {
  /** Its place among the module's imports. None for one that a bundler or a suggestion adds. */
  readonly index?: number;
  /** None if the import cannot be followed. */
  readonly target: Module | undefined;
  readonly survivesElision: Certainty;
}

/** Whether an import runs its target here and now, if it is in the output. */
function isSure(module: Module, { kind, node, target }: Import): boolean {
  if (kind === "conditional" || (kind === "static" && ts.isCallExpression(node))) return false;
  // Each compiler of components has its own order for several scripts.
  const scripts = module.isComponent ? scriptsOfComponent(module.fileName) : [];
  if (scripts.filter(({ code }) => /\bimport\s/.test(code)).length > 1) return false;
  const directive = target && directiveOf(target.tree);
  if (!directive || directive === directiveOf(module.tree)) return true;
  // A framework may put a stub in its place. What lies behind the client's boundary still loads in the same order.
  return directive === "use client" && !cycleOf(module).has(target);
}

export function hoistsImports(variant: Variant, module: Module): boolean {
  return module.isComponent || variant.hoistsImports(module.fileName);
}

function isReExport({ node }: Import): boolean {
  return ts.isExportDeclaration(node);
}

/**
 * The modules that declare what an import names. Undefined if the code needs the barrel itself, or a name is not found.
 */
function homesOf(module: Module, { node }: Import): Module[] | undefined {
  const homes = bindingsOf(node).flatMap((binding) => {
    module.soughtBindings.add(binding.name.text);
    const uses = usesOfBinding(binding, module.graph.compiler.options);
    const bound = uses.filter(({ how }) => how !== "injection").map(({ member }) => bindingOf(module, binding, member));
    return bound.filter((one) => kindOfBinding(one) !== "type").map((one) => one?.home);
  });
  const found = homes.filter((home) => home !== undefined);
  return found.length > 0 && found.length === homes.length ? [...new Set(found)] : undefined;
}

/** The steps of an import under a bundler that may bind names straight to the modules that declare them. */
function throughBarrel(variant: Variant, module: Module, one: Import, step: Step): Step[] {
  const order =
    one.target && one.kind === "static" ? variant.barrelOrderOf(module.fileName, one.target.fileName) : "barrel";
  if (order === "barrel" || step.survivesElision === "never") return [step];
  const homes = homesOf(module, one);
  if (!homes) {
    // A bundler removes a side-effect import of a module that is declared free of side effects.
    const mayBeElided =
      bindingsOf(one.node).length === 0 && !isReExport(one) && isDeclaredPure(one.target?.fileName ?? "") !== "never";
    return [mayBeElided ? { ...step, survivesElision: "maybe" } : step];
  }
  const targets = { barrelThenHomes: [one.target, ...homes], homes, homesReversed: [...homes].reverse() }[order];
  // The import counts as done with its last step.
  return targets.map((target, at) => ({
    target,
    survivesElision: step.survivesElision,
    index: at === targets.length - 1 ? step.index : undefined,
  }));
}

function findSteps(variant: Variant, module: Module): Step[] {
  const hoists = hoistsImports(variant, module);
  const turnOf = ({ kind }: Import): number => (hoists && kind === "static" ? 0 : 1);
  return [...module.imports.entries()]
    .filter(([, one]) => !isDynamic(one))
    .sort(([, left], [, right]) => turnOf(left) - turnOf(right))
    .flatMap(([index, one]) => {
      const emitted = one.kind === "conditional" ? "always" : isEmitted(variant, module, one);
      const survivesElision = emitted === "always" && !isSure(module, one) ? "maybe" : emitted;
      return throughBarrel(variant, module, one, { index, target: one.target, survivesElision });
    });
}

const stepsByVariant = oncePerModule(() => new Map<string, readonly Step[]>());

/** The imports that a module may run as it loads, in that order. */
export function stepsOf(variant: Variant, module: Module): readonly Step[] {
  return memo(stepsByVariant(module), variant.key, () => findSteps(variant, module));
}
