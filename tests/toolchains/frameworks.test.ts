// Small applications of each framework. A line that must be reported ends in `// ✗`, and no other may be.
import path from "node:path";
import { ESLint } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../index.js";
import { library, useScratch } from "../support/project.js";

const scratch = useScratch();

type Texts = Record<string, string>;

const FOR_BUNDLER = { strict: true, target: "es2022", module: "preserve", jsx: "preserve", noEmit: true, types: [] };

async function expectMarked(packageJson: object, files: Texts, options: object = {}) {
  const compilerOptions = {
    ...FOR_BUNDLER,
    lib: ["es2022"],
    isolatedModules: true,
    experimentalDecorators: true,
    ...options,
  };
  const cwd = scratch({
    "package.json": JSON.stringify({ private: true, type: "module", ...packageJson }),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...files,
  });
  const overrideConfig = [plugin.configs.auto, plugin.configs["recommended-latest"]];
  const linted = Object.keys(files).filter(
    (name) => /\.(?:tsx?|svelte|vue)$/.test(name) && !name.includes("node_modules"),
  );
  const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(linted);
  const reported = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line }) => `${path.relative(cwd, filePath).replaceAll(path.sep, "/")}:${line}`),
  );
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (line.endsWith("// ✗") ? `${name}:${index + 1}` : [])),
  );
  expect(reported.sort()).toEqual(marked.sort());
}

const unmarked = (files: Texts) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll("// ✗", "")]));

/** Entered through `shop/index.ts`, it fails. */
const BARREL_CYCLE = {
  "shop/index.ts": 'export * from "./choices";\nexport * from "./colour";',
  "shop/colour.ts": 'export enum Colour { Red = "red" }',
  "shop/choices.ts": 'import { Colour } from "./index";\nexport const choices = Object.values(Colour); // ✗',
};

const usesShop = (from: string) => `import { choices } from "${from}/shop/index";\nconsole.log(choices);`;

describe("a barrel cycle", () => {
  it.each<[string, object, Texts]>([
    ["Expo", { main: "index.ts", scripts: { start: "expo start" } }, { "index.ts": usesShop(".") }],
    [
      "Expo's router, behind an entry file",
      { main: "index.js", scripts: { start: "expo start" }, dependencies: { "expo-router": "*" } },
      {
        "index.js": 'import "expo-router/entry";',
        "app/home.tsx": usesShop(".."),
        "other.ts": 'import "./shop/choices";',
      },
    ],
    [
      "React Router",
      { scripts: { dev: "react-router dev" } },
      {
        "vite.config.js": 'import { defineConfig } from "vite";\nimport "@react-router/dev/vite";',
        "app/routes.ts": 'export default [route("home", "pages/home.tsx")];',
        "app/pages/home.tsx": usesShop("../.."),
        "other.ts": 'import "./shop/choices";',
      },
    ],
    [
      "Storybook",
      { scripts: { book: "storybook dev" } },
      {
        ".storybook/main.js": 'export default { stories: ["../*.stories.ts"] };',
        "shop.stories.ts": usesShop("."),
        "other.ts": 'import "./shop/choices";',
      },
    ],
  ])("fails under %s", (_, packageJson, files) => expectMarked(packageJson, { ...BARREL_CYCLE, ...files }));

  it.each([
    ["fails beside a plugin that writes no import", "'export default 1'", BARREL_CYCLE],
    ["is left open beside a plugin that may defer one", "'() => import(' + id + ')'", unmarked(BARREL_CYCLE)],
  ])("%s", (_, written, cycle) =>
    expectMarked(
      { scripts: { dev: "react-router dev" } },
      {
        ...cycle,
        "app/root.tsx": usesShop(".."),
        "vite.config.js": `export default { plugins: [{ transform: (_, id) => ${written} }] };`,
      },
    ),
  );

  it("is left open where Expo is told to inline requires", () =>
    expectMarked(
      { main: "index.ts", scripts: { start: "expo start" } },
      {
        ...unmarked(BARREL_CYCLE),
        "index.ts": usesShop("."),
        "metro.config.js": "export default { inlineRequires: true };",
      },
    ));

  it("is left open where a component that is imported automatically enters it safely", () =>
    expectMarked(
      { scripts: { dev: "nuxt dev" } },
      {
        ...unmarked(BARREL_CYCLE),
        "components.d.ts": 'interface Components { Head: typeof import("./components/Head.vue") }',
        "components/Head.vue": '<script setup lang="ts">import "../shop/choices";</script>',
        "pages/home.vue": `<script setup lang="ts">\n${usesShop("..")}\n</script>`,
      },
    ));
});

