import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildsOfFile, entriesOf, faultIn } from "../../src/graph/builds-of-file.js";
import { mocksIn } from "../../src/toolchains/configs/mocks.js";
import { commandsOf } from "../../src/toolchains/scripts/commands.js";
import { TOOLCHAINS } from "../../src/toolchains/table/index.js";
import { LAUNCHERS } from "../../src/toolchains/table/launchers.js";
import { ts } from "../../src/typescript.js";
import { buildsIn } from "../support/builds.js";
import { type Files, projectFiles, RUN_SCALE, useScratch } from "../support/project.js";

const scratch = useScratch();

function project(scripts: object | string, files: Files, fields: object = {}, options: object = {}) {
  const json = JSON.stringify({ scripts: typeof scripts === "string" ? { go: scripts } : scripts, ...fields });
  return scratch(projectFiles({ ...files, "package.json": json }, { outDir: "dist", ...options }));
}

/** `tool: file` for each entry point of a used build. */
function entriesIn(directory: string) {
  const used = entriesOf(buildsIn(directory)).filter(({ build }) => build.usage);
  const nameOf = (file: string) => path.relative(directory, file).replaceAll(path.sep, "/");
  return [...new Set(used.map(({ build, file }) => `${build.usage?.tool}: ${nameOf(file)}`))].sort();
}

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

describe("a script", () => {
  const files = empty("a.ts", "b.ts", "sub/c.ts");

  it.each<[object | string, ...string[]]>([
    ["tsx a.ts && node b.ts > log.ts", "Node: b.ts", "tsx: a.ts"],
    ["PORT=1 cross-env A='b c' dotenv -e .env -- npx --yes tsx@4 watch a.ts b.ts", "tsx: a.ts"],
    ["cd sub && ../node_modules/.bin/tsx c.ts", "tsx: sub/c.ts"],
    [{ go: "npm run base -- a.ts", other: "yarn base b.ts", base: "tsx" }, "tsx: a.ts", "tsx: b.ts"],
    ["pnpm exec tsx a.ts; yarn tsx b.ts", "tsx: a.ts", "tsx: b.ts"],
    ['concurrently -n one,two "tsx a.ts" "bun b.ts"', "Bun: b.ts", "tsx: a.ts"],
    ["bun run a.ts", "Bun: a.ts"],
    ["nodemon -w src a.ts", "ts-node: a.ts"],
    ["nodemon --exec 'node --import tsx' a.ts", "tsx: a.ts"],
    ["NODE_OPTIONS='--import tsx' node a.ts", "tsx: a.ts"],
    ["node --inspect node_modules/.bin/tsx a.ts", "tsx: a.ts"],
    ["node -r ts-node/register a.ts", "ts-node: a.ts"],
    ["node --env-file .env --test a.ts sub/*.ts", "Node: a.ts", "Node: sub/c.ts"],
    ["esbuild a.ts b.ts --bundle --outdir=dist", "esbuild: a.ts", "esbuild: b.ts"],
    ["tsc && node dist/a", "tsc: a.ts"],
    ["tsc --outDir out && cp x out && node out/a.js", "tsc: a.ts"],
  ])("%j starts what it names", (scripts, ...expected) => {
    expect(entriesIn(project(scripts, files))).toEqual(expected);
  });

  it.each<object | string>([
    "echo tsx a.ts # tsx b.ts",
    "node --import ./hooks.js a.ts",
    "nodemon --import=./hooks.js --exec tsx a.ts",
    "node tool.js a.ts",
    "pnpm --filter other exec tsx a.ts",
    "tsc --noEmit && node dist/a.js",
    "tsc && unheard-of-bundler && node dist/a.js",
    "tsc -p missing.json && node dist/a.js",
    "tsx ${",
    { go: "npm run again", again: "npm run go", odd: 1 },
  ])("%j proves nothing", (scripts) => {
    expect(entriesIn(project(scripts, files))).toEqual([]);
  });

  it("is followed through patterns and hooks, in order", () => {
    const scripts = { go: 'run-s "x:*" && concurrently npm:y', "x:1": "one", "x:2": "two", prey: "three", y: "four" };
    const [commands = []] = commandsOf({ directory: scratch({}), name: undefined, packageJson: { scripts } });
    expect(commands.map(({ words }) => words[0])).toEqual(["one", "two", "three", "four"]);
  });

  it("ends though each script runs the next twice", () => {
    const steps = Array.from(
      { length: 60 },
      (_, step) => [`s${step}`, `npm run s${step + 1} && npm run s${step + 1}`] as const,
    );
    expect(entriesIn(project({ ...Object.fromEntries(steps), s60: "tsx a.ts" }, files))).toEqual(["tsx: a.ts"]);
  });

  it("may be any soup of words", () => {
    const known = [...TOOLCHAINS, ...LAUNCHERS].flatMap(({ commands, valueFlags = [] }) => [
      ...commands,
      ...valueFlags,
    ]);
    const odd = ["go", "a.ts", "''", '"', "&&", "(", "$(", "--", "*", "[", "{", "!", "cd", "A=", "-p", "@x", "--root="];
    const line = fc.array(fc.oneof(fc.constantFrom(...known), fc.constantFrom(...odd)), { maxLength: 6 });
    const property = fc.property(fc.array(line, { minLength: 20, maxLength: 20 }), (lines) => {
      const directory = project(Object.fromEntries(lines.map((words, index) => [`s${index}`, words.join(" ")])), files);
      expect(buildsOfFile(buildsIn(directory), path.join(directory, "a.ts"))).not.toHaveLength(0);
    });
    fc.assert(property, { seed: 16, numRuns: 40 * RUN_SCALE });
  });
});

