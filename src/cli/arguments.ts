import { parseArgs } from "node:util";
import { ProjectError } from "../projects/configs.js";

export const USAGE = `Usage: honest-enums [OPTION...] [PATH...]

Checks that what a project's types declare exists when it runs. It needs no ESLint config, and reads none.
A PATH is a folder, a tsconfig file or a source file. The default is the current folder.

  --fix          Apply the fixes that are safe.
  --format NAME  Use an ESLint formatter, such as json. The default is stylish.
  --explain      List each declaration that could not be judged, with the reason.
  --help         Show this text.
  --version      Show the version.

The exit code is 0 with no report, 1 with reports, and 2 if nothing could be checked.`;

const OPTIONS = {
  fix: { type: "boolean" },
  format: { type: "string", short: "f" },
  explain: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export interface Arguments {
  readonly paths: readonly string[];
  readonly fix?: boolean;
  readonly format?: string;
  readonly explain?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
}

export function readArguments(args: readonly string[]): Arguments {
  try {
    const { values, positionals } = parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
    return { ...values, paths: positionals.length > 0 ? positionals : ["."] };
  } catch (error) {
    const [firstSentence = ""] = (error as Error).message.split(/\.\s/);
    throw new ProjectError(`${firstSentence}. See honest-enums --help.`);
  }
}
