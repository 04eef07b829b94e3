import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CHECKOUT, writeFiles } from "./project.js";

/** A folder that is made on first use, and kept between runs. A relative name lies in `node_modules/.cache`. */
export function cachedFolder(name: string, make: (folder: string) => void) {
  const home = path.resolve(CHECKOUT, "node_modules/.cache", name);
  if (!fs.existsSync(home)) {
    // Under a name of its own first, as two test files may ask at once.
    const draft = `${home}-${process.pid}`;
    make(draft);
    if (fs.existsSync(home)) fs.rmSync(draft, { recursive: true });
    else fs.renameSync(draft, home);
  }
  return home;
}

/** A `node_modules` with some packages from npm. Another list needs another name. */
export function installed(name: string, packages: string[]) {
  const home = cachedFolder(name, (folder) => {
    execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund --prefer-offline ${packages.join(" ")}`, {
      cwd: writeFiles(folder, { "package.json": "{}" }),
      stdio: "pipe",
    });
  });
  return path.join(home, "node_modules");
}
