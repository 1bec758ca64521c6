// Finds out what a pure constructor does without arguments, by looking at its instances.
import type { Field } from "../compile/read-operations.js";
import type { ObjectPlan, ReadProperty } from "../plan/plan.js";

type Members = Record<string, unknown>;

function emptyCollectionOf(value: unknown): Field["collection"] {
  if (typeof value !== "object" || value === null || !Object.isExtensible(value)) return undefined;
  if (value.constructor === Array) return (value as unknown[]).length === 0 ? "array" : undefined;
  if ((value as Set<unknown>).size !== 0) return undefined;
  return value.constructor === Set ? "set" : value.constructor === Map ? "map" : undefined;
}

function sampleFields(target: new () => Members): Field[] | undefined {
  const [one, other] = [new target(), new target()];
  const collections = new Set<unknown>();
  const fields: Field[] = [];
  for (const key of Object.keys(one)) {
    const value = one[key];
    const isShared = Object.is(value, other[key]);
    const collection = isShared ? undefined : emptyCollectionOf(value);
    // An assignment would not define a field that a prototype has too, and two fields may hold one collection.
    if (key in target.prototype || (!isShared && (!collection || collections.has(value)))) return undefined;
    collections.add(value);
    fields.push({ key, value, collection });
  }
  return fields;
}

/** Computes once for each plan. What throws gives undefined: the read that meets the failure has the place for it. */
function sampling<T>(sample: (target: new () => Members) => T): (plan: ObjectPlan) => T | undefined {
  const known = new WeakMap<ObjectPlan, T | undefined>();
  return (plan) => {
    if (!plan.isPure || plan.reading.creator.factory) return undefined;
    try {
      if (!known.has(plan)) known.set(plan, sample(plan.class as unknown as new () => Members));
    } catch {
      known.set(plan, undefined);
    }
    return known.get(plan);
  };
}

const sampledFields = /* @__PURE__ */ sampling(sampleFields);
const sampledInstance = /* @__PURE__ */ sampling((target) => new target());

/** Undefined unless storing these fields is all that the plan's creator does. */
export function fieldsOf(plan: ObjectPlan): readonly Field[] | undefined {
  return plan.reading.creator.properties.length === 0 ? sampledFields(plan) : undefined;
}

/** Whether the constructor is known to leave a value in the property's field when the input has none. */
export function hasDefault(plan: ObjectPlan, { key, isDirect, route, edge }: ReadProperty): boolean {
  // Only these have a default whatever the other arguments are.
  if (!isDirect || (route === "creator" && !edge.nullable && !edge.primitive)) return false;
  const sample = sampledInstance(plan);
  return sample !== undefined && Object.hasOwn(sample, key) && sample[key] !== undefined;
}
