import path from "node:path";
import { LRUCache } from "lru-cache";
import { FreshCache, watchedStat } from "../disk/fresh-cache.js";
import { pathKey, pathWithin } from "../disk/paths.js";
import { isFile } from "../disk/read.js";
import {
  isComponentFileName,
  isInNodeModules,
  isJavaScriptFileName,
  isTypeScriptFileName,
} from "../disk/specifiers.js";
import { memo, oncePer } from "../memo.js";
import { ts } from "../typescript.js";
import { candidateConfigsOf, looseRootOf } from "./config-files.js";
import {
  isChecked,
  looseConfig,
  looseConfigAround,
  looseSourcesAmong,
  type ProjectConfig,
  ProjectError,
  readProjectConfig,
  readWithReferences,
} from "./configs.js";
import { Project, scriptOnDisk } from "./project.js";

/** The files of a tsconfig, or of a package that has none, at one time. */
interface ProjectFiles {
  /** The path of the tsconfig or the package. */
  readonly key: string;
  readonly config: ProjectConfig;
  readonly files: ReadonlySet<string>;
  readonly madeAt: number;
}

const listings = new FreshCache<ProjectFiles>(1_000_000, ({ files }) => files.size);

/** Makes a listing lapse when a file comes or goes in one of its folders. */
function watchFolders(root: string, files: readonly string[]): void {
  const folders = new Set(files.map((file) => path.dirname(file)));
  for (const folder of folders) {
    watchedStat(folder);
    if (pathWithin(root, folder)) folders.add(path.dirname(folder));
  }
}

function listingOf(key: string, root: string, wanted: string, read: () => ProjectConfig): ProjectFiles {
  const list = (): ProjectFiles => {
    const madeAt = Date.now();
    const config = read();
    watchFolders(root, config.fileNames);
    return { key, config, files: new Set(config.fileNames.map((file) => pathKey(file))), madeAt };
  };
  // A new file may be the first in its folder, which is then not watched.
  const changedAt = Math.min(watchedStat(wanted)?.ctimeMs ?? 0, Date.now());
  return listings.get(key, list, ({ files, madeAt }) => files.has(pathKey(wanted)) || changedAt < madeAt);
}

/** A tsconfig that cannot be read lists nothing. The compiler and the command say what is wrong with it. */
function readOrNothing(configFile: string): ProjectConfig {
  watchedStat(configFile);
  try {
    const config = readProjectConfig(configFile);
    const source = config.options.configFile as ts.TsConfigSourceFile | undefined;
    for (const base of source?.extendedSourceFiles ?? []) watchedStat(base);
    return config;
  } catch (error) {
    if (error instanceof ProjectError) return looseConfig(path.dirname(configFile), []);
    throw error;
  }
}

function listingsFrom(configFile: string, wanted: string, seen?: Set<string>): ProjectFiles[] {
  const list = (file: string): ProjectFiles =>
    listingOf(pathKey(file), path.dirname(file), wanted, () => readOrNothing(file));
  return readWithReferences(configFile, list, seen);
}

/** What a project's files import, directly or not. A scan of their texts finds it for far less than a program costs. */
const importedFilesOf = oncePer(({ config: { fileNames, options } }: ProjectFiles): ReadonlySet<string> => {
  const resolutions = ts.createModuleResolutionCache(process.cwd(), (name) => name, options);
  const reached = new Set(fileNames);
  for (const file of reached) {
    const { importedFiles, referencedFiles } = ts.preProcessFile(scriptOnDisk(file)?.text ?? "");
    for (const { fileName } of referencedFiles) reached.add(path.resolve(path.dirname(file), fileName));
    for (const { fileName } of importedFiles) {
      const target = ts.resolveModuleName(fileName, file, options, ts.sys, resolutions).resolvedModule;
      if (target && !isInNodeModules(target.resolvedFileName)) reached.add(path.resolve(target.resolvedFileName));
    }
  }
  return new Set([...reached].map((file) => pathKey(file)));
});

function looseListingFor(file: string, directory: string): ProjectFiles | undefined {
  const listing = listingOf(pathKey(directory), directory, file, () => looseConfigAround(directory, file));
  if (listing.files.has(pathKey(file))) return listing;
  // The file may be unsaved or ignored by git, so it is judged beside those that are known.
  return looseSourcesAmong(directory, [...listing.config.fileNames, file]).includes(file) ? listing : undefined;
}

function listingFor(file: string): ProjectFiles | undefined {
  const configs = candidateConfigsOf(path.dirname(file));
  const seen = new Set<string>();
  for (const config of configs) {
    const lister = listingsFrom(config, file, seen).find(({ files }) => files.has(pathKey(file)));
    if (lister) return lister;
  }
  if (!isTypeScriptFileName(file) && !isComponentFileName(file)) return undefined;
  const looseRoot = looseRootOf(file);
  if (looseRoot !== undefined) return looseListingFor(file, looseRoot);
  const [nearest = ""] = configs;
  // What its own package's tsconfig neither lists nor imports is a build's output or a tool's config.
  return listingsFrom(nearest, file).find((listing) => importedFilesOf(listing).has(pathKey(file)));
}

/** Whether a file is JavaScript that its project asks the compiler to check. */
export function isCheckedJavaScript(file: string): boolean {
  const listing = isJavaScriptFileName(file) && isFile(file) ? listingFor(file) : undefined;
  return listing !== undefined && isChecked(file, listing.config);
}

/** ESLint goes folder by folder, so a few programs are enough. */
const projects = new LRUCache<string, Project>({ max: 8 });

const outlineOf = oncePer(({ fileNames, options, projectReferences }: ProjectConfig): string =>
  JSON.stringify([fileNames, options, projectReferences]),
);

/** The project that a file belongs to. That depends on the file's path alone, and not on the working folder. */
export function projectFor(file: string): Project | undefined {
  const listing = listingFor(file);
  if (!listing) return undefined;
  const { key, config } = listing;
  const known = projects.get(key);
  if (known && outlineOf(known.config) !== outlineOf(config)) projects.delete(key);
  const project = memo<string, Project>(projects, key, () => new Project(config));
  project.refresh(file);
  return project;
}
