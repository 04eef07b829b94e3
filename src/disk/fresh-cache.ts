import fs from "node:fs";
import { LRUCache } from "lru-cache";

/** A stamp and a result may each be this old, so a change shows within twice this time. */
export const TRUSTED_MS = 750;

let trustedMs = TRUSTED_MS;

/** For one run that writes no file. What has been seen of the disk is then never looked at again. */
export function assumeDiskIsStill(): void {
  trustedMs = Infinity;
}

type Inputs = Map<string, string>;

interface CacheEntry<T> {
  readonly value: T;
  readonly inputs: Inputs;
  checkedAt: number;
}

interface Observation {
  readonly stats: fs.Stats | undefined;
  readonly stamp: string;
  readonly at: number;
}

const observations = new LRUCache<string, Observation>({ max: 100_000 });
/** Each path that has been seen to change, in that order. */
const changedPaths: string[] = [];
let recording: Inputs | undefined;

function statOrNothing(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function observe(path: string): Observation {
  const known = observations.get(path);
  const at = performance.now();
  if (known && at - known.at < trustedMs) return known;
  const stats = statOrNothing(path);
  // An installer may keep a file's size and mtime, but not its inode and ctime as well.
  const stamp = stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : "missing";
  const observation = { stats, stamp, at };
  if (known && known.stamp !== stamp) changedPaths.push(path);
  observations.set(path, observation);
  return observation;
}

/** Looks at a path, and makes every result that is being computed depend on what was seen. */
export function watchedStat(path: string): fs.Stats | undefined {
  const { stats, stamp } = observe(path);
  if (recording && !recording.has(path)) recording.set(path, stamp);
  return stats;
}

/** Tells which of all the paths that were ever looked at have changed since it last did. */
export class ChangeWatcher {
  #position = changedPaths.length;

  /** With `looksAgain`, every path is looked at anew. Without it, only changes count that have been seen in passing. */
  takeChanges(looksAgain: boolean): string[] {
    if (looksAgain) for (const path of [...observations.keys()]) observe(path);
    const changes = changedPaths.slice(this.#position);
    this.#position = changedPaths.length;
    return changes;
  }
}

function isCurrent(entry: CacheEntry<unknown>): boolean {
  if (trustedMs === Infinity) return true;
  const now = performance.now();
  // A result that goes into another is always checked, or their ages would add up.
  if (!recording && now - entry.checkedAt < TRUSTED_MS) return true;
  for (const [path, stamp] of entry.inputs) if (observe(path).stamp !== stamp) return false;
  entry.checkedAt = now;
  return true;
}

function record<T>(compute: () => T): CacheEntry<T> {
  const outer = recording;
  const inputs: Inputs = new Map();
  const checkedAt = performance.now();
  recording = inputs;
  try {
    return { value: compute(), inputs, checkedAt };
  } finally {
    recording = outer;
  }
}

/** A bounded cache whose entries lapse when a path that they looked at changes, appears or goes. */
export class FreshCache<T> {
  readonly #entries: LRUCache<string, CacheEntry<T>>;

  constructor(capacity: number, weigh: (value: T) => number = () => 0) {
    this.#entries = new LRUCache({
      maxSize: capacity,
      sizeCalculation: ({ value, inputs }) => Math.min(capacity, 1 + inputs.size + weigh(value)),
    });
  }

  get(key: string, compute: () => T, isEnough: (value: T) => boolean = () => true): T {
    let entry = this.#entries.get(key);
    if (!entry || !isCurrent(entry) || !isEnough(entry.value)) {
      entry = record(compute);
      this.#entries.set(key, entry);
    }
    if (recording && trustedMs !== Infinity) for (const [path, stamp] of entry.inputs) recording.set(path, stamp);
    return entry.value;
  }
}
