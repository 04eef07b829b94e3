import { installedPackage, type PackageJson } from "../disk/package-json.js";
import { packageNameIn } from "../disk/specifiers.js";
import { choicesIn, isForBundlers, keyOfChoice, NODE } from "./choices.js";
import { targetIn } from "./entry-points.js";
import type { ImportRequest, Loader } from "./loader.js";
import { platformFilesFor } from "./platform-files.js";
import { resolveWith } from "./resolver.js";

export interface Candidates {
  /** Node's choice comes first, if it has one. */
  readonly files: readonly string[];
  /** Set if some search was cut short, so that finding nothing proves nothing. */
  readonly isRefused: boolean;
  /** Set if Node's own search ended at an `exports` map that does not offer the subpath. */
  readonly isUnexported: boolean;
}

function isUnexported(request: ImportRequest): boolean {
  const { directory, specifier, format } = request;
  const name = resolveWith(NODE, request).isRefused ? packageNameIn(specifier) : undefined;
  const owner = name === undefined ? undefined : installedPackage(directory, name);
  return owner !== undefined && targetIn(owner.packageJson, `.${specifier.slice(name?.length)}`, format) === undefined;
}

/** Every file that some tool may load for a request. `isForNode` leaves out those that are meant for bundlers. */
export function candidatesFor(request: ImportRequest, loader: Loader, isForNode = false): Candidates {
  if (loader.hasNoOtherConditions && request.specifier.startsWith("#")) {
    const { file, isRefused } = resolveWith({ conditions: loader.conditions }, request);
    return { files: file === undefined ? [] : [file], isRefused, isUnexported: false };
  }
  const files = new Set<string>();
  const stems = new Set<string>();
  const seenPackageJsons = new Set<PackageJson>();
  let isRefused = false;
  // The map grows as it is visited: each package.json that a search reads may offer further choices.
  const choices = new Map([[keyOfChoice(NODE), NODE]]);
  for (const choice of choices.values()) {
    const resolution = resolveWith(choice, request);
    if (resolution.file !== undefined) files.add(resolution.file);
    isRefused ||= resolution.isRefused;
    for (const stem of resolution.stems) stems.add(stem);
    for (const packageJson of resolution.packageJsons) {
      if (seenPackageJsons.has(packageJson)) continue;
      seenPackageJsons.add(packageJson);
      for (const next of choicesIn(packageJson, request, loader))
        if (!isForNode || !isForBundlers(next, loader)) choices.set(keyOfChoice(next), next);
    }
  }
  for (const stem of isForNode ? [] : stems) for (const file of platformFilesFor(stem, loader)) files.add(file);
  return { files: [...files], isRefused, isUnexported: isUnexported(request) };
}

/** What Node itself may load, with and without the conditions that the project adds. */
export function nodeFilesFor(request: ImportRequest, { conditions }: Loader): (string | undefined)[] {
  const choices = [NODE, ...conditions.map((added) => ({ conditions: [...NODE.conditions, added] }))];
  return [...new Set(choices.map((choice) => resolveWith(choice, request).file))];
}
