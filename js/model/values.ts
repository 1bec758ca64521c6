// Tells what a JavaScript value is, whichever realm it comes from.
import { isClass } from "./node.js";
import type { Class } from "./type.js";

export function isBuiltIn(value: unknown, name: "Date" | "Uint8Array" | "Map" | "Set"): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || isBuiltIn(value, "Map");
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * Whether an object has an own key whose value is `undefined`. No JSON gives one, a structured clone keeps it, and each
 * copy of the library sees it.
 */
export function hasMark(value: object, mark: string): boolean {
  return Object.hasOwn(value, mark) && (value as Record<string, unknown>)[mark] === undefined;
}

/** Gives a spread or a clone the methods and getters of its class again. It leaves any other value as it is. */
export function withClass<T>(value: T, { prototype }: Class): T {
  return isPlainObject(value) ? Object.create(prototype, Object.getOwnPropertyDescriptors(value)) : value;
}

/** Whether two values have the same classes and the same content. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (
    typeof a !== "object" ||
    typeof b !== "object" ||
    !a ||
    !b ||
    Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)
  )
    return false;
  if (a instanceof Date) return a.getTime() === (b as Date).getTime();
  const parts = (value: object): unknown[] =>
    Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  const [left, right] = [parts(a), parts(b)];
  return left.length === right.length && left.every((part, index) => isSame(part, right[index]));
}

export function classOf(value: object): Class | undefined {
  const target: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isClass(target) ? target : undefined;
}
