// What a framework is sure to load on its server, where Node links the packages.
import path from "node:path";
import { installedPackage } from "../../disk/package-json.js";
import { pathWithin } from "../../disk/paths.js";
import { textOrNothing } from "../../disk/read.js";
import { MARKUP } from "../../disk/specifiers.js";
import { mayBundle } from "../configs/plugins.js";
import { globTest } from "../packages/files.js";
import type { Run } from "../scripts/runs.js";

/** The routes that are rendered on the server. A route that opts out may take those above and below it along. */
export function serverRoutesAmong(run: Run, routes: readonly string[]): string[] {
  const { optOutExport, skippedFiles = [] } = run.tool.server ?? {};
  const optOut = optOutExport && new RegExp(`\\bexport\\b[^;=]*\\b${optOutExport}\\b`);
  const optedOut = routes.filter((file) => optOut && optOut.test(textOrNothing(file) ?? ""));
  const isWithin = (outer: string, inner: string): boolean => pathWithin(path.dirname(outer), inner) !== undefined;
  const isSkipped = globTest(run.directory, skippedFiles);
  return routes.filter(
    (file) => !isSkipped(file) && !optedOut.some((other) => isWithin(other, file) || isWithin(file, other)),
  );
}

/** Gives a test of whether the server may leave out what one file imports from another. */
export function browserOnlyTest({ tool: { server }, directory }: Run): (importer: string, imported: string) => boolean {
  const isSkipped = globTest(directory, server?.skippedFiles ?? []);
  const hasBrowserMarkup = (file: string): boolean =>
    MARKUP.test(file) && (server?.browserMarkup?.some((markup) => textOrNothing(file)?.includes(markup)) ?? false);
  return (importer, imported) => isSkipped(imported) || hasBrowserMarkup(importer);
}

/** Whether the framework or a plugin may take a package into the server's bundle. */
export function mayBundleOnServer(run: Run, name: string): boolean {
  const { ecosystem } = run.tool.server ?? {};
  const packageJson = JSON.stringify(installedPackage(run.directory, name)?.packageJson ?? {});
  return (ecosystem !== undefined && packageJson.includes(ecosystem)) || mayBundle(run, name);
}
