import minVersion from "semver/ranges/min-version.js";
import { type Package, isRecord } from "../disk/manifest.js";

/** The major version of the oldest Node that a package says it runs on. */
export function oldestNodeOf(owner: Package | undefined): number | undefined {
  const { engines } = owner?.manifest ?? {};
  try {
    // A range that admits everything promises nothing.
    return (isRecord(engines) && typeof engines.node === "string" && minVersion(engines.node)?.major) || undefined;
  } catch {
    return undefined;
  }
}
