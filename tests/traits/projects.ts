// A project for each tool and setup, as a user would write it. Its sources lie in `src`, and start at `src/main.ts`.
import type { Setup } from "../../src/toolchains/traits/measurement.js";
import type { Generation } from "./tool-versions.js";

export interface ToolProject {
  tool: string;
  setup?: Setup;
  /** The package whose version decides the behaviour. */
  package: string;
  generations?: Generation[];
  /** The script in package.json. */
  script: string;
  /** What runs the output. `$MAIN` is the file named `main` in `dist`. */
  start?: string;
  /** What to run in place of a script that would not end. */
  instead?: string;
  files?: Record<string, string>;
  /** What relative imports end in. */
  extension?: string;
  /** Set if `import()` changes how it bundles, so that each probe gets a build of its own. */
  isOneAtATime?: boolean;
  /** Set if it runs only a package with `"type": "module"`, or only one without. */
  type?: "commonjs" | "module";
  /** What its starter adds to the tsconfig and to package.json. */
  compilerOptions?: object;
  packageJson?: object;
}

const ALL: Generation[] = ["current", "previous", "older"];
const TWO: Generation[] = ["current", "previous"];
const NODE_MAIN = "node $MAIN";
const json = JSON.stringify;

function testFile(head: string) {
  return {
    // The probes start inside the test, since Jest refuses to load a module between two tests.
    "src/main.test.ts": `// @ts-nocheck\n${head}\ntest("all", async () => (await import("./main")).done, 60000);`,
  };
}

const PAGE = { "index.html": '<script type="module" src="/src/main.ts"></script>' };

/** Loads the modules that the dev server sends, as a browser would. */
const BROWSER = `import vm from "node:vm";
import { createServer } from "vite";
const server = await (await createServer({ logLevel: "silent", server: { host: "127.0.0.1", port: 0 } })).listen();
const modules = new Map();
const fetchModule = async (url) => new vm.SourceTextModule(await (await fetch(url)).text(), { identifier: url, importModuleDynamically: load });
const link = (name, { identifier }) => {
  const url = new URL(name, identifier).href;
  return modules.get(url) ?? modules.set(url, fetchModule(url)).get(url);
};
async function load(name, importer) {
  const module = await link(name, importer);
  await module.link(link);
  await module.evaluate();
  return module;
}
try {
  await (await load("/src/main.ts", { identifier: server.resolvedUrls.local[0] })).namespace.done;
} finally {
  await server.close();
}`;

const SERVER_RENDERING = `import { createServer } from "vite";
const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false } });
try {
  await (await server.ssrLoadModule("/src/main.ts")).done;
} finally {
  await server.close();
}`;

/** Starts a server on a free port of this machine, asks for one route, and stops it. `PORT` stands for the port. */
export const REQUEST = `import { spawn } from "node:child_process";
import net from "node:net";
const finder = net.createServer().listen(0, "127.0.0.1");
await new Promise((resolve) => finder.on("listening", resolve));
const { port } = finder.address();
finder.close();
const [program, ...args] = process.argv.slice(2);
const env = { ...process.env, HOST: "127.0.0.1", PORT: port };
const server = spawn(program, args.map((word) => word.replace("PORT", port)), { env, stdio: "inherit", detached: true });
let response;
for (let tries = 0; tries < 600 && (response?.status ?? 503) === 503; tries++) {
  await new Promise((resolve) => setTimeout(resolve, 200));
  response = await fetch("http://127.0.0.1:" + port + "/run").catch(() => undefined);
}
await new Promise((resolve) => setTimeout(resolve, 200));
process.kill(-server.pid, "SIGKILL");
process.exit(response?.ok ? 0 : 1);`;

/** In production Vite's helper for `import()` expects a page. */
const WINDOW = "globalThis.window = { dispatchEvent() {} };";

