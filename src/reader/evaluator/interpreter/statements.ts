import type { IfStatement, Node, SwitchStatement, TryStatement, VariableDeclaration } from "estree";
import { GaveUp } from "../../../limits.js";
import { escape } from "../heap/escape.js";
import type { Scope } from "../heap/scope.js";
import { UnknownValue } from "../heap/values.js";
import { NO_RESULT } from "../operations/calls.js";
import { applyBinary, truthOf } from "../operations/operators.js";
import { blockNames, DEFAULT_BINDING, statementsOf } from "./declarations.js";
import { deferRequire, isSkippedWhenLazy } from "./deferred-require.js";
import { evaluate } from "./expressions.js";
import { hoist } from "./functions.js";
import type { Jumps } from "./jumps.js";
import { executeLoop } from "./loops.js";
import { assignIn, bind, declareIn } from "./patterns.js";
import { readVariable, writeVariable } from "./variables.js";

const THROWN = new UnknownValue("it is thrown");

export function blockScope(body: readonly Node[], outer: Scope): Scope {
  const names = blockNames(body);
  if (names.length === 0) return outer;
  const scope = outer.child();
  hoist(body, scope, names);
  return scope;
}

/** Runs statements in order, and says whether their end may be reached. */
export function executeAll(body: readonly Node[], scope: Scope, jumps: Jumps): boolean {
  const { branches } = scope.frame.module.world;
  const { depth } = branches;
  let { pending } = jumps;
  const completes = body.every((statement) => {
    if (jumps.pending > pending) {
      branches.open();
      pending = jumps.pending;
    }
    return execute(statement, scope, jumps);
  });
  branches.closeTo(depth);
  return completes;
}

function declareVariables({ declarations, kind }: VariableDeclaration, scope: Scope): void {
  for (const declarator of declarations) {
    const { id, init } = declarator;
    if ((!init && kind === "var") || deferRequire(declarator, scope)) continue;
    bind(id, init ? evaluate(init, scope) : undefined, scope, assignIn(scope));
  }
}

function executeIf({ test, consequent, alternate }: IfStatement, scope: Scope, jumps: Jumps): boolean {
  const run = (branch: Node | null | undefined): boolean => {
    if (!branch) return true;
    return execute(branch, branch.type === "FunctionDeclaration" ? blockScope([branch], scope) : scope, jumps);
  };
  const truth = truthOf(evaluate(test, scope));
  if (truth !== undefined) return run(truth ? consequent : alternate);
  return scope.frame.module.world.branches
    .either(
      () => run(consequent),
      () => run(alternate),
    )
    .includes(true);
}

function executeSwitch({ discriminant, cases }: SwitchStatement, outer: Scope, jumps: Jumps): boolean {
  const { world } = outer.frame.module;
  const subject = evaluate(discriminant, outer);
  const scope = blockScope(
    cases.flatMap(({ consequent }) => consequent),
    outer,
  );
  const entries: number[] = [];
  const isMatched = cases.some(({ test }, index) => {
    if (!test) return false;
    const compare = (): boolean | undefined => truthOf(applyBinary(world, "===", subject, evaluate(test, scope)));
    const matches = entries.length > 0 ? world.branches.maybe(compare) : compare();
    if (matches !== false) entries.push(index);
    return matches;
  });
  if (!isMatched) entries.push(cases.findIndex(({ test }) => !test));
  const runFrom = (index: number): boolean =>
    index < 0 ||
    executeAll(
      cases.slice(index).flatMap(({ consequent }) => consequent),
      scope,
      jumps,
    );
  return jumps.within("switch", [], () =>
    entries
      .map((index) => (entries.length > 1 ? world.branches.maybe(() => runFrom(index)) : runFrom(index)))
      .includes(true),
  );
}

function executeTry({ block, handler, finalizer }: TryStatement, scope: Scope, jumps: Jumps): boolean {
  const { branches } = scope.frame.module.world;
  const runBlock = (): boolean => execute(block, scope, jumps);
  // Almost anything may throw, so the block may stop anywhere and the handler may always run.
  let completes = handler ? branches.maybe(runBlock, true) : runBlock();
  if (handler) {
    const inner = scope.child();
    if (handler.param) bind(handler.param, THROWN, inner, declareIn(inner));
    completes = branches.maybe(() => execute(handler.body, inner, jumps)) || completes;
  }
  return (!finalizer || execute(finalizer, scope, jumps)) && completes;
}

/** Runs a statement, and says whether the next one may run. */
export function execute(node: Node, scope: Scope, jumps: Jumps, labels: readonly string[] = []): boolean {
  scope.frame.module.world.spend();
  switch (node.type) {
    case "ExpressionStatement":
      if (isSkippedWhenLazy(node.expression, scope)) return true;
      return evaluate(node.expression, scope) !== NO_RESULT || !isThrowingIife(node.expression);
    case "VariableDeclaration":
      declareVariables(node, scope);
      return true;
    case "FunctionDeclaration":
      if (!scope.frame.strict && !scope.isFunctionBody) {
        writeVariable(node.id.name, readVariable(node.id.name, scope), scope.functionBody());
      }
      return true;
    case "ClassDeclaration":
      writeVariable(node.id.name, evaluate(node, scope), scope);
      return true;
    case "BlockStatement":
      return executeAll(node.body, blockScope(node.body, scope), jumps);
    case "IfStatement":
      return executeIf(node, scope, jumps);
    case "SwitchStatement":
      return executeSwitch(node, scope, jumps);
    case "TryStatement":
      return executeTry(node, scope, jumps);
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return jumps.within("loop", labels, (target) => executeLoop(node, scope, jumps, target));
    case "LabeledStatement": {
      const { name } = node.label;
      return jumps.within("block", [name], () => execute(node.body, scope, jumps, [...labels, name]));
    }
    case "ReturnStatement":
      jumps.return(node.argument ? evaluate(node.argument, scope) : undefined);
      return false;
    case "BreakStatement":
    case "ContinueStatement":
      jumps.jump(node.type === "BreakStatement" ? "breaks" : "continues", node.label?.name);
      return false;
    case "ThrowStatement":
      escape(evaluate(node.argument, scope), THROWN);
      return false;
    case "ExportNamedDeclaration":
      return !node.declaration || execute(node.declaration, scope, jumps);
    case "ExportDefaultDeclaration": {
      const declaration = node.declaration as Node;
      if (declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id)
        execute(declaration, scope, jumps);
      else writeVariable(DEFAULT_BINDING, evaluate(declaration, scope), scope);
      return true;
    }
    case "WithStatement":
      throw new GaveUp("its file has a `with` statement");
    default:
      return true;
  }
}

/** A bundler wraps even a module that only throws in a function. */
function isThrowingIife(node: Node): boolean {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  const isFunction = callee?.type === "ArrowFunctionExpression" || callee?.type === "FunctionExpression";
  return isFunction && statementsOf(callee).some(({ type }) => type === "ThrowStatement");
}
