// The reports that a team has accepted for now: for each file and rule, how many.
import path from "node:path";
import { FreshCache } from "./fresh-cache.js";
import { isRecord } from "./package-json.js";
import { foldersUpFrom } from "./paths.js";
import { isFile, readText } from "./read.js";

/** It is not ESLint's file, since an ESLint that lacks one of our rules fails on an entry for it. */
export const ACCEPTED_FILE = "honest-enums-suppressions.json";

export type Counts = Record<string, { readonly count?: unknown } | undefined>;

/** By the file's path from the folder of the list. This is also the form of ESLint's own file. */
export type Suppressions = Record<string, Counts | undefined>;

/** A plain run and `--package` may report on the same file, so each has its own part. */
export type AcceptedReports = Record<"package" | "project", Suppressions>;

export function asSuppressions(value: unknown): Suppressions {
  if (isRecord(value) && Object.values(value).every(isRecord)) return value as Suppressions;
  throw new Error("it is not an object with an entry for each file");
}

/** Throws an error that says why if the file is there and cannot be read. */
export function readAcceptedReports(file: string): AcceptedReports {
  const parts = isFile(file) ? asSuppressions(JSON.parse(readText(file))) : {};
  return { ...parts, package: asSuppressions(parts.package ?? {}), project: asSuppressions(parts.project ?? {}) };
}

export function acceptedCountIn(suppressions: Suppressions, file: string, rule: string): number {
  return Number(suppressions[file]?.[rule]?.count ?? 0);
}

const lists = new FreshCache<Suppressions>(1_000_000);

/** How many of a rule's reports the nearest list above a file accepts. One that cannot be read accepts none. */
export function acceptedCountFor(file: string, rule: string): number {
  const folder = foldersUpFrom(path.dirname(file)).find((one) => isFile(path.join(one, ACCEPTED_FILE)));
  if (folder === undefined) return 0;
  const suppressions = lists.get(folder, () => {
    try {
      return readAcceptedReports(path.join(folder, ACCEPTED_FILE)).project;
    } catch {
      // All its reports show again, and the command says what is wrong with it.
      return {};
    }
  });
  return acceptedCountIn(suppressions, path.relative(folder, file).replaceAll(path.sep, "/"), rule);
}
