import type { Route } from "../declared/routes.js";
import { buildsOfFile } from "../graph/builds-of-file.js";
import { rulesOf, USUAL_INTEROPS } from "../reader/interop.js";
import { type JavaScriptEntry, readExport } from "../reader/read-export.js";
import type { Shape } from "../reader/shape.js";
import { buildOfImport } from "../toolchains/builds/build.js";
import { interopsOf, isInRequire } from "../toolchains/traits/formats.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { unseenByNode } from "./linking.js";
import { resolvedImportOf } from "./resolved-imports.js";

function isSomething({ literals, objects }: Shape): boolean {
  return literals.length > 0 || objects.length > 0;
}

function isFunction({ objects }: Shape): boolean {
  return objects.length > 0 && objects.every(({ isPlain }) => !isPlain);
}

function isSureIn(entry: JavaScriptEntry, names: readonly string[], holds: (shape: Shape) => boolean): boolean {
  const interops = rulesOf(entry.interops ?? USUAL_INTEROPS[entry.format]);
  const { shape, isAlwaysThere } = readExport({ ...entry, interops }, names, holds);
  return isAlwaysThere && holds(shape);
}

function isSureUnder(fileContext: FileContext, route: Route, needsFunction: boolean): boolean {
  const { specifier, names } = route;
  // A namespace is no function, even where the module is one.
  const isNamespace =
    names.length === 0 && interopsOf(fileContext.build, specifier).some((one) => one !== "plainRequire");
  if ((needsFunction && isNamespace) || unseenByNode(fileContext, route, "")) return false;
  const holds = needsFunction ? isFunction : isSomething;
  return resolvedImportOf(fileContext, specifier).entries?.every((entry) => isSureIn(entry, names, holds)) ?? false;
}

/**
 * Whether a route leads to a value under every build of the file, in every file that one may load.
 * A verdict of "present" needs only one of them, which is too little to base advice on.
 */
export function isSureToExist(fileContext: FileContext, route: Route, needsFunction: boolean): boolean {
  return buildsOfFile(fileContext.builds, fileContext.fileName).every((build) =>
    isSureUnder(fileContext.under(buildOfImport(build, route.specifier)), route, needsFunction),
  );
}

/** Whether a default import lacks only tsc's helpers, which would give it the module itself. */
export function lacksOnlyHelpers(fileContext: FileContext, specifier: ts.StringLiteralLike): boolean {
  const isGivenByHelpers = (entry: JavaScriptEntry): boolean =>
    entry.interops?.join() === "plainRequire" &&
    isSureIn({ ...entry, interops: ["helpers"] }, ["default"], isSomething);
  return (
    !isInRequire(specifier) &&
    buildsOfFile(fileContext.builds, fileContext.fileName).some((build) =>
      resolvedImportOf(fileContext.under(build), specifier).entries?.every(isGivenByHelpers),
    )
  );
}
