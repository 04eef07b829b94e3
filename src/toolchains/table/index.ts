// The only place that names a tool. How each behaves is in ../traits/measurements.ts.
import { BUNDLERS } from "./bundlers.js";
import { COMPILER_TOOLS, TYPE_STRIPPING } from "./compilers.js";
import { FRAMEWORKS } from "./frameworks.js";
import { DEAD_ZONE, OPTIMIZATIONS } from "./options.js";
import { TEST_RUNNERS } from "./test-runners.js";
import type { Toolchain, ToolUse } from "./toolchain.js";

/** The first row that matches a command is used. */
export const TOOLCHAINS: readonly Toolchain[] = [...TEST_RUNNERS, ...COMPILER_TOOLS, ...BUNDLERS, ...FRAMEWORKS];

/** The measured tools that stand in where a project does not show which it uses. */
export const GENERIC_TOOLS = {
  tsc: { kind: "compiler", measuredAs: ["tsc"] },
  typeStripping: TYPE_STRIPPING,
  transpiler: { kind: "runtime", measuredAs: ["tsx"], outputs: ["import", "require"], unmeasured: ["writesMetadata"] },
  /** Where only the tsconfig hints at a bundler: one that keeps the order of modules, and may optimize. */
  bundler: {
    kind: "bundler",
    measuredAs: ["Vite"],
    setup: { mode: "development", target: "browser" },
    unmeasured: [
      ...DEAD_ZONE,
      ...OPTIMIZATIONS,
      "writesMetadata",
      "inlinesMembersAcrossFiles",
      "bindsThroughPureBarrels",
      "followsMarkerInModules",
      "followsMarkerElsewhere",
    ],
  },
  /** What a step that is not understood may be. Metro is left out, since a project that uses it depends on it. */
  anyTool: {
    kind: "bundler",
    measuredAs: ["tsc", "tsx", "Bun", "esbuild", "tsup", "tsdown", "Rollup", "webpack", "Rspack", "Vite", "Next.js"],
    outputs: ["import", "require"],
  },
} satisfies Record<string, Omit<ToolUse, "name">>;
