import type { Build } from "../../build/build.js";
import type { Variant } from "../../build/variants.js";
import { importedBy } from "../../declared/code-facts.js";
import type { Compiler } from "../../declared/compiler.js";
import { memo, oncePer } from "../../memo.js";
import { packageNameIn } from "../../runtime/specifiers.js";
import { ts } from "../../typescript.js";
import { findAll } from "../syntax.js";
import { type StaticImport, needOfImport, staticImportsOf } from "./imports.js";

/** How one file's loading went. */
interface Loading {
  readonly importer?: ts.SourceFile;
  /** The time from which each stretch of its code runs, by the position at which that starts. */
  readonly stretches: { readonly position: number; readonly time: number }[];
  /** The time at which each of its imports was done. */
  readonly imported: Map<ts.Node, number>;
}

interface Visit {
  readonly loading: Loading;
  readonly file: ts.SourceFile;
  readonly pending: StaticImport[];
  readonly hoists: boolean;
  current?: ts.Statement;
}

/** A `require` call changes the order in ways that the import statements do not show. */
const loadsByItself = oncePer((file: ts.SourceFile): boolean => {
  const isOwnRequire = (node: ts.Node): boolean => {
    const specifier = ts.isCallExpression(node) && ts.isIdentifier(node.expression) ? importedBy(node) : undefined;
    return (
      specifier !== undefined && (!ts.isStringLiteralLike(specifier) || packageNameIn(specifier.text) === undefined)
    );
  };
  return /\brequire\s*\(/.test(file.text) && findAll(file, isOwnRequire, ts.isFunctionLike).length > 0;
});

/** The order in which code runs when one entry point is loaded, under one build, for as long as that is certain. */
export class Timeline {
  readonly #loadings = new Map<ts.SourceFile, Loading>();
  #time = 0;

  constructor(compiler: Compiler, build: Build, variant: Variant, entry: ts.SourceFile) {
    const visits: Visit[] = [];
    const enter = (file: ts.SourceFile, importer?: ts.SourceFile): void => {
      const loading: Loading = { importer, stretches: [], imported: new Map() };
      const hoists = variant.hoistsImportsOf(file.fileName);
      this.#loadings.set(file, loading);
      if (!hoists) loading.stretches.push({ position: 0, time: ++this.#time });
      visits.push({ file, loading, hoists, pending: staticImportsOf(compiler, file).toReversed() });
    };
    enter(entry);
    for (let visit = visits.at(-1); visit && !loadsByItself(visit.file); visit = visits.at(-1)) {
      this.#finishImport(visit);
      const next = visit.pending.pop();
      if (!next) {
        if (visit.hoists) visit.loading.stretches.push({ position: 0, time: ++this.#time });
        visits.pop();
        continue;
      }
      const target = next.target === undefined ? undefined : compiler.program.getSourceFile(next.target);
      if (!variant.keeps(needOfImport(compiler, build, next.statement, target ?? visit.file))) continue;
      if (!target) break;
      visit.current = next.statement;
      if (!this.#loadings.has(target)) enter(target, visit.file);
    }
    // What follows the import at which the order became uncertain has no known time.
    for (const { loading, current } of visits) loading.stretches.push({ position: current?.end ?? 0, time: Infinity });
  }

  #finishImport(visit: Visit): void {
    const { current, loading, hoists } = visit;
    if (!current) return;
    loading.imported.set(current, ++this.#time);
    if (!hoists) loading.stretches.push({ position: current.end, time: ++this.#time });
    visit.current = undefined;
  }

  /** When a file's top-level code at a position runs. `Infinity` if it is not seen to. */
  timeOf(file: ts.SourceFile, position: number): number {
    return this.#loadings.get(file)?.stretches.findLast((stretch) => stretch.position <= position)?.time ?? Infinity;
  }

  timeOfImport(statement: ts.Node): number {
    return this.#loadings.get(statement.getSourceFile())?.imported.get(statement) ?? Infinity;
  }

  /** The files from the entry point to one that it loads. */
  chainTo(file: ts.SourceFile): ts.SourceFile[] {
    const chain: ts.SourceFile[] = [];
    for (let link: ts.SourceFile | undefined = file; link; link = this.#loadings.get(link)?.importer) chain.push(link);
    return chain.reverse();
  }
}

const timelines = oncePer<Compiler, Map<string, Timeline>>(() => new Map());

export function timelineOf(compiler: Compiler, build: Build, variant: Variant, entry: ts.SourceFile): Timeline {
  return memo(
    timelines(compiler),
    `${variant.key}\0${entry.fileName}`,
    () => new Timeline(compiler, build, variant, entry),
  );
}
