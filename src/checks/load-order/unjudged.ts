// The record of cycles whose order could not be judged. The command counts and lists them.
import diagnostics from "node:diagnostics_channel";

/** Why a read that can be early was neither reported nor found safe. */
export type Doubt =
  | { readonly kind: "unknownImport"; readonly file: string; readonly specifier: string }
  /** No known entry point loads the cycle, and the files that import it do not agree. */
  | { readonly kind: "noEntryPoint" }
  /** An import that may or may not run gets to the cycle first. */
  | { readonly kind: "conditionalImport" }
  /** One page or script enters it safely, another does not, and either may load first. */
  | { readonly kind: "rivalEntryPoints" }
  | { readonly kind: "movedImports" }
  | { readonly kind: "toolsDiffer" };

export interface UnjudgedCycle {
  /** The same for all reads of one cycle. */
  readonly key: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly chain: readonly string[];
  readonly doubt: Doubt;
}

export const UNJUDGED_CHANNEL = "honest-enums:unjudged-cycle";

const channel = diagnostics.channel(UNJUDGED_CHANNEL);

/** Publishes what `describe` gives. It is called only if somebody listens, since it costs another evaluation. */
export function recordUnjudged(describe: () => UnjudgedCycle | undefined): void {
  const unjudged = channel.hasSubscribers ? describe() : undefined;
  if (unjudged) channel.publish(unjudged);
}
