// Shows the effect of every change on code that none of us wrote. After `vitest -u`, read each line of the diff.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ESLint } from "eslint";
import { expect, it } from "vitest";
import { COMMAND, run } from "../support/consumer.js";
import { cachedFolder } from "../support/installs.js";
import { CHECKOUT, writeFiles } from "../support/project.js";

const PINNED = path.join(CHECKOUT, "tests/real-code");
const read = (file: string) => fs.readFileSync(path.join(PINNED, file), "utf8");
const manifests = { "package.json": read("package.json"), "package-lock.json": read("package-lock.json") };
const { dependencies } = JSON.parse(manifests["package.json"]) as { dependencies: Record<string, string> };

/** What a package's own tsconfig says, where it matters. No package ships that file. */
const COMPILER_OPTIONS: Record<string, object> = {
  "@xterm/xterm": { paths: { "browser/*": ["./src/browser/*"], "common/*": ["./src/common/*"] } },
  "matrix-js-sdk": { allowImportingTsExtensions: true, emitDeclarationOnly: true },
  "pdf-lib": { paths: { "src/*": ["./src/*"] } },
};

/** Outside the checkout, whose own packages would otherwise be found. */
function installation() {
  const hash = createHash("sha256").update(manifests["package-lock.json"]).digest("hex").slice(0, 12);
  return cachedFolder(path.join(fs.realpathSync(os.tmpdir()), `honest-enums-real-code-${hash}`), (folder) => {
    execSync("npm ci --prefix . --include=dev --ignore-scripts --legacy-peer-deps --no-audit --prefer-offline", {
      cwd: writeFiles(folder, manifests),
      stdio: "pipe",
    });
  });
}

/** A package as its authors have it: the sources and the package.json, with nothing built. */
function layOut(name: string) {
  const home = installation();
  const [installed, directory] = [path.join(home, "node_modules", name), path.join(home, "projects", name)];
  fs.rmSync(directory, { recursive: true, force: true });
  const filter = (file: string) => !/tsconfig.*\.json$|\.js$/.test(file);
  for (const part of ["src", "package.json", "node_modules"].filter((one) => fs.existsSync(path.join(installed, one))))
    fs.cpSync(path.join(installed, part), path.join(directory, part), {
      recursive: true,
      ...(part === "src" && { filter }),
    });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    jsx: "preserve",
    declaration: true,
    experimentalDecorators: true,
    types: ["node"],
    ...COMPILER_OPTIONS[name],
  };
  return writeFiles(directory, { "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }) });
}

it.each(Object.keys(dependencies))("reports the same in %s as before", async (name) => {
  const directory = layOut(name);
  const { stdout, output } = run(directory, `${COMMAND} --format json`);
  const reports = (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
    messages.map(({ line, column, severity, ruleId, message }) => {
      const file = path.relative(directory, filePath).replaceAll(path.sep, "/");
      return `${file}:${line}:${column} ${severity === 2 ? "error" : "warning"} ${ruleId}\n  ${message}\n`;
    }),
  );
  const summary = output.slice(stdout.length);
  const snapshot = path.join(PINNED, "snapshots", `${name.replace("@", "").replace("/", "-")}.txt`);
  await expect([...reports, summary].join("\n")).toMatchFileSnapshot(snapshot);
});
