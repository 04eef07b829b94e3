import path from "node:path";
import { packageOf } from "../disk/package-json.js";
import { buildsOfFile, loadsAnyOf } from "../graph/builds-of-file.js";
import { compilerOf } from "../program/compiler.js";
import type { Settings } from "../settings.js";
import { buildsOf } from "../toolchains/builds.js";
import type { Pipeline } from "../toolchains/pipelines.js";
import { ts } from "../typescript.js";
import type { PackageBuilds } from "./run-results.js";

/** What the scripts show for the packages of some files. Finding the builds of their importers means following imports. */
export function buildsIn(
  program: ts.Program,
  settings: Settings,
  files: readonly string[],
  followsImports: boolean,
): PackageBuilds[] {
  const packages = new Set(files.map((file) => buildsOf(compilerOf(program), settings, file)));
  return [...packages].map((builds) => {
    const { owner, pipelines, importedPipelines, unknownSteps } = builds;
    const loadsPackage = ({ build }: Pipeline): boolean => followsImports && loadsAnyOf(builds, build, files);
    const directory = owner?.directory ?? process.cwd();
    const otherOwnerOf = (from: string): string | undefined => {
      const runner = packageOf(path.join(from, "package.json"));
      return runner && runner.directory !== directory ? (runner.name ?? path.basename(runner.directory)) : undefined;
    };
    const usages = [...pipelines, ...importedPipelines.filter(loadsPackage)].flatMap(
      ({ run, build: { usage }, entries }) =>
        usage && entries().length > 0 ? [{ ...usage, owner: otherOwnerOf(run.directory) }] : [],
    );
    const unsure = pipelines.map(({ run }) => run).filter(({ isUnderstood }) => !isUnderstood);
    const steps = [
      ...unknownSteps
        .filter((step) => !otherOwnerOf(step.directory))
        .map(({ scripts, words }) => `"${scripts.at(-1) ?? ""}" runs \`${words.join(" ")}\``),
      ...unsure.map(
        ({ script, tool }) => `"${script}" runs ${tool.name}, with a flag or an option that may change what it does`,
      ),
    ];
    const isUnproven = (file: string): boolean => !buildsOfFile(builds, file).some(({ usage }) => usage);
    const unprovenFiles = followsImports && steps.length > 0 ? files.filter(isUnproven) : [];
    return { directory, usages, unknownSteps: steps, unprovenFiles };
  });
}
