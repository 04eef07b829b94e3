// The versions that are measured. Each list is installed on first use, in the system's temporary folder.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cachedFolder } from "../support/installs.js";
import { writeFiles } from "../support/project.js";

const BABEL = "@babel/cli@7.29.20 @babel/core@7.29.21 @babel/preset-env@7.29.20 @babel/preset-typescript@7.29.17";
const REACT = "react@19.3.1 react-dom@19.3.1 @types/react@19.3.4 @types/node@24.19.5";
const BUN = `@oven/bun-${process.platform}-${process.arch === "arm64" ? "aarch64" : process.arch}`;

const VERSIONS = {
  current: `typescript@6.0.3 tslib@2.9.1 tsx@4.23.16 ts-node@10.9.2 ${BUN}@1.5.0 esbuild@0.28.2 tsup@9.0.0
    tsdown@0.23.9 vite@8.4.5 vite-node@6.0.0 vitest@5.1.2 rollup@5.0.4 @rollup/plugin-commonjs@29.1.2
    @rollup/plugin-node-resolve@16.1.0 @rollup/plugin-typescript@12.4.0 webpack@5.114.1 webpack-cli@7.3.3
    ts-loader@9.6.2 swc-loader@0.2.7 babel-loader@10.1.1 esbuild-loader@4.5.0 @rspack/core@2.3.7 @rspack/cli@2.3.7
    @swc/core@1.16.31 @swc/cli@0.8.2 @swc/jest@0.2.39 jest@30.5.2 ts-jest@29.4.15 mocha@12.0.3
    @playwright/test@1.66.1 @nestjs/cli@12.0.15 next@16.5.3 metro@0.88.2 @react-native/babel-preset@0.89.1
    @babel/runtime@8.1.8 wrangler@4.173.1 ${BABEL} ${REACT}`,
  previous: `typescript@5.5.4 vite@7.3.8 vite-node@3.2.4 vitest@4.1.12 tsup@8.5.1 next@15.5.31 ${REACT}`,
  older: "typescript@5.4.5 ts-node@10.9.2 vite@6.4.6 vitest@3.2.4",
  // Each framework has an install of its own.
  angular: `@angular/build@22.3.0 @angular/cli@22.3.0 @angular/compiler@22.3.4 @angular/compiler-cli@22.3.4
    @angular/core@22.3.4 rxjs@7.8.2 tslib@2.9.1 typescript@6.0.3`,
  astro: "astro@7.5.1 typescript@6.0.3",
  expo: `expo@59.0.5 react-native@0.89.1 react-native-web@0.22.0 typescript@6.0.3 ${REACT}`,
  nuxt: "nuxt@4.7.1 vue@3.5.48 vue-router@5.7.6 typescript@6.0.3",
  reactRouter: `@react-router/dev@8.5.5 @react-router/node@8.5.5 @react-router/serve@8.5.5 react-router@8.5.5
    vite@8.4.5 typescript@6.0.3 ${REACT}`,
  svelteKit: `@sveltejs/kit@3.5.3 @sveltejs/adapter-node@6.0.6 @sveltejs/vite-plugin-svelte@7.4.0 svelte@5.63.0
    vite@8.4.5 typescript@6.0.3`,
};

export type Generation = keyof typeof VERSIONS;

/** The folder that holds the `node_modules` of one list. */
export function toolsFolder(generation: Generation) {
  const packages = VERSIONS[generation].split(/\s+/).join(" ");
  const name = `honest-enums-tools-${createHash("sha1").update(packages).digest("hex").slice(0, 8)}`;
  return cachedFolder(path.join(fs.realpathSync(os.tmpdir()), name), (folder) => {
    const flags = "--prefix . --ignore-scripts --legacy-peer-deps --no-audit --no-fund --prefer-offline";
    execSync(`npm install ${flags} ${packages}`, { cwd: writeFiles(folder, { "package.json": "{}" }), stdio: "pipe" });
  });
}

export function binFolders(generation: Generation) {
  return [".bin", `${BUN}/bin`].map((name) => path.join(toolsFolder(generation), "node_modules", name));
}

/** The pinned version, which is known without an install. */
export function versionOf(name: string, generation: Generation) {
  const prefix = `${name === "bun" ? BUN : name}@`;
  const pinned = VERSIONS[generation].split(/\s+/).find((one) => one.startsWith(prefix));
  if (!pinned) throw new Error(`${name} is not pinned in the list "${generation}".`);
  return pinned.slice(prefix.length);
}
