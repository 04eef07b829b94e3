import type { Build } from "../../build/build.js";
import type { Compiler } from "../../declared/compiler.js";
import { moduleOfFile } from "../../declared/exports.js";
import { specifiersIn } from "../../declared/importers.js";
import { memo } from "../../memo.js";
import { packageOf } from "../../runtime/disk/manifest.js";
import type { ts } from "../../typescript.js";
import { loadsByItself, needOfImport, staticImportsOf } from "./imports.js";

/**
 * One shape of a project's imports. Cycles, entry points and timelines are stored under it, by file name, so that
 * they outlive an edit that leaves the shape alone.
 */
export interface Graph {
  /** The program that is being linted. */
  readonly compiler: Compiler;
  readonly shape: Shape;
}

export interface Shape {
  /** For the files in cycles that have been linted, which are those that an editor changes. */
  readonly outlines: Map<string, string>;
}

/** All of a file that bears on the order of loading. Its exports do, since they decide which imports of it stay. */
function outlineOf(compiler: Compiler, build: Build, file: ts.SourceFile): string {
  const imports = staticImportsOf(compiler, file).map(({ statement, target }) => {
    const imported = target === undefined ? undefined : compiler.program.getSourceFile(target);
    return [target, needOfImport(compiler, build, statement, imported ?? file)];
  });
  const exports = [...(moduleOfFile(compiler, file)?.exports?.values() ?? [])].map(({ name, flags }) => [name, flags]);
  const specifiers = specifiersIn(file).map((specifier) => specifier.getText());
  const { bin, main, exports: entryPoints } = packageOf(file.fileName)?.manifest ?? {};
  return JSON.stringify([imports, exports, specifiers, loadsByItself(file), bin, main, entryPoints]);
}

/** A shape that is worth keeping, with the files of the program that it was found in. */
interface Kept {
  readonly shape: Shape;
  readonly files: WeakSet<ts.SourceFile>;
  readonly fileCount: number;
}

function stillFits({ shape: { outlines }, files, fileCount }: Kept, compiler: Compiler, build: Build): boolean {
  const isAlike = (file: ts.SourceFile): boolean =>
    files.has(file) ||
    (outlines.has(file.fileName) && outlines.get(file.fileName) === outlineOf(compiler, build, file));
  const all = compiler.program.getSourceFiles();
  return all.length === fileCount && all.every(isAlike);
}

/** By a project's options, which all its programs share. */
const keptShapes = new WeakMap<ts.CompilerOptions, Kept>();
const shapes = new WeakMap<Compiler, Shape>();

export function graphOf(compiler: Compiler, build: Build): Graph {
  const shape = memo(shapes, compiler, () => {
    const kept = keptShapes.get(compiler.program.getCompilerOptions());
    return kept && stillFits(kept, compiler, build) ? kept.shape : { outlines: new Map() };
  });
  return { compiler, shape };
}

/** Notes a file that may be edited next. Only one in a cycle has work behind it that is worth keeping. */
export function expectEdit({ compiler, shape }: Graph, build: Build, file: ts.SourceFile): void {
  const { program } = compiler;
  if (shape.outlines.size === 0) {
    const all = program.getSourceFiles();
    keptShapes.set(program.getCompilerOptions(), { shape, files: new WeakSet(all), fileCount: all.length });
  }
  memo(shape.outlines, file.fileName, () => outlineOf(compiler, build, file));
}
