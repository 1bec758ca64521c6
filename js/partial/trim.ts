// Makes plans that read only what a selection needs. They still make instances, whose other members keep their defaults.
import type { Planning } from "../plan/context.js";
import type { Edge, Input, ObjectPlan, ObjectReading, Plan, ReadProperty } from "../plan/plan.js";
import { needsOf, type Needs } from "./needs.js";
import type { AnySelection } from "./selection.js";

/** The new slot of each slot that stays. The order stays, so an unwrapped value's slots stay together. */
function slotsFor({ record, anySetter }: ObjectReading, needs: Needs): Map<number, number> {
  const kept = new Set<number>();
  for (const { slot, unwrapped } of needs.properties)
    for (let index = 0; index < (unwrapped?.plan.reading.record.slotCount ?? 1); index++) kept.add(slot + index);
  for (const { valueSlot, idSlot } of record.externals) if (kept.has(valueSlot)) kept.add(idSlot);
  if (anySetter && needs.anySetter) kept.add(anySetter.slot);
  return new Map([...kept].sort((a, b) => a - b).map((slot, index) => [slot, index]));
}

function trimObject(planning: Planning, plan: ObjectPlan, selection: AnySelection): ObjectPlan {
  const needs = needsOf(planning, plan, Object.keys(selection));
  if (!needs) return plan;
  const { record, creator, properties, anySetter } = plan.reading;
  const slots = slotsFor(plan.reading, needs);
  const moved = (slot: number): number => slots.get(slot) as number;
  const trimmedPlans = new Map<number, Plan>();
  const trimProperty = (property: ReadProperty): ReadProperty => {
    const { key, slot, edge, unwrapped, unwrappedHierarchy, external } = property;
    const inner = Object.hasOwn(selection, key) ? selection[key] : true;
    const isWhole = inner === true || needs.inspected.has(key) || unwrapped || unwrappedHierarchy || external;
    const trimmed = isWhole ? edge : trimEdge(planning, edge, inner);
    if (!isWhole) trimmedPlans.set(slot, trimmed.plan);
    return { ...property, slot: slots.get(slot) ?? 0, edge: trimmed };
  };
  const kept = properties.filter((property) => needs.properties.has(property)).map(trimProperty);
  const args = creator.properties.map((each) => (each && needs.properties.has(each) ? trimProperty(each) : undefined));

  const any = record.any && slots.has(record.any.slot) ? { ...record.any, slot: moved(record.any.slot) } : undefined;
  const inputs = record.inputs.flatMap((input): Input | [] => {
    if ("slot" in input && slots.has(input.slot))
      return { ...input, slot: moved(input.slot), plan: trimmedPlans.get(input.slot) ?? input.plan };
    // A name must stay known where an any-setter would take it, or where it stands for a position.
    return any || record.elements ? { name: input.name, ignore: "skip" } : [];
  });
  const externals = record.externals
    .filter(({ valueSlot }) => slots.has(valueSlot))
    .map((link) => ({ ...link, valueSlot: moved(link.valueSlot), idSlot: moved(link.idSlot) }));
  return {
    ...plan,
    build: needs.build ? plan.build : undefined,
    reading: {
      properties: kept,
      creator: { ...creator, properties: args },
      anySetter: anySetter && needs.anySetter ? { ...anySetter, slot: moved(anySetter.slot) } : undefined,
      record: { ...record, inputs, slotCount: slots.size, ignoresUnknown: true, any, externals },
    },
  };
}

/** `enclosing` are the containers around the plan, since a list may contain itself. */
function trimPlan(planning: Planning, plan: Plan, selection: AnySelection, enclosing: readonly Plan[]): Plan {
  if (enclosing.includes(plan)) return plan;
  const trim = (edge: Edge): Edge => ({
    ...edge,
    plan: trimPlan(planning, edge.plan, selection, [...enclosing, plan]),
  });
  switch (plan.kind) {
    case "object":
      return trimObject(planning, plan, selection);
    case "array":
      return { ...plan, element: trim(plan.element) };
    case "map":
      return { ...plan, value: trim(plan.value) };
    case "hierarchy":
      return { ...plan, variants: plan.variants.map((variant) => ({ ...variant, edge: trim(variant.edge) })) };
    case "resolver": {
      const known = new WeakMap<Edge, Edge>();
      const trimOnce = (edge: Edge): Edge => known.get(edge) ?? (known.set(edge, trim(edge)).get(edge) as Edge);
      return { ...plan, planFor: (target) => trimOnce(plan.planFor(target)) };
    }
    // A conversion may look at all of its value, but for that of `only`.
    case "convert":
      return plan.filters ? { ...plan, inner: trim(plan.inner) } : plan;
    default:
      return plan;
  }
}

/** All that the edge leads to must be finished. */
export function trimEdge(planning: Planning, edge: Edge, selection: AnySelection): Edge {
  return { ...edge, plan: trimPlan(planning, edge.plan, selection, []) };
}
