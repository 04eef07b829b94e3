// How one kind of compiler and one loader treat code, taken from the measurements of real tools.
import { memo, oncePer } from "../../memo.js";
import { hasNodeModules } from "../../program/tsconfig.js";
import type { Format } from "../../resolve/loader.js";
import type { CompilerKind } from "../../settings.js";
import { ts } from "../../typescript.js";
import { installedVersionOf } from "../scripts/evidence.js";
import { DEAD_ZONE } from "../table/options.js";
import type { ToolUse } from "../table/toolchain.js";
import { fitsSetups, type Measurement, type Output, type Setup } from "./measurement.js";
import { MEASUREMENTS } from "./measurements.js";
import { commonTraits, COMPILER_TRAITS, type Trait, type Traits, traitsFrom } from "./traits.js";

export interface Behaviour {
  readonly compiler: CompilerKind;
  readonly options: ts.CompilerOptions;
  readonly outputs: readonly Output[];
  /** By the format in which a file is loaded. The options have been applied. */
  readonly traits: Readonly<Record<Format, Traits>>;
  /** Set if it only loads the packages that a bundle leaves out, and none of the project's files. */
  readonly isOnlyForPackages?: boolean;
  readonly compilesDecorators?: boolean;
}

/** A tool, as far as that decides which measurements describe it. */
export interface MeasuredUse extends Omit<ToolUse, "name"> {
  readonly measuredAs: readonly string[];
}

const FORMATS: readonly Format[] = ["import", "require"];

function traitsByFormat(traitsOf: (format: Format) => Traits): Behaviour["traits"] {
  return { import: traitsOf("import"), require: traitsOf("require") };
}

function isCompilerTrait(trait: Trait): boolean {
  return COMPILER_TRAITS.some((one) => one === trait);
}

/** In a format that was not measured, only what the compiler does is known. */
const traitsOfMeasurement = oncePer(({ traits }: Measurement): Behaviour["traits"] =>
  traitsByFormat((format) =>
    traitsFrom((trait) => {
      const observed = traits[format] ?? (isCompilerTrait(trait) ? (traits.import ?? traits.require) : undefined);
      if (!observed || observed.maybe.includes(trait)) return "maybe";
      return observed.always.includes(trait) ? "always" : "never";
    }),
  ),
);

/** Of one setup's measurements, the nearest to the installed version within its major version. With none, all. */
function nearestTo(installed: string | undefined, measurements: readonly Measurement[]): readonly Measurement[] {
  const partsOf = (version = ""): number[] => version.split(".").map((part) => Number.parseInt(part));
  const [major, minor = 0] = partsOf(installed);
  const distanceOf = ({ version }: Measurement): number => Math.abs((partsOf(version)[1] ?? 0) - minor);
  const sameMajor = measurements.filter(({ version }) => partsOf(version)[0] === major);
  const [nearest] = sameMajor.sort((left, right) => distanceOf(left) - distanceOf(right));
  return nearest ? [nearest] : measurements;
}

function measurementsOf({ measuredAs }: MeasuredUse, setups: readonly Setup[], directory?: string): Measurement[] {
  const all = MEASUREMENTS.filter(({ tool }) => measuredAs.includes(tool));
  const fitting = all.filter(({ setup }) => fitsSetups(setup, setups));
  const bySetup = new Map<string, Measurement[]>();
  for (const one of fitting.length > 0 ? fitting : all)
    memo(bySetup, JSON.stringify([one.tool, one.setup]), () => []).push(one);
  return [...bySetup.values()].flatMap((versions) => {
    const name = versions[0]?.package;
    const installed = directory === undefined ? undefined : installedVersionOf(directory, name);
    return nearestTo(installed ?? (name === "typescript" ? ts.version : undefined), versions);
  });
}

function compilerKindOf(measurement: Measurement): CompilerKind {
  const { inlinesConstEnums, acceptsEnums } = traitsOfMeasurement(measurement).import;
  if (inlinesConstEnums === "always" || measurement.setup.compiler === "transpileOnly") return "tsc";
  return acceptsEnums === "never" ? "strip" : "transpile";
}

export function isIsolated(options: ts.CompilerOptions): boolean {
  return options.isolatedModules === true || options.verbatimModuleSyntax === true;
}

