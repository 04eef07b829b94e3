// Tools that find their entry points by convention, and bring a bundler along.
import { BROWSER_AND_SERVER, VITE } from "./bundlers.js";
import { BABEL_CONFIGS, CODE, DEAD_ZONE, OPTIMIZATIONS, TESTS, configFiles } from "./options.js";
import type { Toolchain, Variation } from "./toolchain.js";

const BUILDS = { subcommands: ["build", "generate", "vite:build"] };

const MODES: readonly Variation[] = [
  { when: BUILDS, setup: { mode: "production" } },
  { unless: BUILDS, setup: { mode: "development" } },
];

const ON_VITE = { ...VITE, variations: [...MODES, ...BROWSER_AND_SERVER] } satisfies Partial<Toolchain>;

const METRO = {
  kind: "bundler",
  measuredAs: ["Metro"],
  configs: [...configFiles("metro.config"), ...BABEL_CONFIGS, "package.json#main"],
  entries: [`{index,App}.${CODE}`],
  entryOptions: ["main"],
} satisfies Partial<Toolchain>;

const EAGER_IMPORTS: Variation = { when: { disabledOptions: ["inlineRequires"] }, setup: { inlineRequires: false } };

const TURBOPACK = { flags: ["--turbo", "--turbopack"] };
const WEBPACK = { flags: ["--webpack"] };

/** The first Next.js whose default bundler is Turbopack. */
const NEXT_WITH_TURBOPACK = 16;

const MEASURED_EXPO = 59;

const ANGULAR_ON_ESBUILD = ["@angular/build:application", "@angular-devkit/build-angular:application"];

