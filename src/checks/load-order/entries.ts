import path from "node:path";
import { sourceOfEntry } from "../../build/layout.js";
import { isRecord, packageOf } from "../../disk/manifest.js";
import { isComponentFileName } from "../../disk/specifiers.js";
import { memo } from "../../memo.js";
import { type Compiler, ownFilesOf } from "../../program/compiler.js";
import { importersOf } from "../../program/importers.js";
import { entryPointsOf } from "../../resolve/entry-points.js";
import type { ts } from "../../typescript.js";
import type { Graph, Shape } from "./graph.js";
import { targetsOf } from "./imports.js";

/** How many entry points are tried for one file. A bound keeps the work linear in a project with many tests. */
const ENTRIES_PER_FILE = 16;

function namedEntries(compiler: Compiler, sources: readonly ts.SourceFile[]): ts.SourceFile[] {
  const owners = new Map(sources.map(({ fileName }) => packageOf(fileName)).map((owner) => [owner?.directory, owner]));
  return [...owners.values()].flatMap((owner) => {
    if (!owner) return [];
    const { bin, main, exports } = owner.manifest;
    const commands = (isRecord(bin) ? Object.values(bin) : [bin]).filter((target) => typeof target === "string");
    // With no `main`, an application's `index.ts` may be only a barrel.
    const fixed =
      (main ?? exports) === undefined ? [] : entryPointsOf(owner).filter(({ subpath }) => !subpath.includes("*"));
    const targets = [
      ...fixed.flatMap((entry) => entry.targets),
      ...commands.map((command) => path.resolve(owner.directory, command)),
    ];
    return targets
      .flatMap((target) => sourceOfEntry(compiler, owner, target) ?? [])
      .filter((file) => !file.isDeclarationFile);
  });
}

/** The files that package.json names, and then those that nothing imports. */
function entriesOf(compiler: Compiler): Set<ts.SourceFile> {
  const sources = ownFilesOf(compiler).filter((file) => !file.isDeclarationFile);
  const importers = importersOf(compiler);
  const roots = sources
    .filter((file) => !importers.has(file) && !isComponentFileName(file.fileName))
    .sort((left, right) => left.fileName.length - right.fileName.length || left.fileName.localeCompare(right.fileName));
  return new Set([...namedEntries(compiler, sources), ...roots]);
}

function findEntriesByFile(compiler: Compiler): Map<string, string[]> {
  const byFile = new Map<string, string[]>();
  for (const { fileName: entry } of entriesOf(compiler)) {
    const reached = new Set([entry]);
    for (const file of reached) {
      const entries = memo(byFile, file, () => []);
      // All that a full file imports is full too.
      if (entries.length >= ENTRIES_PER_FILE) continue;
      entries.push(entry);
      for (const target of targetsOf(compiler, file)) reached.add(target);
    }
  }
  return byFile;
}

const entriesByFile = new WeakMap<Shape, ReadonlyMap<string, readonly string[]>>();

/** The entry points from which a file may be loaded. */
export function entriesReaching({ compiler, shape }: Graph, file: string): readonly string[] {
  return memo(entriesByFile, shape, () => findEntriesByFile(compiler)).get(file) ?? [];
}
