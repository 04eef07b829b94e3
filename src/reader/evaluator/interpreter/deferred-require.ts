import type { Node, VariableDeclarator } from "estree";
import { RequireFunction } from "../builtins/require.js";
import type { Scope } from "../heap/scope.js";
import { Lazy, type Value } from "../heap/values.js";
import { evaluate } from "./expressions.js";
import { writtenKey } from "./literals.js";
import { writeVariable } from "./variables.js";

/** Helpers that only wrap a module for default imports. Missing one costs time, not truth. */
const INTEROP_HELPER = /interop|import_?(?:default|star)|toESM/i;

function requiredBy(node: Node | undefined, scope: Scope): string | undefined {
  if (node?.type === "MemberExpression" && !node.computed) return requiredBy(node.object, scope);
  if (node?.type !== "CallExpression") return undefined;
  const {
    callee,
    arguments: [first],
  } = node;
  const name = writtenKey(callee.type === "MemberExpression" ? callee.property : callee) ?? "";
  if (INTEROP_HELPER.test(name)) return requiredBy(first, scope);
  const isRequire = callee.type === "Identifier" && scope.find(name)?.value instanceof RequireFunction;
  return isRequire && first?.type === "Literal" && typeof first.value === "string" ? first.value : undefined;
}

function bindingsOf({ id }: VariableDeclarator): [name: string, key?: string][] | undefined {
  if (id.type === "Identifier") return [[id.name]];
  if (id.type !== "ObjectPattern") return undefined;
  const bindings: [string, string?][] = [];
  for (const property of id.properties) {
    if (property.type !== "Property" || property.computed || property.value.type !== "Identifier") return undefined;
    bindings.push([property.value.name, writtenKey(property.key)]);
  }
  return bindings;
}

/** Defers `const x = require("other-package")` until `x` is read, as most such imports do not affect the exports. */
export function deferRequire(declarator: VariableDeclarator, scope: Scope): boolean {
  const { module } = scope.frame;
  const { init } = declarator;
  const specifier = init ? requiredBy(init, scope) : undefined;
  if (!init || specifier === undefined || !module.canWait(specifier)) return false;
  const bindings = bindingsOf(declarator);
  if (!bindings) return false;
  let loaded: { value: Value } | undefined;
  const load = (): Value => (loaded ??= { value: evaluate(init, scope) }).value;
  for (const [name, key] of bindings) writeVariable(name, new Lazy(load, () => module.isAtHand(specifier), key), scope);
  return true;
}

/** A lazy evaluation leaves out other packages that are loaded for their effects alone, such as polyfills. */
export function isSkippedWhenLazy(statement: Node, scope: Scope): boolean {
  const { module } = scope.frame;
  const specifier = module.world.isLazy ? requiredBy(statement, scope) : undefined;
  return specifier !== undefined && !module.isAtHand(specifier);
}
