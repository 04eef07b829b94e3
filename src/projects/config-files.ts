import path from "node:path";
import { isFile } from "../disk/read.js";

export const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** The config in a folder, or else in the nearest above it. */
export function nearestConfig(directory: string): string | undefined {
  const own = CONFIG_NAMES.map((name) => path.join(directory, name)).find(isFile);
  const parent = path.dirname(directory);
  return own ?? (parent === directory || path.basename(parent) === "node_modules" ? undefined : nearestConfig(parent));
}
