import type { ObjectPattern, Pattern } from "estree";
import { newObject } from "../heap/host.js";
import { filterOptions, join } from "../heap/join.js";
import type { Scope } from "../heap/scope.js";
import { optionsOf, type Sequence, UnknownValue, type Value } from "../heap/values.js";
import { getProperty, toKey } from "../operations/properties.js";
import { setProperty } from "../operations/property-writes.js";
import { copyProperties, elementsOf, itemAt, toArray } from "../operations/sequences.js";
import { evaluate, evaluateMemberKey } from "./expressions.js";
import { evaluateKey } from "./literals.js";
import { writeVariable } from "./variables.js";

export type PatternStore = (name: string, value: Value) => void;

export function declareIn(scope: Scope): PatternStore {
  return (name, value) => {
    scope.declare(name, value);
  };
}

export function assignIn(scope: Scope): PatternStore {
  return (name, value) => {
    writeVariable(name, value, scope);
  };
}

function bindObject({ properties }: ObjectPattern, source: Value, scope: Scope, store: PatternStore): void {
  const { world } = scope.frame.module;
  const taken = new Set<Value>();
  for (const property of properties) {
    if (property.type === "Property") {
      const key = evaluateKey(property, scope);
      const [only, ...others] = optionsOf(key);
      if (others.length === 0 && !(toKey(only) instanceof UnknownValue)) taken.add(toKey(only));
      bind(property.value, getProperty(world, source, key), scope, store);
      continue;
    }
    const rest = newObject();
    copyProperties(world, source, (key, value) => {
      if (!taken.has(key)) setProperty(world, rest, key, value);
    });
    bind(property.argument, rest, scope, store);
  }
}

export function bindSequence(
  patterns: readonly (Pattern | null)[],
  values: Sequence,
  scope: Scope,
  store: PatternStore,
): void {
  patterns.forEach((pattern, index) => {
    if (pattern?.type === "RestElement") {
      const rest = toArray(scope.frame.module.world, { ...values, items: values.items.slice(index) });
      bind(pattern.argument, rest, scope, store);
    } else if (pattern) bind(pattern, itemAt(values, index), scope, store);
  });
}

export function bind(pattern: Pattern, value: Value, scope: Scope, store: PatternStore): void {
  const { world } = scope.frame.module;
  switch (pattern.type) {
    case "Identifier":
      store(pattern.name, value);
      break;
    case "MemberExpression": {
      const object = pattern.object.type === "Super" ? scope.frame.receiver.value : evaluate(pattern.object, scope);
      setProperty(world, object, evaluateMemberKey(pattern, scope), value);
      break;
    }
    case "AssignmentPattern": {
      const fallback = (): Value => evaluate(pattern.right, scope);
      if (value === undefined) value = fallback();
      else if (optionsOf(value).some((option) => option === undefined || option instanceof UnknownValue)) {
        value = join(
          filterOptions(value, (option) => option !== undefined),
          world.branches.maybe(fallback),
        );
      }
      bind(pattern.left, value, scope, store);
      break;
    }
    case "ArrayPattern":
      bindSequence(pattern.elements, elementsOf(world, value), scope, store);
      break;
    case "ObjectPattern":
      bindObject(pattern, value, scope, store);
      break;
    case "RestElement":
      bind(pattern.argument, value, scope, store);
  }
}
