// Programs that compile nothing themselves.
import type { Executor, Launcher } from "./toolchain.js";

/** Programs that neither load the project's modules nor change how they link. Any other may be a bundler. */
export const UNRELATED_PROGRAMS = [
  ...[
    "cat",
    "chmod",
    "cp",
    "echo",
    "exit",
    "export",
    "git",
    "ln",
    "mkdir",
    "mv",
    "rm",
    "sleep",
    "test",
    "touch",
    "true",
  ],
  ...["copyfiles", "cpy", "del", "docker", "docker-compose", "rimraf", "shx", "tsc-alias"],
  ...["attw", "biome", "eslint", "honest-enums", "knip", "oxfmt", "oxlint", "prettier", "publint", "stylelint"],
  ...["changeset", "commitlint", "husky", "lefthook", "lint-staged", "patch-package", "typedoc"],
];

const IN_OTHER_PACKAGES = {
  packageFlags: ["-w", "--workspace", "--prefix", "-F", "--filter", "-C", "--dir", "--cwd"],
  everyPackageFlags: ["--workspaces", "-ws", "-r", "--recursive"],
};

/** The subcommands of package managers that run none of the project's code, other than its scripts. */
const HOUSEKEEPING = ["audit", "ci", "dedupe", "i", "install", "pack", "publish", "update", "version"];

export const LAUNCHERS: readonly Launcher[] = [
  {
    ...IN_OTHER_PACKAGES,
    commands: ["npx", "pnpx", "bunx", "npm exec", "pnpm exec", "pnpm dlx", "yarn exec", "yarn dlx", "bun x"],
    takes: "command",
    valueFlags: ["-p", "--package"],
  },
  { commands: ["yarn workspace"], takes: "packageAndScript" },
  {
    commands: [
      ...["turbo", "nx", "lerna", "rush", "yarn workspaces"],
      ...["npm", "pnpm", "yarn"].flatMap((manager) => HOUSEKEEPING.map((name) => `${manager} ${name}`)),
    ],
    takes: "tasks",
  },
  {
    ...IN_OTHER_PACKAGES,
    commands: [
      "npm run",
      "npm run-script",
      "npm",
      "pnpm run",
      "pnpm",
      "yarn run",
      "yarn",
      "bun run",
      "node --run",
      "nr",
    ],
    takes: "script",
  },
  {
    commands: ["cross-env", "env", "time", "dotenvx run", "dotenv", "dotenv-cli", "env-cmd", "c8", "nyc"],
    takes: "command",
    valueFlags: ["-e", "-f", "-v", "-c", "-r", "--file", "--env-file", "--reporter"],
  },
  {
    commands: ["nodemon"],
    takes: "command",
    valueFlags: ["-w", "--watch", "-e", "--ext", "-i", "--ignore", "-d", "--delay", "--signal"],
    commandFlags: ["-x", "--exec"],
    defaults: { typescript: "ts-node", javascript: "node", configFile: "nodemon.json", configKey: "nodemonConfig" },
  },
  { commands: ["run-s", "run-p", "npm-run-all", "npm-run-all2"], takes: "scriptPatterns" },
  {
    commands: ["concurrently", "conc", "cross-env-shell", "sh -c", "bash -c"],
    takes: "shellLines",
    valueFlags: ["-n", "--names", "-c", "--prefix-colors", "-p", "--prefix", "-s", "--success"],
  },
];

const ANGULAR_BUILDERS = ["@angular-devkit/build-angular", "@angular/build", "@nx/angular"].flatMap((name) =>
  ["application", "browser", "browser-esbuild", "webpack-browser"].map((builder) => `${name}:${builder}`),
);

/** The executor of Nx that runs shell commands. */
export const COMMAND_EXECUTOR = "nx:run-commands";

export const EXECUTORS: readonly Executor[] = [
  { names: ["@nx/js:tsc"], command: "tsc", flags: { tsConfig: "--project", outputPath: "--outDir" } },
  {
    names: ["@nx/esbuild:esbuild"],
    command: "esbuild --bundle --external:*",
    flags: { main: "", tsConfig: "--tsconfig", bundle: "--bundle" },
  },
  {
    names: ["@nx/webpack:webpack"],
    command: "webpack",
    flags: { main: "--entry", tsConfig: "--tsconfig", webpackConfig: "--config", compiler: "--compiler" },
  },
  { names: ["@nx/vite:build"], command: "vite build", flags: { configFile: "--config" } },
  { names: ["@nx/vite:dev-server"], command: "vite dev" },
  { names: ["@nx/vite:test", "@nx/vitest:test"], command: "vitest", flags: { configFile: "--config" } },
  { names: ["@nx/jest:jest"], command: "jest", flags: { jestConfig: "--config" } },
  { names: ["@nx/next:build"], command: "next build" },
  { names: ["@nx/next:server"], command: "next dev" },
  {
    names: ANGULAR_BUILDERS,
    command: "ng build",
    flags: { main: "--entry", browser: "--entry", scripts: "--scripts", polyfills: "--scripts" },
  },
  // These lint, or start what another target or a script has built.
  { names: ["@nx/eslint:lint", "@nx/js:node", "@nx/web:file-server", "nx:noop", "nx:run-script"], command: "true" },
];

/** The plugins of Nx that give targets to each project with a tool's config file, and the commands of those targets. */
export const INFERRING_PLUGINS = [
  { name: "@nx/webpack/plugin", config: "webpack.config", line: "webpack build" },
  { name: "@nx/rspack/plugin", config: "rspack.config", line: "rspack build" },
  { name: "@nx/vite/plugin", config: "vite.config", line: "vite dev; vite build" },
  { name: "@nx/next/plugin", config: "next.config", line: "next dev; next build" },
  { name: "@nx/jest/plugin", config: "jest.config", line: "jest" },
];

/** Programs that run some of the project's sources while they build, and put the result in place of those modules. */
export const GENERATORS: readonly { readonly command: string; readonly files: readonly string[] }[] = [
  { command: "vitepress", files: ["**/*.data.{ts,mts}"] },
];
