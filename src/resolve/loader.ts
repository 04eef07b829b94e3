import { oncePer } from "../memo.js";

export type Format = "import" | "require";

/** What a project says about the tools that load its code. It adds to what the packages offer, and takes nothing away. */
export interface Loader {
  readonly conditions: readonly string[];
  /** From `moduleSuffixes`. */
  readonly suffixes: readonly string[];
  /** If not, Node runs the code, and its globals are there. */
  readonly mayBeBundled: boolean;
  /** Set if these are all of its conditions, so that a package's `imports` has only one answer. */
  readonly hasNoOtherConditions?: boolean;
}

export interface ImportRequest {
  readonly directory: string;
  readonly specifier: string;
  readonly format: Format;
}

export const keyOfLoader = oncePer(({ conditions, suffixes, mayBeBundled, hasNoOtherConditions }: Loader): string =>
  [conditions.join(), suffixes.join(), mayBeBundled, hasNoOtherConditions].join("\0"),
);
