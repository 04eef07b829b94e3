import { GaveUp, LIMITS } from "../../../limits.js";
import { escape, lossCount } from "./escape.js";
import { join } from "./join.js";
import { type Cell, MISSING, optionsOf, tick, UnknownValue, type Value } from "./values.js";

const CHANGED_IN_LOOP = new UnknownValue("it changes in a loop of unknown length");

/** A stretch of code that may or may not run. */
interface Region {
  readonly start: number;
  /** What older cells held before the region wrote them. */
  readonly before: Map<Cell, Value>;
  /** Whether it may stop at any point, so that every value on the way counts. */
  readonly interruptible: boolean;
}

/**
 * Runs both sides of a branch on one heap. Writes take effect at once;
 * when a region ends, each cell that it wrote holds the old value or the new.
 */
export class Branches {
  readonly #regions: Region[] = [];

  get depth(): number {
    return this.#regions.length;
  }

  /** Whether the running code is sure to run, given that something born at this moment exists. */
  isCertainSince(born: number): boolean {
    return born >= (this.#regions.at(-1)?.start ?? 0);
  }

  write(cell: Cell, value: Value): void {
    this.#remember(cell, cell.value);
    cell.value = value;
    if (cell.exposed) escape(value, cell.exposed);
    cell.wakeReaders();
  }

  #remember(cell: Cell, old: Value): void {
    const region = this.#regions.at(-1);
    if (!region || cell.born >= region.start) return;
    if (!region.before.has(cell)) region.before.set(cell, old);
    else if (region.interruptible) region.before.set(cell, join(region.before.get(cell), old));
  }

  open(interruptible = false): void {
    interruptible ||= this.#regions.at(-1)?.interruptible ?? false;
    this.#regions.push({ start: tick(), before: new Map(), interruptible });
  }

  #close(settle: (cell: Cell, old: Value) => Value): void {
    for (const [cell, old] of this.#regions.pop()?.before ?? []) {
      cell.value = settle(cell, old);
      cell.wakeReaders();
      this.#remember(cell, old);
    }
  }

  closeTo(depth: number): void {
    while (this.depth > depth) this.#close((cell, old) => join(old, cell.value));
  }

  maybe<T>(run: () => T, interruptible = false): T {
    const { depth } = this;
    this.open(interruptible);
    const result = run();
    this.closeTo(depth);
    return result;
  }

  /** Runs two pieces of code of which exactly one would run. */
  either<T>(first: () => T, second: () => T): [T, T] {
    const afterFirst = new Map<Cell, Value>();
    this.open();
    const firstResult = first();
    this.#close((cell, old) => {
      afterFirst.set(cell, cell.value);
      return join(old, cell.value);
    });
    this.open();
    const secondResult = second();
    this.#close((cell, old) => join(afterFirst.has(cell) ? afterFirst.get(cell) : old, cell.value));
    return [firstResult, secondResult];
  }

  /** Runs code that may run any number of times, until another pass would change nothing. */
  repeatedly(run: () => void): void {
    let laterPasses = Infinity;
    for (let pass = 0; pass < LIMITS.loopPasses; pass++) {
      const losses = lossCount();
      const changed: Cell[] = [];
      // What later passes make is either dropped or escapes, so changes to it do not count.
      if (pass === 1) laterPasses = tick();
      this.open();
      run();
      this.#close((cell, old) => {
        const value = pass === 0 ? join(old, cell.value) : widen(old, cell.value);
        if (!Object.is(value, old) && cell.born < laterPasses) changed.push(cell);
        return value;
      });
      // Objects that each pass makes afresh may escape for ever, so losses earn only two more passes.
      if (changed.length === 0 && (pass >= 2 || losses === lossCount())) return;
    }
    throw new GaveUp("a loop is too complex to analyze");
  }
}

function widen(old: Value, next: Value): Value {
  const known = optionsOf(old);
  let widened = old;
  for (const option of optionsOf(next)) {
    if (known.includes(option)) continue;
    escape(option, CHANGED_IN_LOOP);
    widened = join(widened, option === MISSING ? MISSING : CHANGED_IN_LOOP);
  }
  return widened;
}
