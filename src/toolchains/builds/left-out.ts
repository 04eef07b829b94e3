// The packages that a bundler leaves out. Whatever loads the bundle links them, in the bundle's format.
import path from "node:path";
import { dependsOn, installedPackage, packageOf } from "../../disk/package-json.js";
import { realPath } from "../../disk/read.js";
import { isInNodeModules, packageNameIn } from "../../disk/specifiers.js";
import { memo } from "../../memo.js";
import { setsAnyOf } from "../configs/entries.js";
import { pluginsOf } from "../scripts/evidence.js";
import type { Run } from "../scripts/runs.js";
import { GENERIC_TOOLS } from "../table/index.js";
import { BUNDLING_OPTIONS, EXTERNAL_OPTIONS } from "../table/options.js";
import { type Behaviour, behavioursOf, chained } from "../traits/behaviour.js";
import type { Certainty } from "../traits/traits.js";
import { type Build, whether } from "./build.js";
import { bundledLater } from "./possible-builds.js";
import { mayBundleOnServer } from "./server-rendering.js";

const LEAVES_OUT = ["leavesOutDependencies", "leavesOutOtherPackages"] as const;

/** What a bundler does with the modules that it takes in. Probes of left-out packages say nothing about that. */
function insideBundle(behaviour: Behaviour): Behaviour {
  const { import: measured, require } = behaviour.traits;
  if (measured.leavesOutOtherPackages === "never") return behaviour;
  const unknownInterop = {
    lexesCommonJs: "never",
    followsMarkerInModules: "maybe",
    followsMarkerElsewhere: "maybe",
  } as const;
  return { ...behaviour, traits: { require, import: { ...measured, ...unknownInterop } } };
}

/** Whether a run leaves out the packages of one kind. Its options and plugins may change the measured answer. */
function leavesOut(run: Run, build: Build, trait: (typeof LEAVES_OUT)[number]): Certainty {
  const { tool, config } = run;
  const measured = whether(build, trait);
  const pluginMayDecide = tool.output !== undefined && pluginsOf(tool, config).length > 0;
  const mayChange =
    measured === "never"
      ? setsAnyOf(run, EXTERNAL_OPTIONS) && tool.output !== undefined
      : setsAnyOf(run, BUNDLING_OPTIONS);
  return mayChange || (pluginMayDecide && (measured === "never" || trait === "leavesOutOtherPackages"))
    ? "maybe"
    : measured;
}

/** How the packages outside a bundle are loaded: by Node as ES modules if that is proven, and otherwise in any way. */
function outsideBundle(build: Build, isImportedByNode: boolean): Build {
  const [node] = behavioursOf(
    { ...GENERIC_TOOLS.tsc, outputs: isImportedByNode ? ["import"] : ["import", "require"] },
    build.options,
  );
  const loaders = node ? [node, ...(isImportedByNode ? [] : bundledLater(node))] : [];
  const behaviours = build.behaviours.flatMap((compiled) =>
    loaders.map((loader): Behaviour => {
      const { traits } = chained(compiled, loader);
      return { ...compiled, outputs: loader.outputs, traits, isOnlyForPackages: true };
    }),
  );
  return { ...build, behaviours, loader: { ...build.loader, mayBeBundled: !isImportedByNode } };
}

/** A bundler's build, with the loaders of what it leaves out. `isImportedByNode` says whether Node imports the bundle. */
export function withLeftOutPackages(run: Run, measured: Build, isImportedByNode: boolean): Build {
  const [dependencies, others] = LEAVES_OUT.map((trait) => leavesOut(run, measured, trait));
  if (dependencies === "never" && others === "never") return measured;
  const inside = { ...measured, behaviours: measured.behaviours.map(insideBundle) };
  const outside = outsideBundle(inside, isImportedByNode);
  const either = { ...inside, behaviours: [...inside.behaviours, ...outside.behaviours] };
  const owner = packageOf(path.join(run.directory, "package.json"));
  const mayBeBundled = new Map<string, boolean>();
  const narrowTo = (specifier: string): Build => {
    const name = packageNameIn(specifier);
    if (name === undefined) return inside;
    const installed = installedPackage(run.directory, name);
    // Bundlers differ on a package that is linked from the workspace.
    if (!installed || !isInNodeModules(realPath(installed.directory) + path.sep)) return either;
    if (run.isServer && memo(mayBeBundled, name, () => mayBundleOnServer(run, name))) return either;
    const isLeftOut = owner && dependsOn(owner, name) ? dependencies : others;
    return { always: outside, never: inside, maybe: either }[isLeftOut ?? "maybe"];
  };
  return { ...either, narrowTo };
}
