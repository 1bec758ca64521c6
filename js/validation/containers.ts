// What Bean Validation calls containers, and how their parts are named in a path.
import { display } from "./messages.js";

/** A part of a container, with its step in a path. */
export type Part = readonly [step: string, value: unknown];

/** What `t.record` and `t.object` give. */
function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  return value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
}

/** The elements of a collection or the values of a map. As in Java, those of a set have no index. */
export function elementsOf(value: unknown): Part[] | undefined {
  if (Array.isArray(value)) return Array.from(value, (element, index) => [`[${index}]`, element]);
  if (value instanceof Set) return Array.from(value, (element) => ["[]", element]);
  return entriesOf(value)?.map(([key, element]) => [`[${display(key)}]`, element]);
}

export function keysOf(value: unknown): Part[] | undefined {
  return entriesOf(value)?.map(([key]) => [`<K>[${display(key)}]`, key]);
}

/** A string's size is in UTF-16 units, as Java's is. */
export function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string" || Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Set || value instanceof Map) return value.size;
  return isRecord(value) ? Object.keys(value).length : undefined;
}
