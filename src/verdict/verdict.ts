import type { Usage } from "../toolchains/builds/build.js";
import type { VersionGap } from "./version-gap.js";

export type Cause =
  /** The JavaScript that is loaded does not have it. */
  | "lacking"
  /** The code calls what a module gives, and that is an object around the function, or some other one. */
  | "notCallable"
  /** The import leads to types and nothing that can be loaded. */
  | "noJavaScript"
  /** The project's build makes the module, namespace or enum around it, but not this. */
  | "notEmitted"
  /** It would be a global, and nothing says that there is one. */
  | "noProvider"
  /** It is a property of a CommonJS module, which Node does not offer to an ES module by name. */
  | "unseenByNode";

export interface Absent {
  readonly status: "absent";
  readonly cause: Cause;
  /** The files that show it. */
  readonly files: readonly string[];
  /** How many names at the end of the path lead nowhere: 1 if only the last is missing. */
  readonly missingNames: number;
  readonly globalName?: string;
  /** Why an import has no JavaScript, though its package has some. */
  readonly obstacle?: "onlyForImport" | "uncompiled" | "unexported";
  /** The first missing name, if that is one of the module's exports. */
  readonly exportName?: string;
  /** What the JavaScript has in place of the first missing name. */
  readonly nearName?: string;
  readonly versionGap?: VersionGap;
  /** The package of the workspace whose build output lacks it, and may be out of date. */
  readonly stalePackage?: string;
  /** Set if every file that lacks it is CommonJS, whose names only Node checks when it links an import. */
  readonly isCommonJs?: boolean;
  /** The proven build under which it is missing. If unset, it is missing under all possible ones. */
  readonly usage?: Usage;
}

/** What a user can do to settle an unknown. */
export type Remedy =
  /** Make the JavaScript, by a build or an install. */
  | { readonly step: "build" }
  /** Vouch for a global or a module in the `provided` setting. */
  | { readonly step: "provide"; readonly name: string }
  /** Say in the `compiler` setting which one builds the project. */
  | { readonly step: "nameCompiler" };

export interface Unknown {
  readonly status: "unknown";
  readonly reason: string;
  /** Set where nothing was promised that could be checked. */
  readonly needsNoCheck?: boolean;
  readonly files?: readonly string[];
  /** The package that should have the value. `recorded` fills it in from the files or the declaration. */
  readonly packageName?: string;
  /** Set if its module is in no file, since a host or a framework provides it. */
  readonly isVirtual?: boolean;
  /** Any one of these may settle it. */
  readonly remedies?: readonly Remedy[];
}

export interface Present {
  readonly status: "present";
  readonly files?: readonly string[];
}

export type Verdict = Absent | Present | Unknown;

export function unknown(reason: string, files?: readonly string[]): Unknown {
  return { status: "unknown", reason, files };
}

export function unknownWithRemedy(reason: string, ...remedies: readonly Remedy[]): Unknown {
  return { status: "unknown", reason, remedies };
}

export function exempt(reason: string): Unknown {
  return { status: "unknown", reason, needsNoCheck: true };
}
