import { byName } from "../../flow/list-methods.js";

/** What global functions do with a list, an item or a count. */
export const FUNCTIONS = byName({
  compares: "Math.max Math.min",
  copies: "Array Array.from Map",
  deduplicates: "Set",
  parses: "JSON.parse RegExp",
  rounds: "Math.ceil Math.floor Math.round Math.trunc",
  logs: "console.debug console.dir console.error console.info console.log console.table console.warn",
  shows: "alert document.write process.stdout.write",
  stringifies: "JSON.stringify String",
  tabulates: "Object.assign Object.defineProperty Object.fromEntries Reflect.defineProperty Reflect.set",
});

type PureFunction = (...values: never[]) => unknown;

const PURE_NAMES =
  "Boolean Math.ceil Math.floor Number Number.isFinite Number.isInteger Number.isNaN Object.entries Object.hasOwn Object.keys Object.values String isFinite isNaN parseFloat parseInt";

function ownCopyOf(name: string): PureFunction {
  return name.split(".").reduce<object>((owner, key) => Reflect.get(owner, key) as object, globalThis) as PureFunction;
}

/** Functions with no effects, so that our own copy gives the answer that the program would get. */
export const PURE_FUNCTIONS = new Map<string | undefined, PureFunction>([
  ...PURE_NAMES.split(" ").map((name) => [name, ownCopyOf(name)] as const),
  ["Object.prototype.hasOwnProperty.call", Object.hasOwn],
]);

/** Methods of strings, arrays and plain objects that have no side effects. */
export const PURE_METHODS: ReadonlySet<string> = new Set(
  "endsWith every filter hasOwnProperty includes indexOf map slice some startsWith toLowerCase toString toUpperCase".split(
    " ",
  ),
);
