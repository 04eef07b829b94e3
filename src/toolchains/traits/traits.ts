// What a tool does to code. Each trait has probes in tests/traits/probes.ts, which run under the real tools.
/** What the step that turns TypeScript into JavaScript does. */
export const COMPILER_TRAITS = [
  /** It compiles an `enum`. Node's type stripping does not. */
  "acceptsEnums",
  /** It sees the whole program, and so inlines even a const enum that a package declares. */
  "inlinesConstEnums",
  /** It computes an enum member whose initializer names another file's enum. */
  "foldsAcrossFiles",
  /** It inlines a member of a `declare enum` in the file that declares it. */
  "inlinesDeclaredMembers",
  /** A member that counts on from an imported value is `undefined`. */
  "losesCountAfterImport",
  /** A member that is copied from an imported string gets a reverse entry, as if it were a number. */
  "mapsImportedStringsBack",
  /** It keeps an import that only types use, whatever the tsconfig says. */
  "keepsUnreadImports",
  /** It keeps such an import under `verbatimModuleSyntax`. */
  "keepsImportsWhenVerbatim",
  /** It writes decorator metadata under `emitDecoratorMetadata`. */
  "writesMetadata",
] as const;

/** What the step that links and runs the modules does. */
const LOADER_TRAITS = [
  "inlinesMembersWithinFile",
  "inlinesMembersAcrossFiles",
  /** It writes the value of a primitive constant in place of a read. */
  "inlinesConstants",
  /** It removes a declaration that nothing uses (tree shaking). */
  "removesUnusedCode",
  /** An import runs before the statements above it. */
  "hoistsImports",
  /** An import runs only when one of its names is first read. */
  "defersImports",
  /** A class can be used above its declaration. */
  "hoistsClasses",
  /** An exported function can be called before its module has run. */
  "hoistsFunctions",
  /** That also holds through `export { name } from`. */
  "hoistsThroughReExports",
  /** That also holds through `export * from`. */
  "hoistsThroughStars",
  /** An early read of a `let` or a `const` throws (the temporal dead zone). */
  "hasDeadZone",
  /** That also holds for an exported variable, in its own file. */
  "hasDeadZoneForExports",
  /** That also holds for an imported variable. */
  "hasDeadZoneForImports",
  /**
   * An import from a barrel binds straight to the module that declares the name, even while the barrel is still
   * loading.
   */
  "bindsThroughBarrels",
  /** It does so in a package with `"sideEffects": false`. */
  "bindsThroughPureBarrels",
  /** In such a package it changes the order of two modules that need each other. */
  "reordersPureCycles",
  /** It skips a barrel if it sees no side effect in the modules behind it. */
  "skipsPureModules",
  /** Importing a name that an ES module lacks fails, even if nothing reads it. */
  "linksUnreadNames",
  /** An import finds only those names of a CommonJS module that Node's lexer finds. */
  "lexesCommonJs",
  /** A named import is also looked up on the default export. */
  "unwrapsDefaults",
  /** The default import of CommonJS follows the `__esModule` marker, in a package with `"type": "module"`. */
  "followsMarkerInModules",
  /** The default import of CommonJS follows the `__esModule` marker, in any other package. */
  "followsMarkerElsewhere",
  /** Node itself loads the packages that package.json lists under `dependencies`. */
  "leavesOutDependencies",
  /** Node itself loads the other packages too. */
  "leavesOutOtherPackages",
] as const;

export const TRAITS = [...COMPILER_TRAITS, ...LOADER_TRAITS];

export type Trait = (typeof TRAITS)[number];

/** Whether something holds under all, some or none of the builds that remain possible. */
export type Certainty = "always" | "maybe" | "never";

export type Traits = Readonly<Record<Trait, Certainty>>;

export function traitsFrom(certaintyOf: (trait: Trait) => Certainty): Traits {
  return Object.fromEntries(TRAITS.map((trait) => [trait, certaintyOf(trait)])) as Traits;
}

/** What several answers agree on. With none, nothing is known. */
export function agreementOf(answers: readonly Certainty[]): Certainty {
  const [first = "maybe"] = answers;
  return answers.every((answer) => answer === first) ? first : "maybe";
}

export function commonTraits(all: readonly Traits[]): Traits {
  return traitsFrom((trait) => agreementOf(all.map((traits) => traits[trait])));
}
