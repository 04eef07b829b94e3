// A fast path: nearly every value exists under every build, and one text scan can show that for all builds at once.
import type { Route } from "../declared/routes.js";
import { FreshCache } from "../disk/fresh-cache.js";
import { candidatesOf } from "../graph/builds-of-file.js";
import { oncePer } from "../memo.js";
import type { JavaScriptEntry } from "../reader/read-export.js";
import { type Query, type ScanHit, scanText } from "../reader/text-scan/scan-text.js";
import { buildOfImport } from "../toolchains/builds/build.js";
import type { Builds } from "../toolchains/builds/package-builds.js";
import { isImportedByNode, siteOf } from "../toolchains/traits/formats.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { unseenByNode } from "./linking.js";
import { likelyEntryOf } from "./resolved-imports.js";

const knownEntries = oncePer<Builds, FreshCache<readonly (JavaScriptEntry | undefined)[]>>(
  () => new FreshCache(300_000),
);

/** The likely entry of an import under each build, and each of them once. A folder's files share the answer. */
function likelyEntriesOf(
  fileContext: FileContext,
  specifier: ts.StringLiteralLike,
): readonly (JavaScriptEntry | undefined)[] {
  const { builds } = fileContext;
  return knownEntries(builds).get(`${siteOf(specifier)}\0${specifier.text}`, () => {
    const entries = candidatesOf(builds)
      .filter(({ isForTests }) => !isForTests)
      .map((build) => likelyEntryOf(fileContext.under(buildOfImport(build, specifier)), specifier));
    return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
  });
}

/** What a text scan sees at the end of a path, if it sees that under every build. */
export function scanHitUnderAll(
  fileContext: FileContext,
  specifier: ts.StringLiteralLike,
  query: Query,
): ScanHit | undefined {
  let first: ScanHit | undefined;
  for (const entry of likelyEntriesOf(fileContext, specifier)) {
    const scanHit = entry && scanText(entry, query);
    if (!scanHit) return undefined;
    first ??= scanHit;
  }
  return first;
}

/** Whether every build in which Node links an import finds the name. */
export function isLinkedUnderAll(fileContext: FileContext, route: Route, typings: string): boolean {
  return !candidatesOf(fileContext.builds)
    .map((build) => buildOfImport(build, route.specifier))
    .some(
      (build) => isImportedByNode(build, route.specifier) && unseenByNode(fileContext.under(build), route, typings),
    );
}
