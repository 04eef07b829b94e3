import { VITE } from "./bundlers.js";
import { TYPE_STRIPPING } from "./compilers.js";
import { BABEL_CONFIGS, CODE, OWN_COMPILER_CONFIG, RUNTIME, TESTS, configFiles } from "./options.js";
import type { Toolchain } from "./toolchain.js";

const JEST_TRANSFORMS = { flags: ["--preset", "--transform"], options: ["preset", "transform"], plugins: true };

export const TEST_RUNNERS: readonly Toolchain[] = [
  {
    ...VITE,
    name: "Vitest",
    kind: "runtime",
    commands: ["vitest"],
    package: "vitest",
    measuredAs: ["Vitest"],
    configs: [...configFiles("vitest.config"), ...configFiles("vitest.workspace"), ...configFiles("vite.config")],
    entries: [TESTS],
    entryOptions: ["test.include"],
    rootOptions: ["root", "test.dir", "--root", "--dir"],
    // Its browser mode runs on Vite's dev server, and projects have configs of their own.
    variations: [
      {
        when: { options: ["browser", "projects", "workspace"], flags: ["--browser"] },
        measuredAs: ["Vitest", "Vite"],
        setup: { mode: "development" },
      },
    ],
    unsureWith: { options: ["projects", "workspace"] },
    tests: {
      module: "vitest",
      mockCalls: ["vi.mock", "vi.doMock", "vitest.mock", "vitest.doMock"],
      mayPoseAsBrowser: true,
      excludeOptions: ["test.exclude", "--exclude"],
      setupOptions: ["setupFiles"],
    },
  },
  {
    name: "Jest",
    kind: "runtime",
    commands: ["jest"],
    package: "jest",
    configs: [...configFiles("jest.config"), "package.json#jest", ...BABEL_CONFIGS, ".swcrc"],
    configFlags: ["-c", "--config"],
    entries: [TESTS, `**/__tests__/**/*.${CODE}`],
    entryOptions: ["testMatch", "--testMatch"],
    rootOptions: ["rootDir", "roots", "--rootDir"],
    tsconfig: { from: "directory", namedBy: ["tsconfig"] },
    unsureWith: { options: ["projects", "resolver"] },
    variations: [
      { unless: JEST_TRANSFORMS, setup: { compiler: "babel" } },
      { when: { modules: ["babel-jest"] }, setup: { compiler: "babel" } },
      { when: { modules: ["@swc/jest"] }, setup: { compiler: "swc" } },
      { when: { modules: ["ts-jest"] }, setup: { compiler: "tsc" } },
      { when: { options: ["isolatedModules"] }, forcedOptions: { isolatedModules: true } },
      { when: { flags: ["--experimental-vm-modules"] }, outputs: ["import", "require"] },
      ...OWN_COMPILER_CONFIG,
    ],
    tests: {
      module: "@jest/globals",
      mockCalls: ["jest.mock", "jest.doMock", "jest.setMock", "jest.unstable_mockModule"],
      mayPoseAsBrowser: true,
      mockFolder: "__mocks__",
      patternOptions: ["testRegex"],
      excludeOptions: ["testPathIgnorePatterns"],
      setupOptions: ["setupFiles", "setupFilesAfterEnv"],
    },
  },
  {
    ...TYPE_STRIPPING,
    name: "Mocha",
    commands: ["mocha"],
    package: "mocha",
    preloadOptions: [...RUNTIME.preloadFlags, "require", "import", "loader"],
    configs: [...configFiles(".mocharc"), ".mocharc.jsonc", ".mocharc.yml", ".mocharc.yaml", "package.json#mocha"],
    configFlags: ["--config"],
    valueFlags: ["-R", "--reporter", "-t", "--timeout", "-g", "--grep", "-u", "--ui", "--extension", "--file"],
    entryArguments: "all",
    entryOptions: ["spec"],
    entries: [`test/*.${CODE}`],
    tests: {
      module: "mocha",
      mockCalls: [],
      excludeOptions: ["ignore", "--ignore", "--exclude"],
      setupOptions: ["-r", "--require", "require", "--file", "file"],
    },
  },
  {
    name: "bun test",
    kind: "runtime",
    commands: ["bun test"],
    valueFlags: ["--preload", "-t", "--timeout"],
    configs: ["bunfig.toml"],
    tsconfig: { from: "directory" },
    entries: [TESTS],
    tests: {
      module: "bun:test",
      mockCalls: ["mock.module"],
      mayPoseAsBrowser: true,
      setupOptions: ["--preload", "preload"],
    },
  },
  {
    name: "Playwright",
    kind: "runtime",
    commands: ["playwright test"],
    package: "@playwright/test",
    configs: configFiles("playwright.config"),
    configFlags: ["-c", "--config"],
    entries: [TESTS],
    entryOptions: ["testMatch"],
    rootOptions: ["testDir"],
    tests: { module: "@playwright/test", mockCalls: [], excludeOptions: ["testIgnore"] },
  },
];
