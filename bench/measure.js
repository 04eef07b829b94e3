// One measurement, in a process of its own: node --expose-gc bench/measure.js KIND FOLDER
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ESLint } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import plugin from "../dist/index.js";
import { WORKSPACE } from "./projects.js";

const THEIR_RULES = [
  "no-duplicate-enum-values",
  "no-mixed-enums",
  "no-unsafe-enum-assignment",
  "no-unsafe-enum-comparison",
  "prefer-enum-initializers",
  "prefer-literal-enum-member",
];

const MEMBER_RULES = [
  "no-enum-collision",
  "no-falsy-enum-member",
  "no-hidden-enum",
  "no-lying-enum-cast",
  "no-misleading-enum-condition",
  "no-unfiltered-enum-listing",
];
const THEIR_MEMBER_RULES = ["strict-boolean-expressions", "no-unsafe-enum-assignment", "no-unsafe-enum-comparison"];

/**
 * @param {string} namespace
 * @param {string[]} names
 * @returns {ESLint.ConfigData["rules"]}
 */
function errorsFor(namespace, names) {
  return Object.fromEntries(names.map((name) => [`${namespace}/${name}`, "error"]));
}

/** @type {ESLint.ConfigData["rules"]} */
const OLDER_RULES = {
  ...plugin.configs["recommended-latest"].rules,
  ...Object.fromEntries(MEMBER_RULES.map((name) => [`honest-enums/${name}`, "off"])),
};
const LOAD_ORDER_RULES = errorsFor("honest-enums", ["no-enum-before-init", "no-value-before-init"]);
const TYPED_RULES = /** @type {ESLint.ConfigData["rules"]} */ (tseslint.configs.recommendedTypeChecked.at(-1)?.rules);

const require = createRequire(import.meta.url);
const TSC = require.resolve("typescript/lib/tsc.js");
const PLUGIN = new URL("../dist/index.js", import.meta.url).href;

const [kind = "", cwd = ""] = process.argv.slice(2);

/** @param {ESLint.ConfigData["rules"]} rules */
function createLinter(rules = plugin.configs.recommended.rules) {
  const plugins = { "@typescript-eslint": tseslint.plugin };
  const linterOptions = { noInlineConfig: true };
  return new ESLint({
    cwd,
    stats: true,
    overrideConfigFile: true,
    overrideConfig: [plugin.configs.base, { files: ["**/*.ts"], plugins, linterOptions, rules }],
  });
}

/** @param {() => Promise<ESLint.LintResult[]>} lint */
async function timed(lint) {
  const start = performance.now();
  const results = await lint();
  const total = performance.now() - start;
  const times = results
    .flatMap(({ stats }) => stats?.times.passes ?? [])
    .flatMap(({ rules = {} }) => Object.entries(rules));
  /** @param {string} suffix */
  const timeOf = (suffix) => times.reduce((sum, [rule, time]) => sum + (rule.endsWith(suffix) ? time.total : 0), 0);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages
      .filter(({ ruleId, fatal }) => fatal ?? ruleId)
      .map(({ line, message }) => `${path.relative(cwd, filePath)}:${line} ${message}`),
  );
  return { total, rules: timeOf(""), loadOrder: timeOf("-before-init"), reports };
}

