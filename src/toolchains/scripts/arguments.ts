export interface ToolArguments {
  /** Each flag that is given, with its values. */
  readonly flags: ReadonlyMap<string, readonly string[]>;
  readonly operands: readonly string[];
  /** The first operand and all that follows it, as written. */
  readonly rest: readonly string[];
}

/** Reads a command's arguments. With `stopsAtOperand`, what follows the first operand is another program's. */
export function parseArguments(
  args: readonly string[],
  valueFlags: readonly string[] = [],
  stopsAtOperand = false,
): ToolArguments {
  const flags = new Map<string, string[]>();
  const operands: string[] = [];
  let rest: readonly string[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index] ?? "";
    if (word.startsWith("-")) {
      // `--name=value`, `--name:value` and `--name.key`.
      const [, name = word, attached] = /^(-[^=:.]*)[=:.](.*)$/s.exec(word) ?? [];
      const value =
        attached ?? (valueFlags.includes(name) && !args[index + 1]?.startsWith("-") ? args[++index] : undefined);
      flags.set(name, [...(flags.get(name) ?? []), ...(value === undefined ? [] : [value])]);
      continue;
    }
    if (operands.length === 0) rest = args.slice(index);
    operands.push(word);
    if (stopsAtOperand) break;
  }
  return { flags, operands, rest };
}

export function valuesOf({ flags }: ToolArguments, names: readonly string[] = []): string[] {
  return names.flatMap((name) => flags.get(name) ?? []);
}

/** What follows the first of the spellings, such as `tool build`, with which some words start. */
export function afterCommand(spellings: readonly string[], words: readonly string[]): string[] | undefined {
  const [program = ""] = words;
  for (const spelling of spellings) {
    const parts = spelling.startsWith(program) ? spelling.split(" ") : undefined;
    if (parts?.every((part, index) => words[index] === part)) return words.slice(parts.length);
  }
  return undefined;
}
