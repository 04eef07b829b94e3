import { defineConfig } from "vitest/config";

const MINUTE = 60_000;
// Loading the compiler again for each file would take longer than most files' tests.
const shared = { testTimeout: 3 * MINUTE, hookTimeout: 10 * MINUTE, isolate: false };

/** Tests that start other programs, generate their cases, or read very large input. */
const SLOW = ["tests/e2e/*.test.ts", "tests/**/*.property.test.ts", "tests/**/{real-tools,rough-input}.test.ts"];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: ["tests/**/*.test.ts"],
          exclude: [...SLOW, "tests/install", "tests/traits"],
        },
      },
      { test: { ...shared, name: "slow", include: SLOW } },
      { test: { ...shared, name: "tsgo", include: ["tests/{rules,flow}/*.test.ts"], env: { TYPES_BACKEND: "tsgo" } } },
      {
        test: {
          ...shared,
          name: "traits",
          include: ["tests/traits/*.test.ts"],
          testTimeout: 15 * MINUTE,
          maxConcurrency: 2,
        },
      },
      {
        test: {
          ...shared,
          name: "install",
          include: ["tests/install/*.test.ts"],
          testTimeout: 10 * MINUTE,
          isolate: true,
        },
      },
      {
        test: {
          ...shared,
          name: "long",
          include: ["tests/**/*.property.test.ts"],
          env: { RUN_SCALE: "25" },
          testTimeout: 60 * MINUTE,
          isolate: true,
        },
      },
    ],
  },
});
