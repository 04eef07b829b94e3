import { pathToFileURL } from "node:url";
import type { Format } from "../../../resolve/loader.js";
import { newObject } from "../heap/host.js";
import { HeapObject, type UnknownValue, type Value } from "../heap/values.js";
import type { Unit } from "../heap/world.js";
import type { Process } from "./process.js";

export class EvaluatedModule implements Unit {
  /** CommonJS's `module`. */
  readonly record: HeapObject = newObject().init("exports", newObject());
  /** Set for an ES module. */
  namespace: HeapObject | undefined;
  /** Modules that `export *` from this one. */
  readonly starImporters = new Set<EvaluatedModule>();
  /** Set when what it exports cannot be told at all. */
  failure: UnknownValue | undefined;

  constructor(
    readonly world: Process,
    readonly file: string,
  ) {}

  get url(): string {
    return pathToFileURL(this.file).href;
  }

  request(specifiers: Value, format: Format): Value {
    return this.world.modules.request(this, specifiers, format);
  }

  isAtHand(specifier: string): boolean {
    return this.world.modules.isAtHand(this, specifier);
  }

  canWait(specifier: string): boolean {
    return this.world.isLazy || !this.isAtHand(specifier);
  }

  mayRunUnseenCode(why: UnknownValue): void {
    this.world.modules.mayRunUnseenCode(this, why);
  }

  /** Makes it an ES module. Only the module itself can change what it exports. */
  createNamespace(): HeapObject {
    this.namespace = Object.assign(new HeapObject(null), { frozen: true, extensible: false, onlyGrows: true });
    return this.namespace;
  }
}
