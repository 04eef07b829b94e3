import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type * as Yaml from "js-yaml";
import type * as Toml from "smol-toml";
import { FreshCache } from "../../disk/fresh-cache.js";
import { installedPackage } from "../../disk/package-json.js";
import { isFile, realPath, textOrNothing } from "../../disk/read.js";
import { isInNodeModules, isRelative, packageNameIn } from "../../disk/specifiers.js";
import { noteUnreadable } from "../../disk/unreadable.js";
import { LIMITS } from "../../limits.js";
import { importedBy } from "../../program/importers.js";
import { accessedKey, isAccess, withoutWrappers } from "../../program/syntax.js";
import { likelyFileFor } from "../../resolve/likely-file.js";
import type { Loader } from "../../resolve/loader.js";
import { ts, tsutils } from "../../typescript.js";
import { sourceAt } from "../packages/files.js";

const require = createRequire(import.meta.url);

/** A key, a string or an import that a config file spells out. The file is never run. */
export interface Word {
  /** `computed` stands for a value that only running the file would show, and `off` for a key set to `false`. */
  readonly kind: "computed" | "import" | "key" | "off" | "pattern" | "string";
  readonly text: string;
  /** The keys, variables and calls around it, as `.outer.inner.`. */
  readonly place: string;
  readonly file: string;
}

/** `a`, `b` and `c` in `a.b["c"]`, and `b` in `a().b`. */
function keysIn(node: ts.Expression): string[] {
  const value = withoutWrappers(node);
  if (!isAccess(value)) return ts.isIdentifier(value) ? [value.text] : [];
  const key = accessedKey(value);
  return [...keysIn(value.expression), ...(key === undefined ? [] : [key])];
}

function isSpelledOut(node: ts.Expression): boolean {
  const value = withoutWrappers(node);
  if (ts.isArrayLiteralExpression(value)) return value.elements.every(isSpelledOut);
  if (!ts.isObjectLiteralExpression(value)) return ts.isLiteralExpression(value);
  return value.properties.every(({ name }) => name !== undefined && !ts.isComputedPropertyName(name));
}

function wordsIn(source: ts.SourceFile): Word[] {
  const words: Word[] = [];
  const pending: [ts.Node, string][] = [[source, "."]];
  for (const [node, place] of pending) {
    const add = (kind: Word["kind"], text: string, at = place): void =>
      void words.push({ kind, text, place: at, file: source.fileName });
    const enter = (keys: readonly string[], inside: readonly ts.Node[], isComputed = false): void => {
      let inner = place;
      for (const key of keys) {
        add("key", key, inner);
        inner += `${key}.`;
      }
      if (isComputed) add("computed", "", inner);
      for (const child of inside) pending.push([child, inner]);
    };
    const specifier = importedBy(node);
    if (specifier && ts.isStringLiteralLike(specifier)) add("import", specifier.text);
    else if (ts.isStringLiteralLike(node)) add("string", node.text);
    else if (ts.isRegularExpressionLiteral(node)) add("pattern", node.text.replace(/^\/|\/\w*$/g, ""));
    else if (ts.isObjectLiteralElement(node) && node.name && !ts.isComputedPropertyName(node.name)) {
      const value = ts.isPropertyAssignment(node) ? node.initializer : undefined;
      const body = ts.isMethodDeclaration(node) ? node.body : value;
      if (value?.kind === ts.SyntaxKind.FalseKeyword) add("off", node.name.text);
      else enter([node.name.text], body ? [body] : [], !value || !isSpelledOut(value));
    } else if (ts.isBinaryExpression(node) && tsutils.isAssignmentKind(node.operatorToken.kind))
      enter(keysIn(node.left), [node.right], !isSpelledOut(node.right));
    else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      pending.push([node.expression, place]);
      const inner =
        place +
        keysIn(node.expression)
          .map((name) => `${name}.`)
          .join("");
      for (const argument of node.arguments ?? []) pending.push([argument, inner]);
    } else ts.forEachChild(node, (child) => void pending.push([child, place]));
  }
  return words;
}

