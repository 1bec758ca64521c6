import { listOf } from "../errors/wording.js";
import type { Plan, Primitive } from "./plan.js";

const SCALARS: Record<Primitive, string> = {
  string: "a string",
  boolean: "true or false",
  number: "a number",
  javaDouble: "a number",
  int: "an integer of 32 bits",
  long: "an integer within ±(2^53 − 1)",
  bigint: "an integer",
  decimal: "a number",
  unknown: "a JSON value",
};

/** Completes "Expected …" for the JSON of a plan. */
export function expectationOf(plan: Plan): string {
  switch (plan.kind) {
    case "scalar":
      return SCALARS[plan.name];
    case "enum":
      return `${plan.literal ? "" : "one of "}${listOf(plan.constants.map(({ json }) => json))}`;
    case "array":
      return "an array";
    case "map":
      return "an object";
    case "convert":
      return expectationOf(plan.inner.plan);
    case "shapes":
      return plan.label;
    case "unusable":
      return "no value";
    case "hierarchy":
      return `${plan.placement === "wrapperArray" ? "an array" : "an object"} for ${plan.label}`;
    default:
      return plan.kind === "object" && !plan.class ? "an object" : `an object for ${plan.label}`;
  }
}
