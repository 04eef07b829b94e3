import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { buildsOfFile } from "../../src/graph/builds-of-file.js";
import { buildOfImport, whether } from "../../src/toolchains/builds/build.js";
import { ts } from "../../src/typescript.js";
import { buildsIn } from "../support/builds.js";
import { type Files, useScratch } from "../support/project.js";

const scratch = useScratch();
const json = JSON.stringify;

const TSCONFIG = json({ compilerOptions: { module: "nodenext", outDir: "dist", rootDir: "src" }, include: ["src"] });

/** The tools that are proven to load a file, and whether Node itself is sure to link its imports. */
function loadingOf(directory: string, file: string) {
  const builds = buildsOfFile(buildsIn(directory), path.join(directory, file));
  return {
    tools: [...new Set(builds.flatMap(({ usage }) => usage?.tool ?? []))].sort(),
    isLinkedByNode: builds.some(({ loader }) => !loader.mayBeBundled),
  };
}

describe("a package of a workspace", () => {
  function libraryIn(root: Files, library: object, app: object = {}) {
    const directory = scratch({
      "package.json": json({ private: true, workspaces: ["packages/*"] }),
      "packages/lib/package.json": json({ name: "lib", private: true, type: "module", ...library }),
      "packages/lib/tsconfig.json": TSCONFIG,
      "packages/lib/src/index.ts": "export const one = 1;",
      "packages/app/package.json": json({ name: "app", type: "module", ...app }),
      "packages/app/tsconfig.json": TSCONFIG,
      "packages/app/index.html": '<script type="module" src="/src/main.ts"></script>',
      "packages/app/src/main.ts": 'import { one } from "lib"; console.log(one);',
      ...root,
    });
    return loadingOf(path.join(directory, "packages/lib"), "src/index.ts");
  }
  const SOURCE = { exports: "./src/index.ts" };
  const BUILT = { exports: "./dist/index.js", scripts: { build: "tsc" } };
  const importer = (script: string) => ({ scripts: { go: script }, dependencies: { lib: "*" } });
  const rootScript = (go: string) => ({ "package.json": json({ workspaces: ["packages/*"], scripts: { go } }) });

  it.each<[string, Files, object, object, string[], boolean]>([
    ["as source, by Vite", {}, SOURCE, importer("vite"), ["Vite"], false],
    ["as tsc's output, by Vite", {}, BUILT, importer("vite"), ["Vite"], false],
    ["as tsc's output, by tsx", {}, BUILT, importer("tsx src/main.ts"), ["tsx"], true],
    [
      "by Node too, if it is published",
      {},
      { ...BUILT, private: false, version: "1.0.0" },
      importer("vite"),
      ["Vite", "tsc"],
      true,
    ],
    ["by anything, if its importer's tool is not known", {}, BUILT, importer("unheard-of"), [], false],
    ["by Node, if nothing imports it", {}, BUILT, {}, ["tsc"], true],
    ["by a script of the root", rootScript("esbuild packages/lib/src/index.ts --bundle"), {}, {}, ["esbuild"], false],
    ["through --filter", rootScript("pnpm --filter lib exec tsx src/index.ts"), {}, {}, ["tsx"], true],
    ["as before, where a filter runs a script", rootScript("pnpm --filter lib run build"), BUILT, {}, ["tsc"], true],
    ["as before, under a task runner", rootScript("turbo run build && pnpm -r build"), BUILT, {}, ["tsc"], true],
    [
      "under pnpm",
      { "package.json": "{}", "pnpm-workspace.yaml": "packages:\n  - packages/*" },
      SOURCE,
      importer("vite"),
      ["Vite"],
      false,
    ],
    [
      "by a target of Nx",
      {
        "nx.json": "{}",
        "packages/lib/project.json": json({
          targets: { build: { executor: "@nx/esbuild:esbuild", options: { main: "packages/lib/src/index.ts" } } },
        }),
      },
      {},
      {},
      ["esbuild"],
      false,
    ],
  ])("is loaded %s", (_, root, library, app, tools, isLinkedByNode) => {
    expect(libraryIn(root, library, app)).toEqual({ tools, isLinkedByNode });
  });
});

function project(scripts: object, files: Files = {}, fields: object = {}) {
  const packageJson = json({ private: true, type: "module", scripts, ...fields });
  return scratch({ "package.json": packageJson, "tsconfig.json": TSCONFIG, "src/main.ts": "", ...files });
}

