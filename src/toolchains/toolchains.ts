// The only place that names a tool. tests/toolchains/real-tools.test.ts runs those that it can; the other rows cite their docs.
import type { Launcher, Toolchain, Traits } from "./toolchain.js";

type Behaviour = Pick<Traits, "compilers" | "linkers" | "outputs">;

const BY_TSCONFIG: Behaviour = { compilers: ["tsc"], outputs: ["tsconfig"], linkers: ["node"] };
const TRANSPILED_FOR_NODE: Behaviour = { compilers: ["transpile"], outputs: ["package"], linkers: ["node"] };
const BUNDLED: Behaviour = { compilers: ["transpile"], outputs: ["import"], linkers: ["bundler"] };
/** What a bundle leaves out, Node or the next bundler loads, in the bundle's format. */
const PARTLY_BUNDLED = { outputs: ["import", "require"], linkers: ["bundler", "node"] } as const;

const SWC = {
  compilers: ["transpile"],
  transpiler: { writesMetadata: true, exportsGetters: true },
} satisfies Partial<Traits>;

function configFiles(stem: string): string[] {
  return ["js", "ts", "mjs", "mts", "cjs", "cts", "json"].map((extension) => `${stem}.${extension}`);
}

const CODE = "{js,jsx,ts,tsx,mjs,mts,cjs,cts}";
const TESTS = `**/*.{test,spec}.${CODE}`;
const BABEL_CONFIGS = [...configFiles("babel.config"), ".babelrc", ...configFiles(".babelrc"), "package.json#babel"];

const PRELOAD_FLAGS = ["-r", "--require", "--import", "--preload", "--loader", "--experimental-loader"];
const NODE_FLAGS = [...PRELOAD_FLAGS, "-C", "--conditions", "--env-file", "--watch-path", "-e", "--eval"];

const TS_NODE = {
  ...BY_TSCONFIG,
  name: "ts-node",
  entryArguments: "first",
  configs: ["tsconfig.json#ts-node"],
  tsconfigs: ["tsconfig.json"],
  unsureWith: [
    "-O",
    "--compilerOptions",
    "compilerOptions:",
    "TS_NODE_COMPILER_OPTIONS",
    "TS_NODE_PROJECT",
    "moduleTypes:",
  ],
  variations: [
    {
      with: ["-T", "--transpile-only", "--transpileOnly", "transpileOnly:", "TS_NODE_TRANSPILE_ONLY"],
      forcedOptions: { isolatedModules: true },
    },
    {
      with: ["ts-node/register/transpile-only", "ts-node/esm/transpile-only"],
      forcedOptions: { isolatedModules: true },
    },
    // It may then compile what lies in node_modules too.
    {
      with: ["--skipIgnore", "--skip-ignore", "skipIgnore:", "TS_NODE_SKIP_IGNORE", "-I", "ignore:", "TS_NODE_IGNORE"],
      compilers: ["tsc", "transpile"],
    },
    { ...SWC, with: ["--swc", "swc:"] },
  ],
} satisfies Partial<Toolchain>;

const TSX = { ...TRANSPILED_FOR_NODE, name: "tsx", entryArguments: "first" } satisfies Partial<Toolchain>;

const VITE = {
  ...BUNDLED,
  configs: [...configFiles("vite.config"), ...configFiles("svelte.config")],
  configFlags: ["-c", "--config"],
  valueFlags: ["-m", "--mode", "--port", "--base", "--outDir", "-l", "--logLevel"],
} satisfies Partial<Toolchain>;

/** A production build may go through a bundler that sees the TypeScript itself. */
const PRODUCTION = { with: ["build", "generate"], mayInlineAcrossFiles: true };

// https://metrobundler.dev/docs/configuration (`inlineRequires`) and /docs/resolution
const METRO = {
  compilers: ["transpile"],
  outputs: ["import", "require"],
  linkers: ["bundler"],
  mayMoveImports: true,
  configs: [...configFiles("metro.config"), ...BABEL_CONFIGS, "package.json#main"],
  entries: [`{index,App}.${CODE}`],
  entryOptions: ["main"],
} satisfies Partial<Toolchain>;

