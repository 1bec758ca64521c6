// A view is a filter over an object's properties.
import { quote } from "../errors/wording.js";
import type { Class } from "../model/type.js";
import { hooksOf, type Annotations } from "./annotations.js";
import type { Bean } from "./bean-shape.js";
import type { Planning } from "./context.js";
import type { Input, ObjectPlan, ObjectReading, ReadProperty } from "./plan.js";

/** The annotation that lists the views of a property, or of a class's properties that have none. */
export const VIEWS = "JsonView";
export type ViewsOption = () => readonly Class[];

/** The core passes over the value of a hidden property, which is then absent. */
function hideInReading(
  reading: ObjectReading,
  isHidden: (property: ReadProperty) => boolean,
  reason?: string,
): ObjectReading {
  const { record, creator } = reading;
  const hiddenSlots = new Set<number>();
  const hide = (property: ReadProperty): ReadProperty => {
    if (!isHidden(property)) return property;
    const { slot, unwrapped, edge, route } = property;
    const count = unwrapped?.plan.reading.record.slotCount ?? 1;
    for (let index = 0; index < count; index++) hiddenSlots.add(slot + index);
    return {
      ...property,
      // A slot that no input fills.
      slot: record.slotCount,
      edge: { ...edge, optional: edge.optional || !(edge.primitive || edge.nullable) },
      isNullIfAbsent: edge.nullable,
      required: property.required && route === "creator",
      unwrapped: undefined,
      unwrappedHierarchy: undefined,
    };
  };
  const properties = reading.properties.map(hide);
  const args = creator.properties.map((property) => property && hide(property));
  const inputs = record.inputs.map((input): Input => {
    if (!("slot" in input) || !hiddenSlots.has(input.slot)) return input;
    return reason ? { name: input.name, ignore: "refuse", reason, meanings: [input] } : { ...input, isDeferred: true };
  });
  const externals = record.externals.filter(({ valueSlot }) => !hiddenSlots.has(valueSlot));
  return {
    ...reading,
    properties,
    creator: { ...creator, properties: args },
    record: { ...record, inputs, externals, slotCount: record.slotCount + 1 },
  };
}

export function applyView(planning: Planning, view: Class, plan: ObjectPlan, bean: Bean, ofClass: Annotations): void {
  const { features, registry } = planning;
  const active = new Set(registry.lineage(view));
  const hidden = new Set<string>();
  for (const { key, settings } of bean.properties) {
    const own = hooksOf(settings.annotations).get(VIEWS) ?? ofClass.get(VIEWS);
    const views = (own?.options as ViewsOption | undefined)?.() ?? [];
    if (views.length === 0 ? !features.defaultViewInclusion : !views.some((each) => active.has(each))) hidden.add(key);
  }
  if (hidden.size === 0) return;

  if (planning.direction === "read") {
    const reason = features.failOnUnexpectedViewProperties
      ? `is not in the view ${quote(view.name)}, and failOnUnexpectedViewProperties is on`
      : undefined;
    // As in Jackson, an object id is read in every view.
    const isHidden = ({ key, name }: ReadProperty): boolean => hidden.has(key) && name !== plan.identity?.name;
    plan.reading = hideInReading(plan.reading, isHidden, reason);
    return;
  }
  const { properties, isArray } = plan.writing;
  const visible = properties.flatMap((property) => {
    if (!hidden.has(property.key)) return property;
    // An element keeps its place.
    const edge = { ...property.edge, nullable: true };
    return isArray ? { ...property, edge, get: () => null, isDirect: false } : [];
  });
  plan.writing = { ...plan.writing, properties: visible, isEmptyBean: false };
}
