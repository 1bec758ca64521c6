// What Bean Validation calls containers, and how their parts are named in a path.
import type { PartStep } from "./location.js";
import { display } from "./messages.js";

/** A part of a container, with its step in a path. */
export type Part = readonly [step: PartStep, value: unknown];

/** What `t.record` and `t.object` give. */
function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  return value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
}

function stepByKey(marker: string, key: unknown): PartStep {
  const json = display(key);
  return { text: `${marker}[${json}]`, json };
}

/** The elements of a collection or the values of a map. As in Java, those of a set have no index. */
export function elementsOf(value: unknown): Part[] | undefined {
  if (Array.isArray(value)) return Array.from(value, (element, json) => [{ text: `[${json}]`, json }, element]);
  if (value instanceof Set) return Array.from(value, (element, json) => [{ text: "[]", json }, element]);
  return entriesOf(value)?.map(([key, element]) => [stepByKey("", key), element]);
}

export function keysOf(value: unknown): Part[] | undefined {
  return entriesOf(value)?.map(([key]) => [stepByKey("<K>", key), key]);
}

/** A string's size is in UTF-16 units, as Java's is. */
export function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  // A Buffer is of another realm under Jest, and so no instance of its Uint8Array.
  if (ArrayBuffer.isView(value) && "length" in value) return value.length as number;
  if (value instanceof Set || value instanceof Map) return value.size;
  return isRecord(value) ? Object.keys(value).length : undefined;
}
