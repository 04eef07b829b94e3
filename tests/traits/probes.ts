// One or more small programs for each trait. A probe's `main.ts` exports `result`.
import type { Trait } from "../../src/toolchains/traits/traits.js";

export interface Program {
  /** Paths start at the program's own folder. Relative imports are written without an extension. */
  files: Record<string, string>;
  /** The fields of a package.json in that folder. */
  packageJson?: object;
}

export interface Probe extends Program {
  trait: Trait;
  /** The outcome that shows the trait. By default, that `result` is true. */
  holdsIf?: "throws";
  /** The compiler options that it needs. See `OPTIONS`. */
  options?: keyof typeof OPTIONS;
  /** Set if it tells something only in a package of this type. */
  type?: "commonjs" | "module";
}

const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** Probes with the same options share one run of a tool. */
export const OPTIONS = {
  plain: {},
  isolated: { isolatedModules: true, ...DECORATORS },
  verbatim: { verbatimModuleSyntax: true },
  /** The same again, since a failure to link may stop a whole build. */
  linking: { verbatimModuleSyntax: true },
};

function installed(name: string, code: string, types: string, packageJson: object = {}) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: "1.0.0", main: "index.js", ...packageJson }),
    [`node_modules/${name}/index.js`]: code,
    [`node_modules/${name}/index.d.ts`]: types,
  };
}

const MARKER = 'Object.defineProperty(exports, "__esModule", { value: true });';
const TELLS_LOADER = 'exports.isLoadedByNode = String(module["paths"]).includes("node_modules");';
const LOADER_TYPES = "export declare const isLoadedByNode: boolean;";

export const PACKAGES = {
  ...installed("dual", 'exports.format = "require";', "export declare const format: string;", {
    exports: { types: "./index.d.ts", import: "./index.mjs", require: "./index.js" },
  }),
  "node_modules/dual/index.mjs": 'export const format = "import";',
  ...installed("tree", "exports.other = 0;", "export declare const enum Kind { Root = 7 }"),
  ...installed(
    "hidden",
    "const all = {}; all.twice = (n) => n * 2; module.exports = all;",
    "export declare function twice(n: number): number;",
  ),
  ...installed("marked", `${MARKER} exports.default = () => 7;`, "export default function seven(): number;"),
  ...installed("marked-bare", `${MARKER} exports.other = 7;`, "declare const all: object; export default all;"),
  ...installed("wrapped", `${MARKER} exports.default = { inner: 7 };`, "export declare const inner: number;"),
  ...installed("ghost", "export const real = 7;", "export declare const real: number; export declare class Ghost {}", {
    type: "module",
  }),
  ...installed("listed", TELLS_LOADER, LOADER_TYPES),
  ...installed("unlisted", TELLS_LOADER, LOADER_TYPES),
};

/** The one package that the project's package.json lists. */
export const DEPENDENCIES = { listed: "1.0.0" };

/** Tells whether the tool loads an `import` as one. It also shows that the tool has run at all. */
export const FORMAT: Program = {
  files: { "main.ts": 'import { format } from "dual";\nexport const result = format;' },
};

export const alone = (code: string) => ({ "main.ts": code });

/** `reader.ts` runs first, while `owner.ts` is still loading it. */
export function cycle(declaration: string, name: string, read: string) {
  return {
    "main.ts": 'import { check } from "./owner";\nexport const result = check();',
    "owner.ts": `import { seen } from "./reader";\n${declaration}\nexport const check = () => seen;`,
    "reader.ts": `import { ${name} } from "./owner";\n${read}`,
  };
}

/** `first.ts` takes `name` from the barrel, which gets to `second.ts` only later. */
export function barrel(name: string, read: string, declaration: string, reExport = 'export * from "./second";') {
  return {
    "main.ts": 'import { seen } from "./barrel";\nexport const result = Boolean(seen);',
    "barrel.ts": `export * from "./first";\n${reExport}`,
    "first.ts": `import { ${name} } from "./barrel";\n${read}`,
    "second.ts": declaration,
  };
}

/** A side effect that no bundler can remove. */
const mark = (name: string) => `(globalThis as any).${name} = true;`;
const isMarked = (name: string) => `(globalThis as any).${name} === true`;

