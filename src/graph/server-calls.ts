// The names that a framework's server is sure to call. Much of the code that it loads runs only in the browser.
import { markupOfComponent } from "../disk/markup.js";
import { memo, oncePer } from "../memo.js";
import { isInlineFunction } from "../program/callees.js";
import { headOf, withoutWrappers } from "../program/syntax.js";
import type { Build } from "../toolchains/builds/build.js";
import type { Builds } from "../toolchains/builds/package-builds.js";
import { ts } from "../typescript.js";
import { bindingOf } from "./bindings.js";
import { modulesLoadedBy } from "./builds-of-file.js";
import { declarationsIn } from "./declarations.js";
import { type Body, loadTimeCodeOf } from "./load-time-code.js";
import { graphOf, type Module } from "./module-graph.js";

function namesCalledIn(body: Body): string[] {
  return loadTimeCodeOf(body).calls.flatMap(({ expression }) => headOf(expression)?.text ?? []);
}

/** The functions whose results a component's markup prints, as in `{{ format(price) }}`. */
function namesCalledInMarkup({ fileName, isComponent }: Module): string[] {
  const markup = isComponent ? markupOfComponent(fileName) : "";
  return [...markup.matchAll(/(?<!=)\{\{\s*([\w$]+)\(/g)].map(([, name = ""]) => name);
}

function functionDeclaredBy(declaration: ts.Node): Body | undefined {
  if (ts.isFunctionDeclaration(declaration)) return declaration;
  const value =
    ts.isVariableDeclaration(declaration) && declaration.initializer && withoutWrappers(declaration.initializer);
  return value && isInlineFunction(value) ? value : undefined;
}

function findCalls(builds: Builds, build: Build): ReadonlyMap<Module, ReadonlySet<string>> {
  const called = new Map<Module, Set<string>>();
  const pending = modulesLoadedBy(builds, build).flatMap((module) =>
    [...namesCalledIn(module.tree), ...namesCalledInMarkup(module)].map((name) => ({ module, name })),
  );
  for (const { module, name } of pending) {
    const names = memo(called, module, () => new Set());
    const local = names.has(name) ? undefined : declarationsIn(module.tree).get(name);
    names.add(name);
    const binding = local && bindingOf(module, local);
    const code = binding && functionDeclaredBy(binding.declaration);
    if (code) pending.push(...namesCalledIn(code).map((inner) => ({ module: binding.home, name: inner })));
  }
  return called;
}

const knownCalls = oncePer<object, WeakMap<Build, ReadonlyMap<Module, ReadonlySet<string>>>>(() => new WeakMap());

/** Whether loading and rendering the server's routes is sure to call one of a file's top-level names. */
export function isCalledOnServer(builds: Builds, build: Build, fileName: string, name: string): boolean {
  const graph = graphOf(builds.compiler);
  const called = memo(knownCalls(graph.revision), build, () => findCalls(builds, build));
  return called.get(graph.moduleOf(fileName))?.has(name) ?? false;
}
