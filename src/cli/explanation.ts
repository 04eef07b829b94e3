import { listNames } from "../lint/wording.js";
import { groupBy, memo } from "../memo.js";
import type { Doubt, UncheckedRead } from "../verdict/coverage.js";
import type { Remedy } from "../verdict/verdict.js";
import type { OpenQuestion, PackageBuilds, RunResults } from "./outcome.js";
import { count, forShell, shortName, withShortPaths } from "./phrases.js";

const NAME_COMPILER = "pass `--compiler` with `tsc`, `transpile` or `strip`, whichever builds your code";

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  return [...groupBy(items, keyOf)].sort(
    ([leftKey, left], [rightKey, right]) => right.length - left.length || leftKey.localeCompare(rightKey),
  );
}

export function namesToProvide(remedies: readonly Remedy[]): string[] {
  return [...new Set(remedies.flatMap((remedy) => (remedy.step === "provide" ? remedy.name : [])))].sort();
}

function adviceFor(remedies: readonly Remedy[]): string {
  const wording: Record<Remedy["step"], string> = {
    build: "To check it, build or install it, and run again.",
    provide: `If it exists at runtime, say so with \`--provided ${forShell(namesToProvide(remedies).join())}\`.`,
    nameCompiler: `To check it, ${NAME_COMPILER}.`,
  };
  const steps = new Set(remedies.map(({ step }) => wording[step]));
  return [...steps].join(" ") || "No option helps here. Only running the code can show whether it exists.";
}

/** The unknowns by package and reason, the largest group first, each with what would settle it. */
function declarationLines(questions: readonly OpenQuestion[]): string[] {
  const titleOf = ({ unknown: { packageName = "This project", reason } }: OpenQuestion): string =>
    `${packageName}: ${withShortPaths(reason)}`;
  return groupsOf(questions, titleOf).flatMap(([title, group]) => [
    "",
    `${title} (${count(group.length, "declaration")})`,
    ...groupsOf(group, ({ file }) => shortName(file)).map(
      ([file, inFile]) => `  ${file}: ${[...new Set(inFile.map(({ name }) => name))].join(", ")}`,
    ),
    `  ${adviceFor(group.flatMap(({ unknown }) => unknown.remedies ?? []))}`,
  ]);
}

function causeOf(doubt: Doubt): string {
  const breakIt = "No option settles this. The doubt ends if the read moves into a function that runs later.";
  switch (doubt.kind) {
    case "unknownImport":
      return `The import of ${doubt.specifier} in ${shortName(doubt.file)} cannot be followed, and may enter the cycle first. To check it, generate or build that module, or add its alias to \`paths\` in the tsconfig.`;
    case "noEntryPoint":
      return "No known entry point loads the cycle. To check it, name the file that loads it first with `--entry GLOB`.";
    case "conditionalImport":
      return `An import that may or may not run can enter the cycle first. ${breakIt}`;
    case "rivalEntryPoints":
      return `One entry point enters the cycle safely and another does not, and either may load first. ${breakIt}`;
    case "movedImports":
      return `The bundler or one of its plugins may defer imports. ${breakIt}`;
    case "toolsDiffer":
      return `It fails under some of the tools that may load it. To check it, install the dependencies, or ${NAME_COMPILER}.`;
  }
}

function earlyReadLines({ name, file, line, chain, doubt }: UncheckedRead): string[] {
  return [
    "",
    `${shortName(file)}:${line} may read \`${name}\` before it is initialized.`,
    ...(chain.length > 0 ? [`  Import cycle: ${chain.map(shortName).join(" → ")}`] : []),
    `  ${causeOf(doubt)}`,
  ];
}

function missingPackageLines({ skipped }: RunResults): string[] {
  const lines = skipped.flatMap(({ what, why, importer }) =>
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

function packageLines({ builds, doubtfulReads }: RunResults): string[] {
  // A step that is not understood matters only for a file that no proven build loads.
  const inDoubt = new Set(doubtfulReads.map(({ file }) => file));
  const stepsOf = ({ unknownSteps, unprovenFiles }: PackageBuilds): readonly string[] =>
    unprovenFiles.some((file) => inDoubt.has(file)) ? unknownSteps : [];
  const packages = groupsOf(builds, ({ directory }) => shortName(directory) || ".").sort(([left], [right]) =>
    left.localeCompare(right),
  );
  const lines = packages.flatMap(([name, parts]) => [
    `  ${name}: ${describeUsages(parts.flatMap(({ usages }) => usages)) || "none is proven"}`,
    ...[...new Set(parts.flatMap(stepsOf))].map((step) => `    Not understood: ${step}`),
  ]);
  return lines.length > 0 ? ["", "Builds of each package:", ...lines] : [];
}

/** All that was not judged, with the causes, and then the builds. */
export function explanationOf(questions: readonly OpenQuestion[], outcome: RunResults): string[] {
  return [
    ...declarationLines(questions),
    ...[...outcome.earlyReads.values()].flatMap(earlyReadLines),
    ...missingPackageLines(outcome),
    ...packageLines(outcome),
  ];
}
