import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

/** The versions that the parser can load, as the peer range has them. */
const SUPPORTED = /^(?:5\.|6\.0\.)/;

/** The main file of the TypeScript that a folder's project has, if the rules can use it. Otherwise that of ours. */
export function compilerFor(directory: string): { file: string; refusedVersion?: string } {
  const ours = require.resolve("typescript");
  const fromProject = createRequire(path.join(directory, "package.json"));
  try {
    const { version } = fromProject("typescript/package.json") as { version: string };
    return SUPPORTED.test(version)
      ? { file: fromProject.resolve("typescript") }
      : { file: ours, refusedVersion: version };
  } catch {
    return { file: ours };
  }
}

/** Makes every `require("typescript")` of the plugin and the parser give this one. It must run before they load. */
export function useCompiler(file: string): void {
  require(file);
  const fromParser = createRequire(require.resolve("@typescript-eslint/parser"));
  for (const from of [require, fromParser]) require.cache[from.resolve("typescript")] = require.cache[file];
}