describe("Angular", () => {
  const angular = (files: Texts, options: object = {}) =>
    expectMarked(
      { scripts: { start: "ng serve" } },
      {
        "angular.json": JSON.stringify({
          build: { builder: "@angular/build:application", options: { browser: "main.ts", ...options } },
        }),
        ...files,
      },
    );
  const CORE = 'import { Component, ContentChildren, Inject } from "@angular/core";';
  const nested = (template: string, mark = "") => ({
    "main.ts": 'import { Folder } from "./folder";\nconsole.log(Folder);',
    "folder.ts": `${CORE} import { Entry } from "./entry";
      @Component({ selector: "a-folder", imports: [Entry], template: "<a-entry />" }) export class Folder {}`,
    "entry.ts": `${CORE} import { Folder } from "./folder";
      @Component({ selector: "a-entry", imports: [Folder], templateUrl: "./entry.html" }) export class Entry {} ${mark}`,
    "entry.html": template,
  });

  it("fails on a barrel cycle", () => angular({ ...BARREL_CYCLE, "main.ts": usesShop(".") }));
  it("fails on components that use each other", () => angular(nested("<a-folder />", "// ✗")));
  it.each(["@defer { <a-folder /> }", "<!-- <a-folder /> -->"])("works with the template %s", (template) =>
    angular(nested(template)),
  );

  it("loads what a constructor injects", () =>
    angular({
      "main.ts": 'import { Cart } from "./cart";\nconsole.log(Cart);',
      "cart.ts": `${CORE} import { Prices } from "./prices";
        export enum Tax { Low }
        @Component({}) export class Cart { constructor(prices: Prices) {} }`,
      "prices.ts": 'import { Tax } from "./cart";\nexport class Prices { static taxes = Object.keys(Tax).join; } // ✗',
    }));

  it("defers queries and injection tokens", () =>
    angular({
      "main.ts": 'import { Tab } from "./tab";\nconsole.log(Tab);',
      "tab.ts": 'import { Tabs } from "./tabs";\nexport class Tab { owner = () => Tabs; }',
      "tabs.ts": `${CORE} import { Tab } from "./tab";
        @Component({}) export class Tabs { @ContentChildren(Tab) all: unknown; constructor(@Inject(Tab) one: unknown) {} }`,
    }));

  it.each(["scripts", "polyfills"])("may get a global from its %s", (option) =>
    angular(
      {
        "vendor.js": 'var Channel = { Web: "web" };',
        "globals.d.ts": 'declare enum Channel { Web = "web" }\ndeclare enum Tier { Gold = "gold" }',
        "main.ts": "console.log(Channel.Web);\nconsole.log(Tier.Gold); // ✗",
      },
      { [option]: ["vendor.js"] },
    ),
  );
});

const SVELTE_KIT = { "vite.config.js": 'import { sveltekit } from "@sveltejs/kit/vite";' };
const svelte = (script: string, attributes = "") => `<script ${attributes} lang="ts">\n${script}\n</script>`;

describe("Svelte", () => {
  const svelteKit = (files: Texts, fields: object = {}) =>
    expectMarked({ scripts: { dev: "vite dev" }, ...fields }, { ...SVELTE_KIT, ...files });

  it("follows the imports of package.json from a component", () =>
    svelteKit(
      { ...BARREL_CYCLE, "src/routes/+page.svelte": svelte('import { choices } from "#shop/index.js";\nchoices;') },
      { imports: { "#shop/*": "./shop/*" } },
    ));

  it("knows the exports of a module script", () =>
    svelteKit({
      "src/routes/+page.svelte": svelte(
        'import { names } from "./names";\nexport const SIZES = { small: names };',
        "module",
      ),
      "src/routes/names.ts": 'import { SIZES } from "./+page.svelte";\nexport const names = Object.keys(SIZES); // ✗',
    }));

  it("evaluates $derived on first use", () =>
    svelteKit({
      "src/routes/+page.ts": 'import "./user";',
      "src/routes/user.ts": 'import { total } from "./cart";\nexport const user = { cut: 1, sum: () => total };',
      "src/routes/cart.ts": 'import { user } from "./user";\nexport const total = $derived(user.cut);',
    }));

  it("does not take a namespace of interfaces, or a page, for what makes a global", () =>
    svelteKit({
      "node_modules/kit/index.d.ts": "declare namespace App { interface Locals {} }",
      "src/app.d.ts":
        '/// <reference path="../node_modules/kit/index.d.ts" />\ndeclare namespace App { enum Role { Admin } }',
      "src/app.html": "<body></body>",
      "src/routes/+page.ts": "export const role = App.Role.Admin; // ✗",
    }));
});

