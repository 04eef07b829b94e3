import type { Build } from "../../build/build.js";
import type { Variant } from "../../build/variants.js";
import { memo, oncePer } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import type { ts } from "../../typescript.js";
import type { Graph } from "./graph.js";
import { type StaticImport, loadsByItself, needOfImport, staticImportsOf } from "./imports.js";

/** How one file's loading went. A place in it is a rank, the number of imports above, which an edit does not move. */
interface Loading {
  readonly importer?: string;
  /** The time from which each stretch of its code runs, by the rank at which that starts. */
  readonly stretches: { readonly rank: number; readonly time: number }[];
  /** The time at which each import was done, by the rank just below it. */
  readonly imported: Map<number, number>;
}

interface Visit {
  readonly loading: Loading;
  readonly file: ts.SourceFile;
  readonly imports: readonly StaticImport[];
  readonly hoists: boolean;
  /** How many of its imports have been come to. */
  rank: number;
  isImporting: boolean;
}

type Loadings = ReadonlyMap<string, Loading>;

/** Loads an entry point under one build, for as long as the order is certain. */
function simulate(compiler: Compiler, build: Build, variant: Variant, entry: ts.SourceFile): Loadings {
  const loadings = new Map<string, Loading>();
  const visits: Visit[] = [];
  let time = 0;
  const enter = (file: ts.SourceFile, importer?: string): void => {
    const loading: Loading = { importer, stretches: [], imported: new Map() };
    const hoists = variant.hoistsImportsOf(file.fileName);
    loadings.set(file.fileName, loading);
    if (!hoists) loading.stretches.push({ rank: 0, time: ++time });
    visits.push({ file, loading, hoists, imports: staticImportsOf(compiler, file), rank: 0, isImporting: false });
  };
  enter(entry);
  for (let visit = visits.at(-1); visit && !loadsByItself(visit.file); visit = visits.at(-1)) {
    const { file, loading, hoists, rank } = visit;
    if (visit.isImporting) {
      loading.imported.set(rank, ++time);
      if (!hoists) loading.stretches.push({ rank, time: ++time });
      visit.isImporting = false;
    }
    const next = visit.imports[visit.rank++];
    if (!next) {
      if (hoists) loading.stretches.push({ rank: 0, time: ++time });
      visits.pop();
      continue;
    }
    const target = next.target === undefined ? undefined : compiler.program.getSourceFile(next.target);
    if (!variant.keeps(needOfImport(compiler, build, next.statement, target ?? file))) continue;
    if (!target) break;
    visit.isImporting = true;
    if (!loadings.has(target.fileName)) enter(target, file.fileName);
  }
  // What follows the import at which the order became uncertain has no known time.
  for (const { loading, isImporting, rank } of visits)
    loading.stretches.push({ rank: isImporting ? rank : 0, time: Infinity });
  return loadings;
}

/** The order in which code runs when one entry point is loaded. */
export class Timeline {
  constructor(
    private readonly compiler: Compiler,
    private readonly loadings: Loadings,
  ) {}

  #rankAt(file: ts.SourceFile, position: number): number {
    return staticImportsOf(this.compiler, file).filter(({ statement }) => statement.end <= position).length;
  }

  /** When a file's top-level code at a position runs. `Infinity` if it is not seen to. */
  timeOf(file: ts.SourceFile, position: number): number {
    const rank = this.#rankAt(file, position);
    return this.loadings.get(file.fileName)?.stretches.findLast((stretch) => stretch.rank <= rank)?.time ?? Infinity;
  }

  timeOfImport(statement: ts.Node): number {
    const file = statement.getSourceFile();
    const rank = staticImportsOf(this.compiler, file).findIndex((one) => one.statement === statement) + 1;
    return this.loadings.get(file.fileName)?.imported.get(rank) ?? Infinity;
  }

  /** The files from the entry point to one that it loads. */
  chainTo(file: string): string[] {
    const chain: string[] = [];
    for (let link: string | undefined = file; link; link = this.loadings.get(link)?.importer) chain.push(link);
    return chain.reverse();
  }
}

const simulations = oncePer<object, Map<string, Loadings>>(() => new Map());

export function timelineOf({ compiler, shape }: Graph, build: Build, variant: Variant, entry: string): Timeline {
  const loadings = memo(simulations(shape.order), `${variant.key}\0${entry}`, () => {
    const file = compiler.program.getSourceFile(entry);
    return file ? simulate(compiler, build, variant, file) : new Map();
  });
  return new Timeline(compiler, loadings);
}
