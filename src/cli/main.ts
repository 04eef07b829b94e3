import { PACKAGE_VERSION } from "../package-info.js";
import { readArguments, USAGE } from "./arguments.js";
import { CommandError } from "./command-error.js";
import { checkPeers } from "./compilers.js";

/** Runs the command, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const given = readArguments(args);
    if (given.help || given.version) {
      console.log(given.help ? USAGE : PACKAGE_VERSION);
      return 0;
    }
    checkPeers();
    // Loaded late, so that a missing peer dependency gets the clear error above.
    const { run } = await import("./run.js");
    return await run(given);
  } catch (error) {
    console.error(error instanceof CommandError ? error.message : error);
    return 2;
  }
}
