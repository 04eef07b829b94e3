// What the plugins in a tool's config may do. Their code is searched, and never run.
import path from "node:path";
import { FreshCache } from "../../disk/fresh-cache.js";
import { installedPackage, isRecord } from "../../disk/package-json.js";
import { textOrNothing } from "../../disk/read.js";
import { packageNameIn, relativeSpecifiersIn } from "../../disk/specifiers.js";
import { LIMITS } from "../../limits.js";
import { likelyFileFor } from "../../resolve/likely-file.js";
import { sourceAt } from "../packages/files.js";
import { pluginsOf } from "../scripts/evidence.js";
import type { Run } from "../scripts/runs.js";
import { BUNDLING_OPTIONS, TRANSFORM_HOOKS } from "../table/options.js";
import { ANY_LOADER, isComputed, type Word } from "./words.js";

/** Whether a word of a config may bring a plugin that knows more of an enum than one file shows. */
function mayBringCompiler({ kind, text, file }: Word): boolean {
  const name = kind === "import" || kind === "string" ? packageNameIn(text) : undefined;
  if (name === undefined) return false;
  if (/\benums?\b/.test(name)) return true;
  if (kind !== "import") return false;
  if (name === "typescript") return true;
  const { dependencies, peerDependencies, peerDependenciesMeta } =
    installedPackage(path.dirname(file), name)?.packageJson ?? {};
  const hasCompiler = (list: unknown): boolean => isRecord(list) && "typescript" in list;
  return hasCompiler(dependencies) || (hasCompiler(peerDependencies) && !hasCompiler(peerDependenciesMeta));
}

/** Whether a bundler's config spells out a plugin that rewrites modules. */
function hasOwnHook({ tool, config }: Run): boolean {
  return (tool.kind === "bundler" || tool.measuredAs !== undefined) && isComputed(config, TRANSFORM_HOOKS);
}

/** Whether a plugin that the tool was not measured with may inline enums across files. */
export function mayHaveOwnCompiler(run: Run): boolean {
  const plugins = pluginsOf(run.tool, run.config);
  const isUnmeasured = ({ kind, text }: Word): boolean =>
    kind !== "import" || plugins.includes(packageNameIn(text) ?? "");
  return hasOwnHook(run) || run.config.filter(isUnmeasured).some(mayBringCompiler);
}

const TRANSFORM_HOOK = new RegExp(`\\b(?:${TRANSFORM_HOOKS.join("|")})\\s*[(:]`);

/** A string in which code is written that calls `import()` or `require()` on a name filled in later. */
const WRITES_DEFERRED_IMPORT = /(?:=>|=|return|await)\s*(?:import|require)\(\s*(?:\\?["'`]|)\$\{/;

/** The texts of a plugin's main file, and of the files of its own package that it imports. */
function textsOfPlugin(main: string): string[] {
  const files = new Set([main]);
  const texts: string[] = [];
  for (const file of files) {
    const text = textOrNothing(file) ?? "";
    texts.push(text);
    for (const specifier of relativeSpecifiersIn(text)) {
      const imported =
        files.size < LIMITS.pluginFiles ? sourceAt(path.resolve(path.dirname(file), specifier)) : undefined;
      if (imported !== undefined) files.add(imported);
    }
  }
  return texts;
}

const movers = new FreshCache<boolean>(100_000);

function mainFileOf({ text, file }: Word): string | undefined {
  return likelyFileFor({ directory: path.dirname(file), specifier: text, format: "import" }, ANY_LOADER);
}

function pluginMayMoveImports(plugin: Word): boolean {
  const main = mainFileOf(plugin);
  if (main === undefined) return true;
  return movers.get(main, () => {
    const texts = textsOfPlugin(main);
    return texts.some((one) => TRANSFORM_HOOK.test(one)) && texts.some((one) => WRITES_DEFERRED_IMPORT.test(one));
  });
}

const BUNDLES_ALL = new RegExp(`\\b(?:${BUNDLING_OPTIONS.join("|")})\\s*[:=]\\s*true`);

/** Whether a config or one of its plugins names a package, or has all packages bundled. */
export function mayBundle({ tool, config }: Run, name: string): boolean {
  const named = config.filter(({ kind }) => kind === "import" || kind === "string");
  const plugins = named.filter(
    ({ kind, text }) => kind === "string" || pluginsOf(tool, config).includes(packageNameIn(text) ?? ""),
  );
  const texts = plugins.flatMap((word) => (packageNameIn(word.text) && mainFileOf(word)) ?? []).flatMap(textsOfPlugin);
  const spellings = [`"${name}"`, `'${name}'`];
  return (
    named.some(({ text }) => packageNameIn(text) === name) ||
    texts.some((text) => BUNDLES_ALL.test(text) || spellings.some((spelling) => text.includes(spelling)))
  );
}

/** Whether a plugin rewrites modules and writes deferred imports, or cannot be read. */
export function mayMoveImports(run: Run): boolean {
  const { tool, config } = run;
  if (tool.kind !== "bundler" && !tool.tests) return false;
  const plugins = pluginsOf(tool, config);
  const isPlugin = ({ kind, text }: Word): boolean => kind === "import" && plugins.includes(packageNameIn(text) ?? "");
  const spellsOutLoad = (file: string): boolean => /\b(?:import|require)\(/.test(textOrNothing(file) ?? "");
  const ownHookMayDefer =
    hasOwnHook(run) && config.some((word) => isComputed([word], TRANSFORM_HOOKS) && spellsOutLoad(word.file));
  return ownHookMayDefer || config.filter(isPlugin).some(pluginMayMoveImports);
}
