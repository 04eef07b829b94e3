// Which copy of TypeScript to use. Version 7 has no API under that name, so the plugin brings one that has.
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

/** The versions that the parser can load, as our own dependency has them. */
const SUPPORTED = /^(?:5\.|6\.0\.)/;

interface InstalledCompiler {
  readonly version: string;
  readonly isSupported: boolean;
}

function compilerSeenBy(from: NodeJS.Require): InstalledCompiler | undefined {
  try {
    const { version } = from("typescript/package.json") as { version: string };
    return { version, isSupported: SUPPORTED.test(version) };
  } catch {
    // There is none.
    return undefined;
  }
}

function supportedFileSeenBy(from: NodeJS.Require): string | undefined {
  return compilerSeenBy(from)?.isSupported ? from.resolve("typescript") : undefined;
}

/** The main file of the plugin's compiler. It is that of its parser, so that the two agree, unless that is of no use. */
export function ownCompiler(): string {
  const fromParser = createRequire(require.resolve("@typescript-eslint/parser"));
  return supportedFileSeenBy(fromParser) ?? require.resolve("typescript");
}

function requireIn(directory: string): NodeJS.Require {
  return createRequire(path.join(directory, "package.json"));
}

/** The main file of the compiler for a folder's project: its own where the rules can use that. */
export function compilerFor(directory: string): string {
  return supportedFileSeenBy(requireIn(directory)) ?? ownCompiler();
}

/** The version of a folder's TypeScript, if the rules cannot use it. A newer one may know syntax and options that ours lacks. */
export function unsupportedCompilerIn(directory: string): { version: string; isNewer: boolean } | undefined {
  const installed = compilerSeenBy(requireIn(directory));
  return installed?.isSupported === false
    ? { version: installed.version, isNewer: parseInt(installed.version) >= 6 }
    : undefined;
}
