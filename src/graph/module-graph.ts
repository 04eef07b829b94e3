// The project's modules and their imports. A module is read when first asked for, and again after an edit to it.
import { TRUSTED_MS, watchedStat } from "../disk/fresh-cache.js";
import { MARKUP } from "../disk/specifiers.js";
import { LIMITS } from "../limits.js";
import { memo } from "../memo.js";
import { type Compiler, withoutMarkup } from "../program/compiler.js";
import { treeOf } from "../program/trees.js";
import { ts } from "../typescript.js";
import { fingerprintOf } from "./fingerprint.js";
import { targetsOf } from "./import-targets.js";
import { importsIn, type ImportSyntax } from "./imports.js";

/** An import that may load code of the project. */
export interface Import extends ImportSyntax {
  /** None if it is not known, and so may be any module. */
  readonly target: Module | undefined;
}

interface ModuleSource {
  readonly tree: ts.SourceFile;
  readonly imports: readonly Import[];
  /** Set if it was read from disk, being no script of the program. */
  readonly stamp?: string;
}

function stampOf(fileName: string): string {
  const stats = watchedStat(fileName);
  return `${stats?.size} ${stats?.mtimeMs}`;
}

/** A file of TypeScript or JavaScript, or a component. */
export class Module {
  readonly isComponent: boolean;
  /** The imported names whose uses have been looked up. Uses of other names do not affect any cached result. */
  readonly soughtBindings = new Set<string>();
  #source: ModuleSource | undefined;

  constructor(
    readonly graph: ModuleGraph,
    readonly fileName: string,
  ) {
    this.isComponent = MARKUP.test(fileName);
  }

  get tree(): ts.SourceFile {
    return (this.#source ??= this.#read()).tree;
  }

  get imports(): readonly Import[] {
    return (this.#source ??= this.#read()).imports;
  }

  /** Whether the checker knows its tree. */
  get isInProgram(): boolean {
    return (this.#source ??= this.#read()).stamp === undefined;
  }

  #treeInProgram(): ts.SourceFile | undefined {
    // The program may have a component's raw text, or what a parser made of it.
    return this.isComponent ? undefined : this.graph.compiler.program.getSourceFile(this.fileName);
  }

  #read(): ModuleSource {
    const { graph, fileName } = this;
    const { compiler } = graph;
    const inProgram = this.#treeInProgram();
    const stamp = inProgram ? undefined : stampOf(fileName);
    const isReadable = (): boolean => (watchedStat(fileName)?.size ?? Infinity) <= LIMITS.moduleBytes;
    const tree = inProgram ?? (isReadable() ? treeOf(compiler, fileName) : undefined);
    if (!tree) {
      const empty = ts.createSourceFile(fileName, "", ts.ScriptTarget.Latest, true);
      const anything: Import = { node: empty, specifier: empty, kind: "conditional", position: 0, target: undefined };
      return { tree: empty, imports: [anything], stamp };
    }
    const imports = importsIn(tree, this.isComponent).flatMap((syntax): Import[] => {
      const targets = targetsOf(compiler, syntax.specifier, inProgram !== undefined);
      if (targets === "unknown") return [{ ...syntax, target: undefined }];
      return targets.map((target) => ({ ...syntax, target: graph.moduleOf(target) }));
    });
    return { tree, imports, stamp };
  }

  /** Reads the file again if it has changed. True if that may have changed an order of evaluation. */
  refresh(isSameProgram: boolean): boolean {
    if (!this.#source) return false;
    const { tree, stamp } = this.#source;
    if (isSameProgram && stamp === undefined) return false;
    const inProgram = this.#treeInProgram();
    if (inProgram ? inProgram === tree : stamp === stampOf(this.fileName)) return false;
    const before = fingerprintOf(this);
    this.#source = undefined;
    this.graph.revision = {};
    // A component's markup, which is not in its tree, decides which of its imports stay.
    return this.isComponent || fingerprintOf(this) !== before;
  }
}

export class ModuleGraph {
  /** The key of all that is computed from the graph. It outlives an edit that changes no module's fingerprint. */
  version: object = {};
  /** The key of what any edit may change. */
  revision: object = {};
  /** The names that have been looked for among exports. No other export has a bearing on what is computed. */
  readonly soughtNames = new Set<string>();
  readonly #modules = new Map<string, Module>();
  #refreshedAt = performance.now();

  constructor(public compiler: Compiler) {}

  moduleOf(fileName: string): Module {
    return memo(this.#modules, fileName, () => {
      const spelled = this.compiler.program.getSourceFile(fileName)?.fileName ?? fileName;
      return spelled === fileName ? new Module(this, fileName) : this.moduleOf(spelled);
    });
  }

  /** Follows the edits that made another program, and those to files outside it. */
  refresh(compiler: Compiler): void {
    const isSameProgram = compiler === this.compiler;
    if (isSameProgram && performance.now() - this.#refreshedAt < TRUSTED_MS) return;
    this.compiler = compiler;
    for (const module of this.#modules.values()) if (module.refresh(isSameProgram)) this.version = {};
    this.#refreshedAt = performance.now();
  }
}

/** By a project's options, which all its programs share. */
const graphs = new WeakMap<ts.CompilerOptions, ModuleGraph>();

/** An import may lead elsewhere once a file has come or gone. */
function hasSameFiles(left: ts.Program, right: ts.Program): boolean {
  if (left === right) return true;
  const files = left.getSourceFiles();
  const others = right.getSourceFiles();
  const isInBoth = (file: ts.SourceFile, index: number): boolean =>
    others[index] === file || right.getSourceFile(file.fileName) !== undefined;
  return files.length === others.length && files.every(isInBoth);
}

export function graphOf(asker: Compiler): ModuleGraph {
  const compiler = withoutMarkup(asker);
  const options = compiler.program.getCompilerOptions();
  const known = graphs.get(options);
  const isUsable =
    known?.compiler.diskVersion === compiler.diskVersion && hasSameFiles(known.compiler.program, compiler.program);
  const graph = isUsable ? known : new ModuleGraph(compiler);
  graphs.set(options, graph);
  graph.refresh(compiler);
  return graph;
}

/** Computes once for each module, and again when its graph has changed. */
export function oncePerModule<Result>(compute: (module: Module) => Result): (module: Module) => Result {
  const byVersion = new WeakMap<object, Map<Module, Result>>();
  const create = (): Map<Module, Result> => new Map();
  return (module) => memo(memo(byVersion, module.graph.version, create), module, () => compute(module));
}
