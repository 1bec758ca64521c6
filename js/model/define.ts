import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { lineageOf } from "./lineage.js";
import type { CheckedOptions } from "./member-check.js";
import { addOptions, metadataToFill, ownMetadata } from "./metadata.js";
import { isClass } from "./node.js";
import type { ClassOptions } from "./options.js";
import type { Class } from "./type.js";

function makeInterface(target: Class): void {
  const implementers = new WeakMap<Class, boolean>();
  function hasInstance(this: Class, value: unknown): boolean {
    if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
    // Subclasses inherit this function, but they are no interfaces unless they say so.
    const candidate: unknown = this === target && Object(value) === value && Object.getPrototypeOf(value)?.constructor;
    if (!isClass(candidate)) return false;
    if (!implementers.has(candidate)) implementers.set(candidate, lineageOf(candidate, ownMetadata).includes(target));
    return implementers.get(candidate) === true;
  }
  Object.defineProperty(target, Symbol.hasInstance, { value: hasInstance, configurable: true });
}

/**
 * Declares how a class maps to JSON, as Jackson's annotations do. A second call adds to the first. Declare a class
 * before a mapper first uses it: the mapper keeps what it has worked out. A property does not compile if the class has
 * no such member, or if the member's type cannot be the declared one.
 * @example defineClass(Money, { creator: ["amount"], properties: { amount: t.decimal } });
 * @throws {InvalidDefinitionError} for an unknown option, or a property without a type.
 */
export function defineClass<C extends Class, Properties = unknown, Arguments extends string = never>(
  target: C,
  options?: CheckedOptions<C["prototype"], Properties, Arguments>,
): C;
export function defineClass(target: Class, options: ClassOptions = {}): Class {
  if (!isClass(target))
    throw new InvalidDefinitionError(`defineClass needs a class, but got ${describeValue(target)}.`);
  addOptions(metadataToFill(target), options, target.name);
  if (options.interface) makeInterface(target);
  return target;
}
