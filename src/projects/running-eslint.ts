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

/**
 * A `require` inside the ESLint that is calling. While a config file is being imported, none is. It is then the
 * one that the process loaded first, or else the one beside this plugin.
 */
export function requireInRunningESLint(): NodeJS.Require {
  const file = filesOnCallStack().find(isPartOfESLint) ?? Object.keys(require.cache).find(isPartOfESLint);
  return createRequire(file ?? require.resolve("eslint"));
}
