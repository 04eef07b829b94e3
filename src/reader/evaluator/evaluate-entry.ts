import { LIMITS } from "../../limits.js";
import type { Loader } from "../../resolve/loader.js";
import { type ModuleShape, type ObjectShape, type Shape, unknownShape } from "../shape.js";
import type { HeapObject } from "./heap/values.js";
import { type Discoveries, Process } from "./modules/process.js";
import { snapshot } from "./modules/snapshot.js";
import { Sources } from "./modules/sources.js";

export interface Evaluation extends ModuleShape {
  /** Whether it allows for what may run later. If not, it can show that something exists, and no more. */
  readonly isFull: boolean;
}

export interface ExportQuestion {
  readonly path: readonly string[];
  /** Says whether what a lazy evaluation shows is answer enough, as it nearly always is. */
  suffices(module: ModuleShape): boolean;
}

export interface Task {
  readonly file: string;
  readonly loader: Loader;
  /** Other files that the program loads, which may add to this one. */
  readonly companions: readonly string[];
  /** What is asked about the exports. Without it, lazy evaluation is skipped. */
  readonly question?: ExportQuestion;
}

/** What an attempt found. `objects` are those that the exports lead to. */
interface Attempt {
  readonly evaluation: Evaluation;
  readonly world: Process;
  readonly objects: ReadonlySet<HeapObject>;
}

function evaluateIn(world: Process, { file, companions, question }: Task, { ownGlobals }: Discoveries): Attempt {
  const { modules, branches, escapeAnalysis, isLazy } = world;
  const entry = modules.load(file);
  for (const companion of companions) {
    const { failure } = branches.maybe(() => modules.load(companion));
    if (failure) modules.mayRunUnseenCode(entry, failure);
  }
  const describe = (path?: readonly string[]): Attempt => {
    const { shape, objects } = branches.maybe(() => snapshot(world, modules.exportsOf(entry, "require"), path));
    const isEsModule = entry.namespace !== undefined;
    return {
      evaluation: { exports: shape, isEsModule, strayWrites: escapeAnalysis.strayWrites, isFull: !isLazy },
      world,
      objects: new Set(objects),
    };
  };
  if (isLazy && question) {
    // A lazy evaluation that does not suffice is thrown away, so the rest is not worth copying.
    const answer = describe(question.path);
    return question.suffices(answer.evaluation) ? describe() : answer;
  }
  // A registry of lazy modules runs each once, when a getter first asks. What was there before stays in `withoutOwnGlobals`.
  if (ownGlobals.size > 0) snapshot(world, modules.exportsOf(entry, "require"));
  // Getters give objects that no property holds, so the search starts from a first copy.
  escapeAnalysis.finish(describe().objects, modules);
  return describe();
}

function attempt(task: Task, sources: Sources, discoveries: Discoveries, isLazy: boolean): Attempt {
  const world = new Process(task.loader, sources, isLazy, discoveries);
  try {
    return evaluateIn(world, task, discoveries);
  } catch (error) {
    // Besides our own limits this is a stack that ran out; no input may crash a lint.
    return {
      evaluation: givenUp(error instanceof Error ? error.message : "it could not be evaluated", !isLazy),
      world,
      objects: new Set(),
    };
  }
}

function givenUp(reason: string, isFull: boolean): Evaluation {
  return {
    exports: unknownShape(reason),
    isEsModule: false,
    strayWrites: { to: new Set(), inside: new Set() },
    isFull,
  };
}

function isInDoubt({ doubt, objects }: Shape): boolean {
  const hasDoubt = ({ open, members }: ObjectShape): boolean =>
    open !== undefined || [...members.values()].some((member) => member.doubt !== undefined);
  return doubt !== undefined || objects.some(hasDoubt);
}

/** Notes what an attempt shows, and says whether any of it is new. */
function learnFrom({ evaluation, world, objects }: Attempt, discoveries: Discoveries): boolean {
  const { neededPackages, ownGlobals } = discoveries;
  const known = neededPackages.size + ownGlobals.size;
  for (const name of world.modules.packagesThatMayChange(objects)) neededPackages.add(name);
  // Retry with more assumptions only if the exports are still not understood.
  if (isInDoubt(evaluation.exports)) for (const name of world.globalObject.namesDefined()) ownGlobals.add(name);
  return neededPackages.size + ownGlobals.size > known;
}

function evaluate(task: Task): Evaluation {
  const sources = new Sources();
  const discoveries: Discoveries = { neededPackages: new Set(), ownGlobals: new Set(), spent: { steps: 0 } };
  const lazyEvaluation = task.question && attempt(task, sources, discoveries, true).evaluation;
  if (lazyEvaluation && task.question.suffices(lazyEvaluation)) return lazyEvaluation;
  let withoutOwnGlobals: Shape | undefined;
  for (let attempts = 0; attempts < LIMITS.attempts; attempts++) {
    const fullEvaluation = attempt(task, sources, discoveries, false);
    if (discoveries.spent.steps > LIMITS.escapeAnalysisSteps) return fullEvaluation.evaluation;
    if (discoveries.ownGlobals.size === 0) withoutOwnGlobals = fullEvaluation.evaluation.exports;
    if (!learnFrom(fullEvaluation, discoveries))
      return {
        ...fullEvaluation.evaluation,
        withoutOwnGlobals: discoveries.ownGlobals.size > 0 ? withoutOwnGlobals : undefined,
      };
  }
  return givenUp("too many other packages may change it", true);
}

/** What a file exports. Never throws: what cannot be computed is unknown. */
export function evaluateEntry(task: Task): Evaluation {
  // A string that is cut from the source keeps all of it alive, and a copy does not.
  return structuredClone(evaluate(task));
}
