import path from "node:path";
import picomatch from "picomatch";
import { parse } from "shell-quote";
import { isRecord, type Package, packageOf, readPackageJson } from "../../disk/package-json.js";
import { isTypeScriptFileName } from "../../disk/specifiers.js";
import { workspaceOf } from "../../disk/workspace.js";
import { LIMITS } from "../../limits.js";
import { memo, oncePer } from "../../memo.js";
import { LAUNCHERS } from "../table/launchers.js";
import { RUNTIME } from "../table/options.js";
import type { Launcher } from "../table/toolchain.js";
import { afterCommand, parseArguments, valuesOf } from "./arguments.js";
import { targetsOfNx } from "./nx.js";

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

/** A backslash between two parts of a path is Windows' separator, and no escape. */
function withForwardSlashes(line: string): string {
  return line.replace(/(?<=[\w.*])\\(?=[\w.*@])/g, "/");
}

/** The words of each simple command in a line. None if it is not valid. */
function split(line: string): string[][] {
  const commands: string[][] = [[]];
  let isRedirected = false;
  try {
    for (const token of parse(withForwardSlashes(line), (name) => `$${name}`)) {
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

const scriptsOf = oncePer(({ packageJson: { scripts } }: Package): ReadonlyMap<string, string> => {
  const entries = Object.entries(isRecord(scripts) ? scripts : {});
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
});

function runScript(shell: Shell, name: string, added: readonly string[] = []): Command[] {
  return [`pre${name}`, name, `post${name}`].flatMap((step) => {
    const line = scriptsOf(shell.owner).get(step);
    if (line === undefined || shell.scripts.includes(step) || shell.budget.commands <= 0) return [];
    const inner = { ...shell, scripts: [...shell.scripts, step] };
    if (step !== name || added.length === 0) return runLine(inner, line);
    // A script such as `dotenv --` only wraps the command that its caller spells out.
    const isWrapper = runLine(inner, line).length === 0;
    return runLine(isWrapper ? { ...shell, scripts: [step, ...shell.scripts] } : inner, line, added);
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
  const inPackage = readPackageJson(path.join(directory, "package.json"))?.[defaults.configKey];
  const config = readPackageJson(path.join(directory, defaults.configFile)) ?? (isRecord(inPackage) ? inPackage : {});
  const byExtension = isRecord(config.execMap) ? config.execMap[path.extname(file).slice(1)] : undefined;
  const named = config.exec ?? byExtension;
  if (typeof named === "string") return named;
  return isTypeScriptFileName(file) ? defaults.typescript : defaults.javascript;
}

/** The packages that a name, a pattern of names or a folder selects. */
function packagesLike({ owner, directory }: Shell, selector: string): Package[] {
  const plain = selector.replace(/^\.{3}\^?|\^?\.{3}$/g, "");
  const { root, members = [] } = workspaceOf(owner) ?? {};
  const matches = (name = ""): boolean => plain !== "" && name !== "" && picomatch.isMatch(name, plain);
  const selected = members.filter(
    (member) =>
      matches(member.name) ||
      matches(member.name?.replace(/^@.*\//, "")) ||
      matches(path.relative(root?.directory ?? "", member.directory)),
  );
  const atFolder = packageOf(path.resolve(directory, plain, "package.json"));
  return selected.length === 0 && atFolder && atFolder.directory !== owner.directory ? [atFolder] : selected;
}

/** Runs a program in other packages. Their scripts are left out, since each package's own are read anyway. */
function runInPackages(shell: Shell, packages: readonly Package[], words: readonly string[]): Command[] {
  const [subcommand = "", ...rest] = words;
  if (subcommand === "run" || packages.some((owner) => scriptsOf(owner).has(subcommand))) return [];
  return packages.flatMap((owner) =>
    run({ ...shell, owner, directory: owner.directory }, subcommand === "exec" ? rest : words),
  );
}

/** The commands that a launcher starts. Undefined if they cannot be determined. */
function launch(shell: Shell, launcher: Launcher, args: readonly string[]): Command[] | undefined {
  const { takes, valueFlags = [], commandFlags = [], packageFlags = [], everyPackageFlags = [] } = launcher;
  const takesSeveral = takes === "scriptPatterns" || takes === "shellLines" || commandFlags.length > 0;
  const given = parseArguments(args, [...valueFlags, ...commandFlags, ...packageFlags], !takesSeveral);
  const { operands, rest } = given;
  const selectors = everyPackageFlags.some((flag) => given.flags.has(flag)) ? ["**"] : [];
  selectors.push(...valuesOf(given, packageFlags));
  if (selectors.length > 0) return runInPackages(shell, packagesLike(shell, selectors.at(-1) ?? ""), rest);
  switch (takes) {
    case "tasks":
      return [];
    case "packageAndScript":
      return runInPackages(shell, packagesLike(shell, rest[0] ?? ""), rest.slice(1));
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
      const owner = packageOf(path.join(shell.directory, "package.json")) ?? shell.owner;
      if (owner.directory !== shell.owner.directory && scriptsOf(owner).has(name)) return [];
      // npm takes its own flags after the script's name too.
      if (added.some((word) => /^(?:-w|-ws|--workspaces?|--prefix)(?:=|$)/.test(word)) && added[0] !== "--") return [];
      if (!scriptsOf(shell.owner).has(name)) return /[./]/.test(name) ? undefined : run(shell, rest);
      return runScript(
        { ...shell, directory: shell.owner.directory },
        name,
        added[0] === "--" ? added.slice(1) : added,
      );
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

/** Whether a script does more than one thing, or has a `pre` script. The other step may build a sibling. */
export function hasSeveralSteps(owner: Package, name: string): boolean {
  return scriptsOf(owner).has(`pre${name}`) || split(scriptsOf(owner).get(name) ?? "").length > 1;
}

/** For each script and each Nx target of a package, the programs that it starts, in order. */
export function commandsOf(owner: Package): Command[][] {
  const shellIn = (directory: string, scripts: readonly string[] = []): Shell => {
    return { owner, budget: { commands: LIMITS.commandsPerScript }, directory, variables: new Map(), scripts };
  };
  return [
    ...[...scriptsOf(owner).keys()].map((name) => runScript(shellIn(owner.directory), name)),
    ...targetsOfNx(owner).map(([name, { line, directory }]) => runLine(shellIn(directory, [name]), line)),
  ];
}
