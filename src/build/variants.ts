import { packageOf } from "../disk/manifest.js";
import type { Format } from "../resolve/loader.js";
import type { CompilerKind } from "../settings.js";
import { type Build, habitsOf } from "./build.js";
import { formatsOfFile } from "./formats.js";

/** Why an import may stay in the output. */
export type Need = "constEnum" | "constEnumExport" | "doubtful" | "none" | "typeExport" | "value";

/** One of the builds that remain possible, as far as the order of loading goes. */
export interface Variant {
  readonly key: string;
  keeps(need: Need): boolean;
  /** Whether a file becomes an ES module, whose names are all linked before any code runs. */
  isModule(fileName: string): boolean;
  hoistsImportsOf(fileName: string): boolean;
}

function variantOf(build: Build, compiler: CompilerKind, preferred: Format, keepsDoubtful: boolean): Variant {
  const habits = habitsOf(build, compiler);
  const kept: Record<Need, boolean> = {
    value: true,
    doubtful: keepsDoubtful,
    constEnumExport: habits.preservesConstEnums,
    constEnum: !habits.inlinesConstEnums,
    // A compiler that sees one file cannot know that the name is only a type.
    typeExport: compiler !== "tsc",
    none: false,
  };
  const isModule = (fileName: string): boolean => {
    const formats = formatsOfFile(build, fileName);
    return (formats.length > 1 ? preferred : formats[0]) === "import";
  };
  return {
    key: JSON.stringify([compiler, preferred, keepsDoubtful, build.followsConfig]),
    keeps: (need) => habits.keepsUnreadImports || kept[need],
    isModule,
    hoistsImportsOf: (fileName) => habits.hoistsImports || isModule(fileName),
  };
}

export function variantsOf(build: Build): Variant[] {
  const formats: Format[] = ["import", "require"];
  return build.compilers.flatMap((compiler) =>
    formats.flatMap((format) =>
      [true, false].map((keepsDoubtful) => variantOf(build, compiler, format, keepsDoubtful)),
    ),
  );
}

export function emitsDecoratorMetadata({ options }: Build): boolean {
  return options.emitDecoratorMetadata === true;
}

/** Whether a bundler may leave out or pass over a file that the package says has no effects. */
export function maySkipModules({ loader }: Build, fileName: string): boolean {
  const sideEffects = packageOf(fileName)?.manifest.sideEffects;
  return loader.mayBeBundled && sideEffects !== undefined && sideEffects !== true;
}
