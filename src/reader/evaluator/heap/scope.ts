import type { Closure } from "./functions.js";
import { Cell, type HeapObject, type Sequence, type Value } from "./values.js";
import type { Unit } from "./world.js";

/** What `this`, `arguments` and `super` mean. An arrow function shares the frame around it. */
export interface Frame {
  readonly module: Unit;
  readonly strict: boolean;
  readonly receiver: Cell;
  readonly args?: Sequence;
  readonly callee?: Closure;
  readonly home?: HeapObject;
  readonly newTarget?: HeapObject;
  argumentsObject?: Value;
}

export class Scope {
  readonly variables = new Map<string, Cell>();

  constructor(
    readonly parent: Scope | undefined,
    readonly frame: Frame,
    /** Whether `var` declarations land here. */
    readonly isFunctionBody = false,
  ) {}

  child(): Scope {
    return new Scope(this, this.frame);
  }

  declare(name: string, value: Value): void {
    this.variables.set(name, new Cell(value));
  }

  find(name: string): Cell | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  functionBody(): Scope {
    return this.isFunctionBody || !this.parent ? this : this.parent.functionBody();
  }
}
