// What Bean Validation calls containers.
import { Location } from "./location.js";

/** A part of a container, with its place. */
export type Part = readonly [path: Location, value: unknown];

/** What `t.record` and `t.object` give. */
function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  return value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
}

/** The elements of a collection or the values of a map, which is at `path`. */
export function elementsOf(value: unknown, path: Location): Part[] | undefined {
  const kind = Array.isArray(value) ? "index" : value instanceof Set ? "member" : undefined;
  if (!kind) return entriesOf(value)?.map(([key, element]) => [new Location(path, "value", key), element]);
  const parts: Part[] = [];
  for (const element of value as Iterable<unknown>) parts.push([new Location(path, kind, parts.length), element]);
  return parts;
}

export function keysOf(value: unknown, path: Location): Part[] | undefined {
  return entriesOf(value)?.map(([key]) => [new Location(path, "key", key), key]);
}

/** A string's size is in UTF-16 units, as Java's is. */
export function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  // A Buffer is of another realm under Jest, and so no instance of its Uint8Array.
  if (ArrayBuffer.isView(value) && "length" in value) return value.length as number;
  if (value instanceof Set || value instanceof Map) return value.size;
  return isRecord(value) ? Object.keys(value).length : undefined;
}
