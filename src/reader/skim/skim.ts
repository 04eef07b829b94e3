import path from "node:path";
import { FreshCache } from "../../disk/fresh-cache.js";
import { isComponentFileName, isRelative } from "../../disk/specifiers.js";
import { LIMITS } from "../../limits.js";
import { likelyFileFor } from "../../resolve/likely-file.js";
import type { Loader } from "../../resolve/loader.js";
import { type Interop, kindOfEsModule, type ModuleKind, pathsInExports, USUAL_INTEROPS } from "../interop.js";
import { lexCommonJs } from "../node-names.js";
import type { Entry } from "../read-export.js";
import { likeliestFirst } from "../star-order.js";
import type { Head, Script } from "./script.js";
import { isLarge, mayBeEmpty, scriptOf } from "./scripts.js";
import { type ExportTable, type Members, RESULT, type Spot } from "./spot.js";

/** What a skim saw at the end of a path. */
export interface Sighting {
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
  /** Lets weaker signs settle the matter. Every import is a question, where few are of an enum. */
  readonly isLenient?: boolean;
}

/** A bundle whose own exports cannot be told from those of the modules inside it. */
const UNREAD: ExportTable = { spots: new Map(), stars: [], isAssignedInside: true };

function kindOf(script: Script, { spots, parent, isAssignedInside }: ExportTable): ModuleKind {
  if (script.dialect === "module") return kindOfEsModule((name) => spots.get(name) !== undefined);
  // A value from elsewhere that replaces the exports may bring a mark along, or take the place of one.
  const isReplaced =
    isAssignedInside === true || (parent?.kind === "expression" && script.headOf(parent)?.kind !== "object");
  return { isEsModule: false, isMarked: isReplaced ? undefined : script.dialect === "transpiled" };
}

/** One search along a path of names, from file to file. */
class Search {
  #steps = 0;
  readonly #asked = new Set<string>();

  /** Set once a large file has been seen only in part. */
  hasSkippedText = false;

  constructor(
    private readonly loader: Loader,
    private readonly query: Query,
    private readonly takesExcerpts: boolean,
  ) {}

  inModule(file: string, names: readonly string[], interops: readonly Interop[]): Sighting | undefined {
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
    let plain: Sighting | undefined;
    for (const inner of pathsInExports(names, interops, kindOf(script, exports))) {
      const sighting =
        exports === UNREAD && inner.length > 0 ? undefined : this.#inExports(script, exports, inner, isExcerpt);
      if (sighting && !sighting.isPlainObject) return sighting;
      plain ??= sighting;
    }
    return plain;
  }

  /** A value that is taken to be there. It is followed only to see whether it is plain. */
  #taken(script: Script, spot: Spot): Sighting {
    return (this.query.asksForPlainObject ? this.#at(script, spot, []) : undefined) ?? { file: script.file };
  }

  #wholeOf(script: Script, { parent, isAssignedInside }: ExportTable): Sighting {
    if (parent && !isAssignedInside) return this.#taken(script, parent);
    return { file: script.file, isPlainObject: this.query.asksForPlainObject && !isAssignedInside };
  }

  #inExports(script: Script, exports: ExportTable, names: readonly string[], isExcerpt: boolean): Sighting | undefined {
    const { file, dialect } = script;
    const [name, ...rest] = names;
    if (name === undefined) return this.#wholeOf(script, exports);
    if (exports.spots.get(name)) return this.#among(script, exports, names);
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
  #mayComeFromEmptyModule(script: Script, spot: Spot): boolean {
    const specifier = script.specifierBehind(spot);
    if (specifier === undefined || !isRelative(specifier)) return false;
    const file = likelyFileFor({ directory: path.dirname(script.file), specifier, format: "require" }, this.loader);
    return file !== undefined && mayBeEmpty(file);
  }

  #among(script: Script, members: Members, names: readonly string[]): Sighting | undefined {
    const [name, ...rest] = names;
    const spot = members.spots.get(name ?? "");
    if (!spot && members.isMadeElsewhere && this.#asksLenientlyInsideAnExport()) return { file: script.file };
    // Only an enum is reported if its name is there and holds nothing.
    const isEnough = spot && spot.kind !== "import" && rest.length === 0 && this.query.isLenient;
    if (isEnough && !this.#mayComeFromEmptyModule(script, spot)) return this.#taken(script, spot);
    return spot ? this.#at(script, spot, rest) : members.parent && this.#at(script, members.parent, names);
  }

  #at(script: Script, spot: Spot, names: readonly string[]): Sighting | undefined {
    if (++this.#steps > LIMITS.textScanSteps) return undefined;
    switch (spot.kind) {
      case "opaque":
        return names.length === 0 ? { file: script.file } : undefined;
      case "import": {
        const { specifier, format, name, isPlainRequire } = spot;
        const interops = isPlainRequire ? (["plainRequire"] as const) : USUAL_INTEROPS[format];
        const file = likelyFileFor({ directory: path.dirname(script.file), specifier, format }, this.loader);
        return file === undefined
          ? undefined
          : this.inModule(file, name === undefined ? names : [name, ...names], interops);
      }
      case "name":
        return this.#named(script, spot, spot.isCalled ? [RESULT, ...names] : names);
      default:
        return this.#inExpression(script, script.headOf(spot), names);
    }
  }

  #named(script: Script, { name, isSure }: Spot & { kind: "name" }, names: readonly string[]): Sighting | undefined {
    const [key, ...rest] = names;
    if (key === undefined && isSure && !this.query.asksForReverseEntries)
      return this.#taken(script, { kind: "name", name });
    const definition = script.definitionOf(name);
    const found = definition && this.#at(script, definition, names);
    if (key === undefined) return found;
    const added = found ? undefined : script.addedTo(name, key);
    return added ? this.#at(script, added, rest) : found;
  }

  #inExpression(script: Script, head: Head | undefined, names: readonly string[]): Sighting | undefined {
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
  { file, format, loader, interops = USUAL_INTEROPS[format] }: Entry,
  query: Query,
): Sighting | undefined {
  try {
    const quick = new Search(loader, query, true);
    const sighting = quick.inModule(file, query.names, interops);
    return (
      sighting ??
      (quick.hasSkippedText ? new Search(loader, query, false).inModule(file, query.names, interops) : undefined)
    );
  } catch {
    // A pattern may run out of stack on a huge token.
    return undefined;
  }
}

const sightings = new FreshCache<Sighting | undefined>(300_000);

/**
 * Looks for a path of names in a module's text, with no syntax tree. It knows only the usual layouts, and a
 * sighting is no proof: it may only be taken to mean that no report is needed.
 */
export function skim(entry: Entry, query: Query): Sighting | undefined {
  const key = [
    entry.file,
    entry.format,
    entry.interops,
    query.asksForPlainObject,
    query.asksForReverseEntries,
    query.isLenient,
    ...query.names,
  ].join("\0");
  return sightings.get(key, () => {
    const sighting = search(entry, query);
    // A string that is cut from the text keeps all of it alive, and a copy does not.
    return typeof sighting?.value === "string" ? structuredClone(sighting) : sighting;
  });
}
