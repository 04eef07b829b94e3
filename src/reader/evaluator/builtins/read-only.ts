import { EventEmitter } from "node:events";
import util from "node:util";

function membersOf(owner: object, names: string): unknown[] {
  return names.split(" ").map((name): unknown => Reflect.get(owner, name));
}

/** Stands in for `console`, whose real methods a host may have replaced. */
export const CONSOLE = Object.fromEntries(
  "assert debug dir error info log table trace warn".split(" ").map((name) => [name, (): void => undefined]),
);

/** Functions of the platform that neither change, keep nor give out the objects that they are given. */
export const READ_ONLY: ReadonlySet<unknown> = new Set([
  ...Object.values(CONSOLE),
  // It only sets up its own private fields.
  EventEmitter,
  ...membersOf(globalThis, "String Number Boolean isNaN isFinite parseInt parseFloat Error TypeError RangeError"),
  ...membersOf(globalThis, "structuredClone"),
  ...membersOf(util, "format inspect isDeepStrictEqual"),
  ...membersOf(Object, "keys getOwnPropertyNames getOwnPropertySymbols hasOwn is isFrozen isSealed isExtensible"),
  ...membersOf(Object.prototype, "hasOwnProperty propertyIsEnumerable isPrototypeOf toString"),
  ...membersOf(Function.prototype, "toString"),
  ...membersOf(Array, "isArray"),
  ...membersOf(Number, "isFinite isInteger isNaN isSafeInteger"),
  ...membersOf(Math, "abs ceil floor max min pow random round"),
  ...membersOf(Array.prototype, "includes indexOf lastIndexOf join toString"),
  ...membersOf(Reflect, "has ownKeys"),
  ...membersOf(JSON, "stringify"),
  ...membersOf(Error, "captureStackTrace"),
]);
