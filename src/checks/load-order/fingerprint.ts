import { mocksIn } from "../../build/mocks.js";
import { memo } from "../../memo.js";
import { bindingsOf } from "../../program/imports.js";
import { directiveOf, usesOfBinding } from "./binding-uses.js";
import { exportsIn, kindOf } from "./declarations.js";
import { hasTopLevelAwait } from "./load-time-code.js";
import type { Import, Module } from "./module-graph.js";

/** The text after one edit is the text before the next. */
const knownLoads = new WeakMap<readonly Import[], unknown>();

/** All that a module adds to an order of evaluation. Most edits leave it alone. */
export function fingerprintOf({ tree, imports, graph }: Module): string {
  const loads = memo(knownLoads, imports, () =>
    imports.map(({ node, kind, target }) => {
      const uses = bindingsOf(node).map((binding) => usesOfBinding(binding, graph.compiler.options));
      return [kind, target?.fileName, node.getText(), uses];
    }),
  );
  const exports = [...exportsIn(tree)]
    .filter(([name]) => graph.soughtNames.has(name))
    .map(([name, node]) => [name, node.kind, kindOf(node)]);
  const mocks = mocksIn(tree).map(({ specifier }) => specifier.text);
  return JSON.stringify([loads, exports, mocks, hasTopLevelAwait(tree), directiveOf(tree)]);
}
