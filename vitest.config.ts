import { defineConfig } from "vitest/config";

const MINUTE = 60_000;
const shared = { testTimeout: 3 * MINUTE, hookTimeout: 10 * MINUTE };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      // Loading the compiler again for each file would take longer than most files' tests.
      {
        test: { ...shared, name: "unit", include: ["tests/**/*.test.ts"], exclude: ["tests/install"], isolate: false },
      },
      {
        test: {
          ...shared,
          name: "tsgo",
          include: ["tests/{rules,flow}/*.test.ts"],
          env: { TYPES_BACKEND: "tsgo" },
          isolate: false,
        },
      },
      { test: { ...shared, name: "install", include: ["tests/install/*.test.ts"], testTimeout: 10 * MINUTE } },
      {
        test: {
          ...shared,
          name: "long",
          include: ["tests/**/*.property.test.ts"],
          env: { RUN_SCALE: "25" },
          testTimeout: 60 * MINUTE,
        },
      },
    ],
  },
});
