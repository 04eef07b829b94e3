import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { cachedFolder, installed } from "./installs.js";

const isWindows = process.platform === "win32";

function fromCondaForge(major: number) {
  const home = cachedFolder(`conda-node-${major}`, (folder) => {
    const args = ["create", "-y", "-p", folder, "--override-channels", "-c", "conda-forge", `nodejs=${major}`];
    execFileSync("micromamba", args, { stdio: "pipe" });
  });
  return path.join(home, isWindows ? "node.exe" : "bin/node");
}

function fromNpm(major: number) {
  const name = `node-${isWindows ? "win" : process.platform}-${process.arch}`;
  return path.join(installed(`node-${major}`, [`${name}@${major}`]), name, "bin", isWindows ? "node.exe" : "node");
}

/** The program of a major version of Node. npm has only a third party's copy, so conda-forge's build comes first. */
export function nodeVersion(major: number) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const hasMicromamba = spawnSync("micromamba", ["--version"]).status === 0;
  return hasMicromamba ? fromCondaForge(major) : fromNpm(major);
}
