// Import elision: which imports a build leaves in its output.
import { markupOfComponent, tagsIn } from "../disk/markup.js";
import { isJavaScriptFileName } from "../disk/specifiers.js";
import { hasModifier } from "../program/compiler.js";
import { bindingsOf, type ImportBinding } from "../program/imports.js";
import { occurrencesIn } from "../program/references.js";
import { preservesConstEnums } from "../toolchains/builds/build.js";
import type { Certainty } from "../toolchains/traits/traits.js";
import type { Variant } from "../toolchains/traits/variants.js";
import { ts } from "../typescript.js";
import { type BindingUse, usesOfBinding } from "./binding-uses.js";
import { bindingOf, isNamespace, kindOfBinding } from "./bindings.js";
import { isNeededByTemplate, parametersInjectedAs } from "./compiled-decorators.js";
import type { DeclarationKind } from "./declarations.js";
import { isDecorated, writesMetadata } from "./decorator-metadata.js";
import type { Import, Module } from "./module-graph.js";

function strongest(answers: readonly Certainty[]): Certainty {
  return answers.includes("always") ? "always" : answers.includes("maybe") ? "maybe" : "never";
}

const certainty = (isSo: boolean): Certainty => (isSo ? "always" : "never");

/** Whether the compiler sees the whole program, and so knows which imported names are values. */
function knowsKinds(variant: Variant, { fileName }: Module): Certainty {
  return variant.traitsOf(fileName).inlinesConstEnums;
}

function neededByExport(variant: Variant, module: Module, kind: DeclarationKind): Certainty {
  // A compiler that sees one file cannot know that the name is only a type.
  if (kind === "value" || variant.compiler !== "tsc") return "always";
  if (kind === "constEnum") return preservesConstEnums(variant.traitsOf(module.fileName), variant.build.options);
  return kind === "type" && knowsKinds(variant, module) === "always" ? "never" : "maybe";
}

function neededByMetadata(variant: Variant, module: Module, kind: DeclarationKind, isWhole: boolean): Certainty {
  const written = writesMetadata(variant, module.fileName, isWhole);
  // A compiler that sees one file takes any imported name for a class.
  if (written !== "always" || variant.compiler !== "tsc" || kind === "value") return written;
  return kind !== "unknown" && knowsKinds(variant, module) === "always" ? "never" : "maybe";
}

function neededByJsx({ compiler, build: { options } }: Variant, file: ts.SourceFile): Certainty {
  // A comment in the file may choose another runtime than the options do.
  if (/@jsx(?:Runtime|ImportSource)\b/.test(file.text)) return "maybe";
  if (options.jsx === ts.JsxEmit.React) return compiler === "tsc" ? "always" : "maybe";
  const isAutomatic = options.jsx === ts.JsxEmit.ReactJSX || options.jsx === ts.JsxEmit.ReactJSXDev;
  return isAutomatic && !/@jsx\s/.test(file.text) ? "never" : "maybe";
}

function neededByCompiledDecorator(module: Module, binding: ImportBinding, how: BindingUse["how"]): Certainty {
  const found = bindingOf(module, binding);
  if (kindOfBinding(found) === "type") return "never";
  const { text } = binding.name;
  // A parameter's own decorator may name what is injected in place of its type.
  const isNeeded =
    how === "injection"
      ? !parametersInjectedAs(module.tree, text).every(isDecorated)
      : occurrencesIn(module.tree, text).some((name) => isNeededByTemplate(name, found?.declaration));
  return found && isNeeded ? "always" : "maybe";
}

