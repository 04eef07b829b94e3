import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** A hook sets these for its own repository and folder, and they would misplace any other. */
const HOOK_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"];

/** What git prints, or nothing if it fails or is not installed. */
function git(directory: string, ...args: readonly string[]): string | undefined {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.includes(name)));
  // A repository's config can name any program as its file monitor, and we run nothing of what we read.
  const { status, stdout } = spawnSync("git", ["-C", directory, "-c", "core.fsmonitor=", ...args], {
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : undefined;
}

export function isRepositoryRoot(directory: string): boolean {
  return fs.existsSync(path.join(directory, ".git"));
}

export function repositoryAround(directory: string): string | undefined {
  if (isRepositoryRoot(directory)) return directory;
  const parent = path.dirname(directory);
  return parent === directory ? undefined : repositoryAround(parent);
}

/**
 * The paths below a folder that git does not ignore. A repository inside is one path, and a tracked file may be gone.
 * Undefined if git cannot tell, or ignores the folder itself.
 */
export function pathsKeptByGit(directory: string): string[] | undefined {
  if (repositoryAround(directory) === undefined) return undefined;
  const listing = git(
    directory,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
    "--exclude=node_modules",
  );
  if (listing === undefined) return undefined;
  if (listing === "" && git(directory, "check-ignore", "--quiet", directory) !== undefined) return undefined;
  // A submodule that is not checked out lists itself.
  const names = listing.split("\0").filter((name) => name !== "" && name !== "./");
  return names.map((name) => path.resolve(directory, name));
}
