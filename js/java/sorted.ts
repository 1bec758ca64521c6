import { MismatchedInputError } from "../errors/errors.js";
import { intern, wrap } from "../model/intern.js";
import { nodeOf, typeOf, type Node } from "../model/node.js";
import type { Infer, Type, TypeLike } from "../model/type.js";
import { convert } from "../types/conversion.js";
import { unwritable } from "./convert.js";
import { naturalOrder, type Comparator } from "./order.js";

type Entry = readonly [key: unknown, value: unknown];
type Order = Comparator<unknown>;

/** A hint, even an empty one, says that constraints on the value hold for its JSON too. */
const SAME_JSON = { schema: {} };

/** Worked out at its first use, when every `t.lazy` can be resolved. */
function lazyOrder(keyType: Node): () => Order {
  let compare: Order | undefined;
  return () => (compare ??= naturalOrder(keyType) as Order);
}

/** What Java has written is in order already, and need not be copied. */
function isAscending(keys: Iterable<unknown>, compare: Order): boolean {
  let previous: unknown;
  for (const key of keys) {
    if (key === null || key === undefined || (previous !== undefined && !(compare(previous, key) < 0))) return false;
    previous = key;
  }
  return true;
}

/** What a `TreeMap` holds after these puts: of keys that compare equal, the first key with the last value. */
function sortEntries(entries: Entry[], compare: Order): Entry[] {
  if (entries.some(([key]) => key === null || key === undefined)) {
    throw new MismatchedInputError("A sorted set cannot hold null, and a sorted map cannot have it as a key.");
  }
  const kept: Entry[] = [];
  // Sorting is stable and takes NaN for "equal", so values without an order stay as they came.
  for (const [key, value] of entries.sort(([a], [b]) => compare(a, b))) {
    const last = kept.at(-1);
    if (last && compare(last[0], key) === 0) kept[kept.length - 1] = [last[0], value];
    else kept.push([key, value]);
  }
  return kept;
}

/**
 * A `TreeSet` or `SortedSet`: a `Set` that is put into Java's natural order when it is read and when it is written.
 * Instances are ordered by their `compareTo` method, and keep their order if they have none.
 */
export function sortedSet<X extends TypeLike>(element: X): Type<Set<Infer<X>>> {
  const inner = nodeOf(element, "java.sortedSet");
  const isEnum = (inner.kind === "nullable" ? inner.inner : inner).kind === "enum";
  const order = lazyOrder(inner);
  const sort = (set: unknown): Set<unknown> => {
    if (!(set instanceof Set)) return unwritable("a Set", set);
    if (isAscending(set, order())) return set;
    // An EnumSet passes over null, which is also what an unknown constant may be read as.
    const entries = [...set.entries()].filter(([key]) => key !== null || !isEnum);
    return new Set(sortEntries(entries, order()).map(([key]) => key));
  };
  const node = { ...convert(wrap("set", inner), sort, sort, SAME_JSON), className: "java.util.TreeSet" };
  return typeOf(intern([sortedSet, inner], node));
}

/** A `TreeMap` or `SortedMap`: a `Map` whose keys are ordered as the elements of `sortedSet` are. */
export function sortedMap<K extends TypeLike, V extends TypeLike>(keys: K, values: V): Type<Map<Infer<K>, Infer<V>>> {
  const key = nodeOf(keys, "The key of java.sortedMap");
  const inner = nodeOf(values, "The value of java.sortedMap");
  const order = lazyOrder(key);
  const sort = (map: unknown): Map<unknown, unknown> => {
    if (!(map instanceof Map)) return unwritable("a Map", map);
    return isAscending(map.keys(), order()) ? map : new Map(sortEntries([...map], order()));
  };
  const node = { ...convert({ kind: "map", key, inner }, sort, sort, SAME_JSON), className: "java.util.TreeMap" };
  return typeOf(intern([sortedMap, key, inner], node));
}
