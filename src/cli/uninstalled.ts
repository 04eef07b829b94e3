import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { foldersUpFrom } from "../disk/paths.js";
import { packageNameIn } from "../disk/specifiers.js";
import { compilerOf } from "../program/compiler.js";
import { specifiersIn } from "../program/importers.js";
import { moduleOf } from "../program/imports.js";
import { matchPattern } from "../resolve/entry-points.js";
import { ts } from "../typescript.js";

function isInstalled(name: string, directory: string): boolean {
  return foldersUpFrom(directory).some((folder) => fs.existsSync(path.join(folder, "node_modules", name)));
}

/** The packages that some files import and that are not there, so that nothing from them could be checked. */
export function uninstalledPackagesOf(program: ts.Program, files: readonly string[]): Set<string> {
  const compiler = compilerOf(program);
  const names = new Set<string>();
  for (const file of files.flatMap((name) => program.getSourceFile(name) ?? [])) {
    for (const specifier of specifiersIn(file).filter(ts.isStringLiteralLike)) {
      const name = isBuiltin(specifier.text) ? undefined : packageNameIn(specifier.text);
      const isAlias = Object.keys(compiler.options.paths ?? {}).some(
        (pattern) => matchPattern(pattern, specifier.text) !== undefined,
      );
      if (name === undefined || names.has(name) || isAlias || !/^@?\w/.test(name) || moduleOf(compiler, specifier))
        continue;
      if (!isInstalled(name, path.dirname(file.fileName))) names.add(name);
    }
  }
  return names;
}