function liveMegabytes() {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** @param {string} file */
function lintAgain(file, eslint = createLinter()) {
  const filePath = path.join(cwd, file);
  const text = fs.readFileSync(filePath, "utf8");
  return (edit = "") => timed(() => eslint.lintText(text + edit, { filePath }));
}

/** @param {ESLint.ConfigData["rules"]} rules */
async function lintAll(rules) {
  const result = await timed(() => createLinter(rules).lintFiles("src"));
  return { ...result, megabytes: process.resourceUsage().maxRSS / 1024, kept: liveMegabytes() };
}

/**
 * @param {string} script
 * @param {string[]} args
 */
function runCommand(script, ...args) {
  const command = ["--require", path.join(import.meta.dirname, "peak-memory.cjs"), script, ...args];
  const start = performance.now();
  const { output, status } = spawnSync(process.execPath, command, {
    cwd,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  // A tool that crashes at once would look fast. Reports give 1, and tsc's errors 2.
  if (status === null || status > 2) throw new Error(`${script} failed with the exit code ${status}.`);
  return { total: performance.now() - start, megabytes: Number(output[3]) / 1024 };
}

/**
 * The CPU time of importing some modules into a fresh process that has imported others.
 * @param {string[]} before
 * @param {string[]} measured
 */
function timeOfImport(before, measured) {
  const importAll = (/** @type {string[]} */ names) => names.map((name) => `await import("${name}");`).join("");
  const script = `${importAll(before)} const start = process.cpuUsage(); ${importAll(measured)}
    const { user, system } = process.cpuUsage(start); console.log((user + system) / 1000);`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: import.meta.dirname,
    encoding: "utf8",
  });
  return { total: Number(stdout) };
}

/** @param {string} entries The config's array. The plugin is imported only if they name it. */
function runESLint(entries) {
  const parser = pathToFileURL(require.resolve("@typescript-eslint/parser")).href;
  const head = entries.includes("plugin") ? `import plugin from "${PLUGIN}";` : `import parser from "${parser}";`;
  const config = path.join(cwd, "bench.config.mjs");
  fs.writeFileSync(config, `${head}\nexport default ${entries};`);
  const eslint = path.join(path.dirname(require.resolve("eslint/package.json")), "bin/eslint.js");
  const result = runCommand(eslint, "--config", config, "--no-inline-config", "src");
  fs.rmSync(config);
  return result;
}

/**
 * @param {ESLint.ConfigData["rules"]} rules
 * @param {(round: number) => string} lineOf
 */
async function lintEdits(rules, lineOf) {
  const lint = lintAgain(process.argv[4] ?? "", createLinter(rules));
  const sum = { total: 0, rules: 0 };
  for (let round = 0; round < 40; round++) {
    const { total, rules } = await lint(`\n${lineOf(round)}`);
    // The first rounds warm the process up.
    if (round >= 10) Object.assign(sum, { total: sum.total + total, rules: sum.rules + rules });
  }
  return sum;
}

/** @type {Record<string, () => Promise<object> | object>} */
const MEASUREMENTS = {
  none: () => lintAll({}),
  ours: () => lintAll(plugin.configs.recommended.rules),
  latest: () => lintAll(plugin.configs["recommended-latest"].rules),
  older: () => lintAll(OLDER_RULES),
  commandWithEdits: () => runCommand(path.join(import.meta.dirname, "../dist/bin.js"), "--format", "json"),
  coldBuild() {
    const result = runCommand(TSC, "--build", "--force");
    runCommand(TSC, "--build", "--clean");
    return result;
  },
  importPlugin: () => timeOfImport(["eslint", "@typescript-eslint/parser"], [PLUGIN]),
  importESLint: () => timeOfImport([], ["eslint", "@typescript-eslint/parser"]),
  eslintWith: () => runESLint(`[plugin.configs.base, plugin.configs["recommended-latest"]]`),
  eslintWithout: () =>
    runESLint(`[{ files: ["**/*.ts"], languageOptions: { parser, parserOptions: { projectService: true } } }]`),
  command: () => runCommand(path.join(import.meta.dirname, "../dist/bin.js")),
  oxlint: () =>
    runCommand(
      path.join(WORKSPACE, "node_modules/oxlint/bin/oxlint"),
      ...["--config", path.join(import.meta.dirname, "../oxlint.json"), "src"],
    ),
  package: () => runCommand(path.join(import.meta.dirname, "../dist/bin.js"), "--package", process.argv[4] ?? ""),
  attw: () =>
    runCommand(
      path.join(cwd, "node_modules/@arethetypeswrong/cli/dist/index.js"),
      ...["--no-definitely-typed", process.argv[4] ?? ""],
    ),
  tsc: () => runCommand(TSC, "--noEmit"),
  typed: () => lintAll({ ...TYPED_RULES, ...LOAD_ORDER_RULES }),
  loadOrder: () => lintAll(LOAD_ORDER_RULES),
  theirs: () => lintAll(errorsFor("@typescript-eslint", THEIR_RULES)),
  members: () => lintAll(errorsFor("honest-enums", MEMBER_RULES)),
  theirMembers: () => lintAll(errorsFor("@typescript-eslint", THEIR_MEMBER_RULES)),
  relint: () => lintEdits(plugin.configs["recommended-latest"].rules, (round) => `// edit ${round}`),
  relintOlder: () => lintEdits(OLDER_RULES, (round) => `// edit ${round}`),
  exportsAdded: () => lintEdits(LOAD_ORDER_RULES, (round) => `export const added${round} = {};`),
  async firstUse() {
    const lint = lintAgain("src/main.ts");
    await lint();
    const before = liveMegabytes();
    const result = await lint(process.argv[4]);
    return { ...result, megabytes: liveMegabytes() - before };
  },
  parse() {
    const text = fs.readFileSync(require.resolve("typescript"), "utf8");
    const before = liveMegabytes();
    const start = performance.now();
    const tree = ts.createSourceFile("typescript.js", text, ts.ScriptTarget.Latest);
    return {
      total: performance.now() - start,
      megabytes: liveMegabytes() - before,
      statements: tree.statements.length,
    };
  },
};

console.log(JSON.stringify(await MEASUREMENTS[kind]?.()));
