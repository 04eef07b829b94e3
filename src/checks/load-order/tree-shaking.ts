// What a bundler leaves out, and with it a fault.
import { exportOf } from "../../graph/bindings.js";
import { exportsIn } from "../../graph/declarations.js";
import { loadTimeCodeOf } from "../../graph/load-time-code.js";
import { type Module, oncePerModule } from "../../graph/module-graph.js";
import { bindingsOf } from "../../program/imports.js";
import { referencesTo } from "../../program/references.js";
import type { Trait } from "../../toolchains/traits/traits.js";
import { isDeclaredPure } from "../../toolchains/traits/variants.js";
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

/** The names that the modules outside the program import, among those that an entry point reaches. */
const namesImportedOutside = oncePerModule((entry): ReadonlySet<string> => {
  const reached = new Set([entry]);
  for (const { imports } of reached)
    for (const { target } of imports) if (target && !target.isInProgram) reached.add(target);
  const bindings = [...reached].flatMap(({ imports }) => imports.flatMap(({ node }) => bindingsOf(node)));
  return new Set(
    bindings.map(
      (binding) => (ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name) : binding.name).text,
    ),
  );
});

/** The checker does not see the uses in another project, so an import of the same name counts as one. */
function isNamedOutside(entry: Module, declaration: ts.Declaration): boolean {
  return namesImportedOutside(entry).has(ts.getNameOfDeclaration(declaration)?.getText() ?? "");
}

/** Whether the entry point exports none of some declarations, and only other such ones use them. */
function isUnused({ module }: EntryPoint, declarations: readonly (ts.Declaration | undefined)[]): boolean {
  const reached = new Set(declarations);
  for (const declaration of reached) {
    if (!declaration) return false;
    const { uses, links } = referencesTo(module.graph.compiler, declaration);
    if (!module.isInProgram && isNamedOutside(module, declaration)) return false;
    const isDefault = links.some(({ parent }) => ts.isExportAssignment(parent));
    if (isDefault || isOfferedBy(module, declaration, links)) return false;
    for (const use of uses) reached.add(pureDeclarationAround(use));
  }
  return true;
}

/** Whether a bundler may leave out the code that runs a read. `cycle` is the chain of imports that makes it early. */
export function mayBeLeftOut(entry: EntryPoint, trigger: Trigger, cycle: readonly Module[]): boolean {
  const mayHave = (trait: Trait): boolean =>
    entry.variants.some((variant) => variant.traitsOf(trigger.module.fileName)[trait] !== "never");
  // One call in a cycle gives a side effect to all its modules, and to their importers.
  const maySkipModules =
    mayHave("skipsPureModules") && cycle.every(({ tree }) => loadTimeCodeOf(tree).calls.length === 0);
  const hasBarrel = cycle.some(({ imports }) => imports.some(({ node }) => ts.isExportDeclaration(node)));
  if (maySkipModules && hasBarrel) return true;
  if (!maySkipModules && !mayHave("removesUnusedCode") && !mayHave("bindsThroughPureBarrels")) return false;
  // Where package.json says that a module has no side effects, all of it goes if none of its exports is used.
  const exported = [...exportsIn(trigger.module.tree).values()] as ts.Declaration[];
  const mayGoWhole = trigger.module !== entry.module && isDeclaredPure(trigger.module.fileName) !== "never";
  if (mayGoWhole && isUnused(entry, exported)) return true;
  return (maySkipModules || mayHave("removesUnusedCode")) && isUnused(entry, [pureDeclarationAround(trigger.node)]);
}
