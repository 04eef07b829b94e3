// What a value depends on: the installed package, the program's own data, or both.

/** How much a value may tell about a package. */
export const PACKAGE_INFORMATION = {
  none: 0,
  /** What its code does, as the result of a call. */
  behaviour: 1,
  /** What it has, as its version. */
  contents: 2,
  /** Whether the missing name exists. Data that is mixed in does not hide this. */
  existence: 3,
} as const;

/** What else must be known to compute a value. */
export const OTHER_INPUTS = {
  none: 0,
  /** A parameter for which every call passes a constant. */
  constantArgument: 1,
  argument: 2,
  data: 3,
} as const;

export interface Influence {
  readonly information: number;
  readonly inputs: number;
  /** Set if the value is known in a run where the name is missing. */
  readonly known?: { readonly value: unknown };
}

export const CONSTANT: Influence = { information: PACKAGE_INFORMATION.none, inputs: OTHER_INPUTS.none };
export const DATA: Influence = { information: PACKAGE_INFORMATION.none, inputs: OTHER_INPUTS.data };
export const BEHAVIOUR: Influence = { information: PACKAGE_INFORMATION.behaviour, inputs: OTHER_INPUTS.none };
export const CONTENTS: Influence = { information: PACKAGE_INFORMATION.contents, inputs: OTHER_INPUTS.none };
export const EXISTENCE: Influence = { information: PACKAGE_INFORMATION.existence, inputs: OTHER_INPUTS.none };
export const ABSENT: Influence = { ...EXISTENCE, known: { value: undefined } };
/** An enum that exists. Only its contents can tell anything. */
export const ENUM_OBJECT: Influence = { ...CONSTANT, known: { value: {} } };

function informationOf(part: Influence): number {
  return part === ENUM_OBJECT ? PACKAGE_INFORMATION.contents : part.information;
}

/** A value that is computed from all of these, as a call is from its arguments. */
export function computedFromAll(parts: readonly Influence[]): Influence {
  const information = parts.reduce<number>(
    (most, part) => Math.max(most, informationOf(part)),
    PACKAGE_INFORMATION.none,
  );
  const inputs = parts.reduce<number>((most, part) => Math.max(most, part.inputs), OTHER_INPUTS.none);
  return information === PACKAGE_INFORMATION.existence ? EXISTENCE : { information, inputs };
}

/** A value that any one of these may decide, as an operand does in `a && b`. */
export function decidedByAny(parts: readonly Influence[]): Influence {
  const telling = parts.filter((part) => informationOf(part) > PACKAGE_INFORMATION.none);
  const least = telling.reduce<number>((inputs, part) => Math.min(inputs, part.inputs), OTHER_INPUTS.data);
  return computedFromAll(telling.length > 0 ? telling.filter(({ inputs }) => inputs === least) : parts);
}

/** The result of an operator. It is known if all its operands are. */
export function computed(operands: readonly Influence[], compute: (...values: unknown[]) => unknown): Influence {
  const values = operands.flatMap(({ known }) => known ?? []).map(({ value }) => value);
  const influence = computedFromAll(operands.map(({ information, inputs }) => ({ information, inputs })));
  return values.length === operands.length ? { ...influence, known: { value: compute(...values) } } : influence;
}

export function isSettledByPackage({ information, inputs }: Influence): boolean {
  return information > PACKAGE_INFORMATION.none && inputs === OTHER_INPUTS.none;
}
