import { GaveUp, LIMITS } from "../../../limits.js";
import { BoundFunction, Closure } from "../heap/functions.js";
import { HostObject } from "../heap/host.js";
import {
  Accessor,
  HeapObject,
  isPrimitive,
  type Key,
  type Lazy,
  MISSING,
  optionsOf,
  type Value,
} from "../heap/values.js";
import type { EscapeAnalyzer, World } from "../heap/world.js";
import { FunctionSummary } from "./function-summary.js";
import {
  ANYTHING,
  Holder,
  isClass,
  isEnumLike,
  markEscaped,
  NONE,
  type Reference,
  type References,
} from "./references.js";
import { walkFunction } from "./walk-statements.js";

function isConstructorLike(closure: Closure, key: Key): boolean {
  return isClass(closure) || (typeof key === "string" && /^[A-Z]/.test(key));
}

function holdsOnly({ cells, prototype, unkeyed }: HeapObject, key: Key): boolean {
  return cells.size === Number(cells.has(key)) && prototype instanceof HostObject && unkeyed === MISSING;
}

/** Most objects are plain functions, with no statics and no methods. */
function leadsNowhere(closure: Closure): boolean {
  if (!holdsOnly(closure, "prototype")) return false;
  const prototype = closure.cells.get("prototype")?.value;
  return (
    prototype === undefined ||
    (prototype instanceof HeapObject &&
      holdsOnly(prototype, "constructor") &&
      prototype.cells.get("constructor")?.value === closure)
  );
}

/** What the search needs to know of the modules that have run. */
export interface LoadedModules {
  readonly size: number;
  allExports(): Iterable<HeapObject>;
  exposeToUnseenCode(): void;
}

/**
 * Computes what functions that we do not run may do to the heap: callbacks that unknown code holds, and whatever the
 * package's user may call. What they may write becomes unknown.
 */
export class EscapeAnalysis implements EscapeAnalyzer {
  readonly strayWrites = { to: new Set<string>(), inside: new Set<string>() };

  readonly #holders = new Map<HeapObject, Reference>();
  readonly #unopened = new Set<Lazy>();
  #reached = new Set<HeapObject>();
  #queue: FunctionSummary[] = [];
  /** Functions that load modules. They are analyzed once the entry point has finished loading. */
  #deferred: Set<FunctionSummary> | undefined = new Set();
  #exported: ReadonlySet<HeapObject> | undefined;
  #isSettling = false;

  constructor(
    private readonly world: World,
    private readonly spent: { steps: number },
  ) {}

  get globalObject(): HeapObject {
    return this.world.globalObject;
  }

  spend(): void {
    if (++this.spent.steps > LIMITS.escapeAnalysisSteps) throw new GaveUp("the step limit was reached");
  }

  enqueue(summary: FunctionSummary): void {
    this.#queue.push(summary);
  }

  waitFor(lazy: Lazy, reader: FunctionSummary): void {
    lazy.watch(reader);
    this.#unopened.add(lazy);
  }

  /** Whether loading is over, and left an object out of the exports. */
  isInternal(object: HeapObject): boolean {
    return this.#exported?.has(object) === false;
  }

  deferUntilLoaded(summary: FunctionSummary): boolean {
    return this.#deferred?.add(summary) !== undefined;
  }

  /** Notes `x.name = …`, or `x.name[computed] = …`, where `x` is not tracked. */
  noteStrayWrite(name: Key | undefined, isInside: boolean): void {
    // Every array is written by index, every class helper writes `constructor`, and every import helper `default`.
    if (typeof name === "string" && !/^\d|^constructor$/.test(name) && (isInside || name !== "default"))
      this.strayWrites[isInside ? "inside" : "to"].add(name);
  }

  functionSummaryOf(closure: Closure): FunctionSummary {
    if (closure.summary instanceof FunctionSummary) return closure.summary;
    return (closure.summary = new FunctionSummary(this, closure.node, closure.scope, closure));
  }

  /** An object in the role of `this`. A method of an enum does mean the enum. */
  holderOf(object: HeapObject): Reference {
    const holder = this.#holders.get(object) ?? (isEnumLike(object) ? object : new Holder(object));
    this.#holders.set(object, holder);
    return holder;
  }

