// The order in which modules run from one entry point: depth first, each once, passing over those in progress.
import type { Link } from "../../graph/bindings.js";
import { type Cycle, cycleOf } from "../../graph/cycles.js";
import { hasTopLevelAwait } from "../../graph/load-time-code.js";
import type { Import, Module } from "../../graph/module-graph.js";
import { hoistsImports, type Step, stepsOf } from "../../graph/steps.js";
import { oncePer } from "../../memo.js";
import type { Variant } from "../../toolchains/traits/variants.js";

/** A point in a module's evaluation. It is counted in imports, so that most edits do not move it. */
export interface Point {
  readonly module: Module;
  readonly importsDone: number;
}

/** The point at which a module's top-level code at a position runs. */
export function pointOfCode(variant: Variant, module: Module, position: number): Point {
  const hoists = hoistsImports(variant, module);
  const isDone = ({ index = -1 }: Step): boolean => {
    const one = module.imports[index];
    return one !== undefined && (one.position <= position || (hoists && one.kind === "static"));
  };
  return { module, importsDone: stepsOf(variant, module).filter(isDone).length };
}

const importsDoneAfter = oncePer((steps: readonly Step[]): ReadonlyMap<number | undefined, number> => {
  const written = steps.filter(({ index }) => index !== undefined);
  return new Map(written.map(({ index }, before) => [index, before + 1]));
});

/** The point at which an import has come back. */
export function pointAfter(variant: Variant, { module, index }: Link): Point {
  return { module, importsDone: importsDoneAfter(stepsOf(variant, module)).get(index) ?? 0 };
}

/** The point at which all of a module's imports have come back. */
export function pointAtEnd(variant: Variant, module: Module): Point {
  return { module, importsDone: importsDoneAfter(stepsOf(variant, module)).size };
}

/** The time of an event that is never seen. Unlike `Infinity`, it lets V8 keep an array as small integers. */
export const NEVER = 2 ** 30 - 1;

interface LoadingModule {
  readonly module: Module;
  readonly steps: readonly Step[];
  /** Where the time of its next point goes. */
  slot: number;
  stepsBegun: number;
}

export class EvaluationOrder {
  /** The first import that could not be followed. The order goes on as if it had loaded nothing. */
  unknownImport: { readonly time: number; readonly source: Import | undefined } | undefined;

  /** For each module that has started, where the times of its points start. */
  readonly #slots = new Map<Module, number>();
  readonly #times: number[] = [];
  #clock = 0;
  /** The modules that may have run, each with the time from which that is so. */
  readonly #uncertain = new Map<Module, number>();
  /** The modules that may wait for a top-level `await`, and the cycles whose importers have to. */
  readonly #waiting = new Set<Module>();
  readonly #asynchronous = new Set<Cycle>();

  /** `earlier` has run to its end before this starts, as before an `import()`. */
  constructor(
    private readonly stepsOf: (module: Module) => readonly Step[],
    private readonly mocked: ReadonlySet<Module>,
    private readonly earlier?: EvaluationOrder,
  ) {
    this.unknownImport = earlier?.unknownImport && { ...earlier.unknownImport, time: 0 };
  }

  /** The modules that are sure to start, in that order. */
  get modules(): Module[] {
    return [...this.#slots.keys()];
  }

  /** The modules that start while another is loading. */
  loadedBy(importer: Module, end: number): Module[] {
    const first = this.#slots.get(importer) ?? Infinity;
    const loaded: Module[] = [];
    for (const [module, slot] of this.#slots) {
      if ((this.#times[slot] ?? NEVER) > end) break;
      if (slot > first) loaded.push(module);
    }
    return loaded;
  }

  /** Whether a module starts here, or may. */
  mayStart(module: Module): boolean {
    return this.#slots.has(module) || this.#uncertain.has(module);
  }

  /** Whether a module may have run, in this evaluation or an earlier one. */
  mayHaveRun(module: Module): boolean {
    return this.mayStart(module) || (this.earlier?.mayHaveRun(module) ?? false);
  }

  timeOf({ module, importsDone }: Point): number {
    const slot = this.#slots.get(module);
    if (slot !== undefined) return this.#times[slot + importsDone] ?? NEVER;
    return this.earlier && this.earlier.timeOf({ module, importsDone }) !== NEVER ? 0 : NEVER;
  }

  /** Whether it is unknown, at some time, how far a module has got. */
  isUncertain(module: Module, time: number): boolean {
    return (this.#uncertain.get(module) ?? NEVER) < time || (this.earlier?.isUncertain(module, NEVER) ?? false);
  }

  /** Whether a module's code may be deferred. It then still runs before the modules that are loading it, but no others. */
  mayWait(module: Module): boolean {
    return this.#waiting.has(module);
  }

  /** Loads a module, and all that it imports. It stops early once `last` has run to its end. */
  load(root: Module, last?: Module): void {
    // A list in place of the call stack, which a long chain of imports would overflow.
    const frames: LoadingModule[] = [];
    const start = (module: Module): void => {
      const steps = this.stepsOf(module);
      const slot = this.#times.length;
      this.#slots.set(module, slot);
      this.#times.push(++this.#clock);
      for (let count = steps.length; count > 0; count--) this.#times.push(NEVER);
      if (!module.isComponent && hasTopLevelAwait(module.tree)) this.#asynchronous.add(cycleOf(module));
      frames.push({ module, steps, slot: slot + 1, stepsBegun: 0 });
    };
    if (!this.mayHaveRun(root)) start(root);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const returned = frame.stepsBegun > 0 ? frame.steps[frame.stepsBegun - 1] : undefined;
      if (returned?.index !== undefined) this.#times[frame.slot++] = ++this.#clock;
      if (returned && this.#asynchronous.size > 0) this.#waitFor(returned, frames);
      const step = frame.steps[frame.stepsBegun++];
      if (!step && frame.module === last) return;
      if (!step) frames.pop();
      else if (step.survivesElision === "never") continue;
      else if (!step.target) this.passOver(frame.module.imports[step.index ?? -1]);
      else if (step.survivesElision === "maybe" || this.mocked.has(step.target)) this.mayLoad(step.target);
      else if (!this.mayHaveRun(step.target)) start(step.target);
    }
  }

  #waitFor({ target, survivesElision }: Step, frames: readonly LoadingModule[]): void {
    const importer = frames.at(-1)?.module;
    if (!importer || !target || survivesElision === "never" || !this.#asynchronous.has(cycleOf(target))) return;
    if (frames.some(({ module }) => module === target)) return;
    this.#waiting.add(importer);
    this.#asynchronous.add(cycleOf(importer));
  }

  /** Notes an import that cannot be followed. */
  passOver(source: Import | undefined): void {
    this.unknownImport ??= { time: this.#clock, source };
  }

  /** Allows for a module that may load now. The order of what it cannot reach stays known. */
  mayLoad(root: Module): void {
    const reached: Module[] = [];
    const reach = (module: Module): void => {
      if (this.mayHaveRun(module)) return;
      this.#uncertain.set(module, this.#clock);
      reached.push(module);
    };
    reach(root);
    for (const module of reached) {
      for (const { survivesElision, target, index = -1 } of this.stepsOf(module)) {
        if (survivesElision === "never") continue;
        if (target) reach(target);
        else this.passOver(module.imports[index]);
      }
    }
    if (this.#asynchronous.size > 0 || reached.some(({ tree, isComponent }) => !isComponent && hasTopLevelAwait(tree)))
      for (const module of reached) this.#asynchronous.add(cycleOf(module));
  }
}