it.each<[object, string[], boolean, Files?]>([
  [{ build: "tsc", start: "node dist/main.js" }, ["tsc"], true],
  [{ build: "tsc && esbuild dist/main.js --bundle --outfile=out.js" }, ["esbuild"], false],
  [{ build: "swc src -d dist", start: "node dist/main.js" }, ["the swc CLI"], true],
  [{ build: "ncc build src/main.ts", compile: "tsc", start: "node dist/main.js" }, [], false],
  [{ build: "node build.mjs" }, [], false, { "build.mjs": 'import "some-bundler";' }],
  [{ build: "tsc && node copy.mjs", start: "node dist/main.js" }, ["tsc"], true, { "copy.mjs": 'import "node:fs";' }],
  [{ dev: "nodemon src/main.ts" }, ["Bun"], false, { "nodemon.json": json({ execMap: { ts: "bun" } }) }],
  [{ start: "tsx src\\main.ts" }, ["tsx"], true],
  [{ test: "mocha src/main.ts" }, ["Mocha"], true, { ".mocharc.yml": "require: tsx" }],
  [{ deploy: "wrangler deploy" }, ["wrangler"], false, { "wrangler.toml": 'main = "src/main.ts"' }],
])("%j proves %j", (scripts, tools, isLinkedByNode, files) => {
  expect(loadingOf(project(scripts, files), "src/main.ts")).toEqual({ tools, isLinkedByNode });
});

it("judges what a conditional import loads under all builds that reach it", () => {
  const directory = project(
    { server: "tsx src/main.ts", build: "esbuild src/main.ts --bundle" },
    { "src/main.ts": 'if (globalThis.window) import("./page.js");', "src/page.ts": "" },
  );
  expect(loadingOf(directory, "src/main.ts").isLinkedByNode).toBe(true);
  expect(loadingOf(directory, "src/page.ts").isLinkedByNode).toBe(false);
});

it("has Node link the dependencies that a bundler leaves out, and no other package", () => {
  const installed = { "node_modules/listed/package.json": "{}", "node_modules/other/package.json": "{}" };
  const scripts = { build: "tsup src/main.ts --format esm", start: "node dist/main.js" };
  const directory = project(scripts, installed, { dependencies: { listed: "1" } });
  const [build] = buildsOfFile(buildsIn(directory), path.join(directory, "src/main.ts"));
  const isBundled = (name: string) =>
    build && buildOfImport(build, ts.factory.createStringLiteral(name)).loader.mayBeBundled;
  expect([isBundled("listed"), isBundled("other")]).toEqual([false, true]);
});

it.each([
  ["16.0.0", "always"],
  ["15.1.0", "never"],
  [undefined, "maybe"],
])("goes by the installed version: Next.js %s binds through barrels: %s", (version, expected) => {
  const directory = project({ dev: "next dev" }, { "node_modules/next/package.json": json({ version }) });
  const [pipeline] = buildsIn(directory).pipelines;
  expect(pipeline && whether(pipeline.build, "bindsThroughBarrels")).toBe(expected);
});

it("takes ts-node's tsconfig from beside its script", () => {
  const directory = project({ start: "ts-node server/main.ts" }, { "server/main.ts": "" });
  fs.writeFileSync(path.join(directory, "server/tsconfig.json"), json({ compilerOptions: { module: "commonjs" } }));
  expect(buildsIn(directory).pipelines[0]?.build.options.module).toBe(ts.ModuleKind.CommonJS);
});

it.each([
  ["return { transform: (code) => `const load = () => import('${code}');` };", true],
  ["return { transform: (code) => code.trim() };", false],
])("sees whether a plugin may move imports: %s", (body, expected) => {
  const directory = project(
    { dev: "vite" },
    {
      "vite.config.js": 'import plugin from "plugin"; export default { plugins: [plugin()] };',
      "node_modules/plugin/package.json": "{}",
      "node_modules/plugin/index.js": `module.exports = () => { ${body} };`,
    },
  );
  expect(buildsIn(directory).pipelines[0]?.build.mayMoveImports()).toBe(expected);
});

it("sees that a test runner's plugin may move imports", () => {
  const directory = project({ test: "vitest" }, { "vitest.config.js": 'import plugin from "not-installed";' });
  expect(buildsIn(directory).pipelines[0]?.build.mayMoveImports()).toBe(true);
});
