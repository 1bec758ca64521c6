// `t.tuple`: an `Array` whose properties are its indexes, and which stands in JSON as the list of their values.
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Node } from "../model/node.js";
import type { Class } from "../model/type.js";
import type { Context, Planning } from "./context.js";
import { accessOf } from "./members.js";
import { strictEdge, type Edge, type ObjectPlan, type ObjectReading, type Plan, type PropertyPlan } from "./plan.js";

function elementPlan(edge: Edge, index: number): PropertyPlan {
  if (edge.optional && !edge.nullable) {
    throw new InvalidDefinitionError(
      `The element ${index} of a t.tuple is optional, but a tuple has all of its elements. Use t.nullable.`,
    );
  }
  const key = String(index);
  return { key, name: key, edge, get: accessOf(undefined, key, {}).get, isDirect: true };
}

function readingOf(elements: readonly PropertyPlan[]): ObjectReading {
  return {
    properties: elements.map((element, slot) => {
      const { set } = accessOf(undefined, element.key, {});
      return { ...element, aliases: [], route: "field", set, required: true, slot };
    }),
    creator: { properties: [], requiredCount: 0 },
    record: {
      inputs: elements.map(({ name, edge }, slot) => ({ name, slot, plan: edge.plan, isDeferred: false })),
      slotCount: elements.length,
      ignoresUnknown: false,
      foldCase: false,
      elements: elements.map(({ name }) => name),
      externals: [],
    },
  };
}

export function planTuple(planning: Planning, items: readonly Node[], context: Context): Plan {
  const isRead = planning.direction === "read";
  const target: Class | undefined = isRead ? Array : undefined;
  const plan = { kind: "object", label: `a tuple of ${items.length}`, class: target } as ObjectPlan;
  planning.later(plan, () => {
    const elements = items.map((item, index) => elementPlan(planning.edge(item, context), index));
    if (isRead) plan.reading = readingOf(elements);
    else {
      const properties = elements.map((element) => ({ ...element, include: "ALWAYS" as const }));
      plan.writing = { properties, isArray: true, isEmptyBean: false, planForSubclass: () => undefined };
    }
  });
  if (isRead) return plan;

  const convert = (value: unknown): unknown[] => {
    if (Array.isArray(value) && value.length === items.length) return value as unknown[];
    const found = Array.isArray(value) ? `an array of ${value.length}` : describeValue(value);
    throw new JsonMappingError(`Expected ${plan.label} to write, but got ${found}.`);
  };
  return { kind: "convert", convert, inner: strictEdge(plan) };
}
