// `instanceof` for the classes that stand for Java's interfaces.
import { lineageOf } from "./lineage.js";
import { ownMetadata } from "./metadata.js";
import { isClass } from "./node.js";
import type { Class } from "./type.js";

const supertypes = /* @__PURE__ */ new WeakMap<Class, ReadonlySet<Class>>();

/**
 * `value instanceof target`, where an interface follows the option `supertypes`. A generated interface calls it from
 * its `Symbol.hasInstance`, so that its definition can wait until it is needed.
 */
export function isInstance(target: Class, value: unknown): boolean {
  if (Object.prototype.isPrototypeOf.call(target.prototype, value as object)) return true;
  const candidate: unknown = Object(value) === value && Object.getPrototypeOf(value)?.constructor;
  // Subclasses inherit `Symbol.hasInstance`, but they are no interfaces unless they say so.
  if (!isClass(candidate) || !ownMetadata(target)?.options.interface) return false;
  let known = supertypes.get(candidate);
  if (!known) supertypes.set(candidate, (known = new Set(lineageOf(candidate, ownMetadata))));
  return known.has(target);
}

function hasInstance(this: Class, value: unknown): boolean {
  return isInstance(this, value);
}

export function makeInterface(target: Class): void {
  Object.defineProperty(target, Symbol.hasInstance, { value: hasInstance, configurable: true });
}
