import { indexOfProject } from "../declared/project-index.js";
import { memo, oncePer } from "../memo.js";
import { builtInName } from "../program/callees.js";
import { GLOBAL_OBJECT, writesIn } from "../program/code-facts.js";
import type { Compiler } from "../program/compiler.js";
import { exportsName, namespaceNameOf } from "../program/imports.js";
import { isLink, occurrencesIn, occurrencesOf } from "../program/references.js";
import { expressionOfName, isAssignedTo, isDeclaredName } from "../program/syntax.js";
import { ts } from "../typescript.js";
import { Flow } from "./follow.js";
import { type Place, accessedKey, placeOf, wrapped } from "./places.js";

/** Whether a use of an object may give it a key that the code does not spell out. */
function addsAnyKey({ node }: Place): boolean {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent))
    return parent.expression === node && accessedKey(parent) === undefined && isAssignedTo(parent);
  return writesIn(parent).some(([, key, object]) => key === undefined && object === node);
}

/** Whether a use hands the object to code that may keep it or give it back. */
function goesOutOfSight(compiler: Compiler, { node: { parent } }: Place): boolean {
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent))
    return ts.isJsxExpression(parent) || ts.isYieldExpression(parent) || ts.isExportAssignment(parent);
  return !/^(?:Object\.(?:entries|keys|values|getOwnPropertyNames|hasOwn)|JSON\.stringify|console\.\w+)$/.test(
    builtInName(compiler, parent.expression) ?? "",
  );
}

/** The reads of everything that goes by a name: itself, what it is imported as, and the modules that may hold it. */
function followByName(compiler: Compiler, name: string): Flow {
  const flow = new Flow(compiler);
  const spellings = new Set([name]);
  for (const spelling of spellings) {
    for (const node of occurrencesOf(compiler, spelling)) {
      const { parent } = node;
      if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) spellings.add(parent.name.text);
      else if (ts.isBindingElement(parent) && parent.initializer !== node) flow.fromDeclaration(placeOf(parent));
      else if (!isLink(node) && !isDeclaredName(node)) flow.fromExpression(placeOf(expressionOfName(node)));
    }
  }
  for (const specifier of indexOfProject(compiler).imports) {
    const namespace = namespaceNameOf(specifier);
    if (namespace === undefined || !exportsName(compiler, specifier, name)) continue;
    for (const node of occurrencesIn(specifier.getSourceFile(), namespace).filter(
      (one) => !isLink(one) && !isDeclaredName(one),
    )) {
      flow.fromExpression(wrapped(placeOf(node), node, { property: name }));
    }
  }
  return flow;
}

const answers = oncePer<Compiler, Map<string, boolean>>(() => new Map());

/** Whether the project may give an object of this name any property. */
export function mayBeExtended(compiler: Compiler, name: string): boolean {
  const { extended, writesComputedKeys } = indexOfProject(compiler);
  if (extended.has(name)) return true;
  // Every global is in reach of all code, so only a write that names the global object counts for it.
  if (!writesComputedKeys || name === GLOBAL_OBJECT) return false;
  return memo(answers(compiler), name, () => {
    const { isLost, uses } = followByName(compiler, name);
    return isLost || uses.some((use) => addsAnyKey(use) || goesOutOfSight(compiler, use));
  });
}