  holdersOf(references: References): References {
    if (references === NONE || references === ANYTHING) return references;
    return references.map((one) => (one instanceof HeapObject ? this.holderOf(one) : one));
  }

  mayBeCalledByAnyone(closure: Closure): void {
    if (!this.world.isLazy) this.functionSummaryOf(closure).exposeResults();
  }

  reachAll(references: References): void {
    for (const reference of references) {
      if (reference instanceof HeapObject) this.reach(reference);
      else if (reference instanceof FunctionSummary) this.#publish(reference);
    }
  }

  #publish(summary: FunctionSummary): void {
    if (summary.isPublic) return;
    summary.isPublic = true;
    this.reachAll(summary.results.references);
  }

  reach(root: HeapObject): void {
    const pending: Value[] = [root];
    while (pending.length > 0) {
      const value = pending.pop();
      if (isPrimitive(value)) continue;
      if (value instanceof Accessor) pending.push(value.getter, value.setter);
      else if (!(value instanceof HeapObject)) pending.push(...optionsOf(value).filter((option) => option !== value));
      else if (!(value instanceof HostObject) && !this.#reached.has(value)) {
        this.#reached.add(value);
        if (value instanceof Closure) this.#publish(this.functionSummaryOf(value));
        if (value instanceof Closure && leadsNowhere(value)) continue;
        if (value instanceof BoundFunction) this.#offerBoundArguments(value);
        pending.push(value.prototype, value.unkeyed, ...value.hidden());
        for (const cell of value.cells.values()) pending.push(cell.value);
        this.#offerAsReceiver(value);
      }
    }
  }

  #offerBoundArguments({ captured: [callee, ...given] }: BoundFunction): void {
    const [receiver = [], ...args] = given.map((value) => optionsOf(value).filter((one) => one instanceof HeapObject));
    if (callee instanceof Closure) {
      const summary = this.functionSummaryOf(callee);
      summary.call(summary, this.holdersOf(receiver), args);
    } else [receiver, ...args].forEach(markEscaped);
  }

  #offerAsReceiver(object: HeapObject): void {
    const isPrototype = object.cells.get("constructor")?.value instanceof Closure;
    const chain = new Set<Value>([object]);
    for (const link of chain) {
      if (!(link instanceof HeapObject) || link instanceof HostObject) continue;
      if (!isPrototype) for (const parent of optionsOf(link.prototype)) chain.add(parent);
      for (const [key, cell] of link.cells) {
        this.spend();
        if (isPrimitive(cell.value)) continue;
        for (const method of optionsOf(cell.value).flatMap((one) =>
          one instanceof Accessor ? [one.getter, one.setter] : [one],
        )) {
          if (!(method instanceof Closure) || (key !== "constructor" && isConstructorLike(method, key))) continue;
          const summary = this.functionSummaryOf(method);
          summary.receiver.add([this.holderOf(object)]);
          // Instances are not tracked, so neither is what their methods return.
          if (isPrototype && key !== "constructor") summary.exposeResults();
        }
      }
    }
  }

  settle(): void {
    if (this.#isSettling) return;
    this.#isSettling = true;
    while (this.#queue.length > 0) {
      const batch = this.#queue;
      this.#queue = [];
      for (const summary of batch) {
        summary.isQueued = false;
        walkFunction(summary);
      }
    }
    this.#isSettling = false;
  }

  /** Applies the effects of all that can be called once loading is over. */
  finish(exported: Iterable<HeapObject>, modules: LoadedModules): void {
    this.#exported = new Set(exported);
    for (const summary of this.#deferred ?? []) summary.wake();
    this.#deferred = undefined;
    // A function may load a module, which may in turn add functions.
    for (let loaded = 0; loaded !== modules.size;) {
      loaded = modules.size;
      this.#reached = new Set();
      for (const object of [this.globalObject, ...this.#exported, ...modules.allExports()]) this.reach(object);
      this.settle();
      for (const lazy of this.#unopened) if (lazy.isAtHand()) lazy.wakeReaders();
      modules.exposeToUnseenCode();
      this.settle();
    }
  }
}
