import { LIMITS } from "../../../limits.js";
import { escape } from "./escape.js";
import {
  Either,
  HeapObject,
  isPrimitive,
  MISSING,
  optionsOf,
  type Single,
  unknownIn,
  UnknownValue,
  type Value,
} from "./values.js";

const TOO_MANY = new UnknownValue("it has too many possible values");

/** No value: the result of code that never gives one. Joining it changes nothing. */
export const NOTHING = new Either([]);

function fromOptions(options: readonly Single[]): Value {
  return options.length === 1 ? options[0] : new Either(options);
}

function isCoveredByUnknown(option: Single): boolean {
  if (option instanceof HeapObject) return option.escaped !== undefined && !option.onlyGrows;
  return option instanceof UnknownValue || (isPrimitive(option) && option !== MISSING);
}

/** A value that stands for both. It is `left` itself when `right` adds nothing. */
export function join(left: Value, right: Value): Value {
  if (Object.is(left, right) || right === NOTHING) return left;
  if (left === NOTHING) return right;
  let hasUnknown = unknownIn(left) !== undefined;
  // Most joins add nothing to a value that is unknown already, and need no lists to find that out.
  if (hasUnknown && !(right instanceof Either) && isCoveredByUnknown(right)) return left;
  const known = optionsOf(left);
  let options = known;
  for (let option of optionsOf(right)) {
    if ((hasUnknown && isCoveredByUnknown(option)) || options.includes(option)) continue;
    if (options.length >= LIMITS.alternatives && option !== MISSING && !(option instanceof UnknownValue)) {
      escape(option, TOO_MANY);
      if (hasUnknown) continue;
      option = TOO_MANY;
    }
    hasUnknown ||= option instanceof UnknownValue;
    options = [...options, option];
  }
  return options === known ? left : fromOptions(options);
}

export function joinAll(values: Iterable<Value>): Value {
  let joined: Value = NOTHING;
  for (const value of values) joined = join(joined, value);
  return joined;
}

export function filterOptions(value: Value, keep: (option: Single) => boolean): Value {
  return fromOptions(optionsOf(value).filter(keep));
}

export function mapOptions(value: Value, map: (option: Single) => Value): Value {
  return value instanceof Either ? joinAll(value.options.map(map)) : map(value);
}

export function isNothing(value: Value): boolean {
  return value instanceof Either && value.options.length === 0;
}
