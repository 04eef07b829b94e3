import path from "node:path";
import { FreshCache } from "../../disk/fresh-cache.js";
import { isComponentFileName, isRelative } from "../../disk/specifiers.js";
import { LIMITS } from "../../limits.js";
import { likelyFileFor } from "../../resolve/likely-file.js";
import type { Loader } from "../../resolve/loader.js";
import { type Interop, kindOfEsModule, type ModuleKind, pathsInExports, USUAL_INTEROPS } from "../interop.js";
import { lexCommonJs } from "../node-names.js";
import type { JavaScriptEntry } from "../read-export.js";
import { likeliestFirst } from "../star-order.js";
import type { Head, ScannedScript } from "./script.js";
import { isLarge, mayBeEmpty, scriptOf } from "./scripts.js";
import { type ExportTable, type Members, RESULT, type ValueLocation } from "./value-location.js";

/** What a text scan saw at the end of a path. */
export interface ScanHit {
  readonly file: string;
  readonly value?: number | string;
  /** Set only if it was asked for. */
  readonly hasReverseEntries?: boolean;
  /** Set, if it was asked for, on a record or on a module's own object of exports. */
  readonly isPlainObject?: boolean;
}

export interface Query {
  readonly names: readonly string[];
  /** The file that declares the value, which shows where to look first. */
  readonly typings?: string;
  readonly asksForReverseEntries?: boolean;
  readonly asksForPlainObject?: boolean;
  /**
   * Accepts weaker evidence of presence. Every import is checked, so the scan must settle more of them than it does for
   * enums.
   */
  readonly isLenient?: boolean;
}

/** A bundle whose own exports cannot be told from those of the modules inside it. */
const UNREAD: ExportTable = { locations: new Map(), stars: [], isAssignedInside: true };

function kindOf(script: ScannedScript, { locations, parent, isAssignedInside }: ExportTable): ModuleKind {
  if (script.dialect === "module") return kindOfEsModule((name) => locations.get(name) !== undefined);
  // A value from elsewhere that replaces the exports may bring a mark along, or take the place of one.
  const isReplaced =
    isAssignedInside === true || (parent?.kind === "expression" && script.headOf(parent)?.kind !== "object");
  return { isEsModule: false, isMarked: isReplaced ? undefined : script.dialect === "transpiled" };
}

/** One search along a path of names, from file to file. */
class TextSearch {
  #steps = 0;
  readonly #asked = new Set<string>();

  /** Set once a large file has been seen only in part. */
  hasSkippedText = false;

  constructor(
    private readonly loader: Loader,
    private readonly query: Query,
    private readonly takesExcerpts: boolean,
  ) {}

  inModule(file: string, names: readonly string[], interops: readonly Interop[]): ScanHit | undefined {
    if (names.length === 0 && !this.query.asksForPlainObject) return { file };
    // The evaluator cannot read one either.
    if (isComponentFileName(file)) return { file };
    const question = `${file}\0${names.join("\0")}`;
    if (this.#asked.has(question)) return undefined;
    this.#asked.add(question);
    const isExcerpt = this.takesExcerpts && isLarge(file);
    this.hasSkippedText ||= isExcerpt;
    const script = scriptOf(file, isExcerpt);
    if (!script) return names.length === 0 ? { file } : undefined;
    const exports = script.exports ?? UNREAD;
    let plain: ScanHit | undefined;
    for (const inner of pathsInExports(names, interops, kindOf(script, exports))) {
      const scanHit =
        exports === UNREAD && inner.length > 0 ? undefined : this.#inExports(script, exports, inner, isExcerpt);
      if (scanHit && !scanHit.isPlainObject) return scanHit;
      plain ??= scanHit;
    }
    return plain;
  }

  /** A value that is taken to be there. It is followed only to see whether it is plain. */
  #taken(script: ScannedScript, location: ValueLocation): ScanHit {
    return (this.query.asksForPlainObject ? this.#at(script, location, []) : undefined) ?? { file: script.file };
  }

  #wholeOf(script: ScannedScript, { parent, isAssignedInside }: ExportTable): ScanHit {
    if (parent && !isAssignedInside) return this.#taken(script, parent);
    return { file: script.file, isPlainObject: this.query.asksForPlainObject && !isAssignedInside };
  }

