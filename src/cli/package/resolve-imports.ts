// Finds the typings and the JavaScript behind each way of loading an installed package.
import path from "node:path";
import type { Package } from "../../disk/package-json.js";
import { isFile } from "../../disk/read.js";
import { isJavaScriptFileName, isTypeScriptFileName } from "../../disk/specifiers.js";
import { lazy } from "../../memo.js";
import { type Interop, USUAL_INTEROPS } from "../../reader/interop.js";
import type { JavaScriptEntry } from "../../reader/read-export.js";
import { NODE } from "../../resolve/choices.js";
import { packageEntryPointsOf } from "../../resolve/entry-points.js";
import type { ImportRequest } from "../../resolve/loader.js";
import { type PublicImport, publicImportsOf } from "../../resolve/public-imports.js";
import { resolveWith } from "../../resolve/resolver.js";
import { filesOfPackage } from "../../toolchains/packages/files.js";
import { ts } from "../../typescript.js";
import type { InstalledPackage } from "./install.js";

export interface ImportTargets {
  readonly given: PublicImport;
  readonly request: ImportRequest;
  readonly typings: string | undefined;
  readonly entry: JavaScriptEntry | undefined;
  /** Set if package.json names JavaScript for it that is not there. */
  readonly isUnbuilt: boolean;
}

/**
 * The compiler options of a package's user on Node. The DOM's types are slow to load, but they stay: a constant whose
 * type is unknown is not checked.
 */
export const USER_OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  moduleResolution: ts.ModuleResolutionKind.NodeNext,
  target: ts.ScriptTarget.ESNext,
  strict: true,
  skipLibCheck: true,
  types: [],
};

function typingsFor(
  { directory, specifier, format }: ImportRequest,
  conditions: readonly string[],
  isNode: boolean,
): string | undefined {
  const resolution = isNode ? {} : { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const options = { ...USER_OPTIONS, ...resolution, customConditions: [...conditions] };
  const mode = format === "import" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  const importer = path.join(directory, "index.ts");
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, options, ts.sys, undefined, undefined, mode);
  const file = resolvedModule?.resolvedFileName;
  return file !== undefined && isTypeScriptFileName(file) ? file : undefined;
}

function namesMissingScript(owner: Package, subpath: string): boolean {
  const { main, exports } = owner.packageJson;
  const targets = packageEntryPointsOf(owner).find((entryPoint) => entryPoint.subpath === subpath)?.targets ?? [];
  const scripts = targets.filter((target) => !isTypeScriptFileName(target) && target !== owner.directory);
  return Boolean(exports ?? main) && scripts.length > 0 && !scripts.some(isFile);
}

export function resolveImports(
  { from, specifier }: InstalledPackage,
  owner: Package,
  added: readonly string[],
): ImportTargets[] {
  const scripts = lazy(() => filesOfPackage(owner.directory).filter(isJavaScriptFileName));
  return publicImportsOf(owner, scripts).map((given) => {
    const { format, subpath, field } = given;
    const isNode = given.conditions === undefined;
    const conditions = [...(given.conditions ?? []), ...added];
    const request = { directory: from, specifier: specifier + subpath.slice(1), format };
    const allConditions = [...(isNode ? NODE.conditions : []), ...conditions];
    const { file } = resolveWith({ conditions: allConditions, field }, request);
    const loader = { conditions: allConditions, suffixes: [], mayBeBundled: !isNode, hasNoOtherConditions: true };
    const interops: readonly Interop[] =
      format === "require" ? ["plainRequire"] : isNode ? ["node"] : USUAL_INTEROPS.import;
    return {
      given,
      request,
      typings: typingsFor(request, conditions, isNode),
      entry: file === undefined ? undefined : { file, format, loader, interops },
      isUnbuilt: file === undefined && namesMissingScript(owner, subpath),
    };
  });
}