const SWC = { jsc: { target: "es2022", parser: { syntax: "typescript", decorators: true } } };
const SWC_METADATA = { jsc: { ...SWC.jsc, transform: { legacyDecorator: true, decoratorMetadata: true } } };
const BABEL = {
  "babel.config.json": json({ presets: [["@babel/env", { targets: { node: "20" } }], "@babel/typescript"] }),
};

const WEBPACK_LOADERS: [Setup["compiler"], object, Record<string, string>?][] = [
  ["tsc", { loader: "ts-loader" }],
  ["transpileOnly", { loader: "ts-loader", options: { transpileOnly: true } }],
  ["swc", { loader: "swc-loader", options: SWC_METADATA }],
  ["babel", { loader: "babel-loader" }, BABEL],
  ["esbuild", { loader: "esbuild-loader", options: { target: "es2022" } }],
];

function bundlerConfig(rule: object) {
  return `module.exports = {
  target: "node",
  entry: "./src/main.ts",
  output: { filename: "main.cjs", chunkFilename: "[id].cjs", chunkFormat: "commonjs", module: false },
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\\.ts$/, ...${json(rule)} }] },
};`;
}

export const MODES = ["development", "production"] as const;

function next(bundler: "turbopack" | "webpack", mode: Setup["mode"]): ToolProject {
  const script = `next ${mode === "production" ? "build" : "dev"} --${bundler}`;
  return {
    tool: "Next.js",
    setup: { bundler, mode },
    package: "next",
    script,
    instead: `${mode === "production" ? `${script} && node request.mjs next start` : `node request.mjs ${script}`} -H 127.0.0.1 -p PORT`,
    files: {
      "request.mjs": REQUEST,
      "next.config.mjs":
        "export default { turbopack: { root: process.env.TOOLS }, typescript: { ignoreBuildErrors: true } };",
      "src/app/run/route.ts":
        'import { done } from "../../main";\nexport const GET = async () => new Response(String(await done));',
    },
  };
}

/** Next.js 15 has no flag for webpack, which is its default. */
function olderNext(bundler: "turbopack" | "webpack", mode: Setup["mode"]): ToolProject {
  const project = next(bundler, mode);
  const [script = "", instead] = [project.script, project.instead].map((line) => line?.replace(" --webpack", ""));
  return { ...project, script, instead, generations: ["previous"] };
}

function metro(inlineRequires: boolean): ToolProject {
  return {
    tool: "Metro",
    setup: { inlineRequires },
    package: "metro",
    script: "metro build src/main.ts --out out.cjs --platform ios --minify false --dev true",
    start: "node --input-type=commonjs < out.cjs.js",
    files: {
      "babel.config.json": json({ presets: ["module:@react-native/babel-preset"] }),
      "metro.config.cjs": `const folder = process.env.TOOLS + "/node_modules";
module.exports = {
  watchFolders: [folder + "/@babel/runtime", folder + "/metro-runtime"],
  resolver: { useWatchman: false, nodeModulesPaths: [folder] },
  transformer: { getTransformOptions: async () => ({ transform: { inlineRequires: ${inlineRequires} } }) },
  maxWorkers: 1,
  cacheStores: [],
};`,
    },
  };
}

function rollup(packages: Setup["packages"]): ToolProject {
  const plugins = packages === "bundled" ? ["typescript", "node-resolve", "commonjs"] : ["typescript"];
  return {
    tool: "Rollup",
    setup: { compiler: "tsc", packages },
    package: "rollup",
    script: "rollup -c",
    start: NODE_MAIN,
    files: {
      "rollup.config.mjs": `${plugins.map((name, index) => `import plugin${index} from "@rollup/plugin-${name}";`).join("\n")}
export default {
  input: "src/main.ts",
  output: { dir: "dist", format: "es", entryFileNames: "main.mjs", chunkFileNames: "[hash].mjs" },
  plugins: [${plugins.map((_, index) => `plugin${index}()`).join(", ")}],
};`,
    },
  };
}