export const FRAMEWORKS: readonly Toolchain[] = [
  {
    ...ON_VITE,
    name: "electron-vite",
    commands: ["electron-vite"],
    configs: configFiles("electron.vite.config"),
    entryOptions: ["input", "lib.entry"],
    routes: [`src/main/{index,main}.${CODE}`, `src/preload/{index,preload}.${CODE}`, "src/renderer/index.html"],
    // It bundles the main process even in development, as CommonJS or as an ES module.
    variations: BROWSER_AND_SERVER,
  },
  {
    ...ON_VITE,
    name: "Nuxt",
    measuredAs: ["Vite", "Nuxt"],
    // Another bundler builds what lies in `server`.
    server: {
      unless: { disabledOptions: ["ssr"], options: ["preset"], variables: ["NITRO_PRESET"], flags: ["--preset"] },
      skippedFiles: ["**/*.client.*", "server/**"],
      browserMarkup: ["<ClientOnly", "<client-only"],
      ecosystem: "nuxt",
    },
    commands: ["nuxt dev", "nuxt build", "nuxt generate", "nuxi dev", "nuxi build", "nuxi generate"],
    package: "nuxt",
    configs: configFiles("nuxt.config"),
    routes: [
      "{,app/}{app,error}.vue",
      "{,app/}{pages,layouts}/**/*.vue",
      `{,app/}{plugins,middleware}/*.${CODE}`,
      `server/{api,routes,middleware,plugins}/**/*.${CODE}`,
    ],
    rootOptions: ["srcDir"],
    // Its server is bundled even in development.
    unmeasured: OPTIMIZATIONS,
    unsureWith: { options: ["builder"] },
  },
  {
    ...ON_VITE,
    name: "Astro",
    measuredAs: ["Vite", "Astro"],
    server: { browserMarkup: ["client:only", "<script"], ecosystem: "astro" },
    commands: ["astro dev", "astro build"],
    package: "astro",
    configs: configFiles("astro.config"),
    routes: ["src/pages/**/*.{astro,ts,js}", "!src/pages/**/_*", "!src/pages/**/_*/**", `src/middleware.${CODE}`],
    standaloneRoutes: ["src/pages/**"],
    unsureWith: { options: ["srcDir"], flags: ["--root"] },
  },
  {
    ...ON_VITE,
    name: "React Router",
    commands: ["react-router dev", "react-router build", "remix vite:dev", "remix vite:build"],
    package: "@react-router/dev",
    measuredAs: ["Vite", "React Router"],
    configs: [...VITE.configs, ...configFiles("react-router.config"), "app/routes.ts"],
    routeOptions: ["route", "index", "layout"],
    server: { unless: { disabledOptions: ["ssr"] }, skippedFiles: ["**/*.client.*", "**/.client/**"] },
    unsureWith: { options: ["appDirectory"] },
    routes: [`app/{root,entry.client,entry.server}.${CODE}`, `app/routes/{*,*/route}.${CODE}`, `!${TESTS}`],
  },
  {
    name: "Next.js",
    kind: "bundler",
    commands: ["next dev", "next build", "next"],
    package: "next",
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
    clientBoundary: { directive: "use client", serverRoutes: ["{,src/}app/**/{page,layout,route,template}.*"] },
    standaloneRoutes: ["**/app/**/{page,route}.*", "**/pages/**", "!**/pages/_*"],
    unsureWith: { options: ["pageExtensions"], disabledOptions: ["esmExternals"] },
    variations: [
      ...MODES,
      {
        when: { ...TURBOPACK, version: { from: NEXT_WITH_TURBOPACK } },
        unless: WEBPACK,
        setup: { bundler: "turbopack" },
      },
      {
        when: { ...WEBPACK, version: { below: NEXT_WITH_TURBOPACK } },
        unless: TURBOPACK,
        setup: { bundler: "webpack" },
      },
      // With a Babel config it compiles with Babel.
      {
        when: { options: ["presets"] },
        unmeasured: [...DEAD_ZONE, "keepsImportsWhenVerbatim", "writesMetadata", "inlinesMembersWithinFile"],
      },
      { when: { options: ["optimizePackageImports", "modularizeImports"] }, unmeasured: ["bindsThroughBarrels"] },
    ],
  },
  {
    ...METRO,
    name: "Expo",
    commands: ["expo start", "expo export", "expo run:android", "expo run:ios"],
    package: "expo",
    measuredAs: ["Expo"],
    variations: [
      // It does not inline requires unless it is told to. Its older versions were not measured.
      { when: { version: { below: MEASURED_EXPO } }, measuredAs: ["Expo", "Metro"], setup: { inlineRequires: false } },
      {
        when: { options: ["inlineRequires", "lazyImports"] },
        unmeasured: ["defersImports", "inlinesMembersAcrossFiles"],
      },
      {
        when: { values: { main: ["expo-router/entry"] }, dependencies: ["expo-router"] },
        routes: [`{,src/}app/**/*.${CODE}`],
      },
      {
        when: { values: { main: ["node_modules/expo/AppEntry.js", "expo/AppEntry.js", "expo/AppEntry"] } },
        routes: [`App.${CODE}`],
      },
    ],
  },
  {
    ...METRO,
    name: "React Native",
    commands: ["react-native start", "react-native bundle", "react-native run-android", "react-native run-ios"],
    package: "metro",
    variations: [EAGER_IMPORTS],
  },
  {
    ...METRO,
    name: "Metro",
    commands: ["metro build", "metro serve"],
    entryArguments: "first",
    entryOptions: [],
    valueFlags: ["-O", "--out", "-p", "--platform", "-z", "--minify", "-g", "--dev"],
    configFlags: ["-c", "--config"],
    variations: [EAGER_IMPORTS],
  },
  {
    name: "the Angular CLI",
    kind: "bundler",
    commands: ["ng serve", "ng build"],
    package: "@angular/core",
    compilesDecorators: true,
    configs: ["angular.json"],
    entryOptions: ["build.options.browser", "build.options.main", "build.options.server", "--entry"],
    scriptOptions: ["scripts", "polyfills", "--scripts"],
    // Its older builder, on webpack, was not measured.
    variations: [
      { unless: { values: { "build.builder": ANGULAR_ON_ESBUILD } }, measuredAs: ["the Angular CLI", "webpack"] },
    ],
  },
  {
    name: "Storybook",
    kind: "bundler",
    commands: ["storybook dev", "storybook build", "start-storybook", "build-storybook"],
    measuredAs: ["Vite", "webpack"],
    setup: { target: "browser" },
    configs: configFiles(".storybook/main"),
    routeOptions: ["stories"],
    routes: [".storybook/preview"],
    standaloneRoutes: ["**/*.stories.*"],
    // These frameworks bring another compiler.
    unsureWith: {
      flags: ["-c", "--config-dir"],
      modules: ["@storybook/angular", "@storybook/nextjs", "@storybook/react-native"],
    },
    variations: MODES,
  },
];
