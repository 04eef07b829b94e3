import { createRequire } from "node:module";
import type MinVersion from "semver/ranges/min-version.js";
import { isRecord, type Package } from "../../disk/package-json.js";

const require = createRequire(import.meta.url);

/** The major version of the oldest Node that a package says it runs on. */
export function oldestNodeOf(owner: Package | undefined): number | undefined {
  const { engines } = owner?.packageJson ?? {};
  if (!isRecord(engines) || typeof engines.node !== "string") return undefined;
  // Loaded late, since only a report needs it.
  const minVersion = require("semver/ranges/min-version.js") as typeof MinVersion;
  try {
    const major = minVersion(engines.node)?.major;
    // A range that admits everything promises nothing.
    return major === 0 ? undefined : major;
  } catch {
    return undefined;
  }
}
