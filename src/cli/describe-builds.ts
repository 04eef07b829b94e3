import path from "node:path";
import { packageOf } from "../disk/package-json.js";
import { buildsOfFile, loadsAnyOf } from "../graph/builds-of-file.js";
import { compilerOf } from "../program/compiler.js";
import type { Settings } from "../settings.js";
import { buildsOf } from "../toolchains/builds/package-builds.js";
import { ts } from "../typescript.js";
import type { PackageBuilds } from "./outcome.js";

/** What the scripts show for the packages of some files. Only `--explain` needs what takes following imports. */
export function buildsIn(
  program: ts.Program,
  settings: Settings,
  files: readonly string[],
  explains: boolean,
): PackageBuilds[] {
  const packages = new Set(files.map((file) => buildsOf(compilerOf(program), settings, file)));
  return [...packages].map((builds) => {
    const { owner, pipelines } = builds;
    const directory = owner?.directory ?? process.cwd();
    const otherOwnerOf = (from: string): string | undefined => {
      const runner = packageOf(path.join(from, "package.json"));
      return runner && runner.directory !== directory ? (runner.name ?? path.basename(runner.directory)) : undefined;
    };
    const imported = explains ? builds.importedPipelines.filter(({ build }) => loadsAnyOf(builds, build, files)) : [];
    const usages = [...pipelines, ...imported].flatMap(({ run, build: { usage }, entries }) =>
      usage && entries().length > 0 ? [{ ...usage, owner: otherOwnerOf(run.directory) }] : [],
    );
    if (!explains) return { directory, usages, unknownSteps: [], unprovenFiles: [] };
    const unknownSteps = [
      ...builds.unknownSteps
        .filter((step) => !otherOwnerOf(step.directory))
        .map(({ scripts, words }) => `"${scripts.at(-1) ?? ""}" runs \`${words.join(" ")}\``),
      ...pipelines
        .filter(({ run }) => !run.isUnderstood)
        .map(
          ({ run }) => `"${run.script}" runs ${run.tool.name}, with a flag or an option that may change what it does`,
        ),
    ];
    const isUnproven = (file: string): boolean => !buildsOfFile(builds, file).some(({ usage }) => usage);
    return { directory, usages, unknownSteps, unprovenFiles: unknownSteps.length > 0 ? files.filter(isUnproven) : [] };
  });
}
