import { type Exported, mayWriteGlobal, mayWriteToExport, mayWriteToSymbol } from "../flow/writes.js";
import { memo, oncePer } from "../memo.js";
import { runtimeImportsOf } from "../program/importers.js";
import { isCompiledImport, isImportedForEffects } from "../program/imports.js";
import { keysSpelledIn, preloadsOf, startedScriptsOf } from "../toolchains/preloads.js";
import { wordsOfConfigs, wordsOfFile } from "../toolchains/tool-config.js";
import type { ts } from "../typescript.js";
import { loadOf } from "./loads.js";
import type { Subject } from "./subject.js";

/** JavaScript that the project imports only for its effects, which is what a patch or a polyfill looks like. */
const setupScripts = oncePer((subject: Subject): readonly string[] => {
  const { compiler } = subject;
  const imports = runtimeImportsOf(compiler).filter(
    (node) => isImportedForEffects(node) && !isCompiledImport(compiler, node),
  );
  return [...new Set(imports.flatMap((node) => loadOf(subject, node).entries?.[0]?.file ?? []))];
});

const preloadedKeys = oncePer(({ builds, build }: Subject) =>
  keysSpelledIn(wordsOfConfigs(preloadsOf(builds, build.isForTests))),
);

const answers = oncePer<Subject, Map<object, Map<string | undefined, boolean>>>(() => new Map());

function onceForKey(subject: Subject, object: object, key: string | undefined, ask: () => boolean): boolean {
  return memo(
    memo(answers(subject), object, () => new Map<string | undefined, boolean>()),
    key,
    ask,
  );
}

function mayBeSetUp(subject: Subject, key: string | undefined, alreadyRead: readonly string[] = []): boolean {
  if (key === undefined) return false;
  const unread = setupScripts(subject).filter((file) => !alreadyRead.includes(file));
  return unread.some((file) => keysSpelledIn(wordsOfFile(file)).has(key)) || preloadedKeys(subject).has(key);
}

/** Whether the project, or a script that it sets up with, may give a key to an object among a module's exports. */
export function isExportPatched(
  subject: Subject,
  exported: Exported,
  key: string,
  alreadyRead?: readonly string[],
): boolean {
  const ask = (): boolean => mayWriteToExport(subject.compiler, exported, key) || mayBeSetUp(subject, key, alreadyRead);
  return onceForKey(subject, exported.module, [...exported.path, key].join("\0"), ask);
}

/** The same for an enum, a class or a namespace. With no key, for any. */
export function isPatched(subject: Subject, symbol: ts.Symbol, key?: string): boolean {
  return onceForKey(
    subject,
    symbol,
    key,
    () => mayWriteToSymbol(subject.compiler, symbol, key) || mayBeSetUp(subject, key),
  );
}

export function isGlobalProvided(subject: Subject, name: string): boolean {
  // A started script may be a bundle, with every key of its dependencies, so it counts only for globals.
  const ask = (): boolean =>
    mayWriteGlobal(subject.compiler, name) ||
    mayBeSetUp(subject, name) ||
    keysSpelledIn(wordsOfConfigs(startedScriptsOf(subject.builds))).has(name);
  return subject.trustsGlobal(name) || onceForKey(subject, subject, name, ask);
}