describe("a name that Node cannot link", () => {
  const HIDDEN = library(
    "const all = { slug() {} }; module.exports = all;",
    "export function slug(): string;",
  ) as Texts;
  const HELPER = { ...HIDDEN, "names.ts": 'import { slug } from "lib"; // ✗\nexport const name = () => slug();' };
  const usesHelper = (from: string) => `import { name } from "${from}/names";\nexport const later = () => name();`;
  const vue = (template: string) =>
    `<script setup lang="ts">import { name } from "./names";</script><template>${template}</template>`;
  const kit = { ...SVELTE_KIT, "src/routes/+page.ts": usesHelper("../..") };
  const astro = (markup = "") => ({ "src/pages/home.astro": `---\n${usesHelper("../..")}\n---\n${markup}` });
  const check = (script: string, files: Texts) =>
    expectMarked({ scripts: { go: script }, dependencies: { lib: "1" } }, files);

  it.each<[string, Texts]>([
    ["vite dev", kit],
    ["astro dev", astro()],
    ["react-router dev", { "app/root.tsx": usesHelper("..") }],
    ["nuxt build", { "app.vue": vue("{{ name() }}") }],
  ])("stops the server of %s", (script, files) => check(script, { ...HELPER, ...files }));

  it.each<[string, string, Texts]>([
    ["a layout opts out", "vite dev", { ...kit, "src/routes/+layout.ts": "export const ssr = false;" }],
    [
      "the config bundles it",
      "vite dev",
      { ...kit, "svelte.config.js": 'export default { ssr: { noExternal: ["lib"] } };' },
    ],
    [
      "the package is made for the framework",
      "vite dev",
      { ...kit, "node_modules/lib/package.json": '{ "name": "lib", "peerDependencies": { "svelte": "*" } }' },
    ],
    ["a component may be for the browser", "astro dev", astro("<Later client:only />")],
    [
      "rendering is off",
      "react-router dev",
      { "app/root.tsx": usesHelper(".."), "react-router.config.js": "export default { ssr: false };" },
    ],
    [
      "a client module imports it",
      "react-router dev",
      { "app/root.tsx": 'import "./a.client";', "app/a.client.ts": usesHelper("..") },
    ],
    ["the server looks inside the default export", "nuxt dev", { "app.vue": vue("{{ name() }}") }],
    ["the build removes its use", "nuxt build", { "app.vue": vue('<p @click="name()" />') }],
  ])("is silent where %s", (_, script, files) => check(script, { ...unmarked(HELPER), ...files }));

  it("is no reason to report a default import that only the browser calls", () =>
    check("vite dev", {
      ...SVELTE_KIT,
      ...(library(
        "exports.__esModule = true; exports.default = () => {};",
        "export default function draw(): void;",
      ) as Texts),
      "src/routes/+page.ts": 'import draw from "lib";\nexport const later = () => draw();',
    }));

  it.each<[string, object, Texts, object]>([
    [
      "Bun starts what tsc writes",
      { main: "dist/main.js", scripts: { build: "tsc", start: "bun dist/main.js" } },
      { "main.ts": 'import "./names.js";' },
      { module: "nodenext", noEmit: false, outDir: "dist" },
    ],
    [
      "only a test runner's config loads the file",
      { scripts: { test: "vitest" } },
      { "vitest.config.js": 'export default { test: { globalSetup: "./names.ts" } };' },
      { module: "nodenext", noEmit: false, outDir: "dist" },
    ],
  ])("is silent where %s", (_, packageJson, files, options) =>
    expectMarked(packageJson, { ...unmarked(HELPER), ...files }, options),
  );
});

