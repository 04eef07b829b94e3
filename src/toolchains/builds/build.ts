import type { Loader } from "../../resolve/loader.js";
import type { CompilerKind } from "../../settings.js";
import { ts } from "../../typescript.js";
import { type Behaviour, possibleTraitsOf } from "../traits/behaviour.js";
import { agreementOf, type Certainty, type Trait, type Traits } from "../traits/traits.js";

/** The evidence that a project uses a build. */
export interface Usage {
  readonly tool: string;
  /** The name of the script that runs it. */
  readonly script: string;
}

/** A way to compile and load code. Code fails under a build only if it fails under all of its behaviours. */
export interface Build {
  readonly options: ts.CompilerOptions;
  readonly behaviours: readonly Behaviour[];
  /** Whether the tsconfig describes the output, and not only the checking of types. */
  readonly followsConfig: boolean;
  readonly isForTests?: boolean;
  /** Set if a script runs the code with Node. Output that is only published may still be loaded by a bundler. */
  readonly isRunByNode?: boolean;
  readonly loader: Loader;
  /** For a framework's server: whether it may leave out what one file imports from another. */
  readonly leavesToBrowser?: (importer: string, imported: string) => boolean;
  /** Whether a plugin may defer or add imports, so that modules run in another order than the source says. */
  mayMoveImports(): boolean;
  /** Whether an alias, a mock or a definition may put something else in place of a module or a global. */
  mayReplace(name: string): boolean;
  /** For a bundler that leaves some packages out: the build that loads one import. */
  readonly narrowTo?: (specifier: string) => Build;
  /** Set if the build is proven. If not, it is only possible. */
  readonly usage?: Usage;
}

/** A build that may be any of several. Code fails under it only if it fails under all of them. */
export function anyOf(first: Build, others: readonly Build[]): Build {
  if (others.length === 0) return first;
  const builds = [first, ...others];
  const all = <T>(listOf: (build: Build) => readonly T[]): T[] => [...new Set(builds.flatMap(listOf))];
  const mayBeBundled = builds.some(({ loader }) => loader.mayBeBundled);
  return {
    options: first.options,
    behaviours: all(({ behaviours }) => behaviours),
    followsConfig: builds.every(({ followsConfig }) => followsConfig),
    loader: { ...first.loader, conditions: all(({ loader }) => loader.conditions), mayBeBundled },
    mayMoveImports: () => builds.some((build) => build.mayMoveImports()),
    mayReplace: (name) => builds.some((build) => build.mayReplace(name)),
  };
}

export function buildOfImport(build: Build, specifier: ts.Node | undefined): Build {
  return build.narrowTo && specifier && ts.isStringLiteralLike(specifier) ? build.narrowTo(specifier.text) : build;
}

export function mayCompileWith({ behaviours }: Build, kind: CompilerKind): boolean {
  return behaviours.some(({ compiler }) => compiler === kind);
}

export function whether({ behaviours }: Build, trait: Trait): Certainty {
  return agreementOf(behaviours.flatMap(possibleTraitsOf).map((traits) => traits[trait]));
}

/** Whether a const enum gets an object, and its re-exports stay. */
export function preservesConstEnums({ inlinesConstEnums }: Traits, options: ts.CompilerOptions): Certainty {
  if (inlinesConstEnums === "never" || options.preserveConstEnums === true) return "always";
  return inlinesConstEnums === "always" ? "never" : "maybe";
}

export function whetherConstEnumsArePreserved({ behaviours }: Build): Certainty {
  return agreementOf(
    behaviours.flatMap((one) => possibleTraitsOf(one).map((traits) => preservesConstEnums(traits, one.options))),
  );
}
