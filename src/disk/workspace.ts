// The packages of the workspace around a folder.
import { createRequire } from "node:module";
import path from "node:path";
import type * as Yaml from "js-yaml";
import type * as Globby from "tinyglobby";
import { LIMITS } from "../limits.js";
import { FreshCache, watchedStat } from "./fresh-cache.js";
import { isRecord, type Package, packageOf, readPackageJson } from "./package-json.js";
import { foldersUpFrom } from "./paths.js";
import { isFile, readText } from "./read.js";
import { noteUnreadable } from "./unreadable.js";

// Both libraries are loaded late, since most projects are no workspace.
const require = createRequire(import.meta.url);

export interface Workspace {
  readonly root: Package;
  /** The root is not among them. */
  readonly members: readonly Package[];
  /** The `project.json` files of Nx. */
  readonly projectFiles: readonly string[];
}

function textsIn(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === "string") : [];
}

/** For each file that may list a workspace's packages, the globs in it. Undefined if it lists none. */
const MEMBER_LISTS: Record<string, (file: string) => string[] | undefined> = {
  "pnpm-workspace.yaml"(file) {
    const settings = (require("js-yaml") as typeof Yaml).load(readText(file));
    return textsIn(isRecord(settings) && settings.packages);
  },
  "package.json"(file) {
    const { workspaces: list } = readPackageJson(file) ?? {};
    return list === undefined ? undefined : textsIn(isRecord(list) ? list.packages : list);
  },
  "lerna.json": (file) => textsIn(readPackageJson(file)?.packages ?? ["packages/*"]),
  // This one has comments, with examples in them.
  "rush.json": (file) =>
    [...readText(file).matchAll(/^(?:(?!\/\/|\*).)*"projectFolder"\s*:\s*"([^"]+)"/gm)].map(
      ([, folder = ""]) => folder,
    ),
};

function memberGlobsOf(folder: string): string[] | undefined {
  const lists = Object.entries(MEMBER_LISTS).flatMap(([name, read]) => {
    const file = path.join(folder, name);
    try {
      const globs = isFile(file) ? read(file) : undefined;
      return globs ? [globs] : [];
    } catch (error) {
      noteUnreadable(file, error);
      return [];
    }
  });
  return lists.length > 0 ? lists.flat() : undefined;
}

function memberFoldersOf(root: string, globs: readonly string[]): string[] {
  const { globSync } = require("tinyglobby") as typeof Globby;
  const patterns = globs.map((glob) => `${glob.replace(/\/+$/, "")}/package.json`);
  const files = globSync(patterns, { cwd: root, ignore: ["**/node_modules"], expandDirectories: false });
  return files.map((file) => path.dirname(path.resolve(root, file))).sort();
}

function projectFilesBelow(root: string): string[] {
  const { globSync } = require("tinyglobby") as typeof Globby;
  const options = {
    cwd: root,
    ignore: ["**/node_modules", "dist"],
    deep: LIMITS.projectDepth,
    followSymbolicLinks: false,
  };
  return globSync("**/project.json", options).map((file) => path.resolve(root, file));
}

const workspaces = new FreshCache<Workspace | undefined>(100_000);

function workspaceAt(folder: string): Workspace | undefined {
  return workspaces.get(folder, () => {
    const globs = memberGlobsOf(folder);
    const hasNx = isFile(path.join(folder, "nx.json"));
    if (!globs && !hasNx) return undefined;
    const projectFiles = hasNx ? projectFilesBelow(folder) : [];
    const folders = new Set([
      ...memberFoldersOf(folder, globs ?? []),
      ...projectFiles.map((file) => path.dirname(file)),
    ]);
    folders.delete(folder);
    // A new package shows as a change to the folder that holds the others.
    for (const member of folders) watchedStat(path.dirname(member));
    const members = [...folders].flatMap((member) => packageAt(member) ?? []);
    return {
      root: packageAt(folder) ?? { directory: folder, name: undefined, packageJson: {} },
      members,
      projectFiles,
    };
  });
}

function packageAt(folder: string): Package | undefined {
  const found = packageOf(path.join(folder, "package.json"));
  return found?.directory === folder ? found : undefined;
}

/** The nearest workspace whose root or member a package is. */
export function workspaceOf({ directory }: Package): Workspace | undefined {
  for (const folder of foldersUpFrom(directory)) {
    const workspace = workspaceAt(folder);
    if (workspace && [workspace.root, ...workspace.members].some((one) => one.directory === directory))
      return workspace;
  }
  return undefined;
}
