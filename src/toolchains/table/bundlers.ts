import { BABEL_CONFIGS, CODE, MINIFIER, OWN_COMPILER_CONFIG, configFiles } from "./options.js";
import type { Toolchain, Variation } from "./toolchain.js";

export const VITE = {
  kind: "bundler",
  measuredAs: ["Vite"],
  configs: [...configFiles("vite.config"), ...configFiles("svelte.config")],
  companions: ["vite"],
  configFlags: ["-c", "--config"],
  valueFlags: ["-m", "--mode", "--port", "--base", "--outDir", "-l", "--logLevel"],
} satisfies Partial<Toolchain>;

/** A framework on Vite runs the same code in the browser and on a server. */
export const BROWSER_AND_SERVER: readonly Variation[] = [
  { setup: { target: "browser" } },
  { setup: { target: "server" } },
];

const SVELTE_KIT: readonly Variation[] = BROWSER_AND_SERVER.map((variation) => ({
  ...variation,
  when: { modules: ["@sveltejs/kit/vite"] },
  name: "SvelteKit",
  measuredAs: ["Vite", "SvelteKit"],
  server: { optOutExport: "ssr", skippedFiles: ["src/hooks.client.*"], ecosystem: "svelte" },
  entries: [],
  routes: ["src/routes/**/+*", `src/hooks{,.client,.server}.${CODE}`],
}));

const VITE_PROJECT = {
  ...VITE,
  name: "Vite",
  package: "vite",
  entries: ["index.html"],
  rootOptions: ["root"],
  takesRootArgument: true,
} satisfies Partial<Toolchain>;

const VITE_OUTPUT = { folder: "dist", options: ["--outDir", "outDir"] };

const ROLLUP_RESOLVER = { modules: ["@rollup/plugin-node-resolve"] };

const WEBPACK = {
  kind: "bundler",
  entryOptions: ["entry", "--entry"],
  entries: [`src/index.${CODE}`],
  configFlags: ["-c", "--config"],
  valueFlags: ["--mode", "--env"],
  rootOptions: ["context"],
  output: { folder: "dist", options: ["-o", "--output-path", "output.path"] },
} satisfies Partial<Toolchain>;

const WEBPACK_MODES = (["development", "production"] as const).map((mode): Variation => ({
  when: { values: { "--mode": [mode], mode: [mode] } },
  setup: { mode },
}));

/** What a bundler's config may change about the modules that it passes over. */
const WEBPACK_OPTIMIZATION: Variation = {
  when: { options: ["optimization.sideEffects", "optimization.usedExports", "rules.sideEffects"] },
  unmeasured: ["bindsThroughBarrels", "skipsPureModules", "removesUnusedCode"],
};

/** The webpack setup of Nx then uses ts-loader, with or without type checking. */
const NX_WITH_TSC = { "--compiler": ["tsc"], compiler: ["tsc"] };

const BUN = {
  name: "Bun",
  valueFlags: ["--outdir", "--outfile", "--target", "--format", "--env-file", "--preload", "-r", "--external", "-e"],
  tsconfig: { from: "directory", namedBy: ["--tsconfig-override"] },
  unsureWith: { flags: ["--preload", "-r"] },
} satisfies Partial<Toolchain>;

