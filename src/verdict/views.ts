import { moduleOf } from "../program/imports.js";
import type { JavaScriptEntry } from "../reader/read-export.js";
import { type Query, type ScanHit, scanText } from "../reader/text-scan/scan-text.js";
import type { ts } from "../typescript.js";
import type { FileContext } from "./file-context.js";
import { likelyEntryOf, type ResolvedImport, resolvedImportOf } from "./resolved-imports.js";

/** One way in which a declared value's JavaScript can be reached. */
export interface View {
  readonly names: readonly string[];
  /** The module that the names start from, as the types have it. */
  readonly module: ts.Symbol | undefined;
  /** One file that may be loaded, which is all that a text scan needs. */
  readonly likely: JavaScriptEntry | undefined;
  /** The file that declares the value, which shows a text scan where to look first. */
  readonly typings?: string;
  /** All that may be loaded. It costs more, and is asked only where a text scan does not settle the matter. */
  readonly resolvedImport: () => ResolvedImport;
}

export function viewOfResolvedImport(
  resolvedImport: ResolvedImport,
  module: View["module"],
  names: readonly string[],
): View {
  return { names, module, likely: resolvedImport.entries?.[0], resolvedImport: () => resolvedImport };
}

export function viewOfImport(
  fileContext: FileContext,
  specifier: ts.StringLiteralLike,
  names: readonly string[],
  typings?: string,
): View {
  const module = moduleOf(fileContext.compiler, specifier);
  return {
    names,
    module,
    typings,
    likely: likelyEntryOf(fileContext, specifier),
    resolvedImport: () => resolvedImportOf(fileContext, specifier),
  };
}

export function inside(views: readonly View[], name: string | undefined): readonly View[] {
  return name === undefined ? views : views.map((view) => ({ ...view, names: [...view.names, name] }));
}

/** The first text scan hit at the end of the views' access paths that leaves nothing to report. */
export function scanHitIn(
  views: readonly View[],
  {
    settles = () => true,
    ...query
  }: Omit<Query, "names" | "typings"> & { settles?: (scanHit: ScanHit) => boolean } = {},
): ScanHit | undefined {
  for (const { likely, names, typings } of views) {
    const scanHit = likely && scanText(likely, { ...query, names, typings });
    if (scanHit && settles(scanHit)) return scanHit;
  }
  return undefined;
}

export function showsReverseEntries(views: readonly View[]): boolean {
  const settles = ({ hasReverseEntries }: ScanHit): boolean => hasReverseEntries === true;
  return scanHitIn(views, { asksForReverseEntries: true, settles }) !== undefined;
}
