import path from "node:path";
import { installed } from "./installs.js";

/** The program of a major version of Node, installed from npm on first use. */
export function nodeVersion(major: number) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const isWindows = process.platform === "win32";
  const name = `node-${isWindows ? "win" : process.platform}-${process.arch}`;
  return path.join(installed(`node-${major}`, [`${name}@${major}`]), name, "bin", isWindows ? "node.exe" : "node");
}
