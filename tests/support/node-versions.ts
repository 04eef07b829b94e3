import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CHECKOUT, writeFiles } from "./project.js";

/** The program of a major version of Node, installed from npm on first use. */
export function nodeVersion(major: number) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const isWindows = process.platform === "win32";
  const name = `node-${isWindows ? "win" : process.platform}-${process.arch}`;
  const home = path.join(CHECKOUT, "node_modules/.cache", `node-${major}`);
  if (!fs.existsSync(home)) {
    // In a folder of its own first, as two test files may ask at once.
    const draft = writeFiles(`${home}-${process.pid}`, { "package.json": "{}" });
    execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund --prefer-offline ${name}@${major}`, {
      cwd: draft,
      stdio: "pipe",
    });
    if (fs.existsSync(home)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, home);
  }
  return path.join(home, "node_modules", name, "bin", isWindows ? "node.exe" : "node");
}
