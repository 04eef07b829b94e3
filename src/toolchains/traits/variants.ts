import { nearestPackageJsonOf } from "../../disk/package-json.js";
import { memo, oncePer } from "../../memo.js";
import type { Format } from "../../resolve/loader.js";
import type { CompilerKind } from "../../settings.js";
import type { Build } from "../builds/build.js";
import type { Behaviour } from "./behaviour.js";
import { formatsUnderBehaviour } from "./formats.js";
import type { Certainty, Traits } from "./traits.js";

/** What an import of names from a barrel loads. */
type BarrelOrder =
  | "barrel"
  /** The barrel, and then the modules that declare the names, wherever the barrel has got to. */
  | "barrelThenHomes"
  /** Only those modules. Bundlers differ on their order, so there is a variant for each direction. */
  | "homes"
  | "homesReversed";

/** A behaviour in which every trait that decides the order of evaluation has a definite value. */
export interface Variant {
  /** Equal for two that behave alike, even in different programs. */
  readonly key: string;
  /** The behaviour alone. It outlives its program, so it holds nothing that refers to one. */
  readonly build: Build;
  readonly compiler: CompilerKind;
  readonly compilesDecorators: boolean;
  /** Whether a file becomes an ES module, whose names are all linked before any code runs. */
  isEsModule(fileName: string): boolean;
  traitsOf(fileName: string): Traits;
  hoistsImports(fileName: string): boolean;
  /** For an import, in one file, of a barrel. */
  barrelOrderOf(importer: string, barrel: string): BarrelOrder;
}

/** Each way to settle what a behaviour leaves open. */
interface Choices {
  readonly format: Format;
  readonly hoistsImports: boolean;
  readonly barrelOrder: BarrelOrder;
}

/** Whether a file's package says that its modules have no side effects. With a list of files, that is not computed. */
export function isDeclaredPure(fileName: string): Certainty {
  const sideEffects = nearestPackageJsonOf(fileName)?.sideEffects ?? true;
  return sideEffects === true ? "never" : sideEffects === false ? "always" : "maybe";
}

function barrelOrderUnder(traits: Traits, barrel: string, chosen: BarrelOrder): BarrelOrder {
  const isPure = traits.bindsThroughPureBarrels === "never" ? "never" : isDeclaredPure(barrel);
  if (traits.bindsThroughBarrels === "never" && isPure === "never") return "barrel";
  const isSure =
    traits.bindsThroughBarrels === "always" || (isPure === "always" && traits.bindsThroughPureBarrels === "always");
  return isSure && chosen === "barrel" ? "barrelThenHomes" : chosen;
}

function variantOf(whole: Build, behaviour: Behaviour, choices: Choices): Variant {
  const { compiler, compilesDecorators = false, options, outputs, traits } = behaviour;
  const { followsConfig, loader } = whole;
  const build: Build = {
    options,
    behaviours: [behaviour],
    followsConfig,
    loader,
    mayMoveImports: () => false,
    mayReplace: () => false,
  };
  const formats = new Map<string, Format>();
  const formatOf = (fileName: string): Format =>
    memo(formats, fileName, () => {
      const [only, other] = formatsUnderBehaviour(behaviour, fileName);
      return only && !other ? only : choices.format;
    });
  const traitsOf = (fileName: string): Traits => traits[formatOf(fileName)];
  const { module, jsx, strict, strictNullChecks, preserveConstEnums } = options;
  return {
    key: JSON.stringify([
      compiler,
      compilesDecorators,
      choices,
      outputs,
      module,
      jsx,
      strict,
      strictNullChecks,
      preserveConstEnums,
      [traits.import, traits.require].map((one) =>
        Object.values(one)
          .map((answer) => answer[0])
          .join(""),
      ),
    ]),
    build,
    compiler,
    compilesDecorators,
    traitsOf,
    isEsModule: (fileName) => formatOf(fileName) === "import",
    hoistsImports: (fileName) => {
      const { hoistsImports } = traitsOf(fileName);
      return (
        formatOf(fileName) === "import" ||
        (hoistsImports === "maybe" ? choices.hoistsImports : hoistsImports === "always")
      );
    },
    barrelOrderOf: (importer, barrel) =>
      formatOf(importer) === "import" && formatOf(barrel) === "import"
        ? barrelOrderUnder(traits.import, barrel, choices.barrelOrder)
        : "barrel",
  };
}

function choicesOf(behaviour: Behaviour): Choices[] {
  const { import: asModule, require: asScript } = behaviour.traits;
  const mayBind = asModule.bindsThroughBarrels !== "never" || asModule.bindsThroughPureBarrels !== "never";
  const barrelOrders: BarrelOrder[] = mayBind ? ["barrel", "homes", "homesReversed"] : ["barrel"];
  if (mayBind && asModule.bindsThroughBarrels === "maybe") barrelOrders.push("barrelThenHomes");
  const isOpen =
    behaviour.outputs.length > 1 || (behaviour.outputs.includes("tsconfig") && behaviour.options.module === undefined);
  const formats: Format[] = isOpen ? ["import", "require"] : ["import"];
  const hoistings =
    asScript.hoistsImports === "maybe" && !behaviour.outputs.every((output) => output === "import")
      ? [true, false]
      : [true];
  return formats.flatMap((format) =>
    hoistings.flatMap((hoistsImports) =>
      (format === "import" ? barrelOrders : (["barrel"] as const)).map((barrelOrder) => ({
        format,
        hoistsImports,
        barrelOrder,
      })),
    ),
  );
}

/** The variants of a build. Code fails under the build if it fails under each of them. */
export const variantsOf = oncePer((build: Build): readonly Variant[] => {
  const variants = build.behaviours
    .filter(({ isOnlyForPackages }) => !isOnlyForPackages)
    .flatMap((behaviour) => choicesOf(behaviour).map((choices) => variantOf(build, behaviour, choices)));
  return [...new Map(variants.map((variant) => [variant.key, variant])).values()];
});

/** Whether modules may run in an order that no variant describes. */
export function mayReorderModules(variant: Variant, entry: string): boolean {
  const { defersImports, reordersPureCycles } = variant.traitsOf(entry);
  return defersImports !== "never" || (reordersPureCycles !== "never" && isDeclaredPure(entry) !== "never");
}

/** One variant of each behaviour, which is enough to tell which imports are elided. */
export const compilerVariantsOf = oncePer((build: Build): readonly Variant[] => [
  ...new Map(variantsOf(build).map((variant) => [variant.build.behaviours[0], variant])).values(),
]);
