import type { Loader } from "../resolve/loader.js";
import { createGlobalObject } from "./builtins/globals.js";
import { Effort } from "./effort.js";
import { Branches } from "./heap/branches.js";
import type { HeapObject } from "./heap/values.js";
import { LaterEffects } from "./later/later-effects.js";
import { ModuleTable } from "./modules/module-table.js";
import type { Sources } from "./modules/sources.js";

/** One imagined process: the heap that loading an entry point builds, and what that may cost. */
export class World {
  readonly branches = new Branches();
  readonly effort = new Effort();
  readonly globalObject: HeapObject;
  readonly later = new LaterEffects(this);
  readonly modules: ModuleTable;
  callDepth = 0;

  constructor(
    readonly loader: Loader,
    sources: Sources,
    /** A glance skips imports until they are read, and ignores functions that it does not run. */
    readonly isGlance: boolean,
  ) {
    this.globalObject = createGlobalObject(loader.mayBeBundled);
    this.modules = new ModuleTable(this, loader, sources);
  }

  spend(steps = 1): void {
    this.effort.spend(steps);
  }
}
