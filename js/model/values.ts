// Tells what a JavaScript value is, whichever realm it comes from.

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
