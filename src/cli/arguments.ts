import { parseArgs } from "node:util";
import { absoluteGlob, type CompilerKind, COMPILERS, type Settings } from "../settings.js";
import { CommandError } from "./command-error.js";

export const USAGE = `Usage: honest-enums [OPTION...] [PATH...]
       honest-enums --package [OPTION...] [PATH...]

Checks that everything a project's types declare exists at runtime. It needs no ESLint config, and reads none.
A PATH is a folder, a tsconfig file or a source file. The default is the current folder.

  --package           Check what a package publishes. A PATH is its folder, a workspace's root, an installed
                      package, or a .tgz file.
  --fix               Apply the fixes that are safe.
  --format NAME       Use github, or an ESLint formatter by its name or path. The default is stylish.
  --ignore-pattern GLOB
                      Files not to report on. It may be repeated.
  --max-warnings N    Exit with 1 if there are more than N warnings. The default, -1, allows any number.
  --suppress-all      Accept today's errors, by writing their counts to honest-enums-suppressions.json.
  --explain           List what could not be checked, why, and what to do about it.
  --fail-on-incomplete
                      Exit with 2 if a dependency is not installed, a workspace package is not built,
                      or a file that the check needs cannot be read in full.
  --fail-on-unchecked Exit with 2 if a read fails under some possible build or order, but that is not proven.
  --summary-json FILE Write what was checked, and what was not, to a file as JSON.
  --entry GLOB        Entry points that no script in package.json names. It may be repeated.
  --compiler NAME     The kind of compiler that builds your code: ${COMPILERS.join(", ")}.
  --provided NAMES    Globals and modules that exist at runtime without a package, such as those of a host.
  --conditions NAMES  Export conditions that your build adds.
  --help              Show this text.
  --version           Show the version.

Separate NAMES with commas, or repeat the option.
The exit code is 0 with no errors, 1 with errors or too many warnings, and 2 if the check could not be done.`;

const OPTIONS = {
  package: { type: "boolean" },
  fix: { type: "boolean" },
  format: { type: "string", short: "f" },
  explain: { type: "boolean" },
  "fail-on-incomplete": { type: "boolean" },
  "fail-on-unchecked": { type: "boolean" },
  "summary-json": { type: "string" },
  "ignore-pattern": { type: "string", multiple: true },
  "max-warnings": { type: "string" },
  "suppress-all": { type: "boolean" },
  entry: { type: "string", multiple: true },
  compiler: { type: "string", multiple: true },
  provided: { type: "string", multiple: true },
  conditions: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export interface CommandOptions {
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly checksPackage?: boolean;
  readonly fix?: boolean;
  readonly format?: string;
  readonly explain?: boolean;
  readonly failsOnIncomplete?: boolean;
  readonly failsOnUnchecked?: boolean;
  readonly summaryFile?: string;
  readonly ignorePatterns: readonly string[];
  readonly maxWarnings: number;
  readonly suppressesAll?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
}

function namesIn(option: string, values: readonly string[] = []): string[] {
  const names = values.flatMap((value) => value.split(",")).map((name) => name.trim());
  if (names.includes("")) throw new Error(`--${option} has an empty name`);
  return [...new Set(names)];
}

function compilerAmong(names: readonly string[]): CompilerKind | undefined {
  const compiler = COMPILERS.find((kind) => kind === names[0]);
  if (names.length === 0 || (names.length === 1 && compiler)) return compiler;
  throw new Error(`--compiler must be one of ${COMPILERS.join(", ")}, but it is "${names.join()}"`);
}

/** ESLint's value of `--max-warnings` for no limit. */
const NO_LIMIT = "-1";

function maxWarningsFrom(text = NO_LIMIT): number {
  if (text === NO_LIMIT) return Infinity;
  if (/^\d+$/.test(text)) return Number(text);
  throw new Error(`--max-warnings must be a whole number, but it is "${text}"`);
}

/** `parseArgs` would take the value in `--max-warnings -1` for an option. */
function withoutSeparateNoLimit(args: readonly string[]): string[] {
  const position = args.indexOf("--max-warnings");
  return position >= 0 && args[position + 1] === NO_LIMIT ? args.toSpliced(position, 2) : [...args];
}

export function readArguments(args: readonly string[]): CommandOptions {
  try {
    const { values, positionals } = parseArgs({
      args: withoutSeparateNoLimit(args),
      options: OPTIONS,
      allowPositionals: true,
    });
    const { compiler, provided, conditions, entry = [], fix, format, explain, help, version } = values;
    if (values.package && fix) throw new Error("--package has no fixes, so it cannot be used with --fix");
    const settings = {
      compiler: compilerAmong(namesIn("compiler", compiler)),
      provided: namesIn("provided", provided),
      conditions: namesIn("conditions", conditions),
      entries: entry.map((glob) => absoluteGlob(process.cwd(), glob)),
    };
    return {
      paths: positionals.length > 0 ? positionals : ["."],
      settings,
      fix,
      format,
      explain,
      help,
      version,
      checksPackage: values.package,
      failsOnIncomplete: values["fail-on-incomplete"],
      failsOnUnchecked: values["fail-on-unchecked"],
      summaryFile: values["summary-json"],
      ignorePatterns: values["ignore-pattern"] ?? [],
      maxWarnings: maxWarningsFrom(values["max-warnings"]),
      suppressesAll: values["suppress-all"],
    };
  } catch (error) {
    const [firstSentence = ""] = (error as Error).message.split(/\.\s/);
    throw new CommandError(`${firstSentence}. See \`honest-enums --help\`.`);
  }
}
