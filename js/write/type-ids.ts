// The type ids among an object's properties: which there are, and which of them the object has itself.
import type { Constant } from "../model/node.js";
import { isBuiltIn, isPlainObject } from "../model/values.js";
import { comparedName } from "../plan/naming.js";
import type { Getter, HierarchyPlan, ObjectPlan, Plan, Variant } from "../plan/plan.js";
import { propertyNamed } from "../plan/unwrapping.js";
import { typedId } from "../plan/family.js";
import type { TypeProperty } from "./context.js";

/** Undefined for what cannot be an id. */
export function textOfId(json: unknown): string | undefined {
  return typeof json === "string" || typeof json === "boolean" || Number.isFinite(json) ? String(json) : undefined;
}

/** Whether reading `json` as the id would choose this variant. */
export function namesVariant(plan: HierarchyPlan, variant: Variant, json: unknown): boolean {
  const id = textOfId(json);
  if (id === undefined) return false;
  if (variant.ids.includes(id)) return true;
  let choice = plan.choices.get(id);
  if (plan.foldCase)
    choice ??= [...plan.choices].find(([key]) => comparedName(key, true) === comparedName(id, true))?.[1];
  return plan.variants[(choice ?? plan.ifUnknown) as number] === variant;
}

/** What a scalar is in JSON. One that does not fit its type is left as it is. */
export function jsonOf(plan: Plan, value: unknown): unknown {
  if (value === null || value === undefined) return value;
  if (plan.kind === "convert") return jsonOf(plan.inner.plan, plan.convert(value as never));
  if (plan.kind === "scalar") return plan.quoted || plan.name === "bigint" ? String(value) : value;
  const constant = plan.kind === "enum" ? plan.constants.find((candidate) => candidate.value === value) : undefined;
  return constant ? constant.json : value;
}

/** Gives what an object would write under `name`: by a property, an unwrapped value or its any-getter. */
export function idGetter({ writing }: ObjectPlan, name: string): Getter | undefined {
  const own = propertyNamed(writing.properties, name);
  if (own) {
    const { get, edge } = own;
    if (edge.plan.kind !== "enum") return (instance) => jsonOf(edge.plan, get(instance));
    // The usual holder of an id, so no search for each object.
    const spellings = new Map<unknown, Constant>(edge.plan.constants.map(({ value, json }) => [value, json]));
    return (instance) => spellings.get(get(instance));
  }
  const { anyGetter } = writing;
  if (anyGetter) {
    return (instance) => {
      const entries = anyGetter.get(instance);
      if (isBuiltIn(entries, "Map")) return (entries as Map<unknown, unknown>).get(name);
      return isPlainObject(entries) && Object.hasOwn(entries, name) ? entries[name] : undefined;
    };
  }
  for (const { unwrapped, get } of writing.properties) {
    const inner = unwrapped && !unwrapped.prefix && !unwrapped.suffix && idGetter(unwrapped.plan, name);
    if (inner) return (instance) => (get(instance) ? inner(get(instance) as object) : undefined);
  }
  return undefined;
}

/** An id is a number or a boolean in JSON if the object declares it as one. */
export function idAsDeclared(plan: Plan, name: string, id: string): Constant {
  if (plan.kind !== "object") return id;
  if (plan.tag?.[0] === name) return plan.tag[1];
  const own = propertyNamed(plan.writing.properties, name);
  return own ? typedId(own.edge.plan, id) : id;
}

function positionOf(
  { idPosition, property }: HierarchyPlan,
  { edge: { plan }, node }: Variant,
): HierarchyPlan["idPosition"] {
  // A plain object's tag is no property of its own, so it cannot be left to the object.
  if (node?.kind === "union" || (plan.kind === "object" && plan.tag)) return "first";
  // An id cannot be left to the object either if its property is written under another name.
  const isRenamed =
    idPosition === "existing" &&
    plan.kind === "object" &&
    plan.writing.properties.some(({ key }) => key === property) &&
    !idGetter(plan, property);
  return isRenamed ? "first" : idPosition;
}

/** The type properties that a variant's object gets: `outer`, those of the levels above, and then this level's. */
export function idsOf(plan: HierarchyPlan, variant: Variant, outer: readonly TypeProperty[]): readonly TypeProperty[] {
  const { placement, property: name } = plan;
  const position = positionOf(plan, variant);
  const hasProperty =
    (placement === "property" || placement === "external") &&
    variant.ids.length > 0 &&
    !outer.some((id) => id.name === name);
  if (!hasProperty || position === "existing") return outer;
  return [...outer, { name, id: variant.ids[0], position, accepts: (json) => namesVariant(plan, variant, json) }];
}
