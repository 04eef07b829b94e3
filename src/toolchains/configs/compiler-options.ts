// The compiler options by which a run compiles.
import path from "node:path";
import { isSamePath, pathWithin } from "../../disk/paths.js";
import { isFile } from "../../disk/read.js";
import { isTypeScriptFileName } from "../../disk/specifiers.js";
import { configFileOf, emits, optionsOfConfig, referencesOfConfig, tsconfigAbove } from "../../program/tsconfig.js";
import { ts } from "../../typescript.js";
import { valuesGiven } from "../scripts/evidence.js";
import type { Run } from "../scripts/runs.js";
import type { TsconfigLookup } from "../table/toolchain.js";
import { namedEntriesOf, outputsOfRun, withoutRootToken } from "./entries.js";

function namedTsconfigsOf(run: Run): string[] {
  const names = (run.tool.tsconfig?.namedBy ?? []).flatMap((option) => valuesGiven(run, option));
  return names
    .flatMap((name) => [name, path.join(name, "tsconfig.json")])
    .map((name) => path.resolve(run.directory, withoutRootToken(name)));
}

function tsconfigOf(run: Run, { from, names }: TsconfigLookup, own: string | undefined): string | undefined {
  const { tool, args, directory } = run;
  const named = namedTsconfigsOf(run);
  const beside = { directory: undefined, entry: namedEntriesOf(run)[0], file: own }[from];
  const config =
    named.length > 0
      ? named.find(isFile)
      : tsconfigAbove(beside === undefined ? directory : path.dirname(beside), names);
  const buildsReferences = tool.takesCompilerFlags && (args.flags.has("-b") || args.flags.has("--build"));
  const references = config !== undefined && buildsReferences ? referencesOfConfig(config) : [];
  return references.find((reference) => isSamePath(reference, own)) ?? config;
}

/** None if the flags keep the compiler from writing, or have it ignore the tsconfig. */
function withCompilerFlags({ written, directory }: Run, configured: ts.CompilerOptions): ts.CompilerOptions[] {
  // `@file` would have the compiler read more arguments from there.
  const { options, fileNames } = ts.parseCommandLine(
    written.filter((word) => !/^(?:-b|--build)$/.test(word)),
    () => "",
  );
  const folders = Object.entries({ outDir: options.outDir, rootDir: options.rootDir }).flatMap(([name, folder]) =>
    folder === undefined ? [] : [[name, path.resolve(directory, folder)] as const],
  );
  const all = { ...configured, ...options, ...Object.fromEntries(folders) };
  return emits(all) && !fileNames.some(isTypeScriptFileName) ? [all] : [];
}

/** A compiler that goes by flags of its own is described as tsc would be. */
function withOutputFolder(run: Run, options: ts.CompilerOptions): ts.CompilerOptions[] {
  const [outDir] = outputsOfRun(run);
  return outDir === undefined ? [] : [{ ...options, outDir, rootDir: undefined }];
}

function configuredOptionsOf(run: Run, own: ts.CompilerOptions): ts.CompilerOptions[] {
  const ownConfig = configFileOf(own);
  const isElsewhere =
    ownConfig !== undefined &&
    pathWithin(path.dirname(ownConfig), run.directory) === undefined &&
    pathWithin(run.directory, ownConfig) === undefined;
  // A tool in another package may go by that package's tsconfig.
  const lookup = run.tool.tsconfig ?? (isElsewhere ? { from: "directory" } : undefined);
  if (!lookup) return [own];
  const config = tsconfigOf(run, lookup, ownConfig);
  if (lookup.isBinding) return config === undefined ? [] : [optionsOfConfig(config)];
  if (config === undefined || isSamePath(config, ownConfig)) return [own];
  // Tools differ on whether a tsconfig applies to a file that it does not list.
  return [own, { target: own.target, ...optionsOfConfig(config) }];
}

/** Each set of options that may apply. None if the run writes nothing, or they cannot be found. */
export function optionsOfRun(run: Run, own: ts.CompilerOptions): ts.CompilerOptions[] {
  const { kind, forcedOptions, takesCompilerFlags } = run.tool;
  const all = configuredOptionsOf(run, own).map((options) =>
    forcedOptions ? { ...options, ...forcedOptions } : options,
  );
  if (kind !== "compiler") return all;
  return all.flatMap((options) =>
    takesCompilerFlags ? withCompilerFlags(run, options) : withOutputFolder(run, options),
  );
}
