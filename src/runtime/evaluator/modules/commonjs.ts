import nodeModule from "node:module";
import path from "node:path";
import type { Program } from "estree";
import { DECLINED, modelsFor } from "../builtins/model.js";
import { Native } from "../heap/functions.js";
import { join } from "../heap/join.js";
import { COMPUTED, Cell, type Value } from "../heap/values.js";
import { getProperty } from "../properties.js";
import { Scope } from "../scope.js";
import { itemAt } from "../sequences.js";
import { hasStrictDirective } from "../syntax/declarations.js";
import { Flow } from "../syntax/flow.js";
import { hoistBody } from "../syntax/functions.js";
import { executeAll } from "../syntax/statements.js";
import type { Module } from "./module.js";

export class RequireFunction extends Native {
  constructor(readonly module: Module) {
    super(COMPUTED, ({ args }) => module.world.modules.request(module, itemAt(args, 0), "require"));
    // Calling `require.resolve` or wrapping `require` must not make it unreadable.
    this.frozen = true;
  }
}

export const REQUIRE_MODELS = modelsFor(nodeModule, {
  createRequire: ({ world }, location) => {
    const module = typeof location === "string" ? world.modules.at(location) : undefined;
    return module ? new RequireFunction(module) : DECLINED;
  },
});

/** Says whether the module may finish loading. */
export function runCommonJs(module: Module, { body }: Program): boolean {
  const { world, record, file } = module;
  const exports = getProperty(world, record, "exports");
  const require = new RequireFunction(module);
  record.prototype = COMPUTED;
  record.init("require", require);
  const scope = new Scope(undefined, { module, strict: hasStrictDirective(body), receiver: new Cell(exports) }, true);
  const inNode = (value: string): Value => (world.loader.mayBeBundled ? join(value, undefined) : value);
  const wrapper = { exports, require, module: record, __filename: inNode(file), __dirname: inNode(path.dirname(file)) };
  for (const [name, value] of Object.entries(wrapper)) scope.declare(name, value);
  hoistBody(body, scope);
  const flow = new Flow();
  return executeAll(body, scope, flow) || flow.pending > 0;
}
