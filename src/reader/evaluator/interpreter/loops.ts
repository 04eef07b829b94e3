import type { DoWhileStatement, ForInStatement, ForOfStatement, ForStatement, WhileStatement } from "estree";
import { LIMITS } from "../../../limits.js";
import type { Scope } from "../heap/scope.js";
import type { Value } from "../heap/values.js";
import { truthOf } from "../operations/operators.js";
import { elementsOf, keysOf } from "../operations/sequences.js";
import { evaluate } from "./expressions.js";
import type { Jumps, JumpTarget } from "./jumps.js";
import { assignIn, bind } from "./patterns.js";
import { blockScope, execute } from "./statements.js";

type TestedLoop = DoWhileStatement | ForStatement | WhileStatement;
type ListLoop = ForInStatement | ForOfStatement;

/** Runs a loop's body once, and says whether another turn may follow. */
function runBody({ body }: ListLoop | TestedLoop, scope: Scope, jumps: Jumps, target: JumpTarget): boolean {
  const goesOn = execute(body, scope, jumps) || target.continues > 0;
  target.continues = 0;
  return goesOn;
}

function executeListLoop(node: ListLoop, outer: Scope, jumps: Jumps, target: JumpTarget): boolean {
  const { world } = outer.frame.module;
  const { branches } = world;
  const subject = evaluate(node.right, outer);
  const { items, rest, doubtful } =
    node.type === "ForInStatement" ? keysOf(world, subject, { inherited: true }) : elementsOf(world, subject);
  const pattern = node.left.type === "VariableDeclaration" ? node.left.declarations[0]?.id : node.left;
  const turn = (item: Value): boolean => {
    const scope = blockScope([node.left], outer);
    if (pattern) bind(pattern, item, scope, assignIn(scope));
    return runBody(node, scope, jumps, target);
  };
  const { pending } = jumps;
  for (const item of items) {
    const mayBeSkipped = doubtful === true || jumps.pending > pending;
    const goesOn = mayBeSkipped ? branches.maybe(() => turn(item)) : turn(item);
    if (!goesOn && !doubtful) return false;
  }
  if (rest) branches.repeatedly(() => turn(rest.value));
  return true;
}

function executeTestedLoop(node: TestedLoop, outer: Scope, jumps: Jumps, target: JumpTarget): boolean {
  const { world } = outer.frame.module;
  const { branches } = world;
  const { init, update }: Partial<Pick<ForStatement, "init" | "update">> = node.type === "ForStatement" ? node : {};
  let scope = init ? blockScope([init], outer) : outer;
  if (init?.type === "VariableDeclaration") execute(init, scope, jumps);
  else if (init) evaluate(init, scope);

  const test = (): boolean | undefined => (node.test ? truthOf(evaluate(node.test, scope)) : true);
  const turn = (isUnrolled: boolean): boolean => {
    if (!runBody(node, scope, jumps, target)) return false;
    if (isUnrolled && scope !== outer) {
      // Each turn has its own `let` variables, which closures keep.
      const next = outer.child();
      for (const [name, { value }] of scope.variables) next.declare(name, value);
      scope = next;
    }
    if (update) evaluate(update, scope);
    return true;
  };

  const { depth } = branches;
  let { pending } = jumps;
  let truth = node.type === "DoWhileStatement" || test();
  while (truth === true && !world.budget.isSpent && branches.depth - depth < LIMITS.doubtfulTurns) {
    if (!turn(true)) {
      branches.closeTo(depth);
      return false;
    }
    if (jumps.pending > pending) {
      branches.open();
      pending = jumps.pending;
      // With no test to end it, only a jump can, and that one is already in doubt.
      if (!node.test || node.test.type === "Literal") break;
    }
    truth = test();
  }
  const outcomes = new Set([truth]);
  if (truth !== false) {
    branches.repeatedly(() => {
      if (turn(false)) outcomes.add(test());
    });
  }
  branches.closeTo(depth);
  return outcomes.has(false) || outcomes.has(undefined);
}

/** Unrolls a loop while its course is known, and summarises the rest. Says whether it may end by itself. */
export function executeLoop(node: ListLoop | TestedLoop, scope: Scope, jumps: Jumps, target: JumpTarget): boolean {
  return scope.frame.module.world.budget.repeat(node, () =>
    node.type === "ForInStatement" || node.type === "ForOfStatement"
      ? executeListLoop(node, scope, jumps, target)
      : executeTestedLoop(node, scope, jumps, target),
  );
}
