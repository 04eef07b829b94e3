import { listNames } from "../lint/wording.js";
import { groupBy, memo } from "../memo.js";
import type { Doubt, UncheckedRead } from "../verdict/coverage.js";
import type { Remedy } from "../verdict/verdict.js";
import { count, shortName, withShortPaths } from "./phrases.js";
import type { OpenQuestion, PackageBuilds, RunResults } from "./run-results.js";

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  return [...groupBy(items, keyOf)].sort(
    ([leftKey, left], [rightKey, right]) => right.length - left.length || leftKey.localeCompare(rightKey),
  );
}

function forShell(argument: string): string {
  return /^[\w@./:,-]+$/.test(argument) ? argument : `'${argument}'`;
}

function adviceFor(remedies: readonly Remedy[]): string {
  const names = new Set(remedies.flatMap((remedy) => (remedy.step === "provide" ? [remedy.name] : [])));
  const wording: Record<Remedy["step"], string> = {
    build: "build or install it, and run again",
    provide: `if it exists at runtime, pass \`--provided ${forShell([...names].sort().join())}\``,
    nameCompiler: "pass `--compiler` with `tsc`, `transpile` or `strip`, whichever builds your code",
  };
  const steps = new Set(remedies.map(({ step }) => wording[step]));
  return steps.size > 0
    ? `To check it: ${[...steps].join("; or, ")}.`
    : "No option helps here. Only running the code can show whether it exists.";
}

/** The unknowns by package and reason, the largest group first, each with what would settle it. */
function declarationLines(questions: readonly OpenQuestion[]): string[] {
  const titleOf = ({ unknown: { packageName = "This project", reason } }: OpenQuestion): string =>
    `${packageName}: ${withShortPaths(reason)}`;
  return groupsOf(questions, titleOf).flatMap(([title, group]) => [
    "",
    `${title} (${count(group.length, "declaration")})`,
    ...groupsOf(group, ({ file }) => shortName(file)).map(
      ([file, inFile]) => `  ${file}: ${inFile.map(({ name }) => name).join(", ")}`,
    ),
    `  ${adviceFor(group.flatMap(({ unknown }) => unknown.remedies ?? []))}`,
  ]);
}

function causeOf(doubt: Doubt): [cause: string, remedy: string] {
  const nameEntry = "if something loads it, name the file that loads it first with `--entry GLOB`";
  switch (doubt.kind) {
    case "unknownImport":
      return [
        `The import of ${doubt.specifier} in ${shortName(doubt.file)} cannot be followed, and may enter the cycle first.`,
        "generate or build that module, or add its alias to `paths` in the tsconfig",
      ];
    case "noEntryPoint":
      return [
        "No known entry point loads the cycle. The result depends on which of its files is imported first.",
        nameEntry,
      ];
    case "conditionalImport":
      return ["A conditional import may enter the cycle first.", "break the cycle"];
    case "rivalEntryPoints":
      return ["One entry point enters it safely and another does not, and either may load first.", "break the cycle"];
    case "movedImports":
      return ["The bundler or one of its plugins may defer imports.", "break the cycle"];
    case "toolsDiffer":
      return [
        "The read fails under some of the tools that may load it, and works under others.",
        "install the dependencies, pass `--compiler`, or break the cycle",
      ];
  }
}

function cycleLines({ name, file, line, chain, doubt }: UncheckedRead): string[] {
  const [cause, remedy] = causeOf(doubt);
  return [
    "",
    `Import cycle: ${chain.map(shortName).join(" → ")}`,
    `  ${shortName(file)}:${line} may read \`${name}\` before it is initialized.`,
    `  ${cause}`,
    `  To check it: ${remedy}.`,
  ];
}

function missingPackageLines({ leftOut }: RunResults): string[] {
  const packages = [...leftOut.values()].flatMap((byName) => [...byName.values()]);
  const lines = packages.flatMap(({ what, why, importer }) =>
    importer === undefined ? [] : [`  ${what} is ${why}. ${shortName(importer)} imports it.`],
  );
  return lines.length > 0 ? ["", "Packages that could not be resolved:", ...lines] : [];
}

/** "Vite (dev and build), Vitest (test in web)". */
export function describeUsages(usages: PackageBuilds["usages"]): string {
  const byTool = new Map<string, Set<string>>();
  for (const { tool, script, owner } of usages)
    memo(byTool, tool, () => new Set()).add(owner === undefined ? script : `${script} in ${owner}`);
  return [...byTool].map(([tool, scripts]) => `${tool} (${listNames([...scripts])})`).join(", ");
}

function packageLines({ builds }: RunResults): string[] {
  const packages = groupsOf(builds, ({ directory }) => shortName(directory) || ".").sort(([left], [right]) =>
    left.localeCompare(right),
  );
  const lines = packages.flatMap(([name, parts]) => [
    `  ${name}: ${describeUsages(parts.flatMap(({ usages }) => usages)) || "none is proven"}`,
    ...[...new Set(parts.flatMap(({ unknownSteps }) => unknownSteps))].map((step) => `    Not understood: ${step}`),
  ]);
  return lines.length > 0 ? ["", "Builds of each package:", ...lines] : [];
}

/** All that was not judged, with the causes, and then the builds. */
export function explanationOf(questions: readonly OpenQuestion[], outcome: RunResults): string[] {
  return [
    ...declarationLines(questions),
    ...[...outcome.cycles.values()].flatMap(cycleLines),
    ...missingPackageLines(outcome),
    ...packageLines(outcome),
  ];
}