export const BUNDLERS: readonly Toolchain[] = [
  {
    ...BUN,
    kind: "bundler",
    commands: ["bun build"],
    setup: { bundler: "own" },
    entryArguments: "all",
    output: { options: ["--outdir", "--outfile"] },
    variations: [MINIFIER],
  },
  {
    ...BUN,
    kind: "runtime",
    commands: ["bun run", "bun"],
    idleWith: ["install", "add", "i", "update", "pm", "publish", "link"],
    setup: { bundler: "none" },
    entryArguments: "first",
  },
  {
    ...VITE_PROJECT,
    commands: ["vite build"],
    setup: { mode: "production", target: "browser" },
    entryOptions: ["input", "lib.entry", "build.ssr", "--ssr"],
    variations: [
      { when: { options: ["lib"] }, setup: { target: "library" }, output: VITE_OUTPUT },
      { when: { flags: ["--ssr"], options: ["build.ssr"] }, setup: { target: "server" }, output: VITE_OUTPUT },
      ...SVELTE_KIT,
    ],
  },
  {
    ...VITE_PROJECT,
    commands: ["vite dev", "vite serve", "vite"],
    idleWith: ["preview", "optimize"],
    setup: { mode: "development", target: "browser" },
    variations: SVELTE_KIT,
  },
  {
    ...VITE,
    name: "vite-node",
    kind: "runtime",
    commands: ["vite-node"],
    measuredAs: ["vite-node"],
    entryArguments: "first",
  },
  {
    name: "esbuild",
    kind: "bundler",
    commands: ["esbuild"],
    package: "esbuild",
    setup: { bundler: "own" },
    entryArguments: "all",
    tsconfig: { from: "file", namedBy: ["--tsconfig"] },
    output: { options: ["--outdir", "--outfile"] },
    unsureWith: { flags: ["--alias", "--define", "--inject", "--tsconfig-raw"] },
    variations: [
      MINIFIER,
      { when: { values: { "--packages": ["external"] } }, setup: { packages: "external" } },
      { unless: { values: { "--packages": ["external"] } }, setup: { packages: "bundled" } },
      { unless: { flags: ["--bundle"] }, kind: "compiler", setup: { bundler: "none" } },
      // Nx compiles each file that the entry point needs, and the result is started as it is.
      {
        when: { values: { "--bundle": ["false"] } },
        kind: "runtime",
        measuredAs: ["tsx"],
        outputs: ["import", "require"],
      },
      {
        when: { values: { "--format": ["cjs"] } },
        unless: { flags: ["--bundle"] },
        measuredAs: ["tsx"],
        outputs: ["require"],
      },
    ],
  },
  {
    name: "tsup",
    kind: "bundler",
    commands: ["tsup", "tsup-node"],
    package: "tsup",
    entryArguments: "all",
    entryOptions: ["entry", "entryPoints", "--entry"],
    valueFlags: ["--format", "--target", "--external", "--onSuccess"],
    configs: [...configFiles("tsup.config"), "package.json#tsup"],
    configFlags: ["--config"],
    tsconfig: { from: "directory", namedBy: ["--tsconfig", "tsconfig"] },
    output: { folder: "dist", options: ["-d", "--out-dir", "outDir"] },
    unsureWith: { disabledOptions: ["bundle"], flags: ["--no-bundle"] },
    variations: [MINIFIER],
  },
  {
    name: "tsdown",
    kind: "bundler",
    commands: ["tsdown"],
    package: "tsdown",
    entries: ["src/index.ts"],
    entryArguments: "all",
    entryOptions: ["entry"],
    valueFlags: ["-f", "--format", "--target", "--platform", "--external", "--on-success"],
    configs: [...configFiles("tsdown.config"), "package.json#tsdown"],
    configFlags: ["-c", "--config"],
    tsconfig: { from: "directory", namedBy: ["--tsconfig", "tsconfig"] },
    output: { folder: "dist", options: ["-d", "--out-dir", "outDir"] },
    variations: [MINIFIER],
  },
  {
    name: "Rollup",
    kind: "bundler",
    commands: ["rollup"],
    package: "rollup",
    entryArguments: "all",
    entryOptions: ["input", "-i", "--input"],
    valueFlags: ["-f", "--format", "--environment", "--configPlugin", "-e", "--external"],
    configs: configFiles("rollup.config"),
    configFlags: ["-c", "--config"],
    tsconfig: { from: "directory", namedBy: ["tsconfig"] },
    output: { options: ["-d", "--dir", "-o", "--file", "output.dir", "output.file"] },
    unsureWith: { flags: ["-p", "--plugin"] },
    variations: [
      { when: { modules: ["@rollup/plugin-typescript"] }, setup: { compiler: "tsc" } },
      MINIFIER,
      { when: ROLLUP_RESOLVER, setup: { packages: "bundled" } },
      { when: { modules: ["@rollup/plugin-commonjs"] }, setup: { packages: "bundled" } },
      { unless: ROLLUP_RESOLVER, setup: { packages: "external" } },
    ],
  },
  {
    ...WEBPACK,
    name: "webpack",
    commands: ["webpack serve", "webpack build", "webpack watch", "webpack", "webpack-cli", "webpack-dev-server"],
    package: "webpack",
    configs: [...configFiles("webpack.config"), ...BABEL_CONFIGS, ".swcrc"],
    tsconfig: { from: "entry", namedBy: ["options.configFile", "--tsconfig", "tsConfig"] },
    variations: [
      ...WEBPACK_MODES,
      WEBPACK_OPTIMIZATION,
      {
        when: { modules: ["@nx/webpack/app-plugin"] },
        entryOptions: ["main"],
        unmeasured: ["leavesOutDependencies", "leavesOutOtherPackages"],
      },
      {
        when: { modules: ["ts-loader"], values: NX_WITH_TSC },
        unless: { options: ["transpileOnly"] },
        setup: { compiler: "tsc" },
      },
      { when: { options: ["transpileOnly"], values: NX_WITH_TSC }, setup: { compiler: "transpileOnly" } },
      { when: { modules: ["swc-loader"] }, setup: { compiler: "swc" } },
      { when: { modules: ["babel-loader"] }, setup: { compiler: "babel" } },
      { when: { modules: ["esbuild-loader"] }, setup: { compiler: "esbuild" } },
      { when: { options: ["compilerOptions", "module.type", "modules"] }, outputs: ["import", "require"] },
      ...OWN_COMPILER_CONFIG,
    ],
  },
  {
    ...WEBPACK,
    name: "Rspack",
    commands: ["rspack build", "rspack dev", "rspack serve", "rspack"],
    package: "@rspack/core",
    idleWith: ["preview"],
    setup: { compiler: "swc" },
    configs: configFiles("rspack.config"),
    unsureWith: { modules: ["ts-loader", "babel-loader", "esbuild-loader"] },
    variations: [...WEBPACK_MODES, WEBPACK_OPTIMIZATION, ...OWN_COMPILER_CONFIG],
  },
  {
    name: "wrangler",
    kind: "bundler",
    commands: ["wrangler dev", "wrangler deploy", "wrangler publish", "wrangler versions upload"],
    package: "wrangler",
    entryArguments: "first",
    entryOptions: ["main"],
    valueFlags: ["-e", "--env", "--port", "--name", "--outdir", "--var", "--ip", "--persist-to", "--assets"],
    configs: ["wrangler.json", "wrangler.jsonc", "wrangler.toml"],
    configFlags: ["-c", "--config"],
    tsconfig: { from: "file", namedBy: ["--tsconfig", "tsconfig"] },
    unsureWith: { flags: ["--no-bundle"], options: ["no_bundle", "build.command"] },
    variations: [MINIFIER],
  },
];
