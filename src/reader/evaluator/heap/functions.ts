import type { Function as FunctionNode, PropertyDefinition } from "estree";
import type { Scope } from "./scope.js";
import { HeapObject, type Reader, type Sequence, type Value } from "./values.js";
import type { World } from "./world.js";

export interface Invocation {
  readonly world: World;
  readonly receiver: Value;
  readonly args: Sequence;
  /** The constructor after `new`, if there is one. */
  readonly newTarget?: HeapObject;
}

export interface ClassParts {
  readonly isDerived: boolean;
  readonly fields: { readonly key: Value; readonly node: PropertyDefinition }[];
}

/** A function or a class of the code that is being read. */
export class Closure extends HeapObject {
  /** The object that `super.x` starts above. */
  home: HeapObject | undefined = undefined;
  classParts: ClassParts | undefined = undefined;
  /** Kept for the layer that computes what it may do if it runs later. */
  summary: Reader | undefined = undefined;

  constructor(
    prototype: Value,
    readonly node: FunctionNode,
    readonly scope: Scope,
  ) {
    super(prototype);
  }

  override onEscape(): void {
    this.scope.frame.module.world.escapeAnalysis.mayBeCalledByAnyone(this);
  }
}

/** A function that the evaluator provides, such as `require`. */
export class Native extends HeapObject {
  constructor(
    prototype: Value,
    readonly run: (invocation: Invocation) => Value,
    readonly captured: readonly Value[] = [],
  ) {
    super(prototype);
  }

  override hidden(): readonly Value[] {
    return this.captured;
  }
}

/** The result of `bind`. It captures the function, its `this` and its first arguments. */
export class BoundFunction extends Native {}
