import path from "node:path";
import { memo, oncePer } from "./memo.js";

export const NAMESPACE = "honest-enums";

export const COMPILERS = ["tsc", "transpile", "strip"] as const;

export type CompilerKind = (typeof COMPILERS)[number];

export interface Settings {
  readonly compiler?: CompilerKind;
  readonly transpileOnly?: boolean;
  readonly conditions: readonly string[];
  readonly provided: readonly string[];
  /** Globs of further entry points, as absolute paths with forward slashes. */
  readonly entries: readonly string[];
}

const DEFAULTS: Settings = { conditions: [], provided: [], entries: [] };

function isStringList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "");
}

const EXPECTED = new Map<string, [description: string, isValid: (value: unknown) => boolean]>([
  ["compiler", ['"tsc", "transpile" or "strip"', (value) => COMPILERS.some((compiler) => compiler === value)]],
  ["transpileOnly", ["true or false", (value) => typeof value === "boolean"]],
  ["conditions", ["an array of export conditions", isStringList]],
  ["provided", ["an array of global names and module specifiers", isStringList]],
  ["entries", ["an array of globs", isStringList]],
]);

function validate(written: object, cwd: string): Settings {
  const given = Object.entries(written).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const expected = EXPECTED.get(name);
    const setting = `settings["${NAMESPACE}"].${name}`;
    if (!expected)
      throw new TypeError(`${setting} is not a setting. The settings are ${[...EXPECTED.keys()].join(", ")}.`);
    if (!expected[1](value))
      throw new TypeError(`${setting} must be ${expected[0]}, but it is ${JSON.stringify(value)}.`);
  }
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  return { ...settings, entries: settings.entries.map((glob) => absoluteGlob(cwd, glob)) };
}

/** The folder's own name may hold characters that a glob gives a meaning. */
export function absoluteGlob(cwd: string, glob: string): string {
  if (path.isAbsolute(glob)) return glob;
  return path.posix.join(cwd.replaceAll(path.sep, "/").replace(/[()[\]{}*?!+@]/g, "\\$&"), glob);
}

const validated = oncePer<object, Map<string, Settings>>(() => new Map());

/** Our part of ESLint's shared settings. Throws an error that names a wrong one. */
export function readSettings(all: Readonly<Record<string, unknown>>, cwd = process.cwd()): Settings {
  const written = all[NAMESPACE];
  if (written === undefined) return DEFAULTS;
  if (typeof written !== "object" || written === null || Array.isArray(written)) {
    throw new TypeError(`settings["${NAMESPACE}"] must be an object, but it is ${JSON.stringify(written)}.`);
  }
  return memo(validated(written), cwd, () => validate(written, cwd));
}
