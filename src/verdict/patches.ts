import { textOrNothing } from "../disk/read.js";
import { type Exported, mayWriteGlobal, mayWriteToExport, mayWriteToSymbol } from "../flow/writes.js";
import { memo, oncePer } from "../memo.js";
import { type Compiler, oncePerProgram } from "../program/compiler.js";
import { runtimeImportsOf } from "../program/importers.js";
import { isCompiledImport, isImportedForEffects } from "../program/imports.js";
import { wordsOfConfigs, wordsOfFile } from "../toolchains/configs/words.js";
import { keysSpelledIn, pageScriptsOf, preloadsOf, startedScriptsOf } from "../toolchains/scripts/preloads.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { resolvedImportOf } from "./resolved-imports.js";

const importsForEffects = oncePerProgram((compiler: Compiler) =>
  runtimeImportsOf(compiler).filter((node) => isImportedForEffects(node) && !isCompiledImport(compiler, node)),
);

/** JavaScript that the project imports only for its effects, which is what a patch or a polyfill looks like. */
const setupScripts = oncePer((fileContext: FileContext): readonly string[] => {
  const imports = importsForEffects(fileContext.compiler);
  return [...new Set(imports.flatMap((node) => resolvedImportOf(fileContext, node).entries?.[0]?.file ?? []))];
});

const preloadedKeys = oncePer(({ builds, build }: FileContext) =>
  keysSpelledIn(wordsOfConfigs(preloadsOf(builds, build.isForTests))),
);

const answers = oncePer<FileContext, Map<object, Map<string | undefined, boolean>>>(() => new Map());

function onceForKey(fileContext: FileContext, object: object, key: string | undefined, ask: () => boolean): boolean {
  return memo(
    memo(answers(fileContext), object, () => new Map<string | undefined, boolean>()),
    key,
    ask,
  );
}

function mayBeSetBySetup(
  fileContext: FileContext,
  key: string | undefined,
  alreadyRead: readonly string[] = [],
): boolean {
  if (key === undefined) return false;
  const unread = setupScripts(fileContext).filter((file) => !alreadyRead.includes(file));
  return unread.some((file) => keysSpelledIn(wordsOfFile(file)).has(key)) || preloadedKeys(fileContext).has(key);
}

/** Whether the project, or a script that it sets up with, may give a key to an object among a module's exports. */
export function isExportPatched(
  fileContext: FileContext,
  exported: Exported,
  key: string,
  alreadyRead?: readonly string[],
): boolean {
  const ask = (): boolean =>
    mayWriteToExport(fileContext.compiler, exported, key) || mayBeSetBySetup(fileContext, key, alreadyRead);
  return onceForKey(fileContext, exported.module, [...exported.path, key].join("\0"), ask);
}

/** Whether the project may add a key to an enum, a class or a namespace. With no key given, any key. */
export function isPatched(fileContext: FileContext, symbol: ts.Symbol, key?: string): boolean {
  return onceForKey(
    fileContext,
    symbol,
    key,
    () => mayWriteToSymbol(fileContext.compiler, symbol, key) || mayBeSetBySetup(fileContext, key),
  );
}

export function isGlobalProvided(fileContext: FileContext, name: string): boolean {
  // A script that Node starts may be a bundle, with every key of its dependencies, so it counts only for globals.
  const ask = (): boolean =>
    mayWriteGlobal(fileContext.compiler, name) ||
    mayBeSetBySetup(fileContext, name) ||
    pageScriptsOf(fileContext.builds).some((script) => textOrNothing(script)?.includes(name)) ||
    keysSpelledIn(wordsOfConfigs(startedScriptsOf(fileContext.builds))).has(name);
  return fileContext.trustsGlobal(name) || onceForKey(fileContext, fileContext, name, ask);
}
