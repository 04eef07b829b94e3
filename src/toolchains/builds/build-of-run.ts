// What one run does to the files that it loads.
import { lazy } from "../../memo.js";
import { ts } from "../../typescript.js";
import { optionsOfRun } from "../configs/compiler-options.js";
import { stringsOf } from "../configs/entries.js";
import { mayHaveOwnCompiler, mayMoveImports } from "../configs/plugins.js";
import { mayReplace } from "../configs/replacements.js";
import type { Run } from "../scripts/runs.js";
import { GENERIC_TOOLS } from "../table/index.js";
import { CONDITION_OPTIONS } from "../table/options.js";
import { type Behaviour, behavioursOf, chained, isLoadedByNode } from "../traits/behaviour.js";
import { MEASUREMENTS } from "../traits/measurements.js";
import type { Build } from "./build.js";
import { browserOnlyTest } from "./server-rendering.js";

function behavioursOfRun(run: Run, options: ts.CompilerOptions): Behaviour[] {
  const { tool } = run;
  const use = { ...tool, measuredAs: tool.measuredAs ?? [tool.name] };
  const own = behavioursOf(use, options, run);
  const knowsItsCompiler = tool.tsconfig?.isBinding === true || tool.kind === "compiler";
  if (knowsItsCompiler || !mayHaveOwnCompiler(run)) return own;
  const withPlugin = behavioursOf(
    { ...use, unmeasured: [...(use.unmeasured ?? []), "inlinesMembersAcrossFiles"] },
    options,
    run,
  );
  const afterTsc = behavioursOf(GENERIC_TOOLS.tsc, options).flatMap((tsc) =>
    own.map((loader) => ({ ...chained(tsc, loader), outputs: loader.outputs })),
  );
  return [...withPlugin, ...afterTsc];
}

/** Whether a config imports a plugin that compiles in a way that its tool was not measured with. */
function hasUnmeasuredCompiler({ tool, setups }: Run): boolean {
  const measured = MEASUREMENTS.filter((one) => (tool.measuredAs ?? [tool.name]).includes(one.tool));
  const compilers = new Set(measured.map(({ setup }) => setup.compiler));
  return compilers.size === 1 && !compilers.has(undefined) && !setups.some(({ compiler }) => compiler !== undefined);
}

/** The build of a run by itself. `isMocked` says whether a test replaces a module. */
export function buildOfRun(
  run: Run,
  possible: Build,
  isMocked: (specifier: string) => boolean = () => false,
): Build | undefined {
  const { tool, script, isUnderstood } = run;
  const allOptions = optionsOfRun(run, possible.options);
  const [options] = allOptions;
  if (!options) return undefined;
  const behaviours = allOptions.flatMap((one) => behavioursOfRun(run, one));
  if (hasUnmeasuredCompiler(run)) {
    const transpilers = behavioursOf({ ...GENERIC_TOOLS.bundler, outputs: ["import"] }, options);
    behaviours.push(...transpilers.flatMap((compiled) => behaviours.map((loader) => chained(compiled, loader))));
  }
  const mayBeBundled =
    tool.kind === "bundler" || tool.tests?.mayPoseAsBrowser === true || !behaviours.every(isLoadedByNode);
  return {
    options,
    behaviours,
    followsConfig: tool.kind !== "bundler" && behaviours.every(({ outputs }) => outputs.includes("tsconfig")),
    isForTests: tool.tests !== undefined,
    isRunByNode: isUnderstood && !mayBeBundled && tool.kind === "runtime",
    loader: {
      ...possible.loader,
      conditions: [...possible.loader.conditions, ...stringsOf(run, CONDITION_OPTIONS)],
      mayBeBundled,
    },
    leavesToBrowser: run.isServer ? browserOnlyTest(run) : undefined,
    mayMoveImports: lazy(() => mayMoveImports(run)),
    mayReplace: (name) => mayReplace(run, name) || (tool.tests !== undefined && isMocked(name)),
    usage: isUnderstood ? { tool: tool.name, script } : undefined,
  };
}

/** The build in which one run loads the JavaScript that a compiler has written. It is proven if both are. */
export function chainOf(compiled: Build, loading: Build): Build {
  const isPlain = loading.isRunByNode === true && loading.behaviours.every(({ compiler }) => compiler === "strip");
  const loaders = loading.behaviours.filter(({ isOnlyForPackages }) => !isOnlyForPackages);
  const linkers = loading.behaviours.filter(({ isOnlyForPackages }) => isOnlyForPackages);
  const behaviours = compiled.behaviours.flatMap((first) => [
    ...loaders.map((loader) => chained(first, loader)),
    ...linkers.map((linker) => ({ ...chained(first, linker), isOnlyForPackages: true })),
  ]);
  return {
    ...loading,
    options: compiled.options,
    behaviours: isPlain ? compiled.behaviours : behaviours,
    followsConfig: compiled.followsConfig,
    narrowTo: undefined,
    usage: compiled.usage && loading.usage && (isPlain ? compiled.usage : loading.usage),
  };
}
