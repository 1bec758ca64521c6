// `@JsonUnwrapped`: a value whose properties stand among those of its owner.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { PropertySettings } from "../model/options.js";
import type { Context, Planning } from "./context.js";
import type { Edge, HierarchyPlan, ObjectPlan, Plan, PropertyPlan, UnwrappedHierarchy, WriteProperty } from "./plan.js";

/** The finished plan for a type's properties, if it has any. A class may have delegates beside them. */
export function objectPlanOf(planning: Planning, plan: Plan | undefined): ObjectPlan | undefined {
  if (plan?.kind !== "object" && plan?.kind !== "shapes") return undefined;
  planning.finish(plan);
  return plan.kind === "object" ? plan : objectPlanOf(planning, plan.cases.object?.plan);
}

/** The property that has this name in JSON. The name of an unwrapped one never appears there. */
export function propertyNamed<P extends PropertyPlan>(
  properties: readonly (P | undefined)[],
  name: string,
): P | undefined {
  return properties.find((each) => each?.name === name && !each.unwrapped && !each.unwrappedHierarchy);
}

/** Whether a hierarchy's JSON is that of its subtype's object, with at most a property more. */
export function isInline({ placement }: HierarchyPlan): boolean {
  return placement !== "wrapperObject" && placement !== "wrapperArray";
}

function requireObject(planning: Planning, plan: Plan, where: string): ObjectPlan {
  const object = objectPlanOf(planning, plan);
  if (object && !object.reading?.record.elements && !object.writing?.isArray) return object;
  throw new InvalidDefinitionError(
    `${where} cannot be unwrapped: only what is an object of properties in JSON can, without a wrapper around it.`,
  );
}

/** The objects and the type properties of a hierarchy, on all its levels. */
function contentOf(
  planning: Planning,
  root: HierarchyPlan,
  where: string,
): Pick<UnwrappedHierarchy, "objects" | "idNames"> {
  const [objects, idNames]: [ObjectPlan[], string[]] = [[], []];
  const plans = new Set<Plan>([root]);
  for (const plan of plans) {
    if (plan.kind === "hierarchy" && isInline(plan)) {
      planning.finish(plan);
      if (plan.placement === "property" || plan.placement === "external") idNames.push(plan.property);
      for (const { edge } of plan.variants) plans.add(edge.plan);
    } else if (plan.kind !== "unusable") objects.push(requireObject(planning, plan, where));
  }
  // A subtype sees the whole object of its owners.
  const greedy = objects.find((plan) => plan.identity ?? plan.reading?.record.any);
  if (greedy) {
    throw new InvalidDefinitionError(
      `${where} cannot be unwrapped: its subtype ${greedy.label} has an any-setter or an object id, which would take what is the owner's. Move that to the owner.`,
    );
  }
  return { objects, idNames };
}

/** The owner's whole object is read once more as the hierarchy, whose subtypes pass over what is not theirs. */
function amongOthers({ ignoreProperties: given }: PropertySettings, ownerNames: readonly string[]): Context {
  const options = Array.isArray(given) ? { value: given } : given;
  return { ignoreProperties: { ...options, ignoreUnknown: true }, typeProperties: ownerNames };
}

/** `replan` gives the property's edge with more in its context. */
export function planUnwrapped(
  planning: Planning,
  where: string,
  edge: Edge,
  settings: PropertySettings,
  ownerNames: readonly string[],
  replan: (more: Context) => Edge,
): Partial<PropertyPlan> {
  const { prefix = "", suffix = "" } = typeof settings.unwrapped === "object" ? settings.unwrapped : {};
  if (edge.plan.kind !== "hierarchy" || !isInline(edge.plan))
    return { unwrapped: { plan: requireObject(planning, edge.plan, where), prefix, suffix } };
  const isRead = planning.direction === "read";
  if (isRead && (prefix || suffix)) throw affixedHierarchy(where);
  const plan = isRead ? (replan(amongOthers(settings, ownerNames)).plan as HierarchyPlan) : edge.plan;
  const content = contentOf(planning, plan, where);
  // The owner's properties say nothing of the subtype.
  const fingerprints = new Map([...plan.fingerprints].filter(([name]) => !ownerNames.includes(name)));
  return { unwrappedHierarchy: { plan: { ...plan, fingerprints }, prefix, suffix, ...content } };
}

export function affixedHierarchy(where: string): InvalidDefinitionError {
  return new InvalidDefinitionError(
    `${where} has type information, so it cannot be unwrapped with a prefix or a suffix. Drop those, or give the property typeInfo: { use: "NONE" }.`,
  );
}

/** The names that properties write. That of the owner's own property hides the same name of an unwrapped value. */
export function writtenNames(properties: readonly WriteProperty[]): { name: string; key: string }[] {
  const own = properties.filter(({ unwrapped, unwrappedHierarchy }) => !unwrapped && !unwrappedHierarchy);
  const namesOf = ({ writing }: ObjectPlan): string[] => writtenNames(writing.properties).map(({ name }) => name);
  const ids = new Set(own.flatMap(({ external }) => external?.property ?? []));
  for (const { name } of own) ids.delete(name);
  const inner = properties.flatMap(({ key, unwrapped, unwrappedHierarchy: family }) => {
    const { prefix = "", suffix = "" } = unwrapped ?? family ?? {};
    const names = family
      ? [...family.idNames, ...family.objects.flatMap(namesOf)]
      : unwrapped && namesOf(unwrapped.plan);
    return [...new Set(names)].map((name) => ({ name: prefix + name + suffix, key: `${key}.${name}` }));
  });
  return [
    ...own,
    ...[...ids].map((name) => ({ name, key: name })),
    ...inner.filter(({ name }) => !own.some((property) => property.name === name)),
  ];
}
