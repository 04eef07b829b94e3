import { COSTS, GaveUp, LIMITS } from "../../../limits.js";

/**
 * Decides what is worth running. Code that runs once costs no more than parsing it did. Code that runs
 * again, in a loop or a second call, gets an allowance; past it, its effects are summarized instead.
 */
export class StepBudget {
  #steps = 0;
  /** What the repeated code that is running may still spend. */
  #allowance: number | undefined;
  #credit = 0;
  readonly #hasRun = new Set<object>();
  readonly #tooCostly = new Set<object>();

  get isNearLimit(): boolean {
    return this.#steps > LIMITS.stepsNearLimit;
  }

  get isSpent(): boolean {
    return this.#allowance !== undefined && (this.#allowance + this.#credit < 0 || this.isNearLimit);
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#allowance !== undefined) this.#allowance -= steps;
    if (this.#steps > LIMITS.steps) throw new GaveUp("the step limit was reached");
  }

  earnFor(keys: number): void {
    this.#credit = Math.max(this.#credit, keys * COSTS.creditPerKey);
  }

  isWorthRunning(code: object): boolean {
    return !this.#hasRun.has(code) || !(this.isSpent || this.#tooCostly.has(code));
  }

  /** Runs a function or a module. */
  run<T>(code: object, run: () => T): T {
    if (this.#hasRun.has(code)) return this.repeat(code, run);
    this.#hasRun.add(code);
    const [allowance, credit] = [this.#allowance, this.#credit];
    this.#allowance = undefined;
    this.#credit = 0;
    const result = run();
    this.#allowance = allowance;
    this.#credit = Math.max(credit, this.#credit);
    return result;
  }

  /** Runs a loop, or a function that has run before. */
  repeat<T>(code: object, run: () => T): T {
    if (this.#allowance !== undefined) return run();
    this.#allowance = LIMITS.repeatedSteps;
    const result = run();
    if (this.isSpent) this.#tooCostly.add(code);
    this.#credit = 0;
    this.#allowance = undefined;
    return result;
  }
}
