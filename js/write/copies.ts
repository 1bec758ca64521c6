// A plain object that is written as a class, such as a spread or a structured clone of an instance.
import { Failure } from "../compile/write-failure.js";
import { JsonMappingError } from "../errors/errors.js";
import { quote } from "../errors/wording.js";
import { ownMetadata } from "../model/metadata.js";
import { withClass } from "../model/values.js";
import type { ObjectPlan } from "../plan/plan.js";

/** Gives what is written in the plain object's place. That has the class's getters again, if writing needs any. */
export function copyAdopter({ class: target, label, writing }: ObjectPlan): (value: object) => object {
  if (!target) return (value) => value;
  const { properties, anyGetter } = writing;
  const hasCode = anyGetter || properties.some(({ key, isDirect }) => !isDirect || key in target.prototype);
  const declared = ownMetadata(target);
  const isBase = !anyGetter && (declared?.options.abstract ?? declared?.options.resolveWith);
  const isKnown = (name: string): boolean =>
    declared?.properties.has(name) || properties.some(({ key }) => key === name);
  return (value) => {
    const foreign = isBase ? Object.keys(value).find((name) => !isKnown(name)) : undefined;
    if (foreign === undefined) return hasCode ? withClass(value, target) : value;
    const implementation = writing.implementation?.();
    if (implementation) return withClass(value, implementation);
    throw new Failure(
      JsonMappingError,
      `Cannot write a plain object as ${label}: its ${quote(foreign)} would be lost. Pass an instance of a subtype.`,
    );
  };
}
