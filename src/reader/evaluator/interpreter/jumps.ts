import { NOTHING, join } from "../heap/join.js";
import type { Value } from "../heap/values.js";

/** A statement that `break` or `continue` can name. */
export interface JumpTarget {
  readonly labels: readonly string[];
  readonly kind: "loop" | "switch" | "block";
  breaks: number;
  continues: number;
}

/** The jumps taken so far in one function call, on any of the paths through it. */
export class Jumps {
  returned: Value = NOTHING;
  #returns = 0;
  readonly #targets: JumpTarget[] = [];

  /** Jumps that have not yet landed. Code after a new one may be skipped. */
  get pending(): number {
    return this.#targets.reduce((sum, { breaks, continues }) => sum + breaks + continues, this.#returns);
  }

  return(value: Value): void {
    this.returned = join(this.returned, value);
    this.#returns++;
  }

  jump(kind: "breaks" | "continues", label: string | undefined): void {
    const target = this.#targets.findLast((candidate) => {
      if (label !== undefined)
        return candidate.labels.includes(label) && (kind === "breaks" || candidate.kind === "loop");
      return candidate.kind === "loop" || (candidate.kind === "switch" && kind === "breaks");
    });
    if (target) target[kind]++;
  }

  /** Runs a statement that can be left by `break`, and says whether what follows it may run. */
  within(kind: JumpTarget["kind"], labels: readonly string[], run: (target: JumpTarget) => boolean): boolean {
    const target = { kind, labels, breaks: 0, continues: 0 };
    this.#targets.push(target);
    const completes = run(target);
    this.#targets.pop();
    return completes || target.breaks > 0;
  }
}