  #inExports(
    script: ScannedScript,
    exports: ExportTable,
    names: readonly string[],
    isExcerpt: boolean,
  ): ScanHit | undefined {
    const { file, dialect } = script;
    const [name, ...rest] = names;
    if (name === undefined) return this.#wholeOf(script, exports);
    if (exports.locations.get(name)) return this.#among(script, exports, names);
    const own = exports.parent && this.#at(script, exports.parent, names);
    if (own) return own;
    const stars = name === "default" ? [] : exports.stars;
    for (const specifier of likeliestFirst(stars, this.query.typings ?? "")) {
      const found = this.#at(
        script,
        { kind: "import", specifier, format: dialect === "module" ? "import" : "require" },
        names,
      );
      if (found) return found;
    }
    // Node's lexer also finds what is assigned in a wrapper or in minified code, but not that it is then replaced.
    const suitsLexer = dialect !== "module" && !exports.parent && !exports.isAssignedInside && !isExcerpt;
    const asksLexer = this.query.isLenient && rest.length === 0 && suitsLexer;
    return asksLexer && lexCommonJs(file)?.names.has(name) ? { file } : undefined;
  }

  #asksLenientlyInsideAnExport(): boolean {
    return this.query.isLenient === true && this.query.names.filter((name) => name !== "default").length > 1;
  }

  /** A file's size tells that, where following every re-export would mean reading every file. */
  #mayComeFromEmptyModule(script: ScannedScript, location: ValueLocation): boolean {
    const specifier = script.specifierBehind(location);
    if (specifier === undefined || !isRelative(specifier)) return false;
    const file = likelyFileFor({ directory: path.dirname(script.file), specifier, format: "require" }, this.loader);
    return file !== undefined && mayBeEmpty(file);
  }

  #among(script: ScannedScript, members: Members, names: readonly string[]): ScanHit | undefined {
    const [name, ...rest] = names;
    const location = members.locations.get(name ?? "");
    if (!location && members.isCreatedElsewhere && this.#asksLenientlyInsideAnExport()) return { file: script.file };
    // Only an enum is reported if its name is there and holds nothing.
    const isEnough = location && location.kind !== "import" && rest.length === 0 && this.query.isLenient;
    if (isEnough && !this.#mayComeFromEmptyModule(script, location)) return this.#taken(script, location);
    return location ? this.#at(script, location, rest) : members.parent && this.#at(script, members.parent, names);
  }

  #at(script: ScannedScript, location: ValueLocation, names: readonly string[]): ScanHit | undefined {
    if (++this.#steps > LIMITS.textScanSteps) return undefined;
    switch (location.kind) {
      case "opaque":
        return names.length === 0 ? { file: script.file } : undefined;
      case "import": {
        const { specifier, format, name, isPlainRequire } = location;
        const interops = isPlainRequire ? (["plainRequire"] as const) : USUAL_INTEROPS[format];
        const file = likelyFileFor({ directory: path.dirname(script.file), specifier, format }, this.loader);
        return file === undefined
          ? undefined
          : this.inModule(file, name === undefined ? names : [name, ...names], interops);
      }
      case "name":
        return this.#named(script, location, location.isCalled ? [RESULT, ...names] : names);
      default:
        return this.#inExpression(script, script.headOf(location), names);
    }
  }

  #named(
    script: ScannedScript,
    { name, isSure }: ValueLocation & { kind: "name" },
    names: readonly string[],
  ): ScanHit | undefined {
    const [key, ...rest] = names;
    if (key === undefined && isSure && !this.query.asksForReverseEntries)
      return this.#taken(script, { kind: "name", name });
    const definition = script.definitionOf(name);
    const found = definition && this.#at(script, definition, names);
    if (key === undefined) return found;
    const added = found ? undefined : script.addedTo(name, key);
    return added ? this.#at(script, added, rest) : found;
  }

  #inExpression(script: ScannedScript, head: Head | undefined, names: readonly string[]): ScanHit | undefined {
    if (!head) return undefined;
    if (head.kind === "path") return this.#at(script, head.from, [...head.names, ...names]);
    if (head.kind === "literal") return names.length === 0 ? { file: script.file, value: head.value } : undefined;
    if (names.length > 0) return this.#among(script, head.members(), names);
    return {
      file: script.file,
      hasReverseEntries: this.query.asksForReverseEntries && head.members().hasReverseEntries,
      isPlainObject: this.query.asksForPlainObject && head.isPlain,
    };
  }
}

function search(
  { file, format, loader, interops = USUAL_INTEROPS[format] }: JavaScriptEntry,
  query: Query,
): ScanHit | undefined {
  try {
    const quick = new TextSearch(loader, query, true);
    const scanHit = quick.inModule(file, query.names, interops);
    return (
      scanHit ??
      (quick.hasSkippedText ? new TextSearch(loader, query, false).inModule(file, query.names, interops) : undefined)
    );
  } catch {
    // A pattern may run out of stack on a huge token.
    return undefined;
  }
}

const scanHits = new FreshCache<ScanHit | undefined>(300_000);

/**
 * Looks for a path of names in a module's text, with no syntax tree. It knows only the usual layouts, and a
 * hit is no proof: it may only be taken to mean that no report is needed.
 */
export function scanText(entry: JavaScriptEntry, query: Query): ScanHit | undefined {
  const key = [
    entry.file,
    entry.format,
    entry.interops,
    query.asksForPlainObject,
    query.asksForReverseEntries,
    query.isLenient,
    ...query.names,
  ].join("\0");
  return scanHits.get(key, () => {
    const scanHit = search(entry, query);
    // A string that is cut from the text keeps all of it alive, and a copy does not.
    return typeof scanHit?.value === "string" ? structuredClone(scanHit) : scanHit;
  });
}
