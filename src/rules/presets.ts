import { RULES } from "./index.js";

/** The rules that a config turns on, each with its options. */
export type Preset = Partial<Record<keyof typeof RULES, readonly unknown[]>>;

/** These prove that code is wrong for one member, but not that this member ever gets there. */
export const WARNINGS: ReadonlySet<string> = new Set<keyof typeof RULES>([
  "no-falsy-enum-member",
  "no-hidden-enum",
  "no-lying-enum-cast",
  "no-unfiltered-enum-listing",
]);

/** This never grows, so that an upgrade fails no build by surprise. */
export const RECOMMENDED: Preset = {
  "ambient-member-order": [],
  "no-const-enum-as-value": [],
  "no-const-enum-index-access": [],
  "no-enum-drift": [],
  "no-lying-declare": [],
  "no-phantom-enum": [],
  "no-published-const-enum": [],
  "no-unsafe-reverse-mapping": [],
};

export const STRICT: Preset = {
  ...RECOMMENDED,
  "ambient-member-order": [{ requireInitializers: true }],
  "no-enum-drift": [{ reportUndeclared: true }],
};

export const UNTYPED: Preset = { "ambient-member-order": [] };

export const LATEST: Preset = {
  ...Object.fromEntries(Object.keys(RULES).map((name) => [name, []])),
  "no-lying-declare": [{ allValues: true }],
};
