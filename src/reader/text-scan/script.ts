import { memo } from "../../memo.js";
import { endOf, matchAt } from "./brackets.js";
import { type Dialect, enumIifeEndingAt, exportTableOf } from "./exports.js";
import {
  membersOfClass,
  membersOfEnumIife,
  membersOfFactory,
  membersOfGetters,
  membersOfList,
  membersOfObject,
} from "./members.js";
import { type ExportTable, expressionAt, type Members, type ValueLocation } from "./value-location.js";

/** What an expression is, as far as its first few tokens tell. */
export type Head =
  | { readonly kind: "literal"; readonly value: number | string }
  /** A reference to another location, and the properties that are read from it. */
  | { readonly kind: "path"; readonly from: ValueLocation; readonly names: readonly string[] }
  /** `isPlain` if it is certainly no function. */
  | { readonly kind: "object"; readonly members: () => Members; readonly isPlain: boolean };

const SPACE = /(?:\s|\/\*[^]*?\*\/|(?:module\.)?(?:exports\.)?[\w$]+ = |Object\.freeze\()*/y;
const LITERAL =
  /(?:(-?(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e\d+)?))|"([^"\\\n]*)"|'([^'\\\n]*)')(?= *(?:\/[*/]|[\],;}\r\n]))/iy;
const REQUIRE =
  /(?:[\w$.]*(?:import|interop|toESM)\w*\()?require\(["']([^"']+)["']\)(?:, 1)?\)?((?:\.[\w$]+)*)(?= *[,;}\r\n])/iy;
