import path from "node:path";
import picomatch from "picomatch";
import { parse } from "shell-quote";
import { type Package, isRecord, readManifest } from "../disk/manifest.js";
import { isTypeScriptFileName } from "../disk/specifiers.js";
import { LIMITS } from "../limits.js";
import { memo, oncePer } from "../memo.js";
import { afterCommand, parseArguments, valuesOf } from "./arguments.js";
import type { Launcher } from "./toolchain.js";
import { LAUNCHERS, RUNTIME } from "./toolchains.js";

/** A program that a script starts, with all launchers taken off. */
export interface Command {
  /** The program's name and its arguments. */
  readonly words: readonly string[];
  readonly directory: string;
  /** The variables that the script sets for it. */
  readonly variables: ReadonlyMap<string, string>;
  /** The scripts through which it is reached. The last spells it out. */
  readonly scripts: readonly string[];
}

interface Shell extends Omit<Command, "words"> {
  readonly owner: Package;
  /** Shared by a whole script, since scripts that each run the next twice would take for ever. */
  readonly budget: { commands: number };
}

const ASSIGNMENT = /^(\w+)=(.*)$/s;

/** The words of each simple command in a line. None if it is not valid. */
function split(line: string): string[][] {
  const commands: string[][] = [[]];
  let isRedirected = false;
  try {
    for (const token of parse(line, (name) => `$${name}`)) {
      const word = typeof token === "string" ? token : "pattern" in token ? token.pattern : undefined;
      if (word !== undefined && !isRedirected) commands.at(-1)?.push(word);
      isRedirected = typeof token === "object" && "op" in token && /[<>]/.test(token.op);
      if (word === undefined && !isRedirected) commands.push([]);
    }
  } catch {
    return [];
  }
  return commands.filter((words) => words.length > 0);
}

/** Scripts run each other, so that one line is met many times. */
const splitLines = oncePer<Package, Map<string, string[][]>>(() => new Map());

function runLine(shell: Shell, line: string, added: readonly string[] = []): Command[] {
  let { directory } = shell;
  return memo(splitLines(shell.owner), line, () => split(line)).flatMap((words, index, all) => {
    if (words[0] !== "cd") return run({ ...shell, directory }, index === all.length - 1 ? [...words, ...added] : words);
    directory = path.resolve(directory, words[1] ?? "");
    return [];
  });
}

const scriptsOf = oncePer(({ manifest: { scripts } }: Package): ReadonlyMap<string, string> => {
  const entries = Object.entries(isRecord(scripts) ? scripts : {});
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
});

function runScript(shell: Shell, name: string, added: readonly string[] = []): Command[] {
  return [`pre${name}`, name, `post${name}`].flatMap((step) => {
    const line = scriptsOf(shell.owner).get(step);
    if (line === undefined || shell.scripts.includes(step) || shell.budget.commands <= 0) return [];
    return runLine({ ...shell, scripts: [...shell.scripts, step] }, line, step === name ? added : []);
  });
}

function runScriptsLike(shell: Shell, pattern: string): Command[] {
  const asPath = (name: string): string => name.replaceAll(":", "/");
  const names = pattern === "" ? [] : [...scriptsOf(shell.owner).keys()];
  return names
    .filter((name) => picomatch.isMatch(asPath(name), asPath(pattern)))
    .flatMap((name) => runScript(shell, name));
}

function defaultCommandOf({ directory }: Shell, { defaults }: Launcher, file = ""): string | undefined {
  if (!defaults) return undefined;
  const config = readManifest(path.join(directory, defaults.config));
  if (typeof config?.exec === "string") return config.exec;
  return isTypeScriptFileName(file) && config?.execMap === undefined ? defaults.typescript : defaults.javascript;
}

/** What a launcher starts. Nothing if that cannot be told. */
function launch(shell: Shell, launcher: Launcher, args: readonly string[]): Command[] | undefined {
  const { takes, valueFlags = [], commandFlags = [], leavesWith = [] } = launcher;
  const takesSeveral = takes === "scriptPatterns" || takes === "shellLines" || commandFlags.length > 0;
  const given = parseArguments(args, [...valueFlags, ...commandFlags], !takesSeveral);
  const { operands, rest } = given;
  if (leavesWith.some((flag) => given.flags.has(flag))) return undefined;
  switch (takes) {
    case "command": {
      const line = valuesOf(given, commandFlags)[0] ?? defaultCommandOf(shell, launcher, operands[0]);
      if (line === undefined) return run(shell, rest);
      // Flags that are not the launcher's own go to the program.
      const own = new Set([...valueFlags, ...commandFlags]);
      const passedOn = [...given.flags].filter(([flag]) => RUNTIME.preloadFlags.includes(flag) && !own.has(flag));
      return passedOn.length > 0 ? undefined : runLine(shell, line, operands);
    }
    case "script": {
      const [name = "", ...added] = rest;
      if (!scriptsOf(shell.owner).has(name)) return /[./]/.test(name) ? undefined : run(shell, rest);
      if (shell.directory !== shell.owner.directory) return undefined;
      return runScript(shell, name, added[0] === "--" ? added.slice(1) : added);
    }
    case "scriptPatterns":
      return operands.flatMap((pattern) => runScriptsLike(shell, pattern.split(" ")[0] ?? ""));
    case "shellLines":
      return operands.flatMap((line) => {
        // `npm:name` is short for running the scripts of that name.
        const pattern = /^\w+:(\S+)$/.exec(line)?.[1];
        return pattern === undefined ? runLine(shell, line) : runScriptsLike(shell, pattern);
      });
  }
}

/** `jest` for `./node_modules/.bin/jest`, `node_modules/jest/bin/jest.js` and `jest@30`. */
function programName(word: string): string {
  return word.includes("node_modules/") ? path.parse(word).name : word.replace(/(?<=.)@.*$/, "");
}

function run(shell: Shell, [first, ...args]: readonly string[]): Command[] {
  if (first === undefined || shell.budget.commands-- <= 0) return [];
  const [, name, value = ""] = ASSIGNMENT.exec(first) ?? [];
  if (name !== undefined) return run({ ...shell, variables: new Map([...shell.variables, [name, value]]) }, args);
  const words = [programName(first), ...args];
  if (words[0] === RUNTIME.program) {
    const { rest } = parseArguments(args, RUNTIME.preloadFlags, true);
    const flags = args.slice(0, args.length - rest.length).join(" ");
    // Node runs an installed program, with flags for Node.
    if (rest[0]?.includes("node_modules/")) return run(shell, [`${RUNTIME.flagsVariable}=${flags}`, ...rest]);
  }
  for (const launcher of LAUNCHERS) {
    const own = afterCommand(launcher.commands, words);
    const launched = own && launch(shell, launcher, own);
    if (launched) return launched;
    if (own) break;
  }
  const { directory, variables, scripts } = shell;
  return [{ words, directory, variables, scripts }];
}

/** For each script of a package, the programs that it starts, in order. */
export function commandsOf(owner: Package): Command[][] {
  return [...scriptsOf(owner).keys()].map((name) => {
    const budget = { commands: LIMITS.commandsPerScript };
    return runScript({ owner, budget, directory: owner.directory, variables: new Map(), scripts: [] }, name);
  });
}
