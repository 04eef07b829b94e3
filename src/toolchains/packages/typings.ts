import type { Build } from "../builds/build.js";

/** Whether the tsconfig has tsc write declaration files. */
export function emitsTypings({ options }: Build): boolean {
  return options.declaration === true || options.composite === true;
}

/** Whether some other tool may write the output, and typings with it. */
export function isPackagedElsewhere({ options }: Build): boolean {
  return options.noEmit === true || options.outDir === undefined;
}

/** Whether the published typings leave out what is marked `@internal`. */
export function stripsInternals({ options }: Build): boolean {
  return options.stripInternal === true;
}