function neededByUse(variant: Variant, module: Module, binding: ImportBinding, { how, member }: BindingUse): Certainty {
  if (how === "jsx") return neededByJsx(variant, module.tree);
  // Whether `import Alias = name.Inner` counts depends on the alias's own uses.
  if (how === "alias") return "maybe";
  if (how === "injection" && !variant.compilesDecorators) return "never";
  if (how === "injection" || (how === "decorator" && variant.compilesDecorators))
    return neededByCompiledDecorator(module, binding, how);
  if (isNamespace(binding) && member === undefined) return "always";
  const isRead = how === "read" || how === "decorator";
  if (isRead && knowsKinds(variant, module) === "never") return "always";
  const found = bindingOf(module, binding, member);
  const kind = kindOfBinding(found);
  if (how === "export") return neededByExport(variant, module, kind);
  if (!isRead) return neededByMetadata(variant, module, kind, how === "metadata");
  return found && kind === "unknown" ? "maybe" : certainty(kind !== "constEnum");
}

/** A component's compiler also keeps what the markup uses, which is sure only of a tag and of what it prints. */
function neededByMarkup({ fileName }: Module, { name }: ImportBinding): Certainty {
  const tags = [name.text, name.text.replace(/\B([A-Z])/g, "-$1").toLowerCase()];
  const markup = markupOfComponent(fileName);
  const written = tagsIn(markup);
  const printed = [...markup.matchAll(/\{\{\s*([\w$]+)/g)].map(([, head]) => head);
  const isUsed = printed.includes(name.text) || tags.some((tag) => /[A-Z-]/.test(tag) && written.includes(tag));
  return isUsed ? "always" : "maybe";
}

function neededByBinding(variant: Variant, module: Module, binding: ImportBinding): Certainty {
  module.soughtBindings.add(binding.name.text);
  const uses = usesOfBinding(binding, module.graph.compiler.options);
  const byScript = strongest(uses.map((use) => neededByUse(variant, module, binding, use)));
  return module.isComponent && byScript !== "always" ? neededByMarkup(module, binding) : byScript;
}

function neededByReExport(variant: Variant, module: Module, { exportClause }: ts.ExportDeclaration): Certainty {
  if (!exportClause || !ts.isNamedExports(exportClause)) return "always";
  const values = exportClause.elements.filter(({ isTypeOnly }) => !isTypeOnly);
  const keepsNothing = variant.compiler === "tsc" && variant.traitsOf(module.fileName).keepsUnreadImports === "never";
  if (values.length === 0) return keepsNothing ? "never" : "maybe";
  return strongest(values.map((value) => neededByExport(variant, module, kindOfBinding(bindingOf(module, value)))));
}

/** `import {} from`, as opposed to an import whose names are all marked `type`. */
function namesNothing(clause: ts.Node): boolean {
  const named = ts.isImportClause(clause) && !clause.name ? clause.namedBindings : undefined;
  return named !== undefined && ts.isNamedImports(named) && named.elements.length === 0;
}

/** Whether an import is not elided. `without` is an imported name to treat as removed. */
export function isEmitted(variant: Variant, module: Module, { node }: Import, without?: ts.Node): Certainty {
  const { compiler, build } = variant;
  const { keepsUnreadImports, skipsPureModules } = variant.traitsOf(module.fileName);
  // A bundler that sees no side effect in a module skips an import of it that names no value.
  const keepsAll = keepsUnreadImports === "always" && skipsPureModules === "never";
  if (ts.isCallExpression(node) || keepsAll || isJavaScriptFileName(module.fileName)) return "always";
  if (ts.isExportDeclaration(node)) return neededByReExport(variant, module, node);
  const clause = ts.isImportDeclaration(node) ? node.importClause : node;
  if (!clause || hasModifier(node, ts.SyntaxKind.ExportKeyword)) return "always";
  // Babel keeps `import {} from`, and older compilers have options that keep more.
  const mayKeepUnread =
    keepsUnreadImports !== "never" ||
    (compiler !== "tsc" && namesNothing(clause)) ||
    Boolean(build.options["preserveValueImports" as string] ?? build.options["importsNotUsedAsValues" as string]);
  let answer: Certainty = mayKeepUnread ? "maybe" : "never";
  for (const binding of bindingsOf(node)) {
    if (answer !== "always" && binding !== without)
      answer = strongest([answer, neededByBinding(variant, module, binding)]);
  }
  return answer;
}
