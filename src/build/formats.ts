import { isInModuleScope } from "../disk/manifest.js";
import type { Format } from "../resolve/loader.js";
import { ts } from "../typescript.js";
import { type Build, type Linker, type Output, hasNodeModules } from "./build.js";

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

/** What a file's `import` statements may become. */
export function formatsOfFile(build: Build, fileName: string): readonly Format[] {
  if (/\.m[jt]s$/.test(fileName)) return ["import"];
  const formats = (build.alternatives ?? [build]).flatMap(({ outputs, options }) =>
    outputs.flatMap((output) => formatsUnder(output, options, fileName)),
  );
  return EITHER.filter((format) => formats.includes(format));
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
  const keepsImportCalls = build.followsConfig && hasNodeModules(build.options);
  return isCall && keepsImportCalls ? ["import"] : formatsOfFile(build, specifier.getSourceFile().fileName);
}

/** What makes the value that an import gives. */
export type Interop =
  /** For an import that stays one. */
  | Linker
  /** tsc's helpers around a `require`, which depend on `esModuleInterop`. */
  | "tscHelpers"
  /** Babel's helpers around a `require`, or those of swc or esbuild. */
  | "babelHelpers"
  /** A `require` that the code spells out. */
  | "plainRequire";

/** Each kind of interop that a build may apply to an import. */
export function interopsOf(build: Build, specifier: ts.Node): readonly Interop[] {
  if (isInRequire(specifier)) return ["plainRequire"];
  const interops = (build.alternatives ?? [build]).flatMap((one) => {
    const helpers = one.compilers.map((compiler): Interop => (compiler === "tsc" ? "tscHelpers" : "babelHelpers"));
    return formatsOf(one, specifier).flatMap((format): readonly Interop[] =>
      format === "import" ? one.linkers : helpers,
    );
  });
  return [...new Set(interops)];
}

/** Whether Node's own loader for ES modules is certain to be the one that links an import. */
export function isImportedByNode(build: Build, specifier: ts.Node): boolean {
  return !build.loader.mayBeBundled && interopsOf(build, specifier).every((interop) => interop === "node");
}
