// The packages of the workspace around a folder.
import { createRequire } from "node:module";
import path from "node:path";
import type * as Tools from "@manypkg/tools";
import type * as Globby from "tinyglobby";
import { LIMITS } from "../limits.js";
import { FreshCache, watchedStat } from "./fresh-cache.js";
import { type Package, packageOf, readPackageJson } from "./package-json.js";
import { foldersUpFrom } from "./paths.js";
import { isFile } from "./read.js";

// Both libraries are loaded late, since most projects are no workspace.
const require = createRequire(import.meta.url);

export interface Workspace {
  readonly root: Package;
  /** The root is not among them. */
  readonly members: readonly Package[];
  /** The `project.json` files of Nx. */
  readonly projectFiles: readonly string[];
}

type ToolName = "LernaTool" | "PnpmTool" | "RushTool" | "YarnTool";

/** The readers that apply to a folder. npm and Bun list their packages as Yarn does. */
function toolsFor(folder: string): ToolName[] {
  const has = (name: string): boolean => isFile(path.join(folder, name));
  const signs: [ToolName, boolean][] = [
    ["PnpmTool", has("pnpm-workspace.yaml")],
    ["YarnTool", readPackageJson(path.join(folder, "package.json"))?.workspaces !== undefined],
    ["LernaTool", has("lerna.json")],
    ["RushTool", has("rush.json")],
  ];
  return signs.filter(([, applies]) => applies).map(([name]) => name);
}

function memberFoldersOf(root: string, tool: ToolName): string[] {
  try {
    return (require("@manypkg/tools") as typeof Tools)[tool].getPackagesSync(root).packages.map(({ dir }) => dir);
  } catch {
    // A package.json or the list of packages does not parse.
    return [];
  }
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
    const tools = toolsFor(folder);
    const hasNx = isFile(path.join(folder, "nx.json"));
    if (tools.length === 0 && !hasNx) return undefined;
    const projectFiles = hasNx ? projectFilesBelow(folder) : [];
    const folders = new Set([
      ...tools.flatMap((tool) => memberFoldersOf(folder, tool)),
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
