import { bindingsOf } from "../program/imports.js";
import { mocksIn } from "../toolchains/configs/mocks.js";
import { directiveOf, usesOfBinding } from "./binding-uses.js";
import { exportsIn, kindOf } from "./declarations.js";
import { hasTopLevelAwait } from "./load-time-code.js";
import type { Module } from "./module-graph.js";

/** All that a module adds to the orders of evaluation that have been computed. Most edits leave it alone. */
export function fingerprintOf({ tree, imports, graph, soughtBindings }: Module): string {
  const loads = imports.map(({ node, kind, target }) => {
    const sought = bindingsOf(node).filter(({ name }) => soughtBindings.has(name.text));
    const uses = sought.map((binding) => usesOfBinding(binding, graph.compiler.options));
    return [kind, target?.fileName, node.getText(), uses];
  });
  const exports = [...exportsIn(tree)]
    .filter(([name]) => graph.soughtNames.has(name))
    .map(([name, node]) => [name, node.kind, kindOf(node)]);
  const mocks = mocksIn(tree).map(({ specifier }) => specifier.text);
  return JSON.stringify([loads, exports, mocks, hasTopLevelAwait(tree), directiveOf(tree)]);
}
