import type { Format } from "../../resolve/loader.js";

/** Where in a file's text a value comes from. */
export type ValueLocation =
  /** The expression that starts here. */
  | { readonly kind: "expression"; readonly start: number }
  /** A top-level name. `isSure` if a tool has checked that it is declared, and `isCalled` for what it returns. */
  | { readonly kind: "name"; readonly name: string; readonly isSure?: boolean; readonly isCalled?: boolean }
  /** Another module, or one of its exports. `isPlainRequire` if no helper is around the call. */
  | {
      readonly kind: "import";
      readonly specifier: string;
      readonly format: Format;
      readonly name?: string;
      readonly isPlainRequire?: boolean;
    }
  /** The brace of a function that fills its argument, as compiled enums and namespaces are made. */
  | { readonly kind: "enumIife"; readonly start: number; readonly target: string }
  /** Something whose inside is not scanned, such as a method. */
  | { readonly kind: "opaque" };

export interface Members {
  readonly locations: Pick<ReadonlyMap<string, ValueLocation>, "get">;
  readonly hasReverseEntries?: boolean;
  /** Set if a call makes it, so that its members are not in this text. */
  readonly isCreatedElsewhere?: boolean;
  /** What it inherits further members from. */
  readonly parent?: ValueLocation;
}

export interface ExportTable extends Members {
  /** The specifiers of the modules whose names it passes on. */
  readonly stars: readonly string[];
  /** Set if indented code assigns `module.exports`, so that what it holds is not seen. */
  readonly isAssignedInside?: boolean;
}

/** The key under which a function has what it returns. */
export const RESULT = "()";

export const OPAQUE: ValueLocation = { kind: "opaque" };

export function expressionAt(start: number): ValueLocation {
  return { kind: "expression", start };
}