/** Of the rows that fit a command, the first counts. */
export const TOOLCHAINS: readonly Toolchain[] = [
  {
    ...BY_TSCONFIG,
    name: "tsc",
    commands: ["tsc", "tsgo"],
    tsconfigs: ["tsconfig.json"],
    tsconfigFlags: ["-p", "--project", "-b", "--build"],
    takesCompilerFlags: true,
    isOnlyCompiler: true,
  },
  {
    ...TSX,
    commands: ["tsx watch", "tsx", "node tsx", "node tsx/esm", "node tsx/cjs"],
    valueFlags: [...NODE_FLAGS, "--tsconfig", "--include", "--exclude", "--ignore"],
    unsureWith: ["--tsconfig"],
    variations: [{ with: ["--test"], entryArguments: "all" }],
  },
  {
    ...TS_NODE,
    commands: [
      "ts-node",
      "ts-node-esm",
      "ts-node-dev",
      "tsnd",
      "node ts-node/register",
      "node ts-node/esm",
      "node ts-node/register/transpile-only",
      "node ts-node/esm/transpile-only",
    ],
    valueFlags: [...NODE_FLAGS, "-O", "--compilerOptions"],
    tsconfigFlags: ["-P", "--project"],
  },
  {
    name: "Node",
    commands: ["node"],
    compilers: ["strip"],
    outputs: ["import"],
    linkers: ["node"],
    entryArguments: "first",
    valueFlags: NODE_FLAGS,
    unsureWith: PRELOAD_FLAGS,
    variations: [
      { with: ["--test"], entryArguments: "all" },
      {
        with: ["--experimental-transform-types"],
        compilers: ["transpile"],
        forcedOptions: { verbatimModuleSyntax: true },
      },
    ],
  },
  // https://bun.com/docs/runtime/module-resolution and /docs/bundler
  {
    ...BUNDLED,
    name: "Bun",
    commands: ["bun build", "bun run", "bun"],
    idleWith: ["test", "install", "add"],
    entryArguments: "first",
    valueFlags: ["--outdir", "--outfile", "--target", "--format", "--env-file", "--preload", "-r"],
    unsureWith: ["--preload", "-r"],
    variations: [{ ...PRODUCTION, ...PARTLY_BUNDLED, entryArguments: "all" }],
  },
  {
    ...VITE,
    name: "Vite",
    commands: ["vite dev", "vite serve", "vite build", "vite"],
    idleWith: ["preview", "optimize"],
    entries: ["index.html"],
    rootOptions: ["root"],
    takesRootArgument: true,
    variations: [
      { ...PRODUCTION, entryOptions: ["input", "lib.entry", "build.ssr"] },
      // A library leaves its dependencies to whoever loads it, and a server to Node.
      { with: ["lib:", "ssr:", "--ssr"], ...PARTLY_BUNDLED },
      // https://svelte.dev/docs/kit/project-structure
      {
        with: ["@sveltejs/kit/vite"],
        name: "SvelteKit",
        entries: [],
        routes: ["src/routes/**/+*", `src/hooks{,.client,.server}.${CODE}`],
      },
    ],
  },
  { ...VITE, name: "vite-node", commands: ["vite-node"], linkers: ["testRunner"], entryArguments: "first" },
  // https://electron-vite.org/guide/dev
  {
    ...VITE,
    ...PARTLY_BUNDLED,
    name: "electron-vite",
    commands: ["electron-vite"],
    configs: configFiles("electron.vite.config"),
    entryOptions: ["input", "lib.entry"],
    routes: [`src/main/{index,main}.${CODE}`, `src/preload/{index,preload}.${CODE}`, "src/renderer/index.html"],
    variations: [PRODUCTION],
  },
  // https://nuxt.com/docs/guide/directory-structure
  {
    ...BUNDLED,
    name: "Nuxt",
    commands: ["nuxt dev", "nuxt build", "nuxt generate", "nuxi dev", "nuxi build", "nuxi generate"],
    configs: configFiles("nuxt.config"),
    routes: [
      "{,app/}{app,error}.vue",
      "{,app/}{pages,layouts}/**/*.vue",
      `{,app/}{plugins,middleware}/*.${CODE}`,
      `server/{api,routes,middleware,plugins}/**/*.${CODE}`,
    ],
    rootOptions: ["srcDir"],
    unsureWith: ["builder:"],
    variations: [PRODUCTION],
  },
  // https://docs.astro.build/en/basics/project-structure/
  {
    ...BUNDLED,
    name: "Astro",
    commands: ["astro dev", "astro build"],
    configs: configFiles("astro.config"),
    routes: ["src/pages/**/*.{astro,ts,js}", "!src/pages/**/_*", "!src/pages/**/_*/**", `src/middleware.${CODE}`],
    standaloneRoutes: ["src/pages/**"],
    unsureWith: ["srcDir:", "--root"],
    variations: [PRODUCTION],
  },
  // https://reactrouter.com/api/framework-conventions/routes.ts
  {
    ...VITE,
    name: "React Router",
    commands: ["react-router dev", "react-router build", "remix vite:dev", "remix vite:build"],
    routes: [`app/{root,entry.client,entry.server}.${CODE}`, `app/routes/{*,*/route}.${CODE}`, `!${TESTS}`],
    variations: [{ ...PRODUCTION, with: ["build", "vite:build"] }],
  },
  // https://nextjs.org/docs/app/getting-started/project-structure and /docs/architecture/nextjs-compiler
  {
    ...BUNDLED,
    name: "Next.js",
    commands: ["next dev", "next build", "next"],
    idleWith: ["start", "lint", "info", "telemetry", "typegen"],
    valueFlags: ["-p", "--port", "-H", "--hostname"],
    takesRootArgument: true,
    configs: [...configFiles("next.config"), ...BABEL_CONFIGS],
    replaces: ["react", "react-dom", "server-only", "client-only"],
    routes: [
      `{,src/}app/**/{page,layout,route,template,loading,error,global-error,not-found,default,sitemap,robots,manifest}.${CODE}`,
      "!{,src/}app/**/_*/**",
      `{,src/}pages/**/*.${CODE}`,
      `{,src/}{middleware,proxy,instrumentation}.${CODE}`,
    ],
    standaloneRoutes: ["**/app/**/{page,route}.*", "**/pages/**", "!**/pages/_*"],
    unsureWith: ["pageExtensions:", "esmExternals: false"],
    variations: [{ ...PRODUCTION, maySkipPureModules: true }],
  },
  // https://docs.expo.dev/router/installation/ and /guides/customizing-metro/
  {
    ...METRO,
    name: "Expo",
    commands: ["expo start", "expo export", "expo run:android", "expo run:ios"],
    variations: [
      { with: ["main: expo-router/entry"], routes: [`{,src/}app/**/*.${CODE}`] },
      {
        with: ["main: node_modules/expo/AppEntry.js", "main: expo/AppEntry.js", "main: expo/AppEntry"],
        routes: [`App.${CODE}`],
      },
    ],
  },
  {
    ...METRO,
    name: "React Native",
    commands: ["react-native start", "react-native bundle", "react-native run-android", "react-native run-ios"],
  },
  {
    ...BUNDLED,
    ...PARTLY_BUNDLED,
    name: "esbuild",
    commands: ["esbuild"],
    entryArguments: "all",
    unsureWith: ["--alias", "--define", "--inject", "--tsconfig"],
    variations: [
      { with: ["--bundle"], ...BUNDLED, mayInlineAcrossFiles: true },
      { with: ["--packages", "--external"], ...PARTLY_BUNDLED },
    ],
  },
  // https://tsup.egoist.dev/#excluding-packages
  {
    ...BUNDLED,
    ...PARTLY_BUNDLED,
    name: "tsup",
    commands: ["tsup", "tsup-node"],
    mayInlineAcrossFiles: true,
    entryArguments: "all",
    entryOptions: ["entry", "entryPoints", "--entry"],
    valueFlags: ["-d", "--out-dir", "--format", "--target", "--external", "--onSuccess", "--tsconfig"],
    configs: [...configFiles("tsup.config"), "package.json#tsup"],
    configFlags: ["--config"],
  },
  // Its loaders decide how it compiles, and their options lie in files of their own.
  {
    ...PARTLY_BUNDLED,
    name: "webpack",
    commands: ["webpack serve", "webpack build", "webpack watch", "webpack", "webpack-cli", "webpack-dev-server"],
    compilers: ["tsc", "transpile"],
    entryOptions: ["entry", "--entry"],
    entries: [`src/index.${CODE}`],
    configs: [...configFiles("webpack.config"), ...BABEL_CONFIGS],
    configFlags: ["-c", "--config"],
    rootOptions: ["context"],
    maySkipPureModules: true,
    variations: [{ with: ["development", "mode: development"], maySkipPureModules: false }],
  },
  // https://docs.nestjs.com/cli/monorepo and /recipes/swc
  {
    ...BY_TSCONFIG,
    name: "the Nest CLI",
    commands: ["nest build", "nest start"],
    configs: ["nest-cli.json"],
    configFlags: ["-c", "--config"],
    tsconfigs: ["tsconfig.build.json", "tsconfig.json"],
    tsconfigFlags: ["-p", "--path"],
    entries: ["src/main.ts", "apps/*/src/main.ts"],
    unsureWith: ["--entryFile", "--exec", "webpackConfigPath:", "--webpackPath"],
    variations: [
      { ...SWC, with: ["swc", "builder: swc", "type: swc"], outputs: ["package"] },
      { with: ["--webpack", "webpack", "webpack:", "builder: webpack"], ...PARTLY_BUNDLED },
    ],
  },
  // https://angular.dev/reference/configs/workspace-config
  {
    ...BUNDLED,
    name: "the Angular CLI",
    commands: ["ng serve", "ng build"],
    compilers: ["tsc", "transpile"],
    mayInlineAcrossFiles: true,
    // It compiles decorators away, imports what constructors and templates need, and puts off what a template defers.
    mayMoveImports: true,
    configs: ["angular.json"],
    entryOptions: ["build.options.browser", "build.options.main", "build.options.server"],
  },
  {
    ...VITE,
    name: "Vitest",
    commands: ["vitest"],
    linkers: ["testRunner"],
    configs: [...configFiles("vitest.config"), ...configFiles("vitest.workspace"), ...configFiles("vite.config")],
    entries: [TESTS],
    entryOptions: ["test.include"],
    rootOptions: ["root", "test.dir", "--root", "--dir"],
    // Its browser mode has the dev server's interop, and projects have configs of their own.
    variations: [{ with: ["browser:", "--browser", "projects:", "workspace:"], linkers: ["testRunner", "bundler"] }],
    unsureWith: ["projects:", "workspace:"],
    tests: {
      module: "vitest",
      mockCalls: ["vi.mock", "vi.doMock", "vitest.mock", "vitest.doMock"],
      excludeOptions: ["test.exclude", "--exclude"],
      setupOptions: ["setupFiles"],
    },
  },
  {
    name: "Jest",
    commands: ["jest"],
    compilers: ["transpile"],
    outputs: ["require"],
    linkers: ["node"],
    configs: [...configFiles("jest.config"), "package.json#jest", ...BABEL_CONFIGS],
    configFlags: ["-c", "--config"],
    entries: [TESTS, `**/__tests__/**/*.${CODE}`],
    entryOptions: ["testMatch", "--testMatch"],
    rootOptions: ["rootDir", "roots", "--rootDir"],
    unsureWith: ["projects:", "resolver:"],
    variations: [
      // Either may bring tsc, or run what tsc has written.
      { with: ["preset:", "transform:", "--preset", "--transform"], compilers: ["tsc", "transpile"] },
      { with: ["--experimental-vm-modules"], outputs: ["import", "require"] },
    ],
    tests: {
      module: "@jest/globals",
      mockCalls: ["jest.mock", "jest.doMock", "jest.setMock", "jest.unstable_mockModule"],
      mockFolder: "__mocks__",
      patternOptions: ["testRegex"],
      excludeOptions: ["testPathIgnorePatterns"],
      setupOptions: ["setupFiles", "setupFilesAfterEnv"],
    },
  },
  // https://playwright.dev/docs/test-typescript
  {
    ...TRANSPILED_FOR_NODE,
    name: "Playwright",
    commands: ["playwright test"],
    configs: configFiles("playwright.config"),
    configFlags: ["-c", "--config"],
    entries: [TESTS],
    entryOptions: ["testMatch"],
    rootOptions: ["testDir"],
    tests: { module: "@playwright/test", mockCalls: [], excludeOptions: ["testIgnore"] },
  },
];

