import { byName } from "../../flow/list-methods.js";

/** The functions that list an object, by what they give. */
export const LISTERS = byName({
  entries: "Object.entries",
  keys: "Object.getOwnPropertyNames Object.keys Reflect.ownKeys",
  values: "Object.values",
});

/** What other global functions do with a list, an item or a count. */
export const FUNCTIONS = byName({
  compares: "Math.max Math.min",
  copies: "Array Array.from Map",
  deduplicates: "Set",
  parses: "JSON.parse RegExp",
  rounds: "Math.ceil Math.floor Math.round Math.trunc",
  shows:
    "alert console.debug console.dir console.error console.info console.log console.table console.warn document.write process.stdout.write",
  stringifies: "JSON.stringify String",
  tabulates: "Object.assign Object.defineProperty Object.fromEntries Reflect.defineProperty Reflect.set",
});

const hasOwn = (object: object, key: string): boolean => Object.hasOwn(object, key);

/** Functions with no effects, so that our own copy gives the answer that the program would get. */
export const PURE_FUNCTIONS = new Map<string | undefined, (...values: never[]) => unknown>(
  Object.entries({
    Boolean,
    isFinite,
    isNaN,
    "Math.ceil": Math.ceil,
    "Math.floor": Math.floor,
    Number,
    "Number.isFinite": Number.isFinite,
    "Number.isInteger": Number.isInteger,
    "Number.isNaN": Number.isNaN,
    "Object.entries": Object.entries,
    "Object.hasOwn": hasOwn,
    "Object.keys": Object.keys,
    "Object.prototype.hasOwnProperty.call": hasOwn,
    "Object.values": Object.values,
    parseFloat,
    parseInt,
    String,
  }),
);

/** Methods of strings, arrays and plain objects that have no side effects. */
export const PURE_METHODS: ReadonlySet<string> = new Set(
  "endsWith every filter hasOwnProperty includes indexOf map slice some startsWith toLowerCase toString toUpperCase".split(
    " ",
  ),
);
