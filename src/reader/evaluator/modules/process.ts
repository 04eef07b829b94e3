import type { Loader } from "../../../resolve/loader.js";
import { callHost } from "../builtins/call-host.js";
import { GlobalObject } from "../builtins/globals.js";
import { EscapeAnalysis } from "../escape-analysis/escape-analysis.js";
import { Branches } from "../heap/branches.js";
import { StepBudget } from "../heap/step-budget.js";
import type { Runner, Unit, World } from "../heap/world.js";
import { runClosure } from "../interpreter/functions.js";
import { ModuleTable } from "./module-table.js";
import type { Sources } from "./sources.js";

/** What one full evaluation shows that the next must do differently. */
export interface Discoveries {
  /** Packages that may change the exports, and so must be loaded where they are imported. */
  readonly neededPackages: Set<string>;
  /** Globals that the code makes for itself, and that were therefore not there before. */
  readonly ownGlobals: Set<string>;
  /** The steps that escape analysis has taken in all attempts so far. */
  readonly spent: { steps: number };
}

/** A world with all of its layers put together. */
export class Process implements World {
  readonly branches = new Branches();
  readonly budget = new StepBudget();
  readonly globalObject: GlobalObject;
  readonly runner: Runner = { runClosure, callHost };
  readonly escapeAnalysis: EscapeAnalysis;
  readonly modules: ModuleTable;
  callDepth = 0;

  constructor(
    readonly loader: Loader,
    sources: Sources,
    readonly isLazy: boolean,
    discoveries: Discoveries,
  ) {
    this.escapeAnalysis = new EscapeAnalysis(this, discoveries.spent);
    this.globalObject = new GlobalObject(loader.mayBeBundled, discoveries.ownGlobals);
    this.modules = new ModuleTable(this, loader, sources, discoveries.neededPackages);
  }

  spend(steps = 1): void {
    this.budget.spend(steps);
  }

  unitAt(location: string): Unit | undefined {
    return this.modules.at(location);
  }
}
