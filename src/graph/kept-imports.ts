// Import elision: which imports a build keeps, and in which order it runs them.
import { textOrNothing } from "../disk/read.js";
import { isJavaScriptFileName } from "../disk/specifiers.js";
import { memo } from "../memo.js";
import { hasModifier } from "../program/compiler.js";
import { type ImportBinding, bindingsOf } from "../program/imports.js";
import type { Certainty } from "../toolchains/build.js";
import type { Variant } from "../toolchains/variants.js";
import { ts } from "../typescript.js";
import { type BindingUse, directiveOf, usesOfBinding } from "./binding-uses.js";
import { bindingOf, isNamespace, kindOfBinding } from "./bindings.js";
import { cycleOf, isDynamic } from "./cycles.js";
import type { DeclarationKind } from "./declarations.js";
import { writesMetadata } from "./decorator-metadata.js";
import { type Import, type Module, oncePerModule } from "./module-graph.js";

/** One import that a module runs as it loads. */
export interface Step {
  /** Its place among the module's imports. None for one that a suggestion would add. */
  readonly index?: number;
  readonly target: Module | undefined;
  readonly isKept: Certainty;
}

function strongest(answers: readonly Certainty[]): Certainty {
  return answers.includes("always") ? "always" : answers.includes("maybe") ? "maybe" : "never";
}

const certainty = (isSo: boolean): Certainty => (isSo ? "always" : "never");

function keptByExport({ compiler, habits }: Variant, kind: DeclarationKind): Certainty {
  // A compiler that sees one file cannot know that the name is only a type.
  if (kind === "value" || compiler !== "tsc") return "always";
  if (kind === "constEnum") return certainty(habits.preservesConstEnums);
  return kind === "type" && habits.inlinesConstEnums ? "never" : "maybe";
}

function keptByMetadata(variant: Variant, kind: DeclarationKind, isWhole: boolean): Certainty {
  const written = writesMetadata(variant, isWhole);
  // A compiler that sees one file takes any imported name for a class.
  if (written !== "always" || variant.compiler !== "tsc" || kind === "value") return written;
  return kind !== "unknown" && variant.habits.inlinesConstEnums ? "never" : "maybe";
}

function keptByJsx({ compiler, build: { options } }: Variant, file: ts.SourceFile): Certainty {
  // A comment in the file may choose another runtime than the options do.
  if (/@jsx(?:Runtime|ImportSource)\b/.test(file.text)) return "maybe";
  if (options.jsx === ts.JsxEmit.React) return compiler === "tsc" ? "always" : "maybe";
  const isAutomatic = options.jsx === ts.JsxEmit.ReactJSX || options.jsx === ts.JsxEmit.ReactJSXDev;
  return isAutomatic && !/@jsx\s/.test(file.text) ? "never" : "maybe";
}

function keptByUse(variant: Variant, module: Module, binding: ImportBinding, { how, member }: BindingUse): Certainty {
  if (how === "jsx") return keptByJsx(variant, module.tree);
  // Whether `import Alias = name.Inner` counts depends on the alias's own uses.
  if (how === "alias") return "maybe";
  if (isNamespace(binding) && member === undefined) return "always";
  if (how === "read" && !variant.habits.inlinesConstEnums) return "always";
  const found = bindingOf(module, binding, member);
  const kind = kindOfBinding(found);
  if (how === "export") return keptByExport(variant, kind);
  if (how !== "read") return keptByMetadata(variant, kind, how === "metadata");
  return found && kind === "unknown" ? "maybe" : certainty(kind !== "constEnum");
}

/** A component's compiler also keeps what the markup uses, which is sure only of a tag. */
function keptByMarkup({ fileName }: Module, { name }: ImportBinding): Certainty {
  const tags = [name.text, name.text.replace(/\B([A-Z])/g, "-$1").toLowerCase()];
  const markup = (textOrNothing(fileName) ?? "").replace(/<script\b[^]*?<\/script>|<!--[^]*?-->/g, "");
  const written = [...markup.matchAll(/<([\w$-]+)/g)].map(([, tag]) => tag);
  if (tags.some((tag) => /[A-Z-]/.test(tag) && written.includes(tag))) return "always";
  return "maybe";
}

