// What a package's scripts run: the tools that have a row, and the steps that are not understood.
import path from "node:path";
import { FreshCache } from "../../disk/fresh-cache.js";
import { type Package, packageOf } from "../../disk/package-json.js";
import { isFile, listDirectory } from "../../disk/read.js";
import { isTypeScriptFileName } from "../../disk/specifiers.js";
import { isComputed, type Word, wordsOfConfigs } from "../configs/words.js";
import { TYPE_STRIPPING } from "../table/compilers.js";
import { TOOLCHAINS } from "../table/index.js";
import { ALIAS_OPTIONS, RUNTIME } from "../table/options.js";
import type { Toolchain } from "../table/toolchain.js";
import type { Setup } from "../traits/measurement.js";
import { afterCommand, parseArguments, valuesOf } from "./arguments.js";
import { type Command, commandsOf } from "./commands.js";
import { applyVariations, isShown, type ToolInvocation, valuesGiven } from "./evidence.js";

/** One way in which a package's scripts run a toolchain. */
export interface Run extends ToolInvocation {
  /** Its row, with the variations that apply. */
  readonly tool: Toolchain;
  readonly setups: readonly Setup[];
  readonly script: string;
  /** What follows the program and its subcommand. */
  readonly written: readonly string[];
  /** If not, something that cannot be read may change what it does, so it proves nothing. */
  readonly isUnderstood: boolean;
  /** The commands that may rewrite its output: those after it in its script, and in the package's build script. */
  readonly followers: readonly Command[];
  /** Set for the part of a framework's run that renders on a server. */
  readonly isServer?: boolean;
}

const usualConfigs = new FreshCache<readonly Word[]>(100_000);

