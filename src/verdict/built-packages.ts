import { isInSamePackage, isRecord, packageOf } from "../disk/package-json.js";
import { isInNodeModules } from "../disk/specifiers.js";

/** The name of the package that a file is a part of, if that is linked into another and has a script that builds it. */
export function builtSiblingOf(importer: string, file: string | undefined): string | undefined {
  if (file === undefined || isInNodeModules(file) || isInSamePackage(importer, file)) return undefined;
  const { name, packageJson } = packageOf(file) ?? {};
  return isRecord(packageJson?.scripts) && "build" in packageJson.scripts ? name : undefined;
}