describe("entry points", () => {
  const page = (source: string) =>
    `<!-- <script src="/old.ts"></script> --><script type="module" src="${source}"></script>`;

  it.each<[string, Files, string[], object?]>([
    ["vite", { "index.html": page("/src/main.ts"), ...empty("src/main.ts", "old.ts") }, ["Vite: src/main.ts"]],
    [
      "nx serve",
      {
        "nx.json": '{ "plugins": [{ "plugin": "@nx/vite/plugin" }] }',
        "index.html": page("/main.ts"),
        ...empty("vite.config.ts", "main.ts"),
      },
      ["Vite: main.ts"],
    ],
    ["vite preview", { "index.html": page("/main.ts"), "main.ts": "" }, []],
    [
      "vite",
      {
        "vite.config.ts": 'export default { root: "web" }',
        "web/index.html": page("/main.ts"),
        ...empty("web/main.ts", "main.ts"),
      },
      ["Vite: web/main.ts"],
    ],
    [
      "vite build",
      {
        "vite.config.ts": 'export default { build: { lib: { entry: resolve(here, "lib.ts") } } }',
        "index.html": page("./demo.ts"),
        ...empty("lib.ts", "demo.ts"),
      },
      ["Vite: lib.ts"],
    ],
    [
      "vite dev",
      {
        "vite.config.ts": 'import { sveltekit } from "@sveltejs/kit/vite"',
        ...empty("src/routes/a/+page.svelte", "src/routes/a/part.ts"),
      },
      ["SvelteKit: src/routes/a/+page.svelte"],
    ],
    [
      "electron-vite dev",
      { "src/renderer/index.html": page("./ui.ts"), ...empty("src/renderer/ui.ts", "src/main/index.ts") },
      ["electron-vite: src/main/index.ts", "electron-vite: src/renderer/ui.ts"],
    ],
    [
      "nuxt dev",
      empty("app/pages/index.vue", "server/api/a.ts", "app/x.ts"),
      ["Nuxt: app/pages/index.vue", "Nuxt: server/api/a.ts"],
    ],
    ["astro dev", empty("src/pages/a.astro", "src/pages/_b.ts"), ["Astro: src/pages/a.astro"]],
    ["react-router dev", empty("app/root.tsx", "app/routes/a.test.tsx"), ["React Router: app/root.tsx"]],
    [
      "next dev",
      empty("src/app/(a)/[id]/page.tsx", "src/app/part.tsx", "src/app/_old/page.tsx"),
      ["Next.js: src/app/(a)/[id]/page.tsx"],
    ],
    ["next start", empty("pages/a.tsx"), []],
    ["expo start", empty("app/a.tsx"), ["Expo: app/a.tsx"], { main: "expo-router/entry" }],
    ["expo start", empty("app/a.tsx", "App.tsx"), ["Expo: App.tsx"], { main: "node_modules/expo/AppEntry.js" }],
    ["react-native start", empty("index.js"), ["React Native: index.js"]],
    [
      "tsup",
      { "tsup.config.ts": 'export default { entry: ["src/*.ts", "!src/b.ts"] }', ...empty("src/a.ts", "src/b.ts") },
      ["tsup: src/a.ts"],
    ],
    [
      "webpack -c build/web.js",
      { "build/web.js": 'module.exports = require("./base")', "build/base.js": 'exports.entry = "./a.ts"', "a.ts": "" },
      ["webpack: a.ts"],
    ],
    [
      "ng serve",
      {
        "angular.json":
          '{ "projects": { "a": { "architect": { "build": { "options": { "browser": "src/main.ts" } } } } } }',
        "src/main.ts": "",
      },
      ["the Angular CLI: src/main.ts"],
    ],
    [
      "tsc",
      empty("src/index.ts", "src/cli.ts", "src/a.ts"),
      ["tsc: src/cli.ts", "tsc: src/index.ts"],
      { main: "dist/index.js", bin: "dist/cli.js" },
    ],
    ["tsc && tsup src/index.ts", empty("src/index.ts"), ["tsup: src/index.ts"], { main: "dist/index.js" }],
    [
      "vitest",
      {
        "vitest.config.ts": 'export default { test: { exclude: ["e2e"], coverage: { include: ["*.ts"] } } }',
        ...empty("a.test.ts", "e2e/b.test.ts", "c.ts"),
      },
      ["Vitest: a.test.ts"],
    ],
    [
      "jest",
      empty("src/a.check.ts", "src/b.test.ts", "c.check.ts"),
      ["Jest: src/a.check.ts"],
      { jest: { rootDir: "src", testRegex: "\\.check\\.ts$" } },
    ],
    [
      "vitest && playwright test",
      { "a.test.ts": 'import "vitest"', "b.spec.ts": 'import "@playwright/test"', "either.test.ts": "" },
      ["Playwright: b.spec.ts", "Vitest: a.test.ts"],
    ],
    [
      "vite",
      {
        "vite.config.ts": "export default { resolve: { alias: findAliases() } }",
        "index.html": page("/a.ts"),
        "a.ts": "",
      },
      [],
    ],
    ["vite -c missing.ts", { "index.html": page("/a.ts"), "a.ts": "" }, []],
  ])("of %s (%#)", (script, files, expected, fields) => {
    expect(entriesIn(project(script, files, fields))).toEqual(expected);
  });
});

