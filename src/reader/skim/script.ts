import { memo } from "../../memo.js";
import { endOf, matchAt } from "./brackets.js";
import { type Dialect, exportTableOf, fillerEndingAt } from "./exports.js";
import {
  membersOfClass,
  membersOfFactory,
  membersOfFiller,
  membersOfGetters,
  membersOfList,
  membersOfObject,
} from "./members.js";
import { type ExportTable, expressionAt, type Members, type Spot } from "./spot.js";

/** What an expression is, as far as its first few tokens tell. */
export type Head =
  | { readonly kind: "literal"; readonly value: number | string }
  /** Another spot, and the properties that are read from it. */
  | { readonly kind: "path"; readonly from: Spot; readonly names: readonly string[] }
  /** `isPlain` if it is certainly no function. */
  | { readonly kind: "object"; readonly members: () => Members; readonly isPlain: boolean };

const SPACE = /(?:\s|\/\*[^]*?\*\/|(?:module\.)?(?:exports\.)?[\w$]+ = |Object\.freeze\()*/y;
const LITERAL =
  /(?:(-?(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e\d+)?))|"([^"\\\n]*)"|'([^'\\\n]*)')(?= *(?:\/[*/]|[\],;}\r\n]))/iy;
const REQUIRE =
  /(?:[\w$.]*(?:import|interop|toESM)\w*\()?require\(["']([^"']+)["']\)(?:, 1)?\)?((?:\.[\w$]+)*)(?= *[,;}\r\n])/iy;
const PATH = /([a-z_$][\w$]*)((?:\.[\w$]+)*)(?= *(?:[,;}\r\n]|$))/iy;
const CLASS = /class(?: (?!extends )[\w$]+)?(?: extends ([\w$.]+))? \{/y;
const FILLER = /\((?:function ?\(([\w$]*)\)|\(([\w$]*)\) =>) \{|function \(([\w$]+)\) \{(?=\s*\3\[)/y;
const GETTER_TABLE = /__toCommonJS\(([\w$]+)\)/y;
const FACTORY = /function [\w$]+\(\) \{/y;
const CALL = /([\w$.]+)\(/y;
const INSTANCE = /new ([\w$]+)\(/y;
const MAKES_A_VALUE = /(?:async |function\b|new |\(.*\) =>|[\w$]+ =>|\[|`|true\b|false\b)/y;
const NAMED_IMPORTS = /^import (?:[\w$]+, )?\{([^{}]*)\} from ["']([^"']+)/gm;

const LONGEST_KEYWORDS = "export default async function* ".length;
const NO_MEMBERS: Members = { spots: new Map() };

/** One file's text, and what has been found in it. It holds no syntax tree. */
export class Script {
  readonly exports: ExportTable | undefined;
  readonly dialect: Dialect;
  readonly #heads = new Map<number, Head | undefined>();
  readonly #getters = new Map<string, Members>();
  readonly #definitions = new Map<string, Spot | undefined>();

  constructor(
    readonly file: string,
    readonly text: string,
    followsStars: boolean,
  ) {
    ({ table: this.exports, dialect: this.dialect } = exportTableOf(file, text, followsStars));
  }

  headOf(spot: Spot & { kind: "expression" | "enumIife" }): Head | undefined {
    return memo(this.#heads, spot.start, () =>
      spot.kind === "enumIife"
        ? objectWith(() => membersOfFiller(this.text, spot.start, spot.target))
        : this.#readHead(spot.start),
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
      const parent: Spot | undefined = declared[1] === undefined ? undefined : { kind: "name", name: declared[1] };
      return objectWith(() => membersOfClass(text, endOf(declared) - 1, parent));
    }
    const enumIife = at(FILLER);
    if (enumIife)
      return objectWith(() =>
        membersOfFiller(text, endOf(enumIife) - 1, enumIife[1] ?? enumIife[2] ?? enumIife[3] ?? ""),
      );
    const factory = at(FACTORY);
    if (factory) return objectWith(() => membersOfFactory(text, endOf(factory) - 1));
    const maker = at(INSTANCE)?.[1];
    if (maker !== undefined)
      return objectWith(() => ({ spots: { get: (key) => this.addedTo(`${maker}.prototype`, key) } }));
    if (at(MAKES_A_VALUE)) return objectWith(() => NO_MEMBERS);
    const table = at(GETTER_TABLE);
    if (table) return objectWith(() => this.#gettersOf(table[1] ?? ""), true);
    const call = at(CALL);
    if (call) {
      const parent: Spot = { kind: "name", name: call[1] ?? "", isCalled: true };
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
  definitionOf(name: string): Spot | undefined {
    return memo(this.#definitions, name, () => this.#findDefinition(name) ?? this.#findNamedImport(name));
  }

  #findNamedImport(name: string): Spot | undefined {
    for (const [, list = "", specifier = ""] of this.dialect === "module" ? this.text.matchAll(NAMED_IMPORTS) : []) {
      const bindings = list.split(",").map((binding) => binding.trim().split(" as "));
      const imported = bindings.find((names) => names.at(-1) === name)?.[0];
      if (imported !== undefined) return { kind: "import", specifier, format: "import", name: imported };
    }
    return undefined;
  }

  #findDefinition(name: string): Spot | undefined {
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
      return end < 0 ? undefined : fillerEndingAt(text, end);
    }
    return undefined;
  }

  /** The module in `name.key`, where the name is bound to a `require`. That is how CommonJS re-exports. */
  specifierBehind(spot: Spot): string | undefined {
    const head = spot.kind === "expression" ? this.headOf(spot) : undefined;
    if (head?.kind !== "path" || head.from.kind !== "name" || head.names.length === 0) return undefined;
    const definition = this.definitionOf(head.from.name);
    const source = definition?.kind === "expression" ? this.headOf(definition) : undefined;
    return source?.kind === "path" && source.from.kind === "import" ? source.from.specifier : undefined;
  }

  /** What a later line adds to a top-level name: `name.key = …`, or an entry in a bundler's table of getters. */
  addedTo(name: string, key: string): Spot | undefined {
    const end = this.#afterLineStart(`${name}.${key} = `);
    return end === undefined
      ? memo(this.#getters, name, () => this.#gettersOf(name)).spots.get(key)
      : expressionAt(end);
  }
}

function objectWith(find: () => Members, isPlain = false): Head {
  let members: Members | undefined;
  return { kind: "object", members: () => (members ??= find()), isPlain };
}

function pathFrom(from: Spot, properties = ""): Head {
  return { kind: "path", from, names: properties.split(".").slice(1) };
}
