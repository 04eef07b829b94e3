// Code that a package's scripts run before its sources, though none of those imports it.
import path from "node:path";
import { oncePer } from "../../memo.js";
import { likelyFileFor } from "../../resolve/likely-file.js";
import type { Builds } from "../builds/package-builds.js";
import { entriesOfRun, setupFilesOf, stringsOf } from "../configs/entries.js";
import { ANY_LOADER, type Word } from "../configs/words.js";
import { sourceAt } from "../packages/files.js";
import { sourceOfOutput } from "../packages/layout.js";
import { TOOLCHAINS } from "../table/index.js";
import { UNRELATED_PROGRAMS } from "../table/launchers.js";
import { RUNTIME } from "../table/options.js";
import { parseArguments, valuesOf } from "./arguments.js";
import type { Command } from "./commands.js";
import { allCommandsOf, runsJavaScript, runsOf } from "./runs.js";

function isToolchain(specifier: string): boolean {
  return TOOLCHAINS.some(({ preloads }) => preloads?.includes(specifier));
}

/** The file that a path or a package's name stands for. */
function scriptNamed(directory: string, specifier: string): string | undefined {
  return (
    sourceAt(path.resolve(directory, specifier)) ??
    likelyFileFor({ directory, specifier, format: "require" }, ANY_LOADER)
  );
}

/** The program need not have a row, as most tools that run on Node take Node's flags. */
function preloadsOfCommand({ words: [program = "", ...args], variables, directory }: Command): string[] {
  if (UNRELATED_PROGRAMS.includes(program)) return [];
  const added = variables.get(RUNTIME.flagsVariable)?.split(/\s+/) ?? [];
  return valuesOf(parseArguments([...added, ...args], RUNTIME.preloadFlags), RUNTIME.preloadFlags)
    .filter((specifier) => !isToolchain(specifier))
    .flatMap((specifier) => scriptNamed(directory, specifier) ?? []);
}

/** The files that a flag such as `--require` names and, for tests, those that a runner's config does. */
export function preloadsOf({ owner }: Builds, isForTests = false): string[] {
  if (!owner) return [];
  const setupFiles = isForTests ? runsOf(owner.directory).flatMap(setupFilesOf) : [];
  return [...allCommandsOf(owner.directory).flatMap(preloadsOfCommand), ...setupFiles];
}

/** The scripts that a bundler's config has the page run first. */
export function pageScriptsOf({ pipelines, importedPipelines }: Builds): string[] {
  return [...pipelines, ...importedPipelines].flatMap(({ run }) =>
    stringsOf(run, run.tool.scriptOptions).flatMap((name) => scriptNamed(run.directory, name) ?? []),
  );
}

/** The JavaScript that scripts start, other than what tsc writes. It may be a host that goes on to load the output. */
export function startedScriptsOf({ owner, compiler }: Builds): string[] {
  const started = owner ? runsOf(owner.directory).filter(runsJavaScript).flatMap(entriesOfRun) : [];
  return started.filter((file) => sourceOfOutput(compiler.options, file) === undefined);
}

/** The keys that a script may write: every key and every string in it. The result can only suppress a report. */
export const keysSpelledIn = oncePer(
  (words: readonly Word[]): ReadonlySet<string> =>
    new Set(words.filter(({ kind }) => kind === "key" || kind === "off" || kind === "string").map(({ text }) => text)),
);
