// Commands that are not understood. Each may be a bundler of any kind.
import path from "node:path";
import { watchedStat } from "../../disk/fresh-cache.js";
import { installedPackage, isRecord } from "../../disk/package-json.js";
import { listDirectory, textOrNothing } from "../../disk/read.js";
import { isTypeScriptFileName, packageNameIn } from "../../disk/specifiers.js";
import { LIMITS } from "../../limits.js";
import { packagesImportedIn, type Word, wordsOfConfigs } from "../configs/words.js";
import { globTest, sourceAt } from "../packages/files.js";
import { TOOLCHAINS } from "../table/index.js";
import { GENERATORS, UNRELATED_PROGRAMS } from "../table/launchers.js";
import { parseArguments } from "./arguments.js";
import type { Command } from "./commands.js";
import { rowOf } from "./runs.js";

export interface UnknownStep extends Command {
  /** The project's own script, if it runs one. */
  readonly file?: string;
}

const CONFIG_FILE = /\.config\.(?:[cm]?[jt]s|json)$/;

/** The module through which a script starts other programs. */
const SPAWNER = /^(?:node:)?child_process$/;

function isSmall(file: string): boolean {
  return (watchedStat(file)?.size ?? Infinity) <= LIMITS.moduleBytes;
}

/** Whether a script that Node runs as it is can reach a tool. One that imports only Node's own modules cannot. */
function mayReachTool(script: string): boolean {
  const words = wordsOfConfigs([script]);
  return (
    packagesImportedIn(words).length > 0 || words.some(({ kind, text }) => kind === "import" && SPAWNER.test(text))
  );
}

/** Whether a TypeScript file is a build script. Any other is the program itself. */
function callsTool(script: string): boolean {
  const text = textOrNothing(script) ?? "";
  const importsTool = TOOLCHAINS.some(
    ({ kind, package: name }) => kind !== "runtime" && name !== undefined && new RegExp(`["']${name}["']`).test(text),
  );
  return importsTool || text.includes("Bun.build");
}

/** The step that a command is, unless it is understood. `isOutput` tells the files that a known tool writes. */
export function unknownStepOf(command: Command, isOutput: (file: string) => boolean): UnknownStep | undefined {
  const found = rowOf(command);
  if (!found) return UNRELATED_PROGRAMS.includes(command.words[0] ?? "") ? undefined : command;
  const { row, written } = found;
  if (row.kind !== "runtime" || row.entryArguments !== "first") return undefined;
  const [name] = parseArguments(written, row.valueFlags, true).operands;
  const file = name === undefined ? undefined : sourceAt(path.resolve(command.directory, name));
  if (name === undefined || file === undefined || !isSmall(file)) return undefined;
  const isStep = isTypeScriptFileName(file) ? callsTool(file) : !isOutput(file) && mayReachTool(file);
  return isStep ? { ...command, file } : undefined;
}

/** The paths that a step's arguments and its own script spell out. */
export function pathsNamedBy({ words, directory, file }: UnknownStep): string[] {
  const strings = file === undefined ? [] : wordsOfConfigs([file]).filter(({ kind }) => kind === "string");
  const texts = [...words.slice(1).map((word) => word.replace(/^-[^=]*=?/, "")), ...strings.map(({ text }) => text)];
  return texts.filter((text) => text !== "").map((text) => path.resolve(directory, text));
}

/** The words of all that may be a step's config: its own script, and the config files that no row claims. */
export function configOfStep(step: UnknownStep): Word[] {
  const claimed = TOOLCHAINS.flatMap(({ configs = [] }) => configs);
  const unclaimed = listDirectory(step.directory).filter((name) => CONFIG_FILE.test(name) && !claimed.includes(name));
  const files = [
    ...unclaimed.map((name) => path.join(step.directory, name)),
    ...pathsNamedBy(step).filter((file) => CONFIG_FILE.test(file)),
  ];
  return wordsOfConfigs(step.file === undefined ? files : [step.file, ...files]);
}

/** Whether a module is part of the package whose program a step runs. Such a tool may serve another file for it. */
export function isModuleOfTool({ words: [program = ""], directory }: UnknownStep, specifier: string): boolean {
  const name = packageNameIn(specifier);
  const bin = name === undefined ? undefined : installedPackage(directory, name)?.packageJson.bin;
  return isRecord(bin) ? Object.hasOwn(bin, program) : bin !== undefined && name?.split("/").at(-1) === program;
}

/** Whether a step generates the module that stands in for a source file. */
export function generatesModuleFor({ words: [program], directory }: UnknownStep, file: string): boolean {
  return GENERATORS.some(({ command, files }) => command === program && globTest(directory, files)(file));
}
