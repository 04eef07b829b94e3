import path from "node:path";
import { unsupportedCompilerIn } from "../compilers.js";
import { assumeDiskIsStill } from "../disk/fresh-cache.js";
import { packageJsonErrorFor } from "../disk/package-json.js";
import { isSamePath, pathKey, pathWithin } from "../disk/paths.js";
import { isComponentFileName, isInNodeModules, isTypeScriptFileName } from "../disk/specifiers.js";
import { takeUnreadable } from "../disk/unreadable.js";
import { templatesIn } from "../graph/compiled-decorators.js";
import { componentParserFor, lackOfParserFor } from "../projects/components.js";
import { nearestConfig } from "../projects/config-files.js";
import {
  isChecked,
  looseConfigAround,
  type ProjectConfig,
  ProjectError,
  readWithReferences,
} from "../projects/configs.js";
import { Project } from "../projects/project.js";
import { SharedWork } from "../projects/shared-work.js";
import { ts } from "../typescript.js";
import type { Coverage } from "../verdict/coverage.js";
import { buildsIn } from "./describe-builds.js";
import { lintDirectly } from "./direct-lint.js";
import { withMessages } from "./file-result.js";
import type { Lint } from "./linter.js";
import { missingPackagesOf } from "./missing-packages.js";
import type { Tell, WorkOrder } from "./outcome.js";
import type { Job } from "./plan.js";

function configsOf({ config, directory, wanted }: Job, shared: SharedWork): ProjectConfig[] {
  if (config !== undefined)
    return readWithReferences(config, (file) => ({ config: shared.configAt(file) })).map((one) => one.config);
  return wanted.slice(0, 1).map((member) => looseConfigAround(directory, member, wanted));
}

function filesToLint(candidates: readonly string[], config: ProjectConfig, tell: Tell): string[] {
  return candidates.filter((file) => {
    if (!isChecked(file, config)) return false;
    if (!isComponentFileName(file) || componentParserFor(file)) return true;
    tell({ kind: "leftOut", noun: "file", why: lackOfParserFor(file), what: file, isComponent: true });
    return false;
  });
}

/** The files below a config that it does not list. They belong to its program if a listed file imports them. */
function unlistedFilesOf({ config, directory, wanted }: Job, configs: readonly ProjectConfig[]): string[] {
  if (config === undefined) return [];
  const listed = new Set(configs.flatMap(({ fileNames }) => fileNames.map((file) => pathKey(file))));
  const isInItsCare = (file: string): boolean =>
    isSamePath(path.dirname(nearestConfig(path.dirname(file)) ?? config), directory);
  return wanted.filter((file) => !listed.has(pathKey(file)) && isTypeScriptFileName(file) && isInItsCare(file));
}

/** ESLint lints only below its working folder, and messages name files from there. */
function workingFolderFor(files: readonly string[], projectFolder: string): string {
  const holdsAll = (folder: string): boolean =>
    files.every((file) => !isInNodeModules(path.sep + (pathWithin(folder, file) ?? "node_modules/")));
  let folder = holdsAll(process.cwd()) ? process.cwd() : projectFolder;
  while (!holdsAll(folder) && folder !== path.dirname(folder)) folder = path.dirname(folder);
  return folder;
}

/** Lints the candidates that are in a config's program, and returns their names. The program is freed afterwards. */
async function lintProject(
  project: Project,
  directory: string,
  candidates: readonly string[],
  order: WorkOrder,
  tell: Tell,
): Promise<string[]> {
  const files = candidates.filter((file) => project.program.getSourceFile(file));
  const broken = files.map(packageJsonErrorFor).find((error) => error !== undefined);
  if (broken) tell({ kind: "failure", text: `Cannot read ${broken.file}: ${broken.reason}.` });
  if (broken) return files;
  const cwd = workingFolderFor(files, directory);
  let lint: Lint | undefined;
  for (const file of files) {
    const coverage: Coverage = { declarations: [], earlyReads: [] };
    const messages = lintDirectly(project, { cwd, filename: file }, order.settings, coverage);
    if (messages && (messages.length === 0 || !(order.fix || order.printsEdits))) {
      tell({ kind: "result", result: withMessages({ filePath: file }, messages), coverage });
      continue;
    }
    const { linterFor } = await import("./linter.js");
    lint ??= await linterFor(project, cwd, order, tell);
    const result = await lint(file, coverage);
    if (result.fatalErrorCount > 0 && unsupportedCompilerIn(path.dirname(file))?.isNewer)
      tell({ kind: "leftOut", noun: "file", why: `TypeScript ${ts.versionMajorMinor} cannot parse it`, what: file });
    else tell({ kind: "result", result, coverage });
  }
  for (const builds of buildsIn(project.program, order.settings, files, order.explains))
    tell({ kind: "builds", builds });
  for (const what of files.flatMap((file) => templatesIn(project.program.getSourceFile(file))))
    tell({ kind: "leftOut", noun: "template", why: "Angular's templates are not read", what, isComponent: true });
  for (const leftOut of missingPackagesOf(project.program, files)) tell(leftOut);
  return files;
}

export async function runJobs(order: WorkOrder, tell: Tell): Promise<void> {
  const taken = new Set(order.done.map((file) => pathKey(file)));
  const shared = new SharedWork();
  if (!order.fix) assumeDiskIsStill();
  for (const job of order.jobs) {
    if (job.wanted.every((file) => taken.has(pathKey(file)))) continue;
    let configs: ProjectConfig[];
    try {
      configs = configsOf(job, shared);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      tell({ kind: job.isNamed ? "failure" : "warning", text: error.message, isIncomplete: true });
      continue;
    }
    const wanted = new Set(job.wanted.map((file) => pathKey(file)));
    const isOpen = (file: string): boolean => wanted.has(pathKey(file)) && !taken.has(pathKey(file));
    const unlisted = unlistedFilesOf(job, configs);
    for (const config of configs) {
      const listed = filesToLint(config.fileNames.filter(isOpen), config, tell);
      const others = config.fileNames.length > 0 ? unlisted.filter(isOpen) : [];
      for (const text of config.warnings) tell({ kind: "warning", text, isIncomplete: true });
      if (listed.length + others.length === 0) continue;
      const files = await lintProject(new Project(config, shared), job.directory, [...listed, ...others], order, tell);
      for (const file of files) taken.add(pathKey(file));
    }
  }
  for (const text of takeUnreadable()) tell({ kind: "warning", text, isIncomplete: true });
}
