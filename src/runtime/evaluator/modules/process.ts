import type { Loader } from "../../resolve/loader.js";
import { callHost } from "../builtins/call-host.js";
import { createGlobalObject } from "../builtins/globals.js";
import { Branches } from "../heap/branches.js";
import { Effort } from "../heap/effort.js";
import type { HeapObject } from "../heap/values.js";
import type { Runner, Unit, World } from "../heap/world.js";
import { runClosure } from "../interpreter/functions.js";
import { LaterEffects } from "../later/later-effects.js";
import { ModuleTable } from "./module-table.js";
import type { Sources } from "./sources.js";

/** A world with all of its layers put together. */
export class Process implements World {
  readonly branches = new Branches();
  readonly effort = new Effort();
  readonly globalObject: HeapObject;
  readonly runner: Runner = { runClosure, callHost };
  readonly later: LaterEffects = new LaterEffects(this);
  readonly modules: ModuleTable;
  callDepth = 0;

  constructor(
    readonly loader: Loader,
    sources: Sources,
    readonly isGlance: boolean,
  ) {
    this.globalObject = createGlobalObject(loader.mayBeBundled);
    this.modules = new ModuleTable(this, loader, sources);
  }

  spend(steps = 1): void {
    this.effort.spend(steps);
  }

  unitAt(location: string): Unit | undefined {
    return this.modules.at(location);
  }
}
