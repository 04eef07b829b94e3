// Runs programs that break under some tools, and holds the command's reports against what really happens.
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import { afterAll, expect, it } from "vitest";
import { CHECKOUT } from "../support/project.js";
import { LAYOUTS, outcomesOf } from "./measure.js";
import { alone, barrel, cycle, FORMAT, type Program } from "./probes.js";
import { TOOL_PROJECTS } from "./projects.js";
import { layOut, type Trial } from "./run.js";

const COMMAND = path.join(CHECKOUT, "dist/bin.js");
const LEAST_SHARE_CAUGHT = 0.9;

const BASE = "export class Base { isBase = Math.random() < 1; }";
const EXTEND = "class Own extends Base {}\nexport const seen = new Own().isBase;";
const MAKE = "export function make() { return Math.random() < 1; }";
const STAGE = "export enum Stage { Paid = 7 }";

/** Each works if its `result` is true. */
const PROGRAMS: Record<string, Program> = {
  baseClass: { files: cycle(BASE, "Base", EXTEND) },
  baseClassInBarrel: { files: barrel("Base", EXTEND, BASE) },
  pureBarrel: { files: barrel("Base", EXTEND, BASE), packageJson: { sideEffects: false } },
  member: { files: cycle(STAGE, "Stage", "export const seen = Stage.Paid === 7;") },
  enumObject: { files: cycle(STAGE, "Stage", "export const seen = Object.keys(Stage).length === 2;") },
  constant: { files: cycle("export const size = 7;", "size", 'export const seen = size.toFixed() === "7";') },
  call: { files: cycle(MAKE, "make", "export const seen = make();") },
  callThroughStar: { files: barrel("make", "export const seen = make();", MAKE) },
  callThroughName: { files: barrel("make", "export const seen = make();", MAKE, 'export { make } from "./second";') },
  throughNamespace: {
    files: barrel(
      "Second",
      "export const seen = new Second.Base().isBase;",
      BASE,
      'export * as Second from "./second";',
    ),
  },
  memberThroughNamespace: {
    files: barrel(
      "Second",
      "export const seen = Second.Stage.Paid === 7;",
      STAGE,
      'export * as Second from "./second";',
    ),
  },
  lostCount: {
    files: {
      "stage.ts": STAGE,
      "main.ts":
        'import { Stage } from "./stage";\nenum Own { First = Stage.Paid, Second }\nexport const result = Number(Own.Second) === 8;',
    },
  },
  classBelow: {
    files: alone(`export const result = make();\nfunction make() { return new Base().isBase; }\n${BASE}`),
  },
  cacheBelow: {
    files: alone(`export const result = cached();
let cache: object | undefined;
function cached() { if (!cache) cache = {}; return Boolean(cache); }`),
  },
  hiddenName: { files: alone('import { twice } from "hidden";\nexport const result = twice(1) === 2;') },
  markedDefault: { files: alone('import seven from "marked";\nexport const result = seven() === 7;') },
  ghost: { files: alone('import { Ghost } from "ghost";\nexport const result = new Ghost() instanceof Ghost;') },
  ambientConstEnum: { files: alone('import { Kind } from "tree";\nexport const result = Kind.Root === 7;') },
};

/** The programs in which the command reports something. */
async function reportedIn(trial: Trial) {
  const cwd = layOut(trial, PROGRAMS, true);
  const output = await new Promise<string>((resolve) => {
    execFile(process.execPath, [COMMAND, "--format", "json"], { cwd }, (_, stdout) => resolve(stdout));
  });
  fs.rmSync(cwd, { recursive: true });
  const results = (JSON.parse(output) as ESLint.LintResult[]).filter(({ errorCount }) => errorCount > 0);
  return new Set(results.map(({ filePath }) => path.basename(path.dirname(filePath))));
}

// No script shows that a plain Vite project renders on a server.
const projects = TOOL_PROJECTS.filter(
  ({ generations = ["current"], setup }) =>
    generations.includes("current") && !(setup?.target === "server" && setup.mode === "development"),
);
const missed: string[] = [];
let broken = 0;

it.concurrent.each(
  projects.map(
    (project) => [[project.tool, ...Object.values<unknown>({ ...project.setup })].join(" "), project] as const,
  ),
)("%s: reports nothing that works", async (title, project) => {
  const layout = LAYOUTS.find(
    ({ type }) => type === (project.type ?? (project.tool === "Jest" ? "commonjs" : "module")),
  );
  const trial = { project, generation: "current", layout, options: {} } as Trial;
  const outcomes = await outcomesOf(trial, Object.entries({ format: FORMAT, ...PROGRAMS }));
  expect(outcomes.get("format")).toMatch(/import|require/);
  const reported = await reportedIn(trial);
  const breaking = Object.keys(PROGRAMS).filter((name) => outcomes.get(name) !== "true");
  broken += breaking.length;
  missed.push(...breaking.filter((name) => !reported.has(name)).map((name) => `${title}: ${name}`));
  expect([...reported].filter((name) => !breaking.includes(name))).toEqual([]);
});

afterAll(() => {
  console.log(`Caught ${broken - missed.length} of ${broken}. Missed:\n${missed.sort().join("\n")}`);
  expect(missed.length).toBeLessThanOrEqual(broken * (1 - LEAST_SHARE_CAUGHT));
});
