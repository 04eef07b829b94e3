import { type Package, packageOf } from "../disk/package-json.js";
import { specifierOf } from "../resolve/entry-points.js";

/** A package and its typings from `@types`, each as its name and version. */
export interface VersionGap {
  readonly code: string;
  readonly typings: string;
}

/** DefinitelyTyped follows a package's major and minor version, and counts patches by itself. */
function releaseOf({ packageJson: { version } }: Package): string | undefined {
  return typeof version === "string" ? /^\d+\.\d+/.exec(version)?.[0] : undefined;
}

function labelOf({ name = "", packageJson }: Package): string {
  return `${name} ${String(packageJson.version)}`;
}

/** Set if a declaration file was written for another release than the one that a script belongs to. */
export function versionGapOf(declarationFile: string | undefined, script: string | undefined): VersionGap | undefined {
  const [typings, code] = [declarationFile, script].map((file) => (file === undefined ? undefined : packageOf(file)));
  if (!typings || !code) return undefined;
  if (typings.name === code.name || specifierOf(typings, ".") !== code.name) return undefined;
  const releases = [releaseOf(typings), releaseOf(code)];
  const areApart = !releases.includes(undefined) && releases[0] !== releases[1];
  return areApart ? { code: labelOf(code), typings: labelOf(typings) } : undefined;
}
