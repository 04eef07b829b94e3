import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, it } from "vitest";
import { buildsOfFile } from "../../src/graph/builds-of-file.js";
import { whether } from "../../src/toolchains/builds/build.js";
import { buildsIn } from "../support/builds.js";
import { installed } from "../support/installs.js";
import { lintFolder } from "../support/lint.js";
import { nodeVersion } from "../support/node-versions.js";
import { CHECKOUT, type Files, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();

const TOOLS = `tsx@4.23.16 ts-node@10.9.2 typescript@5.9.3 tsup@8.5.1 vite@7.3.8 vite-node@3.2.4 webpack@5.114.1
  webpack-cli@6.0.1 ts-loader@9.6.2 jest@30.5.2 @babel/preset-env@7.29.20
  @babel/preset-typescript@7.29.17 @playwright/test@1.66.1 @nestjs/cli@11.0.24 @swc/cli@0.7.10
  @swc/core@1.16.31`.split(/\s+/);

let toolsFolder = "";
beforeAll(() => void (toolsFolder = installed("toolchains-2", TOOLS)));

const PACKAGES: Files = {
  "node_modules/tree/package.json": "{}",
  "node_modules/tree/index.js": "exports.root = 0;",
  "node_modules/tree/index.d.ts": "export declare const enum Kind { Root }\nexport declare class Gone {}",
  "node_modules/belt/package.json": "{}",
  "node_modules/belt/index.js": "const belt = {}; belt.twice = (n) => n * 2; module.exports = belt;",
  "node_modules/belt/index.d.ts": "export declare function twice(n: number): number;",
  "node_modules/dual/package.json": JSON.stringify({
    exports: { types: "./index.d.ts", import: "./index.mjs", require: "./index.cjs" },
  }),
  "node_modules/dual/index.mjs": "export function imported() {}",
  "node_modules/dual/index.cjs": "exports.required = () => {};",
  "node_modules/dual/index.d.ts":
    "export declare function imported(): void;\nexport declare function required(): void;",
};

/** Each breaks under a build with one habit. */
const PROBES = {
  constEnum: 'import { Kind } from "tree";\nString(Kind.Root);',
  hiddenName: 'import { twice } from "belt";\ntwice(1);',
  needsImport: 'import * as dual from "dual";\ndual.imported();',
  needsRequire: 'import * as dual from "dual";\ndual.required();',
  unreadImport: 'import { Gone } from "tree";\nexport let gone: Gone | undefined;',
};

interface Row {
  script: string;
  /** What runs the output, where the script does not. */
  then?: string;
  /** What to run in place of a script that would not end. */
  instead?: string;
  entry?: string;
  isCommonJs?: boolean;
  extension?: string;
  files?: Files;
  reports: (keyof typeof PROBES)[];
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
await (await load("/src/main.ts", { identifier: server.resolvedUrls.local[0] })).namespace.done;
await server.close();`;

const FOR_NODE = ["constEnum", "hiddenName", "needsRequire"] as const;
const BUNDLED = ["constEnum", "needsRequire"] as const;

const ROWS: Record<string, Row> = {
  "tsc, as modules": { script: "tsc; node dist/main.js", reports: ["hiddenName", "needsRequire"] },
  "tsc, as CommonJS": { script: "tsc; node dist/main.js", isCommonJs: true, reports: ["needsImport"] },
  Node: { script: "node src/main.ts", extension: ".ts", reports: [...FOR_NODE, "unreadImport"] },
  "tsx, as modules": { script: "tsx src/main.ts", reports: [...FOR_NODE] },
  "tsx, as CommonJS": { script: "tsx src/main.ts", isCommonJs: true, reports: ["constEnum", "needsImport"] },
  "ts-node": { script: "ts-node src/main.ts", isCommonJs: true, extension: "", reports: ["needsImport"] },
  "ts-node, one file at a time": {
    script: "ts-node -T src/main.ts",
    isCommonJs: true,
    extension: "",
    reports: ["constEnum", "needsImport"],
  },
  "Vite's dev server": {
    script: "vite",
    instead: "node --experimental-vm-modules browser.mjs",
    files: { ...PAGE, "browser.mjs": BROWSER },
    reports: [...BUNDLED],
  },
  "Vite's build": {
    script: "vite build",
    then: "node dist/main.js",
    files: {
      ...PAGE,
      "vite.config.js":
        'export default { build: { modulePreload: false, rollupOptions: { output: { entryFileNames: "main.js", inlineDynamicImports: false } } } };',
    },
    reports: [...BUNDLED],
  },
  "vite-node": { script: "vite-node src/main.ts", reports: [...BUNDLED] },
  esbuild: { script: "esbuild src/main.ts --bundle --outfile=out.cjs", then: "node out.cjs", reports: [...BUNDLED] },
  tsup: {
    script: "tsup src/main.ts --format esm",
    then: "node dist/main.js",
    reports: [...BUNDLED],
  },
  webpack: {
    script: "webpack",
    then: "node dist/main.js",
    isCommonJs: true,
    extension: "",
    files: {
      "webpack.config.js":
        'module.exports = { mode: "none", target: "node", entry: "./src/main.ts", resolve: { extensions: [".ts", ".js"] }, module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] } };',
    },
    reports: ["needsImport"],
  },
  "the Nest CLI": {
    script: "nest build",
    then: "node dist/main.js",
    isCommonJs: true,
    files: { "nest-cli.json": "{}" },
    reports: ["needsImport"],
  },
  "the Nest CLI, with swc": {
    script: "nest build",
    then: "node dist/src/main.js",
    isCommonJs: true,
    files: { "nest-cli.json": '{ "compilerOptions": { "builder": "swc" } }' },
    reports: ["constEnum", "needsImport"],
  },
  Vitest: { script: "vitest run --globals", entry: "main.test.ts", reports: [...BUNDLED] },
  Jest: {
    script: "jest",
    entry: "main.test.ts",
    isCommonJs: true,
    extension: "",
    files: { ".babelrc": '{ "presets": [["@babel/env", { "targets": "node 20" }], "@babel/typescript"] }' },
    reports: ["constEnum", "needsImport"],
  },
  Playwright: { script: "playwright test", entry: "main.spec.ts", reports: [...FOR_NODE] },
};

function layOut({ script, entry = "main.ts", isCommonJs, extension = ".js", files }: Row) {
  const probes = { ...PROBES, cycle: `import "./early${extension}";\nexport enum Stage { Placed }` };
  const sources = Object.entries({
    ...probes,
    early: `import { Stage } from "./cycle${extension}";\nString(Stage.Placed);`,
  });
  const loads = Object.keys(probes).map(
    (name) =>
      `await import("./${name}${extension}").then(() => console.log("${name} works"), () => console.log("${name} breaks"));`,
  );
  const run = `async () => {\n${loads.join("\n")}\n}`;
  const runner = script.startsWith("playwright")
    ? 'import { test } from "@playwright/test";'
    : "declare const test: any;";
  const main =
    entry === "main.ts" ? `export const done = (${run})();` : `${runner}\ntest("probes", ${run});\nexport {};`;
  const packageJson = { type: isCommonJs ? "commonjs" : "module", scripts: { go: script } };
  const all = {
    ...Object.fromEntries(sources.map(([name, code]) => [`src/${name}.ts`, code])),
    [`src/${entry}`]: main,
    ...PACKAGES,
    ...files,
    "package.json": JSON.stringify(packageJson),
  };
  const options = {
    module: isCommonJs ? "commonjs" : "nodenext",
    lib: ["es2022", "dom"],
    outDir: "dist",
    rootDir: "src",
  };
  const resolution = isCommonJs
    ? {
        "node_modules/dual/package.json": String(PACKAGES["node_modules/dual/package.json"]).replace(
          "{",
          '{"types":"index.d.ts",',
        ),
      }
    : {};
  const directory = scratch({ ...projectFiles({ ...all, ...resolution }, options) }, "app");
  fs.symlinkSync(toolsFolder, path.join(directory, "../node_modules"), "junction");
  return directory;
}

function runIn(cwd: string, lines: string[]) {
  const PATH = [
    path.dirname(nodeVersion(24)),
    path.join(toolsFolder, ".bin"),
    path.join(CHECKOUT, "node_modules/.bin"),
    process.env.PATH,
  ].join(path.delimiter);
  const runs = lines.map((line) =>
    spawnSync(line, { cwd, shell: true, encoding: "utf8", env: { PATH, NO_COLOR: "1" }, timeout: 120_000 }),
  );
  return runs.map(({ stdout, stderr }) => stdout + stderr).join("\n");
}

it.each(Object.entries(ROWS))("reports only what breaks under %s", async (_, row) => {
  const directory = layOut(row);
  const results = await lintFolder(directory, { config: { rules: { "honest-enums/no-enum-before-init": "off" } } });
  const reported = results.filter(({ messages }) => messages.length > 0);
  const [build] = buildsOfFile(buildsIn(directory), path.join(directory, "src/early.ts"));
  const output = runIn(directory, [...(row.instead ?? row.script).split("; "), row.then ?? []].flat());
  const outcomeOf = (name: string) => new RegExp(`^\\s*${name} (works|breaks)$`, "m").exec(output)?.[1];

  const broken: string[] = row.reports;
  const names = Object.keys(PROBES);
  expect(
    names.map((name) => `${name} ${outcomeOf(name)}`),
    output,
  ).toEqual(names.map((name) => `${name} ${broken.includes(name) ? "breaks" : "works"}`));
  expect(reported.map(({ filePath }) => path.parse(filePath).name).sort()).toEqual(row.reports.toSorted());
  for (const { messages } of reported)
    expect(messages[0]?.message).toContain(`built or run with ${build?.usage?.tool}.`);
  expect(build?.usage?.script).toBe("go");
  if (build && whether(build, "inlinesMembersAcrossFiles") === "never") expect(outcomeOf("cycle")).toBe("breaks");
});
