// The functions that a cycle's modules call while they load. No other module can call them too early.
import { type Cycle, cycleOf } from "../../graph/cycles.js";
import { declarationsIn } from "../../graph/declarations.js";
import { type Body, type LoadTimeCall, loadTimeCodeOf } from "../../graph/load-time-code.js";
import { type Module, oncePerModule } from "../../graph/module-graph.js";
import { memo, oncePer } from "../../memo.js";
import { isInlineFunction } from "../../program/callees.js";
import { oncePerProgram } from "../../program/compiler.js";
import { headOf, isAccess, withoutWrappers } from "../../program/syntax.js";
import { ts } from "../../typescript.js";
import { calleesOf, listVisitedBy } from "./callees.js";

export interface CallEdge {
  readonly node: LoadTimeCall;
  readonly caller: Body;
  readonly callee: Body;
}

/** By function, the calls of it. */
export type CallGraph = ReadonlyMap<Body, readonly CallEdge[]>;

/** Whether a call may run code of the cycle. Asking the checker about each call of a library would be slow. */
function mayRunCodeOf(module: Module, call: LoadTimeCall): boolean {
  const written = withoutWrappers(call.expression);
  const called = ts.isDecorator(call) && ts.isCallExpression(written) ? written.expression : written;
  if (isInlineFunction(called) || listVisitedBy(called)) return true;
  const owner = isAccess(called) ? withoutWrappers(called.expression) : called;
  if (owner.kind === ts.SyntaxKind.ThisKeyword) return true;
  const head = headOf(ts.isNewExpression(owner) ? owner.expression : owner);
  const declaration = head && declarationsIn(module.tree).get(head.text);
  if (!declaration) return head !== undefined && ts.findAncestor(call, ts.isFunctionLike) !== undefined;
  if (ts.isVariableDeclaration(declaration))
    return !declaration.initializer || !ts.isCallExpression(withoutWrappers(declaration.initializer));
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  const target = statement ? module.imports.find(({ node }) => node === statement)?.target : module;
  const hasCallback = ts.isCallExpression(call) && ts.isIdentifier(called) && call.arguments.some(isInlineFunction);
  return target !== undefined && (hasCallback || cycleOf(module).has(target));
}

const knownCalls = oncePerModule(() => new WeakMap<Body, readonly CallEdge[]>());

/** The calls that a body is sure to make. They are found again only after an edit to it or to a callee. */
function callsIn(module: Module, caller: Body): readonly CallEdge[] {
  const { graph } = module;
  const homeOf = (body: Body): Module => graph.moduleOf(body.getSourceFile().fileName);
  const known = knownCalls(module).get(caller);
  if (known?.every(({ callee }) => homeOf(callee).tree === callee.getSourceFile())) return known;
  const calls = loadTimeCodeOf(caller)
    .calls.filter((node) => mayRunCodeOf(module, node))
    .flatMap((node) => calleesOf(graph.compiler, node).map((callee) => ({ node, caller, callee })))
    .filter(({ callee }) => cycleOf(module).has(homeOf(callee)) && homeOf(callee).isInProgram);
  knownCalls(module).set(caller, calls);
  return calls;
}

function findCallGraph(cycle: Cycle): CallGraph {
  const callers = new Map<Body, CallEdge[]>();
  for (const { graph, tree, isInProgram } of cycle) {
    const pending: Body[] = isInProgram ? [tree] : [];
    for (const body of pending) {
      for (const call of callsIn(graph.moduleOf(body.getSourceFile().fileName), body)) {
        if (!callers.has(call.callee)) pending.push(call.callee);
        memo(callers, call.callee, () => []).push(call);
      }
    }
  }
  return callers;
}

const callGraphs = oncePerProgram<WeakMap<Cycle, CallGraph>>(() => new WeakMap());

export function callGraphOf(module: Module): CallGraph {
  const cycle = cycleOf(module);
  return memo(callGraphs(module.graph.compiler), cycle, () => findCallGraph(cycle));
}

const bodiesByFile = oncePer((callGraph: CallGraph): ReadonlyMap<ts.SourceFile, readonly Body[]> => {
  const bodies = new Map<ts.SourceFile, Body[]>();
  for (const body of callGraph.keys()) memo(bodies, body.getSourceFile(), () => []).push(body);
  return bodies;
});

/** A module's functions that run while its cycle loads. */
export function calledBodiesOf(module: Module): readonly Body[] {
  return bodiesByFile(callGraphOf(module)).get(module.tree) ?? [];
}

/** The top-level calls that lead to a function, through calls that pass a test. */
export function topLevelCallsOf(
  callGraph: CallGraph,
  body: Body,
  accepts: (call: CallEdge) => boolean,
): LoadTimeCall[] {
  const found: LoadTimeCall[] = [];
  const reached = new Set([body]);
  for (const callee of reached) {
    for (const { node, caller } of callGraph.get(callee)?.filter(accepts) ?? []) {
      if (ts.isSourceFile(caller)) found.push(node);
      else reached.add(caller);
    }
  }
  return found.sort((left, right) => left.end - right.end);
}
