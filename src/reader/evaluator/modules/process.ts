import type { Loader } from "../../../resolve/loader.js";
import { callHost } from "../builtins/call-host.js";
import { GlobalObject } from "../builtins/globals.js";
import { Branches } from "../heap/branches.js";
import { Effort } from "../heap/effort.js";
import type { Runner, Unit, World } from "../heap/world.js";
import { runClosure } from "../interpreter/functions.js";
import { LaterEffects } from "../later/later-effects.js";
import { ModuleTable } from "./module-table.js";
import type { Sources } from "./sources.js";

/** What one thorough reading shows that the next must do differently. */
export interface Lessons {
  /** Packages that may change the exports, and so must be loaded where they are imported. */
  readonly neededPackages: Set<string>;
  /** Globals that the code makes for itself, and that were therefore not there before. */
  readonly ownGlobals: Set<string>;
  /** The steps that the search of later functions has taken in all attempts so far. */
  readonly spent: { steps: number };
}

/** A world with all of its layers put together. */
export class Process implements World {
  readonly branches = new Branches();
  readonly effort = new Effort();
  readonly globalObject: GlobalObject;
  readonly runner: Runner = { runClosure, callHost };
  readonly later: LaterEffects;
  readonly modules: ModuleTable;
  callDepth = 0;

  constructor(
    readonly loader: Loader,
    sources: Sources,
    readonly isGlance: boolean,
    lessons: Lessons,
  ) {
    this.later = new LaterEffects(this, lessons.spent);
    this.globalObject = new GlobalObject(loader.mayBeBundled, lessons.ownGlobals);
    this.modules = new ModuleTable(this, loader, sources, lessons.neededPackages);
  }

  spend(steps = 1): void {
    this.effort.spend(steps);
  }

  unitAt(location: string): Unit | undefined {
    return this.modules.at(location);
  }
}
