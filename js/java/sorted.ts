import { MismatchedInputError } from "../errors/errors.js";
import { intern, wrap } from "../model/intern.js";
import { nodeOf, typeOf, type Node } from "../model/node.js";
import type { Infer, Type, TypeLike } from "../model/type.js";
import { convert } from "../types/conversion.js";
import { unwritable } from "./convert.js";
import { naturalOrder, type Comparator } from "./order.js";

type Entry = readonly [key: unknown, value: unknown];

/** What a `TreeMap` holds after these puts: of keys that compare equal, the first key with the last value. */
function sortEntries(entries: Entry[], keyType: Node): Entry[] {
  if (entries.some(([key]) => key === null || key === undefined)) {
    throw new MismatchedInputError("A sorted set cannot hold null, and a sorted map cannot have it as a key.");
  }
  const compare = naturalOrder(keyType) as Comparator<unknown>;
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
  const sort = (set: unknown): Set<unknown> => {
    if (!(set instanceof Set)) return unwritable("a Set", set);
    // An EnumSet passes over null, which is also what an unknown constant may be read as.
    const entries = [...set.entries()].filter(([key]) => key !== null || !isEnum);
    return new Set(sortEntries(entries, inner).map(([key]) => key));
  };
  return typeOf(intern([sortedSet, inner], convert(wrap("set", inner), sort, sort)));
}

/** A `TreeMap` or `SortedMap`: a `Map` whose keys are ordered as the elements of `sortedSet` are. */
export function sortedMap<K extends TypeLike, V extends TypeLike>(keys: K, values: V): Type<Map<Infer<K>, Infer<V>>> {
  const key = nodeOf(keys, "The key of java.sortedMap");
  const inner = nodeOf(values, "The value of java.sortedMap");
  const sort = (map: unknown): Map<unknown, unknown> =>
    map instanceof Map ? new Map(sortEntries([...map], key)) : unwritable("a Map", map);
  return typeOf(intern([sortedMap, key, inner], convert({ kind: "map", key, inner }, sort, sort)));
}
