import { packageOf } from "../disk/manifest.js";
import { memo, oncePer } from "../memo.js";
import type { Format } from "../resolve/loader.js";
import type { CompilerKind } from "../settings.js";
import { ts } from "../typescript.js";
import { type Build, type Habits, habitsOf } from "./build.js";
import { formatsOfFile } from "./formats.js";

/** A build with its compiler and its module format settled, which makes one order of evaluation. */
export interface Variant {
  /** Equal for two that behave alike, even in different programs. */
  readonly key: string;
  readonly build: Build;
  readonly compiler: CompilerKind;
  readonly habits: Habits;
  /** Whether `let`, `const` and `class` are sure to keep their temporal dead zone, and do not become `var`. */
  readonly keepsDeadZone: boolean;
  /** Whether a file becomes an ES module, whose names are all linked before any code runs. */
  isEsModule(fileName: string): boolean;
}

function keepsDeadZone({ linkers, mayBundleSources, options, usage }: Build): boolean {
  // Of bundlers, only a development server serves the modules as they are. A test runner may catch the error.
  const isServed = usage !== undefined && !mayBundleSources && linkers.length === 1;
  const isNative = linkers.every((linker) => linker === "node" || (linker === "bundler" && isServed));
  return isNative && (options.target ?? 0) >= ts.ScriptTarget.ES2015;
}

function variantOf(whole: Build, compiler: CompilerKind, preferred: Format): Variant {
  // A variant outlives its program, so it holds nothing that refers to one.
  const build: Build = { ...whole, compilers: [compiler], mayReplace: () => false };
  const { options, outputs, mayBundleSources, mayMoveImports, maySkipPureModules, linkers, transpiler } = build;
  const habits = habitsOf(build, compiler);
  const formats = new Map<string, Format | undefined>();
  const formatOf = (fileName: string): Format | undefined => {
    const possible = formatsOfFile(build, fileName);
    return possible.length > 1 ? preferred : possible[0];
  };
  const traits = { compiler, habits, keepsDeadZone: keepsDeadZone(build) };
  const { module, jsx, emitDecoratorMetadata, strict, strictNullChecks } = options;
  const output = [preferred, outputs, module, jsx, emitDecoratorMetadata, strict, strictNullChecks];
  return {
    ...traits,
    key: JSON.stringify([traits, output, linkers, mayBundleSources, mayMoveImports, maySkipPureModules, transpiler]),
    build,
    isEsModule: (fileName) => memo(formats, fileName, () => formatOf(fileName)) === "import",
  };
}

/** What fails under each of these fails under the build. */
export const variantsOf = oncePer((build: Build): readonly Variant[] => {
  const variants = (build.alternatives ?? [build]).flatMap((one) =>
    one.compilers.flatMap((compiler) =>
      formatsOfFile(one, "file.ts").map((format) => variantOf(one, compiler, format)),
    ),
  );
  return [...new Map(variants.map((variant) => [variant.key, variant])).values()];
});

/** Whether modules may run in another order than their imports say, or not at all. */
export function mayReorderModules(variant: Variant, entry: string): boolean {
  const { linkers, mayMoveImports } = variant.build;
  const sideEffects = packageOf(entry)?.manifest.sideEffects ?? true;
  // A bundler passes over the files of which the manifest says that they have no effects.
  return mayMoveImports || (sideEffects !== true && linkers.includes("bundler") && variant.isEsModule(entry));
}
