// A workspace may have several ESLints, and the one beside this plugin need not be the one that runs it.
import { createRequire } from "node:module";
import path from "node:path";
import { packageOf } from "../disk/package-json.js";

const require = createRequire(import.meta.url);

function filesOnCallStack(): string[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { prepareStackTrace } = Error;
  try {
    Error.prepareStackTrace = (_, sites) => sites.flatMap((site) => site.getFileName() ?? []);
    const files: unknown = new Error().stack;
    return Array.isArray(files) ? (files as string[]) : [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

function isPartOfESLint(file: string): boolean {
  return path.isAbsolute(file) && file.includes("eslint") && packageOf(file)?.name === "eslint";
}

/** An editor's process may have loaded an ESLint for each of its folders. Ours is then the one beside this plugin. */
function loadedESLint(): string {
  const beside = require.resolve("eslint");
  const loaded = Object.keys(require.cache).filter(isPartOfESLint);
  const isBesideLoaded = loaded.some((file) => packageOf(file)?.directory === packageOf(beside)?.directory);
  return isBesideLoaded ? beside : (loaded.at(-1) ?? beside);
}

/**
 * A `require` inside the ESLint that is calling. While a config file is being imported, none is on the stack, but
 * ESLint's own command may be the main module.
 */
export function requireInRunningESLint(): NodeJS.Require {
  const callers = [...filesOnCallStack(), require.main?.filename ?? ""];
  return createRequire(callers.find(isPartOfESLint) ?? loadedESLint());
}
