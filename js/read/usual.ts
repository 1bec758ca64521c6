// Which slots are so usual that they need none of the closures' rules. Generated code and tables both go by this.
import type { Edge, ObjectPlan, Plan, ReadProperty } from "../plan/plan.js";
import type { Scan } from "../core/scan.js";
import { JsonProcessingError } from "../errors/errors.js";
import { convertsNull } from "./conversions.js";
import { assignmentError } from "./objects.js";

// What a slot that holds a value gives.
export const FORM_STRING = 0;
export const FORM_DOUBLE = 1;
export const FORM_INT = 2;
export const FORM_BOOLEAN = 3;
/** What its plan's reader makes of it, which is never `null`. */
export const FORM_VALUE = 4;
/** It may turn out to be `null` after all, which is the edge's business. */
export const FORM_OTHER = 5;

export function formOf(plan: Plan): number {
  switch (plan.kind === "scalar" ? plan.name : plan.kind) {
    case "string":
    case "decimal":
      return FORM_STRING;
    case "number":
    case "javaDouble":
    case "long":
      return FORM_DOUBLE;
    case "int":
      return FORM_INT;
    case "boolean":
      return FORM_BOOLEAN;
    case "enum":
    case "object":
    case "array":
    case "map":
      return FORM_VALUE;
    default:
      return FORM_OTHER;
  }
}

export function isPlain({ unwrapped, edge }: ReadProperty): boolean {
  return !unwrapped && edge.nulls !== "skip";
}

/** Whether `instance[key] = value` is all that it takes. */
export function isAssigned(property: ReadProperty): boolean {
  return property.route === "field" && property.isDirect && isPlain(property);
}

/** A conversion from a nullable type gets to see the `null`. */
export function keepsNull({ nulls, plan }: Edge): boolean {
  return nulls === "allow" && !(plan.kind === "convert" && convertsNull(plan));
}

/**
 * What to throw when the assignment at `step` has failed, as it does on a frozen instance. Errors from further down,
 * and a full stack, are not its fault.
 */
export function stepFailure(plan: ObjectPlan, cause: unknown, scan: Scan, record: number, step: number): unknown {
  return cause instanceof JsonProcessingError || cause instanceof RangeError || step < 0
    ? cause
    : assignmentError(plan, plan.reading.properties[step], cause, scan, record);
}
