// Lays out a project around some programs, and runs them under its tool.
import { exec } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { nodeVersion } from "../support/node-versions.js";
import { writeFiles } from "../support/project.js";
import { DEPENDENCIES, PACKAGES, type Program } from "./probes.js";
import type { ToolProject } from "./projects.js";
import { binFolders, type Generation, toolsFolder, versionOf } from "./tool-versions.js";

/** The `type` of the package, and the `module` of its tsconfig. */
export interface Layout {
  type: "commonjs" | "module";
  module: "commonjs" | "esnext";
}

export interface Trial {
  project: ToolProject;
  generation: Generation;
  layout: Layout;
  options: object;
}

export const NODE_MAJOR = 24;
const TIME_LIMIT_MS = 150_000;

const REPORT = "(globalThis as any).process.stdout.write";

/** An entry point that imports its programs as most code does. The first that fails stops it. */
function mainWithImports(names: string[]) {
  const imports = names.map((name) => `import { result as ${name} } from "./${name}/main";`);
  const reports = names.map((name) => `${REPORT}("\\n${name}: " + ${name} + "\\n")`);
  return `${imports.join("\n")}\nexport const done = Promise.resolve([${reports.join(", ")}]);`;
}

/** The entry point for several programs. With `import()`, the failure of one does not stop the others. */
function mainOfMany(names: string[]) {
  // Under Expo, the call itself throws.
  const loads = names.map(
    (name) =>
      `await (async () => import("./${name}/main"))().then(({ result }) => result, () => "throws").then(report("${name}"));`,
  );
  return `const report = (name: string) => (result: unknown) => ${REPORT}("\\n" + name + ": " + result + "\\n");
export const done = (async () => {\n${loads.join("\n")}\n})();`;
}

/** Writes a project below the tools' `node_modules`, and gives its folder. */
export function layOut(
  { project, generation, layout, options }: Trial,
  programs: Record<string, Program>,
  isStatic = false,
) {
  const names = Object.keys(programs);
  const type = layout.type === "module" ? "module" : undefined;
  const sources: Record<string, string> = {
    "src/main.ts": names.length === 1 || isStatic ? mainWithImports(names) : mainOfMany(names),
  };
  const packageJsons: Record<string, string> = {};
  for (const [name, { files, packageJson }] of Object.entries(programs)) {
    for (const [file, code] of Object.entries(files)) sources[`src/${name}/${file}`] = code;
    if (packageJson) packageJsons[`src/${name}/package.json`] = JSON.stringify({ type, ...packageJson });
  }
  const withExtensions = (code: string) => code.replace(/(?<=")\.\/[\w/]+(?=")/g, `$&${project.extension ?? ""}`);
  const compilerOptions = {
    target: "es2022",
    lib: ["es2022", "dom"],
    module: layout.module,
    // Before version 6, TypeScript has no `bundler` for CommonJS.
    moduleResolution:
      layout.module === "commonjs" && Number.parseInt(versionOf("typescript", generation)) < 6 ? "node" : "bundler",
    esModuleInterop: true,
    strict: true,
    skipLibCheck: true,
    types: [],
    rootDir: "src",
    outDir: "dist",
    ...project.compilerOptions,
    ...options,
  };
  const [output = "main.js"] = /main\.[cm]js/.exec(JSON.stringify([project.script, project.files])) ?? [];
  const scripts = { go: project.script, start: project.start?.replace("$MAIN", `dist/${output}`) };
  return writeFiles(fs.mkdtempSync(path.join(toolsFolder(generation), "project-")), {
    "package.json": JSON.stringify({
      name: "probe",
      private: true,
      type,
      scripts,
      dependencies: DEPENDENCIES,
      ...project.packageJson,
    }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ...Object.fromEntries(Object.entries(sources).map(([file, code]) => [file, withExtensions(code)])),
    ...packageJsons,
    ...PACKAGES,
    ...project.files,
  });
}

/** Builds and runs a project, and gives all that it printed. */
function execute({ project, generation }: Trial, cwd: string) {
  const PATH = [path.dirname(nodeVersion(NODE_MAJOR)), ...binFolders(generation), process.env.PATH];
  const env = {
    PATH: PATH.join(path.delimiter),
    HOME: cwd,
    TOOLS: toolsFolder(generation),
    // Most of a run is spent on loading the tool.
    NODE_COMPILE_CACHE: path.join(toolsFolder(generation), "compile-cache"),
    NO_COLOR: "1",
    DO_NOT_TRACK: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    NG_CLI_ANALYTICS: "false",
    NUXT_TELEMETRY_DISABLED: "1",
    ASTRO_TELEMETRY_DISABLED: "1",
    ASTRO_DISABLE_UPDATE_CHECK: "true",
    EXPO_OFFLINE: "1",
    EXPO_NO_TELEMETRY: "1",
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_HIDE_BANNER: "true",
  };
  // A compiler may report an error and still write its output.
  const start = project.start?.replace("$MAIN", "$(ls dist/main.*js dist/src/main.js 2> /dev/null)< /dev/null");
  const line = [project.instead ?? project.script, start ?? []].flat().join("; ");
  return new Promise<string>((resolve) => {
    exec(line, { cwd, env, timeout: TIME_LIMIT_MS }, (_, stdout, stderr) => resolve(`${stdout}\n${stderr}`));
  });
}

/** What a program reported. With no line of its own, it has thrown or stopped the build. */
export function outcomeIn(output: string, name: string) {
  return new RegExp(`^\\s*${name}: (\\w+)$`, "m").exec(output)?.[1];
}

/** Runs some programs in one project, and gives the output. */
export async function runPrograms(trial: Trial, programs: Record<string, Program>) {
  const folder = layOut(trial, programs);
  try {
    return await execute(trial, folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
