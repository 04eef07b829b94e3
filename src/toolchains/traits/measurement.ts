import type { Format } from "../../resolve/loader.js";
import type { Trait } from "./traits.js";

/** What decides whether an `import` statement stays one or becomes a `require`. */
export type Output =
  | Format
  /** The `module` option. */
  | "tsconfig"
  /** The file's extension, and the `type` of its package. */
  | "package";

/** The choices that change how one tool behaves. Where a project does not show a choice, every value is possible. */
export interface Setup {
  /** What turns TypeScript into JavaScript, for a tool that leaves that to another. */
  readonly compiler?: "babel" | "esbuild" | "strip" | "swc" | "tsc" | "transform" | "transpileOnly";
  readonly mode?: "development" | "production";
  readonly bundler?: "none" | "own" | "turbopack" | "webpack";
  readonly target?: "browser" | "library" | "native" | "server";
  readonly packages?: "bundled" | "external";
  readonly format?: Format;
  readonly inlineRequires?: boolean;
}

/** The traits that a tool showed. It lacks those in neither list. */
export interface Observed {
  readonly always: readonly Trait[];
  /** Its probes disagreed, or none of them could run. */
  readonly maybe: readonly Trait[];
}

/** The result of all probes under one version of one tool, in one setup. */
export interface Measurement {
  readonly tool: string;
  readonly setup: Setup;
  /** The package whose version decides the behaviour, and that version. */
  readonly package: string;
  readonly version: string;
  readonly outputs: readonly Output[];
  /** By the format in which it loaded a file. */
  readonly traits: Partial<Record<Format, Observed>>;
}

/** Whether each choice of a setup matches one of the wanted setups, or is left open by all of them. */
export function fitsSetups(setup: Setup, others: readonly Setup[]): boolean {
  return (Object.keys(setup) as (keyof Setup)[]).every((choice) => {
    const made = others.map((other) => other[choice]).filter((value) => value !== undefined);
    return made.length === 0 || made.some((value) => value === setup[choice]);
  });
}
