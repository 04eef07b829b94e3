// The files that a build loads from its entry points.
import { pathKey, withoutExtension } from "../disk/paths.js";
import { platformFilesFor } from "../resolve/platform-files.js";
import type { Build } from "../toolchains/builds/build.js";
import { compilerVariantsOf, type Variant } from "../toolchains/traits/variants.js";
import { isEmitted } from "./elision.js";
import { loadTimeCodeOf } from "./load-time-code.js";
import { type Import, Module, ModuleGraph } from "./module-graph.js";

export interface ReachedFiles {
  /** What loads whenever the entry points do, by `pathKey`. */
  readonly sure: ReadonlySet<string>;
  readonly sureModules: readonly Module[];
  /** Also holds what an `import()` or a `require` in a function or behind a condition may load. */
  readonly possible: ReadonlySet<string>;
}

/** A component's markup may use any component that its script imports. */
function survivesElisionInAll(variants: readonly Variant[], module: Module, one: Import): boolean {
  if (module.isComponent && one.target?.isComponent) return true;
  return variants.every((variant) => isEmitted(variant, module, one) === "always");
}

function runsOnLoad({ tree }: Module, { kind, node }: Import): boolean {
  if (kind === "dynamic") return loadTimeCodeOf(tree).calls.some((call) => call === node);
  return kind !== "conditional" && kind !== "lazy";
}

export function reachOf(graph: ModuleGraph, build: Build, entries: readonly string[]): ReachedFiles {
  const variants = compilerVariantsOf(build);
  const hasTwin = ({ fileName }: Module): boolean =>
    build.loader.mayBeBundled && platformFilesFor(withoutExtension(fileName), build.loader).length > 0;
  const follow = (modules: Set<Module>, counts: (module: Module, one: Import) => boolean): Set<string> => {
    for (const module of modules) {
      for (const one of module.imports) {
        const { target } = one;
        if (
          target &&
          !modules.has(target) &&
          counts(module, one) &&
          survivesElisionInAll(variants, module, one) &&
          !hasTwin(target) &&
          !build.leavesToBrowser?.(module.fileName, target.fileName)
        )
          modules.add(target);
      }
    }
    return new Set([...modules].map(({ fileName }) => pathKey(fileName)));
  };
  const modules = new Set(entries.map((file) => graph.moduleOf(file)));
  const sure = follow(modules, runsOnLoad);
  return { sure, sureModules: [...modules], possible: follow(modules, () => true) };
}
