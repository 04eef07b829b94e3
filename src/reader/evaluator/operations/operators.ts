import type { BinaryOperator, UnaryOperator } from "estree";
import { LIMITS } from "../../../limits.js";
import { ARITHMETIC } from "../../arithmetic.js";
import { Closure, Native } from "../heap/functions.js";
import { HostObject } from "../heap/host.js";
import { mapOptions } from "../heap/join.js";
import {
  COMPUTED,
  Either,
  HeapObject,
  isNullishValue,
  isPrimitive,
  type Single,
  UnknownValue,
  type Value,
} from "../heap/values.js";
import type { World } from "../heap/world.js";
import { findSlot, getProperty, slotExists, toKey } from "./properties.js";

/** Whether a test holds for a value: `undefined` if it may go either way. */
function decide(value: Value, test: (option: Single) => boolean): boolean | undefined {
  if (!(value instanceof Either)) return value instanceof UnknownValue ? undefined : test(value);
  const answers = new Set(value.options.map((option) => decide(option, test)));
  return answers.size === 1 ? [...answers][0] : undefined;
}

export function truthOf(value: Value): boolean | undefined {
  return decide(value, Boolean);
}

export function nullishnessOf(value: Value): boolean | undefined {
  return decide(value, isNullishValue);
}

export function isCallable(value: Value): boolean {
  return value instanceof HostObject
    ? typeof value.real === "function"
    : value instanceof Closure || value instanceof Native;
}

function typeOf(value: Single): Value {
  if (isPrimitive(value)) return typeof value;
  if (!(value instanceof HeapObject)) return COMPUTED;
  return isCallable(value) ? "function" : "object";
}

export function applyUnary(operator: Exclude<UnaryOperator, "delete">, operand: Value): Value {
  if (operator === "void") return undefined;
  return mapOptions(operand, (value) => {
    if (operator === "typeof") return typeOf(value);
    if (operator === "!") return value instanceof UnknownValue ? COMPUTED : !value;
    if (!isPrimitive(value) || typeof value === "symbol" || typeof value === "bigint") return COMPUTED;
    if (operator === "~") return ~Number(value);
    return operator === "-" ? -Number(value) : Number(value);
  });
}

function isInstance(world: World, value: Single, constructor: Single): Value {
  if (isPrimitive(value)) return false;
  const prototype = getProperty(world, constructor, "prototype");
  let current: Value = value;
  for (let depth = 0; current instanceof HeapObject && depth < LIMITS.prototypeDepth; depth++) {
    current = current.prototype;
    if (current === prototype && prototype instanceof HeapObject) return true;
  }
  return current === null && prototype instanceof HeapObject ? false : COMPUTED;
}

function callConversions(world: World, object: HeapObject): void {
  for (const key of [Symbol.toPrimitive, "valueOf", "toString"]) {
    const method = findSlot(object, key);
    if (method instanceof Closure) world.escapeAnalysis.mayBeCalledByAnyone(method);
  }
}

function applyToOne(world: World, operator: BinaryOperator, left: Single, right: Single): Value {
  if (left instanceof UnknownValue || right instanceof UnknownValue) return COMPUTED;
  switch (operator) {
    case "===":
      return left === right;
    case "!==":
      return left !== right;
    case "==":
    case "!=": {
      const coercesObject = isPrimitive(left) !== isPrimitive(right) && !isNullishValue(left) && !isNullishValue(right);
      return coercesObject ? COMPUTED : (left == right) === (operator === "==");
    }
    case "in": {
      const key = toKey(left);
      return key instanceof UnknownValue ? COMPUTED : slotExists(findSlot(right, key));
    }
    case "instanceof":
      return isInstance(world, left, right);
    default: {
      // A bigint can grow without bound, and a symbol throws.
      const isPlain = (value: Single): boolean =>
        isPrimitive(value) && typeof value !== "bigint" && typeof value !== "symbol";
      for (const operand of [left, right]) if (operand instanceof HeapObject) callConversions(world, operand);
      const compute = ARITHMETIC[operator];
      if (!compute || !isPlain(left) || !isPlain(right)) return COMPUTED;
      const result = compute(left as number, right as number);
      return typeof result === "string" && result.length > LIMITS.stringLength ? COMPUTED : result;
    }
  }
}

export function applyBinary(world: World, operator: BinaryOperator, left: Value, right: Value): Value {
  if (left instanceof Either && right instanceof Either) world.spend(left.options.length * right.options.length);
  return mapOptions(left, (one) => mapOptions(right, (other) => applyToOne(world, operator, one, other)));
}
