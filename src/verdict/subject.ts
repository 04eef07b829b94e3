import type { Build } from "../build/build.js";
import type { LintedFile } from "../declared/uses.js";

/** One run of the rules over one file. What is read from disk is remembered no longer than this. */
export interface Subject extends LintedFile {
  readonly fileName: string;
  readonly build: Build;
  /** Whether the user vouches for a global. */
  trustsGlobal(name: string): boolean;
  trustsModule(specifier: string): boolean;
}