/** The words of the configs that a tool finds by itself. */
function usualConfigOf({ name, configs = [] }: Toolchain, directory: string): readonly Word[] {
  return usualConfigs.get(`${name}\0${directory}`, () => {
    const present = new Set(configs.length > 0 ? listDirectory(directory) : []);
    const found = configs.filter((config) => present.has(config.split(/[#/]/)[0] ?? ""));
    return wordsOfConfigs(found.map((config) => path.join(directory, config)));
  });
}

/** The row for a command, and the arguments that it gets. */
export function rowOf({ words }: Command): { row: Toolchain; written: string[] } | undefined {
  for (const row of TOOLCHAINS) {
    const written = afterCommand(row.commands, words);
    if (written) return { row, written };
  }
  return undefined;
}

function flagsWithValue(row: Toolchain): string[] {
  const { valueFlags, configFlags, tsconfig, rootOptions, entryOptions, preloadOptions, output, variations = [] } = row;
  const outputs = [output, ...variations.map((variation) => variation.output)].map((one) => one?.options);
  return [valueFlags, configFlags, tsconfig?.namedBy, rootOptions, entryOptions, preloadOptions, ...outputs].flatMap(
    (flags) => flags ?? [],
  );
}

/** A program that leaves TypeScript to a preloaded tool finds its own entry points, and compiles as that tool does. */
function withLoader(host: Toolchain, loader: Toolchain): Toolchain {
  const { measuredAs = [loader.name], setup, outputs, tsconfig, unsureWith, variations = [] } = loader;
  const ownVariations = host.variations?.filter((variation) => !variation.setup) ?? [];
  return {
    ...host,
    ...{ measuredAs, setup, outputs, unsureWith },
    name: host.tests ? host.name : loader.name,
    // A preloaded tool knows of no entry point.
    tsconfig: tsconfig && { ...tsconfig, from: "directory" },
    variations: [...ownVariations, ...variations],
  };
}

/** Whether a preload that has no row may compile TypeScript, or change how modules link. */
function mayHaveHooks({ tests, preloadOptions = [] }: Toolchain, given: ToolInvocation): boolean {
  const compiles = tests !== undefined || given.args.operands.some(isTypeScriptFileName);
  return (compiles ? preloadOptions : RUNTIME.hookFlags).some((option) => valuesGiven(given, option).length > 0);
}

function runOf(command: Command, followers: readonly Command[] = []): Run | undefined {
  const found = rowOf(command);
  if (!found) return undefined;
  const { row: host, written } = found;
  const { directory, variables, scripts, words } = command;
  const nodeFlags = host.preloadOptions ? (variables.get(RUNTIME.flagsVariable)?.split(/\s+/) ?? []) : [];
  const args = parseArguments([...nodeFlags.filter(Boolean), ...written], flagsWithValue(host));
  if (host.idleWith?.includes(args.operands[0] ?? "")) return undefined;
  const named = valuesOf(args, host.configFlags).map((file) => path.resolve(directory, file));
  const subcommands = words.slice(1, words.length - written.length);
  const config = named.length > 0 ? wordsOfConfigs(named) : usualConfigOf(host, directory);
  const own = { directory, subcommands, args, variables, config };

  const preloaded = (host.preloadOptions ?? []).flatMap((option) => valuesGiven(own, option));
  const loader = TOOLCHAINS.find(({ preloads }) => preloads?.some((name) => preloaded.includes(name)));
  const row = loader ? withLoader(host, loader) : host;
  const given = loader ? { ...own, config: [...config, ...usualConfigOf(loader, directory)] } : own;
  const isUnsure =
    isShown(row.unsureWith, row, given) ||
    (host.preloadOptions !== undefined && !loader && mayHaveHooks(host, given)) ||
    !named.every(isFile) ||
    isComputed(config, ALIAS_OPTIONS);
  const script = scripts.at(-1) ?? "";
  return { ...given, ...applyVariations(row, given), script, written, isUnderstood: !isUnsure, followers };
}

/** Whether a run is of Node itself on JavaScript, which some other tool may have written. */
export function runsJavaScript({ tool, args }: Run): boolean {
  const isPlainNode = tool.commands.includes(RUNTIME.program) && tool.measuredAs === TYPE_STRIPPING.measuredAs;
  const findsOwnFiles = tool.tests !== undefined && args.operands.length === 0;
  return isPlainNode && !findsOwnFiles && !args.operands.some(isTypeScriptFileName);
}

/** The script that, by convention, makes what a package starts or offers. */
const BUILD_SCRIPT = "build";

function keyOfCommand({ scripts, directory, words, variables }: Command): string {
  return JSON.stringify([scripts.at(-1), directory, words, [...variables.keys()]]);
}

function serverRunOf(run: Run): Run[] {
  const { tool, setups } = run;
  if (!tool.server || isShown(tool.server.unless, tool, run)) return [];
  const onServer = setups.filter(({ target }) => target !== "browser");
  return [{ ...run, tool: { ...tool, measuredAs: [tool.name] }, setups: onServer, isServer: true }];
}

function findRuns(owner: Package): Run[] {
  const all = commandsOf(owner);
  const build = all.find(([first]) => first?.scripts[0]?.replace(/^pre/, "") === BUILD_SCRIPT) ?? [];
  const runs = new Map<string, Run | undefined>();
  for (const commands of all) {
    for (const [index, command] of commands.entries()) {
      const key = keyOfCommand(command);
      // What a calling script does with the result afterwards is not part of this run.
      if (runs.has(key) && command.scripts.length > 1) continue;
      const inScript = command.scripts.length === 1 ? commands.slice(index + 1) : [];
      const inBuild = build.slice(build.findIndex((one) => one.words.join() === command.words.join()) + 1);
      runs.set(key, runOf(command, [...inScript, ...inBuild]));
    }
  }
  return [...runs.values()].flatMap((run) => (run ? [run, ...serverRunOf(run)] : []));
}

const knownRuns = new FreshCache<readonly Run[]>(1_000_000);

/** The toolchains that a package's scripts run. */
export function runsOf(directory: string): readonly Run[] {
  return knownRuns.get(directory, () => {
    const owner = packageOf(path.join(directory, "package.json"));
    return owner ? findRuns(owner) : [];
  });
}

const knownCommands = new FreshCache<readonly Command[]>(1_000_000);

/** Each program that a package's scripts start, once. */
export function allCommandsOf(directory: string): readonly Command[] {
  return knownCommands.get(directory, () => {
    const owner = packageOf(path.join(directory, "package.json"));
    const commands = owner ? commandsOf(owner).flat() : [];
    return [...new Map(commands.map((command) => [keyOfCommand(command), command])).values()];
  });
}

/** A tool's run with no arguments, for a tool that no script mentions. */
export function bareRunOf({ commands: [spelling = ""] }: Toolchain, directory: string): Run | undefined {
  const run = runOf({ words: spelling.split(" "), directory, variables: new Map(), scripts: [] });
  return run && { ...run, isUnderstood: false };
}
