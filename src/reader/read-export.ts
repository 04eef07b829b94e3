import { FreshCache } from "../disk/fresh-cache.js";
import { type Format, keyOfLoader, type Loader } from "../resolve/loader.js";
import { evaluateEntry, type Evaluation, type ExportQuestion } from "./evaluator/evaluate-entry.js";
import { type Interop, kindOfEsModule, type ModuleKind, pathsInExports, USUAL_INTEROPS } from "./interop.js";
import { isEmpty, memberOf, merge, type ModuleShape, type ObjectShape, type Shape } from "./shape.js";

/** A file that an import may load. */
export interface JavaScriptEntry {
  readonly file: string;
  readonly format: Format;
  readonly loader: Loader;
  /** What may make the import's value. By default, all that is usual for its format. */
  readonly interops?: readonly Interop[];
}

export interface Reading {
  readonly file: string;
  /** What stands at the end of the path; empty if nothing does. */
  readonly shape: Shape;
  /** How many names of the path lead to something. */
  readonly depth: number;
  /** Whether the name at which the path ends is a property that holds `undefined`, and that may so be assigned. */
  readonly isUnset: boolean;
  /** Whether the path leads to something whichever way the interop goes. */
  readonly isAlwaysThere: boolean;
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

function keyOf({ file, loader }: JavaScriptEntry, companions: readonly string[] = []): string {
  return [file, keyOfLoader(loader), ...companions].join("\0");
}

function evaluationOf(entry: JavaScriptEntry, companions: readonly string[], question?: ExportQuestion): Evaluation {
  return evaluations.get(
    keyOf(entry, companions),
    () => evaluateEntry({ ...entry, companions, question }),
    (known) => known.isFull || question?.suffices(known) === true,
  );
}

function kindOf(module: ModuleShape): ModuleKind {
  const { exports, isEsModule } = module;
  if (isEsModule) return kindOfEsModule((name) => exports.objects.some(({ members }) => members.has(name)));
  const isMarked = ({ members }: ObjectShape): boolean => members.get("__esModule")?.literals.includes(true) === true;
  if (exports.objects.length > 0 && exports.objects.every(isMarked)) return { isEsModule, isMarked: true };
  return { isEsModule, isMarked: isEmpty(memberOf(exports, "__esModule", module)) ? false : undefined };
}

/** Where a path from a module's own exports ends. */
interface End extends Pick<Reading, "isUnset" | "owner" | "shape"> {
  readonly missingNames: number;
}

function endOf(module: ModuleShape, path: readonly string[]): End {
  let shape = module.exports;
  let owner = shape;
  for (const [depth, name] of path.entries()) {
    owner = shape;
    shape = memberOf(owner, name, module);
    if (!isEmpty(shape)) continue;
    const isUnset = owner.objects.some(({ members }) => members.has(name) && !members.get(name)?.isFromGetter);
    return { shape, owner, isUnset, missingNames: path.length - depth };
  }
  return { shape, owner, isUnset: false, missingNames: 0 };
}

function follow(module: ModuleShape, names: readonly string[], entry: JavaScriptEntry): Omit<Reading, "file"> {
  const paths = pathsInExports(names, entry.interops ?? USUAL_INTEROPS[entry.format], kindOf(module));
  const ends = paths.map((path) => endOf(module, path));
  const missingNames = Math.min(...ends.map((end) => end.missingNames));
  const furthest = ends.filter((end) => end.missingNames === missingNames);
  return {
    shape: merge(furthest.map(({ shape }) => shape)),
    owner: merge(furthest.map(({ owner }) => owner)),
    depth: names.length - missingNames,
    isUnset: furthest.some(({ isUnset }) => isUnset),
    isAlwaysThere: ends.every((end) => end.missingNames === 0),
    isEsModule: module.isEsModule,
  };
}

/**
 * Follows a path of names from what importing a file gives. A shape that `isHarmless` accepts
 * may leave out what functions do later; any other allows for it.
 */
export function readExport(
  entry: JavaScriptEntry,
  names: readonly string[],
  isHarmless: (shape: Shape) => boolean,
  companions: readonly string[] = [],
): Reading {
  const suffices = (lazyEvaluation: ModuleShape): boolean => isHarmless(follow(lazyEvaluation, names, entry).shape);
  const module = evaluationOf(entry, companions, companions.length === 0 ? { path: names, suffices } : undefined);
  const reading = { file: entry.file, ...follow(module, names, entry) };
  if (!module.withoutOwnGlobals || !isEmpty(reading.shape)) return reading;
  const other = follow({ ...module, exports: module.withoutOwnGlobals }, names, entry);
  return isEmpty({ ...other.shape, doubt: undefined }) ? reading : { ...reading, ...other };
}
