import path from "node:path";
import { installedPackage, isRecord } from "../disk/manifest.js";
import { isSamePath } from "../disk/paths.js";
import { isFile } from "../disk/read.js";
import { packageNameIn } from "../disk/specifiers.js";
import { configFileOf, optionsOfConfig, referencesOfConfig } from "../program/tsconfig.js";
import type { CompilerKind } from "../settings.js";
import { ts } from "../typescript.js";
import { valuesOf } from "./arguments.js";
import { type Build, emits, hasNodeModules } from "./build.js";
import { stringsOf } from "./entries.js";
import { mayReplace } from "./replacements.js";
import type { Run } from "./runs.js";
import type { Word } from "./tool-config.js";
import { CONDITION_OPTIONS, TRANSFORM_HOOKS } from "./toolchains.js";

function tsconfigOf({ tool, args, directory }: Run, own: string | undefined): string | undefined {
  const named = valuesOf(args, tool.tsconfigFlags).flatMap((name) => [name, path.join(name, "tsconfig.json")]);
  const config = (named.length > 0 ? named : (tool.tsconfigs ?? []))
    .map((name) => path.resolve(directory, name))
    .find(isFile);
  const buildsReferences = args.flags.has("-b") || args.flags.has("--build");
  const references =
    config !== undefined && buildsReferences && tool.takesCompilerFlags ? referencesOfConfig(config) : [];
  return references.find((reference) => isSamePath(reference, own)) ?? config;
}

/** The options by which a run compiles. None if it writes nothing, or they cannot be found. */
function optionsOf(run: Run, own: ts.CompilerOptions): ts.CompilerOptions | undefined {
  const { tool, written, directory } = run;
  if (!tool.tsconfigs) return { ...own, ...tool.forcedOptions };
  const config = tsconfigOf(run, configFileOf(own));
  if (config === undefined) return undefined;
  const configured = { ...optionsOfConfig(config), ...tool.forcedOptions };
  if (!tool.takesCompilerFlags) return configured;
  // `@file` would have the compiler read more arguments from there.
  const { options, fileNames } = ts.parseCommandLine(
    written.filter((word) => !/^(?:-b|--build)$/.test(word)),
    () => "",
  );
  const folders = Object.entries({ outDir: options.outDir, rootDir: options.rootDir }).flatMap(([name, folder]) =>
    folder === undefined ? [] : [[name, path.resolve(directory, folder)] as const],
  );
  const all = { ...configured, ...options, ...Object.fromEntries(folders) };
  return emits(all) && !fileNames.some((name) => /\.[cm]?tsx?$/.test(name)) ? all : undefined;
}

/** Whether a word of a config may bring a plug-in that knows more of an enum than one file shows. */
function mayBringCompiler({ kind, text, file }: Word): boolean {
  if (kind === "key") return TRANSFORM_HOOKS.includes(text);
  const name = kind === "import" || kind === "string" ? packageNameIn(text) : undefined;
  if (name === undefined) return false;
  if (name === "typescript" || /\benums?\b/.test(name)) return true;
  if (kind !== "import") return false;
  const { dependencies, peerDependencies, peerDependenciesMeta } =
    installedPackage(path.dirname(file), name)?.manifest ?? {};
  const hasCompiler = (list: unknown): boolean => isRecord(list) && "typescript" in list;
  return hasCompiler(dependencies) || (hasCompiler(peerDependencies) && !hasCompiler(peerDependenciesMeta));
}

/** What a run does to the files that it loads. `isRun` says whether Node runs what a mere compiler writes. */
export function buildOfRun(
  run: Run,
  possible: Build,
  isMocked: (specifier: string) => boolean,
  isRun = false,
): Build | undefined {
  const { tool, script } = run;
  const options = optionsOf(run, possible.options);
  if (!options) return undefined;
  const hasPlugin = !tool.tsconfigs && run.config.some(mayBringCompiler);
  const mayBeBundledLater = tool.isOnlyCompiler === true && !isRun && !hasNodeModules(options);
  const linkers = mayBeBundledLater ? [...tool.linkers, "bundler" as const] : tool.linkers;
  // A test runner may pose as a browser.
  const mayBeBundled = tool.tests !== undefined || linkers.some((linker) => linker !== "node");
  return {
    options,
    compilers: hasPlugin ? [...new Set<CompilerKind>(["tsc", ...tool.compilers])] : tool.compilers,
    outputs: tool.outputs,
    linkers,
    followsConfig: tool.outputs.includes("tsconfig"),
    mayBundleSources: hasPlugin || tool.mayInlineAcrossFiles === true,
    mayMoveImports: tool.mayMoveImports === true,
    maySkipPureModules: tool.maySkipPureModules,
    transpiler: tool.transpiler,
    isForTests: tool.tests !== undefined,
    isRunByNode: run.isUnderstood && !mayBeBundled && (isRun || !tool.isOnlyCompiler),
    loader: {
      ...possible.loader,
      conditions: [...possible.loader.conditions, ...stringsOf(run, CONDITION_OPTIONS)],
      mayBeBundled,
    },
    mayReplace: (name) => mayReplace(run, name) || (tool.tests !== undefined && isMocked(name)),
    usage: run.isUnderstood ? { tool: tool.name, script } : undefined,
  };
}
