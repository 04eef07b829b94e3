// What a bundler leaves out, and with it a fault.
import { exportOf } from "../../graph/bindings.js";
import { exportsIn } from "../../graph/declarations.js";
import { loadTimeCodeOf } from "../../graph/load-time-code.js";
import type { Module } from "../../graph/module-graph.js";
import { referencesTo } from "../../program/references.js";
import type { Variant } from "../../toolchains/variants.js";
import { ts } from "../../typescript.js";
import type { EntryPoint } from "./entry-points.js";
import type { Trigger } from "./reads.js";

function holds({ pos, end }: ts.Node, inner: ts.Node): boolean {
  return pos <= inner.pos && inner.end <= end;
}

/** The top-level declaration around a node, unless making it calls code, which a bundler has to keep. */
function pureDeclarationAround(node: ts.Node): ts.Declaration | undefined {
  const file = node.getSourceFile();
  const statement = file.statements.find((one) => holds(one, node));
  const variables = statement && ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const isNamed = statement && (ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement));
  const declaration = isNamed ? statement : variables.find((variable) => holds(variable, node));
  if (!declaration?.name || !ts.isIdentifier(declaration.name)) return undefined;
  return loadTimeCodeOf(file).calls.some((call) => holds(declaration, call)) ? undefined : declaration;
}

function isOfferedBy(entry: Module, declaration: ts.Declaration, links: readonly ts.Node[]): boolean {
  const exports = [...exportsIn(declaration.getSourceFile())].filter(([, node]) => node === declaration);
  const names = [...exports.map(([name]) => name), ...links.map((link) => link.getText())];
  return names.some((name) => exportOf(entry, name)?.declaration === declaration);
}

/** Whether code lies in a declaration that the entry point does not export, and that only other such ones use. */
export function mayBeShakenOut({ module, variants }: EntryPoint, trigger: Trigger): boolean {
  if (!variants.some((variant) => variant.traitsOf(trigger.module.fileName).removesUnusedCode !== "never"))
    return false;
  const reached = new Set([pureDeclarationAround(trigger.node)]);
  for (const declaration of reached) {
    if (!declaration) return false;
    const { uses, links } = referencesTo(module.graph.compiler, declaration);
    const isDefault = links.some(({ parent }) => ts.isExportAssignment(parent));
    if (isDefault || isOfferedBy(module, declaration, links)) return false;
    for (const use of uses) reached.add(pureDeclarationAround(use));
  }
  return true;
}

/** Whether a barrel's cycle may be passed over. One call in it gives a side effect to all its modules, and to their importers. */
export function mayBeSkipped({ variants }: EntryPoint, cycle: readonly Module[]): boolean {
  const skips = (variant: Variant, { fileName }: Module): boolean =>
    variant.traitsOf(fileName).skipsPureModules !== "never";
  const isPure = ({ tree }: Module): boolean => loadTimeCodeOf(tree).calls.length === 0;
  return variants.some((variant) => cycle.every((module) => skips(variant, module) && isPure(module)));
}
