import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it } from "vitest";
import { RULES } from "../../src/rules/index.js";
import { COMMAND, CONFIG, docsBlock, LYING_LIBRARY, reportsOf, run } from "../support/consumer.js";
import { expectGoodGuest, sampleSetups } from "../support/guest.js";
import { LAYOUTS } from "../support/layouts.js";
import { CHECKOUT, type Files, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();
/** The examples have one fault for each rule. */
const RULE_COUNT = Object.keys(RULES).length;
const USE = 'import { Gone, Real } from "lib";\nexport const sum: number = Gone.A + Real.A;\n';
const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: true },
  include: ["src"],
});
const CURRENT = "eslint@10 typescript@6.0 @typescript-eslint/parser@8";

const YARN = "npx --yes --package @yarnpkg/cli-dist@4 yarn";

/** Yarn does not read npm's settings. */
function yarnSettings() {
  const registry = new URL(succeed(CHECKOUT, "npm config get registry").trim());
  const settings = {
    npmRegistryServer: registry.href,
    unsafeHttpWhitelist: [registry.hostname],
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
  return JSON.stringify(settings);
}

let repository = "";
let tarball = "";
let packed: string[] = [];

function succeed(cwd: string, command: string) {
  const { status, stdout, output } = run(cwd, command);
  expect(status, output).toBe(0);
  return stdout;
}

beforeAll(() => {
  // A copy of the working tree, so that uncommitted work is tested and the checkout's build is left alone.
  const names = succeed(CHECKOUT, "git ls-files --cached --others --exclude-standard").trim().split("\n");
  const present = names.filter((name) => fs.existsSync(path.join(CHECKOUT, name)));
  repository = scratch(Object.fromEntries(present.map((name) => [name, fs.readFileSync(path.join(CHECKOUT, name))])));
  succeed(
    repository,
    "git init --quiet && git add . && git -c user.name=test -c user.email=test@example.invalid commit --quiet -m test",
  );
  expect(succeed(repository, "npm start")).toContain(`${RULE_COUNT} problems`);
  const [{ filename, files }] = JSON.parse(succeed(repository, "npm pack --json --silent")) as [
    { filename: string; files: { path: string }[] },
  ];
  tarball = path.join(repository, filename);
  packed = files.map((file) => file.path);
});

function install(packages: string, files: Files = {}) {
  const directory = scratch({
    "package.json": '{ "private": true }',
    "tsconfig.json": TSCONFIG,
    "src/main.ts": USE,
    ...files,
  });
  succeed(directory, `npm install --no-audit --no-fund --prefer-offline ${packages}`);
  // Afterwards, since npm removes what it did not install.
  return writeFiles(directory, LYING_LIBRARY);
}

function expectOneReport(directory: string, command = "npx eslint src") {
  const { status, output } = run(directory, command);
  expect([status, output.match(/error .*/g)], output).toEqual([
    1,
    [expect.stringMatching(/`Gone` is declared, but does not exist .* honest-enums\/no-phantom-enum/)],
  ]);
}

it("packs only the build, the docs, the README, the changelog and the licence", () => {
  expect([...new Set(packed.map((name) => name.split("/")[0]))].sort()).toEqual([
    "CHANGELOG.md",
    "LICENSE",
    "README.md",
    "dist",
    "docs",
    "oxlint.json",
    "package.json",
  ]);
  expect(packed.filter((name) => /^dist\/.*(?:\.map|(?<!\.d)\.c?ts)$/.test(name))).toEqual([]);
});

it("publishes honest typings itself", () => {
  const output = succeed(repository, `node dist/bin.js --package ${tarball} --fail-on-incomplete`);
  expect(output).toMatch(/^Checked 2 entry points and [1-9]\d* declarations: no problems/);
});

describe.each(Object.entries(LAYOUTS))("the README, followed in %s", (_, { files, report, has, recipe }) => {
  const [installLine = "", command = ""] = docsBlock("README.md", "sh").trim().split("\n");
  const npmInstall = (directory: string, line: string) =>
    succeed(directory, `${line.trim()} --no-audit --no-fund --prefer-offline`);
  let directory = "";

  beforeAll(() => {
    directory = scratch({ "package.json": files["package.json"] ?? '{ "private": true }' });
    if (has) npmInstall(directory, `npm install --save-dev --save-exact ${has}`);
    npmInstall(
      directory,
      installLine.replace(/path\/to\/\S+/, () => tarball),
    );
    if (recipe?.language === "sh") npmInstall(directory, docsBlock("docs/setup.md", "sh", recipe.heading));
    const config =
      recipe?.language === "js" ? docsBlock("docs/setup.md", "js", recipe.heading) : docsBlock("README.md", "js");
    // Afterwards, since npm removes what it did not install.
    const rest = Object.entries(files).filter(([name]) => name !== "package.json");
    writeFiles(directory, { ...Object.fromEntries(rest), "eslint.config.mjs": config });
  });

  it.each([command, "npx eslint ."])("finds the one fault with %s", (line) => {
    expect(reportsOf(directory, line)).toEqual([report]);
  });

  const [name, version] = /^(eslint|typescript)@(.*)/.exec(has ?? "")?.slice(1) ?? [];
  if (name === undefined) return;
  it("leaves the project's own version alone", () => {
    const packageJson = fs.readFileSync(path.join(directory, "node_modules", name, "package.json"), "utf8");
    expect(JSON.parse(packageJson)).toMatchObject({ version });
  });
});

describe("added to a config that exists", () => {
  const OWN_ENTRIES = "// Your own entries, if you have any.";
  const theirs = `{ languageOptions: { parser: tseslint.parser }, rules: { "no-debugger": "error" } },
    { files: ["src/**/*.ts"], extends: [tseslint.configs.recommendedTypeChecked],
      languageOptions: { parserOptions: { project: "./tsconfig.json" } } }`;
  const around = (snippet: string) =>
    `import tseslint from "typescript-eslint";\n${snippet.replace(OWN_ENTRIES, `...tseslint.config(${theirs})`)}`;
  let directory = "";

  beforeAll(() => {
    directory = install(`${tarball} ${CURRENT} typescript-eslint@8`, {
      "src/later.ts": "Promise.resolve();\n",
      "tools/build.ts": "debugger;\n",
    });
  });

  it.each([
    ["the README", around(docsBlock("README.md", "js")), "src"],
    ["the setup page", docsBlock("docs/setup.md", "js", "Adding it to your config"), "."],
    ["the recipe for some files", around(docsBlock("docs/setup.md", "js", "Only some files")), "."],
  ])("%s keeps its reports and adds one", (_, config, target) => {
    writeFiles(directory, { "eslint.config.mjs": config });
    expect(reportsOf(directory, `npx eslint ${target}`)).toEqual([
      "src/later.ts:1 @typescript-eslint/no-floating-promises",
      "src/main.ts:2 no-phantom-enum",
    ]);
  });
});

const TOOLS =
  "typescript@5.9 typescript-eslint@8 eslint-plugin-vue@10 vue-eslint-parser@10 svelte@5 svelte-eslint-parser@1 @eslint/markdown@7";

/** Where `auto` has to set a parser, it must come first, and it cannot hide a file from the user's rules. */
const WITH_A_PARSER = (["TSX", "checked JavaScript", "Vue with its plugin", "Svelte with its parser"] as const).flatMap(
  (kind) =>
    sampleSetups(3, { kind, order: "ours first", parser: "another parser for JavaScript", wrapper: "an array" }),
);

describe.each([
  ["8.57.0", WITH_A_PARSER],
  ["9.0.0", WITH_A_PARSER],
  ["9.13.0", sampleSetups(20, { wrapper: "tseslint.config" })],
  ["9", sampleSetups(20)],
])("generated setups on ESLint %s", (version, setups) => {
  it("get one more report, and keep the rest", async () => {
    const root = install(`${tarball} eslint@${version} ${TOOLS}`);
    fs.rmSync(path.join(root, "tsconfig.json"));
    for (const setup of setups) await expectGoodGuest(root, setup);
  });
});

describe("from the tarball, on ESLint 10 and TypeScript 6.0", () => {
  const IMPORTS = 'import { defineConfig } from "eslint/config"; import honestEnums from "eslint-plugin-honest-enums";';
  const REQUIRES =
    'const { defineConfig } = require("eslint/config"); const honestEnums = require("eslint-plugin-honest-enums");';
  const BY_NAME =
    '{ plugins: { "honest-enums": honestEnums }, extends: ["honest-enums/base", "honest-enums/recommended"] }';
  const TYPED =
    "tseslint.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }";
  const configs = {
    "objects.mjs": CONFIG,
    "names.mjs": `${IMPORTS} export default defineConfig(${BY_NAME});`,
    "both.cjs": `${REQUIRES} module.exports = defineConfig(${BY_NAME}, honestEnums.configs.strict);`,
    "beside.mts": `${IMPORTS} import tseslint from "typescript-eslint"; export default defineConfig(${TYPED}, honestEnums.configs.recommended);`,
    "beside-base.mts": `${IMPORTS} import tseslint from "typescript-eslint"; export default defineConfig(tseslint.configs.recommended, ${BY_NAME});`,
    "setup.mjs": docsBlock("docs/setup.md", "js", "Beside typescript-eslint"),
    "typed.cts": `${IMPORTS} export default defineConfig(${BY_NAME}, honestEnums.configs.untyped);`,
  };
  let directory = "";

  beforeAll(() => {
    directory = install(`${tarball} ${CURRENT} typescript-eslint@8 jiti@2 vue-eslint-parser@10`, configs);
  });

  it.each(Object.keys(configs))("reports with %s", (config) =>
    expectOneReport(directory, `npx eslint --config ${config} src`),
  );

  it("type-checks the TypeScript configs with no cast", () => {
    const files = Object.keys(configs).filter((name) => name.endsWith("ts"));
    expect(
      succeed(directory, `npx tsc --ignoreConfig --noEmit --strict --skipLibCheck --module node20 ${files.join(" ")}`),
    ).toBe("");
  });

  it("reports and fixes in a Vue single-file component", () => {
    const script =
      '<template><p /></template>\n<script setup lang="ts">\nimport { Gone } from "lib";\nconst enum Size { Small }\nconst both = [Gone.A, Size[0]];\n</script>\n';
    const languageOptions =
      '{ parser: vueParser, parserOptions: { parser: tseslint.parser, projectService: true, extraFileExtensions: [".vue"] } }';
    writeFiles(directory, {
      "vue/tsconfig.json": JSON.stringify({ compilerOptions: { module: "preserve", types: [] }, include: ["*.vue"] }),
      "vue/App.vue": script,
      "vue.mjs": `${IMPORTS} import tseslint from "typescript-eslint"; import vueParser from "vue-eslint-parser";
        export default defineConfig({ files: ["**/*.vue"], languageOptions: ${languageOptions} }, honestEnums.configs.recommended);`,
    });
    expectOneReport(directory, "npx eslint --config vue.mjs --fix vue");
    expect(fs.readFileSync(path.join(directory, "vue/App.vue"), "utf8")).toBe(script.replace("Size[0]", '"Small"'));
  });
});

describe.each(["1.47.0", "1.99.0"])("under oxlint %s, with the README's config", (version) => {
  let directory = "";
  const reports = (target: string) =>
    [
      ...run(directory, `npx oxlint --format unix ${target}`).stdout.matchAll(
        /^(\S+):\d+:\d+: .*honest-enums\((.+)\)/gm,
      ),
    ].map(([, file, rule]) => `${file} ${rule}`);

  beforeAll(() => {
    directory = install(`${tarball} ${CURRENT} oxlint@${version}`, {
      ".oxlintrc.json": docsBlock("README.md", "json"),
      "tools/outside.ts": USE,
    });
    fs.cpSync(path.join(CHECKOUT, "examples"), path.join(directory, "examples"), { recursive: true });
  });

  it("reports in a project, and skips a file that is in none", () => {
    expect(reports("src tools")).toEqual(["src/main.ts no-phantom-enum"]);
  });

  it("takes the same rules from a config that is a module", () => {
    const { output } = run(
      directory,
      `node -e "import('eslint-plugin-honest-enums/oxlint').then((m) => fs.writeFileSync('module.json', JSON.stringify(m.default)))" && npx oxlint --config module.json --format unix src`,
    );
    expect(output).toContain("no-phantom-enum");
  });

  it("runs every rule", () => {
    expect(new Set(reports("examples").map((report) => report.split(" ")[1])).size).toBe(RULE_COUNT);
  });

  it.each([
    ["--fix", "const enum Size { Small }\nexport const name = ['é', Size[0]];\n", "['é', 'Small']"],
    ["--fix-suggestions", 'import { Gone } from "lib";\nexport const one = Gone.A;\n', "one = 1"],
  ])("edits with %s", (flag, text, edited) => {
    writeFiles(directory, { "src/edited.ts": text });
    run(directory, `npx oxlint ${flag} src/edited.ts`);
    expect(fs.readFileSync(path.join(directory, "src/edited.ts"), "utf8")).toContain(edited);
  });
});

it("works under an older ESLint than the one beside it", () => {
  const root = install(`${tarball} ${CURRENT}`);
  const member = writeFiles(path.join(root, "member"), {
    "package.json": '{ "private": true }',
    "tsconfig.json": TSCONFIG,
    "src/main.ts": USE,
    "eslint.config.mjs": `import honestEnums from "eslint-plugin-honest-enums";
      import tseslint from "typescript-eslint";
      export default [honestEnums.configs.auto, honestEnums.configs["recommended-latest"], tseslint.configs.base];`,
  });
  succeed(
    member,
    "npm install --no-audit --no-fund --prefer-offline eslint@9.38 typescript-eslint@8.46 typescript@5.9",
  );
  expectOneReport(member);
});

it("reports when installed from a git URL", () => {
  expectOneReport(install(`git+${pathToFileURL(repository).href} ${CURRENT}`, { "eslint.config.mjs": CONFIG }));
});

it("reports on ESLint 9 and TypeScript 5.0", () => {
  expectOneReport(
    install(`${tarball} eslint@9 typescript@5.0 @typescript-eslint/parser@8`, { "eslint.config.mjs": CONFIG }),
  );
});

it("reports on ESLint 8.57 with an eslintrc, and the oldest parser", () => {
  const eslintrc = {
    root: true,
    overrides: [
      {
        files: ["*.ts", "*.tsx", "*.mts", "*.cts"],
        parser: "@typescript-eslint/parser",
        parserOptions: { project: true },
        extends: ["plugin:honest-enums/legacy-recommended"],
      },
    ],
  };
  const directory = install(`${tarball} eslint@8.57 typescript@5.0 @typescript-eslint/parser@8.0.0`, {
    ".eslintrc.json": JSON.stringify(eslintrc),
  });
  expectOneReport(directory, "npx eslint src");
});

it("reports with TypeScript 7 installed side by side", () => {
  const packages = `${tarball} eslint@10 @typescript-eslint/parser@8 typescript@npm:@typescript/typescript6@6 @typescript/native@npm:typescript@7`;
  const directory = install(packages, { "eslint.config.mjs": CONFIG });
  expect(succeed(directory, "npx tsc --version")).toMatch(/^Version 7\./);
  expectOneReport(directory);
});

describe.each([
  ["npm", "npm install --save-dev --no-audit --no-fund --prefer-offline", "npx"],
  ["pnpm", "npx --yes pnpm@10 add --save-dev --config.auto-install-peers=false", "npx"],
  ["Yarn's Plug'n'Play", `${YARN} add --dev`, YARN],
])("beside TypeScript 7, under %s", (_, add, exec) => {
  let directory = "";

  beforeAll(() => {
    const vendor = Object.entries(LYING_LIBRARY).map(([name, text]) => [name.replace("node_modules", "vendor"), text]);
    directory = scratch({
      ...(Object.fromEntries(vendor) as Files),
      "package.json": '{ "private": true }',
      "tsconfig.json": TSCONFIG,
      "src/main.ts": USE,
      "eslint.config.mjs": docsBlock("README.md", "js"),
      ".yarnrc.yml": yarnSettings(),
    });
    succeed(directory, `${add} typescript@7 lib@file:vendor/lib eslint-plugin-honest-enums@file:${tarball}`);
  });

  it("runs the command with nothing else installed", () => {
    expectOneReport(directory, `${exec} honest-enums src --fail-on-incomplete`);
  });

  it("runs under ESLint, and leaves the project's compiler as it is", () => {
    succeed(directory, `${add} eslint@10`);
    expectOneReport(directory, `${exec} eslint src`);
    expect(succeed(directory, `${exec} node -p "require('typescript/package.json').version"`)).toMatch(/^7\./);
  });
});

it("uses the compiler of the parser that hands it a program", () => {
  const root = install(`${tarball} ${CURRENT}`);
  const member = writeFiles(path.join(root, "member"), {
    "package.json": '{ "private": true }',
    "tsconfig.json": TSCONFIG,
    "src/main.ts": `${USE}enum E { A, B }\nexport const or = (e?: E) => e || E.B;`,
    "eslint.config.mjs": `import honestEnums from "eslint-plugin-honest-enums";
      import parser from "@typescript-eslint/parser";
      const typed = { files: ["**/*.ts"], languageOptions: { parser, parserOptions: { projectService: true } } };
      export default [typed, honestEnums.configs["recommended-latest"]];`,
  });
  succeed(
    member,
    "npm install --no-audit --no-fund --prefer-offline eslint@9 @typescript-eslint/parser@8 typescript@5.4",
  );
  expect(reportsOf(member, "npx eslint src")).toEqual([
    "src/main.ts:2 no-phantom-enum",
    "src/main.ts:4 no-falsy-enum-member",
  ]);
});

it.each([
  ["npm", "npm pack --workspace kit", { "package-lock.json": "{}" }],
  ["pnpm", 'npx --yes pnpm@10 --dir kit pack --pack-destination "$PWD"', { "pnpm-workspace.yaml": "packages: [kit]" }],
])("finds in a folder what it finds in the tarball that %s makes", (_, pack, files) => {
  const lying = (name: string) => ({
    "index.js": 'require("./part.js");',
    "part.js": "",
    "index.d.ts": `export declare class ${name} {}`,
    "other.js": "exports.other = 1;",
    "other.d.ts": "export declare class ByExports {}",
  });
  const below = (folder: string, inside: object) =>
    Object.fromEntries(Object.entries(inside).map(([name, text]) => [`${folder}/${name}`, String(text)]));
  const kit = (publishConfig: object) => JSON.stringify({ name: "kit", version: "1.0.0", publishConfig });
  for (const publishConfig of [{ exports: "./other.js" }, { directory: "out" }]) {
    const directory = scratch({
      ...files,
      "package.json": '{ "private": true, "workspaces": ["kit"] }',
      ".gitignore": "part.js",
      ...below("kit", { ...lying("InRoot"), "package.json": kit(publishConfig) }),
      ...below("kit/out", { ...lying("InOut"), "package.json": kit({}) }),
    });
    succeed(directory, pack);
    const namesIn = (target: string) =>
      run(directory, `${COMMAND} --package ${target}`).stdout.match(/(?<=error +)`.+?`/g);
    expect(namesIn("kit")).not.toBeNull();
    expect(namesIn("kit")).toEqual(namesIn("kit-1.0.0.tgz"));
  }
});

it("reports across the packages of a pnpm workspace", () => {
  const library = Object.entries(LYING_LIBRARY).map(
    ([name, text]) => [name.replace("node_modules", "packages"), text] as const,
  );
  const devDependencies = {
    "eslint-plugin-honest-enums": `file:${tarball}`,
    eslint: "10",
    typescript: "6.0",
    "@typescript-eslint/parser": "8",
  };
  const directory = scratch({
    ...Object.fromEntries(library),
    "package.json": JSON.stringify({ private: true, devDependencies }),
    "pnpm-workspace.yaml": "packages: [packages/*]\n",
    "eslint.config.mjs": CONFIG,
    "packages/app/package.json": '{ "name": "app", "private": true, "dependencies": { "lib": "workspace:*" } }',
    "packages/app/tsconfig.json": TSCONFIG,
    "packages/app/src/main.ts": USE,
  });
  succeed(directory, "npx --yes pnpm@10 install --no-frozen-lockfile");
  expectOneReport(directory, "npx eslint packages/app");
  expectOneReport(path.join(directory, "packages/app"), "node ../../node_modules/eslint/bin/eslint.js src");
});
