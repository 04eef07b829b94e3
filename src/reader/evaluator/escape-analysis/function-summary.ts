import type { Function as FunctionNode, Node } from "estree";
import type { Closure } from "../heap/functions.js";
import type { Scope } from "../heap/scope.js";
import type { Cell, Reader } from "../heap/values.js";
import { statementsOf } from "../interpreter/declarations.js";
import type { EscapeAnalysis } from "./escape-analysis.js";
import { ANYTHING, Holder, isBareFunction, markEscaped, NONE, type References, Variable } from "./references.js";

/** The variables of a function or block that has not run, inside those that exist on the heap. */
export class LocalScope {
  readonly variables = new Map<string, Variable>();

  constructor(
    readonly summary: FunctionSummary,
    readonly parent: LocalScope | undefined,
  ) {}

  find(name: string): Cell | Variable | undefined {
    let variable = this.variables.get(name);
    for (let scope = this.parent; scope && !variable; scope = scope.parent) variable = scope.variables.get(name);
    return variable ?? this.summary.heapScope.find(name);
  }
}

/** A function that may run later, with all that it may be given and give back over all its calls. */
export class FunctionSummary implements Reader {
  readonly receiver = new Variable(ANYTHING);
  readonly parameters: Variable[];
  /** Arguments in any position, for `arguments` and rest parameters. */
  #allArguments: Variable | undefined;
  /** Few functions use `arguments`, so what they are given is only pooled from the first such use on. */
  #unpooled: References[] | undefined;
  readonly results: Variable;
  /** Kept between walks, so that what is learnt stays. */
  scope: LocalScope | undefined = undefined;
  blocks: Map<Node, LocalScope> | undefined = undefined;
  nested: Map<Node, FunctionSummary> | undefined = undefined;
  isQueued = false;
  /** Set when a caller that we do not see may take its results. */
  resultsEscape = false;
  /** Set when the package's user may call it. */
  isPublic = false;

  constructor(
    readonly effects: EscapeAnalysis,
    readonly node: FunctionNode,
    readonly heapScope: Scope,
    /** The closure that it describes, or the scope of the function that would create that closure. */
    readonly origin: Closure | LocalScope,
  ) {
    this.parameters = node.params.map(() => new Variable(ANYTHING));
    // A getter's result must be exact. For other functions, starting wide saves walking their callers twice.
    const mayBeGetter = node.params.length === 0 && statementsOf(node).length <= 1;
    this.results = new Variable(mayBeGetter ? NONE : ANYTHING);
    this.resultsEscape = node.async === true || node.generator === true;
    this.wake();
  }

  wake(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.effects.enqueue(this);
  }

  read(variable: Variable): References {
    variable.watch(this);
    return variable.references;
  }

  exposeResults(): void {
    if (this.resultsEscape) return;
    this.resultsEscape = true;
    markEscaped(this.results.references);
  }

  return(references: References): void {
    if (references === NONE || references === this.results.references) return;
    // A returned `this` would spread to every caller of every helper that passes it back.
    this.results.add(references.filter((reference) => !(reference instanceof Holder)));
    if (this.resultsEscape) markEscaped(references);
    else if (this.isPublic) this.effects.reachAll(references);
  }

  /** Notes a call from `caller`, and gives what it may return. */
  call(caller: FunctionSummary, receiver: References, args: readonly References[]): References {
    this.receiver.add(receiver);
    args.forEach((references, index) => {
      if (references === ANYTHING || references === NONE) return;
      let followed = references;
      if (references.some(isBareFunction)) {
        markEscaped(references.filter(isBareFunction));
        followed = references.filter((reference) => !isBareFunction(reference));
      }
      this.parameters[index]?.add(followed);
      if (this.#allArguments) this.#allArguments.add(followed);
      else if (followed.length > 0) (this.#unpooled ??= []).push(followed);
    });
    return this.node.async || this.node.generator ? ANYTHING : caller.read(this.results);
  }

  readAllArguments(reader: FunctionSummary): References {
    const pool = (this.#allArguments ??= new Variable(ANYTHING));
    for (const references of this.#unpooled?.splice(0) ?? []) pool.add(references);
    return reader.read(pool);
  }
}
