import path from "node:path";
import { watchedStat } from "../../disk/fresh-cache.js";
import { withoutComments } from "../../disk/markup.js";
import { isRecord, type Package } from "../../disk/package-json.js";
import { textOrNothing } from "../../disk/read.js";
import { isDeclarationFileName, isInNodeModules } from "../../disk/specifiers.js";
import { oncePer } from "../../memo.js";
import { packageEntryPointsOf, targetIn } from "../../resolve/entry-points.js";
import { filesLike, filesMatching, globTest, sourceAt } from "../packages/files.js";
import { valuesOf } from "../scripts/arguments.js";
import type { Run } from "../scripts/runs.js";
import { RUNTIME } from "../table/options.js";
import { insideOptions, matchesRegExp } from "./words.js";

const ROOT_TOKEN = /^<\w+>\/?/;

export function withoutRootToken(text: string): string {
  return text.replace(ROOT_TOKEN, "");
}

/** The strings that a run's flags and config give for some options. */
export function stringsOf({ config, args }: Run, options: readonly string[] = []): string[] {
  const configured = insideOptions(config, options).filter(({ kind }) => kind === "string" || kind === "pattern");
  return [...valuesOf(args, options), ...configured.map(({ text }) => text)].map(withoutRootToken);
}

export function setsAnyOf({ config, args }: Run, options: readonly string[] = []): boolean {
  return insideOptions(config, options).length > 0 || options.some((option) => args.flags.has(option));
}

/** The folders in which a run looks for its entry points. */
export const rootsOf = oncePer((run: Run): string[] => {
  const { tool, directory, args, config } = run;
  const isFolder = (folder: string): boolean => watchedStat(folder)?.isDirectory() ?? false;
  const given = [...(tool.takesRootArgument ? args.operands.slice(0, 1) : []), ...valuesOf(args, tool.rootOptions)];
  const configured = insideOptions(config, tool.rootOptions).filter(({ kind }) => kind === "string");
  const roots = [
    ...given.map((name) => path.resolve(directory, name)),
    ...configured.map(({ text, file }) => path.resolve(path.dirname(file), withoutRootToken(text))),
  ].filter(isFolder);
  return roots.length > 0 ? roots : [directory];
});

/** The modules that a page loads. */
function scriptsOfPage(page: string, root: string): string[] {
  const markup = withoutComments(textOrNothing(page) ?? "");
  const sources = [...markup.matchAll(/<script\b[^<>]*?\bsrc=["']?([^"'\s>]+)/g)].map(([, source = ""]) => source);
  return sources.flatMap(
    (source) => sourceAt(path.join(source.startsWith("/") ? root : path.dirname(page), source)) ?? [],
  );
}

function testsBelow(run: Run, root: string, found: readonly string[]): string[] {
  const { patternOptions, excludeOptions } = run.tool.tests ?? {};
  const isFoundBy = (patterns: readonly string[], file: string): boolean =>
    patterns.some((pattern) => matchesRegExp(pattern, file.replaceAll(path.sep, "/")));
  const patterns = stringsOf(run, patternOptions);
  const tests =
    patterns.length > 0
      ? filesLike(root, ["**/*.{ts,tsx,mts,cts}"]).filter((file) => isFoundBy(patterns, file))
      : found;
  const excluded = stringsOf(run, excludeOptions).filter((pattern) => pattern !== "");
  const isExcluded = globTest(
    root,
    excluded.flatMap((glob) => [glob, `${glob}/**`]),
  );
  return tests.filter((file) => !isExcluded(file) && !isFoundBy(excluded, file));
}

export function entryOperandsOf({ tool: { entryArguments }, args: { operands } }: Run): readonly string[] {
  if (entryArguments === undefined) return [];
  return entryArguments === "first" ? operands.slice(0, 1) : operands;
}

/** The paths that a run's arguments and options name as entry points. They need not exist yet. */
export function namedEntriesOf(run: Run): string[] {
  return [...entryOperandsOf(run), ...stringsOf(run, run.tool.entryOptions)].map((name) =>
    path.resolve(run.directory, name),
  );
}

/** The folders and files that a run writes. */
export function outputsOfRun(run: Run): string[] {
  const { folder, options } = run.tool.output ?? {};
  const named = stringsOf(run, options);
  return (named.length > 0 || folder === undefined ? named : [folder]).map((name) => path.resolve(run.directory, name));
}

function configuredRoutesOf({ tool, config }: Run): string[] {
  return insideOptions(config, tool.routeOptions)
    .filter(({ kind, text }) => kind === "string" && /\.\S+$/.test(text))
    .flatMap(({ file, text }) => filesMatching([path.resolve(path.dirname(file), text)]));
}

/** The files from which a run starts to load. */
export function entriesOfRun(run: Run): string[] {
  const { tool } = run;
  const operands = entryOperandsOf(run);
  const isNamed = operands.length > 0 || setsAnyOf(run, tool.entryOptions);
  const patterns = isNamed ? [...operands, ...stringsOf(run, tool.entryOptions)] : (tool.entries ?? []);
  const entries = rootsOf(run).flatMap((root) => {
    const found = [...filesLike(root, patterns), ...filesLike(root, tool.routes ?? [])];
    if (tool.tests) return testsBelow(run, root, found);
    return found.flatMap((file) => (file.endsWith(".html") ? scriptsOfPage(file, root) : [file]));
  });
  return [...new Set([...entries, ...configuredRoutesOf(run)])].filter((file) => !isInNodeModules(file));
}

/** The files that a test runner loads before each test, or a flag before the program. */
export const setupFilesOf = oncePer((run: Run): string[] => {
  const names = stringsOf(run, run.tool.tests?.setupOptions ?? RUNTIME.preloadFlags);
  return [...new Set([run.directory, ...rootsOf(run)].flatMap((root) => filesLike(root, names)))];
});

/** The files that a package.json offers to those who install the package or start it. */
export function targetsOfPackageJson(owner: Package): string[] {
  const { bin, main, exports } = owner.packageJson;
  const commands = (isRecord(bin) ? Object.values(bin) : [bin]).filter((target) => typeof target === "string");
  // With no `main`, an application's `index.ts` may be only a barrel.
  const fixed =
    (main ?? exports) === undefined ? [] : packageEntryPointsOf(owner).filter(({ subpath }) => !subpath.includes("*"));
  const targets = [
    ...fixed.flatMap((entry) => entry.targets),
    ...commands.map((name) => path.resolve(owner.directory, name)),
  ];
  return targets.filter((target) => !isDeclarationFileName(target));
}

/** The files that Node loads for an `import` of a package, or runs as its commands. */
export function targetsForNode(owner: Package): string[] {
  const { exports, main, bin } = owner.packageJson;
  const imported = packageEntryPointsOf(owner).flatMap(
    ({ subpath }) => targetIn({ exports, main }, subpath, "import") ?? [],
  );
  const commands = (isRecord(bin) ? Object.values(bin) : [bin]).filter((target) => typeof target === "string");
  return [...imported, ...commands].map((target) => path.resolve(owner.directory, target));
}
