import type { Loader } from "../resolve/loader.js";
import type { CompilerKind, Settings } from "../settings.js";
import { ts } from "../typescript.js";

/** Whether something holds under all, some or none of the builds that remain possible. */
export type Certainty = "always" | "maybe" | "never";

/** All the ways in which a project may be compiled and loaded. */
export interface Build {
  readonly options: ts.CompilerOptions;
  readonly compilers: readonly CompilerKind[];
  /** Whether the tsconfig describes the output, and not only the checking of types. */
  readonly followsConfig: boolean;
  /** Whether a bundler may get the TypeScript itself, and so see across files. */
  readonly mayBundleSources: boolean;
  readonly loader: Loader;
}

function isIsolated(options: ts.CompilerOptions): boolean {
  return options.isolatedModules === true || options.verbatimModuleSyntax === true;
}

function emits({ noEmit, emitDeclarationOnly }: ts.CompilerOptions): boolean {
  return noEmit !== true && emitDeclarationOnly !== true;
}

export function hasNodeModules({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

function statedCompiler({ compiler, transpileOnly }: Settings): CompilerKind | undefined {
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

export function buildOf(options: ts.CompilerOptions, settings: Settings): Build {
  const stated = statedCompiler(settings);
  const followsConfig = emits(options) || stated === "tsc";
  const isLoadedByNode = stated === "strip" || (stated !== "transpile" && followsConfig && hasNodeModules(options));
  const emitsForBundler = (options.module ?? ts.ModuleKind.ESNext) >= ts.ModuleKind.ES2015 && !hasNodeModules(options);
  return {
    options,
    compilers: stated ? [stated] : possibleCompilers(options),
    followsConfig,
    mayBundleSources: stated === undefined && (!followsConfig || (isIsolated(options) && emitsForBundler)),
    loader: {
      conditions: [...settings.conditions, ...(options.customConditions ?? [])],
      suffixes: options.moduleSuffixes ?? [],
      mayBeBundled: !isLoadedByNode,
    },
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
  const answers = build.compilers.map((compiler) => habitsOf(build, compiler)[habit]);
  if (answers.every(Boolean)) return "always";
  return answers.some(Boolean) ? "maybe" : "never";
}
