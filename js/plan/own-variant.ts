// Finds the subtype that a value is among the plans for reading, and makes that the one for input without an id.
import { isPlainObject } from "../model/values.js";
import type { ObjectPlan, Plan, Tag } from "./plan.js";

/** Whether a plain object has the ids of a union's member. Those of outer unions may be left out. */
export function hasTagsOf({ tag, outerTags = [] }: ObjectPlan, value: object): boolean {
  const idOf = ([key]: Tag): unknown => (value as Record<string, unknown>)[key];
  return (!tag || idOf(tag) === tag[1]) && outerTags.every((outer) => (idOf(outer) ?? outer[1]) === outer[1]);
}

/** The index of the value's variant at each level of a hierarchy; undefined if it is none of them. */
export function variantsOf(plan: Plan, value: unknown, open: readonly unknown[] = []): number[] | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (plan.kind === "shapes") return plan.cases.object && variantsOf(plan.cases.object.plan, value, open);
  if (plan.kind === "object") {
    const isOwn = plan.class
      ? Object.getPrototypeOf(value) === plan.class.prototype
      : plan.tag && isPlainObject(value) && hasTagsOf(plan, value);
    return isOwn ? [] : undefined;
  }
  if (plan.kind !== "hierarchy" || open.includes(plan.union ?? plan)) return undefined;
  for (const [index, { edge, class: own }] of plan.variants.entries()) {
    const below = variantsOf(edge.plan, value, [...open, plan.union ?? plan]);
    if (below ?? Object.getPrototypeOf(value) === own?.prototype) return [index, ...(below ?? [])];
  }
  return undefined;
}

export function withDefaultVariants(plan: Plan, indexes: readonly number[]): Plan {
  if (indexes.length === 0) return plan;
  if (plan.kind === "shapes" && plan.cases.object) {
    const object = { ...plan.cases.object, plan: withDefaultVariants(plan.cases.object.plan, indexes) };
    return { ...plan, cases: { ...plan.cases, object } };
  }
  if (plan.kind !== "hierarchy") return plan;
  const [index, ...below] = indexes;
  const own = plan.variants[index];
  const edge = { ...own.edge, plan: withDefaultVariants(own.edge.plan, below) };
  return { ...plan, variants: plan.variants.with(index, { ...own, edge }), ifMissing: index, ifEmpty: index };
}
