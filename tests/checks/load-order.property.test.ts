import fc from "fast-check";
import { expect, it } from "vitest";
import { compileAndRun, withSwc, withTsc } from "../support/execute.js";
import { lintFolder, summarise } from "../support/lint.js";
import { RUN_SCALE, projectFiles, useScratch } from "../support/project.js";

const scratch = useScratch();
const SIZE = 4;

/** Ways for one file to depend on another, `#`, or on the barrel. */
const link = fc.tuple(
  fc.nat({ max: SIZE - 1 }),
  fc.constantFrom(
    'import "./m#.js";',
    'import { E# } from "./m#.js"; export type Of#In@ = E#;',
    'import { E# } from "./m#.js"; export const later#In@ = () => E#.A;',
    'import { E# } from "./m#.js"; same(E#.A, 0);',
    'import { E# } from "./m#.js"; const get# = () => E#.A; same(get#(), 0);',
    'import * as m# from "./m#.js"; class C# { static a = m#.E#.A; } same(C#.a, 0);',
    'import { E# } from "./barrel.js"; same(E#.A, 0);',
    'import { Const# } from "./m#.js"; same(Const#.A, 0);',
  ),
);

const graph = fc.array(
  fc.record({
    links: fc.uniqueArray(link, { maxLength: 2, selector: ([target]) => target }),
    declaresFirst: fc.boolean(),
  }),
  { minLength: SIZE, maxLength: SIZE },
);

it.each([
  { name: "CommonJS", type: "commonjs", toolchain: withTsc, options: {} },
  { name: "ES modules", type: "module", toolchain: withTsc, options: {} },
  { name: "CommonJS from swc", type: "commonjs", toolchain: withSwc("commonjs"), options: { isolatedModules: true } },
])("reports only import graphs that fail as $name", async ({ type, toolchain, options }) => {
  const tally = { failing: 0, caught: 0 };
  for (const modules of fc.sample(graph, { seed: 8, numRuns: 24 * RUN_SCALE })) {
    const sources = modules.map(({ links, declaresFirst }, own) => {
      const code = links
        .filter(([target]) => target !== own)
        .map(([target, text]) => text.replaceAll("#", String(target)).replaceAll("@", String(own)));
      const enums = `export enum E${own} { A } export const enum Const${own} { A }`;
      return [`m${own}.ts`, (declaresFirst ? [enums, ...code] : [...code, enums]).join("\n")] as const;
    });
    const files = {
      ...Object.fromEntries(sources),
      "barrel.ts": modules.map((_, index) => `export * from "./m${index}.js";`).join("\n"),
      // Every other file is imported, so this is the only entry point.
      "main.ts": 'import "./m2.js"; import "./barrel.js";',
      "same.d.ts": "declare function same(actual: unknown, expected: unknown): void;",
      "package.json": JSON.stringify({ private: true, type }),
    };
    const directory = scratch(projectFiles(files, options));
    const isReported = summarise(directory, await lintFolder(directory)).some((report) =>
      report.endsWith("no-enum-before-init"),
    );
    const { works } = await compileAndRun(directory, toolchain);
    if (isReported) expect(works, JSON.stringify(files, undefined, 1)).toBe(false);
    if (!works) tally.failing++;
    if (isReported) tally.caught++;
  }
  // Under `isolatedModules` tsc may build too, and it does not hoist what swc does.
  expect(tally.caught / tally.failing).toBeGreaterThanOrEqual(toolchain === withTsc ? 1 : 0.5);
});
