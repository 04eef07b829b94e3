import path from "node:path";
import { isInModuleScope } from "../disk/manifest.js";
import { memo, oncePer } from "../memo.js";
import type { Interop } from "../reader/interop.js";
import type { Format } from "../resolve/loader.js";
import { ts } from "../typescript.js";
import { type Build, type Output, hasNodeModules } from "./build.js";

const EITHER: readonly Format[] = ["import", "require"];

function formatUnderNode(fileName: string): Format {
  if (/\.m[jt]s$/.test(fileName)) return "import";
  return /\.c[jt]s$/.test(fileName) || !isInModuleScope(fileName) ? "require" : "import";
}

function formatsUnder(output: Output, options: ts.CompilerOptions, fileName: string): readonly Format[] {
  if (output === "import" || output === "require") return [output];
  if (output === "package" || hasNodeModules(options)) return [formatUnderNode(fileName)];
  if (options.module === undefined) return EITHER;
  return fileName.endsWith(".cts") || options.module < ts.ModuleKind.ES2015 ? ["require"] : ["import"];
}

function findFormats(build: Build, fileName: string): readonly Format[] {
  if (/\.m[jt]s$/.test(fileName)) return ["import"];
  const formats = (build.alternatives ?? [build]).flatMap(({ outputs, options }) =>
    outputs.flatMap((output) => formatsUnder(output, options, fileName)),
  );
  return EITHER.filter((format) => formats.includes(format));
}

/** A file's format goes by its folder and its extension. */
function keyOfFile(fileName: string): string {
  return `${path.dirname(fileName)}\0${path.extname(fileName)}`;
}

const knownFormats = oncePer<Build, Map<string, readonly Format[]>>(() => new Map());

/** What a file's `import` statements may become. */
export function formatsOfFile(build: Build, fileName: string): readonly Format[] {
  return memo(knownFormats(build), keyOfFile(fileName), () => findFormats(build, fileName));
}

/** Whether the tsconfig alone would leave a file's `import` statements as they are, or some tool is sure to. */
export function mayStayModule(build: Build, fileName: string): boolean {
  const isOpen = formatsOfFile(build, fileName).length > 1;
  const asWritten: Build = { ...build, outputs: ["tsconfig"], alternatives: undefined };
  return formatsOfFile(isOpen ? asWritten : build, fileName).includes("import");
}

/** Whether a specifier is that of a `require` that the code itself spells out. */
export function isInRequire({ parent }: ts.Node): boolean {
  // A specifier in a type is only asked about where it types a `require` call.
  if (ts.isExternalModuleReference(parent) || ts.isLiteralTypeNode(parent)) return true;
  return ts.isCallExpression(parent) && ts.isIdentifier(parent.expression);
}

/** How the project's build may load a specifier. */
export function formatsOf(build: Build, specifier: ts.Node): readonly Format[] {
  const { parent } = specifier;
  const isCall = ts.isCallExpression(parent);
  if (isInRequire(specifier)) return ["require"];
  if (ts.isModuleDeclaration(parent)) return EITHER;
  if (isCall && build.followsConfig && hasNodeModules(build.options)) return ["import"];
  // A transpiler for Node may leave `import()` as it is in CommonJS, and may unwrap what it gives in an ES module.
  if (isCall && build.compilers.includes("transpile") && build.linkers.includes("node")) return EITHER;
  return formatsOfFile(build, specifier.getSourceFile().fileName);
}

/** Whether tsc puts its helpers around a `require`. TypeScript 6 made that the default. */
function hasInteropHelpers(options: ts.CompilerOptions): boolean {
  const { esModuleInterop } = options as { esModuleInterop?: boolean };
  return esModuleInterop ?? (Number.parseInt(ts.versionMajorMinor) >= 6 || hasNodeModules(options));
}

function interopsOfRequire({ compilers, options, usage }: Build): Interop[] {
  // This option says that some other tool adds the helpers. Only a script that runs tsc outweighs it.
  const { allowSyntheticDefaultImports } = options as { allowSyntheticDefaultImports?: boolean };
  const isPlain = !hasInteropHelpers(options) && (usage !== undefined || allowSyntheticDefaultImports !== true);
  return compilers.map((compiler) => (compiler === "tsc" && isPlain ? "plainRequire" : "helpers"));
}

function findInterops(build: Build, specifier: ts.Node): readonly Interop[] {
  if (isInRequire(specifier)) return ["plainRequire"];
  const interops = (build.alternatives ?? [build]).flatMap((one) =>
    formatsOf(one, specifier).flatMap((format): readonly Interop[] =>
      format === "import" ? one.linkers : interopsOfRequire(one),
    ),
  );
  return [...new Set(interops)];
}

/** All of an import that has a bearing on how it is loaded, but for its text: its form, its folder and its extension. */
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