describe("a file is judged", () => {
  const files = {
    "index.html": '<script type="module" src="/main.ts"></script>',
    "main.ts":
      'import App from "./App.vue"; import { Shape } from "./shape"; import "./shared"; let s: Shape = App; import("./lazy"); import.meta.glob("./pages/*.ts");',
    "App.vue": '<script setup lang="ts" generic="T extends A<B>">import Part from "./Part.vue";</script>',
    "Part.vue": '<script>import { use } from "@/used"; use();</script>',
    "a.test.ts": 'import "./shared"; import "./helper";',
    "shape.ts": "export class Shape {}",
    ...empty("shared.ts", "helper.ts", "lazy.ts", "used.ts", "pages/a.ts", "dead.ts"),
  };
  const create = () =>
    project({ dev: "vite", test: "vitest" }, files, {}, { module: "preserve", paths: { "@/*": ["./*"] } });
  const toolsOf = (directory: string, name: string, settings?: object) =>
    buildsOfFile(buildsIn(directory, settings), path.join(directory, name)).map(
      ({ usage }) => usage?.tool ?? "possible",
    );

  it.each([
    ["Vite", ["main.ts", "shared.ts", "lazy.ts", "used.ts", "pages/a.ts"]],
    ["Vitest", ["a.test.ts", "helper.ts"]],
    ["possible", ["shape.ts", "dead.ts"]],
  ])("under %s", (tool, names) => {
    const directory = create();
    expect(names.map((name) => toolsOf(directory, name))).toEqual(names.map(() => [tool]));
  });

  it("as a setting says, whatever the scripts do", () => {
    expect(toolsOf(create(), "main.ts", { compiler: "tsc" })).toEqual(["possible"]);
  });

  it("without a search for entry points, while nothing fails", () => {
    const builds = buildsIn(create());
    const pipelines = builds.pipelines.map((one) => ({ ...one, entries: () => expect.unreachable() }));
    expect(faultIn({ builds: Object.assign(builds, { pipelines }), fileName: "main.ts" }, () => false)).toBeUndefined();
  });
});

it("finds the mocks of a test, and no other call", () => {
  const code = `import { vi as v } from "vitest";
    v.mock("a", () => ({})); it("", () => { jest.doMock("b"); }); vi.mock(import("c"), make); t.mock.module("d");
    describe("e", () => {}); server.mock("f", reply);`;
  const mocks = mocksIn(ts.createSourceFile("a.ts", code, ts.ScriptTarget.Latest, true));
  expect(mocks.map(({ specifier, hasFactory }) => `${specifier.text} ${hasFactory}`).sort()).toEqual([
    "a true",
    "b false",
    "c true",
    "d false",
  ]);
});
