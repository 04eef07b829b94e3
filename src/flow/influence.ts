// What a value depends on: the installed package, the program's own data, or both.

/** How much a value may tell about a package. */
export const TELLS = {
  nothing: 0,
  /** What its code does, as the result of a call. */
  behaviour: 1,
  /** What it has, as its version. */
  contents: 2,
  /** Whether the missing name exists. Data that is mixed in does not hide this. */
  existence: 3,
} as const;

/** What else must be known to compute a value. */
export const NEEDS = {
  nothing: 0,
  /** A parameter for which every call passes a constant. */
  constantArgument: 1,
  argument: 2,
  data: 3,
} as const;

export interface Influence {
  readonly tells: number;
  readonly needs: number;
  /** Set if the value is known in a run where the name is missing. */
  readonly known?: { readonly value: unknown };
}

export const CONSTANT: Influence = { tells: TELLS.nothing, needs: NEEDS.nothing };
export const DATA: Influence = { tells: TELLS.nothing, needs: NEEDS.data };
export const BEHAVIOUR: Influence = { tells: TELLS.behaviour, needs: NEEDS.nothing };
export const CONTENTS: Influence = { tells: TELLS.contents, needs: NEEDS.nothing };
export const EXISTENCE: Influence = { tells: TELLS.existence, needs: NEEDS.nothing };
export const ABSENT: Influence = { ...EXISTENCE, known: { value: undefined } };
/** An enum that exists. Only its contents can tell anything. */
export const ENUM_OBJECT: Influence = { ...CONSTANT, known: { value: {} } };

function tellsOf(part: Influence): number {
  return part === ENUM_OBJECT ? TELLS.contents : part.tells;
}

/** A value that is computed from all of these, as a call is from its arguments. */
export function computedFromAll(parts: readonly Influence[]): Influence {
  const tells = parts.reduce<number>((most, part) => Math.max(most, tellsOf(part)), TELLS.nothing);
  const needs = parts.reduce<number>((most, part) => Math.max(most, part.needs), NEEDS.nothing);
  return tells === TELLS.existence ? EXISTENCE : { tells, needs };
}

/** A value that any one of these may decide, as an operand does in `a && b`. */
export function decidedByAny(parts: readonly Influence[]): Influence {
  const telling = parts.filter((part) => tellsOf(part) > TELLS.nothing);
  const least = telling.reduce<number>((needs, part) => Math.min(needs, part.needs), NEEDS.data);
  return computedFromAll(telling.length > 0 ? telling.filter(({ needs }) => needs === least) : parts);
}

/** The result of an operator. It is known if all its operands are. */
export function computed(operands: readonly Influence[], compute: (...values: unknown[]) => unknown): Influence {
  const values = operands.flatMap(({ known }) => known ?? []).map(({ value }) => value);
  const influence = computedFromAll(operands.map(({ tells, needs }) => ({ tells, needs })));
  return values.length === operands.length ? { ...influence, known: { value: compute(...values) } } : influence;
}

export function isSettledByPackage({ tells, needs }: Influence): boolean {
  return tells > TELLS.nothing && needs === NEEDS.nothing;
}
