// The entry points of the command's bundle. Each loads only its own part, so the main thread does without the compiler.
import { printable } from "../lint/wording.js";
import { PACKAGE_VERSION } from "../package-info.js";
import { readArguments, USAGE } from "./arguments.js";
import { CommandError } from "./command-error.js";
import type { PackageOrder, Tell, WorkOrder } from "./outcome.js";

/** Runs the command, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const given = readArguments(args);
    if (given.help || given.version) {
      console.log(given.help ? USAGE : PACKAGE_VERSION);
      return 0;
    }
    const { run } = await import("./run.js");
    return await run(given);
  } catch (error) {
    console.error(error instanceof CommandError ? error.message.split("\n").map(printable).join("\n") : error);
    return 2;
  }
}

/** Does the work of one worker thread. */
export async function work(order: PackageOrder | WorkOrder, tell: Tell): Promise<void> {
  if ("packages" in order) {
    const { checkPackage } = await import("./package/check-package.js");
    for (const installed of order.packages) checkPackage(installed, order, tell);
  } else {
    const { runJobs } = await import("./lint-projects.js");
    await runJobs(order, tell);
  }
}
