// Which properties a document has to have.
import type { Features } from "../model/features.js";
import type { ObjectPlan, ReadProperty, WriteProperty } from "../plan/plan.js";
import { omission } from "../write/inclusion.js";
import type { Schema } from "./schema.js";

/** Stands for a default that may exist, but cannot be found out. */
const UNKNOWN_DEFAULT = true;

/** What a property holds when it is absent. Only a new instance shows that, so this runs the creator, once. */
export function defaultsOf({ class: target, reading }: ObjectPlan): (property: ReadProperty) => unknown {
  const { factory } = reading.creator;
  let instance: object | undefined;
  return (property) => {
    if (!target) return undefined;
    try {
      instance ??= (factory ? Reflect.apply(factory, target, []) : Reflect.construct(target, [])) as object;
      return property.get(instance);
    } catch {
      return UNKNOWN_DEFAULT;
    }
  };
}

/** Whether reading fails without the property. `refusesNull` is whether validation then does, unless it has a value. */
export function isRequiredInInput(
  features: Features,
  { reading: { creator } }: ObjectPlan,
  property: ReadProperty,
  defaultOf: (property: ReadProperty) => unknown,
  refusesNull: boolean,
): boolean {
  const { edge, route } = property;
  if (property.required) return true;
  if (route === "creator") {
    if (features.failOnMissingCreatorProperties || edge.nulls === "fail") return true;
    if (edge.primitive) return features.failOnNullForPrimitives && !features.allowAbsentPrimitives;
    if (edge.nulls === "empty" || edge.boxed) return false;
    if (features.failOnNullCreatorProperties) return true;
    if (creator.properties.indexOf(property) < creator.requiredCount) return !edge.optional || refusesNull;
  }
  if (edge.primitive || route === "collection" || (edge.optional && !refusesNull)) return false;
  const value = defaultOf(property);
  return value === undefined || (value === null && refusesNull && !edge.boxed);
}

export function isNullWritten({ edge, include, defaultValue }: WriteProperty): boolean {
  const isOmitted = omission(edge, include, defaultValue);
  return !isOmitted(null) || (edge.boxed && !isOmitted(undefined));
}

/** Whether each value that fits `schema` is written. `refusesNull` is whether validation rules out having none. */
export function isAlwaysWritten(property: WriteProperty, schema: Schema, refusesNull: boolean): boolean {
  const { edge, include } = property;
  const mayBeEmpty = schema.some(({ kind }) => !["number", "integer", "boolean", "constants", "null"].includes(kind));
  if (include === "NON_DEFAULT" || (include === "NON_EMPTY" && mayBeEmpty)) return false;
  if (refusesNull && !edge.boxed) return true;
  const isOmitted = omission(edge, include);
  return !isOmitted(undefined) && !isOmitted(null);
}
