// The build is two bundles, which load far faster than their hundreds of modules. Each instance of one is bound to one
// compiler, since the numbers of syntax kinds and flags differ between versions.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { memo } from "./memo.js";
import { PACKAGE_DIRECTORY } from "./package-info.js";

/** Runs a CommonJS file afresh, with its own choice of what `typescript` is. */
function loadWithCompiler(file: string, compiler: string): unknown {
  const require = createRequire(file);
  const loaded = new Map<string, unknown>();
  const boundRequire = (specifier: string): unknown => {
    if (specifier === "typescript") return require(compiler);
    // npm may hoist this one to beside another compiler.
    if (specifier !== "ts-api-utils") return require(specifier);
    return memo(loaded, specifier, () => loadWithCompiler(require.resolve(specifier), compiler));
  };
  const module = { exports: {} };
  const importMeta = { filename: file, url: pathToFileURL(file).href };
  const parameters = ["exports", "module", "require", "importMeta"];
  const run = vm.compileFunction(fs.readFileSync(file, "utf8"), parameters, { filename: file });
  Reflect.apply(run, undefined, [module.exports, module, boundRequire, importMeta]);
  return module.exports;
}

/** `compiler` is the main file of a TypeScript. */
export function loadBundle(name: "command" | "plugin", compiler: string): unknown {
  return loadWithCompiler(path.join(PACKAGE_DIRECTORY, "dist", `${name}.cjs`), compiler);
}
