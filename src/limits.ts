const MEGABYTE = 1024 * 1024;

/** Every number that can decide a verdict. Past a limit, the answer is the one that gives no report and no fix on save. */
export const LIMITS = {
  // Reading JavaScript
  /** Larger than any bundle that is published for import. */
  fileBytes: 32 * MEGABYTE,
  /** All the files that one entry point loads: their syntax trees are alive together. */
  loadedBytes: 40 * MEGABYTE,
  /** Counted in large files only, where dense code could make a tree that outgrows the heap. */
  tokens: 6_000_000,
  countTokensFromBytes: 10 * MEGABYTE,
  /** A file of the project that is outside the program, and is parsed only for its imports. A larger one is a bundle. */
  moduleBytes: MEGABYTE / 4,
  /** These two keep the evaluator inside the call stack. */
  moduleDepth: 100,
  callDepth: 150,
  /** A few seconds of evaluation. */
  steps: 5_000_000,
  /** For one loop, or one call of a function that has run before. */
  repeatedSteps: 20_000,
  /** From here on, all repeated code is summarized and no further package is opened. */
  stepsNearLimit: 2_000_000,
  /** For the search for writes in functions that may run later, over all attempts. A large library takes half. */
  escapeAnalysisSteps: 1_200_000,
  /** How many things one value may be. Each further one makes every operation on it cost more. */
  alternatives: 16,
  /** Doubling a string in a loop would fill the memory. */
  stringLength: 100_000,
  /** `Array(length)` with more is a buffer, which no export is built from. */
  arrayLength: 10_000,
  /** Prototypes may form a cycle where a branch joins them. */
  prototypeDepth: 64,
  /** Re-exports of re-exports, which may form a cycle too. */
  importDepth: 128,
  /** How often a loop is unrolled while it may already have been left. Each turn opens a branch. */
  doubtfulTurns: 200,
  /** Passes over a loop of unknown length. Values only widen, so a few are enough or none is. */
  loopPasses: 12,
  /**
   * How many objects a variable may refer to in escape analysis. One with more belongs to a shared helper, and would
   * mix up its callers.
   */
  referencesPerVariable: 8,
  /** The limit for an expression, and for enums, of which generated code passes hundreds to one helper. */
  referencesPerExpression: 400,
  /** Files that are searched for a way from a package that was deferred to the exports. Past it, that package is loaded. */
  searchedFiles: 3000,
  /** Full evaluations of one entry point, each of which may show what the next must do differently. */
  attempts: 4,
  /** How many levels below the exports are copied out of the evaluator. Typings nest less deeply. */
  exportDepth: 8,
  /** Members copied from more than two levels below the exports. */
  deepExports: 60_000,
  /** Enough for a tree of a few hundred re-exporting files. It also ends any cycle. */
  textScanSteps: 2000,
  /** A compiled module of types is no longer than this: a directive, a marker and a link to a source map. */
  emptyModuleBytes: 200,
  /** Nested conditions in `exports`. Real packages have three or four. */
  conditionDepth: 16,

  // Following declarations
  /** Imports, re-exports and variables that pass a value on. Generated code may have more than the stack allows. */
  aliasChain: 100,
  /** Type aliases and namespaces that lead to one another, and may form a cycle. */
  typeAliasDepth: 8,
  /** Nested conditions in which a read is looked for in every branch. This bounds the call stack. */
  branchDepth: 20,
  /** Constants that are defined by other constants, and may form a cycle. */
  constantDepth: 16,
  /** How deep in namespaces an export is looked for. Typings may nest a namespace in itself. */
  namespaceDepth: 6,
  /** The types that are reached from a package's exports. A large library has a few thousand. */
  publicTypes: 50_000,
  /** Barrels that are opened to show that an import has no side effects. */
  effectFreeReExports: 3,

  // Following the project's code
  /** These three bound the cost of following one value: its places, the objects around it, and the calls it is in. */
  flowPlaces: 5000,
  flowLayers: 6,
  flowCalls: 8,
  /** Past these two, a condition may depend on anything, and so counts as a guard. */
  guardSteps: 50_000,
  guardDepth: 200,
  /** Past this many callers of callers, a guard may stand anywhere. */
  callersToGuard: 100,
  /** A `catch` further up than this was not written for one missing name. */
  callersToCatch: 4,
  /** A helper that checks and throws is a call or two away. Going further would visit much of the project. */
  throwingHelperDepth: 3,
  /** Enough to take some thousands of an enum's entries through a few tests each. */
  listingSteps: 500_000,
  /** Ends recursion in the callbacks that are evaluated on those entries. */
  listingDepth: 60,
  /** The lists, counts and texts that are followed from one listing of an enum. */
  derivedLists: 200,

  // Validating fixes
  /** Each validation builds a checker. Edits are validated together, and only a batch that fails is split. */
  validationsPerRule: 12,
  /** About a second of type checking. Where more code depends on a file, an edit to its types is only a suggestion. */
  validatedCharacters: 500_000,

  // Reading scripts, configs and tarballs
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
 * An object with this many functions is a library's whole API: plugins may add to it, but do not change its parts. An
 * enum with a merged namespace has a handful, and the smallest APIs that are passed around have dozens.
 */
export const FUNCTIONS_IN_AN_API = 20;

/** Ends the reading of an entry point. The message is the reason for the unknown verdict. */
export class GaveUp extends Error {}
