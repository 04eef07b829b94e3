import type { ImportExpression, Node, SimpleCallExpression, TaggedTemplateExpression } from "estree";
import { COSTS } from "../../../limits.js";
import { parseProgram } from "../../parse.js";
import { Scope } from "../heap/scope.js";
import { COMPUTED, type Value } from "../heap/values.js";
import { callUnknown, invoke } from "../operations/calls.js";
import { constructParent } from "./classes.js";
import { hasStrictDirective, varNames } from "./declarations.js";
import { evaluate, evaluateMember, evaluateOptional } from "./expressions.js";
import { hoistBody } from "./functions.js";
import { Jumps } from "./jumps.js";
import { evaluateList } from "./literals.js";
import { executeAll } from "./statements.js";
import { exposeVariables } from "./variables.js";

function evaluateCallee(callee: Node, scope: Scope): { receiver: Value; value: Value } {
  return callee.type === "MemberExpression"
    ? evaluateMember(callee, scope)
    : { receiver: undefined, value: evaluate(callee, scope) };
}

function parseOrNothing(text: string): readonly Node[] | undefined {
  try {
    const program = parseProgram(text, "eval.js");
    return program.sourceType === "module" ? undefined : program.body;
  } catch {
    return undefined;
  }
}

/** Development bundles wrap each module in an `eval` of a literal, which reads like any other code. */
function evaluateEval(text: Value, outer: Scope): Value {
  const body = typeof text === "string" ? parseOrNothing(text) : undefined;
  if (!body || typeof text !== "string") return exposeVariables(outer);
  outer.frame.module.world.spend(text.length * COSTS.perParsedCharacter);
  const strict = outer.frame.strict || hasStrictDirective(body);
  const [only] = body;
  if (body.length === 1 && only?.type === "ExpressionStatement") return evaluate(only.expression, outer);
  const scope = new Scope(outer, { ...outer.frame, strict }, strict);
  const lifted = strict ? [] : varNames(body, false);
  const home = outer.functionBody();
  hoistBody(body, scope);
  for (const name of lifted) {
    const cell = scope.variables.get(name);
    // Sloppy `var`s belong to the function around the eval.
    if (home.variables.has(name) && cell?.value === undefined) scope.variables.delete(name);
    else if (cell) home.variables.set(name, cell);
  }
  executeAll(body, scope, new Jumps());
  return callUnknown({ world: outer.frame.module.world, receiver: undefined, args: { items: [] } });
}

export function evaluateCall(node: SimpleCallExpression, scope: Scope): Value {
  const { callee } = node;
  const { world } = scope.frame.module;
  if (callee.type === "Super") return constructParent(scope.frame, evaluateList(node.arguments, scope));
  if (callee.type === "Identifier" && callee.name === "eval" && !scope.find("eval")) {
    const { items, rest } = evaluateList(node.arguments, scope);
    return evaluateEval(rest ? COMPUTED : items[0], scope);
  }
  const { receiver, value } = evaluateCallee(callee, scope);
  const run = (): Value => invoke(value, { world, receiver, args: evaluateList(node.arguments, scope) });
  if (callee.type === "MemberExpression" && callee.optional) return evaluateOptional(receiver, run, scope);
  return node.optional ? evaluateOptional(value, run, scope) : run();
}

export function evaluateTaggedTemplate({ tag, quasi }: TaggedTemplateExpression, scope: Scope): Value {
  const { receiver, value } = evaluateCallee(tag, scope);
  const items = [COMPUTED, ...evaluateList(quasi.expressions, scope).items];
  return invoke(value, { world: scope.frame.module.world, receiver, args: { items } });
}

export function evaluateImport({ source }: ImportExpression, scope: Scope): Value {
  const { module } = scope.frame;
  return module.request(evaluate(source, scope), "import");
}