/** The program that runs JavaScript as it is, the flags that load a compiler into it, and the variable that adds flags. */
export const RUNTIME = { program: "node", preloadFlags: PRELOAD_FLAGS, flagsVariable: "NODE_OPTIONS" };

/** Mocks of a runner that needs no row, since it loads as Node does. */
export const OTHER_MOCK_CALLS = ["mock.module"];

/** Options, of any tool, that send a specifier elsewhere. */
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

/** Hooks that may send a specifier elsewhere by code. */
export const RESOLVE_HOOKS = ["resolveId", "resolveRequest", "onResolve"];

/** Options that make a global, or write a value in place of one. */
export const DEFINE_OPTIONS = ["define", "DefinePlugin", "ProvidePlugin", "globals"];

/** Hooks by which a plug-in that a config spells out may compile in its own way. */
export const TRANSFORM_HOOKS = ["transform", "onLoad"];

/** Programs that leave the JavaScript which a compiler has written to be loaded as it is. */
export const BYSTANDERS = [
  "chmod",
  "copyfiles",
  "cp",
  "cpy",
  "echo",
  "eslint",
  "mkdir",
  "prettier",
  "rimraf",
  "rm",
  "shx",
  "true",
  "tsc-alias",
];

const ELSEWHERE = [
  "-w",
  "--workspace",
  "--workspaces",
  "-ws",
  "--prefix",
  "-F",
  "--filter",
  "-r",
  "--recursive",
  "-C",
  "--dir",
  "--cwd",
];

