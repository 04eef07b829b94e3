import events from "node:events";
import nodeModule from "node:module";
import path from "node:path";
import stream from "node:stream";
import url from "node:url";
import util from "node:util";
import { Closure } from "../heap/functions.js";
import { mirror } from "../heap/host.js";
import { join } from "../heap/join.js";
import { Cell, HeapObject, type Key, optionsOf, UnknownValue, type Value } from "../heap/values.js";
import { CONSOLE } from "./read-only.js";
import { createWebAssembly } from "./web-assembly.js";

const FROM_HOST = new UnknownValue("it comes from the host");

const STANDARD =
  `Array Boolean Date Error EvalError Function Infinity JSON Map Math NaN Number Object Promise RangeError
  ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError URIError WeakMap WeakSet eval isFinite isNaN
  parseFloat parseInt structuredClone`.split(/\s+/);

export class GlobalObject extends HeapObject {
  readonly #standard = new Map<Key, Cell>();

  constructor(mayBeBundled: boolean, ownGlobals: Iterable<string>) {
    super(FROM_HOST);
    // All code can reach it already, so handing it over changes nothing.
    this.escaped = FROM_HOST;
    this.open = FROM_HOST;
    this.onlyGrows = true;
    const onSomeHosts = join(this, undefined);
    const values: [string, Value][] = [
      ...STANDARD.map((name): [string, Value] => [name, mirror(Reflect.get(globalThis, name))]),
      ["console", mirror(CONSOLE)],
      ["WebAssembly", createWebAssembly()],
      ["globalThis", this],
      ["global", mayBeBundled ? onSomeHosts : this],
      ["window", onSomeHosts],
      ["self", onSomeHosts],
      // An import never goes through an AMD loader.
      ["define", undefined],
    ];
    for (const [name, value] of values) this.#standard.set(name, new Cell(value));
    for (const name of ownGlobals) this.init(name, undefined);
  }

  /** The globals that the code has set to an empty object or a function, as it does to make a namespace or a registry. */
  namesDefined(): string[] {
    const isInitialized = (one: Value): boolean =>
      one instanceof Closure || (one instanceof HeapObject && one.wasEmptyLiteral);
    return [...this.cells].flatMap(([name, { value }]) =>
      typeof name === "string" && !(name in globalThis) && optionsOf(value).some(isInitialized) ? [name] : [],
    );
  }

  override cell(key: Key): Cell | undefined {
    return this.#standard.get(key) ?? super.cell(key);
  }
}

/** The modules of Node that packages build their exports with, or inherit from. */
const MIRRORED = new Map<string, object>(Object.entries({ events, module: nodeModule, path, stream, url, util }));

export function builtInModule(specifier: string): Value {
  const real = MIRRORED.get(specifier.replace(/^node:/, ""));
  return real ? mirror(real) : FROM_HOST;
}