function withOptions(traits: Traits, options: ts.CompilerOptions): Traits {
  const { verbatimModuleSyntax, erasableSyntaxOnly, emitDecoratorMetadata, target } = options;
  const defaultsToES5 = parseInt(ts.version) < 6 && !hasNodeModules(options);
  const mayBecomeVar = target === undefined ? defaultsToES5 : target < ts.ScriptTarget.ES2015;
  return {
    ...traits,
    ...(isIsolated(options) && { inlinesConstEnums: "never" }),
    ...(verbatimModuleSyntax && { keepsUnreadImports: traits.keepsImportsWhenVerbatim }),
    ...(erasableSyntaxOnly && { acceptsEnums: "never" }),
    ...(!emitDecoratorMetadata && { writesMetadata: "never" }),
    ...(mayBecomeVar && Object.fromEntries(DEAD_ZONE.map((trait) => [trait, "maybe"]))),
  };
}

/** What some measurements of one kind of compiler agree on. A format counts only for those that load files in it. */
function commonTraitsOf(measurements: readonly Measurement[], format: Format): Traits {
  const inFormat = measurements.filter(({ traits }) => traits[format]);
  return commonTraits((inFormat.length > 0 ? inFormat : measurements).map((one) => traitsOfMeasurement(one)[format]));
}

/** One behaviour for each kind of compiler that a tool may use. `directory` shows the installed versions. */
export function behavioursOf(
  use: MeasuredUse,
  options: ts.CompilerOptions,
  { setups = [use.setup ?? {}], directory }: { setups?: readonly Setup[]; directory?: string } = {},
): Behaviour[] {
  const byCompiler = new Map<CompilerKind, Measurement[]>();
  for (const one of measurementsOf(use, setups, directory)) memo(byCompiler, compilerKindOf(one), () => []).push(one);
  return [...byCompiler].map(([compiler, measurements]) => ({
    compiler,
    options,
    compilesDecorators: use.compilesDecorators,
    outputs: use.outputs ?? [...new Set(measurements.flatMap(({ outputs }) => outputs))],
    traits: traitsByFormat((format) => {
      const measured = commonTraitsOf(measurements, format);
      return withOptions(
        traitsFrom((trait) => (use.unmeasured?.includes(trait) ? "maybe" : measured[trait])),
        options,
      );
    }),
  }));
}

/** The traits that are settled once the TypeScript has become JavaScript. */
const SETTLED_BY_COMPILER: readonly Trait[] = [
  ...COMPILER_TRAITS,
  "inlinesMembersWithinFile",
  "inlinesMembersAcrossFiles",
];

/** What happens when one tool loads the JavaScript that another has written. */
export function chained(compiled: Behaviour, loaded: Behaviour): Behaviour {
  const asModule = traitsFrom((trait) => {
    if (SETTLED_BY_COMPILER.includes(trait)) return compiled.traits.import[trait];
    // Some bundlers have another interop for JavaScript than for the TypeScript that was measured.
    const mayDiffer =
      trait.startsWith("followsMarker") ||
      (trait.startsWith("hasDeadZone") && compiled.traits.import[trait] !== "always");
    return mayDiffer ? "maybe" : loaded.traits.import[trait];
  });
  // In CommonJS the compiler's own output decides the order and the interop.
  const { leavesOutDependencies, leavesOutOtherPackages } = loaded.traits.import;
  const asScript = { ...compiled.traits.require, leavesOutDependencies, leavesOutOtherPackages };
  const mayBecomeScript = loaded.outputs.includes("require") && !compiled.outputs.includes("require");
  const outputs: readonly Output[] = mayBecomeScript ? [...compiled.outputs, "require"] : compiled.outputs;
  return { ...compiled, outputs, traits: { import: asModule, require: asScript } };
}

/** The traits of a behaviour in each format that its output may have. */
export function possibleTraitsOf({ outputs, traits }: Behaviour): Traits[] {
  const mayBe = (format: Format): boolean =>
    outputs.some((output) => output === format || !FORMATS.some((one) => one === output));
  return FORMATS.filter(mayBe).map((format) => traits[format]);
}

/** Whether Node itself resolves and links the packages that the code imports. */
export function isLoadedByNode(behaviour: Behaviour): boolean {
  const { import: asModule } = behaviour.traits;
  return possibleTraitsOf(behaviour).every(
    (traits) =>
      traits.leavesOutOtherPackages === "always" && (traits !== asModule || traits.lexesCommonJs === "always"),
  );
}
