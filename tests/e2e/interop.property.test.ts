import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import swc from "@swc/core";
import esbuild from "esbuild";
import fc from "fast-check";
import { expect, it } from "vitest";
import webpack from "webpack";
import { programIn } from "../support/execute.js";
import { lintFolder } from "../support/lint.js";
import { probe } from "../support/module-shapes.js";
import { nodeVersion } from "../support/node-versions.js";
import { CHECKOUT, type Files, projectFiles, RUN_SCALE, useScratch, writeFiles } from "../support/project.js";

const scratch = useScratch();

interface Loader {
  options: object;
  type?: "module";
  /** The script that starts some sources, given without their extension. */
  script: (names: string[]) => string;
  /** Builds them, and gives the file that each becomes. */
  build: (directory: string, names: string[]) => Promise<string[]> | string[];
  /** The arguments with which Node runs `all.test.mjs`. */
  runner?: string[];
  /** Set where the model knows the one outcome, so that every failure must be reported. */
  isExact?: boolean;
}

const named = (names: string[], extension: string) => names.map((name) => `./${name}.${extension}`);

const TSC = {
  isExact: true,
  script: (names) => ["tsc", ...named(names, "js").map((file) => `node ${file}`)].join(" && "),
  build(directory, names) {
    programIn(directory).emit();
    return named(names, "js");
  },
} satisfies Partial<Loader>;

const BUNDLED = { module: "preserve", noEmit: true };

const ESBUILD: Loader = {
  options: BUNDLED,
  script: (names) => `esbuild --bundle ${named(names, "ts").join(" ")}`,
  async build(absWorkingDir, names) {
    const options = { absWorkingDir, bundle: true, format: "cjs", logLevel: "silent" } as const;
    // A source that fails to build has no output, and so fails to load.
    await Promise.allSettled(
      names.map((name) => esbuild.build({ ...options, entryPoints: [`${name}.ts`], outfile: `${name}.cjs` })),
    );
    return named(names, "cjs");
  },
};

const OLD = { moduleResolution: "node10", ignoreDeprecations: "6.0" };

const LOADERS: Record<string, Loader> = {
  "tsc's helpers": { ...TSC, options: {} },
  "tsc with no helpers": { ...TSC, options: { ...OLD, module: "commonjs", esModuleInterop: false } },
  "Node's ES modules": { ...TSC, options: {}, type: "module" },
  "Node's ES modules, typed as for a bundler": { ...TSC, options: { ...OLD, module: "esnext" }, type: "module" },
  "swc's helpers": {
    options: { noEmit: true },
    script: () => "swc .",
    build(directory, names) {
      const options = { swcrc: false, jsc: { target: "es2022" }, module: { type: "commonjs" } } as const;
      for (const name of names)
        writeFiles(directory, {
          [`${name}.js`]: swc.transformFileSync(path.join(directory, `${name}.ts`), options).code,
        });
      return named(names, "js");
    },
  },
  esbuild: ESBUILD,
  "esbuild in a package of ES modules": { ...ESBUILD, type: "module" },
  webpack: {
    options: { module: "preserve" },
    script: (names) =>
      `webpack ${named(names, "ts")
        .map((file) => `--entry ${file}`)
        .join(" ")}`,
    build(context, names) {
      programIn(context).emit();
      const entry = Object.fromEntries(names.map((name) => [name, `./${name}.js`]));
      const output = { path: context, filename: "[name].cjs", library: { type: "commonjs2" }, asyncChunks: false };
      return new Promise((resolve, reject) =>
        webpack({ mode: "none", context, entry, output }, (error) =>
          error ? reject(error) : resolve(named(names, "cjs")),
        ),
      );
    },
  },
  Vitest: {
    options: BUNDLED,
    type: "module",
    script: () => "vitest run",
    build: (_, names) => named(names, "ts"),
    runner: [path.join(CHECKOUT, "node_modules/vitest/vitest.mjs"), "run", "--globals", "all.test.mjs"],
  },
};

