interface Store<Key, Result> {
  has(key: Key): boolean;
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): unknown;
}

/** The stored result for a key, computed on first use. */
export function memo<Key, Result>(store: Store<Key, Result>, key: Key, compute: () => Result): Result {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Result;
  const result = compute();
  store.set(key, result);
  return result;
}

/** Computes once for each object, and keeps the result no longer than the object lives. */
export function oncePer<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => memo(results, key, () => compute(key));
}

/** Computes on the first call, and never again. */
export function lazy<Result>(compute: () => Result): () => Result {
  let known: { readonly result: Result } | undefined;
  return () => (known ??= { result: compute() }).result;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) memo(groups, keyOf(item), () => []).push(item);
  return groups;
}
