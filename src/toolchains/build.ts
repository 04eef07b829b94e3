import type { Linker } from "../reader/interop.js";
import type { Format, Loader } from "../resolve/loader.js";
import type { CompilerKind, Settings } from "../settings.js";
import { ts } from "../typescript.js";

/** Whether something holds under all, some or none of the builds that remain possible. */
export type Certainty = "always" | "maybe" | "never";

/** What decides whether an `import` statement stays one or becomes a `require`. */
export type Output =
  | Format
  /** The `module` option. */
  | "tsconfig"
  /** The file's extension, and the `type` of its package. */
  | "package";

/** What one compiler of single files is known to do, though not all of them do. */
export interface Transpiler {
  /** It honours `emitDecoratorMetadata`. */
  readonly writesMetadata: boolean;
  /** In CommonJS an export is a getter of the variable, and so throws in its temporal dead zone. */
  readonly exportsGetters: boolean;
}

/** The evidence that a project uses a build. */
export interface Usage {
  readonly tool: string;
  /** The name of the script that runs it. */
  readonly script: string;
}

/** A way to compile and load code. A list in it holds all that remains possible. */
export interface Build {
  readonly options: ts.CompilerOptions;
  readonly compilers: readonly CompilerKind[];
  readonly outputs: readonly Output[];
  readonly linkers: readonly Linker[];
  /** Whether the tsconfig describes the output, and not only the checking of types. */
  readonly followsConfig: boolean;
  /** Whether a bundler may get the TypeScript itself, and so inline members across files. */
  readonly mayBundleSources: boolean;
  /** Whether imports may be put off or added, so that modules run in another order than the source says. */
  readonly mayMoveImports: boolean;
  /** Whether it may pass over the modules in which it sees no side effect, and import from behind them. */
  readonly maySkipPureModules?: boolean;
  readonly transpiler?: Transpiler;
  readonly isForTests?: boolean;
  /** Set if a script has Node itself run the code. What a compiler only offers to others may still meet a bundler. */
  readonly isRunByNode?: boolean;
  readonly loader: Loader;
  /** Whether an alias, a mock or a definition may put something else in place of a module or a global. */
  mayReplace(name: string): boolean;
  /** Set if it stands for several builds, each with options of its own. */
  readonly alternatives?: readonly Build[];
  /** Set if the build is used. If not, it is only possible. */
  readonly usage?: Usage;
}

function isIsolated(options: ts.CompilerOptions): boolean {
  return options.isolatedModules === true || options.verbatimModuleSyntax === true;
}

export function emits({ noEmit, emitDeclarationOnly }: ts.CompilerOptions): boolean {
  return noEmit !== true && emitDeclarationOnly !== true;
}

export function hasNodeModules({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

export function statedCompiler({ compiler, transpileOnly }: Settings): CompilerKind | undefined {
  if (compiler !== undefined || transpileOnly === undefined) return compiler;
  return transpileOnly ? "transpile" : "tsc";
}

function possibleCompilers(options: ts.CompilerOptions): CompilerKind[] {
  const { allowImportingTsExtensions, erasableSyntaxOnly, rewriteRelativeImportExtensions } = options;
  // Even with `noEmit`, tsc may build it through another tsconfig.
  const compilers: CompilerKind[] = ["tsc"];
  if (!emits(options) || isIsolated(options)) compilers.push("transpile");
  if ([allowImportingTsExtensions, rewriteRelativeImportExtensions, erasableSyntaxOnly].includes(true))
    compilers.push("strip");
  return compilers;
}

/** All that the tsconfig and the settings leave possible. */
export function possibleBuild(options: ts.CompilerOptions, settings: Settings): Build {
  const stated = statedCompiler(settings);
  const followsConfig = emits(options) || stated === "tsc";
  const isLoadedByNode = stated === "strip" || (stated !== "transpile" && followsConfig && hasNodeModules(options));
  const emitsForBundler = (options.module ?? ts.ModuleKind.ESNext) >= ts.ModuleKind.ES2015 && !hasNodeModules(options);
  return {
    options,
    compilers: stated ? [stated] : possibleCompilers(options),
    outputs: stated === "strip" ? ["import"] : followsConfig ? ["tsconfig"] : ["import", "require"],
    linkers: isLoadedByNode ? ["node"] : ["node", "bundler"],
    followsConfig,
    mayMoveImports: false,
    mayReplace: () => false,
    mayBundleSources: stated === undefined && (!followsConfig || (isIsolated(options) && emitsForBundler)),
    loader: {
      conditions: [...settings.conditions, ...(options.customConditions ?? [])],
      suffixes: options.moduleSuffixes ?? [],
      mayBeBundled: !isLoadedByNode,
    },
  };
}

/** A build that may be any of several. What fails under it fails under them all. */
export function anyOf(first: Build, others: readonly Build[]): Build {
  if (others.length === 0) return first;
  const builds = [first, ...others];
  const all = <T>(listOf: (build: Build) => readonly T[]): T[] => [...new Set(builds.flatMap(listOf))];
  const mayBeBundled = builds.some(({ loader }) => loader.mayBeBundled);
  return {
    options: first.options,
    compilers: all(({ compilers }) => compilers),
    alternatives: builds.flatMap((build) => build.alternatives ?? build),
    outputs: all(({ outputs }) => outputs),
    linkers: all(({ linkers }) => linkers),
    followsConfig: builds.every(({ followsConfig }) => followsConfig),
    mayBundleSources: builds.some(({ mayBundleSources }) => mayBundleSources),
    mayMoveImports: builds.some(({ mayMoveImports }) => mayMoveImports),
    loader: { ...first.loader, conditions: all(({ loader }) => loader.conditions), mayBeBundled },
    mayReplace: (name) => builds.some((build) => build.mayReplace(name)),
  };
}

/** What one compiler does with enums and imports. */
export interface Habits {
  readonly inlinesConstEnums: boolean;
  /** Whether it works out a member of a real enum that is built on another file's enum. */
  readonly foldsAcrossFiles: boolean;
  /** Whether it may write the value in place of a member of any enum in the same file. */
  readonly mayInlineWithinFile: boolean;
  /** Whether a const enum gets an object, and its re-exports stay. */
  readonly preservesConstEnums: boolean;
  /** Whether an import stays that no running code reads. */
  readonly keepsUnreadImports: boolean;
  /** Whether an import runs before the statements above it, even in CommonJS. */
  readonly hoistsImports: boolean;
  readonly acceptsRealEnums: boolean;
}

export function habitsOf({ options }: Build, compiler: CompilerKind): Habits {
  const inlinesConstEnums = compiler === "tsc" && !isIsolated(options);
  return {
    inlinesConstEnums,
    foldsAcrossFiles: compiler === "tsc",
    mayInlineWithinFile: compiler === "transpile",
    preservesConstEnums: !inlinesConstEnums || options.preserveConstEnums === true,
    keepsUnreadImports: compiler === "strip" || options.verbatimModuleSyntax === true,
    hoistsImports: compiler !== "tsc",
    acceptsRealEnums: compiler !== "strip" && options.erasableSyntaxOnly !== true,
  };
}

export function whether(build: Build, habit: keyof Habits): Certainty {
  const answers = (build.alternatives ?? [build]).flatMap((one) =>
    one.compilers.map((compiler) => habitsOf(one, compiler)[habit]),
  );
  if (answers.every(Boolean)) return "always";
  return answers.some(Boolean) ? "maybe" : "never";
}