function jest(compiler: Setup["compiler"], transform: unknown, files: Record<string, string>): ToolProject {
  return {
    tool: "Jest",
    setup: { compiler },
    package: "jest",
    script: "jest",
    files: { ...testFile(""), "jest.config.json": json({ transform: { "\\.ts$": transform } }), ...files },
  };
}

const VITE = { tool: "Vite", package: "vite", generations: ALL };
const TS_NODE = { tool: "ts-node", package: "typescript", type: "commonjs" } as const;
const ESBUILD = { tool: "esbuild", package: "esbuild", start: NODE_MAIN };
const NEST = { tool: "the Nest CLI", package: "@nestjs/cli", script: "nest build", start: NODE_MAIN, extension: ".js" };

export const TOOL_PROJECTS: ToolProject[] = [
  { tool: "tsc", package: "typescript", generations: ALL, script: "tsc", start: NODE_MAIN, extension: ".js" },
  { tool: "Node", setup: { compiler: "strip" }, package: "node", script: "node src/main.ts", extension: ".ts" },
  {
    tool: "Node",
    setup: { compiler: "transform" },
    package: "node",
    script: "node --experimental-transform-types src/main.ts",
    extension: ".ts",
  },
  { tool: "tsx", package: "tsx", script: "tsx src/main.ts" },
  {
    ...TS_NODE,
    setup: { compiler: "tsc", format: "require" },
    generations: ["current", "older"],
    script: "ts-node src/main.ts",
  },
  {
    ...TS_NODE,
    setup: { compiler: "transpileOnly", format: "require" },
    generations: ["current", "older"],
    script: "ts-node -T src/main.ts",
  },
  { ...TS_NODE, setup: { compiler: "swc", format: "require" }, script: "ts-node --swc src/main.ts" },
  {
    tool: "ts-node",
    setup: { compiler: "tsc", format: "import" },
    package: "typescript",
    script: "node --loader ts-node/esm src/main.ts",
    extension: ".js",
  },
  {
    tool: "ts-node",
    setup: { compiler: "transpileOnly", format: "import" },
    package: "typescript",
    script: "node --loader ts-node/esm/transpile-only src/main.ts",
    extension: ".js",
  },
  { tool: "Bun", setup: { bundler: "none" }, package: "bun", script: "bun src/main.ts" },
  {
    tool: "Bun",
    setup: { bundler: "own" },
    package: "bun",
    script: "bun build src/main.ts --target node --outfile dist/main.mjs",
    start: NODE_MAIN,
    isOneAtATime: true,
  },
  { tool: "bun test", package: "bun", script: "bun test", files: testFile('import { test } from "bun:test";') },
  ...(["import", "require"] as const).map((format): ToolProject => ({
    tool: "the swc CLI",
    setup: { format },
    package: "@swc/core",
    script: "swc src -d dist --strip-leading-paths",
    start: NODE_MAIN,
    extension: ".js",
    type: format === "import" ? "module" : "commonjs",
    files: { ".swcrc": json({ ...SWC_METADATA, module: { type: format === "import" ? "es6" : "commonjs" } }) },
  })),
  {
    tool: "Babel",
    setup: { compiler: "babel" },
    package: "@babel/core",
    script: "babel src -d dist --extensions .ts",
    start: NODE_MAIN,
    type: "commonjs",
    files: BABEL,
  },
  { ...NEST, setup: { compiler: "tsc" }, files: { "nest-cli.json": "{}" } },
  { ...NEST, setup: { compiler: "swc" }, files: { "nest-cli.json": json({ compilerOptions: { builder: "swc" } }) } },
  {
    ...ESBUILD,
    setup: { bundler: "own", packages: "bundled" },
    script: "esbuild src/main.ts --bundle --platform=node --outfile=dist/main.cjs",
    isOneAtATime: true,
  },
  {
    ...ESBUILD,
    setup: { bundler: "own", packages: "external" },
    script: "esbuild src/main.ts --bundle --packages=external --format=esm --outfile=dist/main.mjs",
    isOneAtATime: true,
  },
  {
    ...ESBUILD,
    setup: { bundler: "none" },
    script: "esbuild 'src/**/*.ts' --outdir=dist",
    extension: ".js",
    type: "module",
  },
  { tool: "tsup", package: "tsup", generations: TWO, script: "tsup src/main.ts --format esm", start: NODE_MAIN },
  { tool: "tsdown", package: "tsdown", script: "tsdown src/main.ts --no-dts", start: NODE_MAIN },
  {
    tool: "wrangler",
    package: "wrangler",
    script: "wrangler deploy",
    instead: "wrangler deploy --dry-run --outdir dist && node dist/worker.js",
    files: {
      "wrangler.json": json({ name: "probe", main: "src/worker.ts", compatibility_date: "2025-01-01" }),
      "src/worker.ts": 'import { done } from "./main";\nexport default { fetch: async () => String(await done) };',
    },
    isOneAtATime: true,
  },
  rollup("bundled"),
  rollup("external"),
  ...MODES.flatMap((mode): ToolProject[] => [
    ...WEBPACK_LOADERS.map(([compiler, rule, files]) => ({
      tool: "webpack",
      setup: { compiler, mode },
      package: "webpack",
      script: `webpack --mode ${mode}`,
      start: NODE_MAIN,
      files: { "webpack.config.cjs": bundlerConfig(rule), ...files },
    })),
    {
      tool: "Rspack",
      setup: { compiler: "swc", mode },
      package: "@rspack/core",
      script: `rspack build --mode ${mode}`,
      start: NODE_MAIN,
      files: { "rspack.config.cjs": bundlerConfig({ loader: "builtin:swc-loader", options: SWC_METADATA }) },
    },
  ]),
  {
    ...VITE,
    setup: { mode: "development", target: "browser" },
    script: "vite",
    instead: "node --experimental-vm-modules browser.mjs",
    files: { ...PAGE, "browser.mjs": BROWSER },
  },
  {
    ...VITE,
    setup: { mode: "development", target: "server" },
    script: "vite",
    instead: "node server.mjs",
    files: { "server.mjs": SERVER_RENDERING },
  },
  {
    ...VITE,
    setup: { mode: "production", target: "browser" },
    script: "vite build",
    start: "node -r ./window.cjs dist/assets/index-*.js",
    files: {
      ...PAGE,
      "window.cjs": WINDOW,
      "vite.config.mjs": "export default { build: { modulePreload: false } };",
    },
  },
  {
    ...VITE,
    setup: { mode: "production", target: "library" },
    script: "vite build",
    start: NODE_MAIN,
    files: {
      "vite.config.mjs":
        'export default { build: { lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" } } };',
    },
  },
  {
    ...VITE,
    setup: { mode: "production", target: "server" },
    script: "vite build --ssr src/main.ts",
    start: NODE_MAIN,
  },
  { tool: "vite-node", package: "vite-node", generations: TWO, script: "vite-node src/main.ts" },
  ...MODES.flatMap((mode) => [
    next("turbopack", mode),
    next("webpack", mode),
    olderNext("turbopack", mode),
    olderNext("webpack", mode),
  ]),
  metro(true),
  metro(false),
  {
    tool: "Vitest",
    package: "vitest",
    generations: ALL,
    script: "vitest run",
    files: testFile('import { test } from "vitest";'),
  },
  jest("babel", "babel-jest", BABEL),
  jest("swc", "@swc/jest", { ".swcrc": json(SWC_METADATA) }),
  jest("tsc", "ts-jest", {}),
  {
    tool: "Playwright",
    package: "@playwright/test",
    script: "playwright test",
    files: {
      "src/main.test.ts":
        '// @ts-nocheck\nimport { test } from "@playwright/test";\nimport { done } from "./main";\ntest("all", () => done);',
    },
  },
];
