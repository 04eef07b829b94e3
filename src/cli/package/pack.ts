// Picks a package's files as its package manager would for a tarball. No script runs.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { isRecord, type Package } from "../../disk/package-json.js";
import { pathWithin } from "../../disk/paths.js";
import { isFile } from "../../disk/read.js";
import { workspaceOf } from "../../disk/workspace.js";
import { asPublished } from "../../resolve/entry-points.js";
import { CommandError } from "../command-error.js";

/** npm's library asks for a node of its dependency tree, and reads only this of it. */
type PackList = (
  tree: { path: string; package: object; isProjectRoot: true; edgesOut: Map<string, never> },
  options: { prefix?: string; workspaces?: string[] },
) => Promise<string[]>;

const MANAGERS_BY_FILE = Object.entries({
  "pnpm-lock.yaml": "pnpm",
  "pnpm-workspace.yaml": "pnpm",
  "yarn.lock": "yarn",
  "package-lock.json": "npm",
});

/** Undefined if nothing shows it. A `publishConfig` is then taken to be meant. */
function packageManagerOf(owner: Package): string | undefined {
  const { directory, packageJson } = workspaceOf(owner)?.root ?? owner;
  const named = packageJson.packageManager ?? owner.packageJson.packageManager;
  if (typeof named === "string") return named.split("@")[0];
  return MANAGERS_BY_FILE.find(([file]) => isFile(path.join(directory, file)))?.[1];
}

/** pnpm packs the folder that `publishConfig.directory` names. */
export function packedFolderOf(owner: Package): string {
  const { publishConfig } = owner.packageJson;
  const named = isRecord(publishConfig) && (packageManagerOf(owner) ?? "pnpm") === "pnpm" && publishConfig.directory;
  return path.resolve(owner.directory, typeof named === "string" ? named : "");
}

/** `packed` is the package in the packed folder of `owner`. */
export async function copyPublishedFiles(
  owner: Package,
  packed: Package & { name: string },
  target: string,
): Promise<void> {
  const manager = packageManagerOf(owner);
  const { directory, packageJson, name } = packed;
  const { files = [] } = packageJson;
  if (!Array.isArray(files) || files.some((one) => typeof one !== "string"))
    throw new CommandError(`Cannot list the files of ${name}: \`files\` in its package.json is not a list of paths.`);
  const bin = typeof packageJson.bin === "string" ? { [name]: packageJson.bin } : packageJson.bin;
  const tree = {
    path: directory,
    package: { ...packageJson, bin, bundleDependencies: [] },
    edgesOut: new Map<string, never>(),
  };
  // Only npm applies the ignore file of the workspace's root.
  const workspace = (manager ?? "npm") === "npm" ? workspaceOf(owner) : undefined;
  const options = { prefix: workspace?.root.directory, workspaces: workspace?.members.map((one) => one.directory) };
  const packList = createRequire(import.meta.url)("npm-packlist") as PackList;
  for (const file of await packList({ ...tree, isProjectRoot: true }, options)) {
    if (!pathWithin(directory, path.join(directory, file))) continue;
    fs.mkdirSync(path.dirname(path.join(target, file)), { recursive: true });
    fs.copyFileSync(path.join(directory, file), path.join(target, file));
  }
  const published = manager === "npm" ? packed : asPublished(packed);
  fs.rmSync(path.join(target, "package.json"), { force: true });
  fs.writeFileSync(path.join(target, "package.json"), JSON.stringify(published.packageJson));
}
