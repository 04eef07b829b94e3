import path from "node:path";
import { isInModuleScope } from "../../disk/package-json.js";
import { memo, oncePer } from "../../memo.js";
import { hasNodeModules } from "../../program/tsconfig.js";
import type { Interop, Linker } from "../../reader/interop.js";
import type { Format } from "../../resolve/loader.js";
import { ts } from "../../typescript.js";
import type { Build } from "../builds/build.js";
import type { Behaviour } from "./behaviour.js";
import type { Output } from "./measurement.js";
import type { Traits } from "./traits.js";

const EITHER: readonly Format[] = ["import", "require"];

export function formatUnderNode(fileName: string): Format {
  if (/\.m[jt]s$/.test(fileName)) return "import";
  return /\.c[jt]s$/.test(fileName) || !isInModuleScope(fileName) ? "require" : "import";
}

function formatsUnder(output: Output, options: ts.CompilerOptions, fileName: string): readonly Format[] {
  if (output === "import" || output === "require") return [output];
  if (output === "package" || hasNodeModules(options)) return [formatUnderNode(fileName)];
  if (options.module === undefined) return EITHER;
  return fileName.endsWith(".cts") || options.module < ts.ModuleKind.ES2015 ? ["require"] : ["import"];
}

export function formatsUnderBehaviour({ outputs, options }: Behaviour, fileName: string): readonly Format[] {
  if (/\.m[jt]s$/.test(fileName)) return ["import"];
  const formats = outputs.flatMap((output) => formatsUnder(output, options, fileName));
  return EITHER.filter((format) => formats.includes(format));
}

function formatsAmong({ behaviours }: Build, formatsOf: (behaviour: Behaviour) => readonly Format[]): Format[] {
  return EITHER.filter((format) => behaviours.some((behaviour) => formatsOf(behaviour).includes(format)));
}

/** A cache key: a file's module format depends only on its folder and its extension. */
function keyOfFile(fileName: string): string {
  return `${path.dirname(fileName)}\0${path.extname(fileName)}`;
}

const knownFormats = oncePer<Build, Map<string, readonly Format[]>>(() => new Map());

/**
 * Whether importing a name that an ES module lacks fails, though nothing reads it.
 * Where a tool may write either format, the tsconfig says which.
 */
export function linksUnreadNames({ behaviours }: Build, fileName: string): boolean {
  return behaviours.every((behaviour) => {
    const isOpen = formatsUnderBehaviour(behaviour, fileName).length > 1;
    const formats = formatsUnderBehaviour(isOpen ? { ...behaviour, outputs: ["tsconfig"] } : behaviour, fileName);
    return formats.includes("import") && behaviour.traits.import.linksUnreadNames === "always";
  });
}

/** Whether a specifier is that of a `require` that the code itself spells out. */
export function isInRequire({ parent }: ts.Node): boolean {
  // A specifier in a type is only asked about where it types a `require` call.
  if (ts.isExternalModuleReference(parent) || ts.isLiteralTypeNode(parent)) return true;
  return ts.isCallExpression(parent) && ts.isIdentifier(parent.expression);
}

function formatsOfSpecifier(behaviour: Behaviour, specifier: ts.Node): readonly Format[] {
  const { compiler, outputs, options, traits } = behaviour;
  const { parent } = specifier;
  const isCall = ts.isCallExpression(parent);
  if (isInRequire(specifier)) return ["require"];
  if (ts.isModuleDeclaration(parent)) return EITHER;
  if (isCall && outputs.every((output) => output === "tsconfig") && hasNodeModules(options)) return ["import"];
  // A transpiler for Node may leave `import()` as it is in CommonJS, and may unwrap what it gives in an ES module.
  if (isCall && compiler === "transpile" && traits.import.lexesCommonJs !== "never") return EITHER;
  return formatsUnderBehaviour(behaviour, specifier.getSourceFile().fileName);
}

/** How the project's build may load a specifier. */
export function formatsOf(build: Build, specifier: ts.Node): readonly Format[] {
  return memo(knownFormats(build), siteOf(specifier), () =>
    formatsAmong(build, (behaviour) => formatsOfSpecifier(behaviour, specifier)),
  );
}

/** Whether tsc puts its helpers around a `require`. TypeScript 6 made that the default. */
function hasInteropHelpers(options: ts.CompilerOptions): boolean {
  const { esModuleInterop } = options as { esModuleInterop?: boolean };
  return esModuleInterop ?? (Number.parseInt(ts.versionMajorMinor) >= 6 || hasNodeModules(options));
}

function interopOfRequire({ compiler, options }: Behaviour, isProven: boolean): Interop {
  // This option says that some other tool adds the helpers. Only a script that runs tsc outweighs it.
  const { allowSyntheticDefaultImports } = options as { allowSyntheticDefaultImports?: boolean };
  const isPlain = !hasInteropHelpers(options) && (isProven || allowSyntheticDefaultImports !== true);
  return compiler === "tsc" && isPlain ? "plainRequire" : "helpers";
}

function bundlerInteropOf(traits: Traits, fileName: string): Linker {
  // Only TypeScript files that go by their package's type were measured.
  if (!/\.tsx?$/.test(fileName)) return "bundler";
  const followsMarker = isInModuleScope(fileName) ? traits.followsMarkerInModules : traits.followsMarkerElsewhere;
  return ({ always: "bundlerByMarker", never: "bundlerAsNode", maybe: "bundler" } as const)[followsMarker];
}

function linkersOf({ traits: { import: traits } }: Behaviour, specifier: ts.Node): Linker[] {
  const { unwrapsDefaults, lexesCommonJs } = traits;
  if (unwrapsDefaults === "always") return ["testRunner"];
  const linkers: Linker[] = unwrapsDefaults === "maybe" ? ["testRunner"] : [];
  if (lexesCommonJs !== "never") linkers.push("node");
  const isCall = ts.isCallExpression(specifier.parent);
  if (lexesCommonJs !== "always")
    linkers.push(isCall ? "bundler" : bundlerInteropOf(traits, specifier.getSourceFile().fileName));
  return linkers;
}

function findInterops({ behaviours, usage }: Build, specifier: ts.Node): readonly Interop[] {
  if (isInRequire(specifier)) return ["plainRequire"];
  const interops = behaviours.flatMap((behaviour) =>
    formatsOfSpecifier(behaviour, specifier).flatMap((format): Interop[] =>
      format === "import" ? linkersOf(behaviour, specifier) : [interopOfRequire(behaviour, usage !== undefined)],
    ),
  );
  return [...new Set(interops)];
}

/** A cache key for how an import is loaded: its syntax, and the folder and extension of its file. */
export const siteOf = oncePer((specifier: ts.Node): string => {
  const form = isInRequire(specifier) ? "require" : specifier.parent.kind;
  return `${form}\0${keyOfFile(specifier.getSourceFile().fileName)}`;
});

const knownInterops = oncePer<Build, Map<string, readonly Interop[]>>(() => new Map());

/** Each kind of interop that a build may apply to an import. */
export function interopsOf(build: Build, specifier: ts.Node): readonly Interop[] {
  return memo(knownInterops(build), siteOf(specifier), () => findInterops(build, specifier));
}

/** Whether Node's own loader for ES modules is certain to be the one that links an import. */
export function isImportedByNode(build: Build, specifier: ts.Node): boolean {
  return !build.loader.mayBeBundled && interopsOf(build, specifier).every((interop) => interop === "node");
}
