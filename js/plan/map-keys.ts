// As in Jackson, a property's `ignoreProperties` and `includeProperties` also choose among the keys of its map.
import { isBuiltIn, isPlainObject } from "../model/values.js";
import type { Context } from "./context.js";
import { strictEdge, type Direction, type MapPlan, type Plan } from "./plan.js";

export function withKeyFilter(plan: MapPlan, direction: Direction, context: Context): Plan {
  const { ignoreProperties: given = [], includeProperties: included } = context;
  const options = "length" in given ? { value: given } : given;
  const ignored = ((direction === "read" ? options.allowSetters : options.allowGetters) ? [] : options.value) ?? [];
  if (ignored.length === 0 && !included) return plan;

  const isKept = ([key]: [unknown, unknown]): boolean =>
    !ignored.includes(String(key)) && included?.includes(String(key)) !== false;
  // Whatever is no map is left for the map's own writer to refuse.
  const convert = (value: unknown): unknown => {
    const isMap = isBuiltIn(value, "Map");
    if (!isMap && !isPlainObject(value)) return value;
    const entries = isMap ? [...(value as Map<string, unknown>)] : Object.entries(value as object);
    if (entries.every(isKept)) return value;
    return isMap ? new Map(entries.filter(isKept)) : Object.fromEntries(entries.filter(isKept));
  };
  return { kind: "convert", convert, isCollection: true, schema: {}, inner: strictEdge(plan) };
}
