import nodeModule from "node:module";
import { Native } from "../heap/functions.js";
import { COMPUTED } from "../heap/values.js";
import type { Unit } from "../heap/world.js";
import { itemAt } from "../operations/sequences.js";
import { DECLINED, modelsFor } from "./model.js";

export class RequireFunction extends Native {
  constructor(readonly module: Unit) {
    super(COMPUTED, ({ args }) => module.request(itemAt(args, 0), "require"));
    // Calling `require.resolve` or wrapping `require` must not make it unreadable.
    this.frozen = true;
  }
}

export const REQUIRE_MODELS = modelsFor(nodeModule, {
  createRequire: ({ world }, location) => {
    const module = typeof location === "string" ? world.unitAt(location) : undefined;
    return module ? new RequireFunction(module) : DECLINED;
  },
});
