// The builds that remain possible where no script shows how a file is loaded.
import { lazy } from "../../memo.js";
import { emits, hasNodeModules } from "../../program/tsconfig.js";
import type { CompilerKind, Settings } from "../../settings.js";
import { ts } from "../../typescript.js";
import { configMayReplace } from "../configs/replacements.js";
import { configOfStep, isModuleOfTool, type UnknownStep } from "../scripts/unknown-steps.js";
import { GENERIC_TOOLS } from "../table/index.js";
import { type Behaviour, behavioursOf, chained, isIsolated } from "../traits/behaviour.js";
import type { Output } from "../traits/measurement.js";
import type { Build } from "./build.js";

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

const GENERIC_TOOL_FOR = {
  tsc: GENERIC_TOOLS.tsc,
  transpile: GENERIC_TOOLS.transpiler,
  strip: GENERIC_TOOLS.typeStripping,
};

/** What happens if a bundler of which nothing is known loads a compiler's output. */
export function bundledLater(compiled: Behaviour): Behaviour[] {
  return behavioursOf(GENERIC_TOOLS.bundler, compiled.options).map((bundler) => chained(compiled, bundler));
}

/** All that the tsconfig and the settings leave possible. */
export function possibleBuild(options: ts.CompilerOptions, settings: Settings): Build {
  const stated = statedCompiler(settings);
  const followsConfig = emits(options) || stated === "tsc";
  const isLoadedByNode = stated === "strip" || (stated !== "transpile" && followsConfig && hasNodeModules(options));
  const emitsForBundler = (options.module ?? ts.ModuleKind.ESNext) >= ts.ModuleKind.ES2015 && !hasNodeModules(options);
  const mayBundleSources = stated === undefined && (!followsConfig || (isIsolated(options) && emitsForBundler));
  const outputs: Output[] = stated === "strip" ? ["import"] : followsConfig ? ["tsconfig"] : ["import", "require"];
  const compiled = (stated ? [stated] : possibleCompilers(options)).flatMap((compiler) =>
    behavioursOf({ ...GENERIC_TOOL_FOR[compiler], outputs: compiler === "strip" ? ["import"] : outputs }, options),
  );
  return {
    options,
    behaviours: [
      ...compiled,
      ...(isLoadedByNode ? [] : compiled.flatMap(bundledLater)),
      ...(mayBundleSources ? behavioursOf(GENERIC_TOOLS.bundler, options) : []),
    ],
    followsConfig,
    mayMoveImports: () => false,
    mayReplace: () => false,
    loader: {
      conditions: [...settings.conditions, ...(options.customConditions ?? [])],
      suffixes: options.moduleSuffixes ?? [],
      mayBeBundled: !isLoadedByNode,
    },
  };
}

/** The build that each value of the `compiler` setting would stand for, as far as the tsconfig allows it. */
export function buildsForEachCompiler(options: ts.CompilerOptions, settings: Settings): Build[] {
  return possibleCompilers(options).map((compiler) => possibleBuild(options, { ...settings, compiler }));
}

/** What steps that are not understood may do to a file. */
export function buildOfUnknownSteps(steps: readonly UnknownStep[], possible: Build): Build {
  const config = lazy(() => [...new Set(steps.flatMap(configOfStep))]);
  return {
    ...possible,
    behaviours: behavioursOf(GENERIC_TOOLS.anyTool, possible.options),
    followsConfig: false,
    loader: { ...possible.loader, mayBeBundled: true },
    mayReplace: (name) => steps.some((step) => isModuleOfTool(step, name)) || configMayReplace(config(), name),
  };
}
