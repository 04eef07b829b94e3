import type { Build } from "../../build/build.js";
import { moduleOfFile } from "../../declared/exports.js";
import { packageOf } from "../../disk/manifest.js";
import { memo } from "../../memo.js";
import type { Compiler } from "../../program/compiler.js";
import { specifiersIn } from "../../program/importers.js";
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
  /** The key of the timelines, which also depend on which imports stay. */
  order: object;
  /** Both are kept only for linted files, which are those that an editor changes. */
  readonly outlines: Map<string, string>;
  readonly needs: Map<string, string>;
}

/** What a file adds to the shape. Its exports count, since they decide which imports of it stay. */
function outlineOf(compiler: Compiler, file: ts.SourceFile): string {
  const targets = staticImportsOf(compiler, file).map(({ target }) => target);
  const exports = [...(moduleOfFile(compiler, file)?.exports?.values() ?? [])].map(({ name, flags }) => [name, flags]);
  const specifiers = specifiersIn(file).map((specifier) => specifier.getText());
  const { bin, main, exports: entryPoints } = packageOf(file.fileName)?.manifest ?? {};
  return JSON.stringify([targets, exports, specifiers, loadsByItself(file), bin, main, entryPoints]);
}

function needsOf(compiler: Compiler, build: Build, file: ts.SourceFile): string {
  const needs = staticImportsOf(compiler, file).map(({ statement, target }) => {
    const imported = target === undefined ? undefined : compiler.program.getSourceFile(target);
    return needOfImport(compiler, build, statement, imported ?? file);
  });
  return needs.join();
}

/** A shape that is worth keeping, and the files that it is known to fit. */
interface Kept {
  readonly shape: Shape;
  readonly files: WeakSet<ts.SourceFile>;
  readonly fileCount: number;
}

/** The kept shape, if it fits a program after an edit. */
function carryOver({ shape, files, fileCount }: Kept, compiler: Compiler, build: Build): Shape | undefined {
  const { outlines, needs } = shape;
  const all = compiler.program.getSourceFiles();
  const edited = all.filter((file) => !files.has(file));
  const keepsOutline = (file: ts.SourceFile): boolean =>
    outlines.has(file.fileName) && outlines.get(file.fileName) === outlineOf(compiler, file);
  const keepsNeeds = (file: ts.SourceFile): boolean =>
    needs.has(file.fileName) && needs.get(file.fileName) === needsOf(compiler, build, file);
  if (all.length !== fileCount || !edited.every(keepsOutline)) return undefined;
  if (!edited.every(keepsNeeds)) {
    shape.order = {};
    needs.clear();
  }
  for (const file of edited) files.add(file);
  return shape;
}

/** By a project's options, which all its programs share. */
const keptShapes = new WeakMap<ts.CompilerOptions, Kept>();
const shapes = new WeakMap<Compiler, Shape>();

export function graphOf(compiler: Compiler, build: Build): Graph {
  const shape = memo(shapes, compiler, () => {
    const kept = keptShapes.get(compiler.program.getCompilerOptions());
    return (kept && carryOver(kept, compiler, build)) ?? { order: {}, outlines: new Map(), needs: new Map() };
  });
  return { compiler, shape };
}

/** Lets the shape outlive an edit to a file. Only one in a cycle has work behind it that is worth keeping. */
export function keepShapeFor({ compiler, shape }: Graph, file: ts.SourceFile): void {
  const { program } = compiler;
  if (shape.outlines.size === 0) {
    const all = program.getSourceFiles();
    keptShapes.set(program.getCompilerOptions(), { shape, files: new WeakSet(all), fileCount: all.length });
  }
  memo(shape.outlines, file.fileName, () => outlineOf(compiler, file));
}

/** Lets the timelines outlive it too. */
export function keepOrderFor({ compiler, shape }: Graph, build: Build, file: ts.SourceFile): void {
  memo(shape.needs, file.fileName, () => needsOf(compiler, build, file));
}
