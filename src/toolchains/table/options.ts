// Names that several tools share.
import type { Variation } from "./toolchain.js";

export function configFiles(stem: string): string[] {
  return ["js", "ts", "mjs", "mts", "cjs", "cts", "json"].map((extension) => `${stem}.${extension}`);
}

export const CODE = "{js,jsx,ts,tsx,mjs,mts,cjs,cts}";
export const TESTS = `**/*.{test,spec}.${CODE}`;

export const BABEL_CONFIGS = [
  ...configFiles("babel.config"),
  ".babelrc",
  ...configFiles(".babelrc"),
  "package.json#babel",
];

const REQUIRE_FLAGS = ["-r", "--require"];
const HOOK_FLAGS = ["--import", "--preload", "--loader", "--experimental-loader"];

/** The program that runs JavaScript as it is. */
export const RUNTIME = {
  program: "node",
  preloadFlags: [...REQUIRE_FLAGS, ...HOOK_FLAGS],
  /** The preloads that may change how it links ES modules. */
  hookFlags: HOOK_FLAGS,
  /** The variable that adds flags. */
  flagsVariable: "NODE_OPTIONS",
};

export const NODE_VALUE_FLAGS = [
  ...RUNTIME.preloadFlags,
  "-C",
  "--conditions",
  "--env-file",
  "--watch-path",
  "-e",
  "--eval",
];

/** Options that send a specifier elsewhere. */
export const ALIAS_OPTIONS = [
  "alias",
  "aliases",
  "resolveAlias",
  "moduleNameMapper",
  "extraNodeModules",
  "externals",
  "NormalModuleReplacementPlugin",
];

/** Flags and options that add export conditions. */
export const CONDITION_OPTIONS = ["-C", "--conditions", "conditions", "conditionNames", "customExportConditions"];

/** Flags and options that may leave more packages out of a bundle. */
export const EXTERNAL_OPTIONS = [
  "-e",
  "--external",
  "--packages",
  "external",
  "externals",
  "packages",
  "neverBundle",
  "skipNodeModulesBundle",
];

/** Options that may take packages into a bundle which would be left out. */
export const BUNDLING_OPTIONS = ["noExternal", "alwaysBundle", "transpile"];

/** Hooks that may send a specifier elsewhere by code. */
export const RESOLVE_HOOKS = ["resolveId", "resolveRequest", "onResolve"];

/** Options that make a global, or write a value in place of one. */
export const DEFINE_OPTIONS = ["define", "DefinePlugin", "ProvidePlugin", "globals"];

/** Hooks by which a plugin may rewrite a module. */
export const TRANSFORM_HOOKS = ["transform", "onLoad"];

export const DEAD_ZONE = ["hasDeadZone", "hasDeadZoneForExports", "hasDeadZoneForImports"] as const;

export const OPTIMIZATIONS = ["inlinesConstants", "removesUnusedCode"] as const;

/** For a bundler that was measured without its minifier. */
export const MINIFIER: Variation = {
  when: {
    flags: ["--minify", "--minify-syntax", "--production"],
    options: ["minify", "minifySyntax", "treeshake"],
    plugins: true,
  },
  unmeasured: OPTIMIZATIONS,
};

const MODERN_TARGETS = ["esnext", ...Array.from({ length: 16 }, (_, index) => `es${2015 + index}`)];

/** swc and Babel go by configs of their own, and not by the tsconfig. These come last among a row's variations. */
export const OWN_COMPILER_CONFIG: readonly Variation[] = [
  // By default both write ES5, in which every variable is a `var`.
  { forCompiler: "swc", unless: { values: { "jsc.target": MODERN_TARGETS } }, unmeasured: DEAD_ZONE },
  { forCompiler: "babel", unless: { options: ["targets.node"] }, unmeasured: DEAD_ZONE },
  { forCompiler: "swc", unless: { options: ["decoratorMetadata"] }, unmeasured: ["writesMetadata"] },
  {
    forCompiler: "babel",
    when: { options: ["plugins"] },
    unmeasured: ["writesMetadata", "inlinesMembersWithinFile", "defersImports"],
  },
  {
    when: { options: ["onlyRemoveTypeImports", "verbatimModuleSyntax", "importsNotUsedAsValues"] },
    unmeasured: ["keepsUnreadImports", "keepsImportsWhenVerbatim"],
  },
  { when: { options: ["lazy", "lazyImports"] }, unmeasured: ["defersImports"] },
  {
    when: { options: ["importInterop", "noInterop"] },
    unmeasured: ["followsMarkerInModules", "followsMarkerElsewhere", "unwrapsDefaults"],
  },
];

/** Calls that a compiler rewrites so that their arguments are evaluated on first use. */
export const LAZY_CALLS = ["$derived"];

/** Decorators that a framework's compiler turns into other code, and the options of its components. */
export const COMPILED_DECORATORS = {
  module: "@angular/core",
  templateOption: "template",
  templateFileOption: "templateUrl",
  /** The components that a template may use, and the option that gives each its tag. */
  importsOption: "imports",
  tagOption: "selector",
  /** Markup that has the components within it imported later. */
  deferMarkup: "@defer",
};

/** How the names of a runtime's own modules start. Unlike a bundler's virtual modules, they import nothing of the project. */
export const RUNTIME_SCHEMES = ["node:", "bun:", "cloudflare:", "npm:", "jsr:"];
