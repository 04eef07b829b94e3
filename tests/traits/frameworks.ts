// A project for each framework and setup, built with the framework's own plugin.
// They are slow and large, so only `npm run traits` runs them.
import { MODES, REQUEST, type ToolProject } from "./projects.js";

const json = JSON.stringify;

function angular(compiler: "esbuild" | "tsc", mode: (typeof MODES)[number]): ToolProject {
  const options = {
    browser: "src/main.ts",
    tsConfig: "tsconfig.json",
    index: false,
    outputPath: { base: "dist", browser: "" },
    optimization: mode === "production",
  };
  const architect = { build: { builder: "@angular/build:application", options } };
  return {
    tool: "the Angular CLI",
    setup: { compiler, mode },
    package: "@angular/core",
    generations: ["angular"],
    type: "module",
    script: "ng build",
    start: "node $MAIN",
    // With isolated modules, it has esbuild compile the TypeScript.
    compilerOptions: { isolatedModules: compiler === "esbuild" },
    files: {
      "angular.json": json({ version: 1, projects: { probe: { projectType: "application", root: "", architect } } }),
    },
  };
}

function expo(platform: "ios" | "web", mode: (typeof MODES)[number]): ToolProject {
  const flags = `${mode === "development" ? "--dev" : ""} --no-bytecode --max-workers 1`;
  return {
    tool: "Expo",
    setup: { mode, target: platform === "web" ? "browser" : "native" },
    package: "expo",
    generations: ["expo"],
    type: "commonjs",
    script: `EXPO_NO_BUNDLE_SPLITTING=1 expo export -p ${platform} ${flags}`,
    start: `node run.cjs dist/_expo/static/js/${platform}/*.js`,
    packageJson: { main: "src/main.ts" },
    files: {
      "app.json": json({ expo: { name: "probe", slug: "probe", platforms: [platform] } }),
      "run.cjs": `const [, , file] = process.argv;
globalThis.process = { env: {}, stdout: process.stdout };
require("node:vm").runInThisContext(require("node:fs").readFileSync(file, "utf8"));`,
      "metro.config.js": `const config = require("expo/metro-config").getDefaultConfig(__dirname);
config.watchFolders = [process.env.TOOLS + "/node_modules"];
config.resolver.nodeModulesPaths = config.watchFolders;
module.exports = config;`,
    },
  };
}

interface ServerProject extends Pick<ToolProject, "files" | "generations" | "package" | "tool"> {
  dev: string;
  build: string;
  /** What serves the output. None if the build itself renders the page. */
  serve?: string;
}

/** The server of a framework on Vite, which renders the route `/run`. */
function servers({ dev, build, serve, files, ...identity }: ServerProject): ToolProject[] {
  const common = { ...identity, type: "module", files: { ...files, "request.mjs": REQUEST } } as const;
  return [
    {
      ...common,
      setup: { mode: "development", target: "server" },
      script: dev,
      instead: `node request.mjs ${dev} --host 127.0.0.1 --port PORT`,
    },
    {
      ...common,
      setup: { mode: "production", target: "server" },
      script: build,
      instead: serve && `${build} && node request.mjs ${serve}`,
    },
  ];
}

export const FRAMEWORK_PROJECTS: ToolProject[] = [
  ...MODES.flatMap((mode) => [angular("tsc", mode), angular("esbuild", mode)]),
  expo("ios", "development"),
  expo("ios", "production"),
  expo("web", "production"),
  ...servers({
    tool: "Astro",
    package: "astro",
    generations: ["astro"],
    dev: "astro dev",
    build: "astro build",
    files: { "src/pages/run.astro": '---\nimport { done } from "../main";\n---\n<p>{await done}</p>' },
  }),
  ...servers({
    tool: "Nuxt",
    package: "nuxt",
    generations: ["nuxt"],
    dev: "nuxt dev",
    build: "nuxt build",
    serve: "node .output/server/index.mjs",
    files: {
      "nuxt.config.ts": "export default { devtools: { enabled: false }, sourcemap: false };",
      "app/app.vue":
        '<script setup lang="ts">\nimport { done } from "../src/main";\nconst text = await done;\n</script>\n<template><p>{{ text }}</p></template>',
    },
  }),
  ...servers({
    tool: "React Router",
    package: "@react-router/dev",
    generations: ["reactRouter"],
    dev: "react-router dev",
    build: "react-router build",
    serve: "react-router-serve build/server/index.js",
    files: {
      "vite.config.ts":
        'import { reactRouter } from "@react-router/dev/vite";\nexport default { plugins: [reactRouter()] };',
      "app/routes.ts": 'import { route } from "@react-router/dev/routes";\nexport default [route("run", "run.ts")];',
      "app/root.tsx": "export default () => null;",
      "app/entry.server.tsx": 'export default () => new Response("");',
      "app/run.ts": 'import { done } from "../src/main";\nexport const loader = async () => String(await done);',
    },
  }),
  ...servers({
    tool: "SvelteKit",
    package: "@sveltejs/kit",
    generations: ["svelteKit"],
    dev: "vite dev",
    build: "vite build",
    serve: "node build",
    files: {
      "vite.config.ts": `import adapter from "@sveltejs/adapter-node";
import { sveltekit } from "@sveltejs/kit/vite";
export default { plugins: [sveltekit({ adapter: adapter() })] };`,
      "src/app.html": "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
      "src/routes/run/+server.ts":
        'import { done } from "../../main";\nexport const GET = async () => new Response(String(await done));',
    },
  }),
];
