import { isInModuleScope } from "../disk/manifest.js";
import type { Format } from "../resolve/loader.js";
import { ts } from "../typescript.js";
import { type Build, hasNodeModules } from "./build.js";

const EITHER: readonly Format[] = ["import", "require"];

function formatUnderNode(fileName: string): Format {
  if (/\.m[jt]s$/.test(fileName)) return "import";
  return /\.c[jt]s$/.test(fileName) || !isInModuleScope(fileName) ? "require" : "import";
}

/** What a file's `import` statements may become. */
export function formatsOfFile({ options, compilers, followsConfig }: Build, fileName: string): readonly Format[] {
  // Stripping leaves an `import` as it is.
  if (/\.m[jt]s$/.test(fileName) || compilers.every((compiler) => compiler === "strip")) return ["import"];
  if (!followsConfig || options.module === undefined) return EITHER;
  if (hasNodeModules(options)) return [formatUnderNode(fileName)];
  return fileName.endsWith(".cts") || options.module < ts.ModuleKind.ES2015 ? ["require"] : ["import"];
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

/** Whether Node's own loader for ES modules is certain to be the one that links an import. */
export function isImportedByNode(build: Build, specifier: ts.Node): boolean {
  return !build.loader.mayBeBundled && !formatsOf(build, specifier).includes("require");
}
