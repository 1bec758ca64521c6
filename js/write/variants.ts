// Finds the subtype that a value is.
import { JsonMappingError } from "../errors/errors.js";
import { isClass } from "../model/node.js";
import type { Class } from "../model/type.js";
import type { HierarchyPlan, Plan, Variant } from "../plan/plan.js";
import { describeValue, listOf } from "../errors/wording.js";
import { isBuiltIn, isPlainObject } from "../model/values.js";
import { Failure } from "../compile/write-failure.js";
import { PRIMITIVES } from "../types/primitives.js";

export function classOf(value: object): Class | undefined {
  const target: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor;
  return isClass(target) ? target : undefined;
}

/** Whether reading `id` would choose this variant. */
export function namesVariant(plan: HierarchyPlan, variant: Variant, id: string): boolean {
  const choice = plan.choices.get(id) ?? plan.ifUnknown;
  return variant.ids.includes(id) || (typeof choice === "number" && plan.variants[choice] === variant);
}

/** Whether a value looks like one of a union's members that are no classes. A tag is proof, and the rest a guess. */
function resembles(plan: Plan, value: unknown, open: readonly Plan[]): boolean {
  switch (plan.kind) {
    case "object":
      if (plan.class) return value instanceof plan.class;
      return plan.tag ? (value as Record<string, unknown> | null)?.[plan.tag[0]] === plan.tag[1] : isPlainObject(value);
    case "hierarchy":
      return !open.includes(plan) && findVariant(plan, value, open) !== undefined;
    case "scalar":
      return PRIMITIVES[plan.name].fits(value);
    case "enum":
      return plan.constants.some((constant) => constant.value === value);
    case "array":
      return plan.container === "set" ? isBuiltIn(value, "Set") : Array.isArray(value);
    case "map":
      return plan.container === "map" ? isBuiltIn(value, "Map") : isPlainObject(value);
    case "convert":
      try {
        return resembles(plan.inner.plan, plan.convert(value as never), []);
      } catch {
        return false;
      }
    default:
      return false;
  }
}

function variantOfClass(plan: HierarchyPlan, target: Class): Variant | undefined {
  return plan.variants.find((variant) => variant.class === target) ?? plan.variantFor(target);
}

/** `open` are the unions that are being searched for this same value: one of them may be a member of itself. */
function findVariant(plan: HierarchyPlan, value: unknown, open: readonly Plan[] = []): Variant | undefined {
  const target = typeof value === "object" && value !== null && !isPlainObject(value) ? classOf(value) : undefined;
  const byClass = target && variantOfClass(plan, target);
  // An instance of an unlisted subclass is not written as its superclass: it would be read back as that.
  return (
    byClass ??
    plan.variants.find(
      ({ edge, class: own }) =>
        (!own || edge.plan.kind === "hierarchy") && resembles(edge.plan, value, [...open, plan]),
    )
  );
}

export function variantChooser(plan: HierarchyPlan): (value: unknown) => Variant {
  const byPrototype = new WeakMap<object, Variant>();
  return (value) => {
    const prototype = value === null || value === undefined ? null : (Object.getPrototypeOf(value) as object | null);
    const known = prototype && byPrototype.get(prototype);
    if (known) return known;
    const variant = findVariant(plan, value);
    if (variant?.class && prototype && !isPlainObject(value)) byPrototype.set(prototype, variant);
    if (variant) return variant;

    const ids = listOf(plan.variants.flatMap((candidate) => candidate.ids));
    const hasTags = plan.variants.some(({ edge }) => edge.plan.kind === "object" && edge.plan.tag);
    const advice = !isPlainObject(value)
      ? "List or register its class as a subtype."
      : hasTags
        ? `Its ${plan.property} must be one of them.`
        : "Pass an instance of a subtype.";
    throw new Failure(
      JsonMappingError,
      `Cannot write ${describeValue(value)} as ${plan.label}: it is not a registered subtype; known ids: ${ids}. ${advice}`,
    );
  };
}
