const MEGABYTE = 1024 * 1024;

/** Past any of these the answer is unknown. docs/verdicts.md lists them for users. */
export const LIMITS = {
  fileBytes: 32 * MEGABYTE,
  /** All the files that one entry point loads: their syntax trees are alive together. */
  loadedBytes: 40 * MEGABYTE,
  /** Counted in large files only, where dense code could make a tree that outgrows the heap. */
  tokens: 6_000_000,
  countTokensFromBytes: 10 * MEGABYTE,
  /** A file of the project that is outside the program, and is parsed only for its imports. A larger one is a bundle. */
  moduleBytes: MEGABYTE / 4,
  moduleDepth: 100,
  callDepth: 150,
  steps: 5_000_000,
  /** For one loop, or one call of a function that has run before. */
  repeatedSteps: 20_000,
  /** From here on, all repeated code is summarised and no further package is opened. */
  thriftySteps: 2_000_000,
  /** For the search for writes in functions that may run later, over all attempts. A large library takes a fifth. */
  laterSteps: 3_000_000,
  /** How many things one value may be. Each further one makes every operation on it cost more. */
  alternatives: 16,
  /** Doubling a string in a loop would fill the memory. */
  stringLength: 100_000,
  /** `Array(length)` with more is a buffer, which no export is built from. */
  arrayLength: 10_000,
  /** Prototypes may form a circle where a branch joins them. */
  prototypeDepth: 64,
  /** Re-exports of re-exports, which may form a circle too. */
  importDepth: 128,
  /** How often a loop is unrolled while it may already have been left. Each turn opens a branch. */
  doubtfulTurns: 200,
  /** Passes over a loop of unknown length. Values only widen, so a few are enough or none is. */
  loopPasses: 12,
  /** What a variable of a later function may refer to. A helper that gets more is shared by all, and would mix them up. */
  referencesPerVariable: 8,
  /** The same for an expression, and for enums, of which generated code hands hundreds to one helper. */
  referencesPerExpression: 400,
  /** Files that are searched for a way from a package that was put off to the exports. Past it, that package is loaded. */
  searchedFiles: 3000,
  /** Thorough readings of one entry point, each of which may show what the next must do differently. */
  attempts: 4,
  exportDepth: 8,
  /** Members copied from more than two levels below the exports. */
  deepExports: 60_000,
  /** Commands that one script of a package starts, through others too. */
  commandsPerScript: 200,
  /** How many folders deep the `project.json` files of Nx are looked for. */
  projectDepth: 6,
  /** Files that make up the config of one tool. */
  configFiles: 30,
  /** A larger file that a config imports is the tool itself, and is not searched for aliases. */
  pluginBytes: 100_000,
  /** Files of one plugin that are searched for code that moves imports. */
  pluginFiles: 100,
  /** What `--package` unpacks. A small tarball can hold enough to fill a disk. */
  tarballBytes: 512 * MEGABYTE,
  tarballFiles: 100_000,
} as const;

/** What work counts for, in steps. One step is about the cost of one node of syntax. */
export const COSTS = {
  /** Listing keys is what copying exports looks like, so each key buys the steps of a helper that copies it. */
  creditPerKey: 300,
  /** A getter runs code, where a plain member is only looked up. */
  getter: 20,
  perCopiedName: 1 / 4,
  perParsedCharacter: 1 / 8,
  perScannedCharacter: 1 / 64,
} as const;

/**
 * An object with this many functions is a library's whole API, which is lent to plug-ins and not changed inside.
 * An enum with a merged namespace has a handful, and the smallest APIs that are passed around have dozens.
 */
export const FUNCTIONS_IN_AN_API = 20;

/** Ends the reading of an entry point. The message is the reason for the unknown verdict. */
export class GaveUp extends Error {}
