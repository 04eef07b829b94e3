import path from "node:path";
import { watchedStat } from "../../disk/fresh-cache.js";
import { isInNodeModules, packageNameIn } from "../../disk/specifiers.js";
import { LIMITS } from "../../limits.js";
import { oncePer } from "../../memo.js";
import { likelyFileFor } from "../../resolve/likely-file.js";
import { sourceAt } from "../packages/files.js";
import type { Run } from "../scripts/runs.js";
import { ALIAS_OPTIONS, DEFINE_OPTIONS, RESOLVE_HOOKS } from "../table/options.js";
import { rootsOf } from "./entries.js";
import { ANY_LOADER, insideOptions, isComputed, matchesRegExp, type Word, wordsOfFile } from "./words.js";

function covers({ kind, text }: Word, name: string): boolean {
  if (kind === "pattern") return matchesRegExp(text, name);
  const isFolderGlob = text.endsWith("/*") && !text.startsWith("^");
  const mayBeRegExp = kind === "key" && /[\^$*]/.test(text) && !isFolderGlob;
  if (mayBeRegExp && matchesRegExp(text, name)) return true;
  // `@` is a folder's alias, not the start of every scope.
  const folder = text.replace(/\/\*?$/, "");
  return text !== "" && (name === text || name.startsWith(`${folder}/`) || text.startsWith(`${name}.`));
}

/** The aliases that an installed plugin spells out in its main file. */
function aliasesOfPlugin({ kind, text, file }: Word): Word[] {
  if (kind !== "import" || packageNameIn(text) === undefined) return [];
  const main = likelyFileFor({ directory: path.dirname(file), specifier: text, format: "import" }, ANY_LOADER);
  const isSmall = main !== undefined && isInNodeModules(main) && (watchedStat(main)?.size ?? 0) < LIMITS.pluginBytes;
  return isSmall ? insideOptions(wordsOfFile(main), ALIAS_OPTIONS).filter((word) => word.kind === "key") : [];
}

const replacingWords = oncePer((config: readonly Word[]): readonly Word[] => {
  const isByCode = isComputed(config, [...ALIAS_OPTIONS, ...RESOLVE_HOOKS]);
  // Code may take the names from anywhere in the config.
  const own = isByCode ? config.filter(({ kind }) => kind === "key" || kind === "string") : [];
  return [
    ...own,
    ...insideOptions(config, [...ALIAS_OPTIONS, ...RESOLVE_HOOKS, ...DEFINE_OPTIONS]),
    ...config.flatMap(aliasesOfPlugin),
  ];
});

export function configMayReplace(config: readonly Word[], name: string): boolean {
  return replacingWords(config).some((word) => covers(word, name));
}

/** Whether a tool, or its config, may put something else in place of a module or a global. */
export function mayReplace(run: Run, name: string): boolean {
  const { tool, directory, args } = run;
  const mockFolder = tool.tests?.mockFolder;
  const isInFlag = [...ALIAS_OPTIONS, ...DEFINE_OPTIONS].some((option) =>
    args.flags.get(`--${option}`)?.some((value) => value.startsWith(name)),
  );
  return (
    isInFlag ||
    (tool.replaces?.includes(packageNameIn(name) ?? "") ?? false) ||
    configMayReplace(run.config, name) ||
    (mockFolder !== undefined &&
      rootsOf(run)
        .concat(directory)
        .some((root) => sourceAt(path.join(root, mockFolder, name)) !== undefined))
  );
}
