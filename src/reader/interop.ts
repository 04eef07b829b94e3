import type { Format } from "../resolve/loader.js";

/** What links an import that stays one. */
export type Linker =
  | "node"
  | "testRunner"
  /** One whose rule for the default import of CommonJS is not known. */
  | "bundler"
  /** One that gives the whole module, as Node does. */
  | "bundlerAsNode"
  /** One that gives the `default` property of a module with the `__esModule` marker. */
  | "bundlerByMarker";

/** What makes the value that an import gives. */
export type Interop =
  | Linker
  /** The functions that a compiler puts around a `require`. */
  | "helpers"
  /** A `require` with none: one that the code spells out, or tsc's without `esModuleInterop`. */
  | "plainRequire";

/** What may apply where only the format is known. */
export const USUAL_INTEROPS: Readonly<Record<Format, readonly Interop[]>> = {
  import: ["bundler", "node"],
  require: ["helpers"],
};

export function formatOf(interop: Interop): Format {
  return interop === "helpers" || interop === "plainRequire" ? "require" : "import";
}

/** An export by which an ES module says what Node's `require` gives for it. */
const REQUIRED_VALUE = "module.exports";

/** All that an interop asks of a module. */
export interface ModuleKind {
  readonly isEsModule: boolean;
  /** Whether `require` gives something with the `__esModule` mark. Not set if that may go either way. */
  readonly isMarked: boolean | undefined;
  readonly hasRequiredValue?: boolean;
}

export function kindOfEsModule(exportsName: (name: string) => boolean): ModuleKind {
  // Node's `require` marks an ES module only if it has a default export, and bundlers always do.
  const isMarked = exportsName("default") ? true : undefined;
  return { isEsModule: true, isMarked, hasRequiredValue: exportsName(REQUIRED_VALUE) };
}

type ExportPath = readonly string[];

const WHOLE: ExportPath = [];
const OWN_DEFAULT: ExportPath = ["default"];

/** Where in a module's exports its default import may lie. */
function defaultsUnder(interop: Interop, { isEsModule, isMarked }: ModuleKind): ExportPath[] {
  switch (interop) {
    case "plainRequire":
      return [OWN_DEFAULT];
    case "helpers":
      return isMarked === undefined ? [WHOLE, OWN_DEFAULT] : [isMarked ? OWN_DEFAULT : WHOLE];
    case "node":
    case "bundlerAsNode":
      return [isEsModule ? OWN_DEFAULT : WHOLE];
    case "bundlerByMarker":
      return isEsModule || isMarked === true ? [OWN_DEFAULT] : [WHOLE, OWN_DEFAULT];
    // Bundlers go by the mark, by the name or by Node's rule, as their options and the importer's extension say.
    case "bundler":
      return isEsModule ? [OWN_DEFAULT] : [WHOLE, OWN_DEFAULT];
    // A test runner unwraps what Node gives it once more.
    case "testRunner":
      return isEsModule ? [OWN_DEFAULT, [...OWN_DEFAULT, "default"]] : [WHOLE, OWN_DEFAULT];
  }
}

function pathsUnder(interop: Interop, names: ExportPath, kind: ModuleKind): ExportPath[] {
  const [name, ...rest] = names;
  const defaults = defaultsUnder(interop, kind);
  if (name === "default") return defaults.map((start) => [...start, ...rest]);
  // A test runner looks for a name on the default import too.
  return name !== undefined && interop === "testRunner"
    ? [names, ...defaults.map((start) => [...start, ...names])]
    : [names];
}

/**
 * The one model of interop. It turns a path of names from what an import gives into the paths from the module's own
 * exports that it may stand for: from `module.exports`, or from the namespace of an ES module.
 */
export function pathsInExports(names: ExportPath, interops: readonly Interop[], kind: ModuleKind): ExportPath[] {
  const paths = interops.flatMap((interop) => {
    // A tool that compiles the module itself takes no notice of that export, so the usual paths remain.
    const isReplaced = kind.hasRequiredValue === true && formatOf(interop) === "require";
    const inValue = isReplaced ? pathsUnder(interop, names, { isEsModule: false, isMarked: undefined }) : [];
    return [...pathsUnder(interop, names, kind), ...inValue.map((path) => [REQUIRED_VALUE, ...path])];
  });
  return [...new Map(paths.map((path) => [path.join("\0"), path])).values()];
}

/** The rules that some interops go by. A tool that has a choice goes by Node's, or by the mark as the helpers do. */
export function rulesOf(interops: readonly Interop[]): Interop[] {
  const hasChoice = (interop: Interop): boolean => ["bundler", "bundlerByMarker", "testRunner"].includes(interop);
  return interops.flatMap((one): Interop[] => (hasChoice(one) ? ["node", "helpers"] : [one]));
}
