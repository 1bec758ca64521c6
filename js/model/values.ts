// Tells what a JavaScript value is, whichever realm it comes from.

export function isBuiltIn(value: unknown, name: "Date" | "Uint8Array" | "Map" | "Set"): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
