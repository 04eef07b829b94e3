import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { type Package, packageOf } from "../disk/manifest.js";
import { isFile, namesIn } from "../disk/read.js";
import { isTypeScriptFileName } from "../disk/specifiers.js";
import { type Arguments, afterCommand, parseArguments, valuesOf } from "./arguments.js";
import { type Command, commandsOf } from "./scripts.js";
import { type Word, isComputed, wordsOfConfigs } from "./tool-config.js";
import type { Toolchain } from "./toolchain.js";
import { ALIAS_OPTIONS, BYSTANDERS, RUNTIME, TOOLCHAINS } from "./toolchains.js";

/** One way in which a package's scripts run a toolchain. */
export interface Run {
  /** Its row, with the variations that apply. */
  readonly tool: Toolchain;
  readonly script: string;
  readonly directory: string;
  /** What follows the program and its subcommand. */
  readonly written: readonly string[];
  readonly args: Arguments;
  readonly config: readonly Word[];
  /** If not, something that cannot be read may change what it does, so it proves nothing. */
  readonly isUnderstood: boolean;
}

const usualConfigs = new FreshCache<readonly Word[]>(100_000);

/** The words of the configs that a tool finds by itself. */
function usualConfigOf({ name, configs = [] }: Toolchain, directory: string): readonly Word[] {
  return usualConfigs.get(`${name}\0${directory}`, () => {
    const present = new Set(configs.length > 0 ? namesIn(directory) : []);
    const found = configs.filter((config) => present.has(config.split("#")[0] ?? ""));
    return wordsOfConfigs(found.map((config) => path.join(directory, config)));
  });
}

/** The row for a command, and the arguments that it gets. Node is the tool that it preloads. */
function rowOf({ words, variables }: Command): { row: Toolchain; written: string[] } | undefined {
  const [program = "", ...args] = words;
  const added = variables.get(RUNTIME.flagsVariable)?.split(/\s+/) ?? [];
  const all = program === RUNTIME.program ? [...added.filter(Boolean), ...args] : args;
  const preloads =
    program === RUNTIME.program ? valuesOf(parseArguments(all, RUNTIME.preloadFlags, true), RUNTIME.preloadFlags) : [];
  for (const row of TOOLCHAINS) {
    if (preloads.some((name) => row.commands.includes(`${program} ${name}`))) return { row, written: all };
    const written = afterCommand(row.commands, [program, ...all]);
    if (written) return { row, written };
  }
  return undefined;
}

function signOf({ kind, text, place }: Word): string {
  if (kind === "import") return text;
  if (kind === "off") return `${text}: false`;
  return kind === "key" ? `${text}:` : `${place.split(".").at(-2) ?? ""}: ${text}`;
}

function runOf(command: Command, isFollowedByUnknown: boolean): Run | undefined {
  const found = rowOf(command);
  if (!found) return undefined;
  const { row, written } = found;
  const { directory, variables, scripts, words } = command;
  const args = parseArguments(
    written,
    [row.valueFlags, row.configFlags, row.tsconfigFlags, row.rootOptions, row.entryOptions].flatMap(
      (flags) => flags ?? [],
    ),
  );
  if (row.idleWith?.includes(args.operands[0] ?? "")) return undefined;
  const named = valuesOf(args, row.configFlags).map((file) => path.resolve(directory, file));
  const config = named.length > 0 ? wordsOfConfigs(named) : usualConfigOf(row, directory);
  const subcommand = words.slice(1, words.length - written.length);
  const signs = new Set([
    ...subcommand,
    ...args.operands,
    ...[...args.flags].flat(2),
    ...[...variables].flatMap(([name, value]) => [name, ...value.split(/\s+/)]),
    ...config.map(signOf),
  ]);
  const hasSign = (list: readonly string[] = []): boolean => list.some((word) => signs.has(word));
  const tool = (row.variations ?? [])
    .filter((variation) => hasSign(variation.with))
    .reduce<Toolchain>((sofar, variation) => ({ ...sofar, ...variation }), row);
  const isUnsure =
    hasSign(row.unsureWith) ||
    !named.every(isFile) ||
    isComputed(config, ALIAS_OPTIONS) ||
    (tool.isOnlyCompiler === true && isFollowedByUnknown);
  return { tool, script: scripts.at(-1) ?? "", directory, written, args, config, isUnderstood: !isUnsure };
}

/** Whether a run is of the runtime on JavaScript, which some other tool may have written. */
export function runsJavaScript({ tool, args }: Run): boolean {
  return tool.commands.includes(RUNTIME.program) && !args.operands.some(isTypeScriptFileName);
}

function findRuns(owner: Package): Run[] {
  const isUnknown = (command: Command): boolean => !rowOf(command) && !BYSTANDERS.includes(command.words[0] ?? "");
  const runs = new Map<string, Run>();
  for (const commands of commandsOf(owner)) {
    for (const [index, command] of commands.entries()) {
      // What another script goes on to do with the result is no part of this one.
      const script = command.scripts.at(-1) ?? "";
      const isFollowedByUnknown = command.scripts.length === 1 && commands.slice(index + 1).some(isUnknown);
      const key = JSON.stringify([script, command.directory, command.words, [...command.variables.keys()]]);
      const run = runs.has(key) && !isFollowedByUnknown ? undefined : runOf(command, isFollowedByUnknown);
      if (run) runs.set(key, run);
    }
  }
  return [...runs.values()];
}

const knownRuns = new FreshCache<readonly Run[]>(100_000);

/** The toolchains that a package's scripts run. */
export function runsOf(directory: string): readonly Run[] {
  return knownRuns.get(directory, () => {
    const owner = packageOf(path.join(directory, "package.json"));
    return owner ? findRuns(owner) : [];
  });
}

/** How a row runs with no arguments, for a tool of which no script tells. */
export function bareRunOf({ commands: [spelling = ""] }: Toolchain, directory: string): Run | undefined {
  const run = runOf({ words: spelling.split(" "), directory, variables: new Map(), scripts: [] }, false);
  return run && { ...run, isUnderstood: false };
}