/** A config's text as JavaScript or JSON. The other parsers are loaded late, since few projects need them. */
function codeOf(file: string): string {
  const text = textOrNothing(file) ?? "";
  if (file.endsWith(".toml")) return JSON.stringify((require("smol-toml") as typeof Toml).parse(text));
  return /\.ya?ml$/.test(file) ? JSON.stringify((require("js-yaml") as typeof Yaml).load(text)) : text;
}

const knownWords = new FreshCache<readonly Word[]>(200_000, ({ length }) => length);

export function wordsOfFile(file: string): readonly Word[] {
  return knownWords.get(file, () => {
    const kind = /\.[cm]?[jt]sx?$/.test(file) ? undefined : ts.ScriptKind.JSON;
    try {
      return wordsIn(ts.createSourceFile(file, codeOf(file), ts.ScriptTarget.Latest, true, kind));
    } catch (error) {
      noteUnreadable(file, error);
      return [];
    }
  });
}

/** The file that a config imports, if it is the project's or its workspace's own. */
function ownImportOf({ kind, text, file }: Word): string | undefined {
  if (kind !== "import" || isBuiltin(text)) return undefined;
  const directory = path.dirname(file);
  if (isRelative(text)) return sourceAt(path.resolve(directory, text));
  const name = packageNameIn(text);
  const owner = name === undefined ? undefined : installedPackage(directory, name);
  if (!owner || isInNodeModules(realPath(owner.directory) + path.sep)) return undefined;
  return likelyFileFor({ directory, specifier: text, format: "import" }, ANY_LOADER);
}

export const ANY_LOADER: Loader = { conditions: [], suffixes: [], mayBeBundled: false };

/** The files that a JSON config extends. */
function basesAmong(words: readonly Word[]): string[] {
  return words
    .filter(({ kind, place }) => kind === "string" && place === ".extends.")
    .flatMap(({ text, file }) => {
      const names = [text, `${text}.json`, `${text}/tsconfig.json`];
      const request = { directory: path.dirname(file), format: "require" } as const;
      return names.flatMap((specifier) => likelyFileFor({ ...request, specifier }, ANY_LOADER) ?? []).slice(0, 1);
    });
}

/** The words of config files, and of the project's files that they import. `file#key` is one key of a file. */
export function wordsOfConfigs(configs: readonly string[]): Word[] {
  const files = new Set(configs);
  const words: Word[] = [];
  for (const config of files) {
    const [, file = config, key] = /^(.*)#([\w-]+)$/.exec(config) ?? [];
    const mayHaveKey = (): boolean => [key, "extends"].some((one) => textOrNothing(file)?.includes(`"${one}"`));
    const all = isFile(file) && (key === undefined || mayHaveKey()) ? wordsOfFile(file) : [];
    for (const base of key === undefined ? [] : basesAmong(all)) files.add(`${base}#${key}`);
    for (const word of key === undefined ? all : all.filter(({ place }) => place.startsWith(`.${key}.`))) {
      words.push(word);
      const imported = files.size < LIMITS.configFiles ? ownImportOf(word) : undefined;
      if (imported !== undefined) files.add(imported);
    }
  }
  return words;
}

/** The words anywhere inside some options. */
export function insideOptions(words: readonly Word[], options: readonly string[] = []): Word[] {
  return words.filter(({ place }) => options.some((option) => place.includes(`.${option}.`)));
}

/** Whether one of some options has a value that is not spelled out. */
export function isComputed(words: readonly Word[], options: readonly string[] = []): boolean {
  return words.some(
    ({ kind, place }) => kind === "computed" && options.some((option) => place.endsWith(`.${option}.`)),
  );
}

/** Whether a text, read as a regular expression, finds something in another. */
export function matchesRegExp(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return false;
  }
}

/** The packages that some files import, other than Node's own. */
export function packagesImportedIn(words: readonly Word[]): string[] {
  const imports = words.filter(({ kind, text }) => kind === "import" && !isBuiltin(text));
  return [...new Set(imports.flatMap(({ text }) => packageNameIn(text) ?? []))];
}
