import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CHECKOUT, writeFiles } from "./project.js";

/** A `node_modules` with some packages, installed from npm on first use. Another list needs another name. */
export function installed(name: string, packages: string[]) {
  const home = path.join(CHECKOUT, "node_modules/.cache", name);
  if (!fs.existsSync(home)) {
    // In a folder of its own first, as two test files may ask at once.
    const draft = writeFiles(`${home}-${process.pid}`, { "package.json": "{}" });
    execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund --prefer-offline ${packages.join(" ")}`, {
      cwd: draft,
      stdio: "pipe",
    });
    if (fs.existsSync(home)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, home);
  }
  return path.join(home, "node_modules");
}
