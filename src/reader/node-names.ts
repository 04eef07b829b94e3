import path from "node:path";
import { initSync, parse } from "cjs-module-lexer";
import { FreshCache } from "../disk/fresh-cache.js";
import { isInModuleScope } from "../disk/package-json.js";
import { readText } from "../disk/read.js";
import { nodeFilesFor } from "../resolve/candidates.js";
import { likelyFileFor } from "../resolve/likely-file.js";
import type { ImportRequest, Loader } from "../resolve/loader.js";
import { isPlaceholder } from "./placeholders.js";
import { likeliestFirst } from "./star-order.js";

export interface LexedCommonJs {
  readonly names: ReadonlySet<string>;
  /** The specifiers of the modules whose names it passes on. */
  readonly reexports: readonly string[];
}

const lexed = new FreshCache<LexedCommonJs | undefined>(400_000, (result) => result?.names.size ?? 0);

/** What Node's lexer finds in a file. Undefined if it is not CommonJS that the lexer can read. */
export function lexCommonJs(file: string): LexedCommonJs | undefined {
  return lexed.get(file, () => {
    try {
      initSync();
      // Copied, so that the names do not keep the whole text alive.
      const { exports, reexports } = structuredClone(parse(readText(file)));
      return { names: new Set(exports), reexports };
    } catch {
      return undefined;
    }
  });
}

/** The first Node that reads CommonJS with merve, in its later releases. */
const FIRST_WITH_MERVE = 24;

/**
 * What merve finds beyond the older lexer. A getter that it cannot follow does not hide a name that is also assigned,
 * and it passes on a module that a value in `module.exports = { … }` requires, though it reads no further keys.
 */
function lexAsMerve(file: string): LexedCommonJs | undefined {
  try {
    const text = readText(file).replaceAll("defineProperty", "_");
    const { exports, reexports } = parse(text.replace(/:\s*(require\([^()]*\))/g, ": _, ...$1;"));
    return { names: new Set(exports), reexports };
  } catch {
    return undefined;
  }
}

function isCommonJsToNode(file: string): boolean {
  return file.endsWith(".cjs") || (file.endsWith(".js") && !isInModuleScope(file));
}

/** Node gives every CommonJS module these, the second since version 23. */
const ALWAYS_THERE = new Set(["default", "module.exports"]);

interface NameQuestion {
  readonly name: string;
  /** The file that declares it. */
  readonly typings: string;
  /** The oldest Node that has to find it. With none, it is enough that some Node does. */
  readonly oldestNode: () => number | undefined;
}

type Resolve = (request: ImportRequest) => readonly (string | undefined)[];

/** Whether the lexer finds the name in a file or in one that it passes on, or whether that cannot be told. */
function mayShow(
  file: string | undefined,
  question: NameQuestion & { asksMerve: boolean },
  resolve: Resolve,
  seen: Set<string>,
): boolean {
  if (file === undefined) return true;
  // Node does not look inside JSON or an addon.
  if (seen.has(file) || (seen.size > 0 && /\.(?:json|node)$/.test(file))) return false;
  seen.add(file);
  const found = isCommonJsToNode(file) ? lexCommonJs(file) : undefined;
  if (!found || found.names.has(question.name)) return true;
  const more = question.asksMerve ? lexAsMerve(file) : found;
  if (!more || more.names.has(question.name)) return true;
  return [...likeliestFirst([...new Set([...found.reexports, ...more.reexports])], question.typings)].some(
    (specifier) =>
      resolve({ directory: path.dirname(file), specifier, format: "require" }).some((next) =>
        mayShow(next, question, resolve, seen),
      ),
  );
}

const answers = new FreshCache<boolean>(300_000);

/** The files that Node may load for an ES module's import, if it finds the name in none of them. */
export function filesUnseenByNode(
  request: ImportRequest,
  question: NameQuestion,
  loader: Loader,
): string[] | undefined {
  if (ALWAYS_THERE.has(question.name)) return undefined;
  const isShownBy = (resolve: Resolve, asksMerve: boolean): boolean =>
    resolve(request).some((file) => mayShow(file, { ...question, asksMerve }, resolve, new Set()));
  // Nearly every name is seen, and the quick resolver is enough to tell.
  const key = [request.directory, request.specifier, question.name, ...loader.conditions].join("\0");
  if (answers.get(key, () => isShownBy((next) => [likelyFileFor(next, loader)], false))) return undefined;
  const mayUseMerve = (question.oldestNode() ?? Infinity) >= FIRST_WITH_MERVE;
  if (answers.get(`${key}\0${mayUseMerve}`, () => isShownBy((next) => nodeFilesFor(next, loader), mayUseMerve)))
    return undefined;
  const files = nodeFilesFor(request, loader).filter((file) => file !== undefined);
  return files.some((file) => isPlaceholder({ file, format: "require", loader })) ? undefined : files;
}