export const LAUNCHERS: readonly Launcher[] = [
  {
    commands: ["npx", "pnpx", "bunx", "npm exec", "pnpm exec", "pnpm dlx", "yarn exec", "yarn dlx", "bun x"],
    takes: "command",
    valueFlags: ["-p", "--package"],
    leavesWith: ELSEWHERE,
  },
  {
    commands: ["npm run", "npm run-script", "npm", "pnpm run", "pnpm", "yarn run", "yarn", "bun run", "node --run"],
    takes: "script",
    leavesWith: ELSEWHERE,
  },
  {
    commands: ["cross-env", "env", "time", "dotenvx run", "dotenv", "env-cmd", "c8", "nyc"],
    takes: "command",
    valueFlags: ["-e", "-f", "-v", "-c", "-r", "--file", "--env-file", "--reporter"],
  },
  {
    commands: ["nodemon"],
    takes: "command",
    valueFlags: ["-w", "--watch", "-e", "--ext", "-i", "--ignore", "-d", "--delay", "--signal"],
    commandFlags: ["-x", "--exec"],
    defaults: { typescript: "ts-node", javascript: "node", config: "nodemon.json" },
  },
  { commands: ["run-s", "run-p", "npm-run-all", "npm-run-all2"], takes: "scriptPatterns" },
  {
    commands: ["concurrently", "conc", "cross-env-shell", "sh -c", "bash -c"],
    takes: "shellLines",
    valueFlags: ["-n", "--names", "-c", "--prefix-colors", "-p", "--prefix", "-s", "--success"],
  },
];
