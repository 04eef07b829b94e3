import { memo, oncePer } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import type { ts } from "../../typescript.js";
import type { Cycle } from "./cycles.js";
import type { Graph, Shape } from "./graph.js";
import { type Runner, runnersStartedBy } from "./runners.js";

type Started = ReadonlyMap<Runner, ts.Node>;

const startedInShape = oncePer<Shape, WeakMap<ts.SourceFile, Started>>(() => new WeakMap());

/** What a file's top-level code runs. That is found again only after an edit to some of that code. */
function startedBy({ compiler, shape }: Graph, file: ts.SourceFile): Started {
  const isCurrent = (runner: Runner): boolean => {
    const own = runner.getSourceFile();
    return compiler.program.getSourceFile(own.fileName) === own;
  };
  const known = startedInShape(shape).get(file);
  if (known && [...known.keys()].every(isCurrent)) return known;
  const started = runnersStartedBy(compiler, file);
  startedInShape(shape).set(file, started);
  return started;
}

const originsByCycle = oncePer<Compiler, Map<Cycle, Map<Runner, ts.Node[]>>>(() => new Map());

/** The top-level calls in a cycle's files that run a function. */
export function originsOf(graph: Graph, cycle: Cycle, runner: Runner): readonly ts.Node[] {
  const { compiler } = graph;
  const byRunner = memo(originsByCycle(compiler), cycle, () => {
    const origins = new Map<Runner, ts.Node[]>();
    for (const file of [...cycle].flatMap((name) => compiler.program.getSourceFile(name) ?? []))
      for (const [started, origin] of startedBy(graph, file)) memo(origins, started, () => []).push(origin);
    return origins;
  });
  return byRunner.get(runner) ?? [];
}
