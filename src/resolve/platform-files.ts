import path from "node:path";
import { FreshCache } from "../disk/fresh-cache.js";
import { listDirectory, realPath } from "../disk/read.js";
import { isScriptFileName } from "../disk/specifiers.js";
import type { Loader } from "./loader.js";

const PLATFORMS = [".ios", ".android", ".native", ".web", ".windows", ".macos"];
const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;

const scriptsByFolder = new FreshCache<readonly string[]>(200_000, ({ length }) => length);

function scriptsIn(directory: string): readonly string[] {
  return scriptsByFolder.get(directory, () => listDirectory(directory).filter(isScriptFileName));
}

/** The scripts, such as `name.ios.js`, that Metro or `moduleSuffixes` may load for a path with no extension. */
export function platformFilesFor(stem: string, { suffixes }: Loader): string[] {
  const directory = path.dirname(stem);
  const base = path.basename(stem);
  const isVariant = (name: string): boolean => {
    const suffix = name.slice(base.length).replace(SCRIPT_EXTENSION, "");
    return suffix !== "" && (PLATFORMS.includes(suffix) || suffixes.includes(suffix));
  };
  return scriptsIn(directory)
    .filter((name) => name.startsWith(base) && isVariant(name))
    .map((name) => realPath(path.join(directory, name)));
}