function keptByBinding(variant: Variant, module: Module, binding: ImportBinding): Certainty {
  module.soughtBindings.add(binding.name.text);
  const uses = usesOfBinding(binding, module.graph.compiler.options);
  const byScript = strongest(uses.map((use) => keptByUse(variant, module, binding, use)));
  return module.isComponent && byScript !== "always" ? keptByMarkup(module, binding) : byScript;
}

function keptByReExport(variant: Variant, module: Module, { exportClause }: ts.ExportDeclaration): Certainty {
  if (!exportClause || !ts.isNamedExports(exportClause)) return "always";
  const values = exportClause.elements.filter(({ isTypeOnly }) => !isTypeOnly);
  if (values.length === 0) return variant.compiler === "tsc" ? "never" : "maybe";
  return strongest(values.map((value) => keptByExport(variant, kindOfBinding(bindingOf(module, value)))));
}

/** `import {} from`, as opposed to an import whose names are all marked `type`. */
function namesNothing(clause: ts.Node): boolean {
  const named = ts.isImportClause(clause) && !clause.name ? clause.namedBindings : undefined;
  return named !== undefined && ts.isNamedImports(named) && named.elements.length === 0;
}

/** Whether the compiler leaves an import in its output. `without` is a name to think away. */
export function isEmitted(variant: Variant, module: Module, { node }: Import, without?: ts.Node): Certainty {
  const { habits, compiler, build } = variant;
  if (ts.isCallExpression(node) || habits.keepsUnreadImports || isJavaScriptFileName(module.fileName)) return "always";
  if (ts.isExportDeclaration(node)) return keptByReExport(variant, module, node);
  const clause = ts.isImportDeclaration(node) ? node.importClause : node;
  if (!clause || hasModifier(node, ts.SyntaxKind.ExportKeyword)) return "always";
  // Babel keeps `import {} from`, and older compilers have options that keep more.
  const mayKeepUnread =
    (compiler !== "tsc" && namesNothing(clause)) ||
    Boolean(build.options["preserveValueImports" as string] ?? build.options["importsNotUsedAsValues" as string]);
  let answer: Certainty = mayKeepUnread ? "maybe" : "never";
  for (const binding of bindingsOf(node)) {
    if (answer !== "always" && binding !== without)
      answer = strongest([answer, keptByBinding(variant, module, binding)]);
  }
  return answer;
}

/** Whether an import runs its target here and now, if it is in the output. */
function isSure(module: Module, { kind, node, target }: Import): boolean {
  if (kind === "conditional" || (kind === "static" && ts.isCallExpression(node))) return false;
  // Each compiler of components has its own order for several scripts.
  if (
    module.isComponent &&
    (textOrNothing(module.fileName)?.match(/<script\b[^]*?\bimport\s[^]*?<\/script>/g)?.length ?? 0) > 1
  )
    return false;
  const directive = target && directiveOf(target.tree);
  if (!directive || directive === directiveOf(module.tree)) return true;
  // A framework may put a stub in its place. What lies behind the client's boundary still loads in the same order.
  return directive === "use client" && !cycleOf(module).has(target);
}

export function hoistsImports(variant: Variant, module: Module): boolean {
  return variant.habits.hoistsImports || module.isComponent || variant.isEsModule(module.fileName);
}

function findSteps(variant: Variant, module: Module): Step[] {
  const hoists = hoistsImports(variant, module);
  const turnOf = ({ kind }: Import): number => (hoists && kind === "static" ? 0 : 1);
  return [...module.imports.entries()]
    .filter(([, one]) => !isDynamic(one))
    .sort(([, left], [, right]) => turnOf(left) - turnOf(right))
    .map(([index, one]) => {
      const emitted = one.kind === "conditional" ? "always" : isEmitted(variant, module, one);
      return { index, target: one.target, isKept: emitted === "always" && !isSure(module, one) ? "maybe" : emitted };
    });
}

const stepsByVariant = oncePerModule(() => new Map<string, readonly Step[]>());

/** The imports that a module may run as it loads, in that order. */
export function stepsOf(variant: Variant, module: Module): readonly Step[] {
  return memo(stepsByVariant(module), variant.key, () => findSteps(variant, module));
}
