import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { makeInterface } from "../model/interfaces.js";
import type { CheckedOptions } from "../model/member-check.js";
import { addOptions, metadataToFill } from "../model/metadata.js";
import { isClass, isTypeLike } from "../model/node.js";
import type { ClassOptions } from "../model/options.js";
import type { Class } from "../model/type.js";
import { giveToJson } from "../write/stringify.js";

/** A class may be declared only to be validated. */
function saysAnythingOfJson({ properties, ...others }: ClassOptions): boolean {
  const hasMore = (options: object): boolean => Object.keys(options).some((name) => name !== "constraints");
  const declared = Object.values(properties ?? {}) as object[];
  if (properties && declared.length === 0) return true;
  return hasMore(others) || declared.some((each) => isTypeLike(each) || hasMore(each));
}

/**
 * Declares how a class maps to JSON, as Jackson's annotations do, and has `JSON.stringify` follow that. A second call
 * adds to the first, also for mappers that have used the class. A property does not compile if the class has no such
 * member, or if the member's type cannot be the declared one.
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
  if (saysAnythingOfJson(options)) giveToJson(target);
  return target;
}