const PATH = /([a-z_$][\w$]*)((?:\.[\w$]+)*)(?= *(?:[,;}\r\n]|$))/iy;
const CLASS = /class(?: (?!extends )[\w$]+)?(?: extends ([\w$.]+))? \{/y;
const ENUM_IIFE = /\((?:function ?\(([\w$]*)\)|\(([\w$]*)\) =>) \{|function \(([\w$]+)\) \{(?=\s*\3\[)/y;
const GETTER_TABLE = /__toCommonJS\(([\w$]+)\)/y;
const FACTORY = /function [\w$]+\(\) \{/y;
const CALL = /([\w$.]+)\(/y;
const INSTANCE = /new ([\w$]+)\(/y;
const MAKES_A_VALUE = /(?:async |function\b|new |\(.*\) =>|[\w$]+ =>|\[|`|true\b|false\b)/y;
const NAMED_IMPORTS = /^import (?:[\w$]+, )?\{([^{}]*)\} from ["']([^"']+)/gm;

const LONGEST_KEYWORDS = "export default async function* ".length;
const NO_MEMBERS: Members = { locations: new Map() };

/** One file's text, and what has been found in it. It holds no syntax tree. */
export class ScannedScript {
  readonly exports: ExportTable | undefined;
  readonly dialect: Dialect;
  readonly #heads = new Map<number, Head | undefined>();
  readonly #getters = new Map<string, Members>();
  readonly #definitions = new Map<string, ValueLocation | undefined>();

  constructor(
    readonly file: string,
    readonly text: string,
    followsStars: boolean,
  ) {
    ({ table: this.exports, dialect: this.dialect } = exportTableOf(file, text, followsStars));
  }

  headOf(location: ValueLocation & { kind: "expression" | "enumIife" }): Head | undefined {
    return memo(this.#heads, location.start, () =>
      location.kind === "enumIife"
        ? objectWith(() => membersOfEnumIife(this.text, location.start, location.target))
        : this.#readHead(location.start),
    );
  }

  #readHead(from: number): Head | undefined {
    const { text } = this;
    const start = from + (matchAt(SPACE, text, from)?.[0].length ?? 0);
    const at = (pattern: RegExp): RegExpExecArray | undefined => matchAt(pattern, text, start);
    if (text[start] === "{") return objectWith(() => membersOfObject(text, start), true);
    const literal = at(LITERAL);
    if (literal) return { kind: "literal", value: literal[2] ?? literal[3] ?? Number(literal[1]) };
    const required = at(REQUIRE);
    if (required) {
      const [call, specifier = "", properties] = required;
      const isPlainRequire = call.startsWith("require(");
      return pathFrom({ kind: "import", specifier, format: "require", isPlainRequire }, properties);
    }
    const declared = at(CLASS);
    if (declared) {
      const parent: ValueLocation | undefined =
        declared[1] === undefined ? undefined : { kind: "name", name: declared[1] };
      return objectWith(() => membersOfClass(text, endOf(declared) - 1, parent));
    }
    const enumIife = at(ENUM_IIFE);
    if (enumIife)
      return objectWith(() =>
        membersOfEnumIife(text, endOf(enumIife) - 1, enumIife[1] ?? enumIife[2] ?? enumIife[3] ?? ""),
      );
    const factory = at(FACTORY);
    if (factory) return objectWith(() => membersOfFactory(text, endOf(factory) - 1));
    const maker = at(INSTANCE)?.[1];
    if (maker !== undefined)
      return objectWith(() => ({ locations: { get: (key) => this.addedTo(`${maker}.prototype`, key) } }));
    if (at(MAKES_A_VALUE)) return objectWith(() => NO_MEMBERS);
    const table = at(GETTER_TABLE);
    if (table) return objectWith(() => this.#gettersOf(table[1] ?? ""), true);
    const call = at(CALL);
    if (call) {
      const parent: ValueLocation = { kind: "name", name: call[1] ?? "", isCalled: true };
      return objectWith(() => ({ ...membersOfList(text, endOf(call) - 1), parent }));
    }
    const named = at(PATH);
    return named && pathFrom({ kind: "name", name: named[1] ?? "" }, named[2]);
  }

  #gettersOf(name: string): Members {
    const end = this.#afterLineStart(`__export(${name}, `);
    return end === undefined ? NO_MEMBERS : membersOfGetters(this.text, end);
  }

  /** The position after some text that starts a line. */
  #afterLineStart(start: string): number | undefined {
    if (this.text.startsWith(start)) return start.length;
    const at = this.text.indexOf(`\n${start}`);
    return at < 0 ? undefined : at + 1 + start.length;
  }

  /** What a top-level name is given. */
  definitionOf(name: string): ValueLocation | undefined {
    return memo(this.#definitions, name, () => this.#findDefinition(name) ?? this.#findNamedImport(name));
  }

  #findNamedImport(name: string): ValueLocation | undefined {
    for (const [, list = "", specifier = ""] of this.dialect === "module" ? this.text.matchAll(NAMED_IMPORTS) : []) {
      const bindings = list.split(",").map((binding) => binding.trim().split(" as "));
      const imported = bindings.find((names) => names.at(-1) === name)?.[0];
      if (imported !== undefined) return { kind: "import", specifier, format: "import", name: imported };
    }
    return undefined;
  }

  #findDefinition(name: string): ValueLocation | undefined {
    const { text } = this;
    const declaration = new RegExp(
      `(?:export (?:default )?)?(?:(?:var|let|const) NAME(;| = )|(class NAME |(?:async )?function\\*? NAME ?\\()|import (\\* as )?NAME from ["']([^"']+))`.replaceAll(
        "NAME",
        () => name.replaceAll("$", "\\$"),
      ),
      "y",
    );
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      if (text[at - 1] !== " ") continue;
      const line =
        at -
        (text
          .slice(Math.max(0, at - LONGEST_KEYWORDS), at)
          .split("\n")
          .at(-1)?.length ?? 0);
      const match = line === 0 || text[line - 1] === "\n" ? matchAt(declaration, text, line) : undefined;
      if (!match) continue;
      const [, afterVariable, keyword, star, specifier] = match;
      if (specifier !== undefined)
        return { kind: "import", specifier, format: "import", name: star ? undefined : "default" };
      if (keyword) return expressionAt(endOf(match) - keyword.length);
      if (afterVariable !== ";") return expressionAt(endOf(match));
      const end = text.indexOf(`\n})(${name} `, at);
      return end < 0 ? undefined : enumIifeEndingAt(text, end);
    }
    return undefined;
  }

  /** The module in `name.key`, where the name is bound to a `require`. That is how CommonJS re-exports. */
  specifierBehind(location: ValueLocation): string | undefined {
    const head = location.kind === "expression" ? this.headOf(location) : undefined;
    if (head?.kind !== "path" || head.from.kind !== "name" || head.names.length === 0) return undefined;
    const definition = this.definitionOf(head.from.name);
    const source = definition?.kind === "expression" ? this.headOf(definition) : undefined;
    return source?.kind === "path" && source.from.kind === "import" ? source.from.specifier : undefined;
  }

  /** What a later line adds to a top-level name: `name.key = …`, or an entry in a bundler's table of getters. */
  addedTo(name: string, key: string): ValueLocation | undefined {
    const end = this.#afterLineStart(`${name}.${key} = `);
    return end === undefined
      ? memo(this.#getters, name, () => this.#gettersOf(name)).locations.get(key)
      : expressionAt(end);
  }
}

function objectWith(find: () => Members, isPlain = false): Head {
  let members: Members | undefined;
  return { kind: "object", members: () => (members ??= find()), isPlain };
}

function pathFrom(from: ValueLocation, properties = ""): Head {
  return { kind: "path", from, names: properties.split(".").slice(1) };
}
