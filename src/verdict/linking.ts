import { isBuiltin } from "node:module";
import path from "node:path";
import type { Route } from "../declared/routes.js";
import { isSamePath } from "../disk/paths.js";
import { isFile } from "../disk/read.js";
import { filesUnseenByNode } from "../reader/node-names.js";
import { buildOfImport } from "../toolchains/builds/build.js";
import { aliasTargetsOf } from "../toolchains/configs/aliases.js";
import { isMockedIn } from "../toolchains/configs/mocks.js";
import { isImportedByNode, linksUnreadNames } from "../toolchains/traits/formats.js";
import { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { isRewrittenByBuild } from "./resolved-imports.js";
import type { Absent } from "./verdict.js";

/** The verdict on a name that Node does not find in a CommonJS module when an ES module imports it. */
export function unseenByNode(
  fileContext: FileContext,
  { specifier, names }: Route,
  typings: string,
): Absent | undefined {
  const { build } = fileContext;
  const [name] = names;
  if (name === undefined || !isImportedByNode(build, specifier) || fileContext.trustsModule(specifier.text))
    return undefined;
  // A barrel that names it is where the linking fails, and is reported.
  const { parent } = specifier;
  const isStar = ts.isExportDeclaration(parent) && !parent.exportClause;
  if (!isStar && !isSamePath(specifier.getSourceFile().fileName, fileContext.fileName)) return undefined;
  // Node knows no `paths`, so some other tool rewrites such a specifier.
  if (
    isBuiltin(specifier.text) ||
    aliasTargetsOf(build, specifier.text).some(({ path: target }) => isFile(`${target}.js`))
  )
    return undefined;
  const directory = path.dirname(path.resolve(specifier.getSourceFile().fileName));
  const files = filesUnseenByNode(
    { directory, specifier: specifier.text, format: "import" },
    { name, typings, oldestNode: fileContext.builds.oldestNode },
    build.loader,
  );
  if (files && (isRewrittenByBuild(fileContext.compiler, specifier) || isMockedIn(fileContext.file, specifier.text)))
    return undefined;
  return files && { status: "absent", cause: "unseenByNode", files, missingNames: names.length, exportName: name };
}

/** Whether importing a missing name fails by itself, though nothing reads it. */
export function failsToLink(fileContext: FileContext, specifier: ts.Node, { cause, isCommonJs }: Absent): boolean {
  const build = buildOfImport(fileContext.build, specifier);
  if (cause === "noJavaScript") return true;
  // `require` checks no names, and neither does a bundler that imports CommonJS.
  if (isCommonJs) return isImportedByNode(build, specifier);
  return linksUnreadNames(build, specifier.getSourceFile().fileName);
}
