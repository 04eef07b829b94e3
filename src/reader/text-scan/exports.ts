import { parse } from "es-module-lexer";
import { lexCommonJs } from "../node-names.js";
import { endOf, matchAt } from "./brackets.js";
import { type ExportTable, expressionAt, type ValueLocation } from "./value-location.js";

/** No line that is scanned has more before its `exports`. Looking no further keeps a minified file cheap. */
const LONGEST_HEAD = 200;
const LONGEST_COMMENT = 1000;
const END_LENGTH = 20_000;

const NAMED = /(?:(?:var|let|const) [\w$]+ = )?(?:module\.)?exports\.([\w$]+) = (?!(?:exports\.[\w$]+ = )*void 0)/y;
const WHOLE = /(?:(?:var|let|const) [\w$]+ = |exports = )?module\.exports = (?:exports = )?/y;
const ANY_WHOLE = /(?<=\bmodule(?:\.|\[["'`]))exports(?:["'`]\])?\s*=[^=]/y;
/** After either of these, what was assigned to `exports` need not be exported. */
const REBOUND_OR_DELETED =
  /(?<=(?:^|[\n;{]) *)exports\s*=(?!=|\s*module\.exports)|(?<=\bdelete (?:module\.)?)exports\b/y;
const SHARED_EXPORTS = /exports = module\.exports|module\.exports = exports =/;
const SHARED_AGAIN = /exports = module\.exports\b(?! =)/y;
const GETTER =
  /Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get: function (?:get)?\(\) \{\s*return /y;
/** The end of a helper's call that copies another module's names to `exports`. */
const COPIED_TO_EXPORTS = /[\w$.(), ]*require\(["']([^"']+)["']\), exports\)/y;
const FILLED = /\}\)\((?:[\w$]+ (?:\|\| \(|= ))?exports\.([\w$]+) /y;
/** A function that has an `exports` of its own and an unindented body, as the modules in a bundle do. */
const INNER_MODULE = /exports\b[\w$, ]*\)\s?(?:=>\s?)?\{\s*\n\S/y;
const ENUM_IIFE_HEAD = /\(function ?\(([\w$]+)\) \{/y;

/** The function that ends on the line at a position. */
export function enumIifeEndingAt(text: string, end: number): ValueLocation | undefined {
  const head = matchAt(ENUM_IIFE_HEAD, text, text.lastIndexOf("\n(function", end) + 1);
  return head && { kind: "enumIife", start: endOf(head) - 1, target: head[1] ?? "" };
}

/** Whether a line lies in a block comment that started shortly before, as code that is commented out does. */
function isInComment(text: string, line: number): boolean {
  const before = text.slice(Math.max(0, line - LONGEST_COMMENT), line);
  const start = before.startsWith("/*") ? Math.max(0, before.lastIndexOf("\n/*")) : before.lastIndexOf("\n/*");
  return start >= 0 && !before.includes("*/", start);
}

function namedOnLine(text: string, line: number): [name: string, location: ValueLocation | undefined] | undefined {
  const assigned = matchAt(NAMED, text, line) ?? matchAt(GETTER, text, line);
  if (assigned) return [assigned[1] ?? "", expressionAt(endOf(assigned))];
  const filled = matchAt(FILLED, text, line);
  return filled && [filled[1] ?? "", enumIifeEndingAt(text, line)];
}

/** What unindented lines give `exports`. Undefined if some of them may belong to a module inside a bundle. */
function commonJsTable(file: string, text: string, followsStars: boolean): ExportTable | undefined {
  const locations = new Map<string, ValueLocation>();
  let parent: ValueLocation | undefined;
  let isAssignedInside = false;
  let isHiddenFromLexer = false;
  let isShared = false;
  // Once `module.exports` is replaced, `exports` is an object that nobody gets.
  const isStale = (line: number): boolean => parent !== undefined && !text.startsWith("module.", line) && !isShared;
  const lostStars = new Set<string | undefined>();
  for (let at = text.indexOf("exports"); at >= 0; at = text.indexOf("exports", at + 1)) {
    if (/[(, ]/.test(text[at - 1] ?? "") && matchAt(INNER_MODULE, text, at)) return undefined;
    if (matchAt(REBOUND_OR_DELETED, text, at)) return undefined;
    isShared ||= matchAt(SHARED_AGAIN, text, at) !== undefined;
    const headStart = Math.max(0, at - LONGEST_HEAD);
    const lineBreak = text.slice(headStart, at).lastIndexOf("\n");
    const line = lineBreak < 0 && headStart > 0 ? at : headStart + lineBreak + 1;
    if (isInComment(text, line)) continue;
    // Only the first statement of a line is read.
    const isFirst = !text.slice(line, at).includes(";");
    const whole = isFirst ? matchAt(WHOLE, text, line) : undefined;
    const [name, location] = (isFirst ? namedOnLine(text, line) : undefined) ?? [];
    if (whole) {
      if (isAssignedInside) return undefined;
      locations.clear();
      parent = expressionAt(endOf(whole));
      isShared = SHARED_EXPORTS.test(whole[0]);
    } else if (name !== undefined && location) {
      if (!isStale(line)) locations.set(name, location);
    } else if (matchAt(ANY_WHOLE, text, at) && !/^\s*(?:\/?\*|\/\/|0 &&)/.test(text.slice(line, at))) {
      isAssignedInside = true;
      isHiddenFromLexer ||= text[at - 1] !== ".";
      // A setter for `exports` only passes on what was assigned above.
      if (!text.slice(line, at).includes("set exports(")) parent = undefined;
    } else if (isStale(line)) lostStars.add(matchAt(COPIED_TO_EXPORTS, text, line)?.[1]);
  }
  if (isAssignedInside) locations.clear();
  return {
    locations,
    parent,
    isAssignedInside,
    get stars() {
      const lexed = followsStars && !isHiddenFromLexer ? lexCommonJs(file) : undefined;
      return lexed?.reexports.filter((star) => !lostStars.has(star)) ?? [];
    },
  };
}

function moduleTable(text: string): ExportTable | undefined {
  const [, exports, , hasModuleSyntax] = parse(text);
  if (!hasModuleSyntax) return undefined;
  const locations = new Map<string, ValueLocation>();
  const stars: string[] = [];
  for (const entry of exports) {
    if (entry.type === "reexport-all") stars.push(entry.from);
    else if (entry.type === "reexport")
      locations.set(entry.name, {
        kind: "import",
        specifier: entry.from,
        format: "import",
        name: entry.importName ?? undefined,
      });
    else if (entry.localName === undefined) locations.set(entry.name, expressionAt(entry.end));
    else locations.set(entry.name, { kind: "name", name: entry.localName, isSure: true });
  }
  return { locations, stars };
}

/** Compilers and bundlers put what tells a module's format at its start or its end. */
function endsOf(text: string): string {
  return text.length > 2 * END_LENGTH ? `${text.slice(0, END_LENGTH)}\n${text.slice(-END_LENGTH)}` : text;
}

/** `transpiled` is CommonJS with the `__esModule` mark. */
export type Dialect = "commonjs" | "module" | "transpiled";

export function exportTableOf(
  file: string,
  text: string,
  followsStars: boolean,
): { table: ExportTable | undefined; dialect: Dialect } {
  const ends = endsOf(text);
  const table =
    !file.endsWith(".cjs") && /^(?:import|export) |[;}]export |\bexport ?\{/m.test(ends)
      ? moduleTable(text)
      : undefined;
  if (table) return { table, dialect: "module" };
  const isMarked = /["']__esModule["'], ?\{|\.__esModule ?=[^=]|__esModule: /.test(ends);
  return { table: commonJsTable(file, text, followsStars), dialect: isMarked ? "transpiled" : "commonjs" };
}
