import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import swc from "@swc/core";
import esbuild from "esbuild";
import { ts } from "../../src/typescript.js";
import { resolveAsMetro } from "./metro.js";
import { nodeVersion } from "./node-versions.js";
import { type Files, writeFiles } from "./project.js";

const libraryFiles = new Map<string, ts.SourceFile | undefined>();

export function programIn(directory: string, addedFiles: string[] = []) {
  const json: unknown = JSON.parse(fs.readFileSync(path.join(directory, "tsconfig.json"), "utf8"));
  const { fileNames, options } = ts.parseJsonConfigFileContent(json, ts.sys, directory);
  const host = ts.createCompilerHost(options);
  const getSourceFile: typeof host.getSourceFile = (name, version) => {
    if (name.startsWith(directory.replaceAll(path.sep, "/"))) return host.getSourceFile(name, version);
    if (!libraryFiles.has(name)) libraryFiles.set(name, host.getSourceFile(name, version));
    return libraryFiles.get(name);
  };
  return ts.createProgram([...fileNames, ...addedFiles], options, { ...host, getSourceFile });
}

/** Builds a program, and gives the command that runs its main file. */
export type Toolchain = (program: ts.Program, main: string) => Promise<string[]> | string[];

const outputOf = (source: string) => source.replace(/ts$/, "js");
const sourcesOf = (program: ts.Program) => program.getRootFileNames().filter((name) => !/\.d\.[cm]?ts$/.test(name));

export const withTsc: Toolchain = (program, main) => {
  program.emit();
  return [process.execPath, outputOf(main)];
};

export const withStripping: Toolchain = (_, main) => [nodeVersion(24), main];

export function withSwc(type: "commonjs" | "es6"): Toolchain {
  return (program, main) => {
    const jsc = { parser: { syntax: "typescript" }, target: "es2022" } as const;
    for (const source of sourcesOf(program))
      fs.writeFileSync(outputOf(source), swc.transformFileSync(source, { swcrc: false, jsc, module: { type } }).code);
    return [process.execPath, outputOf(main)];
  };
}

export function withEsbuild(options: esbuild.BuildOptions): Toolchain {
  return async (_, main) => {
    const outfile = path.join(path.dirname(main), "bundle.cjs");
    await esbuild.build({ entryPoints: [main], bundle: true, format: "cjs", outfile, logLevel: "silent", ...options });
    return [process.execPath, outfile];
  };
}

/** Metro finds the files, and esbuild stands in for the rest of it. */
export function withMetro(platform: string): Toolchain {
  const setup = (build: esbuild.PluginBuild) =>
    build.onResolve({ filter: /./ }, ({ importer, path: specifier, kind }) => {
      if (!importer) return undefined;
      const file = resolveAsMetro(importer, specifier.replace(/^(\..*)\.js$/, "$1"), platform, {
        isImport: kind !== "require-call",
      });
      return file === undefined ? { errors: [{ text: "Metro finds nothing" }] } : { path: file };
    });
  return withEsbuild({ plugins: [{ name: "metro", setup }] });
}

const PRELOAD = 'data:text/javascript,import a from "node:assert"; globalThis.same = a.deepStrictEqual;';

/** Builds a copy of a project, with some files written over it, and runs its main file. */
export async function compileAndRun(project: string, toolchain = withTsc, edits: Files = {}) {
  const directory = `${project}-built`;
  fs.rmSync(directory, { recursive: true, force: true });
  fs.cpSync(project, directory, { recursive: true });
  writeFiles(directory, edits);
  const program = programIn(directory);
  const typeErrors = ts.getPreEmitDiagnostics(program).map(({ code }) => code);
  const main = path.join(directory, fs.existsSync(path.join(directory, "main.mts")) ? "main.mts" : "main.ts");
  let command: string[];
  try {
    command = await toolchain(program, main);
  } catch {
    return { typeErrors, works: false };
  }
  const [node = "", file = ""] = command;
  return { typeErrors, works: spawnSync(node, ["--import", PRELOAD, file], { cwd: directory }).status === 0 };
}
