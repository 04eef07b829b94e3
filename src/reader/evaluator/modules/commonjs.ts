import path from "node:path";
import type { Program } from "estree";
import { RequireFunction } from "../builtins/require.js";
import { join } from "../heap/join.js";
import { Scope } from "../heap/scope.js";
import { Cell, COMPUTED, type Value } from "../heap/values.js";
import { hasStrictDirective } from "../interpreter/declarations.js";
import { hoistBody } from "../interpreter/functions.js";
import { Jumps } from "../interpreter/jumps.js";
import { executeAll } from "../interpreter/statements.js";
import { getProperty } from "../operations/properties.js";
import type { EvaluatedModule } from "./module.js";

/** Says whether the module may finish loading. */
export function runCommonJs(module: EvaluatedModule, { body }: Program): boolean {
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
  const jumps = new Jumps();
  return executeAll(body, scope, jumps) || jumps.pending > 0;
}
