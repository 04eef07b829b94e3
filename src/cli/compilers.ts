import { createRequire } from "node:module";
import path from "node:path";
import { CommandError } from "./command-error.js";

const require = createRequire(import.meta.url);

/** The versions that the parser can load, as the peer range has them. */
const SUPPORTED = /^(?:5\.|6\.0\.)/;

const INSTALL = "npm install --save-dev";

interface Installed {
  readonly version: string;
  readonly file: string;
}

function installed(name: string, from: NodeJS.Require): Installed | undefined {
  try {
    const { version } = from(`${name}/package.json`) as { version: string };
    return { version, file: from.resolve(name) };
  } catch {
    return undefined;
  }
}

function remedyFor(version: string): string {
  if (parseInt(version) < 7) return `Install a version from 5.0 to 6.0: \`${INSTALL} typescript@6.0\``;
  return `Install version 6 next to it: \`${INSTALL} @typescript/native@npm:typescript@${version} typescript@npm:@typescript/typescript6@6\``;
}

/** Throws unless the plugin can be loaded. Its imports would crash on a peer that is missing or of no use. */
export function checkPeers(): void {
  const version = installed("typescript", require)?.version;
  if (version !== undefined && !SUPPORTED.test(version))
    throw new CommandError(`The rules cannot load TypeScript ${version}. ${remedyFor(version)}`);
  const missing = [
    ...(version === undefined ? ["typescript@6.0"] : []),
    ...["eslint", "@typescript-eslint/parser"].filter((name) => !installed(name, require)),
  ].join(" ");
  if (missing)
    throw new CommandError(`A package that the rules need is not installed. Add it: \`${INSTALL} ${missing}\``);
}

/** The main file of the TypeScript that a folder's project has, if the rules can use it. Otherwise that of ours. */
export function compilerFor(directory: string): { file: string; warning?: string } {
  const ours = require.resolve("typescript");
  const theirs = installed("typescript", createRequire(path.join(directory, "package.json")));
  if (!theirs || SUPPORTED.test(theirs.version)) return { file: theirs?.file ?? ours };
  const { version } = theirs;
  const warning = `The rules cannot load the project's TypeScript ${version}, and use their own. ${remedyFor(version)}`;
  return { file: ours, warning };
}

/** Makes every `require("typescript")` of the plugin and the parser give this one. It must run before they load. */
export function useCompiler(file: string): void {
  require(file);
  const fromParser = createRequire(require.resolve("@typescript-eslint/parser"));
  for (const from of [require, fromParser]) require.cache[from.resolve("typescript")] = require.cache[file];
}