/** Loads each file in one process, and says whether it ran to its end. */
function outcomesOf(directory: string, files: string[], { runner = ["all.test.mjs"] }: Loader): boolean[] {
  const script = `import fs from "node:fs";
    const works = [];
    for (const file of ${JSON.stringify(files)})
      works.push(await import(file).then((all) => all.done ?? all.default?.done).then(() => true, () => false));
    fs.writeFileSync("outcomes.json", JSON.stringify(works));
    globalThis.test?.("has run", () => {});`;
  execFileSync(nodeVersion(24), runner, { cwd: writeFiles(directory, { "all.test.mjs": script }), stdio: "pipe" });
  return JSON.parse(fs.readFileSync(path.join(directory, "outcomes.json"), "utf8")) as boolean[];
}

function projectOf({ options, type, script }: Loader, sources: Record<string, string>, packages: Files) {
  const names = Object.keys(sources);
  const packageJson = { private: true, type, engines: { node: ">=24" }, scripts: { start: script(names) } };
  const files = Object.fromEntries(Object.entries(sources).map(([name, code]) => [`${name}.ts`, code]));
  const all = { "package.json": JSON.stringify(packageJson), ...files, ...packages };
  return scratch(projectFiles(all, { lib: ["es5", "es2015.promise"], ...options }));
}

it.each(Object.entries(LOADERS).map(([name, loader], seed) => ({ name, loader, seed })))(
  "knows what an import gives under $name",
  async ({ loader, seed }) => {
    const probes = fc.sample(probe, { seed, numRuns: 16 * RUN_SCALE }).map(({ code, files, mayBeMissed }, index) => ({
      mayBeMissed,
      name: `p${index}.test`,
      code: code.replace("LIB", `lib${index}`),
      files: Object.entries(files).map(([file, text]) => [`node_modules/lib${index}/${file}`, text] as const),
    }));
    const packages = Object.fromEntries(probes.flatMap(({ files }) => files));
    const sources = Object.fromEntries(probes.map(({ name, code }) => [name, code]));
    const results = await lintFolder(projectOf(loader, sources, packages));
    const messagesOf = (name: string) =>
      results.find(({ filePath }) => path.basename(filePath) === `${name}.ts`)?.messages ?? [];
    const editsOf = (name: string, code: string) =>
      messagesOf(name)
        .flatMap(({ suggestions = [] }) => suggestions)
        .map(({ fix: { range, text } }, index) => ({
          name: `${name}${index}`,
          code: code.slice(0, range[0]) + text + code.slice(range[1]),
        }));
    for (const { name, code } of probes) for (const edit of editsOf(name, code)) sources[edit.name] = edit.code;

    const names = Object.keys(sources);
    const directory = projectOf(loader, sources, packages);
    const program = programIn(directory);
    const compiles = (name: string) =>
      program.getSemanticDiagnostics(program.getSourceFile(path.join(directory, `${name}.ts`))).length === 0;
    const outcomes = outcomesOf(directory, await loader.build(directory, names), loader);
    const works = (name: string) => outcomes[names.indexOf(name)] === true;

    const faults = probes
      .filter(({ name }) => compiles(name))
      .flatMap(({ name, code, files, mayBeMissed }) => {
        const isReported = messagesOf(name).length > 0;
        const badEdits = editsOf(name, code).filter((edit) => !compiles(edit.name) || !works(edit.name));
        return [
          ...(isReported && works(name) ? ["a false alarm"] : []),
          ...(!isReported && !works(name) && loader.isExact && !mayBeMissed ? ["a miss"] : []),
          ...badEdits.map((edit) => `a bad suggestion, ${edit.code}`),
        ].map((fault) => ({ fault, code, ...Object.fromEntries(files) }));
      });
    expect(faults).toEqual([]);
    expect(probes.some(({ name }) => compiles(name) && works(name))).toBe(true);
    expect(probes.some(({ name }) => messagesOf(name).length > 0)).toBe(true);
  },
);
