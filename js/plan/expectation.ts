import { listOf } from "../errors/wording.js";
import { PRIMITIVES } from "../types/primitives.js";
import type { Plan } from "./plan.js";

/** Completes "Expected …" for the JSON of a plan. */
export function expectationOf(plan: Plan): string {
  switch (plan.kind) {
    case "scalar":
      return PRIMITIVES[plan.name].expectation;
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
      if (plan.kind === "object" && (plan.reading?.record.elements || plan.writing?.isArray))
        return `an array for ${plan.label}`;
      return plan.kind === "object" && !plan.class ? "an object" : `an object for ${plan.label}`;
  }
}