function importOfType(clause: string, name: string) {
  return {
    "main.ts": `// @ts-ignore\nimport { ${clause} } from "./shape";\nexport type Same = Shape;\nexport const result = ${isMarked(name)};`,
    "shape.ts": `${mark(name)}\nexport class Shape {}`,
  };
}

const READ_MEMBER = "export const seen = Stage.Paid === 7;";
const MAKE = "export function make() { return true; }";
const READ_OBJECT = "export const seen = Object.keys(table).length === 1;";
const TABLE = "export const table = Object.freeze({ key: Math.random() });";
const PURE = { sideEffects: false };

function earlyVariable(declaration: string) {
  return alone(`export const result = isEmpty();
${declaration}
function isEmpty() { return cache === undefined; }
export function fill() { cache = {}; }
(globalThis as any).fill = fill;`);
}

function defaultImports(trait: Trait, type: Probe["type"]): Probe[] {
  return [
    { trait, type, files: alone('import seven from "marked";\nexport const result = typeof seven === "function";') },
    { trait, type, files: alone('import all from "marked-bare";\nexport const result = all === undefined;') },
  ];
}

/** An enum in `main.ts` whose first member is built on an imported member, or on an imported constant. */
function enumsBuiltOnImport(trait: Trait, value: string, members: (source: string) => string, result: string): Probe[] {
  const sources = {
    "Base.First": `export enum Base { First = ${value} }`,
    Base: `export const Base = ${value};`,
  };
  return Object.entries(sources).map(([source, declaration]) => ({
    trait,
    files: {
      "base.ts": declaration,
      "main.ts": `import { Base } from "./base";\nenum Own { ${members(source)} }\nexport const result = ${result};`,
    },
  }));
}

