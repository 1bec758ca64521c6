// `@JsonInclude`: which values are left out.
import type { Include } from "../model/options.js";
import { isBuiltIn, isMap, isPlainObject, isSame } from "../model/values.js";
import type { Edge, Plan } from "../plan/plan.js";

const NIL_UUID = "00000000-0000-0000-0000-000000000000";

function isEmpty(plan: Plan, value: unknown): boolean {
  if (value === NIL_UUID && plan.kind === "convert" && plan.schema?.format === "uuid") return true;
  if (plan.kind === "convert")
    return value !== null && value !== undefined && isEmpty(plan.inner.plan, plan.convert(value as never));
  if (plan.kind !== "scalar" && plan.kind !== "array" && plan.kind !== "map") return false;
  if (typeof value !== "object" && typeof value !== "string") return false;
  if (typeof value === "string" || Array.isArray(value)) return value.length === 0;
  if (value instanceof Map && value.size === 0) return true;
  if (isBuiltIn(value, "Set")) return (value as Set<unknown>).size === 0;
  if (!isMap(value) && !isPlainObject(value)) return false;
  const values = isPlainObject(value) ? Object.values(value) : [...(value as Map<unknown, unknown>).values()];
  // A map is also empty if each of its entries is left out.
  return plan.kind === "map" ? values.every(omission(plan.value, plan.include)) : values.length === 0;
}

function isZero(plan: Plan, value: unknown): boolean {
  if (plan.kind === "convert")
    return typeof value !== "object" && isZero(plan.inner.plan, plan.convert(value as never));
  return (
    plan.kind === "scalar" &&
    plan.name !== "unknown" &&
    (value === 0 || value === 0n || value === false || value === "\0")
  );
}

/** Whether a value is left out. An optional value that is `undefined` always is. */
export function omission(edge: Edge, include: Include, defaultValue?: () => unknown): (value: unknown) => boolean {
  const { plan, boxed, optional, nullable } = edge;
  if (include === "ALWAYS" || include === "USE_DEFAULTS") return (value) => value === undefined && optional && !boxed;
  // A null that the type forbids is not left out, so that it is reported.
  const isNull = (value: unknown): boolean => (value === undefined ? optional : value === null && nullable && !boxed);
  if (include === "NON_NULL") return isNull;
  // A JsonNode's null is present; an empty Optional is not.
  const isNode = boxed && plan.kind === "scalar" && plan.name === "unknown";
  const isAbsent = (value: unknown): boolean => isNull(value) || (value === null && boxed && !isNode);
  if (include === "NON_ABSENT") return isAbsent;
  const isBlank = (value: unknown): boolean =>
    isAbsent(value) || ((!boxed || (isNode && typeof value === "object")) && isEmpty(plan, value));
  if (include === "NON_EMPTY") return isBlank;
  if (!defaultValue) return (value) => isBlank(value) || (!boxed && isZero(plan, value));
  // A null is written where it replaces a default, or reading would bring the default back.
  return (value) =>
    (isNull(value) && (value === undefined || (defaultValue() ?? null) === null)) || isSame(value, defaultValue());
}
