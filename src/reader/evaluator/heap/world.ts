import type { Format } from "../../../resolve/loader.js";
import type { Branches } from "./branches.js";
import type { Closure, Invocation } from "./functions.js";
import type { HostObject } from "./host.js";
import type { StepBudget } from "./step-budget.js";
import type { HeapObject, Key, UnknownValue, Value } from "./values.js";

// The heap is the lowest layer, yet a getter runs code and an escaped function may run later.
// These interfaces are all that the lower layers know of the higher ones.

/** Runs code that an operation comes upon. */
export interface Runner {
  runClosure(callee: Closure, invocation: Invocation): Value;
  callHost(callee: HostObject, invocation: Invocation): Value;
}

/** Allows for functions that have not run. */
export interface EscapeAnalyzer {
  mayBeCalledByAnyone(closure: Closure): void;
  /** Notes that every function that an object leads to may be called. */
  reach(root: HeapObject): void;
  noteStrayWrite(name: Key | undefined, isInside: boolean): void;
  /** Applies the effects of every function that may have been called so far. */
  settle(): void;
}

/** The module that some code belongs to, as that code sees it. */
export interface Unit {
  readonly world: World;
  readonly url: string;
  /** What `require` or `import` of a specifier gives. */
  request(specifiers: Value, format: Format): Value;
  /** Whether an import stays within the packages that are open already. */
  isAtHand(specifier: string): boolean;
  /** Whether an import need not be loaded until something reads it. */
  canWait(specifier: string): boolean;
  mayRunUnseenCode(why: UnknownValue): void;
}

/** One imagined process: the heap that loading an entry point builds, and what that may cost. */
export interface World {
  readonly branches: Branches;
  readonly budget: StepBudget;
  readonly globalObject: HeapObject;
  /** A lazy evaluation skips imports until they are read, and ignores functions that it does not run. */
  readonly isLazy: boolean;
  readonly runner: Runner;
  readonly escapeAnalysis: EscapeAnalyzer;
  callDepth: number;
  spend(steps?: number): void;
  /** The module that has a path or a URL, if it is loaded. */
  unitAt(location: string): Unit | undefined;
}
