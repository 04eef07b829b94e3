import { FreshCache } from "../disk/fresh-cache.js";
import { type Format, type Loader, keyOfLoader } from "../resolve/loader.js";
import { type Evaluation, type Question, evaluateEntry } from "./evaluator/evaluate-entry.js";
import { type ModuleShape, type ObjectShape, type Shape, isEmpty, memberOf, merge } from "./shape.js";

/** A file that an import may load. */
export interface Entry {
  readonly file: string;
  readonly format: Format;
  readonly loader: Loader;
  /** Set for a `require` that is written as one, so that no compiler's helper makes up a `default`. */
  readonly isPlainRequire?: boolean;
}

export interface Reading {
  readonly file: string;
  /** What stands at the end of the path; empty if nothing does. */
  readonly shape: Shape;
  /** How many names of the path lead to something. */
  readonly depth: number;
  /** Whether the name at which the path ends is there, though it holds `undefined`. */
  readonly isUnset: boolean;
  /** What the last name was looked for in. */
  readonly owner: Shape;
  readonly isEsModule: boolean;
}

/** In members, of which each takes a few hundred bytes. */
const CAPACITY = 400_000;

function countMembers({ exports }: Evaluation): number {
  const objects = new Set<ObjectShape>(exports.objects);
  let count = 0;
  for (const { members } of objects) {
    count += members.size;
    for (const member of members.values()) for (const object of member.objects) objects.add(object);
  }
  return count;
}

const evaluations = new FreshCache<Evaluation>(CAPACITY, countMembers);

function keyOf({ file, loader }: Entry, companions: readonly string[] = []): string {
  return [file, keyOfLoader(loader), ...companions].join("\0");
}

function evaluationOf(entry: Entry, companions: readonly string[], question?: Question): Evaluation {
  return evaluations.get(
    keyOf(entry, companions),
    () => evaluateEntry({ ...entry, companions, question }),
    (known) => known.isThorough || question?.suffices(known) === true,
  );
}

/** Whether a default import may give the whole module, as well as its `default`. */
function isOwnDefault({ exports, isEsModule }: ModuleShape, { format, isPlainRequire }: Entry): boolean {
  if (isPlainRequire) return false;
  // Node gives all of CommonJS as the default, and so do compilers' helpers unless it is marked.
  const isMarked = ({ members }: ObjectShape): boolean => members.get("__esModule")?.literals.includes(true) ?? false;
  if (!isEsModule) return format === "import" || exports.objects.length === 0 || !exports.objects.every(isMarked);
  // Node's `require` marks an ES module only if it has a default export, and helpers wrap what has no mark.
  return format === "require" && !exports.objects.some(({ members }) => members.has("default"));
}

function follow(module: ModuleShape, names: readonly string[], entry: Entry): Omit<Reading, "file"> {
  const { isEsModule } = module;
  let shape = module.exports;
  let owner = shape;
  for (const [depth, name] of names.entries()) {
    owner = shape;
    const member = memberOf(owner, name, module);
    const isDefault = depth === 0 && name === "default";
    shape = isDefault && isOwnDefault(module, entry) ? merge([owner, member]) : member;
    if (isEmpty(shape))
      return { shape, depth, owner, isEsModule, isUnset: owner.objects.some(({ members }) => members.has(name)) };
  }
  return { shape, depth: names.length, owner, isEsModule, isUnset: false };
}

/**
 * Follows a path of names from what importing a file gives. A shape that `isHarmless` accepts
 * may leave out what functions do later; any other allows for it.
 */
export function readExport(
  entry: Entry,
  names: readonly string[],
  isHarmless: (shape: Shape) => boolean,
  companions: readonly string[] = [],
): Reading {
  const suffices = (glance: ModuleShape): boolean => isHarmless(follow(glance, names, entry).shape);
  const module = evaluationOf(entry, companions, companions.length === 0 ? { path: names, suffices } : undefined);
  const reading = { file: entry.file, ...follow(module, names, entry) };
  if (!module.unassuming || !isEmpty(reading.shape)) return reading;
  const other = follow({ ...module, exports: module.unassuming }, names, entry);
  return isEmpty({ ...other.shape, doubt: undefined }) ? reading : { ...reading, ...other };
}
