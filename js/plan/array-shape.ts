// `@JsonFormat(shape = ARRAY)`: an object whose JSON is the list of its values, in the order of its properties.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { Bean, BeanProperty } from "./bean-shape.js";
import type { Planning } from "./context.js";
import type { Direction, ObjectPlan, ObjectReading, PropertyPlan, ReadProperty } from "./plan.js";
import { ordered } from "./writing.js";

function refusal(label: string, fault: string, remedy: string): InvalidDefinitionError {
  return new InvalidDefinitionError(`${label} has the shape ARRAY, ${fault}. ${remedy}, or drop the shape.`);
}

function requireUnnamed(label: string, properties: readonly (PropertyPlan | undefined)[], takesAny: boolean): void {
  if (takesAny) throw refusal(label, "which has no names for other properties", "Remove its any-setter and any-getter");
  const named = properties.find((found) => found?.unwrapped ?? found?.unwrappedHierarchy ?? found?.external);
  if (named) throw refusal(label, `which has no names for the parts of ${named.key}`, "Make that a plain property");
}

/** An element cannot be left out before another, so `null` stands for an absent one. */
function withNullAsAbsent(property: ReadProperty): ReadProperty {
  const { edge } = property;
  return edge.optional && edge.nulls === "forbid" ? { ...property, edge: { ...edge, nulls: "skip" } } : property;
}

function readingOf(label: string, reading: ObjectReading, positions: readonly BeanProperty[]): ObjectReading {
  const { properties, creator, record } = reading;
  const bound = [...properties, ...creator.properties];
  requireUnnamed(label, bound, record.any !== undefined);
  // What is only written keeps its position, and is passed over.
  const elements = positions.map(({ key }) => bound.find((property) => property?.key === key)?.name);
  return {
    ...reading,
    properties: properties.map(withNullAsAbsent),
    creator: { ...creator, properties: creator.properties.map((found) => found && withNullAsAbsent(found)) },
    record: { ...record, elements },
  };
}

/** Makes an array of a plan that has just been finished. `beanFor` describes its class for either direction. */
export function shapeAsArray(planning: Planning, plan: ObjectPlan, beanFor: (direction: Direction) => Bean): void {
  const [read, written] = [beanFor("read"), beanFor("write")];
  const isWritten = ({ node, access }: BeanProperty): boolean => node !== undefined && access.hasGetter;
  const isRead = ({ key }: BeanProperty): boolean => read.properties.some((other) => other.key === key && other.node);
  const positions = ordered(
    planning,
    written,
    written.properties.filter((property) => isWritten(property) || isRead(property)),
  );
  if (planning.direction === "read") {
    plan.reading = readingOf(plan.label, plan.reading, positions);
    return;
  }
  requireUnnamed(plan.label, plan.writing.properties, plan.writing.anyGetter !== undefined);
  const gap = positions.slice(0, positions.findLastIndex(isWritten) + 1).find((property) => !isWritten(property));
  if (gap) {
    const fault = `and ${gap.key} is only read, so the elements after it would be read back in the wrong places`;
    throw refusal(plan.label, fault, "Put it last with propertyOrder");
  }
  plan.writing = { ...plan.writing, isArray: true };
}
