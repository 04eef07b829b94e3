// Whether a command and its config show that a tool is set up in some way.
import path from "node:path";
import { installedPackage, listsDependency, packageOf } from "../../disk/package-json.js";
import { packageNameIn } from "../../disk/specifiers.js";
import { packagesImportedIn, type Word } from "../configs/words.js";
import { RUNTIME } from "../table/options.js";
import type { Evidence, Toolchain } from "../table/toolchain.js";
import { fitsSetups, type Setup } from "../traits/measurement.js";
import { type ToolArguments, valuesOf } from "./arguments.js";

/** What a command spells out, by itself and in its config files. */
export interface ToolInvocation {
  readonly directory: string;
  /** The words between the program's name and its arguments. */
  readonly subcommands: readonly string[];
  readonly args: ToolArguments;
  readonly variables: ReadonlyMap<string, string>;
  readonly config: readonly Word[];
}

/** The installed version of a package, if a folder can import it. */
export function installedVersionOf(directory: string, name: string | undefined): string | undefined {
  const version = name === undefined ? undefined : installedPackage(directory, name)?.packageJson.version;
  return typeof version === "string" ? version : undefined;
}

/** The packages that a config imports, other than the tool's own and those that its row knows. */
export function pluginsOf(row: Toolchain, config: readonly Word[]): string[] {
  const named = (row.variations ?? []).flatMap(({ when }) => when?.modules ?? []);
  const known = [row.package, row.commands[0]?.split(" ")[0], ...(row.companions ?? []), ...named.map(packageNameIn)];
  return packagesImportedIn(config).filter((name) => !known.includes(name));
}

/** The values that a flag, a variable or an option is given. */
export function valuesGiven({ args, variables, config }: ToolInvocation, name: string): string[] {
  const configured = config.filter(({ kind, place }) => kind === "string" && place.endsWith(`.${name}.`));
  return [...valuesOf(args, [name]), ...[variables.get(name) ?? []].flat(), ...configured.map(({ text }) => text)];
}

function hasOption({ config }: ToolInvocation, option: string, state: "key" | "off"): boolean {
  return config.some(({ kind, place, text }) => kind === state && `${place}${text}`.endsWith(`.${option}`));
}

function hasFlag({ args, variables }: ToolInvocation, flag: string): boolean {
  return args.flags.has(flag) || (variables.get(RUNTIME.flagsVariable)?.split(/\s+/).includes(flag) ?? false);
}

function namesModule({ args, config }: ToolInvocation, name: string): boolean {
  const isNamed = ({ kind, text }: Word): boolean =>
    (kind === "import" || kind === "string") && (text === name || text.startsWith(`${name}/`));
  return config.some(isNamed) || valuesOf(args, RUNTIME.preloadFlags).includes(name);
}

function hasDependency({ directory }: ToolInvocation, name: string): boolean {
  const owner = packageOf(path.join(directory, "package.json"));
  return owner !== undefined && listsDependency(owner, name);
}

function hasVersion(row: Toolchain, { directory }: ToolInvocation, { from = 0, below = Infinity }): boolean {
  const major = Number.parseInt(installedVersionOf(directory, row.package) ?? "");
  return major >= from && major < below;
}

export function isShown(evidence: Evidence | undefined, row: Toolchain, given: ToolInvocation): boolean {
  if (!evidence) return false;
  const { subcommands = [], flags = [], variables = [], options = [], disabledOptions = [], values = {} } = evidence;
  const { modules = [], dependencies = [], plugins = false, version } = evidence;
  const hasValue = ([name, wanted]: [string, readonly string[]]): boolean =>
    valuesGiven(given, name).some((value) => wanted.includes(value) || wanted.includes(value.toLowerCase()));
  return (
    subcommands.some((name) => given.subcommands.includes(name)) ||
    flags.some((flag) => hasFlag(given, flag)) ||
    variables.some((name) => given.variables.has(name)) ||
    options.some((option) => hasOption(given, option, "key")) ||
    disabledOptions.some((option) => hasOption(given, option, "off")) ||
    Object.entries(values).some(hasValue) ||
    modules.some((name) => namesModule(given, name)) ||
    dependencies.some((name) => hasDependency(given, name)) ||
    (plugins && pluginsOf(row, given.config).length > 0) ||
    (version !== undefined && hasVersion(row, given, version))
  );
}

/** A row with the variations that apply. Where several make the same choice in different ways, each is possible. */
export function applyVariations(row: Toolchain, given: ToolInvocation): { tool: Toolchain; setups: Setup[] } {
  let tool = row;
  const chosen: Setup[] = [];
  for (const { when, unless, forCompiler, setup, unmeasured = [], ...fields } of row.variations ?? []) {
    const isForOtherCompiler =
      forCompiler !== undefined && !fitsSetups({ compiler: forCompiler }, withDefaults(chosen, row.setup));
    if (isForOtherCompiler || (when && !isShown(when, row, given)) || isShown(unless, row, given)) continue;
    tool = { ...tool, ...fields, unmeasured: [...(tool.unmeasured ?? []), ...unmeasured] };
    if (setup) chosen.push(setup);
  }
  return { tool, setups: withDefaults(chosen, row.setup) };
}

function withDefaults(chosen: readonly Setup[], defaults: Setup = {}): Setup[] {
  const left = Object.entries(defaults).filter(([choice]) => !chosen.some((setup) => choice in setup));
  return [...chosen, Object.fromEntries(left)];
}
