import { LIMITS } from "../../limits.js";
import type { Loader } from "../../resolve/loader.js";
import { type ModuleShape, type ObjectShape, type Shape, unknownShape } from "../shape.js";
import type { HeapObject } from "./heap/values.js";
import { type Lessons, Process } from "./modules/process.js";
import { snapshot } from "./modules/snapshot.js";
import { Sources } from "./modules/sources.js";

export interface Evaluation extends ModuleShape {
  /** Whether it allows for what may run later. If not, it can show that something exists, and no more. */
  readonly isThorough: boolean;
}

export interface Question {
  readonly path: readonly string[];
  /** Says whether what a glance shows is answer enough, as it nearly always is. */
  suffices(module: ModuleShape): boolean;
}

export interface Task {
  readonly file: string;
  readonly loader: Loader;
  /** Other files that the program loads, which may add to this one. */
  readonly companions: readonly string[];
  /** Without it, no glance is taken. */
  readonly question?: Question;
}

/** What an attempt found. `objects` are those that the exports lead to. */
interface Attempt {
  readonly evaluation: Evaluation;
  readonly world: Process;
  readonly objects: ReadonlySet<HeapObject>;
}

function evaluateIn(world: Process, { file, companions, question }: Task, { ownGlobals }: Lessons): Attempt {
  const { modules, branches, later, isGlance } = world;
  const entry = modules.load(file);
  for (const companion of companions) {
    const { failure } = branches.maybe(() => modules.load(companion));
    if (failure) modules.mayRunUnseenCode(entry, failure);
  }
  const describe = (path?: readonly string[]): Attempt => {
    const { shape, objects } = branches.maybe(() => snapshot(world, modules.exportsOf(entry, "require"), path));
    const isEsModule = entry.namespace !== undefined;
    return {
      evaluation: { exports: shape, isEsModule, strayWrites: later.strayWrites, isThorough: !isGlance },
      world,
      objects: new Set(objects),
    };
  };
  if (isGlance && question) {
    // A glance that does not suffice is thrown away, so the rest is not worth copying.
    const answer = describe(question.path);
    return question.suffices(answer.evaluation) ? describe() : answer;
  }
  // A registry of lazy modules runs each once, when a getter first asks. What was there before stays in `unassuming`.
  if (ownGlobals.size > 0) snapshot(world, modules.exportsOf(entry, "require"));
  // Getters give objects that no property holds, so the search starts from a first copy.
  later.finish(describe().objects, modules);
  return describe();
}

function attempt(task: Task, sources: Sources, lessons: Lessons, isGlance: boolean): Attempt {
  const world = new Process(task.loader, sources, isGlance, lessons);
  try {
    return evaluateIn(world, task, lessons);
  } catch (error) {
    // Besides our own limits this is a stack that ran out; no input may crash a lint.
    return {
      evaluation: givenUp(error instanceof Error ? error.message : "it could not be evaluated", !isGlance),
      world,
      objects: new Set(),
    };
  }
}

function givenUp(reason: string, isThorough: boolean): Evaluation {
  return {
    exports: unknownShape(reason),
    isEsModule: false,
    strayWrites: { to: new Set(), inside: new Set() },
    isThorough,
  };
}

function isInDoubt({ doubt, objects }: Shape): boolean {
  const hasDoubt = ({ open, members }: ObjectShape): boolean =>
    open !== undefined || [...members.values()].some((member) => member.doubt !== undefined);
  return doubt !== undefined || objects.some(hasDoubt);
}

/** Notes what an attempt shows, and says whether any of it is new. */
function learnFrom({ evaluation, world, objects }: Attempt, lessons: Lessons): boolean {
  const { neededPackages, ownGlobals } = lessons;
  const known = neededPackages.size + ownGlobals.size;
  for (const name of world.modules.packagesThatMayChange(objects)) neededPackages.add(name);
  // Only where the exports are not understood as it is, for the less is assumed the better.
  if (isInDoubt(evaluation.exports)) for (const name of world.globalObject.namesMade()) ownGlobals.add(name);
  return neededPackages.size + ownGlobals.size > known;
}

function evaluate(task: Task): Evaluation {
  const sources = new Sources();
  const lessons: Lessons = { neededPackages: new Set(), ownGlobals: new Set(), spent: { steps: 0 } };
  const glance = task.question && attempt(task, sources, lessons, true).evaluation;
  if (glance && task.question.suffices(glance)) return glance;
  let unassuming: Shape | undefined;
  for (let attempts = 0; attempts < LIMITS.attempts; attempts++) {
    const thorough = attempt(task, sources, lessons, false);
    if (lessons.spent.steps > LIMITS.laterSteps) return thorough.evaluation;
    if (lessons.ownGlobals.size === 0) unassuming = thorough.evaluation.exports;
    if (!learnFrom(thorough, lessons))
      return { ...thorough.evaluation, unassuming: lessons.ownGlobals.size > 0 ? unassuming : undefined };
  }
  return givenUp("too many other packages may change it", true);
}

/** What a file exports. Never throws: what cannot be worked out is unknown. */
export function evaluateEntry(task: Task): Evaluation {
  // A string that is cut from the source keeps all of it alive, and a copy does not.
  return structuredClone(evaluate(task));
}
