import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import swc from "@swc/core";
import esbuild from "esbuild";
import fc from "fast-check";
import { expect, it } from "vitest";
import { RULES } from "../../src/rules/index.js";
import { programIn } from "../support/execute.js";
import { lintFolder } from "../support/lint.js";
import { type Link, moduleGraph, withoutMarks, withProbes } from "../support/module-graphs.js";
import { projectFiles, RUN_SCALE, useScratch } from "../support/project.js";

const scratch = useScratch();
const GRAPHS = 25;
const MOST_MISSED = 0.05;

type Graph = Record<string, string>;

interface Build {
  name: string;
  type: "commonjs" | "module";
  script: string;
  compile(directory: string, sources: string[]): unknown;
  links: Link[];
}

const GLOBALS = `declare function same(actual: unknown, expected: unknown): void;
declare function decorate(value: number): (...target: unknown[]) => void;
declare function require(file: string): unknown;`;

/** Loads each folder's program, and prints whether it failed, and which probes did. */
const RUNNER = `let early;
globalThis.same = (actual, expected) => { if (actual !== expected && early.length === 0) throw new Error(); };
globalThis.decorate = () => () => {};
globalThis.probe = (place, read) => {
  try { const value = read(); if (value !== undefined) return value; } catch {}
  early.push(place);
  return class { static n = 1; };
};
const runs = [];
for (let index = 0; index < Number(process.argv[2]); index++) {
  early = [];
  const fails = await import("./" + index + "/main.js").then((main) => main.done).then(() => false, () => true);
  runs.push({ fails, early });
}
console.log(JSON.stringify(runs));`;

const byTsc = (directory: string) => programIn(directory).emit();

function bySwc(_: string, sources: string[]) {
  const parser = { syntax: "typescript", decorators: true } as const;
  const jsc = { parser, transform: { legacyDecorator: true, decoratorMetadata: true }, target: "es2022" } as const;
  for (const file of sources) {
    const { code } = swc.transformFileSync(file, { swcrc: false, jsc, module: { type: "commonjs" } });
    fs.writeFileSync(file.replace(/ts$/, "js"), code);
  }
}

function byEsbuild(outdir: string, sources: string[]) {
  const entryPoints = sources.filter((file) => file.endsWith("main.ts"));
  esbuild.buildSync({ entryPoints, bundle: true, format: "esm", outbase: outdir, outdir, logLevel: "silent" });
}

const AWAITS: Link[] = [
  ["", "await 0;"],
  ["{ Object# as a@ }", "await 0; same(«a@.n», 1);"],
];
const REQUIRES: Link[] = [
  ["", "require(FILE);"],
  ["", "export const lazy@ = () => require(FILE);"],
];
const metadata = (type: string): Link => ["{ Class# as a@ }", `class B@ { @decorate(1) field?: ${type}; }`];

const TSC = { script: "tsc -p .. && node main.js", compile: byTsc };

const BUILDS: Build[] = [
  { ...TSC, name: "CommonJS from tsc", type: "commonjs", links: [...REQUIRES, metadata("a@")] },
  { ...TSC, name: "ES modules from tsc", type: "module", links: [...AWAITS, metadata("«a@»")] },
  {
    name: "CommonJS from swc",
    type: "commonjs",
    script: "ts-node --swc -P ../tsconfig.json main.ts",
    compile: bySwc,
    links: [...REQUIRES, metadata("«a@»")],
  },
  { name: "a bundle from esbuild", type: "module", script: "esbuild main.ts --bundle", compile: byEsbuild, links: [] },
];

/** One project with a package for each graph, so that one program and one process serve them all. */
function layOut({ type, script }: Build, graphs: Graph[], write: (text: string, file: string) => string) {
  const packageJson = JSON.stringify({ private: true, type, scripts: { start: script } });
  const files = graphs.flatMap((graph, index) => [
    [`${index}/package.json`, packageJson] as const,
    ...Object.entries(graph).map(([file, text]) => [`${index}/${file}`, write(text, file)] as const),
  ]);
  const all = { ...Object.fromEntries(files), "globals.d.ts": GLOBALS, "run.mjs": RUNNER };
  return scratch(projectFiles(all, { experimentalDecorators: true, emitDecoratorMetadata: true, lib: ["es5"] }));
}

function run(build: Build, graphs: Graph[], write: (text: string, file: string) => string) {
  const directory = layOut(build, graphs, write);
  build.compile(
    directory,
    graphs.flatMap((graph, index) => Object.keys(graph).map((file) => path.join(directory, String(index), file))),
  );
  const output = execFileSync(process.execPath, ["run.mjs", String(graphs.length)], {
    cwd: directory,
    encoding: "utf8",
  });
  return JSON.parse(output) as { fails: boolean; early: string[] }[];
}

const OTHER_RULES_OFF = Object.fromEntries(
  Object.keys(RULES)
    .filter((name) => !name.endsWith("-before-init"))
    .map((name) => [`honest-enums/${name}`, "off" as const]),
);

/** Each report, with the graph as its suggestion would leave it. */
async function lint(build: Build, graphs: Graph[]) {
  const results = await lintFolder(layOut(build, graphs, withoutMarks), { config: { rules: OTHER_RULES_OFF } });
  return results.flatMap(({ filePath, messages }) => {
    const [index, file] = [Number(path.basename(path.dirname(filePath))), path.basename(filePath)];
    const graph = graphs[index] ?? {};
    return messages.map(({ line, suggestions }) => {
      const lines = graph[file]?.split("\n") ?? [];
      const directImport = suggestions?.[0]?.fix.text;
      // A read's import is the line above it.
      if (directImport) lines[line - 2] = directImport;
      return { index, place: `${file}:${line}`, cured: directImport && { ...graph, [file]: lines.join("\n") } };
    });
  });
}

it.each(BUILDS)("reports the reads that fail, and no others, in $name", async (build) => {
  const tally = { failing: 0, caught: 0, missedInKnownOrder: 0, early: 0, reported: 0, remedies: 0 };
  for (let seed = 0; seed < RUN_SCALE; seed++) {
    const graphs: Graph[] = fc.sample(fc.noBias(moduleGraph(build.links)), { seed, numRuns: GRAPHS });
    const reports = await lint(build, graphs);
    const remedies = reports.flatMap(({ place, cured }) => (cured ? [{ place, cured }] : []));
    const plain = run(build, graphs, withoutMarks);
    const probed = run(build, [...graphs, ...remedies.map(({ cured }) => cured)], withProbes);

    for (const [index, graph] of graphs.entries()) {
      const reported = reports.filter((report) => report.index === index).map(({ place }) => place);
      const early = new Set(probed[index]?.early);
      const fails = plain[index]?.fails === true;
      const context = JSON.stringify(graph, undefined, 1);
      expect(
        reported.filter((place) => !fails || !early.has(place)),
        context,
      ).toEqual([]);
      // A function that holds a `require` may be called at any time, which leaves the order unknown.
      tally.missedInKnownOrder += Number(fails && reported.length === 0 && !context.includes("() => require"));
      tally.failing += Number(fails);
      tally.caught += Number(reported.length > 0);
      tally.early += early.size;
      tally.reported += new Set(reported).size;
    }
    for (const [index, { place, cured }] of remedies.entries())
      expect(probed[GRAPHS + index]?.early, JSON.stringify(cured, undefined, 1)).not.toContain(place);
    tally.remedies += remedies.length;
  }
  if (RUN_SCALE > 1) console.info(build.name, tally);
  expect(tally.caught).toBeGreaterThan(0);
  expect(tally.missedInKnownOrder / tally.failing).toBeLessThan(MOST_MISSED);
});
