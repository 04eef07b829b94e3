import { memo } from "../memo.js";
import type { Cure, Unknown } from "../verdict/verdict.js";
import type { Judgement } from "./outcome.js";
import { count, shortName, withShortPaths } from "./phrases.js";

export type OpenQuestion = Judgement & { readonly unknown: Unknown };

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) memo(groups, keyOf(item), () => []).push(item);
  return [...groups].sort(
    ([leftKey, left], [rightKey, right]) => right.length - left.length || leftKey.localeCompare(rightKey),
  );
}

function forShell(argument: string): string {
  return /^[\w@./:,-]+$/.test(argument) ? argument : `'${argument}'`;
}

function adviceFor(cures: readonly Cure[]): string {
  const names = new Set(cures.flatMap((cure) => (cure.step === "provide" ? [cure.name] : [])));
  const wording: Record<Cure["step"], string> = {
    build: "build or install it, and run again",
    provide: `if it is there at run time, pass --provided ${forShell([...names].sort().join())}`,
    nameCompiler: "pass --compiler tsc, transpile or strip, whichever builds your code",
  };
  const steps = new Set(cures.map(({ step }) => wording[step]));
  return steps.size > 0
    ? `To settle: ${[...steps].join("; or, ")}.`
    : "No flag settles this: only running the code can tell.";
}

/** The unknowns by package and reason, the largest group first, each with what would settle it. */
export function explanationOf(questions: readonly OpenQuestion[]): string[] {
  const titleOf = ({ unknown: { packageName = "This project", reason } }: OpenQuestion): string =>
    `${packageName}: ${withShortPaths(reason)}`;
  return groupsOf(questions, titleOf).flatMap(([title, group]) => [
    "",
    `${title} (${count(group.length, "declaration")})`,
    ...groupsOf(group, ({ file }) => shortName(file)).map(
      ([file, inFile]) => `  ${file}: ${inFile.map(({ name }) => name).join(", ")}`,
    ),
    `  ${adviceFor(group.flatMap(({ unknown }) => unknown.cures ?? []))}`,
  ]);
}
