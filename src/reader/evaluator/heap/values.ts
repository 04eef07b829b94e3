export type Primitive = string | number | boolean | bigint | symbol | null | undefined;
export type Key = string | symbol;

/** Any value at all, except an object of ours that has not escaped. */
export class UnknownValue {
  constructor(readonly reason: string) {}
}

/** One of several values, depending on a branch. */
export class Either {
  constructor(readonly options: readonly Single[]) {}
}

/** What a property's cell holds when the property has a getter or a setter. */
export class Accessor {
  constructor(
    readonly getter: Value,
    readonly setter: Value,
  ) {}
}

/** What a cell holds where the property does not exist. */
export const MISSING: unique symbol = Symbol("missing");

export type Single = Primitive | UnknownValue | HeapObject | Accessor | Lazy;
export type Value = Single | Either;

export const COMPUTED = new UnknownValue("it is computed from a value that is known only at runtime");

/** Is told when something that it has read changes. */
export interface Reader {
  wake(): void;
}

export class Watched {
  /** Apart from the others, because most things have just one reader and need no list. */
  private lastReader: Reader | undefined = undefined;
  private earlierReaders: Reader[] | undefined = undefined;

  watch(reader: Reader): void {
    // A reader's reads come in a row, so this keeps out most repeats, far more cheaply than a set.
    if (this.lastReader === reader) return;
    if (this.lastReader) (this.earlierReaders ??= []).push(this.lastReader);
    this.lastReader = reader;
  }

  wakeReaders(): void {
    if (this.earlierReaders) for (const reader of this.earlierReaders) reader.wake();
    this.lastReader?.wake();
    this.lastReader = this.earlierReaders = undefined;
  }
}

/** What a cell holds in place of an import: a module that is loaded when needed, or one of its names. */
export class Lazy extends Watched {
  constructor(
    readonly load: () => Value,
    /** Whether loading it would open no further package. */
    readonly isAtHand: () => boolean,
    readonly key?: string,
  ) {
    super();
  }
}

let clock = 0;

/** Starts a new moment, so that what is made from now on can be told from what was there. */
export function tick(): number {
  return ++clock;
}

/** A variable or a property. */
export class Cell extends Watched {
  enumerable = true;
  writable = true;
  /** Set when code that we do not follow may assign to it at any time. */
  volatile: UnknownValue | undefined = undefined;
  /** Set when code that we do not follow may read it at any time. */
  exposed: UnknownValue | undefined = undefined;

  constructor(
    public value: Value,
    readonly born: number = clock,
  ) {
    super();
  }
}

export class HeapObject extends Watched {
  readonly born = clock;
  readonly cells = new Map<Key, Cell>();
  /** What was stored under keys that we could not work out. */
  unkeyed: Value = MISSING;
  /** Set when any key may have been added or overwritten with anything. */
  open: UnknownValue | undefined = undefined;
  /** Set when code that we do not follow holds it. */
  escaped: UnknownValue | undefined = undefined;
  /** Set when code that may run later may add keys to it. */
  escapedShallowly: UnknownValue | undefined = undefined;
  /** Set where being open cannot change the keys that it has. */
  onlyGrows = false;
  /** Set if it was written as `{}`. */
  wasEmptyLiteral = false;
  extensible = true;
  frozen = false;
  /** Set when it may or may not have been frozen or sealed, so that a change may not take hold. */
  mayBeLocked = false;

  constructor(public prototype: Value) {
    super();
  }

  /** The cell of an own property, if there ever was one. */
  cell(key: Key): Cell | undefined {
    return this.cells.get(key);
  }

  /** Sets a property of an object that nothing else has seen yet. */
  init(key: Key, value: Value, enumerable = true): this {
    const cell = new Cell(value, this.born);
    cell.enumerable = enumerable;
    this.cells.set(key, cell);
    return this;
  }

  /** An instance gives its class away only to code that asks for `constructor` by name. */
  isLinkToClass(cell: Cell): boolean {
    return cell === this.cells.get("constructor");
  }

  /** What it refers to other than through properties. */
  hidden(): readonly Value[] {
    return [];
  }

  onEscape(): void {
    // Only functions have anything to do.
  }
}

export class ArrayObject extends HeapObject {
  /** Set on a list of keys of which some may not exist. */
  doubtful = false;
}

/** Values in order, and what any further ones may be if their number is unknown. */
export interface Sequence {
  readonly items: readonly Value[];
  readonly rest?: { readonly value: Value };
  readonly doubtful?: boolean;
}

export function optionsOf(value: Value): readonly Single[] {
  return value instanceof Either ? value.options : [value];
}

export function isPrimitive(value: Value): value is Primitive {
  return value === null || typeof value !== "object";
}

export function isNullishValue(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

export function unknownIn(value: Value): UnknownValue | undefined {
  if (value instanceof Either) return value.options.find((option) => option instanceof UnknownValue);
  return value instanceof UnknownValue ? value : undefined;
}
