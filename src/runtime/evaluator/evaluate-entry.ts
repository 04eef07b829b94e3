import type { Loader } from "../resolve/loader.js";
import { type ModuleShape, unknownShape } from "../shape.js";
import { Process } from "./modules/process.js";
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

function evaluateIn(world: Process, { file, companions, question }: Task): ModuleShape {
  const { modules, branches, later } = world;
  const entry = modules.load(file);
  for (const companion of companions) {
    const { failure } = branches.maybe(() => modules.load(companion));
    if (failure) modules.mayRunUnseenCode(entry, failure);
  }
  const copy = (path?: readonly string[]): ReturnType<typeof snapshot> =>
    branches.maybe(() => snapshot(world, modules.exportsOf(entry, "require"), path));
  const describe = (path?: readonly string[]): ModuleShape => ({
    exports: copy(path).shape,
    isEsModule: entry.namespace !== undefined,
    strayWrites: later.strayWrites,
  });
  if (world.isGlance && question) {
    // A glance that does not suffice is thrown away, so the rest is not worth copying.
    const answer = describe(question.path);
    return question.suffices(answer) ? describe() : answer;
  }
  // Getters give objects that no property holds, so the search starts from a first copy.
  later.finish(copy().objects, modules);
  return describe();
}

function attempt(task: Task, sources: Sources, isThorough: boolean): Evaluation {
  const world = new Process(task.loader, sources, !isThorough);
  let shape: ModuleShape;
  try {
    shape = evaluateIn(world, task);
  } catch (error) {
    // Besides our own limits this is a stack that ran out; no input may crash a lint.
    const reason = error instanceof Error ? error.message : "it could not be evaluated";
    shape = { exports: unknownShape(reason), isEsModule: false, strayWrites: world.later.strayWrites };
  }
  return { ...shape, isThorough };
}

/** What a file exports. Never throws: what cannot be worked out is unknown. */
export function evaluateEntry(task: Task): Evaluation {
  const sources = new Sources();
  const glance = task.question && attempt(task, sources, false);
  // A string that is cut from the source keeps all of it alive, and a copy does not.
  return structuredClone(glance && task.question.suffices(glance) ? glance : attempt(task, sources, true));
}
