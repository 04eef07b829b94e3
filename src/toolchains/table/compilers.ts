// Tools that compile one file at a time: to the disk, or as they run it.
import { BABEL_CONFIGS, DEAD_ZONE, NODE_VALUE_FLAGS, OWN_COMPILER_CONFIG, RUNTIME, TESTS } from "./options.js";
import type { Toolchain, Variation } from "./toolchain.js";

const NODE_TESTS: Variation = {
  when: { flags: ["--test"] },
  entryArguments: "all",
  entries: [TESTS],
  tests: { module: "node:test", mockCalls: ["mock.module"] },
};

const TRANSPILE_ONLY_PRELOADS = ["ts-node/register/transpile-only", "ts-node/esm/transpile-only"];

const KEEPS_IMPORTS: Variation = { outputs: ["import", "require"] };

/** What Node does with TypeScript by itself. */
export const TYPE_STRIPPING = {
  kind: "runtime",
  measuredAs: ["Node"],
  setup: { compiler: "strip" },
  variations: [{ when: { flags: ["--experimental-transform-types"] }, setup: { compiler: "transform" } }],
} satisfies Partial<Toolchain>;

export const COMPILER_TOOLS: readonly Toolchain[] = [
  {
    name: "tsc",
    kind: "compiler",
    commands: ["tsc", "tsgo", "vue-tsc"],
    tsconfig: { from: "directory", namedBy: ["-p", "--project", "-b", "--build"], isBinding: true },
    takesCompilerFlags: true,
  },
  {
    name: "the swc CLI",
    kind: "compiler",
    commands: ["swc"],
    package: "@swc/cli",
    setup: { compiler: "swc" },
    configs: [".swcrc"],
    configFlags: ["--config-file"],
    valueFlags: ["--ignore", "--only", "--extensions", "-s", "--source-maps"],
    output: { options: ["-d", "--out-dir"] },
    unsureWith: { flags: ["-C", "--config", "--no-swcrc"] },
    variations: [
      { when: { values: { "module.type": ["commonjs"] } }, setup: { format: "require" } },
      { unless: { values: { "module.type": ["commonjs", "umd", "amd"] } }, setup: { format: "import" } },
      ...OWN_COMPILER_CONFIG,
    ],
  },
  {
    name: "Babel",
    kind: "compiler",
    commands: ["babel"],
    package: "@babel/cli",
    setup: { compiler: "babel" },
    configs: BABEL_CONFIGS,
    configFlags: ["--config-file"],
    valueFlags: ["-x", "--extensions", "--ignore", "--only", "--env-name", "--out-file-extension"],
    output: { options: ["-d", "--out-dir"] },
    unsureWith: { flags: ["--presets", "--plugins", "--no-babelrc"] },
    // Only its output as CommonJS was measured. Its config may also keep the imports.
    variations: [
      { unless: { modules: ["@babel/preset-env", "@babel/env"] }, ...KEEPS_IMPORTS },
      { when: { options: ["modules"], disabledOptions: ["modules"] }, ...KEEPS_IMPORTS },
      ...OWN_COMPILER_CONFIG,
    ],
  },
  {
    name: "tsx",
    kind: "runtime",
    commands: ["tsx watch", "tsx"],
    preloads: ["tsx", "tsx/esm", "tsx/cjs"],
    entryArguments: "first",
    tsconfig: { from: "directory", namedBy: ["--tsconfig", "TSX_TSCONFIG_PATH"] },
    valueFlags: [...NODE_VALUE_FLAGS, "--include", "--exclude", "--ignore"],
    variations: [NODE_TESTS],
  },
  {
    name: "ts-node",
    kind: "runtime",
    commands: ["ts-node", "ts-node-esm", "ts-node-dev", "tsnd"],
    preloads: ["ts-node/register", "ts-node/esm", ...TRANSPILE_ONLY_PRELOADS],
    setup: { compiler: "tsc" },
    outputs: ["tsconfig"],
    entryArguments: "first",
    configs: ["tsconfig.json#ts-node"],
    tsconfig: { from: "entry", namedBy: ["-P", "--project", "TS_NODE_PROJECT"], isBinding: true },
    valueFlags: [...NODE_VALUE_FLAGS, "-O", "--compilerOptions"],
    unsureWith: {
      flags: ["-O", "--compilerOptions", "--cwdMode", "--skipProject"],
      options: ["compilerOptions", "moduleTypes"],
      variables: ["TS_NODE_COMPILER_OPTIONS"],
    },
    variations: [
      {
        when: {
          flags: ["-T", "--transpile-only", "--transpileOnly"],
          options: ["transpileOnly"],
          variables: ["TS_NODE_TRANSPILE_ONLY"],
          modules: TRANSPILE_ONLY_PRELOADS,
        },
        unless: { flags: ["--swc"], options: ["swc"] },
        setup: { compiler: "transpileOnly" },
      },
      { when: { flags: ["--swc"], options: ["swc"] }, setup: { compiler: "swc" } },
      // It may then compile what lies in node_modules too, as tsx does.
      {
        when: {
          flags: ["--skipIgnore", "--skip-ignore", "-I"],
          options: ["skipIgnore", "ignore"],
          variables: ["TS_NODE_SKIP_IGNORE", "TS_NODE_IGNORE"],
        },
        measuredAs: ["ts-node", "tsx"],
      },
    ],
  },
  {
    ...TYPE_STRIPPING,
    name: "Node",
    commands: [RUNTIME.program],
    preloadOptions: RUNTIME.preloadFlags,
    entryArguments: "first",
    valueFlags: NODE_VALUE_FLAGS,
    variations: [...TYPE_STRIPPING.variations, NODE_TESTS],
  },
  {
    name: "the Nest CLI",
    kind: "runtime",
    commands: ["nest build", "nest start"],
    setup: { compiler: "tsc" },
    configs: ["nest-cli.json", ".swcrc"],
    configFlags: ["-c", "--config"],
    valueFlags: ["-b", "--builder"],
    tsconfig: {
      from: "directory",
      names: ["tsconfig.build.json", "tsconfig.json"],
      namedBy: ["-p", "--path"],
      isBinding: true,
    },
    entries: ["src/main.ts", "apps/*/src/main.ts"],
    unsureWith: { flags: ["--entryFile", "--exec", "--webpackPath"], options: ["webpackConfigPath"] },
    variations: [
      {
        when: { values: { "-b": ["swc"], "--builder": ["swc"], builder: ["swc"], "builder.type": ["swc"] } },
        setup: { compiler: "swc" },
      },
      { when: { values: { "jsc.target": ["es3", "es5"] } }, unmeasured: DEAD_ZONE },
      {
        when: {
          flags: ["--webpack"],
          options: ["webpack"],
          values: { "-b": ["webpack"], "--builder": ["webpack"], builder: ["webpack"] },
        },
        kind: "bundler",
        measuredAs: ["webpack"],
        unmeasured: ["leavesOutDependencies", "leavesOutOtherPackages"],
      },
    ],
  },
];
