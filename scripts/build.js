// Type-checks the source, and writes dist: two bundles, the small files that load them, and the public typings.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, "dist");
const allTypings = path.join(root, "node_modules/.cache/typings");
// TypeScript 7 is several times faster. By path, because version 6 is installed too and also has a `tsc`.
const tsc = path.join(root, "node_modules/@typescript/native/bin/tsc");

const PUBLIC_TYPINGS = ["index.d.ts", "src/configs.d.ts", "src/launch/commonjs.d.cts", "src/launch/oxlint.d.ts"];

const tscOptions = ["--project", root, "--emitDeclarationOnly", "--outDir", allTypings];
const { status } = spawnSync(process.execPath, [tsc, ...tscOptions], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

fs.rmSync(dist, { recursive: true, force: true });
for (const file of PUBLIC_TYPINGS) fs.cpSync(path.join(allTypings, file), path.join(dist, file));

/** @type {import("esbuild").BuildOptions} */
const common = { absWorkingDir: root, outdir: dist, platform: "node", target: "node20.19", packages: "external" };
const asCommonJs = /** @type {const} */ ({ format: "cjs", outExtension: { ".js": ".cjs" } });

await Promise.all([
  // src/bundles.ts runs these two, and gives them `importMeta`.
  build({
    ...common,
    ...asCommonJs,
    entryPoints: { plugin: "index.ts", command: "src/cli/main.ts" },
    bundle: true,
    define: { "import.meta": "importMeta" },
    supported: { "dynamic-import": false },
  }),
  build({ ...common, entryPoints: ["src/launch/*.ts"], bundle: true, format: "esm" }),
  build({ ...common, ...asCommonJs, entryPoints: ["src/launch/commonjs.cts"] }),
]);