export const PROBES: Probe[] = [
  { trait: "acceptsEnums", files: alone(`enum Stage { Paid = 7 }\nexport const result = Stage[7] === "Paid";`) },
  { trait: "inlinesConstEnums", files: alone('import { Kind } from "tree";\nexport const result = Kind.Root === 7;') },
  ...(["plain", "isolated"] as const).map((options): Probe => ({
    trait: "foldsAcrossFiles",
    options,
    files: cycle(
      "export enum Stage { Paid = 7 }",
      "Stage",
      "enum Copy { Paid = Stage.Paid }\nexport const seen = 7 in Copy;",
    ),
  })),
  {
    trait: "inlinesDeclaredMembers",
    files: alone("declare enum Stage { Paid = 7 }\nexport const result = Stage.Paid === 7;"),
  },
  ...["", " + 1"].flatMap((offset) =>
    enumsBuiltOnImport(
      "losesCountAfterImport",
      "7",
      (source) => `First = ${source}${offset}, Second, Third`,
      '[Own.Second, Own.Third].every((value) => typeof value === "undefined")',
    ),
  ),
  ...enumsBuiltOnImport(
    "mapsImportedStringsBack",
    '"first"',
    (source) => `First = ${source}`,
    'Object.keys(Own).includes("first")',
  ),
  { trait: "keepsUnreadImports", files: importOfType("Shape", "unread") },
  { trait: "keepsUnreadImports", files: importOfType("type Shape", "unreadType") },
  { trait: "keepsImportsWhenVerbatim", options: "verbatim", files: importOfType("Shape", "verbatim") },
  { trait: "keepsImportsWhenVerbatim", options: "verbatim", files: importOfType("type Shape", "verbatimType") },
  {
    trait: "writesMetadata",
    options: "isolated",
    files: {
      "main.ts": `import "./reflect";
import { Part } from "./part";
const mark = (..._: unknown[]) => {};
export class Whole { @mark part!: Part; }
export const result = (globalThis as any).designType?.name === "Part" || ${isMarked("gotPart")};`,
      "part.ts": "export class Part { static isPart = true; }",
      "reflect.ts": `(Reflect as any).metadata = (_: string, type: any) => () => { if (type?.isPart) ${mark("gotPart")} };\nexport {};`,
    },
  },
  {
    trait: "inlinesMembersWithinFile",
    files: alone(
      `export const result = read();\nfunction read() { return Stage.Paid === 7; }\nenum Stage { Paid = 7 }`,
    ),
  },
  { trait: "inlinesMembersAcrossFiles", files: cycle("export enum Stage { Paid = 7 }", "Stage", READ_MEMBER) },
  {
    trait: "inlinesMembersAcrossFiles",
    options: "isolated",
    files: cycle("export const enum Stage { Paid = 7 }", "Stage", READ_MEMBER),
  },
  { trait: "inlinesConstants", files: cycle("export const size = 7;", "size", "export const seen = size === 7;") },
  {
    trait: "inlinesConstants",
    files: alone("export const result = read();\nfunction read() { return size === 7; }\nconst size = 7;"),
  },
  {
    trait: "removesUnusedCode",
    files: cycle(
      "export class Base {}",
      "Base",
      "export class Unused extends Base {}\nexport const seen = Math.random() < 1;",
    ),
  },
  {
    trait: "removesUnusedCode",
    files: cycle(
      "export const table = { key: 1 };",
      "table",
      "export const unused = { key: table.key };\nexport const seen = Math.random() < 1;",
    ),
  },
  {
    trait: "hoistsImports",
    files: {
      "main.ts": `export const result = ${isMarked("hoisted")};\nimport "./effect";`,
      "effect.ts": `${mark("hoisted")}\nexport {};`,
    },
  },
  {
    trait: "defersImports",
    files: {
      "main.ts": `import { table } from "./effect";
export const result = !(${isMarked("eager")});
(globalThis as any).later = () => table;`,
      "effect.ts": `${mark("eager")}\n${TABLE}`,
    },
  },
  {
    trait: "hoistsClasses",
    files: alone(`export const result = greet();
function greet() { return new Greeter().greet(); }
class Greeter { greet() { return Math.random() < 1; } }`),
  },
  { trait: "hoistsFunctions", files: cycle(MAKE, "make", "export const seen = make();") },
  {
    trait: "hoistsThroughReExports",
    files: barrel("make", "export const seen = make();", MAKE, 'export { make } from "./second";'),
  },
  { trait: "hoistsThroughStars", files: barrel("make", "export const seen = make();", MAKE) },
  { trait: "hasDeadZone", holdsIf: "throws", files: earlyVariable("let cache: object | undefined;") },
  { trait: "hasDeadZoneForExports", holdsIf: "throws", files: earlyVariable("export let cache: object | undefined;") },
  {
    trait: "hasDeadZoneForImports",
    holdsIf: "throws",
    files: cycle(TABLE, "table", "export const seen = table === undefined;"),
  },
  { trait: "bindsThroughBarrels", files: barrel("table", READ_OBJECT, `${mark("bound")}\n${TABLE}`) },
  { trait: "bindsThroughPureBarrels", packageJson: PURE, files: barrel("table", READ_OBJECT, TABLE) },
  { trait: "reordersPureCycles", packageJson: PURE, files: cycle(TABLE, "table", READ_OBJECT) },
  { trait: "skipsPureModules", files: barrel("Base", "export class seen extends Base {}", "export class Base {}") },
  {
    trait: "linksUnreadNames",
    holdsIf: "throws",
    options: "linking",
    files: alone('import { Ghost, real } from "ghost";\nexport type Same = Ghost;\nexport const result = real === 7;'),
  },
  {
    trait: "lexesCommonJs",
    holdsIf: "throws",
    files: alone('import { twice } from "hidden";\nexport const result = twice(1) === 2;'),
  },
  { trait: "unwrapsDefaults", files: alone('import { inner } from "wrapped";\nexport const result = inner === 7;') },
  ...defaultImports("followsMarkerInModules", "module"),
  ...defaultImports("followsMarkerElsewhere", "commonjs"),
  {
    trait: "leavesOutDependencies",
    files: alone('import { isLoadedByNode } from "listed";\nexport const result = isLoadedByNode;'),
  },
  {
    trait: "leavesOutOtherPackages",
    files: alone('import { isLoadedByNode } from "unlisted";\nexport const result = isLoadedByNode;'),
  },
];