describe("Next.js", () => {
  const next = (files: Texts, options?: object) =>
    expectMarked({ scripts: { build: "next build --turbopack" } }, files, options);
  const TABS = {
    "app/tabs.tsx": '"use client";\nexport enum Tab { Inbox = "inbox" }\nexport const own = () => Tab.Inbox;',
  };
  const READ = 'import { Tab } from "./tabs";\nexport const read = () => Tab.Inbox;';

  it("has no client enum on the server", () => next({ ...TABS, "app/page.tsx": `${READ} // ✗` }));
  it("has it in a page of the client", () => next({ ...TABS, "app/page.tsx": `"use client";\n${READ}` }));
  it("may call a shared function only in the browser", () =>
    next({
      ...TABS,
      "app/shared.ts": READ,
      "app/menu.tsx": '"use client";\nimport "./shared";',
      "app/page.tsx": 'import "./shared";\nimport "./menu";',
    }));

  it("may skip an import that names only types", () =>
    next(
      {
        "app/route.ts": 'import { base } from "./base";\nimport { api } from "./api";\nconsole.log(base, api);',
        "app/base.ts": 'import { type Api } from "./api";\nexport const base = { state: 1 };',
        "app/api.ts": 'import { base } from "./base";\nexport const api = { state: base.state };\nexport type Api = 1;',
      },
      { verbatimModuleSyntax: true },
    ));
});

describe("other tools", () => {
  const PAIR = {
    "src/main.ts": 'import { label } from "./mode";\nconsole.log(label());',
    "src/mode.ts":
      'import { initial } from "./initial";\nexport enum Mode { Dark, Light }\nexport const label = () => initial;',
    "src/initial.ts":
      'import { Mode } from "./mode";\nexport const initial = Date.now() > 0 ? Mode.Dark : Mode.Light; // ✗',
  };
  const nx = (bundle: boolean) => ({
    "nx.json": "{}",
    "project.json": JSON.stringify({
      targets: { build: { executor: "@nx/esbuild:esbuild", options: { main: "src/main.ts", bundle } } },
    }),
  });

  it("Nx reads a member early unless it bundles", async () => {
    await expectMarked({}, { ...PAIR, ...nx(false) });
    await expectMarked({}, { ...unmarked(PAIR), ...nx(true) });
  });

  it("Babel's command inlines no member", () =>
    expectMarked(
      { type: undefined, main: "src/main.ts", scripts: { build: "babel src -d lib -x .ts" } },
      { ...PAIR, ".babelrc": '{ "presets": ["@babel/preset-env", "@babel/preset-typescript"] }' },
      { module: "commonjs" },
    ));

  it("a read in only one branch may not run", () =>
    expectMarked(
      { scripts: { start: "tsx src/main.ts" } },
      {
        ...PAIR,
        "src/initial.ts": 'import { Mode } from "./mode";\nexport const initial = Date.now() > 0 ? Mode.Dark : 0;',
      },
    ));

  it("tsdown inlines a declared member in its own file, and tsx does not", async () => {
    const files = { "main.ts": 'declare enum Tab { Home = "home" } // ✗\nexport const tab = Tab.Home; // ✗' };
    await expectMarked({ scripts: { build: "tsdown main.ts" } }, unmarked(files));
    await expectMarked({ scripts: { start: "tsx main.ts" } }, files);
  });

  it("a declaration file that is imported by its name has only what it defines", () =>
    expectMarked(
      {},
      {
        "kinds.d.ts": "export enum Defined { Yes }\nexport declare enum Declared { No }",
        "main.ts": 'import { Declared, Defined } from "./kinds.d";\nDefined.Yes;\nDeclared.No; // ✗',
      },
    ));

  it("ts-node inherits its options", () =>
    expectMarked(
      { type: undefined, scripts: { start: "ts-node main.ts" } },
      {
        ...(library("const all = { slug() {} }; module.exports = all;", "export function slug(): string;") as Texts),
        "base.json": '{ /* shared */ "ts-node": { "compilerOptions": { "module": "commonjs" } } }',
        "tsconfig.json": JSON.stringify({
          extends: "./base",
          compilerOptions: { ...FOR_BUNDLER, module: "esnext", moduleResolution: "bundler" },
        }),
        "main.ts": 'import { slug } from "lib";\nslug();',
      },
    ));
});
